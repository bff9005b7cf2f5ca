// Runs a plan: nested loops over the rows of a snapshot, and then lookups in the table.
import type { Meter } from '../meter.js';
import type { History } from './history.js';
import { valueAt, type Comparison, type Plan, type Source } from './plan.js';
import type { Invocation } from './slots.js';
import { childFields, leaderField, nodeField, opField, stampField, type Snapshot } from './snapshot.js';
import { nobody, type Table } from './table.js';
import { empty } from './tuples.js';

/** Says whether to stop. */
export type Found = () => boolean;

/** For a table without slots. */
export class Program {
  /** The node of each atom, in the match at hand. */
  readonly nodes: Int32Array;
  /** Matches with no node stamped later than this have been applied. */
  since = 0;
  protected readonly ops: Int32Array;
  private readonly rows: Int32Array;
  private readonly keys: Int32Array;
  protected built = 0;

  constructor(
    readonly plan: Plan,
    protected readonly table: Table,
    protected readonly snapshot: Snapshot,
    protected readonly meter: Meter,
  ) {
    const { atoms } = plan;
    this.ops = Int32Array.from(atoms, ({ op }) => table.numberOf(op));
    this.nodes = new Int32Array(atoms.length);
    this.rows = new Int32Array(atoms.length);
    this.keys = new Int32Array(Math.max(0, ...atoms.map(({ children }) => children.length)));
  }

  /** Calls `found` at each new match, until that returns true or the steps run out. Says whether it was stopped. */
  search(found: Found): boolean {
    return this.plan.matched === 0 ? this.since === 0 && found() : this.scan(0, false, found);
  }

  /** Adds and compares the premises of the match at hand, in turn: `waiting` if one does not hold yet. */
  test(): 'ready' | 'waiting' | 'barred' {
    const { premises, unless, matched } = this.plan;
    this.built = matched;
    for (let i = 0; i < premises.length; i++) if (!this.holds(premises[i])) return 'waiting';
    for (let i = 0; i < unless.length; i++) if (this.holds(unless[i])) return 'barred';
    return 'ready';
  }

  /** For each metavariable, what `read` makes of its leader. */
  values<A>(read: (leader: Invocation) => A): A[] {
    return this.plan.variables.map((source) => read(this.leaderOf(source)));
  }

  protected leaderOf(source: Source): Invocation {
    return { id: this.leaderNow(source), args: empty };
  }

  /** Adds both sides. */
  holds({ left, right, end }: Comparison): boolean {
    this.reach(end, true);
    return this.equal(left, right);
  }

  /** Adds nothing. */
  knows({ left, right, end }: Comparison): boolean {
    return this.reach(end, false) && this.equal(left, right);
  }

  /** Joins two sides that `holds` has added, unless a slot would then be redundant. Says whether it did. */
  union({ left, right }: Comparison, cause: number, history: History): boolean {
    const { table, nodes } = this;
    const reason = history.record(cause, nodes);
    table.union(valueAt(table, left, nodes, 0), valueAt(table, right, nodes, 0), reason, empty);
    return true;
  }

  protected equal(left: Source, right: Source): boolean {
    return this.leaderNow(left) === this.leaderNow(right);
  }

  /** Finds the nodes of the atoms before `end`, and says whether all are there. */
  protected reach(end: number, adding: boolean): boolean {
    const { table, nodes, keys, ops } = this;
    for (let i = this.built; i < end; i = ++this.built) {
      const { children } = this.plan.atoms[i];
      for (let k = 0; k < children.length; k++) keys[k] = this.leaderNow(children[k]);
      nodes[i] = table.lookup(ops[i], keys, 0, empty);
      if (nodes[i] !== nobody) continue;
      if (!adding) return false;
      for (let k = 0; k < children.length; k++) keys[k] = valueAt(table, children[k], nodes, 0);
      nodes[i] = table.insert(ops[i], keys);
    }
    return true;
  }

  private leaderNow(source: Source): number {
    return this.table.find(
      source.atom < this.plan.matched ? this.leaderThen(source) : this.nodes[source.atom],
    );
  }

  /** In the snapshot. */
  protected leaderThen({ atom, port }: Source): number {
    return this.snapshot.rows[this.rows[atom] + (port === nobody ? leaderField : childFields + port)];
  }

  /** Tries each row that could be the atom's. */
  protected scan(i: number, isNew: boolean, found: Found): boolean {
    const { snapshot } = this;
    const { rows, width } = snapshot;
    const { within, parentOf } = this.plan.atoms[i];
    const op = this.ops[i];
    const leader = within ? this.leaderThen(within) : nobody;
    if (parentOf) {
      const { byChild, firstUse } = snapshot;
      const child = this.leaderThen(parentOf);
      for (let k = snapshot.seekUse(child, op); k < firstUse[child + 1]; k++) {
        const row = byChild[k];
        if (rows[row + opField] !== op) break;
        if ((k & 15) === 0 && !this.meter.spend()) return true;
        if ((!within || rows[row + leaderField] === leader) && this.enter(i, row, isNew, found)) return true;
      }
    } else if (within) {
      const end = snapshot.firstRow[leader + 1] * width;
      for (let row = snapshot.seek(leader, op); row < end && rows[row + opField] === op; row += width)
        if (this.enter(i, row, isNew, found)) return true;
    } else if (this.plan.atoms[i].op.name === '') {
      const { type } = this.plan.atoms[i].op;
      for (let row = 0; row < snapshot.end; row = snapshot.firstRow[rows[row + leaderField] + 1] * width)
        if (this.table.operators[rows[row + opField]].type === type && this.enter(i, row, isNew, found))
          return true;
    } else {
      const { byOperator, firstOf } = snapshot;
      for (let k = firstOf[op]; k < firstOf[op + 1]; k++)
        if (this.enter(i, byOperator[k], isNew, found)) return true;
    }
    return false;
  }

  private enter(i: number, row: number, wasNew: boolean, found: Found): boolean {
    const { rows } = this.snapshot;
    const { atoms, matched } = this.plan;
    const isNew = wasNew || rows[row + stampField] > this.since;
    if (i + 1 === matched && !isNew) return false;
    if (!this.meter.spend(1)) return true;
    const { children, repeats } = atoms[i];
    this.rows[i] = row;
    this.nodes[i] = rows[row + nodeField];
    for (let k = 0; k < repeats.length; k++)
      if (rows[row + childFields + repeats[k]] !== this.leaderThen(children[repeats[k]])) return false;
    return i + 1 === matched ? found() : this.scan(i + 1, isNew, found);
  }
}
