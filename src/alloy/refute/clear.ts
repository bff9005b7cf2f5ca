// Which of many claims have no counterexample. One circuit serves them all, and one solution may answer for several.
import type { Command, Expr, IntegerProfile, Model } from '../frontend/model.js';
import { isTemporal } from '../frontend/scope.js';
import { boundsOf, ladderAround, ladderBelow } from './bounds.js';
import { clearing, sat } from './budgets.js';
import { Circuit, not } from './circuit/circuit.js';
import { Questions } from './circuit/questions.js';
import type { Bounds } from './frame.js';
import { attempt, Limit } from './limit.js';
import { rulesOf, translateRules, type Rules } from './rules.js';
import { breakSymmetry } from './symmetry.js';
import type { Term } from './terms.js';

type Answer = 'found' | 'none' | 'unknown';

/** Each question gets an equal part of `share` of the steps that are left. Throws a `Limit` if the circuit is too large. */
function answersIn(
  rules: Rules,
  formulas: readonly Term[],
  bounds: Bounds,
  ints: IntegerProfile,
  budget: { steps: number },
  share: number,
): Answer[] {
  const circuit = new Circuit(sat.first.circuitWork);
  try {
    const { frame, translator, obeyed } = translateRules(rules, bounds, ints, circuit);
    const bits = formulas.map((formula) => not(translator.formula(formula)));
    const root = circuit.and(obeyed, breakSymmetry(circuit, frame, translator.chosen));
    const questions = new Questions(circuit, root);
    const answers = bits.map((): Answer => 'unknown');
    let charged = 0;
    bits.forEach((bit, i) => {
      if (answers[i] === 'found') return;
      const open = answers.slice(i).filter((answer) => answer !== 'found').length;
      const values = questions.ask([bit], [], (share * budget.steps) / open);
      budget.steps -= questions.steps - charged;
      charged = questions.steps;
      if (values === 'unsatisfiable') answers[i] = 'none';
      else if (values !== 'unknown') bits.forEach((other, k) => values(other) && (answers[k] = 'found'));
    });
    return answers;
  } finally {
    budget.steps -= sat.stepsAWork * circuit.work;
  }
}

/** Those to which the command's scope surely has no counterexample, and a glance at the scopes nearby finds none either. */
export function clearAmong(
  model: Model,
  { scope, doubt }: Command,
  formulas: readonly Expr[],
  ints: IntegerProfile,
): Expr[] {
  if (formulas.length === 0 || doubt || (isTemporal(model) && scope.maxSteps === Infinity)) return [];
  const rules = attempt(() => rulesOf(model, sat.witnessDepth));
  if (rules instanceof Limit) return [];
  let open = formulas.flatMap((formula) => {
    const term = attempt(() => rules.terms.add(formula, -1));
    return term instanceof Limit ? [] : { formula, term };
  });
  const sift = (ladder: readonly Bounds[], steps: number, stays: (answer?: Answer) => boolean): void => {
    const budget = { steps };
    for (const bounds of ladder) {
      const terms = open.map(({ term }) => term);
      if (terms.length === 0 || budget.steps <= 0) return;
      const share = bounds === ladder.at(-1) ? 1 : sat.earlyShare;
      const answers = attempt(() => answersIn(rules, terms, bounds, ints, budget, share));
      open = open.filter((_, i) => stays(answers instanceof Limit ? undefined : answers[i]));
    }
  };
  const own = boundsOf(model, scope);
  sift(ladderBelow(own), clearing.below, (answer) => answer !== 'found');
  sift([own], clearing.own, (answer) => answer === 'none');
  // An event may only lie deep.
  const long = isTemporal(model) ? [{ ...own, steps: clearing.longer * own.steps }] : [];
  sift(long, clearing.nearby, (answer) => answer !== 'found');
  sift(ladderAround(model, own), clearing.nearby, (answer) => answer !== 'found');
  return open.map(({ formula }) => formula);
}
