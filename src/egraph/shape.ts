// Canonical shapes: quotient each part first, then name the free slots.
import type { Given, LawMove, Move } from '../terms/proof.js';
import { positionsIn, type Substitution, type Term, type Terms } from '../terms/terms.js';
import { hasLaw, type BinderPort } from '../terms/theory.js';
import { classOf } from './eclass.js';
import { label } from './labelling.js';
import { unlimited } from './meter.js';
import { blockGroup, leastOrder, outlineOf, type Outline, type Part } from './outline.js';
import { invert, isIdentity, permute, range } from './permutation.js';
import type { Ranks } from './refinement.js';

export interface Shaped {
  readonly shape: Term;
  /** From the shape's slots to the node's. */
  readonly embedding: Substitution;
  /** They lead from the node to the embedded shape. */
  readonly moves: readonly Move[];
}

export interface Canonical extends Shaped {
  readonly node: Term;
  /** Other ways to embed the same shape: with the permutations of twins, they generate the node's own symmetries. */
  readonly alternatives: readonly (() => Shaped)[];
}

interface Arranged {
  readonly term: Term;
  readonly moves: readonly Move[];
  /** Whether a set lost an item that it had twice. */
  readonly duplicates: boolean;
}

/** The move, unless it leaves each leaf alone. */
export const atLeaves = (move: 'find' | 'symmetry', leaves: readonly (readonly Given[])[]): Move[] =>
  leaves.some((obligations) => obligations.length > 0) ? [{ move, leaves }] : [];

/** The node with its free variables called `names`, and every admitted permutation spent on making it least. */
const arrange = (
  terms: Terms,
  { root, slots }: Outline,
  ranks: Ranks,
  names: Term[],
  traced = true,
): Arranged => {
  // Bound variables compare by level and position, so that alpha-variant siblings come out the same.
  const keys = ranks.slice();
  const leaves: Given[][] = [];
  const laws: LawMove[] = [];
  const path: number[] = [];
  const byLaw = (law: LawMove['law'], indices: readonly number[]): unknown =>
    laws.push({ move: 'law', law, path: [...path], indices });
  let duplicates = false;

  const visit = (part: Part, level: number): Term => {
    const { term, port, variables } = part;
    const order = leastOrder(part, keys);
    const ordered = order ? permute(variables, order) : variables;
    if (term.kind === 'invoke') {
      leaves.push(
        order && traced
          ? classOf(term)
              .group.wordFor(order)!
              .map((generator) => generator.label)
          : [],
      );
      return terms.rebuild(
        term,
        ordered.map((variable) => names[variable]),
      );
    }
    ordered.forEach((variable, i) => {
      names[variable] = terms.canonicalSlot('bound', slots[variable].type, level + i);
      keys[variable] = slots.length + level + i;
    });
    let args = part.children.map((child, i) => {
      path.push(i);
      const arranged = visit(child, level + variables.length);
      path.pop();
      return arranged;
    });
    if (term.kind === 'bind') {
      if (order && part.symmetry === 'full') byLaw('C', order);
      else if (order)
        byLaw(
          'Aut',
          blockGroup(port as BinderPort)
            .wordFor(order)!
            .flatMap((g) => g.label),
        );
      return terms.binder(
        ordered.map((variable) => names[variable]),
        args[0],
      );
    }
    if (part.unordered) {
      const items = args;
      let sorted = range(items.length).sort((i, j) => items[i].id - items[j].id);
      if (hasLaw(port, 'I')) sorted = sorted.filter((i, k, all) => k === 0 || items[i] !== items[all[k - 1]]);
      const fewer = sorted.length < items.length;
      if (fewer || !isIdentity(sorted)) byLaw(fewer ? 'I' : 'C', sorted);
      duplicates ||= fewer;
      args = permute(items, sorted);
    }
    return terms.rebuild(term, args);
  };

  const term = visit(root, 0);
  // Leaves and inner ports come first, so each path still leads where it did.
  return { term, moves: [...atLeaves('symmetry', leaves), ...laws], duplicates };
};

const nextFree = (terms: Terms, counts: Map<string, number>, type: string): Term => {
  const count = counts.get(type) ?? 0;
  counts.set(type, count + 1);
  return terms.canonicalSlot('free', type, count);
};

const shapeUnder = (terms: Terms, outline: Outline, ranks: Ranks): Shaped & Pick<Arranged, 'duplicates'> => {
  const names: Term[] = [];
  const embedding = new Map<Term, Term>();
  const counts = new Map<string, number>();
  for (const variable of invert(ranks).slice(0, outline.free)) {
    const slot = outline.slots[variable];
    names[variable] = nextFree(terms, counts, slot.type);
    embedding.set(names[variable], slot);
  }
  const { term, moves, duplicates } = arrange(terms, outline, ranks, names);
  return { shape: term, embedding, moves, duplicates };
};

/** The shape of a leader kernel: an operator whose leaves are invocations of leaders. */
export const canonicalShape = (terms: Terms, node: Term, afford = unlimited): Canonical => {
  const outline = outlineOf(node);
  const { ranks, automorphisms } = label(outline, afford);
  const { shape, embedding, moves, duplicates } = shapeUnder(terms, outline, ranks);
  if (duplicates) {
    // The duplicates took part in the labelling, so label again without them.
    const again = canonicalShape(terms, terms.substitute(shape, embedding), afford);
    const after = (shaped: Shaped): Shaped => ({ ...shaped, moves: [...moves, ...shaped.moves] });
    return {
      ...after(again),
      node,
      alternatives: again.alternatives.map((other) => () => after(other())),
    };
  }
  const alternatives = automorphisms
    .filter((p) => !isIdentity(p.slice(0, outline.free)))
    .map((p) => () => shapeUnder(terms, outline, permute(ranks, p)));
  return { node, shape, embedding, moves, alternatives };
};

/** The same term for two nodes that differ only by admitted permutations, with free slots held fixed. */
export const quotient = (terms: Terms, node: Term): Term => {
  const outline = outlineOf(node);
  return arrange(terms, outline, range(outline.slots.length), [...node.free], false).term;
};

/** The shape of a slot, or of a term that is stored whole: only its slots are renamed. */
export const opaqueShape = (terms: Terms, root: Term): Canonical => {
  const embedding = new Map<Term, Term>();
  const names = new Map<Term, Term>();
  const counts = new Map<string, number>();
  const position = positionsIn(root.free);
  const done = new Map<Term, Term>();
  const visit = (term: Term): Term => {
    let result = names.get(term) ?? done.get(term);
    if (result !== undefined) return result;
    if (term.kind === 'slot' && position(term) >= 0) {
      result = nextFree(terms, counts, term.type);
      names.set(term, result);
      embedding.set(result, term);
    } else if (term.kind === 'bind') {
      const fresh = term.bound.map((slot) => terms.slot(slot.type));
      result = terms.bind(fresh, visit(terms.open(term, fresh)));
    } else {
      result = terms.rebuild(term, term.args.map(visit));
    }
    done.set(term, result);
    return result;
  };
  const shape = visit(root);
  // With no slot to rename, the two differ at most in the names of bound slots, and a bundle needs only one.
  return { node: embedding.size > 0 ? root : shape, shape, embedding, moves: [], alternatives: [] };
};
