// The steps around a fault, as text: the obligations that each takes and gives.
import type { Replay } from '../checker/derivations.js';
import { formatTerm } from './notation.js';
import { stopText, type Stop } from './stop.js';

const TEXT_LENGTH = 160;
const ITEMS = 12;

const stepText = ({ bundle, terms, theory }: Replay, number: number): string => {
  const { kind, takes, cites = [], gives } = bundle.steps[number];
  const term = (index: number): string =>
    index < terms.length ? formatTerm(terms[index], { theory: theory.name, maxLength: TEXT_LENGTH }) : '?';
  return [
    number,
    kind,
    takes.length > 0 &&
      `takes ${takes
        .slice(0, ITEMS)
        .map(({ id }) => id)
        .join(', ')}`,
    cites.length > 0 && `cites kernel trace ${cites.slice(0, ITEMS).join(', ')}`,
    gives && `gives ${gives.kind} ${gives.id}: ${term(gives.left)}  ≡  ${term(gives.right)}`,
  ]
    .filter((part) => part !== false && part !== undefined)
    .join('  ');
};

/** The last steps that were accepted, and then the one that is at fault or rests on the fault, `length` in all. */
export function timelineLines(replay: Replay, stop: Stop, length: number): string[] {
  const { accepted, step } = stop;
  const first = Math.max(0, accepted - length + Number(step !== undefined));
  return [
    stopText(stop, replay.bundle.steps.length),
    ...Array.from({ length: accepted - first }, (_, i) => `  ${stepText(replay, first + i)}`),
    ...(step === undefined ? [] : [`> ${stepText(replay, step)}`]),
  ];
}
