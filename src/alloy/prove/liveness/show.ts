// A rank, or the lack of one, for people.
import { indent } from '../../../support/text.js';
import { showCounterexample } from '../../refute/show.js';
import { plainStory } from '../../refute/story.js';
import type { Teller } from '../induction/show.js';
import type { Progress, Stall } from './account.js';

const section = (title: string, lines: readonly string[]): string[] =>
  lines.length > 0 ? [`${title}:`, ...lines.map((line) => indent(line))] : [];

export const showProgress = ({ rank, helpful, inductions }: Progress): string[] => [
  ...section('rank', rank),
  ...section(
    'by induction, in the end',
    inductions.map(({ property, along }) => `${property}, along ${along}`),
  ),
  ...section(
    'helpful',
    helpful.flatMap(({ event, when, fairness }) => [
      when ? `${event}, when ${when}` : event,
      indent(`by ${fairness}`),
    ]),
  ),
];

export function showStall({ rank, candidate, kind, counterexample }: Stall, tell?: Teller): string[] {
  const { instance, variables } = counterexample;
  const told = {
    ...(tell?.(counterexample) ?? plainStory(instance)),
    failure: undefined,
    neglected: undefined,
  };
  const story = kind === 'cycle' ? told : { ...told, loop: undefined };
  const what =
    candidate === undefined
      ? 'The goal is awaited for ever in this run, and nothing changes'
      : kind === 'cycle'
        ? `The goal is awaited for ever in this run, and \`${candidate}\` rises again and again`
        : `\`${candidate}\` rises in this run, while the goal is awaited`;
  return [
    ...section('These settle while the goal is awaited', rank),
    `${what}:`,
    indent(showCounterexample({ instance, variables, beyondScope: false }, story)),
    kind === 'cycle'
      ? 'If that run is fair, the claim is false. If not, name what a fair run shrinks with the hint `rank`.'
      : 'Name what that step shrinks with the hint `rank`.',
  ];
}
