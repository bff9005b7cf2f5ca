// The paths of a relation in which no atom has two successors, or none two predecessors. Its laws name no new atom, so
// each is said at once wherever the model breaks it. The solver then either refutes the fork or keeps one.
import type { Term } from '../../../../terms/terms.js';
import { free } from '../../agenda.js';
import { distance } from '../../budgets.js';
import type { Query } from '../../evaluate.js';
import type { Names, Words } from '../../laws/words.js';
import type { Branch } from '../../theory.js';
import type { Path } from './graph.js';

/** One relation, in one direction. */
export class Determinism {
  private readonly forks: Term;
  private readonly path: Query;
  private readonly step: Query;

  constructor(
    private readonly branch: Branch,
    private readonly words: Words,
    readonly R: Term,
  ) {
    const { evaluator } = branch;
    const [u, v] = [0, 1].map(() => words.logic.terms.slot('Atom'));
    this.forks = words.forks(R);
    this.path = evaluator.query(words.path(R, u, v), [u, v]);
    this.step = evaluator.query(words.step(R, u, v), [u, v]);
  }

  /** For the model's paths of the relation. */
  offer(paths: readonly Path[]): void {
    const { grounding, candidate, evaluator } = this.branch;
    if (paths.length === 0 || !evaluator.is(this.forks, false)) return;
    const { terms } = grounding.elements;
    const byStart = new Map<number, Map<number, { x: Term; y: Term }>>();
    for (const path of paths) {
      const ends = this.words.mirrored ? { x: path.y, y: path.x } : path;
      const [near, far] = [candidate.classOf(ends.x), candidate.classOf(ends.y)];
      const known = byStart.get(near) ?? byStart.set(near, new Map()).get(near)!;
      if (!known.has(far)) known.set(far, ends);
    }
    const cyclic = new Map<number, number>();
    for (const [near, fars] of byStart) {
      const onCycle = this.leads(near, near);
      const next = candidate.domain('Atom').members.find((far) => evaluator.isAt(this.step, true, near, far));
      if (onCycle && next !== undefined) {
        const other = cyclic.get(next);
        if (other === undefined) cyclic.set(next, near);
        else this.say('cyclesDoNotMerge', { x: terms[other], y: terms[near], z: terms[next] });
      }
      for (const [far, { x, y }] of fars) {
        if (next !== undefined && next !== far && !this.leads(next, far))
          this.say('passesSuccessor', { x, y: terms[next], z: y });
        else if (onCycle && !this.leads(far, near)) this.say('staysOnCycle', { x, y });
        else
          for (const [other, { y: z }] of fars)
            if (other < far && !this.leads(far, other) && !this.leads(other, far))
              this.say('linear', { x, y, z });
      }
    }
  }

  private leads(near: number, far: number): boolean {
    return this.branch.evaluator.isAt(this.path, true, near, far);
  }

  private say(law: string, atoms: Names): void {
    const { grounding, agenda } = this.branch;
    const name = this.words.law(law);
    const values = { R: this.R, ...atoms };
    agenda.offer(free, `${name} ${Object.values(values).map(({ id }) => id)}`, () => {
      grounding.lemma(name, values, distance.lemma, {
        generation: Math.max(1, grounding.elements.generationOf(this.R)),
      });
      // A fork is as a rule soon refuted. Left for last, it would have all that follows from the law done twice.
      grounding.preferred.add(grounding.literalOf(this.forks));
    });
  }
}
