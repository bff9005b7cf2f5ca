// The cheapest term of a class, with the proof that it belongs there.
import { chain, congruence, transport, type Rewritten } from '../terms/proof.js';
import { each, unwind, type Recursion } from '../terms/recursion.js';
import { childrenOf, type Term } from '../terms/terms.js';
import { caseAt } from './add.js';
import { classOf, type Case, type EClass } from './eclass.js';
import { find } from './find.js';
import type { EGraph } from './graph.js';
import type { State } from './state.js';
import { witnesses } from './witness.js';

/** The operator of a slot is `$`. */
export type Cost = (operator: string, children: readonly number[]) => number;

/** It keeps the choices that its cost rested on, so no cost function can make it cyclic. */
interface Choice {
  readonly stored: Case;
  readonly cost: number;
  /** Breaks ties: the number of nodes, and a little more for each redundant slot. */
  readonly size: number;
  readonly children: ReadonlyMap<EClass, Choice>;
  /** Where shared terms count once: the cost of its own node. */
  readonly own: number;
}

/** A case for each class that some term needs. */
interface Choices {
  get(eclass: EClass): { readonly stored: Case; readonly children: Choices } | undefined;
}

/** The sum of the nodes' own costs, with each class counted once. */
const sharedCost = (own: number, children: ReadonlyMap<EClass, Choice>, owner: EClass): number => {
  const counted = new Set(children.values());
  let sum = own;
  if (children.has(owner)) return Infinity;
  for (const choice of counted) {
    if (choice.children.has(owner)) return Infinity;
    sum += choice.own;
    for (const child of choice.children.values()) counted.add(child);
  }
  return sum;
};

const choose = (state: State, scope: readonly Term[], costOf: Cost, shared: boolean): Map<EClass, Choice> => {
  const best = new Map<EClass, Choice>();
  const leaderOf = (invocation: Term): EClass => classOf(find(state, invocation).term);
  const price = (eclass: EClass, stored: Case): Choice => {
    const children = new Map<EClass, Choice>();
    let size = (stored.shape.free.length - eclass.slots.length) / 2;
    const visit = (term: Term): number => {
      if (term.kind === 'invoke') {
        const child = best.get(leaderOf(term));
        if (child !== undefined) children.set(leaderOf(term), child);
        size += child?.size ?? 0;
        return child === undefined ? Infinity : shared ? 0 : child.cost;
      }
      size++;
      const costs = childrenOf(term).map(visit);
      return costs.includes(Infinity) ? Infinity : costOf(term.op.name || '$', costs);
    };
    const own = visit(stored.shape);
    return {
      stored,
      cost: shared && own < Infinity ? sharedCost(own, children, eclass) : own,
      own,
      size,
      children,
    };
  };
  // A case is no use if nothing can stand for one of its redundant slots.
  const usable = ({ slots }: EClass, { shape }: Case): boolean =>
    shape.free.length === slots.length ||
    witnesses(state.terms, shape.free, [...slots, ...scope]) !== undefined;
  const leaders = state.classes
    .filter(({ parent }) => parent === undefined)
    .map((eclass) => ({ eclass, cases: eclass.cases.filter((stored) => usable(eclass, stored)) }));
  // If no term costs less than its parts, this many passes are enough. Otherwise there may be no least term.
  for (let pass = 0, improved = true; improved && pass <= leaders.length; pass++) {
    improved = false;
    for (const { eclass, cases } of leaders) {
      for (const stored of cases) {
        const choice = price(eclass, stored);
        const { cost = Infinity, size = -1 } = best.get(eclass) ?? {};
        if (!(choice.cost < cost || (choice.cost === cost && choice.size < size))) continue;
        best.set(eclass, choice);
        improved = true;
      }
    }
  }
  return best;
};

/** The term that the choices make of an invocation, or of a port's value. */
const spelled = (
  { terms, state }: EGraph,
  start: Term,
  chosen: Choices,
  scope: readonly Term[],
): Rewritten => {
  const redundant = new Set<Term>();
  /** Any term will do for a redundant slot, so take one that is in scope. */
  const filled = (result: Rewritten, image: (slot: Term) => Term | undefined): Rewritten => {
    const map = new Map(
      result.term.free.filter((slot) => redundant.has(slot)).map((slot) => [slot, image(slot) ?? slot]),
    );
    return { term: terms.substitute(result.term, map), proof: transport(result.proof, map) };
  };
  const built = new Map<object, Map<Term, Rewritten>>();
  function* build(term: Term, choices: Choices): Recursion<Rewritten> {
    if (term.kind !== 'invoke') {
      const parts = (yield* each(term.args, (arg) => build(arg, choices))).map((part) =>
        filled(part, (slot) => term.bound.find(({ type }) => type === slot.type)),
      );
      const args = parts.map((part) => part.term);
      const proofs = parts.map((part) => part.proof);
      return {
        term: term.kind === 'bind' ? terms.bind(term.bound, args[0]) : terms.rebuild(term, args),
        proof: congruence(term, proofs),
      };
    }
    const leader = find(state, term);
    const choice = choices.get(classOf(leader.term))!;
    const known = built.get(choice) ?? new Map<Term, Rewritten>();
    built.set(choice, known);
    if (!known.has(term)) {
      const { embedding, proof } = caseAt(state, leader.term, choice.stored);
      for (const slot of embedding.values()) if (!leader.term.args.includes(slot)) redundant.add(slot);
      const below = yield build(terms.substitute(choice.stored.shape, embedding), choice.children);
      known.set(term, { term: below.term, proof: chain(leader.proof, proof, below.proof) });
    }
    return known.get(term)!;
  }
  return filled(unwind(build(start, chosen)), (slot) => witnesses(terms, [slot], scope)?.get(slot));
};

/** Nothing if every term of the class costs `Infinity`. With `shared`, a greedy choice that counts each class once. */
export const extract = (graph: EGraph, root: Term, costOf: Cost, shared = false): Rewritten | undefined => {
  const start = graph.leaderOf(root);
  const best = choose(graph.state, root.free, costOf, shared);
  if (!best.has(classOf(start.term))) return undefined;
  const { term, proof } = spelled(graph, start.term, best, root.free);
  return { term, proof: chain(start.proof, proof) };
};

/** A small plain term in place of each invocation in the value. It takes no search, and the graph knows each equation. */
export const example = (graph: EGraph, value: Term): Term => {
  if (value.type === '')
    return graph.terms.rebuild(
      value,
      value.args.map((arg) => example(graph, arg)),
    );
  const known = new Map<EClass, ReturnType<Choices['get']>>();
  const smallest: Choices = {
    get: (eclass) =>
      known.get(eclass) ?? known.set(eclass, { stored: eclass.smallest, children: smallest }).get(eclass),
  };
  const { term, proof } = spelled(graph, value, smallest, value.free);
  if (!graph.equal(value, term)) graph.union(value, term, proof);
  return term;
};
