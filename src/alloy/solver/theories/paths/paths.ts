// The theory of paths. One that no steps of the model explain is unfolded, held against a transitive relation, or met
// with an induction. The laws of functions and of finiteness say what any path must do.
import type { Term } from '../../../../terms/terms.js';
import { cost as costs, distance as distances, uses } from '../../budgets.js';
import type { Lemma } from '../../deduction.js';
import { wordsOf, type Names, type Words } from '../../laws/words.js';
import { mayBeFunction } from '../../relevance.js';
import type { Branch, Theory } from '../../theory.js';
import { Bounds } from './bounds.js';
import { Determinism } from './determinism.js';
import { Finiteness } from './finiteness.js';
import { Graph, type Path } from './graph.js';
import { Inclusion } from './inclusion.js';
import { offerMonotonicity } from './monotonicity.js';
import { propertiesAt, type Property } from './properties.js';
import type { Reachability } from './reachability.js';
import type { Rings } from './rings.js';

/** What takes a step off a path: at its near end, and at its far one. */
const STEPS = ['closureFirstStep', 'closureLastStep'];

export class Paths implements Theory {
  /** Whether the search has met the closure of a relation that is no order. */
  isPuzzled = false;
  private readonly functions = new Map<Term, Determinism[]>();
  private readonly inclusion: Inclusion;
  private readonly finiteness: Finiteness;
  /** The successor relations of total orders, of which their laws say nearly all. */
  private readonly orders = new Map<Term, Lemma>();

  constructor(
    private readonly branch: Branch,
    private readonly reachability: Reachability,
    private readonly rings: Rings,
  ) {
    this.inclusion = new Inclusion(branch);
    this.finiteness = new Finiteness(branch, this.orders);
    for (const { order } of branch.setting.premises) if (order) this.orders.set(order.formula.args[2], order);
  }

  private get words(): readonly Words[] {
    return wordsOf(this.branch.grounding);
  }

  offer(): void {
    const { branch, orders } = this;
    const { agenda, strategy } = branch;
    if (agenda.cost < costs.property.least) return;
    const graph = new Graph(branch);
    const present = [...new Set([...graph.affirmed, ...graph.denied].map(({ R }) => R))];
    this.rings.offer(graph);
    const closed = this.reachability.closed.filter((R) => !orders.has(R) && !this.rings.has(R));
    this.isPuzzled ||= closed.length > 0;
    for (const path of graph.denied) this.offerTotality(path);
    for (const [R, both] of this.functions)
      for (const one of both) one.offer(graph.affirmed.filter((path) => path.R === R));
    if (uses(strategy, 'determinism')) for (const path of graph.affirmed) this.offerFunction(path);
    if (strategy.stepsLater) this.offerLooseEnds(graph);
    const own = closed.filter((R) => this.isOwn(R) && !this.finiteness.auxiliary.has(R));
    const others = [
      ...new Set([...present.filter((R) => !this.finiteness.auxiliary.has(R) && !this.rings.has(R)), ...own]),
    ];
    if (uses(strategy, 'inclusion')) offerMonotonicity(branch, graph, others);
    const bounds = new Bounds(branch, graph, others, orders);
    const properties = new Map<Term, Property[]>();
    for (const path of graph.affirmed) this.explain(path, bounds, properties);
    if (uses(strategy, 'finiteness')) this.finiteness.offer(graph, own);
  }

  private explain(path: Path, bounds: Bounds, properties: Map<Term, Property[]>): void {
    const { grounding, agenda, strategy } = this.branch;
    const { literal, R, x, y, distance, generation } = path;
    const isOrder = this.orders.has(R) || this.rings.has(R);
    const cost =
      generation +
      distance * costs.path.perDistance +
      (this.rings.isCut(R) ? costs.ring.path : this.rings.has(R) ? 0 : isOrder ? costs.order.path : 0);
    if (cost + costs.property.least > agenda.cost) return;
    if (this.reachability.isExplained(grounding.atoms[literal >> 1])) return;
    const offer = (delay: number, name: string, key: string, values: () => Names): void => {
      if (cost + delay > agenda.cost) return;
      grounding.budget.steps -= 2;
      agenda.offer(cost + delay, `${name} ${literal} ${key}`, () =>
        grounding.lemma(name, { R, x, y, ...values() }, distance + 1, {
          trigger: true,
          generation: strategy.byClass ? generation : undefined,
        }),
      );
    };
    const stepDelay = (distance === 0 ? costs.path.ownStep : costs.path.step) + (strategy.stepsLater ?? 0);
    for (const name of STEPS) offer(stepDelay, name, '', () => ({}));
    for (const [name, end, delay] of [
      ['closureInduction', y, 0],
      ['closureInductionBackwards', x, costs.path.backwards],
    ] as const) {
      if (!uses(strategy, 'induction') || cost + delay + costs.property.least > agenda.cost) continue;
      if (!properties.has(end)) properties.set(end, propertiesAt(this.branch, end));
      for (const { rank, source, position, make } of properties.get(end)!) {
        if (cost + delay + rank > agenda.cost) break;
        if (source !== literal) offer(delay + rank, name, `${source} ${position}`, () => ({ P: make() }));
      }
    }
    if (
      isOrder ||
      distance > costs.path.far ||
      this.finiteness.auxiliary.has(R) ||
      !uses(strategy, 'inclusion')
    )
      return;
    const least = cost + costs.path.inclusion;
    for (const bound of least > agenda.cost ? [] : bounds.of(path, agenda.cost - least))
      this.inclusion.offer(path, bound, least + bound.cost);
  }

  private offerFunction({ R }: Path): void {
    const { grounding, agenda, limited } = this.branch;
    if (this.functions.has(R) || this.orders.has(R) || this.rings.has(R) || !mayBeFunction(R, limited))
      return;
    const cost = Math.max(1, grounding.elements.generationOf(R)) + costs.path.function;
    agenda.offer(cost, `function ${R.id}`, () =>
      this.functions.set(
        R,
        this.words.map((words) => new Determinism(this.branch, words, R)),
      ),
    );
  }

  /** An end of a path has a step. That is news of this end alone, however young the other is. */
  private offerLooseEnds({ affirmed }: Graph): void {
    const { grounding, candidate, agenda, evaluator } = this.branch;
    const seen = new Set<string>();
    for (const { literal, R, x, y, distance } of affirmed.filter((path) => !this.rings.has(path.R))) {
      [x, y].forEach((end, i) => {
        const generation = grounding.elements.generationOf(end, true);
        const [cost, key] = [generation + costs.path.looseEnd, `${STEPS[i]} ${literal} `];
        const { some, step } = this.words[i];
        if (cost > agenda.cost || seen.size === seen.add(`${i} ${R.id} ${candidate.classOf(end)}`).size)
          return;
        if (
          agenda.has(key) ||
          evaluator.is(
            some((z) => step(R, end, z)),
            true,
          )
        )
          return;
        agenda.offer(cost, key, () =>
          grounding.lemma(STEPS[i], { R, x, y }, distance + 1, { trigger: true, generation }),
        );
      });
    }
  }

  /** Whether the only atoms in it are the claim's own. */
  private isOwn({ free }: Term): boolean {
    const { witnesses, atoms } = this.branch.grounding;
    return witnesses.every(({ slot, literal }) => {
      const { distance, generation } = atoms[literal >> 1];
      return slot.type !== 'Atom' || distance + generation === 0 || !free.includes(slot);
    });
  }

  /** Of two atoms of an order that have no path one way, ask whether they have one the other way. */
  private offerTotality({ literal, R, x, y }: Path): void {
    const { grounding, agenda, evaluator } = this.branch;
    const premise = this.orders.get(R);
    if (!premise || evaluator.is(this.words[0].reaches(R, y, x), true)) return;
    const E = premise.formula.args[0];
    agenda.offer(costs.order.denied, `total ${literal}`, () =>
      grounding.lemma('orderIsTotal', { E, F: premise.formula.args[1], R, x, y }, distances.law, {
        trigger: true,
        premise,
      }),
    );
  }
}
