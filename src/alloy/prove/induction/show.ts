// An invariant, or the lack of one, for people.
import { indent } from '../../../support/text.js';
import type { Tuple } from '../../refute/instance.js';
import { inBraces, showTables } from '../../refute/show.js';
import type { CounterexampleToInduction, Obstruction } from './obstruction.js';

const without = (tuples: readonly Tuple[], others: readonly Tuple[]): Tuple[] =>
  tuples.filter((tuple) => !others.some((other) => other.join() === tuple.join()));

function showStep(step: CounterexampleToInduction): string[] {
  const { conjunct, event, relations, before, after } = step;
  const values = step.arguments.map(
    ({ name, tuples }) => `${name} = ${tuples.length === 1 ? tuples[0].join('->') : inBraces(tuples)}`,
  );
  const changes = Object.keys(before).flatMap((name) => {
    const [gained, lost] = [without(after[name], before[name]), without(before[name], after[name])];
    const parts = [
      gained.length > 0 && `gains ${inBraces(gained)}`,
      lost.length > 0 && `loses ${inBraces(lost)}`,
    ];
    return parts.some(Boolean) ? `${name} ${parts.filter(Boolean).join(' and ')}` : [];
  });
  return [
    `${event}${values.length > 0 ? `[${values.join(', ')}]` : ''} breaks \`${conjunct}\` from this state, which may be unreachable:`,
    ...[...showTables(relations), ...showTables(before)].map((line) => indent(line)),
    changes.length > 0 ? 'The step:' : 'The step changes nothing.',
    ...changes.map((line) => indent(line)),
    'If no run reaches that state, write a predicate that excludes it, and name it with --invariant.',
  ];
}

export const showObstruction = ({ lemmas = [], counterexampleToInduction: step }: Obstruction): string[] => [
  ...(lemmas.length > 0
    ? ['These hold in all small instances:', ...lemmas.map((lemma) => indent(lemma))]
    : []),
  ...(step ? showStep(step) : []),
];
