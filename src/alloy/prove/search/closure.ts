// A closure contains its relation and is transitive. That is said only where the branch denies a path that it has.
import type { Term } from '../../../terms/terms.js';
import { distance } from '../budgets.js';
import { free, type Branch } from './agenda.js';
import { stepOf } from './skeleton.js';

export function offerClosures({ tableau, candidate, evaluator, agenda }: Branch): void {
  const law = (name: string, values: Record<string, Term>): void =>
    agenda.offer(free, `${name} ${Object.values(values).map(({ id }) => id)}`, () =>
      tableau.lemma(name, values, distance.law, { triggered: true }),
    );
  for (const literal of candidate.paths) {
    const { formula } = tableau.atoms[literal >> 1];
    if ((literal & 1) === 0) continue;
    const { ends, before } = evaluator.waysOf(evaluator.test(formula));
    if (!ends.includes(candidate.classOf(formula.args[2]))) continue;
    const [R, x, end] = [stepOf(formula)!, formula.args[1], formula.args[2]];
    for (let y = end; ;) {
      const number = before[ends.indexOf(candidate.classOf(y))];
      const z = number === candidate.classOf(x) ? x : candidate.elements[number];
      law('stepIsPath', { R, x: z, y });
      if (z === x) break;
      law('pathsJoin', { R, x, y, z });
      y = z;
    }
  }
}
