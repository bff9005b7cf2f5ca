// A graph as matching sees it, for one round.
import { zip, type Term } from '../terms/terms.js';
import { hasLaw, type ContainerPort, type Operator } from '../terms/theory.js';
import { caseAt, isNode, lookup } from './add.js';
import { classOf, leaderOf, type Case, type EClass } from './eclass.js';
import type { EGraph } from './graph.js';
import { contextOf, ordersOf, type Context } from './images.js';
import { permute, type Permutation } from './permutation.js';
import type { GraphView, Surrounded } from './query.js';
import { quotient } from './shape.js';

/** Matching tries this many images of one node or block under its symmetries. */
const maxVariants = 5_040;
// In a class with more cases than this, a child's users may be the quicker way to a node.
const fewCases = 32;

export class View implements GraphView {
  thorough = false;
  grouping: GraphView['grouping'] = 'none';
  /** The nodes that the graph had at the start of the round. */
  shapes = new Map<Operator, Term[]>();
  /** Whether a node with a redundant slot was met since the graph last changed between rounds. */
  redundancy = false;
  /** Whether an orbit was cut short since then, or a node was pruned. */
  cut = false;
  /** Many rules look into one class. What they see holds until the graph changes. */
  private readonly seen = new Map<Term, Map<string, Term[]>>();
  private readonly orders = new Map<Case, Map<string, Permutation[]>>();
  private readonly used = new Map<Term, Map<string, Case[]>>();
  /** The classes that are pruned in this round. */
  private readonly valued = new Set<EClass>();
  private changes = 0;
  private begun = 0;

  constructor(
    private readonly graph: EGraph,
    private readonly prune?: ReadonlySet<Operator>,
  ) {}

  begin(thorough: boolean): this {
    this.thorough = thorough;
    if (this.begun !== this.graph.state.changes) {
      this.forget();
      this.redundancy = this.cut = false;
    }
    this.begun = this.graph.state.changes;
    this.shapes = new Map();
    this.valued.clear();
    for (const eclass of this.prune?.size ? this.graph.state.classes : [])
      if (eclass.cases.some(({ shape }) => this.prune?.has(shape.op))) this.valued.add(eclass);
    for (const [shape, [stored]] of this.graph.state.shapes) {
      if (this.shows(stored) && this.shapes.get(shape.op)?.push(shape) === undefined)
        this.shapes.set(shape.op, [shape]);
    }
    return this;
  }

  /** Those of `shapes` whose operator is flat. */
  flatNodes(): [Operator, Term[]][] {
    return [...this.shapes].filter(([op]) => hasLaw(op.ports[0], 'A'));
  }

  nodes(invocation: Term, op: Operator, child?: Term, match?: Surrounded): readonly Term[] {
    const stored = this.stored(invocation, op, child, match);
    return this.grouping !== 'none' && this.isUnit(invocation, op) ? [...stored, this.empty(op)] : stored;
  }

  private stored(invocation: Term, op: Operator, child?: Term, match?: Surrounded): readonly Term[] {
    const eclass = classOf(invocation);
    const { cases, group } = eclass;
    if (cases.length <= fewCases && !cases.some(({ shape }) => shape.op === op)) return [];
    const context = group.trivial
      ? undefined
      : contextOf(this.graph.terms, invocation, match?.surroundings());
    if (child !== undefined && cases.length > fewCases && this.users(child, op).length < cases.length) {
      const within = ({ obligation }: Case): boolean => leaderOf(classOf(obligation.right)) === eclass;
      return this.variants(invocation, op, this.users(child, op).filter(within), context);
    }
    const key = context ? `${op.name} ${context.key}` : op.name;
    return this.remembered(this.seen, invocation, key, () => this.variants(invocation, op, cases, context));
  }

  roots(op: Operator | undefined, child?: Term): readonly Term[] {
    const { terms, state } = this.graph;
    if (op === undefined)
      return state.classes
        .filter(({ parent }) => parent === undefined)
        .map((eclass) => terms.invoke(eclass, eclass.slots));
    if (child)
      return this.users(child, op)
        .filter((stored) => this.shows(stored))
        .map(({ shape }) => shape);
    const shapes = this.shapes.get(op) ?? [];
    return this.grouping !== 'none' && this.unitOf(op) ? [...shapes, this.empty(op)] : shapes;
  }

  equal(a: Term, b: Term): boolean {
    const { graph } = this;
    if (a.eclass !== undefined && b.eclass !== undefined) return a.eclass === b.eclass && graph.equal(a, b);
    const isGroup = (term: Term): boolean =>
      term.kind === 'apply' && hasLaw(term.op.ports[0], 'A') && term.args[0].kind === 'list';
    if (this.grouping === 'none' || !(isGroup(a) || isGroup(b))) return graph.equal(a, b);
    // Groups are too many to add each one that is compared.
    const [first, second] = [a, b].map((term) =>
      isGroup(term) ? lookup(graph.state, term) : graph.add(term),
    );
    if (first && second) return graph.equal(first, second);
    return isGroup(a) && isGroup(b) && quotient(graph.terms, a) === quotient(graph.terms, b);
  }

  isUnit(item: Term, op: Operator): boolean {
    return item.eclass !== undefined && item.eclass === this.unitOf(op);
  }

  add(term: Term): Term {
    return this.graph.add(term);
  }

  spend(steps?: number): boolean {
    return this.graph.state.meter.spend(steps);
  }

  orbit<A>(start: A, neighbours: (item: A) => Iterable<A>, key: (item: A) => unknown): A[] {
    const found = new Map([[key(start), start]]);
    for (const item of found.values()) {
      for (const image of neighbours(item)) {
        const name = key(image);
        if (found.has(name)) continue;
        if (found.size === maxVariants) {
          this.cut = true;
          return [...found.values()];
        }
        found.set(name, image);
      }
    }
    return [...found.values()];
  }

  /** The class of the operator's unit, if the graph has it. */
  unitOf({ ports: [port] }: Operator): EClass | undefined {
    const { terms, state } = this.graph;
    const name = (port as Partial<ContainerPort> | undefined)?.unit;
    const stored =
      name === undefined ? undefined : state.shapes.get(terms.apply(terms.theory.operator(name), []));
    return stored && leaderOf(classOf(stored[0].obligation.right));
  }

  /** The graph stores it as the unit. */
  private empty(op: Operator): Term {
    const { terms } = this.graph;
    return terms.apply(op, [terms.list([])]);
  }

  private shows(stored: Case): boolean {
    const { op } = stored.shape;
    if (!isNode(stored)) return false;
    if (this.valued.size === 0 || op.ports.length === 0 || this.prune?.has(op)) return true;
    const pruned = this.valued.has(leaderOf(classOf(stored.obligation.right)));
    this.cut ||= pruned;
    return !pruned;
  }

  private forget(): void {
    for (const cache of [this.seen, this.orders, this.used]) cache.clear();
  }

  private remembered<K, A>(cache: Map<K, Map<string, A>>, owner: K, key: string, make: () => A): A {
    if (this.changes !== this.graph.state.changes) this.forget();
    this.changes = this.graph.state.changes;
    const known = cache.get(owner) ?? new Map<string, A>();
    if (!known.has(key)) cache.set(owner, known.set(key, make()));
    return known.get(key)!;
  }

  private users(child: Term, op: Operator): Case[] {
    return this.remembered(this.used, child, op.name, () => [
      ...new Set(classOf(child).users.filter(({ obligation, shape }) => obligation.live && shape.op === op)),
    ]);
  }

  private variants(invocation: Term, op: Operator, cases: readonly Case[], context?: Context): Term[] {
    const { terms, state } = this.graph;
    const { args } = invocation;
    return cases.flatMap((stored) => {
      if (stored.shape.op !== op || !this.shows(stored)) return [];
      if (stored.shape.free.length === 0) return [stored.shape];
      const node = terms.substitute(stored.shape, caseAt(state, invocation, stored).embedding);
      this.redundancy ||= node.free.length > args.length;
      if (context === undefined) return [node];
      return this.remembered(this.orders, stored, context.key, () =>
        ordersOf(terms, this, node, invocation, context),
      ).map((order, i) => (i === 0 ? node : terms.substitute(node, zip(args, permute(args, order)))));
    });
  }
}
