// Saturation by first-order rules, in a table that runs ahead of the slotted graph.
import { instantiate } from '../../terms/pattern.js';
import type { Proof } from '../../terms/proof.js';
import { bottomUp } from '../../terms/statement.js';
import { positionsIn, type Term } from '../../terms/terms.js';
import type { Operator } from '../../terms/theory.js';
import { classOf, type EClass } from '../eclass.js';
import type { Cost } from '../extract.js';
import { find } from '../find.js';
import type { EGraph } from '../graph.js';
import { apply, type Rewrite } from '../instances.js';
import type { Work } from '../rounds.js';
import { applicationSteps } from '../saturate.js';
import { View } from '../view.js';
import { cheapest, smallest, termOf, type Tree } from './cheapest.js';
import { TableFacts } from './facts.js';
import { History } from './history.js';
import { Layouts } from './layouts.js';
import { SlotNames } from './names.js';
import { isPlain, planOf, type Plan } from './plan.js';
import { Program } from './program.js';
import { Slots, type Invocation } from './slots.js';
import { SlottedProgram } from './slotted-program.js';
import { Snapshot } from './snapshot.js';
import { given, Table } from './table.js';

interface Compiled {
  readonly program: Program;
  readonly cause: number;
  /** What did not hold the rule back here must not do so in the slotted graph. */
  readonly unguarded: Rewrite;
}

/** Wider nodes seldom share a layout. No rule that the table runs makes a node wider than the one it matched. */
const mostSlots = 64;

export class FirstOrderGraph {
  readonly table = new Table();
  readonly history: History;
  /** Classes that the slotted graph had made, less the numbers that they took here. */
  readonly madeBefore: number;
  /** Whether a rule has called user code, which has not returned. The snapshot is then in use. */
  busy = false;
  /** Set once the slotted graph has taken over, which can happen in the middle of a round. */
  abandoned = false;
  private pruned = false;
  private examples: TableFacts<Tree> | undefined;
  private readonly view: View;
  private readonly slots: Slots;
  private readonly names: SlotNames;
  private readonly snapshot = new Snapshot();
  private readonly added = new Map<Term, Invocation>();
  private readonly slotNodes = new Map<string, number>();
  private readonly programs = new WeakMap<Rewrite, Compiled>();

  /** Whether each class of the graph has plain nodes alone, and no redundant slot. */
  static suits({ state }: EGraph): boolean {
    return (
      !state.refused &&
      state.classes.every(
        ({ cases, slots }) =>
          slots.length <= mostSlots &&
          cases.every(
            ({ shape, opaque }) => !opaque && shape.free.length === slots.length && isPlain(shape.op),
          ),
      )
    );
  }

  /** `abandon` must have the slotted graph take over. */
  constructor(
    private readonly slotted: EGraph,
    private readonly abandon: () => void,
  ) {
    const { terms, state } = slotted;
    this.view = new View(slotted);
    this.slots = new Slots(this.table, new Layouts(terms, state.meter, this.view));
    this.names = new SlotNames(terms);
    this.history = new History(slotted, this.slots, this.names, this.added);
    this.copy();
    this.madeBefore = state.classes.length - this.table.size;
  }

  /** Whether pruning hid a node from the latest round, or a node has had too many images. */
  get cut(): boolean {
    return this.pruned || this.view.cut;
  }

  get hasSlots(): boolean {
    return this.slots.any;
  }

  /** Adds the term, and returns its leader; or nothing, if it has a binder, a container or too many slots. */
  add(term: Term): number | undefined {
    const node = this.added.get(term) ?? this.insert(term);
    return node && this.table.find(node.id);
  }

  /** Both must have been added. */
  equal(left: Term, right: Term): boolean {
    return this.slots.equal(this.leaderOf(left), this.leaderOf(right));
  }

  /** Both sides must have been added. False, with nothing recorded, if a slot would be redundant. */
  union(left: Term, right: Term, proof: Proof): boolean {
    const { slots, history } = this;
    const [a, b] = [left, right].map((side) => this.added.get(side)!);
    if (!slots.agree(a, b)) return false;
    if (!this.equal(left, right))
      slots.union(a, b, history.record(history.numberOf({ left, right, proof }), []));
    return true;
  }

  /** A smallest term of a leader, by default on its own slots. */
  example(id: number, args = this.slots.itself(id).args): Term {
    this.examples ??= new TableFacts(this.table, smallest);
    return termOf(this.names, this.slots, this.examples.of(id), args);
  }

  /** The cheapest term that equals one that has been added, unless all cost `Infinity`. */
  cheapest(term: Term, cost: Cost): Term | undefined {
    const { id, args } = this.leaderOf(term);
    const tree = cheapest(this.table, id, cost);
    return tree && termOf(this.names, this.slots, tree, args);
  }

  /** Starts a round, as `Engine.begin` does. Each rule must have a plan, and a rooted one if there are slots. */
  begin(
    rules: readonly Rewrite[],
    prune: ReadonlySet<Operator>,
  ): (rule: number, allowed: number) => Work | undefined {
    const compiled = rules.map((rule) => this.compiled(rule));
    this.pruned = this.look(
      compiled.map(({ program }) => program),
      prune,
    );
    return (rule, allowed) => {
      const { program } = compiled[rule];
      let count = 0;
      if (allowed < Infinity) program.search(() => ++count > allowed);
      return count > allowed ? undefined : this.work(rules[rule], compiled[rule]);
    };
  }

  /** The values of each match at which the premises hold. Not while `busy`. */
  query(plan: Plan): Term[][] {
    const program = this.programOf(plan);
    const found: Term[][] = [];
    const seen = new Set<string>();
    this.look([program]);
    program.search(() => {
      if (program.test() !== 'ready') return false;
      const values = program.values((value) => value);
      // Two images of a node may give one match, but for the names of its slots.
      const key =
        this.hasSlots && `${values.map(({ id }) => id).join()};${this.slots.shapeOver(values).layout}`;
      if (!key || seen.size < seen.add(key).size)
        found.push(values.map(({ id, args }) => this.example(id, args)));
      return false;
    });
    return found;
  }

  private look(programs: readonly Program[], prune?: ReadonlySet<Operator>): boolean {
    const { table, snapshot } = this;
    const cut = snapshot.take(table, prune);
    if (this.hasSlots) snapshot.takeShapes(table, this.slots);
    if (programs.some(({ plan }) => plan.atoms.some(({ parentOf }) => parentOf)))
      snapshot.indexChildren(table);
    return cut;
  }

  private work(rule: Rewrite, { program, cause, unguarded }: Compiled): Work {
    const { table, history, slotted } = this;
    const { state } = slotted;
    const { when, compute } = rule;
    const { conclusion } = program.plan;
    const example = ({ id, args }: Invocation): Term => this.example(id, args);
    // User code may know better in a later round, so what it holds back or computes is tried again.
    const ask = (): 'ready' | 'waiting' => {
      const values = program.values(example);
      this.busy = true;
      try {
        if (when?.(values) === false) return 'waiting';
        compute?.(values);
        return compute ? 'waiting' : 'ready';
      } finally {
        this.busy = false;
      }
    };
    /** Has the slotted graph apply the match, and says whether that changed it. */
    const handOver = (form: Rewrite): boolean => {
      this.abandon();
      const values = program.values((value) => history.invocationOf(value));
      const before = state.changes;
      apply(slotted, form, values);
      return state.changes > before;
    };
    return (tally, stop) => {
      let waiting = false;
      const stopped = program.search(() => {
        const before = table.changes;
        let changed = false;
        tally.matched++;
        // The snapshot is still good, so the round has the same matches in either layer.
        if (this.abandoned) changed = handOver(rule);
        else {
          let outcome = program.test();
          if (outcome === 'ready' && (compute || (when && !program.knows(conclusion)))) outcome = ask();
          waiting ||= outcome === 'waiting';
          if (outcome === 'ready') {
            const done =
              !this.abandoned && (program.holds(conclusion) || program.union(conclusion, cause, history));
            if (!done) changed = handOver(unguarded);
          }
        }
        if (!changed && table.changes === before) return false;
        tally.applied++;
        state.meter.spend(applicationSteps);
        return stop();
      });
      // A premise may come to hold though no node of its match has changed.
      if (!stopped && !waiting) program.since = this.snapshot.epoch;
      return stopped && stop();
    };
  }

  private programOf(plan: Plan): Program {
    const { table, snapshot, slots } = this;
    const { terms, state } = this.slotted;
    for (const constant of plan.constants) this.add(instantiate(terms, constant, []));
    return this.hasSlots
      ? new SlottedProgram(plan, table, snapshot, state.meter, slots)
      : new Program(plan, table, snapshot, state.meter);
  }

  private compiled(rule: Rewrite): Compiled {
    const known = this.programs.get(rule);
    // The first slot may have come since.
    if (known && known.program instanceof SlottedProgram === this.hasSlots) return known;
    const plan = planOf(rule)!;
    const unguarded = { ...rule, unless: [], when: undefined };
    const cause = this.history.numberOf({ rule: unguarded, plan });
    const compiled = { program: this.programOf(plan), cause, unguarded };
    this.programs.set(rule, compiled);
    return compiled;
  }

  private leaderOf(term: Term): Invocation {
    const { id, args } = this.added.get(term)!;
    return this.slots.leader(id, args);
  }

  private insert(root: Term): Invocation | undefined {
    const { added, slots } = this;
    let plain = root.free.length <= mostSlots;
    const done = {
      has: (term: Term): boolean =>
        !(plain &&= term.kind === 'apply' || term.kind === 'slot') || added.has(term),
    };
    bottomUp(
      root,
      done,
      ({ args }) => args,
      (term) => {
        if (!plain) return;
        const children = term.args.map((arg) => added.get(arg)!);
        const node =
          term.kind === 'slot'
            ? { id: this.slotNode(term.type), args: slots.tuples.of([this.names.numberOf(term)]) }
            : this.node(term.op, children);
        added.set(term, node);
      },
    );
    return added.get(root);
  }

  private node(operator: Operator, children: readonly Invocation[]): Invocation {
    const { slots } = this;
    const op = this.table.numberOf(operator);
    const leaders = children.map(({ id, args }) => slots.leader(id, args));
    const ids = children.map(({ id }) => id);
    return slots.lookup(op, leaders) ?? slots.insert(op, leaders, ids);
  }

  private slotNode(type: string): number {
    const { slotNodes, slots } = this;
    if (!slotNodes.has(type)) {
      slotNodes.set(type, slots.insertSlot(this.table.numberOf(this.names.operatorOf(type))));
      // Warnings ask the slotted graph which types have a slot.
      this.history.invocationOf(slots.itself(slotNodes.get(type)!));
    }
    return slotNodes.get(type)!;
  }

  /** Takes in the classes and nodes of the slotted graph. */
  private copy(): void {
    const { slots, names, history } = this;
    const { tuples, groups } = slots.layouts;
    const { terms, state } = this.slotted;
    const classes = new Map<EClass, Invocation>();
    for (const eclass of state.classes.filter(({ parent }) => parent === undefined)) {
      const own = slots.fresh(groups.with(groups.trivial(eclass.slots.length), eclass.group.moves));
      const args = eclass.slots.map(({ type }, i) => names.slot(type, i));
      classes.set(eclass, own);
      history.invocations.set(own.id, terms.invoke(eclass, args));
    }
    for (const [{ cases }, own] of classes) {
      for (const { shape, obligation } of cases) {
        const position = positionsIn(shape.free.length > 0 ? find(state, obligation.right).term.args : []);
        const children = shape.args.map((arg) => ({
          id: classes.get(classOf(arg))!.id,
          args: tuples.of(arg.args.map(position)),
        }));
        const node =
          shape.kind === 'slot' ? slots.itself(this.slotNode(shape.type)) : this.node(shape.op, children);
        slots.union(own, node, given);
      }
    }
  }
}
