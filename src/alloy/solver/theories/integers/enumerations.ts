// A signature whose atoms all have names has as many atoms as names. So no count within it can wrap, if that number fits.
import type { Term } from '../../../../terms/terms.js';
import { topOf } from '../../../expressions/columns.js';
import type { Column, Relation, Signature } from '../../../frontend/model.js';
import { cost as costs, distance, most } from '../../budgets.js';
import type { Lemma } from '../../deduction.js';
import type { Grounding } from '../../grounding.js';
import { oneEach, partsOf } from '../../logic.js';
import type { Problem } from '../../problem.js';
import { symbolsOf } from '../../relevance.js';
import type { Solution } from './guesses.js';
import { sumOf } from './sums.js';

interface Enumeration {
  readonly whole: Term;
  /** Signatures of at most one atom, which cover it. */
  readonly parts: readonly Term[];
}

const enumerationsOf = oneEach(({ relations }: Problem): Enumeration[] => {
  const namesIn = (term: Term, relation: Relation): Term[] | undefined => {
    if (relation.kind !== 'signature' || relation.variable) return undefined;
    if (relation.multiplicity === 'one' || relation.multiplicity === 'lone') return [term];
    const children = [...relations].filter(
      ([, other]) => other.kind === 'signature' && other.parent === relation,
    );
    const parts = children.map((child) => namesIn(...child));
    return relation.abstract && parts.length > 0 && parts.every((some) => some !== undefined)
      ? parts.flat()
      : undefined;
  };
  return [...relations].flatMap(([whole, relation]) => {
    const parts = namesIn(whole, relation);
    return parts && parts.length > 1 && parts.length <= most.product ? { whole, parts } : [];
  });
});

/** That it has at most, or at least, as many atoms as parts: one part after another. */
function sizeOf(
  { logic, library, problem, premises }: Grounding,
  { whole, parts }: Enumeration,
  isLeast: boolean,
): Lemma {
  const says = (set: Term, size: number): Term => {
    const sides = [logic.op('count1', set), sumOf(logic, [], size)];
    return logic.op('lessEqual', ...(isLeast ? sides.reverse() : sides));
  };
  const isSignature = (symbol: Term): boolean => problem.relations.get(symbol)?.kind === 'signature';
  const declarations = premises.declarations.filter(({ formula }) => symbolsOf(formula).every(isSignature));
  let A = logic.op('none1');
  let lemma = library.derived(problem, says(A, 0), []);
  parts.forEach((E, size) => {
    const F = size === parts.length - 1 ? whole : logic.over('union1', [A, E]);
    const step = library.instance(isLeast ? 'oneMoreAtLeast' : 'oneMoreAtMost', {
      A,
      E,
      F,
      a: sumOf(logic, [], size),
    });
    lemma = library.derived(problem, says((A = F), size + 1), [lemma, step], declarations);
  });
  return lemma;
}

const sizes = oneEach(() => new Map<string, Lemma>());

export function offerEnumerations({
  branch: { grounding, agenda, goal, setting },
  unknowns,
}: Solution): void {
  const { problem, logic } = grounding;
  const topsOf = (symbol: Term): Column[] => {
    const relation = problem.relations.get(symbol);
    return (relation?.kind === 'field' ? relation.columns.flat() : relation ? [relation] : []).map(topOf);
  };
  for (const enumeration of setting.bare ? [] : enumerationsOf(problem)) {
    const [top] = topsOf(enumeration.whole);
    if (!unknowns.some((term) => term.op.name === 'count1' && symbolsOf(term).flatMap(topsOf).includes(top)))
      continue;
    for (const isLeast of [false, true]) {
      const key = `size ${enumeration.whole.id} ${isLeast}`;
      if (agenda.has(key)) continue;
      const isCounted =
        isLeast &&
        partsOf(goal, ...setting.premises.map(({ formula }) => formula)).has(
          logic.op('count1', enumeration.whole),
        );
      const isExact = enumeration.parts.every(
        (part) => (problem.relations.get(part) as Signature).multiplicity === 'one',
      );
      if (isLeast && !isExact) continue;
      agenda.offer(isLeast && !isCounted ? costs.integer.allNames : costs.integer.names, key, () => {
        const known = sizes(grounding);
        if (!known.has(key)) known.set(key, sizeOf(grounding, enumeration, isLeast));
        grounding.assume(known.get(key)!, { distance: distance.law, generation: 0 });
      });
    }
  }
}
