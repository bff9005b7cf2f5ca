// JSON text to a value. A key that stands twice is refused: a person would read the first, and the checker the last.
import { printParseErrorCode, visit } from 'jsonc-parser';

/** Why some input never reached the checker. */
export interface Unread {
  readonly verdict: 'rejected' | 'uncheckable';
  readonly code: 'not-json' | 'duplicate-key' | 'limit';
  /** A JSON pointer to the value that was being read. */
  readonly at: string;
  readonly message: string;
  readonly line?: number;
  readonly column?: number;
}

export type Read = { readonly document: unknown } | { readonly refusal: Unread };

/** A bundle nests 6 levels, and a theory as deep as its axioms. */
export const MAX_NESTING = 500;

const [QUOTE, BACKSLASH, COLON, OPEN, CLOSE] = [...'"\\:{}'].map((character) => character.charCodeAt(0));

/** Counts the keys, up to the place where the text nests too deeply. */
function survey(text: string): { keys: number; tooDeepAt?: number } {
  let keys = 0;
  let depth = 0;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code === QUOTE) {
      for (i++; i < text.length && text.charCodeAt(i) !== QUOTE; i++)
        if (text.charCodeAt(i) === BACKSLASH) i++;
    } else if (code === COLON) keys++;
    // Square and curly brackets differ in this one bit.
    else if ((code | 32) === CLOSE) depth--;
    else if ((code | 32) === OPEN && ++depth > MAX_NESTING) return { keys, tooDeepAt: i };
  }
  return { keys };
}

/** NaN if the value nests too deeply. */
function countKeys(value: unknown, depth: number): number {
  if (typeof value !== 'object' || value === null) return 0;
  if (depth >= MAX_NESTING) return NaN;
  let keys = 0;
  if (Array.isArray(value)) for (let i = 0; i < value.length; i++) keys += countKeys(value[i], depth + 1);
  else for (const key in value) keys += 1 + countKeys((value as Record<string, unknown>)[key], depth + 1);
  return keys;
}

function countColons(text: string): number {
  let colons = 0;
  for (let i = text.indexOf(':'); i >= 0; i = text.indexOf(':', i + 1)) colons++;
  return colons;
}

export const pointer = (path: readonly (string | number)[]): string =>
  path.map((key) => `/${String(key).replaceAll('~', '~0').replaceAll('/', '~1')}`).join('');

function placeOf(text: string, offset: number): { line: number; column: number } {
  const before = text.slice(0, offset);
  const lines = before.split(/\r\n?|\n/);
  return { line: lines.length, column: lines[lines.length - 1].length + 1 };
}

/** The slow reading, for text that is known to be at fault. It stops at the first fault, or at `end`. */
function locate(text: string, end: number): Unread {
  const open: { keys?: Set<string>; key?: string | number }[] = [];
  let found: Unread | undefined;
  const refuse = (code: Unread['code'], message: string, offset: number): never => {
    const at = pointer(open.flatMap(({ key }) => key ?? []));
    throw (found = { verdict: 'rejected', code, at, message, ...placeOf(text, offset) });
  };
  try {
    visit(
      text.slice(0, end),
      {
        onObjectBegin: () => void open.push({ keys: new Set() }),
        onArrayBegin: () => void open.push({ key: 0 }),
        onObjectEnd: () => void open.pop(),
        onArrayEnd: () => void open.pop(),
        onSeparator(separator) {
          const inner = open[open.length - 1];
          if (separator === ',') inner.key = typeof inner.key === 'number' ? inner.key + 1 : undefined;
        },
        onObjectProperty(key, offset) {
          const inner = open[open.length - 1];
          inner.key = key;
          if (inner.keys?.has(key))
            refuse('duplicate-key', `the key ${JSON.stringify(key)} stands twice`, offset);
          inner.keys?.add(key);
        },
        onError(code, offset, length) {
          const name = printParseErrorCode(code);
          // A last token that is a closing bracket or a comment is wrong, but whole.
          const whole = /[\]}/]/.test(text.charAt(offset)) || name === 'EndOfFileExpected';
          const unfinished = offset + length >= end && !whole;
          if (!unfinished)
            refuse('not-json', `not JSON: ${name.replace(/\B[A-Z]/g, ' $&').toLowerCase()}`, offset);
          if (end < text.length) refuse('not-json', `the text nests deeper than ${MAX_NESTING} levels`, end);
          refuse('not-json', text.trim() === '' ? 'the file is empty' : 'the JSON is cut off here', end);
        },
      },
      { disallowComments: true },
    );
  } catch (error) {
    if (error !== found) throw error;
  }
  return found ?? { verdict: 'rejected', code: 'not-json', at: '', message: 'not JSON', line: 1, column: 1 };
}

/** Never throws. */
export function readJson(text: string): Read {
  // A short text cannot nest so deeply that parsing it would do harm.
  const surveyed = text.length < 2 ** 20 ? undefined : survey(text);
  try {
    if (surveyed?.tooDeepAt === undefined) {
      const document: unknown = JSON.parse(text);
      const keys = countKeys(document, 0);
      // Each key has a colon, and as a rule no string holds one. A key that stands twice is one that the value lacks.
      if (keys === countColons(text)) return { document };
      const { keys: written, tooDeepAt } = surveyed ?? survey(text);
      if (tooDeepAt === undefined && keys === written) return { document };
    }
  } catch {
    // The engine's message does not always give the place.
  }
  return { refusal: locate(text, (surveyed ?? survey(text)).tooDeepAt ?? text.length) };
}
