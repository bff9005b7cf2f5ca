// Which of a model's facts and declarations leave a command's scope without an instance.
import type { Command, Constraint, Model } from '../frontend/model.js';
import { placeOf } from '../frontend/places.js';
import { conflict as budget } from './budgets.js';
import { failing, search } from './findings.js';
import type { RefuteOptions } from './search.js';

export interface Culprit {
  /** As in `fact acyclic` or `field Node.next`. */
  readonly label: string;
  readonly file: string;
  readonly line: number;
}

/** One declaration may be several formulas. */
function byLabel(constraints: readonly Constraint[]): Constraint[][] {
  const groups = new Map<string, Constraint[]>();
  for (const one of constraints) if (!groups.get(one.label)?.push(one)) groups.set(one.label, [one]);
  return [...groups.values()];
}

/** They have no instance together. Each is needed for that, as far as a few brief searches can tell. */
export function conflictOf(model: Model, check: Command, options: RefuteOptions): Culprit[] {
  const claim = failing(check);
  let [searches, unfinished] = [0, 0];
  const conflicts = (part: Partial<Model>): boolean => {
    if (++searches > budget.searches || unfinished >= budget.unfinished) return false;
    const { found } = search({ ...model, ...part }, claim, { ints: options.ints }, true);
    if (found === 'unknown') unfinished++;
    return found === 'no-instance';
  };
  const fewest = (groups: Constraint[][], partOf: (kept: Constraint[]) => Partial<Model>): Constraint[][] => {
    for (let size = groups.length; size > 0; size = size === 1 ? 0 : Math.ceil(size / 2)) {
      for (let at = 0; at < groups.length;) {
        const rest = groups.toSpliced(at, size);
        if (conflicts(partOf(rest.flat()))) groups = rest;
        else at += size;
      }
    }
    return groups;
  };
  const facts = fewest(
    model.facts.map((fact) => [fact]),
    (kept) => ({ facts: kept }),
  );
  const declarations = fewest(byLabel(model.declarations), (kept) => ({
    facts: facts.flat(),
    declarations: kept,
  }));
  // A list that was cut short has most of the model's declarations, and would hide the facts.
  const told = facts.length > 0 && (searches > budget.searches || unfinished > 0) ? [] : declarations;
  return [...facts, ...told].map(([{ label, formula }]) => ({
    label: label.replace(/ (\S*\/)?fact\$\d+$/, ''),
    file: formula.span.file,
    line: placeOf(model, formula.span).line,
  }));
}
