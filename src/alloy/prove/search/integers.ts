// Ground lemmas about the integer terms that a branch compares.
import type { Term } from '../../../terms/terms.js';
import { cost as costs, distance as distances, most } from '../budgets.js';
import { familyOf, itemsOf } from '../logic.js';
import type { Branch } from './agenda.js';
import { isNumeral, simplifyInteger } from './arithmetic.js';

const comparedTerms = ({ tableau, candidate }: Branch): Term[] => {
  const found = new Set<Term>();
  for (const literal of candidate.plain) {
    const { formula, distance } = tableau.atoms[literal >> 1];
    // What only the order's lemmas compare brings no new term, or there would be no end to them.
    if (formula.op.name !== 'lessEqual' || distance >= distances.order) continue;
    for (const side of formula.args) found.add(side);
    // `not (n <= x)` is `x <= n - 1`.
    if (isNumeral(formula.args[0])) {
      found.add(simplifyInteger(tableau.problem, tableau.logic.op('decrement', formula.args[0])).term);
    }
  }
  return [...found];
};

export const offerIntegers = (branch: Branch): void => {
  const { tableau, agenda } = branch;
  const lemma = (
    cost: number,
    name: string,
    values: Readonly<Record<string, Term>>,
    triggered = false,
  ): void => {
    if (cost > agenda.cost) return;
    const key = `${name} ${Object.values(values)
      .map(({ id }) => id)
      .join()}`;
    agenda.offer(cost, key, () =>
      tableau.lemma(name, values, cost < 0 ? distances.order : distances.integer, { triggered }),
    );
  };
  const compared = comparedTerms(branch);
  if (compared.length === 0) return;
  const parts = new Set(compared.filter((term) => !isNumeral(term)));
  for (const term of parts)
    for (const arg of term.args.flatMap((port) => (port.kind === 'list' ? port.args : port)))
      if (arg.type === 'Integer' && !isNumeral(arg)) parts.add(arg);

  for (const term of parts) {
    const [family] = familyOf(term);
    const [a] = term.args;
    const cost = tableau.generationOf(term);
    if (family === 'wrap' || family === 'fit') lemma(cost + costs.integer.exact, `${family}Exact`, { a });
    if (family === 'wrap' || family === 'fit') lemma(cost + costs.integer.range, `${family}InRange`, { a });
    if (family.startsWith('checked')) {
      const [first, second] = family === 'checkedMinus' ? term.args : itemsOf(term);
      lemma(cost + costs.integer.exact, `${family}Exact`, { a: first, b: second });
    }
    if (family === 'toInteger' && a.op.name === 'atom')
      lemma(cost + costs.integer.exact, 'IntAtomInRange', { x: a.args[0] });
    else if (family === 'toInteger') lemma(cost + costs.integer.exact, 'toIntegerNone', { R: a });
    for (const other of parts) {
      if (other.op !== term.op || other === term) continue;
      const [b] = other.args;
      const both = Math.max(cost, tableau.generationOf(other)) + costs.integer.pair;
      if (family === 'count') lemma(both, `${term.op.name}Monotone`, { R: a, S: b });
      if (term.id > other.id) continue;
      if (family === 'wrap' || family === 'fit') lemma(both, `${family}Congruent`, { a, b });
      if (family !== 'toInteger') continue;
      lemma(both, 'toIntegerCongruent', { R: a, S: b });
      if (a.op.name === 'atom' && b.op.name === 'atom')
        lemma(both, 'IntAtomsDiffer', { x: a.args[0], y: b.args[0] });
    }
  }

  const ordered = compared.slice(0, most.ordered);
  tableau.budget.steps -= 4 * ordered.length ** 2;
  const holds = ordered.map((a) =>
    ordered.map(
      (b) => tableau.solver.values[tableau.read(tableau.logic.op('lessEqual', a, b)).literal] === 1,
    ),
  );
  ordered.forEach((a, i) =>
    ordered.forEach((b, j) => {
      if (!holds[i][j])
        return void (i < j && !holds[j][i] && lemma(costs.integer.total, 'lessEqualTotal', { a, b }));
      ordered.forEach(
        (c, k) =>
          holds[j][k] &&
          !holds[i][k] &&
          lemma(costs.integer.transitive, 'lessEqualTransitive', { a, b, c }, true),
      );
    }),
  );
};

/** An integer in the range has an atom. */
export const offerAtoms = ({ tableau, agenda }: Branch, integers: readonly Term[]): void => {
  for (const a of integers)
    agenda.offer(costs.integer.atom, `toAtom ${a.id}`, () =>
      tableau.lemma('toAtomExists', { a }, distances.lemma),
    );
};
