// The cheapest term of a class, with the proof that it belongs there.
import { chain, type Rewritten } from '../terms/proof.js';
import type { Term } from '../terms/terms.js';
import { caseAt } from './add.js';
import { classOf, type Case } from './eclass.js';
import { choose, type Choice } from './extraction/choices.js';
import { Fillers, widened, type Cost, type Scope } from './extraction/fillers.js';
import { Sharing } from './extraction/sharing.js';
import { sitesOf } from './extraction/sites.js';
import { spelled, type Unfolded } from './extraction/spelling.js';
import { bySymmetry } from './find.js';
import type { EGraph } from './graph.js';
import { permute } from './permutation.js';

export type { Cost };

export interface Extracted extends Rewritten {
  /** False if a bound may have hidden a cheaper term of the class. */
  readonly optimal: boolean;
}

const scopeOf = ({ free }: Term): Scope =>
  widened(
    [],
    free.map(({ type }) => type),
  );

/** The case on the invocation's arguments. `filler` has a slot of the shape, and the fresh one that stands for it. */
const unfolded = (
  { terms, state }: EGraph,
  invocation: Term,
  stored: Case,
  filler: (slot: Term, fresh: Term) => Term,
): Omit<Unfolded<unknown>, 'child'> => {
  const { embedding, proof } = caseAt(state, invocation, stored);
  const redundant = [...embedding].slice(invocation.args.length);
  const fills = new Map(redundant.map(([slot, fresh]) => [fresh, filler(slot, fresh)]));
  return { term: terms.substitute(stored.shape, embedding), proof, fills };
};

/** Nothing if every term of the class costs `Infinity`. With `greedy`, a choice that counts each class once. */
export const extract = (graph: EGraph, root: Term, costOf: Cost, greedy = false): Extracted | undefined => {
  const { terms, state } = graph;
  const start = graph.leaderOf(root);
  const fillers = new Fillers(terms, costOf);
  const { sites, cut } = sitesOf(state, start.term, scopeOf(root), fillers);
  const best = choose(sites, costOf, greedy);
  if (best === undefined) return undefined;
  const unfold = (invocation: Term, { option, children }: Choice): Unfolded<Choice> => {
    const child = (leaf: number): Choice => children[leaf];
    if ('symmetry' in option) {
      const term = terms.rebuild(invocation, permute(invocation.args, option.symmetry));
      return { term, proof: bySymmetry(invocation, term), child, fills: new Map() };
    }
    const filler = (slot: Term, fresh: Term): Term => {
      const fill = option.fills.get(slot);
      return fill ? fillers.spell(fill, (type) => terms.slot(type)) : fresh;
    };
    return { ...unfolded(graph, invocation, option.stored, filler), child };
  };
  const { term, proof } = spelled(graph, start.term, best, unfold, root.free);
  return { term, proof: chain(start.proof, proof), optimal: !cut && !greedy };
};

/** The same where `measure` counts each distinct subterm once, at what it costs when its children cost nothing. */
export const extractShared = (
  graph: EGraph,
  root: Term,
  costOf: Cost,
  measure: (term: Term) => number,
): Extracted | undefined => {
  // The search starts from the better of two quick answers.
  const [greedy, tree] = [true, false].map((way) => extract(graph, root, costOf, way));
  const start = greedy && tree && measure(tree.term) < measure(greedy.term) ? tree : (greedy ?? tree);
  return start && new Sharing(graph, root, costOf, measure, start).search();
};

/** No term of the root's type, over its slots, costs less as a tree. */
export const leastCost = ({ terms }: EGraph, root: Term, costOf: Cost): number =>
  new Fillers(terms, costOf).of(root.type, scopeOf(root))?.cost ?? Infinity;

/** A small plain term in place of each invocation in the value. It takes no search, and the graph knows each equation. */
export const example = (graph: EGraph, value: Term): Term => {
  if (value.type === '')
    return graph.terms.rebuild(
      value,
      value.args.map((arg) => example(graph, arg)),
    );
  const smallest = (invocation: Term): Unfolded<undefined> => ({
    ...unfolded(graph, invocation, classOf(invocation).smallest, (_, fresh) => fresh),
    child: () => undefined,
  });
  const { term, proof } = spelled(graph, value, undefined, smallest, value.free);
  if (!graph.equal(value, term)) graph.union(value, term, proof);
  return term;
};
