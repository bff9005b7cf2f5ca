// A graph can stand for endlessly many nodes that it does not hold. A last round brings in those that may matter, up
// to a bound. Past that the run is incomplete.
import type { EGraph } from '../graph.js';
import type { Instance, Rewrite } from '../instances.js';
import type { View } from '../view.js';
import { RedundantSlots } from './redundant.js';
import { Unopened } from './unopened.js';

const mostRounds = 4;
const mostInRound = 200;
/** Of the run's limit on steps, for them and all that follows from them. */
const share = 1 / 4;

export class Implicit {
  readonly redundant: RedundantSlots;
  readonly unopened: Unopened;
  /** The rounds in which they changed the graph. */
  private rounds = 0;
  private deadline = Infinity;
  private active = false;
  private changed = false;
  private refused = false;

  constructor(
    private readonly graph: EGraph,
    view: View,
    rules: readonly Rewrite[],
    assumes: () => boolean,
  ) {
    this.redundant = new RedundantSlots(graph, view, rules, assumes);
    this.unopened = new Unopened(graph, view, rules);
  }

  /** Whether there is something to look into, and this round did not. */
  get pending(): boolean {
    return !this.active && this.any;
  }

  private get any(): boolean {
    return this.graph.state.doubled.size > 0 || this.redundant.pending || this.unopened.pending;
  }

  get cut(): boolean {
    return this.refused || this.unopened.cut;
  }

  get spent(): boolean {
    return this.graph.state.meter.steps > this.deadline;
  }

  begin(last: boolean): void {
    const { steps, limit } = this.graph.state.meter;
    this.active = last && this.any;
    if (this.active) this.deadline = Math.min(this.deadline, steps + limit * share);
    if (this.changed) this.rounds++;
    this.changed = this.refused = this.unopened.cut = false;
  }

  offer(instances: Iterable<Instance>, found: (work: () => void) => boolean): void {
    const { graph } = this;
    let count = 0;
    if (!this.active) return;
    for (const { from, term, proof, tried } of instances) {
      if (this.rounds === mostRounds || ++count > mostInRound) return void (this.refused = true);
      const work = (): void => {
        const before = graph.state.changes;
        graph.union(from, term, proof);
        tried?.();
        this.changed ||= graph.state.changes > before;
      };
      if (found(work)) return;
    }
  }
}
