import { steps, type Budget } from './budgets.js';

/** The cost of a task that names no new element, and so cannot go on for ever. */
export const free = -1;

/** Keeps the cheapest tasks on offer. Costs grow with the generation of the elements, which makes the search fair. */
export class Agenda {
  cost = Infinity;
  private tasks: { readonly key: string | undefined; readonly run: () => void }[] = [];
  private readonly done = new Set<string | undefined>();

  /** A task with a key is done at most once. */
  offer(cost: number, key: string | undefined, run: () => void): void {
    if (cost > this.cost || (key !== undefined && this.done.has(key))) return;
    if (cost < this.cost) this.clear(cost);
    this.tasks.push({ key, run });
  }

  has(key: string): boolean {
    return this.done.has(key);
  }

  /** Returns whether there was anything to do. */
  run(budget: Budget): boolean {
    const { tasks, done } = this;
    const floor = Math.min(budget.steps, 0) - steps.overdraft;
    this.clear(Infinity);
    for (const { key, run } of tasks) {
      // What is left out will be offered again.
      if (budget.steps < floor) break;
      if (key === undefined || !done.has(key)) run();
      done.add(key);
    }
    return tasks.length > 0;
  }

  private clear(cost: number): void {
    this.cost = cost;
    this.tasks = [];
  }
}
