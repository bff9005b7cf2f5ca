// What is known to hold in every step of a trace's tail, and the steps of the small runs that could belong to one.
import type { Expr, Variable } from '../../frontend/model.js';
import { and, implies, make } from '../../expressions/build.js';
import { isRigid } from '../../expressions/uses.js';
import { noted } from './memo.js';
import { isState } from './fairness.js';
import type { Runs, World } from './runs.js';

export const after = noted((formula) => make('after', [formula]));
/** The step does not make it true. */
export const fades = noted((formula) => implies([after(formula)], formula));
export const stays = noted((formula) => make('iff', [formula, after(formula)]));
/** What holds in each state of the tail holds at both ends of a step. */
export const inStep = noted((fact) => (isState(fact) && !isRigid(fact) ? and([fact, after(fact)]) : fact));

export class Tail {
  private constructor(
    readonly runs: Runs,
    readonly parameters: readonly Variable[],
    readonly facts: readonly Expr[],
    readonly worlds: readonly World[],
  ) {}

  /** Of which nothing is known. */
  static of(runs: Runs, parameters: readonly Variable[]): Tail {
    return new Tail(runs, [], [], [{ valuation: new Map(), steps: runs.all }]).naming(parameters);
  }

  /** With the same parameters, and no facts. */
  get unknown(): Tail {
    return Tail.of(this.runs, this.parameters);
  }

  get isEmpty(): boolean {
    return this.worlds.length === 0;
  }

  naming(variables: readonly Variable[]): Tail {
    const { runs, parameters, facts, worlds } = this;
    const extended = worlds.flatMap((world) => runs.extended(world, variables));
    return new Tail(runs, [...parameters, ...variables], facts, extended);
  }

  knowing(fact: Expr): Tail {
    const { runs, parameters, facts } = this;
    return new Tail(runs, parameters, [...facts, fact], this.where(inStep(fact)).worlds);
  }

  /** Some of its steps, which are no tail. */
  where(formula: Expr): Tail {
    const { runs, parameters, facts, worlds } = this;
    return new Tail(
      runs,
      parameters,
      facts,
      worlds.flatMap((world) => runs.where(world, formula)),
    );
  }

  has(formula: Expr): boolean {
    return this.worlds.every(({ valuation, steps }) => {
      const holding = this.runs.of(formula, valuation);
      this.runs.spend(2);
      for (let i = 0; i < steps.length; i++) if (steps[i] & ~holding[i]) return false;
      return true;
    });
  }
}
