// The laws that a theory licenses for one port of one operator. A carrier alone licenses nothing.
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import type { Operators } from './axioms.js';
import { fail, type Checked } from './fault.js';
import { open } from './substitution.js';
import { binder, bound, freshSlot, list, node } from './terms.js';
import type { BinderPort, ContainerPort, Law, Port, Store, Term } from './terms.js';
import { apply, bind, sameType } from './typing.js';

export interface LawInstance {
  /** `Aut` is a word in the automorphisms of a block's descriptor. */
  readonly law: Law | 'Aut';
  /** The port's number, then the way down through its nested containers and binders. */
  readonly path: readonly number[];
  /** C, I: the old position of each new item. A: the items to splice. Aut: the word. */
  readonly indices: readonly number[];
}

const wrong = (why: string): Checked<never> => fail('bad-law-instance', why);

export const isPermutation = (order: readonly number[], size: number): boolean =>
  order.length === size && new Set(order).size === size && order.every((i) => i < size);

//  C  F(u₁…uₖ) = F(u_π₁…u_πₖ)                 A  F(ū, F(v̄), w̄) = F(ū, v̄, w̄)
//  I  F(ū) = F(v̄) if {ū} = {v̄}                U  F() = e
const containerLaw = (
  store: Store,
  { law, indices }: LawInstance,
  parent: Term,
  value: Term,
): Checked<Term> => {
  const items = value.args;
  store.fuel -= items.length;
  if (indices.some((i) => i >= items.length)) return wrong('an index is past the last item');
  const chosen = indices.map((i) => items[i]);
  if (law === 'C' && !isPermutation(indices, items.length)) return wrong('C takes a permutation');
  if (law === 'I' && new Set(chosen).size !== new Set(items).size) return wrong('I loses an item');
  if (law !== 'A') return E.right(list(store, chosen));
  if (chosen.some((item) => item.head !== parent.head)) return wrong('A splices only the same operator');
  // The result can be far longer than the term, so it is paid for before it is built.
  for (const item of chosen) store.fuel -= item.args[0].args.length;
  const spliced = new Set(store.fuel < 0 ? [] : indices);
  const flat = items.flatMap((item, i) => (spliced.has(i) ? item.args[0].args : [item]));
  return E.right(list(store, flat));
};

//  C, Aut  F(bind x₁…xₖ. q) = F(bind x_π₁…x_πₖ. q)
const permuteBlock = (store: Store, types: readonly string[], body: Term, order: readonly number[]): Term => {
  const position: number[] = [];
  order.forEach((old, i) => (position[old] = i));
  const renamed = open(store, body, (old, under) => bound(store, types[old], under, position[old]));
  const reordered = order.map((old) => types[old]);
  return binder(store, reordered, renamed);
};

//  A  F(bind x̄. F(bind ȳ. q)) = F(bind x̄ ȳ. q)
const mergeBlocks = (store: Store, parent: Term): Checked<Term> => {
  const slots: Term[] = [];
  const enter = ({ head, args }: Term): Term => {
    const start = slots.length;
    if (head.kind === 'binder') head.types.forEach((type) => slots.push(freshSlot(store, type)));
    return open(store, args[0], (position) => slots[start + position]);
  };
  const inner = enter(parent.args[0]);
  if (inner.head !== parent.head) return wrong('A merges only blocks of the same operator');
  return bind(store, slots, enter(inner.args[0]));
};

const blockLaw = (
  store: Store,
  { law, indices }: LawInstance,
  parent: Term,
  port: BinderPort,
  value: Term,
): Checked<Term> => {
  if (law === 'A')
    return indices.length === 0 ? mergeBlocks(store, parent) : wrong('A on a block takes no indices');
  const types = value.head.kind === 'binder' ? value.head.types : [];
  const generators = port.automorphisms ?? [];
  if (law === 'C' ? !isPermutation(indices, types.length) : indices.some((g) => g >= generators.length)) {
    return fail('permutation-not-admitted', "the block's descriptor does not admit this permutation");
  }
  const identity = types.map((_, i) => i);
  const order =
    law === 'C' ? indices : indices.reduce((done, g) => generators[g].map((i) => done[i]), identity);
  return E.right(permuteBlock(store, types, value.args[0], order));
};

const licensed = (port: ContainerPort | BinderPort, law: Law | 'Aut'): boolean =>
  law === 'Aut' ? port.form === 'block' : (port.laws ?? []).includes(law);

/** The term with the value at `path` rewritten as above. */
export const afterLaw = (
  store: Store,
  operators: Operators,
  term: Term,
  instance: LawInstance,
): Checked<Term> => {
  const { head, args } = term;
  const { law, path, indices } = instance;
  if (head.kind !== 'operator' || !(path[0] < args.length)) return wrong('the term has no such port');
  const rewrite = (port: Port, value: Term, level: number): Checked<Term> => {
    if (typeof port === 'string')
      return fail('law-not-licensed', `a single port of ${head.name} has no laws`);
    if (level < path.length) {
      const i = path[level];
      if (i >= value.args.length) return wrong('the term has no such port');
      const rebuilt = (inner: Term): Term => node(store, value.head, value.args.with(i, inner));
      return pipe(rewrite(port.of, value.args[i], level + 1), E.map(rebuilt));
    }
    if (!licensed(port, law))
      return fail('law-not-licensed', `this port of ${head.name} has no licence for ${law}`);
    if ('types' in port) return blockLaw(store, instance, term, port, value);
    if (law !== 'U') return containerLaw(store, instance, term, value);
    const unit = operators.get(port.unit ?? '');
    return unit && value.args.length + indices.length === 0
      ? apply(store, unit, [])
      : wrong('U takes an empty port');
  };
  return E.flatMap(rewrite(head.ports[path[0]], args[path[0]], 1), (value) =>
    law === 'U' ? sameType(term, value) : apply(store, head, args.with(path[0], value)),
  );
};
