// The states of small instances, as the vocabulary sees them: reachable ones, and what matters of a bad one.
import { Random } from '../../../support/random.js';
import { not, type Bit } from '../../refute/circuit/circuit.js';
import { inference } from '../budgets.js';
import type { SmallInstances } from './instances.js';
import type { State } from './template.js';
import type { Traces, Values } from './traces.js';
import type { Vocabulary } from './vocabulary.js';

/** A state, as a place in a solution. */
export interface Sighting {
  readonly states: States;
  readonly traces: Traces;
  readonly values: Values;
  readonly time: number;
}

export class States {
  private readonly random = new Random('states');
  /** The tables of the pair's two states, each as one list. */
  private readonly before: readonly Bit[];
  private readonly after: readonly Bit[];
  /** For each bit of the basic predicates, that the step changes it. */
  private readonly changes: readonly Bit[];

  constructor(
    private readonly instances: SmallInstances,
    private readonly vocabulary: Vocabulary,
  ) {
    const { pair } = instances;
    [this.before, this.after] = [0, 1].map((time) => this.tables(pair, time).flat());
    this.changes = this.tables(pair, 0)
      .slice(0, vocabulary.basic)
      .flat()
      .map((bit, i) => pair.circuit.xor(bit, this.after[i]));
  }

  read({ traces, values, time }: Sighting): State {
    return this.tables(traces, time).map((table) => Uint8Array.from(table, (bit) => Number(values(bit))));
  }

  /** A run of random events, until it comes to rest or has nothing new to show. */
  *walk(): Generator<Sighting> {
    const { instances, random, vocabulary } = this;
    const { pair, system } = instances;
    const start = instances.run(1);
    const atoms = this.tables(start, 0).slice(0, vocabulary.sorts.length).flat();
    const wanted = [...atoms.filter(() => random.below(8) > 0), ...start.scattered()];
    const values = start.satisfy([start.initial], inference.run, wanted);
    if (typeof values === 'string') return;
    let here: Sighting | undefined = { states: this, traces: start, values, time: 0 };
    // Each run has its own odds, since an event that is always possible can crowd out the rest.
    const events = system.events.map((event) => ({
      bit: instances.firing(event),
      odds: 1 + random.below(4),
    }));
    const moves = pair.circuit.any([...this.changes]);
    const seen = new Set<string>();
    for (let stale = 0; here && stale < inference.walk.stale && seen.size < inference.walk.states;) {
      yield here;
      const flat: number[] = this.read(here).flatMap((table) => [...table]);
      stale = seen.size < seen.add(flat.join('')).size ? 0 : stale + 1;
      const pinned = this.before.map((bit, i) => (flat[i] ? bit : not(bit)));
      here = undefined;
      const drawn = events.map(({ bit, odds }) => ({ bit, turn: random.below(1024) / odds }));
      for (const { bit } of drawn.sort((a, b) => a.turn - b.turn)) {
        const choices = [...random.shuffled(pair.witnesses), ...pair.scattered()];
        const next = pair.satisfy([...pinned, moves, bit], inference.run, choices);
        if (typeof next === 'string') continue;
        here = { states: this, traces: pair, values: next, time: 1 };
        break;
      }
    }
  }

  /**
   * Which bits of the pair's first state, and which `others`, stay as they are in all counterexamples to induction like this one: with
   * the same event, the same changes, and the same reason why `broken` is false. A clause of these excludes them all.
   */
  relevant(values: Values, known: readonly Bit[], broken: Bit, others: readonly Bit[]): Values {
    const { instances, before, after, changes, random } = this;
    const { pair, system } = instances;
    const asIs = (bit: Bit): Bit => (values(bit) ? bit : not(bit));
    const alike = [
      ...known,
      system.events.map((event) => instances.firing(event)).find(values)!,
      ...pair.witnesses.map(asIs),
      ...pair.reasonsFor(not(broken), values),
      ...changes.map(asIs),
      ...changes.flatMap((change, i) => (values(change) || before[i] === after[i] ? [asIs(before[i])] : [])),
    ];
    const fixed = new Set([...before, ...others].map(asIs));
    for (let round = 0, size = Infinity; round < inference.variants && fixed.size < size; round++) {
      size = fixed.size;
      const other = pair.satisfy(alike, inference.run, random.shuffled([...fixed].map(not)));
      if (typeof other === 'string') break;
      for (const bit of fixed) if (!other(bit)) fixed.delete(bit);
    }
    return (bit) => fixed.has(asIs(bit));
  }

  private tables(traces: Traces, time: number): (readonly Bit[])[] {
    return this.vocabulary.predicates.map((one) => traces.table(one, time));
  }
}
