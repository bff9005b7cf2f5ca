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

/** For one node's layout. Only a hostile tower of classes takes more. */
const FUEL = 2_000_000;
/** What is no longer than this is printed, and not left as a gap. */
const SHORT = 16;

const isTerm = (piece: Piece): boolean => typeof piece !== 'string';

export const gapOf = (tree: Tree, { unfold }: Manner): Gap => [
  { view: new Reader(FUEL, unfold).view(tree), level: 0 },
];

/** From the left until about `length` characters stand. Then each term that is still open gets one gap for its rest. */
export function abridge(gap: Gap, manner: Manner, length: number, isTrial = false): Part[] {
  const parts: Part[] = [];
  const open = [{ pieces: gap, next: 0 }];
  for (let room = length; open.length > 0 && room > 0;) {
    const frame = open[open.length - 1];
    const piece = frame.pieces.at(frame.next++);
    if (piece === undefined) open.pop();
    else if (typeof piece === 'string') {
      parts.push(piece);
      room -= piece.length;
    } else {
      const reader = new Reader(FUEL, manner.unfold);
      const laid = layoutOf(reader, piece.view, manner.alloy, manner.literal);
      if (reader.fuel <= 0) {
        parts.push('(too deep to unfold)');
        break;
      }
      const [{ head }, [name, ...rest]] = [piece.view, laid.pieces];
      const isInvocation = head.kind === 'class' && typeof name === 'string';
      // The name stands first in the layout, with the bracket before or after it.
      if (isInvocation) parts.push(...named(name, Number(head.key.slice(1))));
      const pieces = isInvocation ? rest : laid.pieces;
      open.push({ pieces: laid.level < piece.level ? ['(', ...pieces, ')'] : pieces, next: 0 });
      room -= isInvocation ? name.length : 0.25;
    }
  }
  for (const { pieces, next } of open.reverse()) {
    const rest = pieces.slice(next);
    const [first, last] = [rest.findIndex(isTerm), rest.findLastIndex(isTerm)];
    const left = rest.slice(Math.max(0, first), last + 1);
    const trial = isTrial || first < 0 ? [{ gap: left }] : abridge(left, manner, SHORT, true);
    if (first < 0) parts.push(rest.join(''));
    else
      parts.push(
        rest.slice(0, first).join(''),
        ...(trial.some(isGap) ? [{ gap: left }] : trial),
        rest.slice(last + 1).join(''),
      );
  }
  return parts;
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

function named(text: string, invokes: number): Part[] {
  const [, before, name, after] = /^(\(?)(.*?)([[ ]?)$/.exec(text)!;
  return [before, { text: name, invokes }, after];
}
