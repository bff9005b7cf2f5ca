// One SAT problem: is there a counterexample within these bounds?
import type { Command, IntegerProfile } from '../frontend/model.js';
import { sat } from './budgets.js';
import { confirm } from './confirm.js';
import { decode } from './decode.js';
import type { Bounds, Frame } from './frame.js';
import type { Counterexample } from './instance.js';
import { attempt, Limit, Unconfirmed } from './limit.js';
import { translateRules, type Rules } from './rules.js';
import { Circuit, FALSE, not } from './circuit/circuit.js';
import { clausesOf, type Clauses } from './circuit/clauses.js';
import { solveOutside, type OutsideSolver } from './circuit/dimacs.js';
import { outOfSteps, solveInside } from './circuit/solve.js';
import { breakSymmetry } from './symmetry.js';
import type { Term } from './terms.js';
import type { Translator } from './translate.js';

export interface Question {
  readonly rules: Rules;
  readonly command: Command;
  readonly claim: Term;
  readonly ints: IntegerProfile;
}

/** What several problems may spend together. */
export interface Budget {
  steps: number;
  /** For any one of them. */
  readonly circuitWork: number;
  /** Takes the place of the built-in solver, and has no budget. */
  readonly sat?: OutsideSolver;
  /** To break symmetries makes it easier to find that there is no instance, and may make it harder to find one. */
  readonly keepsSymmetries?: boolean;
}

function translate(
  { rules, claim, ints }: Question,
  bounds: Bounds,
  budget: Budget,
): { clauses: Clauses; frame: Frame; translator: Translator } | undefined {
  const circuit = new Circuit(budget.circuitWork);
  try {
    const { frame, translator, obeyed } = translateRules(rules, bounds, ints, circuit);
    const goal = obeyed === FALSE ? FALSE : circuit.and(obeyed, not(translator.formula(claim)));
    if (goal === FALSE) return undefined;
    const root = budget.keepsSymmetries
      ? goal
      : circuit.and(goal, breakSymmetry(circuit, frame, translator.chosen));
    return { clauses: clausesOf(circuit, root), frame, translator };
  } finally {
    budget.steps -= sat.stepsAWork * circuit.work;
  }
}

/**
 * Undefined if the bounds hold no counterexample. Throws a `Limit` if that stays open. The solver gets `share` of the
 * steps that are left.
 */
export function query(
  question: Question,
  bounds: Bounds,
  budget: Budget,
  share: number,
): Counterexample | undefined {
  if (budget.steps <= 0) throw outOfSteps;
  const translated = translate(question, bounds, budget);
  if (!translated) return undefined;
  const { rules, command, ints } = question;
  const { clauses, frame, translator } = translated;
  const holds = budget.sat
    ? solveOutside(clauses, budget.sat)
    : solveInside(clauses, share * budget.steps, (steps) => (budget.steps -= steps));
  if (!holds) return undefined;
  const found = decode(rules.model, rules.terms, frame, translator.witnesses, (bit) =>
    holds(clauses.literal(bit)),
  );
  const withinScope = bounds.scope === command.scope;
  const confirmed = attempt(() => confirm(rules.model, command, ints, { ...found, withinScope }));
  if (confirmed instanceof Limit) throw new Unconfirmed(confirmed.message);
  return confirmed;
}
