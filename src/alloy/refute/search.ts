// The complete search: SAT problems of growing size, so that the first counterexample is a small one.
import type { Command, IntegerProfile, Model } from '../frontend/model.js';
import { sat } from './budgets.js';
import { confirm } from './confirm.js';
import { decode } from './decode.js';
import type { Bounds } from './frame.js';
import type { Counterexample } from './instance.js';
import { attempt, Limit } from './limit.js';
import { rulesOf, translateRules, type Rules } from './rules.js';
import { Circuit, FALSE, not } from './sat/circuit.js';
import { encode } from './sat/clauses.js';
import { isTemporal, sizesOf, stepsOf } from './scope.js';
import { breakSymmetry } from './symmetry.js';
import type { Term } from './terms.js';

export interface Refutation {
  readonly counterexample?: Counterexample;
  /** For people: what was exhausted, or which limit stopped the search. */
  readonly searched: string;
}

interface Problem {
  readonly rules: Rules;
  readonly command: Command;
  readonly claim: Term;
  readonly ints: IntegerProfile;
}

/** Undefined if the bounds hold no counterexample. */
function solve(problem: Problem, bounds: Bounds, budget: number): Counterexample | undefined {
  const { rules, command, claim, ints } = problem;
  const circuit = new Circuit(sat.circuitWork);
  const { frame, translator, obeyed } = translateRules(rules, bounds, ints, circuit);
  const goal = obeyed === FALSE ? FALSE : circuit.and(obeyed, not(translator.formula(claim)));
  if (goal === FALSE) return undefined;
  const { solver, holds } = encode(circuit, circuit.and(goal, breakSymmetry(circuit, frame)));
  const answer = solver.solve(budget);
  if (answer === 'unknown') throw new Limit('the SAT solver used up its steps');
  if (answer === 'unsatisfiable') return undefined;
  const found = decode(rules.model, rules.terms, frame, translator.witnesses, holds);
  return confirm(rules.model, command, ints, { ...found, withinScope: bounds.scope === command.scope });
}

const largest = ({ sizes }: Pick<Bounds, 'sizes'>): number =>
  [...sizes].reduce(
    (most, [{ parent }, { atoms, exact }]) => (parent || exact ? most : Math.max(most, atoms)),
    0,
  );

/** Ends with the whole scope. A longer lasso can trace any shorter one, so lengths may be skipped. */
function ladderTo(whole: Bounds): Bounds[] {
  const ladder: Bounds[] = [];
  const grow = (n: number): number => (n < 4 ? n + 1 : Math.ceil(1.5 * n));
  for (
    let spare = 1, steps = 2;
    spare < whole.spare || steps < whole.steps;
    spare = grow(spare), steps = grow(steps)
  ) {
    ladder.push({ ...whole, spare: Math.min(spare, whole.spare), steps: Math.min(steps, whole.steps) });
  }
  return [...ladder, whole];
}

/** Scopes `for 1` to `for most`, less those that the command's own contains. */
function ladderBeyond(model: Model, own: Bounds, most: number): Bounds[] {
  const ladder: Bounds[] = [];
  for (let overall = 1; overall <= most; overall++) {
    const scope = { ...own.scope, overall, signatures: [] };
    const sizes = sizesOf(model, scope);
    const contained = [...sizes].every(([signature, size]) => {
      const { atoms, exact } = own.sizes.get(signature)!;
      return exact ? size.exact && size.atoms === atoms : size.atoms <= atoms;
    });
    if (!contained) ladder.push({ scope, sizes, spare: largest({ sizes }), steps: own.steps });
  }
  return ladder;
}

const count = (n: number, noun: string): string => `${n} ${noun}${n === 1 ? '' : 's'}`;

/** Climbs the ladder. `extent` words its top. */
function climb(problem: Problem, ladder: readonly Bounds[], extent: string): Refutation {
  const steps = (bounds: Bounds): string =>
    isTemporal(problem.rules.model) ? ` and ${count(bounds.steps, 'step')}` : '';
  let cleared = '';
  let limit: Limit | undefined;
  let failures = 0;
  for (const bounds of ladder) {
    const isTop = bounds === ladder[ladder.length - 1];
    // After two failures only the top is worth a try: it may hold a counterexample that is easy to find.
    if (failures >= 2 && !isTop) continue;
    const result = attempt(() => solve(problem, bounds, sat.solverSteps * (isTop ? 1 : sat.earlyShare)));
    const size = `${count(bounds.spare, 'atom')} a signature${steps(bounds)}`;
    if (result instanceof Limit) {
      limit = result;
      failures++;
    } else if (result) return { counterexample: result, searched: `a counterexample with up to ${size}` };
    else if (isTop && (!limit || bounds.scope === problem.command.scope)) {
      return {
        searched: `no counterexample ${extent}${isTemporal(problem.rules.model) ? ` (up to ${count(bounds.steps, 'step')})` : ''}`,
      };
    } else if (!limit) cleared = `no counterexample with up to ${size}; `;
  }
  return { searched: `${cleared}the search ${extent} stopped because ${limit?.message}` };
}

/** Searches the command's scope, and then all scopes up to `scope`. */
export function refute(
  model: Model,
  command: Command,
  options: { ints?: IntegerProfile; scope?: number } = {},
): Refutation {
  const { ints = 'modular', scope = 0 } = options;
  const problem = attempt(() => {
    const rules = rulesOf(model);
    return { rules, command, ints, claim: rules.terms.add(command.formula, -1) };
  });
  if (problem instanceof Limit)
    return { searched: `no search for a counterexample, because ${problem.message}` };
  const sizes = sizesOf(model, command.scope);
  const own = {
    scope: command.scope,
    sizes,
    spare: largest({ sizes }),
    steps: stepsOf(model, command.scope),
  };
  const within = climb(problem, ladderTo(own), "within the command's scope");
  const further = within.counterexample ? [] : ladderBeyond(model, own, scope);
  if (further.length === 0) return within;
  const beyond = climb(problem, further, `up to scope ${scope}`);
  return beyond.counterexample ? beyond : { searched: `${within.searched}; ${beyond.searched}` };
}
