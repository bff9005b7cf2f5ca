// Decides whether a path lies within a transitive relation. If it does not, it leaves by some step all that the relation
// leads to. That step is refuted, or is one more that the next question allows for. So a closure is followed through
// any update of finitely many edges.
import type { Term } from '../../../../terms/terms.js';
import { distance as distances } from '../../budgets.js';
import type { Query } from '../../evaluate.js';
import { wordsOf, type Words } from '../../laws/words.js';
import type { Branch } from '../../theory.js';
import type { Bound } from './bounds.js';
import type { Path } from './graph.js';

export class Inclusion {
  private readonly queries = new Map<string, Query>();

  constructor(private readonly branch: Branch) {}

  offer(path: Path, bound: Bound, cost: number): void {
    const { grounding, candidate, agenda, strategy } = this.branch;
    const { literal, R, distance, generation } = path;
    const isWithin = this.asking(bound.key, bound.holds);
    if (isWithin(candidate.classOf(path.x), candidate.classOf(path.y))) return;
    if (!bound.hasExceptions && !this.hasAllSteps(R, bound)) return;
    for (const words of wordsOf(grounding).slice(0, bound.hasExceptions ? 2 : 1)) {
      const [x, y] = words.mirrored ? [path.y, path.x] : [path.x, path.y];
      const entries = bound.hasExceptions ? this.entriesOf(words, R, bound, x, y) : [];
      if (entries === undefined) continue;
      agenda.offer(cost, `${words.law('leaves')} ${literal} ${bound.key} ${entries}`, () => {
        const beyond = (a: Term, z: Term): Term => (words.mirrored ? bound.holds(z, a) : bound.holds(a, z));
        const reached = entries.map((entry) => grounding.elements.terms[entry]);
        const A = words.set((z) =>
          words.or(beyond(x, z), ...reached.flatMap((a) => [words.same(a, z), beyond(a, z)])),
        );
        grounding.lemma(words.law('leaves'), { R, A, x, y }, distance + distances.crossing, {
          trigger: true,
          generation: strategy.byClass ? generation : undefined,
        });
      });
    }
  }

  /** Where the model's steps that leave the bound lead, on the way from x. Nothing, if y is reached from there. */
  private entriesOf({ mirrored }: Words, R: Term, bound: Bound, x: Term, y: Term): number[] | undefined {
    const { grounding, candidate } = this.branch;
    const [{ path, step }] = wordsOf(grounding);
    const [isWithin, isPath, isStep] = [
      this.asking(bound.key, bound.holds),
      this.asking(`^${R.id}`, (a, b) => path(R, a, b)),
      this.asking(`step ${R.id}`, (a, b) => step(R, a, b)),
    ].map((holds) => (mirrored ? (a: number, b: number) => holds(b, a) : holds));
    const [near, far] = [candidate.classOf(x), candidate.classOf(y)];
    const onward = candidate.domain('Atom').members.filter((z) => isPath(near, z));
    const entries: number[] = [];
    const isReached = (z: number): boolean =>
      isWithin(near, z) || entries.some((a) => a === z || isWithin(a, z));
    for (;;) {
      const inside = [near, ...onward.filter(isReached)];
      const entry = onward.find((v) => !inside.includes(v, 1) && inside.some((u) => isStep(u, v)));
      if (entry === undefined) return entries;
      entries.push(entry);
      if (isReached(far)) return undefined;
    }
  }

  private hasAllSteps(R: Term, { holds }: Bound): boolean {
    const [{ and, not, some, step }] = wordsOf(this.branch.grounding);
    return !this.branch.evaluator.is(
      some((u) => some((v) => and(step(R, u, v), not(holds(u, v))))),
      true,
    );
  }

  private asking(key: string, holds: Bound['holds']): (a: number, b: number) => boolean {
    const { grounding, evaluator } = this.branch;
    if (!this.queries.has(key)) {
      const [a, b] = [0, 1].map(() => grounding.logic.terms.slot('Atom'));
      this.queries.set(key, evaluator.query(holds(a, b), [a, b]));
    }
    const query = this.queries.get(key)!;
    return (a, b) => evaluator.isAt(query, true, a, b);
  }
}
