// The instances of a `run`, in scopes that grow, and no two of them renamings of one another.
import type { Command, Model } from '../frontend/model.js';
import { make } from '../expressions/build.js';
import { conjunctsOf, exposed } from '../expressions/connectives.js';
import { boundsOf, ladderBelow } from './bounds.js';
import { sat } from './budgets.js';
import { Circuit, not } from './circuit/circuit.js';
import { Questions } from './circuit/questions.js';
import { outOfSteps } from './circuit/solve.js';
import { confirm } from './confirm.js';
import { conflictOf, type Culprit } from './conflict.js';
import { decode } from './decode.js';
import { ofInstances } from './findings.js';
import { range } from './frame.js';
import type { Counterexample } from './instance.js';
import { attempt, Limit } from './limit.js';
import { narrowingOf } from './narrowing.js';
import { Shape } from './renaming.js';
import { rulesOf, translateRules } from './rules.js';
import { Refuter, type RefuteOptions } from './search.js';
import { breakSymmetry } from './symmetry.js';

export type Instances =
  | {
      readonly verdict: 'instance';
      /** Each is a counterexample to the denial of the command. */
      readonly found: readonly Counterexample[];
      /** If there are fewer than were asked for: whether the scope has no others. */
      readonly exhausted?: boolean;
    }
  | { readonly verdict: 'no-instance'; readonly conflict?: readonly Culprit[] }
  | { readonly verdict: 'unknown'; readonly reason: string };

/** With the parameters of a predicate that is run as its variables. */
export function denialOf(run: Command): Command {
  const inner = exposed(make('not', [run.formula]));
  return { ...run, formula: inner.kind === 'quantified' ? inner : make('not', [run.formula]) };
}

/** Adds to `found` until it has so many, or the scope has no more. Throws a `Limit` if the steps run out. */
function enumerate(
  model: Model,
  claim: Command,
  options: RefuteOptions,
  count: number,
  found: Counterexample[],
): void {
  const { ints = 'modular', effort = 1 } = options;
  const rules = rulesOf(model, sat.witnessDepth);
  const term = rules.terms.add(claim.formula, -1);
  const own = boundsOf(model, claim.scope);
  const shapes = new Map<string, Shape[]>();
  const isNew = ({ instance }: Counterexample): boolean => {
    const shape = new Shape(instance);
    const alike = shapes.get(shape.key) ?? [];
    return (
      !alike.some((other) => shape.isRenamingOf(other)) && shapes.set(shape.key, [...alike, shape]).size > 0
    );
  };
  found.forEach(isNew);
  let steps = effort * sat.last.steps;
  for (const bounds of [...ladderBelow(own), own]) {
    const circuit = new Circuit(effort * sat.last.circuitWork);
    const { frame, translator, obeyed } = translateRules(rules, bounds, ints, circuit);
    const goal = [obeyed, not(translator.formula(term)), breakSymmetry(circuit, frame, [])];
    const questions = new Questions(circuit, circuit.all(goal));
    const inputs = range(1, frame.inputs + 1).map((node) => 2 * node);
    for (let values; found.length < count;) {
      const before = questions.steps;
      if (steps <= 0 || (values = questions.ask([], inputs.map(not), steps)) === 'unknown') throw outOfSteps;
      if (values === 'unsatisfiable') break;
      const holds = values;
      const candidate = decode(model, rules.terms, frame, translator.witnesses, holds);
      const instance = confirm(model, claim, ints, { ...candidate, withinScope: true });
      if (isNew(instance)) found.push(instance);
      questions.require(inputs.map((bit) => (holds(bit) ? not(bit) : bit)));
      steps -= questions.steps - before + sat.stepsAnInstance;
    }
    if (found.length >= count) return;
  }
}

export function instancesOf(whole: Model, run: Command, options: RefuteOptions, count = 1): Instances {
  // These are the instances that the Analyzer can show.
  const model = { ...whole, declarations: [...whole.declarations, ...narrowingOf(whole, run)] };
  const claim = denialOf(run);
  const refuter = new Refuter(model, claim, options);
  const first = refuter.glance() ?? refuter.skipToEnd();
  if (!first && !refuter.searched.complete)
    return { verdict: 'unknown', reason: ofInstances(refuter.summary) };
  if (!first) {
    // Its author knows why.
    if (run.expect === 0) return { verdict: 'no-instance' };
    const parts = conjunctsOf(run.formula).map((formula) => ({
      label: `run ${run.name}`,
      formula: model.sources.has(formula.span.file) ? formula : { ...formula, span: run.span },
    }));
    return {
      verdict: 'no-instance',
      conflict: conflictOf({ ...model, facts: [...model.facts, ...parts] }, run, options),
    };
  }
  const found = [first];
  const stopped = count > 1 && attempt(() => enumerate(model, claim, options, count, found)) instanceof Limit;
  return { verdict: 'instance', found, ...(found.length < count && { exhausted: !stopped }) };
}
