// From an argument as it was found to one with no stage to spare, and to what it demands of every step.
import type { Expr } from '../../frontend/model.js';
import { implies, not } from '../../expressions/build.js';
import { looksBack, usesOf } from '../../expressions/uses.js';
import { weakenings } from './conditions.js';
import { over } from './ranges.js';
import { demandsOf, factOf, isBorneOut, within, type Argument, type Stage } from './stages.js';
import { after, inStep, Tail } from './tail.js';

function isSound(start: Tail, { stages, goal }: Argument): boolean {
  let tail = start;
  for (const stage of stages) {
    if (!isBorneOut(tail, stage) || ('argument' in stage && !isSound(within(tail, stage), stage.argument)))
      return false;
    tail = tail.knowing(factOf(stage));
  }
  return tail.has(goal);
}

/** A fact about the past is the dearest to keep, so it is the first to go. Then the later ones do. */
const byBurden = <A>(items: readonly A[], factFor: (item: A) => Expr): A[] =>
  items.toReversed().sort((a, b) => Number(looksBack(factFor(b))) - Number(looksBack(factFor(a))));

export function trimmed(start: Tail, argument: Argument): Argument {
  const { goal } = argument;
  let stages = [...argument.stages];
  const before = (stage: Stage): Tail =>
    stages.slice(0, stages.indexOf(stage)).reduce((tail, one) => tail.knowing(factOf(one)), start);
  const drop = (): void => {
    for (const stage of byBurden(stages, factOf)) {
      const rest = stages.filter((other) => other !== stage);
      if (isSound(start, { stages: rest, goal })) stages = rest;
    }
  };
  drop();
  for (let i = 0; i < stages.length; i++) {
    const stage = stages[i];
    if ('argument' in stage)
      stages[i] = { ...stage, argument: trimmed(within(before(stage), stage), stage.argument) };
    const weaker = (stage.kind === 'fair' ? weakenings(stage.condition) : [])
      .map((condition) => stages.with(i, { ...stage, condition } as Stage))
      .find((some) => isSound(start, { stages: some, goal }));
    if (weaker) [stages, i] = [weaker, i - 1];
  }
  drop();
  return { stages, goal };
}

/** That a step with some facts of the tail meets a demand. */
export interface Obligation {
  readonly facts: readonly Expr[];
  /** The same as a closed formula. */
  readonly formula: Expr;
}

function obligationOf(tail: Tail, facts: readonly Expr[], demand: Expr): Obligation {
  const breaches = tail.unknown.where(not(demand));
  const endsOf = (fact: Expr): readonly Expr[] => (inStep(fact) === fact ? [fact] : [after(fact), fact]);
  const ends = byBurden(facts, (one) => one).flatMap(endsOf);
  let needed = ends.toReversed();
  for (const end of ends) {
    const rest = needed.filter((other) => other !== end);
    if (rest.reduce((steps, one) => steps.where(one), breaches).isEmpty) needed = rest;
  }
  const body = implies(needed, demand);
  // A parameter that it does not mention may yet say that some atom exists.
  const [lean, whole] = [tail.parameters.filter((one) => usesOf(body).free.has(one)), tail.parameters].map(
    (some) => over('all', some, body),
  );
  return {
    facts: facts.filter((fact) => endsOf(fact).some((end) => needed.includes(end))),
    formula: Tail.of(tail.runs, []).has(lean) ? lean : whole,
  };
}

/** By the demand, or by the argument whose goal it is. One that is a fact itself has none. */
export type Obligations = Map<Expr | Argument, Obligation>;

export function obligationsOf(start: Tail, argument: Argument, all: Obligations = new Map()): Obligations {
  let tail = start;
  for (const stage of argument.stages) {
    for (const demand of demandsOf(stage))
      if (demand && !tail.facts.includes(demand))
        all.set(demand, obligationOf(tail, stage.kind === 'lasts' ? [] : tail.facts, demand));
    if ('argument' in stage) obligationsOf(within(tail, stage), stage.argument, all);
    tail = tail.knowing(factOf(stage));
  }
  return tail.facts.includes(argument.goal)
    ? all
    : all.set(argument, obligationOf(tail, tail.facts, argument.goal));
}
