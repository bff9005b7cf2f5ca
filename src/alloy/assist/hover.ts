// What is shown of the name or the operator under the pointer.
import { shortened } from '../../support/text.js';
import type { Span } from '../frontend/model.js';
import { commentsAbove, isHint } from '../frontend/syntax/hints.js';
import { scan } from '../frontend/syntax/scanner.js';
import type { Analysis } from './analysis.js';
import { showType, type Declared } from './names.js';
import { codeOf } from './paragraphs.js';

export interface Hover {
  readonly span: Span;
  /** Alloy text, a line for each meaning. */
  readonly code: string;
  /** The comment above its declaration. */
  readonly comment?: string;
}

function commentOn({ kind, name: { span } }: Declared, { sources }: Analysis): string | undefined {
  if (kind === 'variable') return undefined;
  const code = codeOf(sources.get(span.file) ?? '');
  const line = code.slice(0, span.start).search(/[^\r\n]*$/);
  // That of a signature is not about a field on its line.
  if (kind === 'field' && code.slice(line, span.start).includes('{')) return undefined;
  const block = /\/\*((?:(?!\*\/)[^])*)\*\/[ \t]*(\r\n?|\n)$/.exec(
    code.slice(Math.max(0, line - 2000), line),
  );
  const lines = block
    ? block[1].split(/\r\n?|\n/).map((text) => text.replace(/^\s*\*+/, ''))
    : commentsAbove(code, scan(code).comments, line).flatMap((comment) =>
        isHint(comment) ? [] : comment.text,
      );
  return (
    lines
      .map((text) => text.trim())
      .join('\n')
      .trim() || undefined
  );
}

export function hoverAt(analysis: Analysis, offset: number): Hover | undefined {
  const { file, text, mentions } = analysis;
  const mention = mentions.at(file, offset);
  if (mention && mention.meanings.length > 0 && offset < mention.span.end) {
    const { span, meanings } = mention;
    const comment = meanings.length === 1 ? commentOn(meanings[0], analysis) : undefined;
    return { span, code: [...new Set(meanings.map(({ heading }) => heading))].join('\n'), comment };
  }
  const isUnder = (at: number): boolean => at <= offset && /^[^\w\s]+$/.test(text.slice(at, offset + 1));
  const [operation] = mentions.operations
    .filter(
      ({ at, span, type }) =>
        span.file === file && !type.formula && offset - at < 3 && offset < span.end && isUnder(at),
    )
    .sort((a, b) => b.at - a.at || b.span.end - a.span.end);
  if (!operation) return undefined;
  const { span, type } = operation;
  const written = text.slice(span.start, span.end).replace(/\s+/g, ' ');
  return { span, code: `${shortened(written, 60)}: ${showType(type)}` };
}
