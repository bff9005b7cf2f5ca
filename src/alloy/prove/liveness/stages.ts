// An argument that no trace fails the claim for ever. Each stage adds a fact about every step of such a trace's tail.
import type { Expr, Variable } from '../../frontend/model.js';
import { implies, is, make, not, use, join } from '../../expressions/build.js';
import { isRigid } from '../../expressions/uses.js';
import { replace } from '../../expressions/walk.js';
import type { Wait } from './claims.js';
import { isState, type Fairness } from './fairness.js';
import { noted } from './memo.js';
import { columnFor, over, ranged } from './ranges.js';
import { after, fades, stays, type Tail } from './tail.js';

/** Atoms only leave this set. It is finite, so it settles. */
export interface Settles {
  readonly kind: 'settles';
  readonly variables: readonly Variable[];
  readonly member: Expr;
}

/** The helpful step can be taken only where a settled condition holds. So wherever it is asked for, that does. */
export interface Fair extends Omit<Fairness, 'source'> {
  readonly kind: 'fair';
  /** This is that, with parameters for some of its variables. */
  readonly fairness: Fairness;
  readonly condition: Expr;
}

/** What holds once the wait has begun holds as long as it lasts. */
export interface Lasts {
  readonly kind: 'lasts';
  readonly wait: Wait;
  readonly condition: Expr;
}

/** A settled condition holds of no atoms, since with it the tail is impossible. */
export interface Case {
  readonly kind: 'case';
  readonly variables: readonly Variable[];
  readonly condition: Expr;
  readonly argument: Argument;
}

/** An atom has the property if those one step on do. Each way along the relation ends, or leads to the base. */
export interface Induction {
  readonly kind: 'induction';
  readonly variable: Variable;
  readonly along: Expr;
  readonly base?: Variable;
  readonly argument: Argument;
}

export type Stage = Settles | Fair | Lasts | Case | Induction;

export interface Argument {
  readonly stages: readonly Stage[];
  readonly goal: Expr;
}

export const falsity = make('false', []);

export const factOf = noted((stage: Stage): Expr => {
  switch (stage.kind) {
    case 'settles':
      return over('all', stage.variables, stays(stage.member));
    case 'fair':
      return over('all', stage.variables, bodyOf(stage));
    case 'lasts':
      return stage.condition;
    case 'case':
      return over('all', stage.variables, not(stage.condition));
    case 'induction':
      return over('all', [stage.variable], stage.argument.goal);
  }
});

export const bodyOf = ({ asked, condition }: Fair): Expr =>
  is(asked, 'true') ? condition : is(condition, 'false') ? not(asked) : implies([asked], condition);

/** What must hold of a step that has the facts before it. Where a demand would be empty it is missing. */
export const demandsOf = noted((stage: Stage): (Expr | undefined)[] => {
  const settled = (variables: readonly Variable[], formula: Expr): Expr | undefined =>
    isRigid(formula) ? undefined : over('all', variables, fades(formula));
  switch (stage.kind) {
    case 'settles':
      return [settled(stage.variables, stage.member)];
    case 'fair': {
      const { variables, granted, condition } = stage;
      const helps = is(granted, 'false') ? undefined : over('all', variables, implies([granted], condition));
      return [settled(variables, condition), helps];
    }
    case 'lasts': {
      const { wait, condition } = stage;
      const waiting = [...wait.waiting, ...wait.waiting.filter(isState).map(after)];
      return [wait.trigger, [condition]].map((causes) => implies([...causes, ...waiting], after(condition)));
    }
    case 'case':
      return [settled(stage.variables, stage.condition)];
    case 'induction':
      return [stage.base && replace(stage.argument.goal, stage.variable, use(stage.base))];
  }
});

/** What a stage's own argument starts from. */
export const suppositionOf = noted((stage: Case | Induction): Expr => {
  if (stage.kind === 'case') return stage.condition;
  const { variable, along, argument } = stage;
  const next = ranged(`${variable.name}2`, columnFor(variable));
  const follows = make('in', [use(next), join(use(variable), along)]);
  return over('all', [next], implies([follows], replace(argument.goal, variable, use(next))));
});

export const variablesOf = (stage: Case | Induction): readonly Variable[] =>
  stage.kind === 'case' ? stage.variables : [stage.variable];

export const within = (tail: Tail, stage: Case | Induction): Tail =>
  tail.naming(variablesOf(stage)).knowing(suppositionOf(stage));

/** Whether the runs bear out a stage's own demands. Those of a wait are about all steps, and not only the tail's. */
export const isBorneOut = (tail: Tail, stage: Stage): boolean =>
  demandsOf(stage).every((demand) => !demand || (stage.kind === 'lasts' ? tail.unknown : tail).has(demand));
