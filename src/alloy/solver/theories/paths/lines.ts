// Where no atom has two successors, all paths from one atom lie on one line. That is said only of the paths that break it.
import type { Term } from '../../../../terms/terms.js';
import { distance } from '../../budgets.js';
import { free } from '../../agenda.js';
import type { Branch } from '../../theory.js';
import type { Query } from '../../evaluate.js';
import type { Names, Words } from '../../laws/words.js';

export interface Ends {
  readonly x: Term;
  readonly y: Term;
}

/** One relation, in one direction. */
export class Line {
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

  /** For the branch's paths of the relation. */
  offer(paths: readonly Ends[]): void {
    const { grounding, candidate, evaluator } = this.branch;
    if (!evaluator.is(this.forks, false)) return;
    const byStart = new Map<number, Map<number, Ends>>();
    for (const path of paths) {
      const ends = this.words.mirrored ? { x: path.y, y: path.x } : path;
      const [near, far] = [candidate.classOf(ends.x), candidate.classOf(ends.y)];
      const known = byStart.get(near) ?? byStart.set(near, new Map()).get(near)!;
      if (!known.has(far)) known.set(far, ends);
    }
    for (const [near, fars] of byStart) {
      const onCycle = this.leads(near, near);
      const next = this.successorOf(near);
      for (const [far, { x, y }] of fars) {
        if (next !== undefined && next !== far && !this.leads(next, far))
          this.say('passesSuccessor', { x, y: grounding.elements.terms[next], z: y });
        else if (onCycle && !this.leads(far, near)) this.say('staysOnCycle', { x, y });
        else
          for (const [other, { y: z }] of fars)
            if (other < far && !this.leads(far, other) && !this.leads(other, far))
              this.say('linear', { x, y, z });
      }
    }
  }

  private successorOf(near: number): number | undefined {
    const { candidate, evaluator } = this.branch;
    return candidate.domain('Atom').members.find((far) => evaluator.isAt(this.step, true, near, far));
  }

  private leads(near: number, far: number): boolean {
    return this.branch.evaluator.isAt(this.path, true, near, far);
  }

  private say(law: string, atoms: Names): void {
    const { grounding, agenda } = this.branch;
    const name = this.words.law(law);
    const values = { R: this.R, ...atoms };
    agenda.offer(free, `${name} ${Object.values(values).map(({ id }) => id)}`, () => {
      grounding.lemma(name, values, distance.lemma);
      // A fork is as a rule soon refuted. Left for last, it would have all that follows from the law done twice.
      grounding.preferred.add(grounding.literalOf(this.forks));
    });
  }
}
