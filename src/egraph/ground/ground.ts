// Saturation of a graph without slots, in a table that runs ahead of the slotted graph.
import { instantiate } from '../../terms/pattern.js';
import type { Proof } from '../../terms/proof.js';
import { bottomUp } from '../../terms/statement.js';
import type { Term } from '../../terms/terms.js';
import type { Operator } from '../../terms/theory.js';
import { classOf, type EClass } from '../eclass.js';
import type { EGraph } from '../graph.js';
import type { Rewrite } from '../instances.js';
import type { Work } from '../rounds.js';
import { applicationSteps } from '../saturate.js';
import { smallest, termOf, type Tree } from './cheapest.js';
import { TableFacts } from './facts.js';
import { History } from './history.js';
import { isPlain, planOf, type Plan } from './plan.js';
import { Program, valueAt } from './program.js';
import { Snapshot } from './snapshot.js';
import { given, nobody, Table } from './table.js';

export class Ground {
  readonly table = new Table();
  readonly history: History;
  /** Classes that the slotted graph had made, less the numbers that they took here. */
  readonly madeBefore: number;
  /** Whether a rule has called user code, which has not returned. The snapshot is then in use. */
  busy = false;
  /** Set once the slotted graph has taken over, which user code can bring about in the middle of a round. */
  abandoned = false;
  /** Whether pruning hid a node from the latest round. */
  cut = false;
  private examples: TableFacts<Tree> | undefined;
  private readonly snapshot = new Snapshot();
  private readonly ids = new Map<Term, number>();
  private readonly programs = new WeakMap<Rewrite, { readonly program: Program; readonly cause: number }>();

  /** Whether each class of the graph has plain nodes alone. */
  static suits({ state }: EGraph): boolean {
    return state.classes.every(({ cases }) =>
      cases.every(({ shape, opaque }) => !opaque && shape.free.length === 0 && isPlain(shape.op)),
    );
  }

  constructor(private readonly slotted: EGraph) {
    const { table } = this;
    const { terms, state } = slotted;
    this.history = new History(slotted, table, this.ids);
    const leaders = state.classes.filter(({ parent }) => parent === undefined);
    const ids = new Map<EClass, number>(leaders.map((eclass) => [eclass, table.fresh()]));
    for (const [eclass, id] of ids) {
      this.history.invocations.set(id, terms.invoke(eclass, []));
      for (const { shape } of eclass.cases) {
        const children = shape.args.map((arg) => ids.get(classOf(arg))!);
        table.union(id, table.insert(table.numberOf(shape.op), children), given);
      }
    }
    this.madeBefore = state.classes.length - table.size;
  }

  /** Adds the term, and returns its leader; or nothing, if it has a slot, a binder or a container. */
  add(root: Term): number | undefined {
    const { table, ids } = this;
    const known = ids.get(root);
    if (known !== undefined) return table.find(known);
    let plain = true;
    const done = { has: (term: Term): boolean => !(plain &&= term.kind === 'apply') || ids.has(term) };
    bottomUp(
      root,
      done,
      ({ args }) => args,
      (term) => {
        if (!plain) return;
        const op = table.numberOf(term.op);
        const children = term.args.map((arg) => ids.get(arg)!);
        const node = table.lookup(
          op,
          Int32Array.from(children, (id) => table.find(id)),
          0,
        );
        ids.set(term, node === nobody ? table.insert(op, children) : node);
      },
    );
    return plain ? table.find(ids.get(root)!) : undefined;
  }

  /** Both sides must have been added. */
  union(left: Term, right: Term, proof: Proof): void {
    const { table, history } = this;
    const [a, b] = [left, right].map((side) => this.ids.get(side)!);
    if (table.find(a) !== table.find(b))
      table.union(a, b, history.record(history.numberOf({ left, right, proof }), []));
  }

  /** A smallest term of the class. */
  example(id: number): Term {
    this.examples ??= new TableFacts(this.table, smallest(this.table));
    return termOf(this.slotted.terms, this.examples.of(id));
  }

  /** Starts a round, as `Engine.begin` does. Each rule must have a plan. */
  begin(
    rules: readonly Rewrite[],
    prune: ReadonlySet<Operator>,
  ): (rule: number, allowed: number) => Work | undefined {
    const compiled = rules.map((rule) => this.programs.get(rule) ?? this.compile(rule));
    this.cut = this.look(
      compiled.map(({ program }) => program),
      prune,
    );
    return (rule, allowed) => {
      const { program, cause } = compiled[rule];
      let count = 0;
      if (allowed < Infinity) program.search(() => ++count > allowed);
      return count > allowed ? undefined : this.work(rules[rule], program, cause);
    };
  }

  /** The values of each match at which the premises hold. Not while `busy`. */
  query(plan: Plan): Term[][] {
    const program = this.programOf(plan);
    const found: Term[][] = [];
    this.look([program]);
    program.search(() => {
      if (program.test() === 'ready') found.push(program.values().map((id) => this.example(id)));
      return false;
    });
    return found;
  }

  private look(programs: readonly Program[], prune?: ReadonlySet<Operator>): boolean {
    const { table, snapshot } = this;
    const cut = snapshot.take(table, prune);
    if (programs.some(({ plan }) => plan.atoms.some(({ parentOf }) => parentOf)))
      snapshot.indexChildren(table);
    return cut;
  }

  private work({ when, compute }: Rewrite, program: Program, cause: number): Work {
    const { table, history } = this;
    const { meter } = this.slotted.state;
    const { nodes } = program;
    const { conclusion } = program.plan;
    // User code may know better in a later round, so what it holds back or computes is tried again.
    const ask = (): 'ready' | 'waiting' => {
      const values = program.values().map((id) => this.example(id));
      this.busy = true;
      try {
        if (when?.(values) === false || this.abandoned) return 'waiting';
        compute?.(values);
        return compute ? 'waiting' : 'ready';
      } finally {
        this.busy = false;
      }
    };
    return (tally, stop) => {
      if (this.abandoned) return false;
      let waiting = false;
      const stopped = program.search(() => {
        const before = table.changes;
        let outcome = program.test();
        if (outcome === 'ready' && (compute || (when && !program.knows(conclusion)))) outcome = ask();
        tally.matched++;
        waiting ||= outcome === 'waiting';
        if (outcome === 'ready' && !program.holds(conclusion)) {
          const reason = history.record(cause, nodes);
          table.union(
            valueAt(table, conclusion.left, nodes, 0),
            valueAt(table, conclusion.right, nodes, 0),
            reason,
          );
        }
        if (table.changes === before) return this.abandoned;
        tally.applied++;
        meter.spend(applicationSteps);
        return this.abandoned || stop();
      });
      // A premise may come to hold though no node of its match has changed.
      if (!stopped && !waiting) program.since = this.snapshot.epoch;
      return stopped && stop();
    };
  }

  private programOf(plan: Plan): Program {
    const { terms, state } = this.slotted;
    for (const constant of plan.constants) this.add(instantiate(terms, constant, []));
    return new Program(plan, this.table, this.snapshot, state.meter);
  }

  private compile(rule: Rewrite): { readonly program: Program; readonly cause: number } {
    const plan = planOf(rule)!;
    // What did not hold the rule back here must not do so when it is repeated.
    const cause = this.history.numberOf({ rule: { ...rule, unless: [], when: undefined }, plan });
    const compiled = { program: this.programOf(plan), cause };
    this.programs.set(rule, compiled);
    return compiled;
  }
}
