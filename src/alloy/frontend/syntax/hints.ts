// Hints: comment lines such as `-- slotcert: bounded`, directly above a command.
import { profiles, type Span } from '../model.js';
import { Fault } from './error.js';
import type { Token } from './scanner.js';
import type { HintsTree } from './tree.js';

const MAX_EFFORT = 1000;
const HINT = /^([ \t]*slotcert:[ \t]*)([\w-]*)(.*)$/is;
export const KINDS = ['bounded', 'ints', 'invariant', 'using', 'rank', 'effort'];
const LISTS = {
  invariant: ['invariants', 'predicates'],
  using: ['using', 'checks'],
  rank: ['rank', 'functions'],
} as const;

export const isHint = ({ text }: Token): boolean => HINT.test(text);

/** The line comments in an unbroken row above `start`. Each fills its line, so it cannot be meant for a neighbour. */
export function commentsAbove(text: string, comments: readonly Token[], start: number): Token[] {
  const above: Token[] = [];
  for (let i = comments.findLastIndex(({ end }) => end <= start); i >= 0; start = comments[i--].start) {
    let indent = comments[i].start;
    while (text[indent - 1] === ' ' || text[indent - 1] === '\t') indent--;
    const alone = indent === 0 || '\r\n'.includes(text[indent - 1]);
    if (!alone || !/^(\r\n?|\n)[ \t]*$/.test(text.slice(comments[i].end, start))) break;
    above.push(comments[i]);
  }
  return above.reverse();
}

export function readHints(file: string, lines: readonly Token[]): HintsTree {
  let hints: HintsTree = { invariants: [], using: [], rank: [] };
  for (const { text, start, end } of lines) {
    const [, head, kind, rest] = HINT.exec(text)!;
    const from = start + 2 + head.length;
    const spanAt = (at: number): Span => ({ file, start: at, end });
    const fault = (message: string): Fault => new Fault('syntax', spanAt(from), message);
    const value = rest.replace(/\s(--|\/\/).*/s, '').trim();
    if (!(kind in LISTS) && KINDS.includes(kind) && kind in hints)
      throw fault(`the hint ${kind} is given twice`);
    if (kind === 'bounded') {
      // Any remark may follow, but a second hint there would be lost.
      if (/^\W*(ints|invariant|using|rank|effort)\s/.test(value))
        throw fault('each hint needs a line of its own');
      hints = { ...hints, bounded: true };
    } else if (kind === 'ints') {
      const ints = profiles.find((profile) => profile === value);
      if (!ints) throw fault(`the hint ints takes one of ${profiles.join(', ')}`);
      hints = { ...hints, ints };
    } else if (kind === 'effort') {
      const effort = /^\d+$/.test(value) ? Number(value) : 0;
      if (effort < 1 || effort > MAX_EFFORT)
        throw fault(`the hint effort takes a whole number from 1 to ${MAX_EFFORT}`);
      hints = { ...hints, effort };
    } else if (kind === 'invariant' || kind === 'using' || kind === 'rank') {
      const [field, what] = LISTS[kind];
      if (!/^[^\s,]+(\s*,\s*[^\s,]+)*$/.test(value))
        throw fault(`the hint ${kind} takes the names of ${what}, with commas between them`);
      const offset = from + kind.length + rest.indexOf(value);
      const names = Array.from(value.matchAll(/[^\s,]+/g), ({ 0: name, index }) => ({
        text: name,
        span: spanAt(offset + index),
      }));
      hints = { ...hints, [field]: [...hints[field], ...names] };
    } else throw fault(`there is no hint "${kind}"; the hints are ${KINDS.join(', ')}`);
  }
  return hints;
}
