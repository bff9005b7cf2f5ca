// The only way from an instance that a search proposes to a counterexample.
import type { Command, Expr, IntegerProfile, Model } from '../frontend/model.js';
import { isSizedOverTrace, sizesOf } from '../frontend/scope.js';
import { Evaluator, type Hints } from './evaluator/evaluate.js';
import { FINITE_RANGE } from './evaluator/world.js';
import type { Counterexample, Instance } from './instance.js';
import { Limit } from './limit.js';
import { stepsOf } from '../frontend/scope.js';

/** P and Q, for a claim `P <=> Q`. */
export const sidesOf = ({ formula }: Command): readonly Expr[] | undefined =>
  formula.kind === 'apply' && formula.op === 'iff' ? formula.args : undefined;

function isUniversal(expr: Expr): boolean {
  if (expr.kind === 'let') return isUniversal(expr.body);
  if (expr.kind === 'call') return isUniversal(expr.callee.body);
  return expr.kind === 'quantified' && expr.quantifier === 'all';
}

function fitsScope(model: Model, { scope }: Command, { relations, trace }: Instance): boolean {
  const steps = scope.maxSteps === Infinity ? Infinity : stepsOf(model, scope);
  if (trace && trace.states.length > steps) return false;
  return [...sizesOf(model, scope)].every(([signature, { atoms, exact }]) => {
    const states = (signature.variable && trace ? trace.states : [relations]).map(
      (all) => all[signature.name],
    );
    const sizes = isSizedOverTrace(signature)
      ? [new Set(states.flat(2)).size]
      : states.map(({ length }) => length);
    return sizes.every((size) => (exact ? size === atoms : size <= atoms));
  });
}

export interface Candidate {
  readonly instance: Instance;
  readonly hints: Hints;
  /** Whether the search that found it kept to the command's scope. */
  readonly withinScope: boolean;
}

/** Throws a `Limit` unless the evaluator finds all declarations and facts true in the instance, and the claim false. */
export function confirm(
  model: Model,
  command: Command,
  ints: IntegerProfile,
  candidate: Candidate,
): Counterexample {
  const { instance, hints } = candidate;
  const evaluator = new Evaluator(instance, ints, hints);
  const broken =
    model.declarations.find(({ formula }) => !evaluator.holdsAlways(formula)) ??
    model.facts.find(({ formula }) => !evaluator.evaluate(formula));
  if (broken) throw new Limit(`the evaluator rejects the instance found: it breaks ${broken.label}`);

  const sides = sidesOf(command);
  const [left, right] = (sides ?? [command.formula]).map((formula) => evaluator.evaluate(formula));
  if (sides ? left === right : left) {
    // The searches take Int to be the bit width's range; under unbounded integers the evaluator does not.
    throw new Limit(
      ints === 'unbounded' ? FINITE_RANGE : 'the evaluator rejects the instance found: the claim holds in it',
    );
  }

  const beyondScope = !candidate.withinScope && !fitsScope(model, command, instance);
  if (sides) {
    const names = sides.flatMap((side) => (side.kind === 'call' ? side.callee.name : []));
    const named = names.length === 2 &&
      names[0] !== names[1] && { sides: { left: names[0], right: names[1] } };
    return { instance, holds: left ? 'left' : 'right', ...named, beyondScope };
  }
  if (!isUniversal(command.formula)) return { instance, beyondScope };
  const { culprits, world } = evaluator;
  // Under unbounded integers a culprit may stand for "any large integer", which has no name.
  const variables = culprits
    .filter(({ value }) => ![...value].some((tuple) => tuple.split('').some((atom) => world.isStandIn(atom))))
    .map(({ variable, value }) => ({ name: variable.name, tuples: world.decode(value) }));
  return { instance, variables, beyondScope };
}
