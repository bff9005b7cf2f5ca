// Proves a goal conjunct by conjunct. Each may need another style, none wades through the others' witnesses, and
// other claims about the model often have the same ones.
import type { Term } from '../../../terms/terms.js';
import { most, remembered, steps as budget } from '../budgets.js';
import { settle, type Lemma } from '../deduction.js';
import { itemsOf } from '../logic.js';
import { Memory } from '../memory.js';
import type { Problem } from '../problem.js';
import { Portfolio } from './portfolio.js';
import { Search, settingOf, shelfOf, type Outcome } from './search.js';

/** Formulas that together say what this one says, or with `denied`, what its negation says. */
export function conjunctsIn(problem: Problem, formula: Term, denied = false): Term[] {
  const { logic } = problem;
  const within = (part: Term): Term[] => conjunctsIn(problem, part, denied);
  const signed = (part: Term): Term => (denied ? logic.not(part) : part);
  const { op, args } = formula;
  let parts: Term[] = [];
  if (op.name === 'not') return conjunctsIn(problem, args[0], !denied);
  const step = shelfOf(problem).expander.expand(formula);
  if (step) parts = within(step.term);
  else if (op.name === (denied ? 'or' : 'and')) parts = itemsOf(formula).flatMap(within);
  else if (op.name === (denied ? 'and' : 'or')) {
    // The last item is the conclusion, if any is.
    const items = itemsOf(formula);
    const others = items.slice(0, -1).map(signed);
    parts = within(items.at(-1)!).map((part) => logic.over('or', [...others, part]));
  } else if (op.name === (denied ? 'exists' : 'forall') && args[0].bound[0].type === 'Atom') {
    // Not over states: there the conjuncts may hold only by one induction.
    const [{ bound, args: body }] = args;
    parts = within(body[0]).map((part) => logic.op('forall', logic.terms.binder(bound, part)));
  }
  return parts.length > 1 && parts.length <= most.parts ? parts : [signed(formula)];
}

interface Found {
  readonly outcome: Outcome;
  readonly derivations: number;
}

const memory = new Memory<Found>(({ derivations }) => derivations * remembered.bytesADerivation);

function searchAlone(problem: Problem, goal: Term, steps: number): Outcome {
  const claim = { left: goal, right: problem.logic.true };
  return memory.once({ ...problem, sides: claim, claim }, [steps], (copy) => {
    const outcome = new Portfolio(copy, copy.claim.left, settingOf(copy)).run(steps);
    return { outcome, derivations: typeof outcome === 'object' ? settle(outcome.proof) : 0 };
  }).outcome;
}

/** With so many steps for each part. */
export function searchByParts(problem: Problem, goal: Term, steps: number): Outcome {
  const parts = [...new Set(conjunctsIn(problem, goal))];
  if (parts.length === 1) return searchAlone(problem, goal, steps);
  const given: Lemma[] = [];
  let usesGoal = true;
  for (const formula of parts) {
    const outcome = searchAlone(problem, formula, steps);
    if (typeof outcome !== 'object') return outcome;
    given.push({ formula, proof: outcome.proof });
    usesGoal &&= outcome.usesGoal;
  }
  const states = problem.temporal ? 'named' : undefined;
  const outcome = new Search(problem, goal, { premises: [], given, states, bare: true }).run(budget.joining);
  return typeof outcome === 'object' ? { ...outcome, usesGoal } : outcome;
}
