// The one normal form, for proofs, quotients and distances: the ordered stages, saturation, and the cheapest term.
// Each formula is saturated in a graph of its own, so that its normal form does not depend on what it is compared with.
import { extract, type Cost } from '../../../egraph/extract.js';
import { EGraph } from '../../../egraph/graph.js';
import { saturate } from '../../../egraph/saturate.js';
import { hashText } from '../../../support/hash.js';
import type { Rewritten } from '../../../terms/proof.js';
import type { Term } from '../../../terms/terms.js';
import { hasLaw } from '../../../terms/theory.js';
import { alloyTheory } from '../../theory/shipped.js';
import { rewriting } from '../budgets.js';
import { followedBy, type Logic } from '../../solver/logic.js';
import { Folder } from './fold.js';
import { OverBudget, type Normaliser } from './normalise.js';
import { rulesOf } from './rules.js';

/** An operator not listed weighs 1. A variable weighs most, and a wide join more than the narrow ones that replace it. */
const weights: readonly (readonly [RegExp, number])[] = [
  [/^(forall|exists|comprehension)/, 12],
  [/^(difference|prime|join[2-9]_[2-9])/, 4],
  [/^(join|atom)/, 2],
];

const priced = new Map<string, { readonly weight: number; readonly ordered: boolean }>();

/** Small differences by name and by position break ties, in a way that no reordering or renaming changes. */
const cost: Cost = (operator, children) => {
  let price = priced.get(operator);
  if (price === undefined) {
    const weight =
      (weights.find(([name]) => name.test(operator))?.[1] ?? 1) + (hashText(operator) & 0xffff) / 2 ** 24;
    price = {
      weight,
      ordered: /^[@$]/.test(operator) || !hasLaw(alloyTheory.operator(operator).ports[0], 'C'),
    };
    if (operator[0] !== '@') priced.set(operator, price);
  }
  return price.ordered
    ? children.reduce((sum, child, i) => sum + child * (1 + (i + 1) / 256), price.weight)
    : children.toSorted((a, b) => a - b).reduce((sum, child) => sum + child, price.weight);
};

export const writtenSize = (term: Term, known = new Map<Term, number>()): number => {
  if (!known.has(term))
    known.set(
      term,
      term.args.reduce((sum, arg) => sum + writtenSize(arg, known), 1),
    );
  return known.get(term)!;
};

/** Throws `OverBudget` if the term is too large for a graph. */
export const checkSize = (term: Term): void => {
  if (writtenSize(term) > rewriting.writtenSize) throw new OverBudget();
};

/** The cheapest term that saturation finds equal, unless it finds none but the term. Its steps go to the trace of `home`. */
const saturated = (logic: Logic, home: EGraph, term: Term, withAlgebra: boolean): Rewritten | undefined => {
  checkSize(term);
  const graph = home.sibling();
  graph.add(term);
  const { changes } = graph.state;
  const { least, perNode, most } = rewriting.saturation;
  const search = withAlgebra ? new Folder(logic, graph).search : undefined;
  saturate(graph, rulesOf(withAlgebra), {
    maxSteps: Math.min(most, least + perNode * writtenSize(term)),
    search,
  });
  return graph.state.changes > changes ? extract(graph, term, cost) : undefined;
};

/** Throws `OverBudget`. */
export const normalForm = (
  normaliser: Normaliser,
  term: Term,
  home = new EGraph(normaliser.logic.terms),
): Rewritten => {
  const { logic, withAlgebra } = normaliser;
  let result = normaliser.normalise(term);
  for (let pass = 0; pass < rewriting.passes; pass++) {
    const cheapest = saturated(logic, home, result.term, withAlgebra);
    if (cheapest === undefined) break;
    // The ordered stages may now drop a guard or split a formula, and so give saturation more to do.
    const staged = normaliser.normalise(cheapest.term);
    const ports = new EGraph(logic.terms);
    if (ports.equal(staged.term, result.term)) break;
    result = followedBy(followedBy(result, cheapest), staged);
    if (staged.proof === undefined) break;
  }
  return result;
};
