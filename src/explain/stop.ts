// Where the checker stopped. It checks kernel traces and derivations ahead of the steps, so the next step is seldom to blame.
import type { Replay } from '../checker/derivations.js';
import { plural } from '../support/text.js';
import { nameOfPlace, type Place } from './places.js';
import { citersOf, firstUsers } from './references.js';

export interface Stop {
  /** How many steps the checker accepted. */
  readonly accepted: number;
  /** The entry at fault. A limit may be reached at none. */
  readonly place?: Place;
  /** That entry if it is a step, or else the first step that rests on it. */
  readonly step?: number;
}

const acceptedBy = ({ bundle, given, retired }: Replay): number => {
  const [ids, taken] = [new Set<number>(), new Set<number>()];
  const isNew = (known: Set<number>, id: number): boolean => known.size < known.add(id).size;
  const waiting = bundle.steps.findIndex(({ gives, takes: [first] }) =>
    gives ? !given[gives.id] || !isNew(ids, gives.id) : !retired.has(first?.id) || !isNew(taken, first.id),
  );
  return waiting < 0 ? bundle.steps.length : waiting;
};

/** `at` is the fault's JSON pointer. */
export function stopOf(replay: Replay, at: string): Stop {
  const { bundle } = replay;
  const [, table, position] = at.split('/');
  const index = Number(position);
  if (table === 'steps' && index >= 0) return { accepted: index, place: `step-${index}`, step: index };
  const accepted = acceptedBy(replay);
  if (table === 'conclusion' || table === 'claim') return { accepted, place: 'conclusion' };
  if (table !== 'derivations' && table !== 'kernelTraces') return { accepted };
  const citers = table === 'derivations' ? { steps: [], derivations: [index] } : citersOf(bundle, index);
  const users = firstUsers(bundle);
  const [step] = [...citers.steps, ...citers.derivations.map((citer) => users[citer])]
    .filter((user) => user >= 0)
    .sort((a, b) => a - b);
  return { accepted, step, place: `${table === 'derivations' ? 'derivation' : 'kernel-trace'}-${index}` };
}

/** `named` may make a link of a place. */
export function stopText(
  { accepted, place, step }: Stop,
  total: number,
  named: (place: Place) => string = nameOfPlace,
): string {
  const progress =
    accepted === 0
      ? 'before it had checked any step'
      : `after it had accepted ${accepted < total ? `${accepted} of ` : 'all '}${plural(total, 'step')}`;
  if (!place) return `The checker stopped ${progress}.`;
  const user = step === undefined ? 'no step' : named(`step-${step}`);
  const use = place.startsWith('kernel')
    ? `, which ${user} cites`
    : place.startsWith('derivation')
      ? `, on which ${user} rests`
      : '';
  return `The checker stopped at ${named(place)}${use}, ${progress}.`;
}
