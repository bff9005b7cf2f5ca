// Tells apart, within the one refutation that shows a conjunct kept, what each event needed.
import type { Term } from '../../checker/kernel/terms.js';
import type { Proof } from '../proof.js';
import type { Context } from './context.js';
import { itemsOf, nameOf } from './formulas.js';
import { CALL } from './glossary.js';
import { Propagation } from './propagation.js';

export interface Need {
  readonly event: Term;
  /** The part of the refutation that rules it out. */
  readonly end: Proof;
  /** The formulas that were supposed for it. */
  readonly conditions: readonly Term[];
  readonly premises: readonly Proof[];
}

/** For each event: the formulas from the whole step down to it. */
function eventsIn(context: Context, formula: Term): Term[][] {
  const { formulas, lookup } = context;
  const [state, core] = nameOf(formula) === 'at' ? formula.args : [undefined, formula];
  const isChoice = (item: Term): boolean => nameOf(item) === 'or';
  const isGuard = (item: Term): boolean => nameOf(nameOf(item) === 'at' ? item.args[1] : item) === 'has1';
  let parts = isChoice(core) ? itemsOf(core) : [];
  if (nameOf(core) === 'and' && !nameOf(lookup.folded(core)).startsWith(CALL))
    parts = (isGuard(itemsOf(core)[0]) ? itemsOf(core) : itemsOf(core).filter(isChoice)).slice(-1);
  const ways = parts.flatMap((part) => eventsIn(context, state ? formulas.like(formula, state, part) : part));
  return ways.length > 0 ? ways.map((way) => [formula, ...way]) : [[formula]];
}

export function needsOf(context: Context, refutation: Proof, step: Term): Need[] {
  const propagation = new Propagation(context.formulas, refutation);
  propagation.rootsOf(refutation);
  const ways = eventsIn(context, step);
  // The last event to be left is not excluded, but ends the refutation.
  const ends = ways.map(
    (way) => way.flatMap((one) => propagation.excluded.get(one) ?? []).at(-1) ?? refutation,
  );
  const premises = new Map<Proof, Proof[]>();
  return ways.map((way, i) => {
    const others = ends.filter((end) => end !== ends[i] && end !== refutation);
    const { denied, clauses } = propagation.rootsOf(ends[i], others);
    for (const clause of clauses)
      if (!premises.has(clause)) premises.set(clause, propagation.premisesOf(clause));
    return {
      event: way.at(-1)!,
      end: ends[i],
      conditions: denied.flatMap((part) => (nameOf(part) === 'not' ? part.args : [])),
      premises: clauses.flatMap((clause) => premises.get(clause)!),
    };
  });
}
