// Runs a plan in a table that has slots. A match calls them as the shape of its root does.
import type { Meter } from '../meter.js';
import type { History } from './history.js';
import type { Orbit } from './layouts.js';
import { valueAt, type Comparison, type Plan, type Source } from './plan.js';
import { Program, type Found } from './program.js';
import type { Invocation, Slots } from './slots.js';
import type { Snapshot } from './snapshot.js';
import { nobody, type Table } from './table.js';
import { empty, type Tuple } from './tuples.js';

const asItIs: readonly Tuple[] = [empty];

/** The plan must be rooted. */
export class SlottedProgram extends Program {
  /** Of each atom that is matched. */
  private readonly children: (readonly Orbit[])[];
  /** The layouts before each. */
  private readonly around: Tuple[];
  /** Of the node of each atom that is added. */
  private readonly args: Tuple[];

  constructor(
    plan: Plan,
    table: Table,
    snapshot: Snapshot,
    meter: Meter,
    private readonly slots: Slots,
  ) {
    super(plan, table, snapshot, meter);
    this.children = plan.atoms.map(() => []);
    [this.around, this.args] = [0, 1].map(() => [empty, ...plan.atoms.map(() => empty)]);
  }

  protected override leaderOf(source: Source): Invocation {
    const { atom, port } = source;
    if (atom >= this.plan.matched) return this.slots.leader(this.nodes[atom], this.args[atom]);
    const args = port === nobody ? this.snapshot.args[this.nodes[atom]] : this.argsAt(atom, port);
    return this.slots.leader(this.leaderThen(source), args);
  }

  override search(found: Found): boolean {
    return super.search(() => this.scan(this.plan.matched, true, found));
  }

  override union({ left, right }: Comparison, cause: number, history: History): boolean {
    const a = this.given(left);
    const b = this.given(right);
    if (!this.slots.agree(a, b)) return false;
    const args = this.plan.variables.map((source) => this.given(source).args);
    this.slots.union(a, b, history.record(cause, this.nodes, args));
    return true;
  }

  protected override equal(left: Source, right: Source): boolean {
    return this.slots.equal(this.leaderOf(left), this.leaderOf(right));
  }

  protected override reach(end: number, adding: boolean): boolean {
    const { slots, table, nodes, ops } = this;
    for (let i = this.built; i < end; i = ++this.built) {
      const sources = this.plan.atoms[i].children;
      const children: Invocation[] = [];
      for (let k = 0; k < sources.length; k++) children.push(this.leaderOf(sources[k]));
      let node = slots.lookup(ops[i], children);
      if (node === undefined) {
        if (!adding) return false;
        const ids = sources.map((source) => valueAt(table, source, nodes, 0));
        node = slots.insert(ops[i], children, ids);
      }
      nodes[i] = node.id;
      this.args[i] = node.args;
    }
    return true;
  }

  /** Goes on to atom `next`, if there is one, with each image of the node before that the match can tell apart. */
  protected override scan(next: number, isNew: boolean, found: Found): boolean {
    if (next === 0) return super.scan(next, isNew, found);
    const { layouts, tuples } = this.slots;
    const i = next - 1;
    const { within } = this.plan.atoms[i];
    const node = this.nodes[i];
    let layout = this.snapshot.shapes[node];
    let args = empty;
    let orders = asItIs;
    if (within !== undefined && layout !== empty) {
      const child = this.children[within.atom][within.port];
      layout = layouts.renamed.of(layout, tuples.inverse(this.snapshot.args[node]));
      args = layouts.argsOf(child);
      orders = layouts.ordersOf(this.around[i], child, layout);
    }
    for (let k = 0; k < orders.length; k++) {
      if (k > 0 && !this.meter.spend(1)) return true;
      const image = args === empty ? layout : layouts.renamed.of(layout, tuples.permuted.of(args, orders[k]));
      this.children[i] = tuples.items[image];
      if (!this.repeats(i)) continue;
      const isLast = next === this.plan.matched;
      if (!isLast) this.around[next] = tuples.appended.of(this.around[i], image);
      if (isLast ? found() : super.scan(next, isNew, found)) return true;
    }
    return this.meter.exhausted;
  }

  /** Whether each metavariable that the atom repeats has the arguments that it had. */
  private repeats(i: number): boolean {
    const { children, repeats } = this.plan.atoms[i];
    for (let k = 0; k < repeats.length; k++) {
      const { atom, port } = children[repeats[k]];
      if (this.argsAt(i, repeats[k]) !== this.argsAt(atom, port)) return false;
    }
    return true;
  }

  /** The least of their orbit. */
  private argsAt(atom: number, port: number): Tuple {
    const children = this.children[atom];
    return children.length === 0 ? empty : this.slots.layouts.argsOf(children[port]);
  }

  /** The member of the source's class that proofs speak of. */
  private given(source: Source): Invocation {
    const id = valueAt(this.table, source, this.nodes, 0);
    return { id, args: this.slots.argsOf(id, this.leaderOf(source).args) };
  }
}
