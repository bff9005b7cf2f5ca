// A JSON object in UTF-8 that is too large to hold. Its arrays stay where they are, and are parsed a piece at a time.
import { MAX_NESTING, readJson } from './json.js';

/** It must give the same bytes whenever it is asked for the same range, or else throw. */
export type Bytes = (from: number, to: number) => Uint8Array;

const BLOCK = 2 ** 16;
/** The checker goes through a table five times at most. A piece that is read more often is kept, to keep time linear. */
const MAX_READS = 8;
const [QUOTE, BACKSLASH, COMMA, SQUARE, OPEN, CLOSE] = [...'"\\,[{}'].map((character) =>
  character.charCodeAt(0),
);
const utf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** For each array in the object, the places of its brackets and, `gap` bytes or more apart, of commas between them. */
function findCuts(bytes: Bytes, size: number, gap: number): number[][] | undefined {
  const arrays: number[][] = [];
  let cuts: number[] | undefined;
  let [depth, quoted, escaped] = [0, false, false];
  for (let start = 0; start < size; start += BLOCK) {
    const block = bytes(start, Math.min(start + BLOCK, size));
    for (let i = 0; i < block.length; i++) {
      const code = block[i];
      if (escaped) escaped = false;
      else if (code === QUOTE) quoted = !quoted;
      else if (quoted) escaped = code === BACKSLASH;
      else if ((code | 32) === OPEN) {
        if (++depth > MAX_NESTING) return undefined;
        if (depth === 2) cuts = code === SQUARE ? arrays[arrays.push([start + i]) - 1] : undefined;
      } else if ((code | 32) === CLOSE) {
        if (depth-- === 2) cuts?.push(start + i);
      } else if (code === COMMA && depth === 2 && cuts && start + i - cuts[cuts.length - 1] > gap)
        cuts.push(start + i);
    }
  }
  return depth === 0 ? arrays : undefined;
}

/** An array that can only be read. `ends` counts its items up to the end of each piece. */
function inPieces(ends: readonly number[], parse: (piece: number) => unknown[]): unknown[] {
  const length = ends[ends.length - 1];
  const [reads, kept] = [ends.map(() => 0), new Map<number, unknown[]>()];
  let [first, items]: [number, unknown[]] = [0, []];
  const itemAt = (index: number): unknown => {
    if (index < first || index >= first + items.length) {
      let piece = 0;
      for (let step = 2 ** 24; step >= 1; step /= 2) if (ends[piece + step - 1] <= index) piece += step;
      [first, items] = [ends[piece - 1] ?? 0, kept.get(piece) ?? parse(piece)];
      if (++reads[piece] > MAX_READS) kept.set(piece, items);
    }
    return items[index - first];
  };
  const isIndex = (key: string | symbol): boolean =>
    typeof key === 'string' && key[0] <= '9' && Number(key) < length;
  const refuse = (): never => {
    throw new TypeError('a large array can only be read by index');
  };
  // An index reaches a proxy as a string, which the engine keeps for long. These two methods need none.
  const direct = {
    length,
    at: (index: number) =>
      index < length && index >= -length ? itemAt(index < 0 ? index + length : index) : undefined,
    *[Symbol.iterator]() {
      for (let i = 0; i < length; i++) yield itemAt(i);
    },
  };
  return new Proxy([], {
    get: (array, key) =>
      isIndex(key) ? itemAt(Number(key)) : Reflect.get(Object.hasOwn(direct, key) ? direct : array, key),
    has: (array, key) => isIndex(key) || key in array,
    ownKeys: refuse,
    set: refuse,
  });
}

/** What `readJson` would give, or else a place at or before the reason why it cannot be read in this way. */
export function readLargeJson(
  bytes: Bytes,
  size: number,
  gap = 2 ** 15,
): { document: unknown } | { stuckAt: number } {
  let place = 0;
  const text = (from: number, to: number): string => utf8.decode(bytes((place = from), to));
  const valueOf = (json: string): object => {
    const read = readJson(json);
    if ('refusal' in read || !(read.document instanceof Object)) throw new SyntaxError();
    return read.document;
  };
  const arrayAt = (cuts: readonly number[]): unknown[] => {
    const piece = (i: number): string => `[${text(cuts[i] + 1, cuts[i + 1])}]`;
    const check = (i: number): unknown[] => Object.values(valueOf(piece(i)));
    if (cuts.length === 2) return check(0);
    const ends: number[] = [];
    for (let i = 0, count = 0; i + 1 < cuts.length; i++) {
      const { length } = check(i);
      // A comma has an item on each side.
      if (length === 0) throw new SyntaxError();
      ends.push((count += length));
    }
    return inPieces(ends, (i) => JSON.parse(piece(i)));
  };
  try {
    const arrays = findCuts(bytes, size, gap);
    if (arrays === undefined) return { stuckAt: 0 };
    // Each array is left with its number for its content.
    const starts = [0, ...arrays.map((cuts) => cuts[cuts.length - 1])];
    const parts = starts.map((from, i) =>
      i < arrays.length ? text(from, arrays[i][0] + 1) + i : text(from, size),
    );
    place = 0;
    const outline = valueOf(parts.join('').replace(/^\ufeff/, ''));
    if (Array.isArray(outline)) return { stuckAt: 0 };
    const fields = Object.entries(outline).map(([key, value]) => [
      key,
      Array.isArray(value) ? arrayAt(arrays[value[0]]) : value,
    ]);
    return { document: Object.fromEntries(fields) };
  } catch {
    return { stuckAt: place };
  }
}
