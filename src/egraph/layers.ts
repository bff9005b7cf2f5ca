// A slotted graph, and a table that runs ahead of it for as long as all is first-order and no slot is redundant.
import type { Proof } from '../terms/proof.js';
import { without, type Term } from '../terms/terms.js';
import type { Operator } from '../terms/theory.js';
import { isNode, leavesOf } from './add.js';
import { extract, extractShared, type Cost, type Extracted } from './extract.js';
import { FirstOrderGraph } from './first-order/graph.js';
import { planOf } from './first-order/plan.js';
import type { Visitor } from './first-order/table.js';
import type { EGraph } from './graph.js';
import { Hypotheses } from './hypotheses.js';
import { nameOf, type Rewrite } from './instances.js';
import type { Engine } from './rounds.js';
import { slottedEngine } from './saturate.js';

export class Layers {
  /** The table, while there is one. Only this class sets it. */
  ahead: FirstOrderGraph | undefined;
  /** False keeps every run in the slotted graph, which tests compare with. */
  tabled = true;
  /** Keeps the count of changes steady as the table comes and goes. */
  private carried = 0;
  /** Where the graph's equations may have come from: `union`, and the rules of each run. */
  private told = false;
  private readonly ran = new Set<string>();

  /** Those that saturation applies at all terms. */
  readonly hypotheses: Hypotheses;

  /** `slotted` may lack what the table has found. */
  constructor(readonly slotted: EGraph) {
    this.hypotheses = new Hypotheses(slotted.terms);
  }

  /** The slotted graph, once it knows everything. */
  get settled(): EGraph {
    this.settle();
    return this.slotted;
  }

  get size(): { readonly classes: number; readonly nodes: number } {
    if (this.ahead) return { classes: this.ahead.table.classes, nodes: this.ahead.table.nodes };
    const leaders = this.slotted.state.classes.filter(({ parent }) => parent === undefined);
    return { classes: leaders.length, nodes: leaders.reduce((sum, { cases }) => sum + cases.length, 0) };
  }

  add(term: Term): void {
    if (this.ahead?.add(term) === undefined) this.settled.add(term);
  }

  equal(left: Term, right: Term): boolean {
    return (this.holding(left, right) ?? this.settled).equal(left, right);
  }

  union(left: Term, right: Term, proof: Proof, needs: readonly Term[] = []): boolean {
    this.told = true;
    const ahead = without(needs, left.free).length === 0 ? this.holding(left, right) : undefined;
    return ahead?.union(left, right, proof) || this.settled.union(left, right, proof, needs);
  }

  /** The slotted graph, once it knows enough to prove the two equal, if they are. */
  knowing(left: Term, right: Term): EGraph {
    if (this.equal(left, right)) this.ahead?.history.replayFor(left, right);
    return this.slotted;
  }

  /** The cheapest term that is known to equal this one, unless all cost `Infinity`. `shared` is a term's cost with sharing. */
  cheapest(term: Term, cost: Cost, shared?: (term: Term) => number): Omit<Extracted, 'proof'> | undefined {
    const ahead = shared ? undefined : this.holding(term, term);
    if (ahead) {
      const best = ahead.cheapest(term, cost);
      return best && { term: best, optimal: true };
    }
    const best = shared ? extractShared(this.settled, term, cost, shared) : extract(this.settled, term, cost);
    // Adding the term again might flatten it into a node that the graph has not met, so its proof goes with it.
    return best && this.slotted.union(term, best.term, best.proof) ? best : undefined;
  }

  /** Visits each node that has one of these operators, with numbers for its class and those of its children. */
  visit(operators: ReadonlySet<Operator>, visitor: Visitor): void {
    if (this.ahead) return this.ahead.table.visit(operators, visitor);
    for (const { id, cases } of this.slotted.state.classes) {
      for (const stored of cases) {
        const { shape } = stored;
        if (operators.has(shape.op) && isNode(stored))
          visitor(
            shape.op,
            id,
            leavesOf(shape).map((leaf) => leaf.eclass!.id),
          );
      }
    }
  }

  /** Each round runs in the table, if the rules and the graph allow. */
  engine(rules: readonly Rewrite[], prune: ReadonlySet<Operator>): Engine {
    for (const rule of rules) this.ran.add(nameOf(rule));
    const assumes = (): boolean => this.told || this.ran.size > rules.length;
    const { hypotheses } = this;
    const start = (): Engine =>
      slottedEngine(this.slotted, rules, { exhaustive: true, prune, assumes, hypotheses });
    let [inner, known] = [start(), hypotheses.rules.length];
    const plans = rules.map(planOf);
    let plain = this.tabled && plans.every(Boolean) && !this.ahead?.busy;
    const rooted = plans.every((plan) => plan?.rooted);
    const hasSlots = (): boolean =>
      this.ahead?.hasSlots ?? this.slotted.state.classes.some(({ slots }) => slots.length > 0);
    /** The table that this round began in. */
    let current: FirstOrderGraph | undefined;
    const enter = (): void => {
      // Only the slotted graph applies hypotheses at other terms, and joins matches that have slots.
      plain &&= hypotheses.rules.length === 0 && !hypotheses.cut && (rooted || !hasSlots());
      if (plain && !this.ahead && FirstOrderGraph.suits(this.slotted))
        this.shift(new FirstOrderGraph(this.slotted, () => this.settle()));
    };
    enter();
    return {
      ...inner,
      counts: () => {
        const { changes, ahead } = this;
        return ahead
          ? { changes, made: ahead.madeBefore + ahead.table.size, nodes: ahead.table.nodes }
          : { ...inner.counts(), changes };
      },
      begin: (depth) => {
        // User code may have assumed more.
        if (known < hypotheses.rules.length) [inner, known] = [start(), hypotheses.rules.length];
        // What has needed the slotted graph once is likely to do so in each round.
        plain &&= !current?.abandoned;
        enter();
        current = plain ? this.ahead : undefined;
        if (current === undefined) {
          this.settle();
          return inner.begin(depth);
        }
        const search = current.begin(rules, prune);
        return (rule, allowed) => (rule < rules.length ? search(rule, allowed) : () => false);
      },
      spent: () => inner.spent(),
      doubt: () => {
        if (known < hypotheses.rules.length) return 'deeper';
        if (current === undefined) return inner.doubt();
        return current.abandoned ? 'deeper' : current.cut ? 'cut' : undefined;
      },
    };
  }

  get changes(): number {
    return this.carried + (this.ahead?.table ?? this.slotted.state).changes;
  }

  /** The table, if there is one and it can add both. */
  private holding(left: Term, right: Term): FirstOrderGraph | undefined {
    const { ahead } = this;
    return ahead?.add(left) === undefined || ahead.add(right) === undefined ? undefined : ahead;
  }

  private settle(): void {
    if (this.ahead === undefined) return;
    this.ahead.history.replayAll();
    this.ahead.abandoned = true;
    this.shift(undefined);
  }

  private shift(ahead: FirstOrderGraph | undefined): void {
    const { changes } = this;
    this.ahead = ahead;
    this.carried += changes - this.changes;
  }
}
