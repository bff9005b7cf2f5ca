// The word and the colour of a check. Green is only for one that passes.
import { labelOf, type Standing } from '../../alloy/refute/standing.js';
import { escapeMarkup as escape } from '../../support/text.js';
import type { Entry } from './entry.js';

const CLASSES: Partial<Record<Standing, string>> = {
  vacuous: 'failed',
  unexpected: 'failed',
  expected: 'expected',
  unfinished: 'unknown',
};

const OF_RUNS: Partial<Record<string, string>> = { instance: 'satisfiable', 'no-instance': 'failed' };

export interface Badge {
  readonly text: string;
  /** The class that colours it. */
  readonly kind: string;
}

export const badgeOf = ({ verdict, standing }: Pick<Entry, 'verdict' | 'standing'>): Badge => ({
  text: labelOf(verdict, standing),
  kind: (standing && CLASSES[standing]) ?? OF_RUNS[verdict] ?? verdict,
});

export const badgeView = ({ text, kind }: Badge): string =>
  `<span class="verdict ${escape(kind)}">${escape(text)}</span>`;
