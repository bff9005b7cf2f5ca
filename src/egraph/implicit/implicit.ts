// A graph can stand for endlessly many nodes that it does not hold. A last round brings in those that may matter, up
// to a bound. Past that the run is incomplete.
import { partsOf } from '../../terms/pattern.js';
import { hasLaw, type Operator } from '../../terms/theory.js';
import type { EGraph } from '../graph.js';
import type { Hypotheses } from '../hypotheses.js';
import { matchedBy, type Instance, type Schema } from '../instances.js';
import { unpacked } from '../variants.js';
import type { View } from '../view.js';
import { Closings } from './closings.js';
import { RedundantSlots } from './redundant.js';
import { Unopened } from './unopened.js';

const mostRounds = 4;
const mostInRound = 200;
/** Of the run's limit on steps, for them and all that follows from them. */
const share = 1 / 4;
/** The same once a metavariable that takes the unit has added something. With distribution, that has no end. */
const paddedShare = 1 / 50;

export class Implicit {
  readonly redundant: RedundantSlots;
  readonly unopened: Unopened;
  readonly closings: Closings;
  /** From the first such round on, matching is complete and flat nodes are closed in every round. */
  started = false;
  /** A metavariable takes the unit in place of an item only when all else is done. */
  private padding = false;
  private readonly pads: boolean;
  /** The graph's count of changes when that began. */
  private unpadded = Infinity;
  /** Whether some rule has matches that only complete matching finds. */
  private readonly partial: boolean;
  private readonly unpacked: readonly Operator[];
  /** The rounds in which they changed the graph. */
  private rounds = 0;
  private deadline = Infinity;
  /** The run's limit on steps. */
  limit = Infinity;
  private active = false;
  private changed = false;
  private refused = false;

  constructor(
    private readonly graph: EGraph,
    private readonly view: View,
    axioms: readonly Schema[],
    private readonly hypotheses: Hypotheses,
    assumes: () => boolean,
  ) {
    const rules = [...axioms, ...hypotheses.rules];
    this.redundant = new RedundantSlots(graph, view, rules, assumes, hypotheses.dropping);
    this.closings = new Closings(graph, view, rules);
    this.unopened = new Unopened(graph, view, this.closings, rules, hypotheses.flat);
    const parts = rules.flatMap(matchedBy).flatMap(partsOf);
    this.pads = parts.some((part) => part.kind === 'apply' && hasLaw(part.op.ports[0], 'U'));
    this.unpacked = rules.flatMap(unpacked);
    this.partial =
      hypotheses.rules.some(({ from }) => from.kind === 'variable') ||
      parts.some(({ kind }) => kind === 'list');
  }

  /** Whether there is something to look into, and this round did not. */
  get pending(): boolean {
    return this.any && (!this.active || (this.pads && !this.padding));
  }

  get grouping(): View['grouping'] {
    return this.padding ? 'padded' : this.started ? 'all' : 'known';
  }

  private get any(): boolean {
    return this.partial || this.redundant.pending || this.view.flatNodes().length > 0;
  }

  get cut(): boolean {
    const unpacks = this.unpacked.some((op) => this.view.shapes.has(op));
    return this.refused || this.unopened.cut || this.hypotheses.cut || this.graph.state.refused || unpacks;
  }

  get spent(): boolean {
    return this.graph.state.meter.steps > this.deadline;
  }

  begin(last: boolean): void {
    const { meter, changes } = this.graph.state;
    const { steps, limit } = meter;
    this.limit = limit;
    if (changes > this.unpadded) this.deadline = Math.min(this.deadline, steps + limit * paddedShare);
    if (this.active && last && !this.padding) [this.padding, this.unpadded] = [true, changes];
    this.active = last && this.any;
    if (this.active) this.deadline = Math.min(this.deadline, steps + limit * share);
    this.started ||= this.active;
    if (this.started) this.closings.begin();
    if (this.changed) this.rounds++;
    this.changed = this.refused = this.unopened.cut = false;
  }

  /** One pattern can have more matches than there are steps, so a search ends at the deadline too. */
  bounded(search: () => void): void {
    const { meter } = this.graph.state;
    meter.limit = Math.min(this.limit, this.deadline);
    try {
      search();
    } finally {
      meter.limit = this.limit;
    }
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
