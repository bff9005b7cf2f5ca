// An invariant, or the lack of one, for people.
import { indent } from '../../../support/text.js';
import { showChanges, showEvent, showTables } from '../../refute/show.js';
import type { CounterexampleToInduction, Obstruction } from './obstruction.js';

function showStep(step: CounterexampleToInduction): string[] {
  const { conjunct, event, relations, before, after } = step;
  const changes = showChanges(before, after);
  return [
    `${showEvent({ name: event, arguments: step.arguments })} breaks \`${conjunct}\` from this state, which may be unreachable:`,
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
