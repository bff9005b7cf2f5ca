// Lines of a source with their numbers, for the pages whose messages cite them.
import { escapeMarkup as escape, shortened } from './text.js';

export interface Line {
  readonly number: number;
  readonly text: string;
}

export type Excerpt = readonly Line[];

interface Range {
  readonly start: number;
  readonly end: number;
}

const MAX_CHARACTERS = 1000;

export const numbered = (text: string, first: number): Excerpt =>
  text.split(/\r\n?|\n/).map((line, i) => ({ number: first + i, text: line }));

/** The lines that the ranges touch, whole, so that a column can be counted in them. */
export function excerptOf(source: string, ranges: readonly Range[]): Excerpt {
  const lineAt = (offset: number): number => source.slice(0, offset).split(/\r\n?|\n/).length;
  const wanted = ranges.map(({ start, end }) => [lineAt(start), lineAt(end)]);
  return numbered(source, 1)
    .filter(({ number }) => wanted.some(([first, last]) => first <= number && number <= last))
    .map(({ number, text }) => ({
      number,
      text: shortened(text, MAX_CHARACTERS),
    }));
}

/** The numbers are drawn by the style, so that a copy leaves them out. */
export function excerptView(excerpt: Excerpt, cited?: number): string {
  const lines = excerpt.map(({ number, text }, i) => {
    const classes = [number === cited && 'cited', i > 0 && excerpt[i - 1].number < number - 1 && 'resumed'];
    const names = classes.filter(Boolean).join(' ');
    return `<span data-line="${number}"${names && ` class="${names}"`}>${escape(text)}\n</span>`;
  });
  return `<pre class="excerpt">${lines.join('')}</pre>`;
}

export const EXCERPT_STYLE = `
pre.excerpt { padding: .3rem 0; tab-size: 2; white-space: pre-wrap; overflow-wrap: anywhere; background: #8881; border-radius: 6px; }
.excerpt > span { display: block; position: relative; padding: 0 .5rem 0 6ch; }
.excerpt > span::before { content: attr(data-line); position: absolute; left: 0; width: 4.5ch; text-align: right; white-space: pre; opacity: .6; }
.excerpt > .cited { background: #f5b80038; }
.excerpt > .cited::before { font-weight: 700; opacity: 1; }
.excerpt > .resumed { margin-top: .3rem; border-top: 1px dashed #8886; }`;
