// Hovers as Markdown. A user's text stays text: it is escaped, or inside code that it cannot end.
import { showStory } from '../alloy/refute/show.js';
import { badgeOf } from '../explain/report/badge.js';
import type { Entry } from '../explain/report/entry.js';

const MAX_LINES = 60;

export const escaped = (text: string): string => text.replace(/[\\`*_{}[\]()<>#+!|~&:@-]/g, '\\$&');

/** Alloy text between backticks stays code. */
const prose = (text: string): string =>
  text
    .split(/(`[^`\r\n]+`)/)
    .map((part, i) => (i % 2 === 1 ? part : escaped(part)))
    .join('');

export function fenced(text: string, language = 'text'): string {
  const fence = '`'.repeat(Math.max(2, ...(text.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  return `${fence}${language}\n${text}\n${fence}`;
}

function block(parts: readonly string[] = []): string[] {
  const lines = parts.flatMap((part) => part.split('\n'));
  const rest =
    lines.length > MAX_LINES
      ? [`… and ${lines.length - MAX_LINES} more lines, which a click on the verdict shows`]
      : [];
  return lines.length > 0 ? [fenced([...lines.slice(0, MAX_LINES), ...rest].join('\n'))] : [];
}

export const markdownOf = (entry: Entry): string =>
  [
    `**${escaped(entry.claim)}**: ${escaped(badgeOf(entry).text)}`,
    ...entry.notes.map(prose),
    ...(entry.warnings ?? []).map((warning) => `Warning: ${prose(warning)}`),
    ...block(entry.listing),
    ...[entry.story, entry.step].flatMap((story) => block(story && showStory(story))),
  ].join('\n\n');
