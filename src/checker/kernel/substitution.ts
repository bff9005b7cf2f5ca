// Bound variables have no names, and what is put in mentions none, so no substitution here can capture.
import { bound, node, type Store, type Term } from './terms.js';

type Visit<A> = (term: Term, under: number) => A;
type Image = (position: number, under: number) => Term;

/** Rebuilds the affected part of a term, each shared node once. `under` counts the binders passed. */
const replace = (store: Store, root: Term, affected: Visit<boolean>, leaf: Visit<Term>): Term => {
  const done: Map<Term, Term>[] = [];
  const visit = (term: Term, under: number): Term => {
    store.fuel -= term.slots.length / 16;
    if (store.fuel < 0 || !affected(term, under)) return term;
    if (term.args.length === 0) return leaf(term, under);
    const known = (done[under] ??= new Map()).get(term);
    if (known !== undefined) return known;
    const inner = term.head.kind === 'binder' ? under + 1 : under;
    const args = term.args.map((arg) => visit(arg, inner));
    const result = node(store, term.head, args);
    done[under].set(term, result);
    return result;
  };
  return visit(root, 0);
};

/** Replaces each of the distinct `slots` by `image` of its position. */
const replaceSlots = (store: Store, root: Term, slots: readonly Term[], image: Image): Term => {
  const positions = new Map(slots.map((slot, i) => [slot.slots[0], i]));
  const replaced = (slot: number): boolean => positions.has(slot);
  const affected = (term: Term): boolean => term.slots.some(replaced);
  return replace(store, root, affected, (term, under) => image(positions.get(term.slots[0]) ?? 0, under));
};

export const substitute = (store: Store, root: Term, slots: readonly Term[], images: readonly Term[]): Term =>
  replaceSlots(store, root, slots, (i) => images[i]);

/** Turns `slots` into the variables of a binder that is yet to be put on top. */
export const abstract = (store: Store, body: Term, slots: readonly Term[], types: readonly string[]): Term =>
  replaceSlots(store, body, slots, (i, under) => bound(store, types[i], under, i));

/** Replaces the variables of the binder just above `body`; those of outer binders stay. */
export const open = (store: Store, body: Term, image: Image): Term => {
  const leaf: Visit<Term> = (term, under) =>
    term.head.kind === 'bound' && term.head.outward === under ? image(term.head.position, under) : term;
  return replace(store, body, (term, under) => term.loose > under, leaf);
};
