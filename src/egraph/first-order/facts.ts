// An e-class analysis of the table. Like that of the slotted graph, it is brought up to date when asked for.
import { mostChanges, type Lattice } from '../analysis.js';
import type { Meter } from '../meter.js';
import type { Table } from './table.js';

const unknown = Symbol();

export class TableFacts<Data> {
  private readonly data: (Data | typeof unknown)[] = [];
  private readonly events: number[];
  /** The nodes to make again. Those from `made` on have not been made at all. */
  private readonly pending = new Set<number>();
  private made = 0;
  /** Kept from the first call of `news` on. */
  private changed: number[] | undefined;
  private seen = -1;

  /** Without a `meter`, the lattice must have no endless chain. */
  constructor(
    private readonly table: Table,
    private readonly lattice: Lattice<Data, number>,
    private readonly meter?: Meter,
  ) {
    this.events = table.watch();
  }

  of(id: number): Data {
    if (this.seen !== this.table.changes) this.update();
    return this.data[this.table.find(id)] as Data;
  }

  /** The leaders whose data are new since the last call. */
  news(): number[] {
    const { table } = this;
    this.update();
    const leaders = this.changed?.map((id) => table.find(id));
    this.changed = [];
    return leaders ? [...new Set(leaders)] : this.data.flatMap((_, id) => (table.find(id) === id ? id : []));
  }

  private update(): void {
    const { table, data, events, pending, lattice } = this;
    while (data.length < table.size) data.push(unknown);
    let stale = false;
    for (const event of events) {
      if (event >= 0) {
        if (stale && event < this.made) pending.add(event);
        continue;
      }
      const own = data[~event];
      const leader = table.find(~event);
      // The absorbed class's users may have more to learn even if the leader has not.
      stale = own === unknown || (!this.learn(leader, own) && !lattice.equal(data[leader] as Data, own));
      data[~event] = unknown;
    }
    events.length = 0;
    for (; this.made < table.size; this.made++) this.make(this.made);
    if (pending.size > 0) this.settle();
    this.seen = table.changes;
  }

  private settle(): void {
    const { table, pending, meter } = this;
    const changes = new Map<number, number>();
    for (const node of pending) {
      const leader = table.find(node);
      const count = changes.get(leader) ?? 0;
      pending.delete(node);
      if (meter && count === mostChanges) meter.cut = true;
      else if (this.make(node)) changes.set(leader, count + 1);
    }
  }

  /** Says whether the node's class has learnt something. */
  private make(node: number): boolean {
    const { table, data } = this;
    if (table.stamp[node] === 0) return false;
    const start = table.start[node];
    const children = new Array<Data>(table.arities[table.op[node]]);
    for (let i = 0; i < children.length; i++) {
      const child = data[table.key[start + i]];
      if (child === unknown) return false;
      children[i] = child;
    }
    this.meter?.spend();
    return this.learn(table.find(node), this.lattice.make(node, children));
  }

  private learn(leader: number, value: Data): boolean {
    const { data, lattice, pending, made } = this;
    const known = data[leader];
    const merged = known === unknown ? value : lattice.merge(known, value);
    if (known !== unknown && lattice.equal(known, merged)) return false;
    data[leader] = merged;
    this.changed?.push(leader);
    this.table.usersBelow(leader, made + 1, pending);
    return true;
  }
}
