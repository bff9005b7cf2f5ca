// One SAT problem: is there a counterexample within these bounds?
import type { Command, IntegerProfile } from '../frontend/model.js';
import { confirm } from './confirm.js';
import { decode } from './decode.js';
import type { Bounds } from './frame.js';
import type { Counterexample } from './instance.js';
import { Limit } from './limit.js';
import { translateRules, type Rules } from './rules.js';
import { Circuit, FALSE, not } from './sat/circuit.js';
import { clausesOf, load } from './sat/clauses.js';
import { solveOutside, type OutsideSolver } from './sat/dimacs.js';
import { breakSymmetry } from './symmetry.js';
import type { Term } from './terms.js';

export interface Question {
  readonly rules: Rules;
  readonly command: Command;
  readonly claim: Term;
  readonly ints: IntegerProfile;
}

export interface Means {
  readonly circuitWork: number;
  readonly solverSteps: number;
  /** Is told of the solver's steps, once they are spent. */
  readonly spend: (steps: number) => void;
  /** Takes the place of the built-in solver, and has no budget. */
  readonly sat?: OutsideSolver;
}

/** Undefined if the bounds hold no counterexample. Throws a `Limit` if that stays open. */
export function query(question: Question, bounds: Bounds, means: Means): Counterexample | undefined {
  const { rules, command, claim, ints } = question;
  const circuit = new Circuit(means.circuitWork);
  const { frame, translator, obeyed } = translateRules(rules, bounds, ints, circuit);
  const goal = obeyed === FALSE ? FALSE : circuit.and(obeyed, not(translator.formula(claim)));
  if (goal === FALSE) return undefined;
  const clauses = clausesOf(circuit, circuit.and(goal, breakSymmetry(circuit, frame)));
  const inside = (): ((literal: number) => boolean) | undefined => {
    const solver = load(clauses);
    const answer = solver.solve(means.solverSteps);
    means.spend(solver.steps);
    if (answer === 'unknown') throw new Limit('the SAT solver used up its steps');
    return answer === 'satisfiable' ? (literal) => solver.holds(literal) : undefined;
  };
  const holds = means.sat ? solveOutside(clauses, means.sat) : inside();
  if (!holds) return undefined;
  const found = decode(rules.model, rules.terms, frame, translator.witnesses, (bit) =>
    holds(clauses.literal(bit)),
  );
  return confirm(rules.model, command, ints, { ...found, withinScope: bounds.scope === command.scope });
}
