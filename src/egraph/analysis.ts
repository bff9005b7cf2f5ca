// E-class analyses: a value for each class, the join of what its nodes give. It is brought up to date when asked for.
import { childrenOf, type Term } from '../terms/terms.js';
import { classOf, leaderOf, type EClass } from './eclass.js';
import type { State } from './state.js';

export interface Lattice<Data, Node = Term> {
  /** `node` is a slot, or an operator whose terms have the data `children`. */
  make(node: Node, children: readonly Data[]): Data;
  merge(known: Data, other: Data): Data;
  equal(a: Data, b: Data): boolean;
}

// Around a cycle of classes, data such as intervals can tighten for ever.
export const mostChanges = 100;

export class Facts<Data> {
  private readonly data = new Map<EClass, Data>();
  private readonly changed = new Set<EClass>();
  /** The shapes to make again, with their classes. */
  private readonly pending = new Map<Term, EClass>();
  /** How far the graph's lists of classes have been read. */
  private made = 0;
  private absorbed = 0;

  constructor(
    private readonly state: State,
    private readonly lattice: Lattice<Data>,
  ) {}

  of(invocation: Term): Data {
    this.update();
    return this.data.get(leaderOf(classOf(invocation))) as Data;
  }

  /** The leaders whose data are new since the last call. */
  news(): EClass[] {
    this.update();
    const leaders = [...new Set([...this.changed].map(leaderOf))];
    this.changed.clear();
    return leaders;
  }

  private update(): void {
    const { state, data, pending, lattice } = this;
    for (; this.made < state.classes.length; this.made++) {
      const eclass = state.classes[this.made];
      if (eclass.body.kind !== 'invoke') pending.set(eclass.body, eclass);
    }
    for (; this.absorbed < state.absorbed.length; this.absorbed++) {
      const child = state.absorbed[this.absorbed];
      if (!data.has(child)) continue;
      const [own, leader] = [data.get(child) as Data, leaderOf(child)];
      data.delete(child);
      // The child's users are the leader's now, and may have more to learn even if the leader has not.
      if (!this.learn(leader, own) && !lattice.equal(data.get(leader) as Data, own)) this.wake(leader);
    }
    const changes = new Map<EClass, number>();
    for (const [shape, eclass] of pending) {
      const leader = leaderOf(eclass);
      const count = changes.get(leader) ?? 0;
      const made = count < mostChanges ? this.make(shape) : [];
      pending.delete(shape);
      state.meter.spend();
      state.meter.cut ||= count === mostChanges;
      if (made.length > 0 && this.learn(leader, made[0])) changes.set(leader, count + 1);
    }
  }

  /** Empty while some child has no data. */
  private make(term: Term): Data[] {
    if (term.kind === 'invoke') {
      const leader = leaderOf(classOf(term));
      return this.data.has(leader) ? [this.data.get(leader) as Data] : [];
    }
    const children = childrenOf(term);
    const known = children.flatMap((child) => this.make(child));
    return known.length === children.length ? [this.lattice.make(term, known)] : [];
  }

  private learn(leader: EClass, value: Data): boolean {
    const { data, lattice } = this;
    const known = data.get(leader) as Data;
    const merged = data.has(leader) ? lattice.merge(known, value) : value;
    if (data.has(leader) && lattice.equal(known, merged)) return false;
    data.set(leader, merged);
    this.changed.add(leader);
    this.wake(leader);
    return true;
  }

  private wake({ users }: EClass): void {
    for (const { shape, obligation } of users)
      if (obligation.live) this.pending.set(shape, classOf(obligation.right));
  }
}
