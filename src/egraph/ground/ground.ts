// What saturation has found in a graph without slots, ahead of the slotted graph. A union is recorded as a few integers.
// The slotted graph repeats those that a claim rests on, and so gives the trace.
import { each, unwind, type Recursion } from '../../terms/recursion.js';
import type { Rewritten } from '../../terms/proof.js';
import { bottomUp } from '../../terms/statement.js';
import type { Term } from '../../terms/terms.js';
import type { Operator } from '../../terms/theory.js';
import { classOf, type EClass } from '../eclass.js';
import type { Cost } from '../extract.js';
import type { EGraph } from '../graph.js';
import { apply, type Rewrite } from '../instances.js';
import type { Work } from '../rounds.js';
import { applicationSteps } from '../saturate.js';
import { isPlain, Program } from './program.js';
import { Snapshot } from './snapshot.js';
import { congruent, given, nobody, Table, withRoom } from './table.js';

/** An equation that came with its proof. */
interface Proved extends Rewritten {
  readonly from: Term;
}

/** An entry of the log is the number of its cause, or `replayed`, and then the nodes of the match if that is a rule. */
const replayed = -1;

interface Choice {
  readonly op: Operator;
  readonly cost: number;
  readonly size: number;
  readonly children: readonly Choice[];
  term?: Term;
}

export class Ground {
  readonly table = new Table();
  /** Classes that the slotted graph had made, less the numbers that they took here. */
  readonly madeBefore: number;
  private readonly snapshot = new Snapshot();
  private readonly operators: Operator[] = [];
  private readonly numbers = new Map<Operator, number>();
  private readonly ids = new Map<Term, number>();
  /** In the slotted graph. */
  private readonly invocations = new Map<number, Term>();
  private readonly programs = new Map<Rewrite, number>();
  private readonly causes: (Program | Proved)[] = [];
  private log: Int32Array = new Int32Array(0);
  private logged = 0;

  /** Whether each class of the graph has plain nodes alone. */
  static suits({ state }: EGraph): boolean {
    return state.classes.every(({ cases }) =>
      cases.every(({ shape, opaque }) => !opaque && shape.free.length === 0 && isPlain(shape.op)),
    );
  }

  constructor(private readonly slotted: EGraph) {
    const { table } = this;
    const { terms, state } = slotted;
    const leaders = state.classes.filter(({ parent }) => parent === undefined);
    const ids = new Map<EClass, number>(leaders.map((eclass) => [eclass, table.fresh()]));
    for (const [eclass, id] of ids) {
      this.invocations.set(id, terms.invoke(eclass, []));
      for (const { shape } of eclass.cases) {
        const children = shape.args.map((arg) => ids.get(classOf(arg))!);
        table.union(id, table.insert(this.numberOf(shape.op), children), given);
      }
    }
    this.madeBefore = state.classes.length - table.size;
  }

  /** Adds the term, and returns its leader; or nothing, if it has a slot, a binder or a container. */
  add(root: Term): number | undefined {
    const { table, ids } = this;
    if (!ids.has(root)) {
      let plain = true;
      const done = { has: (term: Term): boolean => !(plain &&= term.kind === 'apply') || ids.has(term) };
      bottomUp(
        root,
        done,
        ({ args }) => args,
        (term) => {
          if (!plain) return;
          const op = this.numberOf(term.op);
          const children = term.args.map((arg) => ids.get(arg)!);
          const known = table.lookup(
            op,
            Int32Array.from(children, (id) => table.find(id)),
            0,
          );
          ids.set(term, known === nobody ? table.insert(op, children) : known);
        },
      );
      if (!plain) return undefined;
    }
    return table.find(ids.get(root)!);
  }

  /** Both sides must have been added. */
  union(equation: Proved): void {
    const [left, right] = [equation.from, equation.term].map((side) => this.ids.get(side)!);
    if (this.table.find(left) !== this.table.find(right))
      this.table.union(left, right, this.record(this.causes.push(equation) - 1, []));
  }

  /** Visits each node that has one of these operators, with its leader and those of its children. */
  visit(
    operators: ReadonlySet<Operator>,
    visitor: (op: Operator, leader: number, children: number[]) => void,
  ): void {
    const { table } = this;
    const wanted = this.operators.map((op) => operators.has(op));
    for (let node = 0; node < table.size; node++) {
      if (table.stamp[node] === 0 || !wanted[table.op[node]]) continue;
      visitor(
        this.operators[table.op[node]],
        table.find(node),
        this.childrenOf(node).map((id) => table.find(id)),
      );
    }
  }

  /** Starts a round, as `Engine.begin` does. */
  begin(rules: readonly Rewrite[]): (rule: number, allowed: number) => Work | undefined {
    const { table, snapshot } = this;
    const { meter } = this.slotted.state;
    for (const rule of rules) {
      if (this.programs.has(rule)) continue;
      const program = new Program(rule, table, snapshot, meter, (op) => this.numberOf(op));
      this.programs.set(rule, this.causes.push(program) - 1);
    }
    snapshot.take(table);
    return (rule, allowed) => {
      const cause = this.programs.get(rules[rule])!;
      const program = this.causes[cause] as Program;
      let count = 0;
      if (allowed < Infinity && program.search(() => ++count > allowed) && count > allowed) return undefined;
      return (tally, stop) => {
        const stopped = program.search(() => {
          tally.matched++;
          const before = table.changes;
          const left = program.nodes[0];
          const right = program.build();
          if (table.find(left) !== table.find(right))
            table.union(left, right, this.record(cause, program.nodes));
          if (table.changes === before) return false;
          tally.applied++;
          meter.spend(applicationSteps);
          return stop();
        });
        if (!stopped) program.since = snapshot.epoch;
        return stopped && stop();
      };
    };
  }

  /** The cheapest term of a class, as `extract` would choose it. */
  cheapest(leader: number, costOf: Cost): Term | undefined {
    const { table, operators } = this;
    const best = new Map<number, Choice>();
    for (let pass = 0, improved = true; improved && pass <= table.classes; pass++) {
      improved = false;
      this.visit(new Set(operators), (op, owner, ids) => {
        const children = ids.map((id) => best.get(id));
        if (!children.every((child) => child !== undefined)) return;
        const cost = costOf(
          op.name,
          children.map((child) => child.cost),
        );
        const size = children.reduce((sum, child) => sum + child.size, 1);
        const { cost: least = Infinity, size: smallest = -1 } = best.get(owner) ?? {};
        if (!(cost < least || (cost === least && size < smallest))) return;
        best.set(owner, { op, cost, size, children });
        improved = true;
      });
    }
    const { terms } = this.slotted;
    function* build(choice: Choice): Recursion<Term> {
      return (choice.term ??= terms.apply(choice.op, yield* each(choice.children, build)));
    }
    return best.has(leader) ? unwind(build(best.get(leader)!)) : undefined;
  }

  /** Has the slotted graph repeat the unions by which these two added terms are equal. */
  replayFor(left: Term, right: Term): void {
    const { towards, reason } = this.table;
    const pairs = [[this.ids.get(left)!, this.ids.get(right)!]];
    const found = new Set<Term>();
    // A term was found as a node whose children only equal its own.
    const needTerm = (root: Term): void =>
      bottomUp(
        root,
        found,
        ({ args }) => args,
        (term) => {
          found.add(term);
          this.childrenOf(this.ids.get(term)!).forEach((child, i) =>
            pairs.push([child, this.ids.get(term.args[i])!]),
          );
        },
      );
    const entries: number[] = [];
    const explained = new Set<number>();
    const needEdge = (node: number): void => {
      const entry = reason[node];
      if (entry === given || explained.has(node)) return;
      explained.add(node);
      if (entry === congruent) {
        const others = this.childrenOf(towards[node]);
        return this.childrenOf(node).forEach((child, i) => pairs.push([child, others[i]]));
      }
      if (this.log[entry] === replayed) return;
      entries.push(entry);
      const cause = this.causes[this.log[entry]];
      if (!(cause instanceof Program)) return [cause.from, cause.term].forEach(needTerm);
      cause.atoms.forEach(({ children }, atom) =>
        this.childrenOf(this.log[entry + 1 + atom]).forEach((child, i) =>
          pairs.push([child, cause.valueAt(children[i], this.log, entry + 1)]),
        ),
      );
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
    const cause = this.causes[this.log[entry]];
    this.log[entry] = replayed;
    if (cause instanceof Program) {
      const values = cause.variables.map((source) =>
        this.invocationOf(cause.valueAt(source, this.log, entry + 1)),
      );
      apply(this.slotted, cause.rule, values);
    } else this.slotted.union(cause.from, cause.term, cause.proof);
  }

  private invocationOf(root: number): Term {
    const { invocations, slotted } = this;
    bottomUp(
      root,
      invocations,
      (node) => this.childrenOf(node),
      (node) => {
        const args = this.childrenOf(node).map((child) => invocations.get(child)!);
        invocations.set(node, slotted.add(slotted.terms.apply(this.operators[this.table.op[node]], args)));
      },
    );
    return invocations.get(root)!;
  }

  private childrenOf(node: number): number[] {
    const { op, start, child, arities } = this.table;
    const children: number[] = [];
    for (let i = 0; i < arities[op[node]]; i++) children.push(child[start[node] + i]);
    return children;
  }

  private record(cause: number, nodes: ArrayLike<number>): number {
    const entry = this.logged;
    this.logged += 1 + nodes.length;
    const log = (this.log = withRoom(this.log, this.logged));
    log[entry] = cause;
    for (let i = 0; i < nodes.length; i++) log[entry + 1 + i] = nodes[i];
    return entry;
  }

  private numberOf(op: Operator): number {
    if (!this.numbers.has(op)) {
      this.numbers.set(op, this.operators.push(op) - 1);
      this.table.arities.push(op.ports.length);
    }
    return this.numbers.get(op)!;
  }
}
