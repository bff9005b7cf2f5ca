// An invariant, or the lack of one, for people.
import { indent } from '../../../support/text.js';
import type { Counterexample } from '../../refute/instance.js';
import { showChanges, showCounterexample, showEvent, showTables } from '../../refute/show.js';
import { plainStory, type Story } from '../../refute/story.js';
import type { CounterexampleToInduction, Untrue } from './breach.js';
import type { Obstruction } from './obstruction.js';
import type { Cell, Table } from './table.js';

/** It names the events of a trace, if it can. */
export type Teller = (counterexample: Counterexample) => Story | undefined;

function showStep(step: CounterexampleToInduction, conjunct: string): string[] {
  const { event, relations, before, after } = step;
  const changes = showChanges(before, after);
  return [
    `${showEvent({ name: event, arguments: step.arguments })} breaks ${conjunct} from this state, which may be unreachable:`,
    ...showTables({ ...relations, ...before }).map((line) => indent(line)),
    ...(changes.length > 0 ? changes : ['nothing changes']).map((line) => indent(`then ${line}`)),
  ];
}

function showUntrue({ counterexample }: Untrue, conjunct: string, tell?: Teller): string[] {
  const { instance } = counterexample;
  const story = { ...(tell?.(counterexample) ?? plainStory(instance)), failure: undefined, loop: undefined };
  const run = showCounterexample({ instance, beyondScope: false }, story);
  return [`${conjunct} is false in this run:`, indent(run)];
}

const ADVICE =
  'If no run reaches such a state, write a predicate that excludes it, and name it with --invariant.';

export function showObstruction(
  { lemmas = [], counterexampleToInduction: step, untrue = [] }: Obstruction,
  tell?: Teller,
): string[] {
  return [
    ...untrue.flatMap((one) => showUntrue(one, `\`${one.conjunct}\``, tell)),
    ...(lemmas.length > 0
      ? ['These hold in all small instances:', ...lemmas.map((lemma) => indent(lemma))]
      : []),
    ...(step
      ? [...showStep(step, `\`${step.conjunct}\``), `${ADVICE} \`slotcert induct\` tries one at once.`]
      : []),
  ];
}

const MARKS: Record<Cell, string> = { keeps: 'ok', breaks: 'BREAKS', unknown: '?' };

export function showTable(
  { events, conjuncts, counterexamplesToInduction, untrue }: Table,
  tell?: Teller,
): string[] {
  const numberOf = (text: string): string =>
    `(${conjuncts.findIndex(({ conjunct }) => conjunct === text) + 1})`;
  const rows = [
    ['', 'at first', ...events],
    ...conjuncts.map((row, i) => [
      `(${i + 1})`,
      ...[row.initially, ...row.events].map((cell) => (cell ? MARKS[cell] : '-')),
    ]),
  ];
  const widths = rows[0].map((_, k) => Math.max(...rows.map((row) => row[k].length)));
  // A run says more than a step from a state that may be unreachable.
  const steps = counterexamplesToInduction.filter(
    (step) => !untrue.some(({ conjunct }) => conjunct === step.conjunct),
  );
  const isOpen = rows.some((row) => row.includes(MARKS.unknown));
  return [
    ...conjuncts.map(({ conjunct }, i) => `(${i + 1}) ${conjunct}`),
    ...rows.map((row) =>
      row
        .map((cell, k) => cell.padEnd(widths[k]))
        .join('  ')
        .trimEnd(),
    ),
    ...(isOpen ? ['?: no small instance breaks it, and the solver found no proof.'] : []),
    ...untrue.flatMap((one) => showUntrue(one, numberOf(one.conjunct), tell)),
    ...steps.flatMap((step) => showStep(step, numberOf(step.conjunct))),
    ...(steps.length > 0 ? [ADVICE] : []),
  ];
}
