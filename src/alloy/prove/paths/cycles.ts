// Shows that a relation has no cycle. The atoms that lead to one would have a last one along any acyclic relation, and a
// last one of those along another. First-order reasoning about that atom is then to rule it out.
import { transport } from '../../../terms/proof.js';
import type { Term } from '../../../terms/terms.js';
import type { Expr } from '../../frontend/model.js';
import { and } from '../../expressions/build.js';
import { strategies, type Strategy } from '../../solver/budgets.js';
import type { Lemma } from '../../solver/deduction.js';
import { hasCycle, hasNoLast, leadingToCycles } from '../../solver/laws/cycles.js';
import { wordsOf } from '../../solver/laws/words.js';
import { solverContextOf } from '../../solver/search.js';
import { paths as budget } from '../budgets.js';
import type { SequentProver } from '../sequents/result.js';

/** The last atom is given, and others would only be in its way. */
const aboutIt: readonly Strategy[] = [{ ...strategies[0], without: ['finiteness'] }];

/** `orders` have no cycle in small instances, the likeliest first. */
export function proveAcyclic(
  prover: SequentProver,
  premises: readonly Expr[],
  relation: Expr,
  orders: readonly Expr[],
): Lemma | undefined {
  const { problem } = prover;
  const { logic } = problem;
  const { library } = solverContextOf(problem);
  const [forwards] = wordsOf(problem);
  const [R, supposed, A] = [prover.lower(relation), prover.lower(and(premises)), logic.terms.slot('Rel1')];
  const so = (formula: Term): Term => forwards.or(logic.not(supposed), formula);
  const isAcyclic = (S: Term): Term => so(logic.not(hasCycle(forwards, S)));
  const [none, ...proved] = [logic.op('none2'), ...orders.map((order) => prover.lower(order))].flatMap(
    (S) => {
      const lemma = prover.attempt(isAcyclic(S), budget.order);
      return lemma ? { S, lemma } : [];
    },
  );
  const pairs = proved
    .slice(0, budget.paired)
    .flatMap((first, _, all) => all.flatMap((second) => (first === second ? [] : [[first, second]])));
  for (const [first, second] of [...proved.map((only) => [only, none]), ...pairs]) {
    for (const words of wordsOf(problem)) {
      const names = { R, S: first.S, T: second.S };
      const found = prover.attempt(so(hasNoLast(words, { ...names, A })), budget.last, aboutIt);
      if (!found) continue;
      const set = leadingToCycles(words, R);
      const instance = {
        formula: so(hasNoLast(words, { ...names, A: set })),
        proof: transport(found.proof, new Map([[A, set]]))!,
      };
      const law = library.instance(words.law('acyclicWithoutLast'), names);
      return library.derived(problem, isAcyclic(R), [instance, law, first.lemma, second.lemma]);
    }
  }
  return undefined;
}
