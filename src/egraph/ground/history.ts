// Why the table made each union, in a few integers. The slotted graph repeats those that are needed, and so gives the trace.
import type { Equation, Proof } from '../../terms/proof.js';
import { bottomUp } from '../../terms/statement.js';
import type { Term } from '../../terms/terms.js';
import type { EGraph } from '../graph.js';
import { apply, type Rewrite } from '../instances.js';
import type { Plan, Source } from './plan.js';
import { valueAt } from './program.js';
import { congruent, given, nobody, withRoom, type Table } from './table.js';

/** A rule, or an equation that came with its proof. */
export type Cause = { readonly rule: Rewrite; readonly plan: Plan } | (Equation & { readonly proof: Proof });

const replayed = -1;

export class History {
  /** What a number of the table stands for in the slotted graph. */
  readonly invocations = new Map<number, Term>();
  private readonly causes: Cause[] = [];
  /** An entry is the number of its cause, or `replayed`, and then the nodes of the match. */
  private log: Int32Array = new Int32Array(0);
  private logged = 0;

  /** `ids` has the node at which each added term was found. */
  constructor(
    private readonly slotted: EGraph,
    private readonly table: Table,
    private readonly ids: ReadonlyMap<Term, number>,
  ) {}

  numberOf(cause: Cause): number {
    return this.causes.push(cause) - 1;
  }

  /** Returns the reason for the table's union. */
  record(cause: number, nodes: ArrayLike<number>): number {
    const entry = this.logged;
    this.logged += 1 + nodes.length;
    const log = (this.log = withRoom(this.log, this.logged));
    log[entry] = cause;
    for (let i = 0; i < nodes.length; i++) log[entry + 1 + i] = nodes[i];
    return entry;
  }

  /** Has the slotted graph repeat the unions by which these two added terms are equal. */
  replayFor(left: Term, right: Term): void {
    const { table, ids, log } = this;
    const { towards, reason } = table;
    const pairs = [[ids.get(left)!, ids.get(right)!]];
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
          needChildren(ids.get(term)!, (port) => ids.get(term.args[port])!);
        },
      );
    const entries: number[] = [];
    const explained = new Set<number>();
    const needEdge = (node: number): void => {
      const entry = reason[node];
      if (entry === given || explained.has(node)) return;
      explained.add(node);
      if (entry === congruent)
        return needChildren(node, (port) => table.child[table.start[towards[node]] + port]);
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
    [left, right].forEach(needTerm);
    for (let pair = pairs.pop(); pair !== undefined; pair = pairs.pop()) {
      if (pair[0] === pair[1]) continue;
      const above = new Set<number>();
      for (let node = pair[0]; node !== nobody; node = towards[node]) above.add(node);
      let meeting = pair[1];
      for (; !above.has(meeting); meeting = towards[meeting]) needEdge(meeting);
      for (let node = pair[0]; node !== meeting; node = towards[node]) needEdge(node);
    }
    for (const entry of entries.sort((a, b) => a - b)) this.replay(entry);
  }

  /** Has the slotted graph catch up with everything. */
  replayAll(): void {
    const { reason, towards, stamp, size } = this.table;
    const entries = reason.slice(0, size).filter((entry, node) => entry >= 0 && towards[node] !== nobody);
    for (const entry of entries.sort()) if (this.log[entry] !== replayed) this.replay(entry);
    for (let node = 0; node < size; node++) if (stamp[node] !== 0) this.invocationOf(node);
  }

  private replay(entry: number): void {
    const { slotted, table, log } = this;
    const cause = this.causes[log[entry]];
    log[entry] = replayed;
    if ('proof' in cause) slotted.union(cause.left, cause.right, cause.proof);
    else {
      const values = cause.plan.variables.map((source) =>
        this.invocationOf(valueAt(table, source, log, entry + 1)),
      );
      apply(slotted, cause.rule, values);
    }
  }

  private invocationOf(root: number): Term {
    const { invocations, slotted, table } = this;
    bottomUp(
      root,
      invocations,
      (node) => table.childrenOf(node),
      (node) => {
        const args = table.childrenOf(node).map((child) => invocations.get(child)!);
        invocations.set(node, slotted.add(slotted.terms.apply(table.operators[table.op[node]], args)));
      },
    );
    return invocations.get(root)!;
  }
}
