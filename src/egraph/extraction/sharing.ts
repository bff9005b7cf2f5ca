// The cheapest term where a subterm counts once. That is NP-hard, so this is branch and bound, up to a limit.
import { chain, type Proof, type Rewritten } from '../../terms/proof.js';
import { unwind, type Recursion } from '../../terms/recursion.js';
import { childrenOf, positionsIn, without, zip, type Term } from '../../terms/terms.js';
import { caseAt, leavesOf } from '../add.js';
import { classOf } from '../eclass.js';
import { bySymmetry, find } from '../find.js';
import type { EGraph } from '../graph.js';
import { permute } from '../permutation.js';
import { quotient } from '../shape.js';
import type { Cost } from './fillers.js';
import { spelled, type Unfolded } from './spelling.js';

const mostSteps = 500_000;
const stepsPerNode = 10;

interface Option {
  readonly node: Term;
  readonly proof: Proof;
  readonly own: number;
  /** Those without a redundant slot. */
  readonly children: readonly Term[];
  /** It has a redundant slot, or is a whole term: its cost is then only bounded from below. */
  readonly loose: boolean;
}

/** Each option of an invocation is a node, and one is chosen for each invocation that the root needs. */
export class Sharing {
  private steps = 0;
  private readonly options = new Map<Term, Option[]>();
  private readonly chosen = new Map<Term, Option>();
  private readonly needed: Term[] = [];
  private readonly isNeeded = new Set<Term>();
  /** What the needed invocations cost at least. Those that differ only in bound variables may come out as one term. */
  private readonly floors = new Map<string, number>();
  /** The least bound of a selection that had a loose option. */
  private doubt = Infinity;
  private cost: number;

  /** `best` is the cheapest known so far, and `measure` gives a plain term's cost. */
  constructor(
    private readonly graph: EGraph,
    private readonly root: Term,
    private readonly costOf: Cost,
    private readonly measure: (term: Term) => number,
    private best: Rewritten,
  ) {
    this.cost = measure(best.term);
  }

  search(): Rewritten & { readonly optimal: boolean } {
    this.need(this.least(this.graph.add(this.root)));
    unwind(this.branch(0, 0));
    return { ...this.best, optimal: this.steps <= mostSteps && this.doubt >= this.cost };
  }

  private *branch(next: number, spent: number): Recursion<void> {
    const { needed, chosen, floors } = this;
    if (next === needed.length) return this.complete(spent);
    const invocation = needed[next];
    const key = this.keyOf(invocation);
    const [before, floor] = [needed.length, floors.get(key)];
    for (const option of this.optionsOf(invocation)) {
      if (this.steps > mostSteps) break;
      if (this.reaches(option.children, invocation)) continue;
      const total = spent + Math.max(0, option.own - (floor ?? 0));
      chosen.set(invocation, option);
      floors.set(key, Math.max(option.own, floor ?? 0));
      for (const child of option.children) this.need(child);
      if (total + this.waiting(next + 1) < this.cost) yield this.branch(next + 1, total);
      for (const child of needed.splice(before)) this.isNeeded.delete(child);
    }
    chosen.delete(invocation);
    if (floor === undefined) floors.delete(key);
    else floors.set(key, floor);
  }

  private need(invocation: Term): void {
    if (!this.isNeeded.has(invocation)) this.needed.push(invocation);
    this.isNeeded.add(invocation);
  }

  /** At least what the invocations from `next` on will add. */
  private waiting(next: number): number {
    const least = new Map<string, number>();
    for (const invocation of this.needed.slice(next)) {
      const key = this.keyOf(invocation);
      if (!this.floors.has(key)) least.set(key, this.optionsOf(invocation)[0]?.own ?? Infinity);
    }
    this.steps += 1 + ((this.needed.length - next) >> 1);
    return [...least.values()].reduce((a, b) => a + b, 0);
  }

  private keyOf({ eclass, args }: Term): string {
    const { free } = this.root;
    return `${eclass!.id} ${args.map(positionsIn(free)).join()}`;
  }

  private reaches(from: readonly Term[], target: Term): boolean {
    const seen = new Set(from);
    for (const invocation of seen)
      for (const child of this.chosen.get(invocation)?.children ?? []) seen.add(child);
    this.steps += seen.size >> 2;
    return seen.has(target);
  }

  private complete(bound: number): void {
    const { graph, root, chosen } = this;
    if ([...chosen.values()].some(({ loose }) => loose))
      return void (this.doubt = Math.min(this.doubt, bound));
    const unfold = (invocation: Term): Unfolded<undefined> => {
      const least = this.least(invocation);
      const { node, proof } = chosen.get(least)!;
      const both = chain(bySymmetry(invocation, least), proof);
      return { term: node, proof: both, child: () => undefined, fills: new Map() };
    };
    const start = graph.leaderOf(root);
    const { term, proof } = spelled(graph, start.term, undefined, unfold, root.free);
    const cost = this.measure(term);
    this.steps += stepsPerNode * chosen.size;
    if (cost < this.cost) [this.best, this.cost] = [{ term, proof: chain(start.proof, proof) }, cost];
  }

  /** One of those that symmetries make equal. */
  private least(invocation: Term): Term {
    const { term } = find(this.graph.state, invocation);
    const order = classOf(term).group.minimiser(term.args.map(({ id }) => id));
    return this.graph.terms.rebuild(term, permute(term.args, order));
  }

  /** The cheapest first. */
  private optionsOf(invocation: Term): Option[] {
    const known = this.options.get(invocation);
    if (known !== undefined) return known;
    const { terms, state } = this.graph;
    const { cases, group } = classOf(invocation);
    const options: Option[] = [];
    for (const stored of cases) {
      const loose = stored.opaque || stored.shape.free.length > invocation.args.length;
      const seen = new Set<Term>();
      const images = [invocation];
      for (const image of images) {
        const { embedding, proof } = caseAt(state, image, stored);
        const node = terms.substitute(stored.shape, embedding);
        const form = loose || node.kind === 'slot' ? stored.shape : quotient(terms, node);
        if (seen.has(form) || (this.steps += stepsPerNode) > mostSteps) continue;
        seen.add(form);
        images.push(...group.moves.map((move) => this.moved(image, invocation, move)));
        const costless = childrenOf(node).map(() => 0);
        const own = loose && node.kind === 'slot' ? 0 : this.costOf(node.op.name || '$', costless);
        const filled = without(node.free, invocation.args);
        const leaves = leavesOf(node).filter(({ free }) => !free.some((slot) => filled.includes(slot)));
        const children = leaves.map((leaf) => this.least(leaf));
        options.push({ node, proof: chain(bySymmetry(invocation, image), proof), own, children, loose });
      }
    }
    return this.options
      .set(
        invocation,
        options.sort((a, b) => a.own - b.own),
      )
      .get(invocation)!;
  }

  /** The image with its slots renamed as the symmetry renames those of the invocation. */
  private moved(image: Term, { args }: Term, move: readonly number[]): Term {
    return this.graph.terms.substitute(image, zip(args, permute(args, move)));
  }
}
