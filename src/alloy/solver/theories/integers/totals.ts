// Sums over sets. The atoms that the model knows are taken out of two sums, and the rest are compared atom by atom. So a
// sum is followed as its set gains or loses an element, or as a few of its summands change.
import type { Term } from '../../../../terms/terms.js';
import { cost as costs, distance as distances, most } from '../../budgets.js';
import { isAuxiliary, without } from './counting.js';
import type { Solution } from './guesses.js';

export function offerTotals({ branch: { grounding, agenda }, extensions, unknowns }: Solution): void {
  const { logic, elements } = grounding;
  const sums = unknowns
    .filter(({ op, args }) => op.name === 'sum' && !isAuxiliary(args[0]))
    .slice(0, most.sums);
  sums.forEach((sum, i) => {
    const nothing = logic.op('sum', logic.op('none1'), sum.args[1]);
    for (const other of [...sums.slice(0, i), nothing]) {
      const members = [sum, other].flatMap(({ args: [R] }) => [...extensions.of(R).sure]);
      const atoms = [...new Set(members)]
        .sort((a, b) => a - b)
        .slice(0, most.summands)
        .map((member) => extensions.atomOf(member));
      const age = Math.max(elements.generationOf(sum), ...atoms.map((atom) => elements.generationOf(atom)));
      const cost =
        age + costs.integer[other === nothing ? 'pairs' : 'pair'] + atoms.length * costs.integer.perSummand;
      agenda.offer(cost, `sums ${[sum, other, ...atoms].map(({ id }) => id)}`, () => {
        const [[R, f], [S, g]] = [sum, other].map(({ args: [set, summand] }): [Term, Term] => [
          (set === nothing.args[0] ? [] : atoms).reduce((rest, y) => {
            grounding.lemma('sumSplits', { R: rest, f: summand, y }, distances.lemma);
            return without(logic, rest, logic.op('atom', y));
          }, set),
          summand,
        ]);
        for (const values of [
          { R, f, S, g },
          { R: S, f: g, S: R, g: f },
        ])
          grounding.lemma('sumMonotone', values, distances.lemma, { generation: age });
      });
    }
  });
}
