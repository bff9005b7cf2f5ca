// Ground lemmas about the integer terms that a branch compares.
import type { Term } from '../../egraph/terms.js';
import { familyOf, itemsOf } from '../logic.js';
import type { Branch } from './agenda.js';
import { isNumeral, simplifyInteger } from './arithmetic.js';

// The order's lemmas are cubic in the number of terms.
const maxOrdered = 24;

// What only the order's lemmas compare brings no new term, or there would be no end to them.
const orderDistance = 100;

const comparedTerms = ({ tableau, candidate }: Branch): Term[] => {
  const found = new Set<Term>();
  for (const literal of candidate.plain) {
    const { formula, distance } = tableau.atoms[literal >> 1];
    if (formula.op.name !== 'lessEqual' || distance >= orderDistance) continue;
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
    agenda.offer(cost, key, () => tableau.lemma(name, values, cost < 0 ? orderDistance : 2, { triggered }));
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
    if (family === 'wrap' || family === 'fit') lemma(cost + 0.9, `${family}Exact`, { a });
    if (family === 'wrap' || family === 'fit') lemma(cost + 1.9, `${family}InRange`, { a });
    if (family.startsWith('checked')) {
      const [first, second] = family === 'checkedMinus' ? term.args : itemsOf(term);
      lemma(cost + 0.9, `${family}Exact`, { a: first, b: second });
    }
    if (family === 'toInteger' && a.op.name === 'atom') lemma(cost + 0.9, 'IntAtomInRange', { x: a.args[0] });
    else if (family === 'toInteger') lemma(cost + 0.9, 'toIntegerNone', { R: a });
    for (const other of parts) {
      if (other.op !== term.op || other === term) continue;
      const [b] = other.args;
      const both = Math.max(cost, tableau.generationOf(other)) + 0.2;
      if (family === 'count') lemma(both, `${term.op.name}Monotone`, { R: a, S: b });
      if (term.id > other.id) continue;
      if (family === 'wrap' || family === 'fit') lemma(both, `${family}Congruent`, { a, b });
      if (family !== 'toInteger') continue;
      lemma(both, 'toIntegerCongruent', { R: a, S: b });
      if (a.op.name === 'atom' && b.op.name === 'atom')
        lemma(both, 'IntAtomsDiffer', { x: a.args[0], y: b.args[0] });
    }
  }

  const ordered = compared.slice(0, maxOrdered);
  tableau.budget.steps -= 4 * ordered.length ** 2;
  const holds = ordered.map((a) =>
    ordered.map(
      (b) => tableau.solver.values[tableau.read(tableau.logic.op('lessEqual', a, b)).literal] === 1,
    ),
  );
  ordered.forEach((a, i) =>
    ordered.forEach((b, j) => {
      if (!holds[i][j]) return void (i < j && !holds[j][i] && lemma(-0.5, 'lessEqualTotal', { a, b }));
      ordered.forEach(
        (c, k) => holds[j][k] && !holds[i][k] && lemma(-0.6, 'lessEqualTransitive', { a, b, c }, true),
      );
    }),
  );
};

/** An integer in the range has an atom. */
export const offerAtoms = ({ tableau, agenda }: Branch, integers: readonly Term[]): void => {
  for (const a of integers)
    agenda.offer(0.5, `toAtom ${a.id}`, () => tableau.lemma('toAtomExists', { a }, 1));
};
