// Prints a term a part at a time. What does not fit is left as gaps, each of which can be printed in the same way.
import { layoutOf } from '../notation.js';
import { Reader, type Piece, type Tree } from '../notation/view.js';

export interface Manner {
  readonly alloy: boolean;
  /** As in the `Style` of `formatTerm`. */
  readonly unfold: boolean;
  readonly literal: boolean;
}

export type Gap = readonly Piece[];

/** Text, the name of a class, or a gap. */
export type Part = string | { readonly text: string; readonly invokes: number } | { readonly gap: Gap };

/** For one printing. Only a hostile tower of classes takes more. */
const FUEL = 2_000_000;
/** What is no longer than this is printed, and not left as a gap. */
const SHORT = 16;

const isTerm = (piece: Piece): boolean => typeof piece !== 'string';

export const gapOf = (tree: Tree, { unfold }: Manner): Gap => [
  { view: new Reader(FUEL, unfold).view(tree), level: 0 },
];

/** From the left, until about `length` characters stand. `rests` is what each open term has left, from the inside out. */
function begin(gap: Gap, manner: Manner, length: number, reader: Reader): { parts: Part[]; rests: Gap[] } {
  const parts: Part[] = [];
  const open = [{ pieces: gap, next: 0 }];
  for (let room = length; open.length > 0 && room > 0;) {
    const frame = open[open.length - 1];
    const piece = frame.pieces.at(frame.next);
    if (piece === undefined) open.pop();
    else if (typeof piece === 'string') {
      parts.push(piece);
      room -= piece.length;
    } else {
      const { level, pieces } = layoutOf(reader, piece.view, manner.alloy, manner.literal);
      if (reader.fuel <= 0) break;
      const [{ head }, [name]] = [piece.view, pieces];
      const isInvocation = head.kind === 'class' && typeof name === 'string';
      if (isInvocation) parts.push(...named(name, Number(head.key.slice(1))));
      open.push({ pieces: level < piece.level ? ['(', ...pieces, ')'] : pieces, next: Number(isInvocation) });
      // A term costs a little even if it starts with no text of its own, which bounds the depth.
      room -= isInvocation ? name.length : 0.25;
    }
    frame.next++;
  }
  return { parts, rests: open.reverse().map(({ pieces, next }) => pieces.slice(next)) };
}

/** The start of it, and then one gap for the rest of each term that is still open. */
export function abridge(gap: Gap, manner: Manner, length: number): Part[] {
  const reader = new Reader(FUEL, manner.unfold);
  const { parts, rests } = begin(gap, manner, length, reader);
  const closed = (rest: Gap): Part[] => {
    const [first, last] = [rest.findIndex(isTerm), rest.findLastIndex(isTerm)];
    if (first < 0) return [rest.join('')];
    const left = rest.slice(first, last + 1);
    const trial = begin(left, manner, SHORT, reader);
    const ends = trial.rests.flat();
    const middle = ends.some(isTerm) ? [{ gap: left }] : [...trial.parts, ends.join('')];
    return [rest.slice(0, first).join(''), ...middle, rest.slice(last + 1).join('')];
  };
  return [...parts, ...rests.flatMap(closed)];
}

/** The two sides of a long implication or equation get equal shares, so that the first does not hide the second. */
export function abridgeEvenly(tree: Tree, manner: Manner, length: number): Part[] {
  const parts = abridge(gapOf(tree, manner), manner, length);
  if (!parts.some(isGap)) return parts;
  const reader = new Reader(FUEL, manner.unfold);
  const view = reader.view(tree);
  const { pieces } = layoutOf(reader, view, manner.alloy, manner.literal);
  if (pieces.filter(isTerm).length !== 2 || view.head.kind === 'class' || reader.fuel <= 0) return parts;
  return pieces.flatMap((piece) => abridge([piece], manner, length / 2));
}

export const isGap = (part: Part): part is { readonly gap: Gap } => typeof part === 'object' && 'gap' in part;

/** A class's name stands first in its layout, with a bracket before or after it. */
function named(text: string, invokes: number): Part[] {
  const [, before, name, after] = /^(\(?)(.*?)([[ ]?)$/.exec(text)!;
  return [before, { text: name, invokes }, after];
}
