// What the candidate model suggests about the sizes of relations, from the simplest guess to the boldest.
import type { Term } from '../../../../terms/terms.js';
import { cost as costs, distance, most } from '../../budgets.js';
import { arityOf, familyOf, itemsOf, type Logic } from '../../logic.js';
import type { Branch } from '../../theory.js';
import { isCount, spellOut } from './arithmetic.js';
import type { Extensions } from './extensions.js';
import type { Guess, Guesser, Solution } from './guesses.js';
import { atMost } from './inequalities.js';
import { isAboutSequence, limitedIn } from '../../relevance.js';
import { restated } from '../../drafts.js';
import { tiny } from './simplex.js';
import type { Literal } from '../../../../sat/solver.js';
import { constantOf, sumOf } from './sums.js';

const count = (logic: Logic, R: Term): Term => logic.op(`count${arityOf(R)}`, R);
const none = (logic: Logic, R: Term): Term => logic.op(`none${arityOf(R)}`);

/** Spelled as no model spells it, so that `isAuxiliary` knows it. */
export const without = (logic: Logic, R: Term, S: Term): Term =>
  logic.op(`difference${arityOf(R)}`, R, logic.over(`union${arityOf(R)}`, [S]));

/** Whether a lemma made the relation. Such relations are not set against others, or there would be no end to them. */
export const isAuxiliary = (R: Term): boolean => {
  const [family] = familyOf(R);
  if (family === 'difference') return familyOf(R.args[1])[0] === 'union' && itemsOf(R.args[1]).length === 1;
  const body = family === 'comprehension' ? R.args[0].args[0] : R;
  return family === 'none' || (body.op.name === 'and' && familyOf(itemsOf(body)[0])[0] === 'has');
};

interface Counted {
  readonly R: Term;
  readonly size: number;
  /** A bit for each tuple. */
  readonly tuples: bigint;
  readonly generation: number;
}

/** The counted relations, in groups of one arity. */
const groupsOf = ({ branch: { grounding }, extensions, unknowns, valueOf }: Solution): Counted[][] => {
  const groups = new Map<string, Counted[]>();
  const bits = new Map<number, bigint>();
  for (const term of unknowns) {
    const [R] = term.args;
    if (!isCount(term) || isAuxiliary(R)) continue;
    const group = groups.get(R.type) ?? [];
    groups.set(R.type, group);
    if (group.length === most.counts) continue;
    let tuples = 0n;
    for (const tuple of extensions.of(R).sure) {
      if (!bits.has(tuple)) bits.set(tuple, 1n << BigInt(bits.size));
      tuples |= bits.get(tuple)!;
    }
    group.push({ R, size: valueOf(term), tuples, generation: grounding.elements.generationOf(R) });
  }
  return [...groups.values()];
};

const pairsOf = (solution: Solution): (readonly [Counted, Counted])[] =>
  groupsOf(solution).flatMap((group) =>
    group.flatMap((a) => group.flatMap((b) => (a === b ? [] : [[a, b] as const]))),
  );

const generationOf = (...counted: Counted[]): number =>
  Math.max(...counted.map(({ generation }) => generation));

export const naturals: Guesser = ({ branch: { grounding }, unknowns }) =>
  unknowns.filter(isCount).map((term) => {
    const { problem, logic } = grounding;
    const zero = logic.op('zero');
    const empty = familyOf(term.args[0])[0] === 'none' ? [atMost(problem, term, zero)] : [];
    return { comparisons: [atMost(problem, zero, term), ...empty], lemmas: [], cost: costs.integer.law };
  });

export const inclusions: Guesser = (solution) => {
  const { problem, logic } = solution.branch.grounding;
  return pairsOf(solution)
    .filter(([a, b]) => a.size > b.size + tiny && (a.tuples & ~b.tuples) === 0n)
    .map(([a, b]) => ({
      comparisons: [atMost(problem, count(logic, a.R), count(logic, b.R))],
      lemmas: [[`count${arityOf(a.R)}Monotone`, { R: a.R, S: b.R }]],
      cost: generationOf(a, b) + costs.integer.pair,
    }));
};

/** `#R + #S <= #T + #U`. */
const exchange = (
  { grounding: { problem, logic } }: Branch,
  [R, S, T, U]: readonly Term[],
  cost: number,
): Guess => {
  const both = (...pair: Term[]): Term =>
    sumOf(
      logic,
      pair.map((relation) => count(logic, relation)),
    );
  return {
    comparisons: [atMost(problem, both(R, S), both(T, U))],
    lemmas: [[`count${arityOf(R)}Pairs`, { R, S, T, U }]],
    cost,
  };
};

/** Two relations against two others, of which one may be empty: disjoint parts, covers, unions with intersections. */
export const overlaps: Guesser = (solution) =>
  groupsOf(solution).flatMap((group) => {
    const { branch } = solution;
    const empty = { R: none(branch.grounding.logic, group[0].R), size: 0, tuples: 0n, generation: 0 };
    const pairs = group.flatMap((a, i) =>
      [empty, ...group.slice(0, i)].map((b) => ({
        members: [a, b],
        size: a.size + b.size,
        either: a.tuples | b.tuples,
        both: a.tuples & b.tuples,
      })),
    );
    branch.grounding.budget.steps -= (pairs.length ** 2) >> 3;
    const within = (a: bigint, b: bigint): boolean => (a & b) === a;
    return pairs.flatMap((p) =>
      pairs
        .filter((q) => p.size > q.size + tiny && within(p.either, q.either) && within(p.both, q.both))
        .map((q) => [...p.members, ...q.members])
        .filter((four) => new Set(four).size === 4)
        .map((four) =>
          exchange(
            branch,
            four.map(({ R }) => R),
            generationOf(...four) + costs.integer.pairs,
          ),
        ),
    );
  });

/** The fields with a multiplicity in which the branch has a pair, each in its state. */
const relationsOn = ({ grounding, candidate }: Branch): Set<Term> => {
  const { logic, problem } = grounding;
  const limited = limitedIn(problem.declarations.map(({ left }) => left));
  return new Set(
    candidate.ofKind('plain').flatMap((literal) => {
      const formula = grounding.formulaOf(literal & ~1);
      const [time, { op, args }] = formula.op.name === 'at' ? formula.args : [undefined, formula];
      if (literal & 1 || op.name !== 'has2' || !limited.has(args[0])) return [];
      return time ? logic.op('relationAt', time, args[0]) : args[0];
    }),
  );
};

/** A relation gives each member of one set a partner of its own in another. */
export const injections: Guesser = (solution) => {
  const { grounding, evaluator } = solution.branch;
  const { problem, logic } = grounding;
  // A single member has a partner by accident.
  const pairs = pairsOf(solution).filter(
    ([a, b]) => a.R.type === 'Rel1' && a.size > b.size + tiny && solution.extensions.of(a.R).sure.size > 1,
  );
  if (pairs.length === 0) return [];
  const relations = [...relationsOn(solution.branch)].flatMap((R) => [R, logic.op('transpose', R)]);
  const holds = (formula: Term): boolean => evaluator.is(formula, true);
  // A member that has no partner at all may be waiting for its witness.
  const injects = ({ R, S: all, T }: Record<string, Term>): boolean => {
    const S = logic.over('intersection1', [all, logic.op('join2_1', R, logic.op('univ'))]);
    const [fails] = itemsOf(logic.rightOf('count1Injects', { R, S, T }));
    return holds(logic.op('some1', S)) && holds(fails.args[0]);
  };
  return pairs.flatMap(([a, b]) =>
    relations
      .map((R) => ({ R, S: a.R, T: b.R }))
      .filter(injects)
      .map((values) => ({
        comparisons: [atMost(problem, count(logic, a.R), count(logic, b.R))],
        lemmas: [['count1Injects', values]],
        cost: generationOf(a, b) + costs.integer.pairs,
      })),
  );
};

const sizeCost = ({ grounding }: Branch, R: Term, size: number): number =>
  grounding.elements.generationOf(R) +
  costs.integer.size +
  size * costs.integer.perTuple +
  (isAboutSequence(grounding.problem, R) ? costs.sequence.tuples : 0);

/** The relation has the tuples that the candidate gives it, and no others. */
const asItIs = ({ branch, extensions }: Solution, R: Term): Guess[] => {
  const { problem, logic } = branch.grounding;
  const { sure, possible } = extensions.of(R);
  if (possible.size > most.product) return [];
  const [least, greatest] = [sure, possible].map(({ size }) => sumOf(logic, [], size));
  const comparisons = [atMost(problem, least, count(logic, R)), atMost(problem, count(logic, R), greatest)];
  return [{ comparisons, lemmas: [], cost: sizeCost(branch, R, sure.size) }];
};

/** Relations that differ in a few tuples differ in size by as many. */
export const differences: Guesser = (solution) => {
  const { branch, extensions } = solution;
  const { logic } = branch.grounding;
  return pairsOf(solution).flatMap(([a, b]) => {
    const lacked = ({ R }: Counted, other: Counted): number =>
      [...extensions.of(R).sure].filter((tuple) => !extensions.of(other.R).sure.has(tuple)).length;
    const [more, fewer] = [lacked(a, b), lacked(b, a)];
    if (Math.max(more, fewer) >= most.spelledOut || a.size - b.size <= more - fewer + tiny) return [];
    const [added, removed] = [without(logic, a.R, b.R), without(logic, b.R, a.R)];
    const cost = sizeCost(branch, added, more);
    const exact = [added, removed].flatMap((R) => asItIs(solution, R)).map((guess) => ({ ...guess, cost }));
    return [exchange(branch, [a.R, removed, b.R, added], cost), ...exact];
  });
};

export const sizes: Guesser = (solution) =>
  solution.unknowns.filter(isCount).flatMap(({ args: [R] }) => asItIs(solution, R));

/** Spells out a literal `n <= #R` that the candidate violates. */
export const offerTuples = (branch: Branch, extensions: Extensions, literal: Literal): void => {
  const { grounding, agenda } = branch;
  const { logic, problem } = grounding;
  const { generation } = grounding.atoms[literal >> 1];
  const formula = grounding.formulaOf(literal & ~1);
  const [n, counted] = formula.args;
  if (!isCount(counted) || sizeCost(branch, counted, 0) > agenda.cost) return;
  const { sure, possible } = extensions.of(counted.args[0]);
  if (literal & 1 ? possible.size < constantOf(n) : sure.size >= constantOf(n)) return;
  agenda.offer(sizeCost(branch, counted, Math.min(sure.size, constantOf(n))), `tuples ${literal}`, () => {
    const either = {
      items: [logic.not(formula), formula],
      proof: logic.axiom('excludedMiddle', { P: formula }),
    };
    const { items, proof } = restated(
      logic,
      either,
      1 - (literal & 1),
      spellOut(problem, formula),
      (literal & 1) === 1,
    );
    grounding.assume(
      { formula: logic.over('or', items), proof },
      { distance: distance.integer, generation },
      literal,
    );
  });
};
