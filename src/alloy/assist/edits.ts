// What an editor offers to write above a check.
import type { Command } from '../frontend/model.js';
import { commentsAbove } from '../frontend/syntax/hints.js';
import { scan } from '../frontend/syntax/scanner.js';
import { Analysis } from './analysis.js';
import { codeOf } from './paragraphs.js';

export interface Insertion {
  readonly offset: number;
  readonly text: string;
}

/** Lines before the offset, at its indentation and with the file's line ends. What shares its line stays above them. */
function linesAt(text: string, offset: number, lines: readonly string[]): Insertion {
  const ending = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
  const before = /[^\r\n]*$/.exec(text.slice(Math.max(0, offset - 1000), offset))![0];
  const margin = /^\s*/.exec(before)![0];
  const all = [...(before === margin ? [] : ['']), ...lines, ''];
  return {
    offset,
    text: all.map((line, i) => (i > 0 && (line || i === all.length - 1) ? margin : '') + line).join(ending),
  };
}

export const markingBounded = ({ text }: Analysis, { span }: Command): Insertion[] => [
  linesAt(text, span.start, ['-- slotcert: bounded']),
];

/** A predicate above the check's comments, and the hint that names it. Nothing, if the model could not be read with them. */
export function statingInvariant(
  { file, text, files }: Analysis,
  check: Command,
  invariant: string,
): Insertion[] | undefined {
  const code = codeOf(text);
  const { tokens, comments } = scan(code);
  const stem = /^[\p{L}\p{N}_]+$/u.test(check.name) ? `${check.name}Invariant` : 'invariant';
  let name = stem;
  for (let i = 2; tokens.some((token) => token.text === name); i++) name = `${stem}${i}`;
  const predicate = [`pred ${name} {`, ...invariant.split('\n').map((line) => `  ${line}`), '}', ''];
  const hint = `-- slotcert: invariant ${name}`;
  const [comment] = commentsAbove(code, comments, check.span.start);
  const insertions = comment
    ? [linesAt(text, comment.start, predicate), linesAt(text, check.span.start, [hint])]
    : [linesAt(text, check.span.start, [...predicate, hint])];
  const edited = insertions.reduceRight(
    (result, one) => result.slice(0, one.offset) + one.text + result.slice(one.offset),
    text,
  );
  return new Analysis(file, edited, files).model && insertions;
}
