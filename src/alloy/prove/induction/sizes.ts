// A system's small instances, by their number of atoms a signature.
import type { Expr, IntegerProfile } from '../../frontend/model.js';
import { Limit } from '../../refute/limit.js';
import { inference } from '../budgets.js';
import type { Budget } from '../../solver/budgets.js';
import { SmallInstances } from './instances.js';
import type { System } from './system.js';

export class Sizes {
  private readonly made = new Map<number, SmallInstances>();
  private least: number | undefined;

  /** `about` are the formulas that will be asked about, beside the system's own. */
  constructor(
    readonly system: System,
    readonly ints: IntegerProfile,
    readonly budget: Budget,
    private readonly about: readonly Expr[],
  ) {}

  /** The least size, from the usual one on, at which the system takes a step. */
  get smallest(): number {
    for (let size = inference.size; this.least === undefined; size++) {
      if (size > inference.largest) throw new Limit('the system has no small instance');
      const run = this.at(size).run(2);
      if (run.satisfy([run.initial, run.step(0)], inference.step) !== 'unsatisfiable') this.least = size;
    }
    return this.least;
  }

  /** With instances of its own, so that what is asked of it changes no answer of this one's. */
  withBudget(budget: Budget): Sizes {
    return new Sizes(this.system, this.ints, budget, this.about);
  }

  at(size: number): SmallInstances {
    const { system, ints, budget, about, made } = this;
    if (!made.has(size)) made.set(size, new SmallInstances(system, ints, size, budget, about));
    return made.get(size)!;
  }
}
