// Why the table made each union, in a few integers. The slotted graph repeats those that are needed, and so gives the trace.
import type { Equation, Proof } from '../../terms/proof.js';
import { bottomUp } from '../../terms/statement.js';
import type { Term } from '../../terms/terms.js';
import type { EGraph } from '../graph.js';
import { apply, type Rewrite } from '../instances.js';
import { isSlot, type SlotNames } from './names.js';
import { valueAt, type Plan, type Source } from './plan.js';
import type { Growth, Invocation, Slots } from './slots.js';
import { congruent, given, nobody, withRoom, type Table } from './table.js';
import { empty, type Tuple } from './tuples.js';

/** A rule, or an equation that came with its proof. */
export type Cause = { readonly rule: Rewrite; readonly plan: Plan } | (Equation & { readonly proof: Proof });

const replayed = -1;

export class History {
  /** What a number of the table stands for in the slotted graph, on its own slots. */
  readonly invocations = new Map<number, Term>();
  private readonly causes: Cause[] = [];
  /** An entry is the number of its cause, or `replayed`, and then the nodes of the match. */
  private log: Int32Array = new Int32Array(0);
  private logged = 0;
  /** By entry, if there are slots: the arguments of each value of the match. */
  private readonly args = new Map<number, readonly Tuple[]>();
  private readonly table: Table;

  /** `added` has the node at which each added term was found. */
  constructor(
    private readonly slotted: EGraph,
    private readonly slots: Slots,
    private readonly names: SlotNames,
    private readonly added: ReadonlyMap<Term, Invocation>,
  ) {
    this.table = slots.table;
  }

  numberOf(cause: Cause): number {
    return this.causes.push(cause) - 1;
  }

  /** Returns the reason for the table's union. */
  record(cause: number, nodes: ArrayLike<number>, args?: readonly Tuple[]): number {
    const entry = this.logged;
    if (args) this.args.set(entry, args);
    this.logged += 1 + nodes.length;
    const log = (this.log = withRoom(this.log, this.logged));
    log[entry] = cause;
    for (let i = 0; i < nodes.length; i++) log[entry + 1 + i] = nodes[i];
    return entry;
  }

  /** Has the slotted graph repeat the unions by which these two added terms are equal. */
  replayFor(left: Term, right: Term): void {
    const { slotted, table, log } = this;
    const idOf = (term: Term): number => this.added.get(term)!.id;
    const { towards, reason } = table;
    const pairs = [[idOf(left), idOf(right)]];
    const needChildren = (node: number, other: (port: number) => number): void =>
      table.childrenOf(node).forEach((child, port) => pairs.push([child, other(port)]));
    const found = new Set<Term>();
    // A term was found as a node whose children only equal its own.
    const needTerm = (root: Term): void =>
      bottomUp(
        root,
        found,
        ({ args }) => args,
        (term) => {
          found.add(term);
          needChildren(idOf(term), (port) => idOf(term.args[port]));
        },
      );
    const entries: number[] = [];
    const explained = new Set<number>();
    const needUnion = (first: number, second: number, entry: number): void => {
      if (entry === given) return;
      if (entry === congruent) return needChildren(first, (port) => table.child[table.start[second] + port]);
      if (log[entry] === replayed) return;
      entries.push(entry);
      const cause = this.causes[log[entry]];
      if ('proof' in cause) return [cause.left, cause.right].forEach(needTerm);
      const value = (source: Source): number => valueAt(table, source, log, entry + 1);
      const { atoms, joins, premises } = cause.plan;
      atoms.forEach(({ children }, atom) => {
        // An atom that stands for any class asks nothing of its node's children.
        if (children.length > 0) needChildren(log[entry + 1 + atom], (port) => value(children[port]));
      });
      for (const premise of [...joins, ...premises]) pairs.push([value(premise.left), value(premise.right)]);
    };
    const needEdge = (node: number): void => {
      if (explained.size < explained.add(node).size) needUnion(node, towards[node], reason[node]);
    };
    // Which symmetries of a class a step used is not recorded, so it may need them all.
    const growths = this.growthsByClass();
    const symmetric = new Set<number>();
    const needSymmetries = (id: number): void => {
      const leader = table.find(id);
      if (!growths.has(leader) || symmetric.has(id)) return;
      symmetric.add(id);
      pairs.push([id, leader]);
      if (id !== leader) return needSymmetries(leader);
      for (const growth of growths.get(leader)!) {
        pairs.push([id, growth.first], [id, growth.second]);
        needUnion(growth.first, growth.second, growth.reason);
      }
    };
    [left, right].forEach(needTerm);
    for (let pair = pairs.pop(); pair !== undefined; pair = pairs.pop()) {
      needSymmetries(pair[0]);
      if (pair[0] === pair[1]) continue;
      const above = new Set<number>();
      for (let node = pair[0]; node !== nobody; node = towards[node]) above.add(node);
      let meeting = pair[1];
      for (; !above.has(meeting); meeting = towards[meeting]) needEdge(meeting);
      for (let node = pair[0]; node !== meeting; node = towards[node]) needEdge(node);
    }
    for (const entry of entries.sort((a, b) => a - b)) {
      if (symmetric.size > 0 && slotted.equal(left, right)) return;
      this.replay(entry);
    }
  }

  /** Has the slotted graph catch up with everything. */
  replayAll(): void {
    const { reason, towards, stamp, size } = this.table;
    const edges = reason.slice(0, size).filter((_, node) => towards[node] !== nobody);
    const entries = Int32Array.from([...edges, ...this.slots.growths.map((growth) => growth.reason)]);
    for (const entry of entries.sort()) if (entry >= 0 && this.log[entry] !== replayed) this.replay(entry);
    for (let node = 0; node < size; node++) if (stamp[node] !== 0) this.build(node);
  }

  /** The same in the slotted graph. */
  invocationOf({ id, args }: Invocation): Term {
    this.build(id);
    return this.names.renamed(this.invocations.get(id)!, this.slots.tuples.items[args]);
  }

  private growthsByClass(): Map<number, Growth[]> {
    const byClass = new Map<number, Growth[]>();
    for (const growth of this.slots.growths) {
      const leader = this.table.find(growth.first);
      if (byClass.get(leader)?.push(growth) === undefined) byClass.set(leader, [growth]);
    }
    return byClass;
  }

  private replay(entry: number): void {
    const { slotted, table, log } = this;
    const cause = this.causes[log[entry]];
    log[entry] = replayed;
    if ('proof' in cause) slotted.union(cause.left, cause.right, cause.proof);
    else {
      const values = cause.plan.variables.map((source, i) =>
        this.invocationOf({
          id: valueAt(table, source, log, entry + 1),
          args: this.args.get(entry)?.[i] ?? empty,
        }),
      );
      apply(slotted, cause.rule, values);
    }
  }

  private build(root: number): void {
    const { invocations, slotted, table, slots, names } = this;
    if (invocations.has(root)) return;
    bottomUp(
      root,
      invocations,
      (node) => table.childrenOf(node),
      (node) => {
        const op = table.operators[table.op[node]];
        const args = slots.childrenOf(slots.itself(node)).map((child) => this.invocationOf(child));
        invocations.set(
          node,
          slotted.add(isSlot(op) ? names.slot(op.type, 0) : slotted.terms.apply(op, args)),
        );
      },
    );
  }
}
