// Cuts a text into its paragraphs by their keywords alone, so that a fault in one hides no other.
import { hasHeader, withoutProse } from '../frontend/syntax/markdown.js';
import { scan, type Token } from '../frontend/syntax/scanner.js';

export interface Paragraph {
  /** Its keyword, or `stray` for what stands before the first. */
  readonly kind: string;
  readonly tokens: readonly Token[];
  readonly start: number;
  readonly end: number;
}

const HEADS = new Set('module open sig enum fact pred fun assert check run'.split(' '));
const QUALIFIERS = new Set('abstract var one lone some private'.split(' '));

export const codeOf = (text: string): string => (hasHeader(text) ? withoutProse(text) : text);

/** This part of the text with its Alloy made spaces. Line ends stay, and so do the prose and fences of Markdown. */
export function blanked(text: string, from: number, to: number): string {
  const code = codeOf(text);
  return text.slice(from, to).replace(/[^\r\n]/g, (kept, i: number) => (code[from + i] === ' ' ? kept : ' '));
}

/** After what is no token, it goes on in the next line. */
export function tokensOf(code: string): Token[] {
  const all: Token[] = [];
  for (let from = 0; ;) {
    for (const { kind, text, start, end } of scan(code.slice(from)).tokens)
      if (kind !== 'end') all.push({ kind, text, start: from + start, end: from + end });
      else return all;
    const { start } = all.at(-1)!;
    const rest = code.startsWith('/*', start) ? -1 : code.slice(start).search(/[\r\n]/);
    from = rest < 0 ? code.length : start + rest;
  }
}

/** How many of the tokens before a keyword belong to its paragraph. */
function leadOf(kind: string, before: readonly Token[]): number {
  const back = (count: number): string => before.at(-count)?.kind ?? '';
  if (kind === 'check' || kind === 'run') return back(1) === ':' && back(2) === 'name' ? 2 : 0;
  let lead = 0;
  while (kind === 'sig' ? QUALIFIERS.has(back(lead + 1)) : back(lead + 1) === 'private') lead++;
  return lead;
}

export function paragraphsOf(code: string): Paragraph[] {
  const groups = [{ kind: 'stray', tokens: [] as Token[] }];
  let depth = 0;
  for (const token of tokensOf(code)) {
    const { kind } = token;
    const { tokens } = groups.at(-1)!;
    const isMacro = kind === 'let' && depth <= 0 && !['=', '|', '('].includes(tokens.at(-1)?.kind ?? '');
    if (HEADS.has(kind) || isMacro) {
      groups.push({ kind, tokens: [...tokens.splice(tokens.length - leadOf(kind, tokens)), token] });
      depth = 0;
    } else {
      tokens.push(token);
      depth += Number(kind === '{') - Number(kind === '}');
    }
  }
  return groups
    .filter(({ tokens }) => tokens.length > 0)
    .map(({ kind, tokens }, i, all) => ({
      kind,
      tokens,
      start: tokens[0].start,
      end: all[i + 1]?.tokens[0].start ?? code.length,
    }));
}

export const paragraphAt = (paragraphs: readonly Paragraph[], offset: number): Paragraph | undefined =>
  paragraphs.findLast(({ start }) => start <= offset);
