// A claim of liveness as the ways in which it could fail for ever, and what it says of safety.
import type { Expr, Variable } from '../../frontend/model.js';
import { and, implies, is, make, not, or, truth } from '../../expressions/build.js';
import { exposed } from '../../expressions/connectives.js';
import { isRigid } from '../../expressions/uses.js';
import { product } from '../inference/vocabulary.js';
import { fairnessOf, finally_, isLocal, isState, isStep, remembered, type Fairness } from './fairness.js';
import { openedOver } from './ranges.js';

/** A state in which `trigger` holds, and from which on `waiting` does. */
export interface Wait {
  readonly trigger: readonly Expr[];
  readonly waiting: readonly Expr[];
}

/** For some values of the parameters, the tail has all these. */
export interface Failure {
  readonly parameters: readonly Variable[];
  readonly fairness: readonly Fairness[];
  readonly waits: readonly Wait[];
}

/** What holds in one state, and in each of some later ones. */
interface Way {
  readonly parameters: readonly Variable[];
  readonly here: readonly Expr[];
  readonly later: readonly (readonly Expr[])[];
}

const stated = (...here: Expr[]): Way => ({ parameters: [], here, later: [] });

const both = (ways: readonly Way[]): Way => ({
  parameters: ways.flatMap(({ parameters }) => parameters),
  here: ways.flatMap(({ here }) => here),
  later: ways.flatMap(({ later }) => later),
});

/** The formula implies one of them, unless a finite run already shows it. */
function waysOf(formula: Expr): Way[] {
  const inner = exposed(formula);
  if (isLocal(formula)) return [stated(formula)];
  if (is(inner, 'or')) return inner.args.flatMap(waysOf);
  if (is(inner, 'implies')) return [not(inner.args[0]), inner.args[1]].flatMap(waysOf);
  if (is(inner, 'and')) return product(inner.args.map(waysOf)).map(both);
  if (is(inner, 'releases')) return [stated(make('always', [inner.args[1]]))];
  if (is(inner, 'eventually', 'after', 'until'))
    return waysOf(inner.args.at(-1)!).map((way) => ({ ...way, here: [], later: [way.here, ...way.later] }));
  const opened =
    inner.kind === 'quantified' && inner.quantifier === 'some' && openedOver(inner.declarations, inner.body);
  if (!opened) return [stated(inner)];
  return waysOf(opened.body).map((way) =>
    both([{ ...stated(...opened.guards), parameters: opened.variables }, way]),
  );
}

/** `lasting` are the formulas of the first state, since what they say of all states holds of this one too. */
function waitOf(formulas: readonly Expr[], lasting: readonly Expr[]): Wait {
  const waiting = [...new Set([...formulas, ...lasting])].flatMap((formula) =>
    is(formula, 'always') ? formula.args[0] : [],
  );
  return {
    trigger: formulas.filter((formula) => isStep(formula) && !isRigid(formula)),
    waiting: waiting.filter(isStep),
  };
}

/** What a `since` or a `historically` remembers of a wait. */
function memoryOf({ trigger, waiting }: Wait, isFirst: boolean): Expr[] {
  if (trigger.length > 0) return [remembered(make('since', [and(waiting), and([...trigger, ...waiting])]))];
  const states = waiting.filter(isState);
  return isFirst && states.length > 0 ? [make('historically', [and(states)])] : [];
}

/** None, if a finite run would show any failure of it. */
export const failuresOf = (claim: Expr): Failure[] =>
  waysOf(not(claim)).flatMap(({ parameters, here, later }) => {
    const moments = [here, ...later];
    if (!moments.flat().some((formula) => !isLocal(formula) && fairnessOf(formula).length > 0)) return [];
    const waits = moments.map((moment) => waitOf(moment, here));
    const memories = waits.flatMap((wait, i) => memoryOf(wait, i === 0)).map(finally_);
    return {
      parameters,
      fairness: [...moments.flat(), ...memories].flatMap((formula) => fairnessOf(formula)),
      waits: waits.filter(({ trigger }) => trigger.length > 0),
    };
  });

/** What is left of the claim if all that it awaits comes in the end. */
export function safetyOf(claim: Expr): Expr {
  const inner = exposed(claim);
  const within = (body: Expr, whole: (safe: Expr) => Expr): Expr => {
    const safe = safetyOf(body);
    return safe === truth ? truth : whole(safe);
  };
  if (isLocal(claim)) return claim;
  if (inner.kind === 'quantified' && inner.quantifier === 'all')
    return within(inner.body, (body) => ({ ...inner, body }));
  if (is(inner, 'and')) return and(inner.args.map(safetyOf).filter((part) => part !== truth));
  if (is(inner, 'always', 'after')) return within(inner.args[0], (safe) => make(inner.op, [safe]));
  if (is(inner, 'implies')) return within(inner.args[1], (safe) => implies([inner.args[0]], safe));
  if (is(inner, 'until')) return make('releases', [inner.args[1], or(inner.args)]);
  if (!is(inner, 'or')) return is(inner, 'eventually') ? truth : claim;
  const parts = inner.args.map(safetyOf);
  return parts.includes(truth) ? truth : or(parts);
}
