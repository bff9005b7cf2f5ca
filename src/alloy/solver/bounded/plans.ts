// In which order, and at which atoms, the variables of a rule are tried.
import type { Term } from '../../../terms/terms.js';
import { isMembership } from '../forms.js';
import { LATER, START, type Pattern, type Rule } from '../rules.js';
import type { Ranges } from './ranges.js';
import type { Pool } from './universe.js';

/** A variable, what it ranges over, and the literals that it completes. */
export interface Variable {
  readonly place: number;
  readonly pools: readonly Pool[];
  /** Of other slots, whose elements it takes too. */
  readonly places: readonly number[];
  readonly completes: readonly Pattern[];
}

const placesIn = ({ args }: Pattern): number[] =>
  args.map((arg) => arg % LATER).filter((arg) => arg !== START);

/**
 * Outside its range a variable satisfies the clause, and leaving an instance out needs no proof. `terms` stand for the
 * slots. Nothing, if the scope does not bound one of the `variables`.
 */
export function planOf(
  ranges: Ranges,
  { patterns, parent }: Pick<Rule, 'patterns' | 'parent'>,
  terms: readonly Term[],
  variables: readonly number[],
): Variable[] | undefined {
  if (variables.some((place) => terms[place].type !== 'Atom')) return undefined;
  const open = new Set(variables);
  const elements = terms.map((term) => ranges.scratch.elements.numberOf(term));
  const guardsFirst = patterns
    .filter((_, i): _ is Pattern => i !== parent)
    .sort((a, b) => Number(isMembership(b.form.term)) - Number(isMembership(a.form.term)));
  const denied = guardsFirst.map((pattern) => ranges.at({ ...pattern, sign: pattern.sign ^ 1 }, elements));
  const plan: Variable[] = [];
  for (let before = Infinity; open.size > 0 && open.size < before;) {
    before = open.size;
    for (const place of open) {
      const range = ranges.ofAll(
        denied,
        elements[place],
        elements.filter((_, i) => !open.has(i)),
      );
      if (!range) continue;
      open.delete(place);
      const isComplete = (pattern: Pattern): boolean =>
        placesIn(pattern).includes(place) && !placesIn(pattern).some((other) => open.has(other));
      const places = range.elements.map((element) => elements.indexOf(element));
      plan.push({ place, pools: range.pools, places, completes: guardsFirst.filter(isComplete) });
    }
  }
  return open.size === 0 ? plan : undefined;
}
