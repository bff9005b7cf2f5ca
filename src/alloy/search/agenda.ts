import type { Candidate } from './candidate.js';
import type { Evaluator } from './evaluate.js';
import type { Tableau } from './tableau.js';

/** What each part of the search sees of an open branch. */
export interface Branch {
  readonly tableau: Tableau;
  readonly candidate: Candidate;
  readonly evaluator: Evaluator;
  readonly agenda: Agenda;
}

/** The cost of a task that names no new element, and so cannot go on for ever. */
export const free = -1;

/** Keeps the cheapest tasks on offer. Costs grow with the generation of the elements, which makes the search fair. */
export class Agenda {
  cost = Infinity;
  private tasks: (readonly [key: string, run: () => void])[] = [];

  constructor(private readonly tableau: Tableau) {}

  /** A task is done at most once for its key. */
  offer(cost: number, key: string, run: () => void): void {
    if (cost > this.cost || !this.tableau.pending(key)) return;
    if (cost < this.cost) [this.cost, this.tasks] = [cost, []];
    this.tasks.push([key, run]);
  }

  /** Returns whether there was anything to do. */
  run(): boolean {
    const { tasks } = this;
    [this.cost, this.tasks] = [Infinity, []];
    for (const [key, run] of tasks) if (this.tableau.once(key)) run();
    return tasks.length > 0;
  }
}
