// Changes to an answer, each both as a new tree and as splices of the student's own text.
import type { Expr, Span } from '../../frontend/model.js';
import type { Pointer } from '../hints.js';
import { childrenOf, withChild } from '../../expressions/walk.js';

export type Range = Pick<Span, 'start' | 'end'>;

export interface Splice extends Range {
  readonly text: string;
}

export interface Change extends Pointer {
  /** The same for this change to any answer of the same structure. */
  readonly id: string;
  /** How many operators, names and quantifiers it inserts, deletes or replaces. */
  readonly cost: 1 | 2;
  readonly path: readonly number[];
  /**
   * Takes the node as a change within it may have left it, and gives nothing if this one then no longer fits.
   * Absent from a change to the text alone.
   */
  readonly apply?: (node: Expr) => Expr | undefined;
  /** Text to put before and after the node, for a change that leaves the node itself alone. */
  readonly around?: readonly [before: string, after: string];
  readonly splices: readonly Splice[];
  /** What may need parentheses afterwards, beside the node as a whole. */
  readonly operands: readonly Range[];
}

export function changed(expr: Expr, change: Pick<Change, 'path' | 'apply'>, depth = 0): Expr | undefined {
  if (depth === change.path.length) return change.apply?.(expr);
  const i = change.path[depth];
  const child = changed(childrenOf(expr)[i], change, depth + 1);
  return child && withChild(expr, i, child);
}

/** At one offset, what closes comes first, from the inside out; then what opens, from the outside in. */
interface Ranked extends Splice {
  readonly rank: number;
}

const enclosing = (
  { start, end }: Range,
  [before, after]: readonly [string, string],
  level: number,
): Ranked[] => [
  { start, end: start, text: before, rank: 100 - level },
  { start: end, end, text: after, rank: level - 100 },
];

const WORD = /[\p{L}\p{N}_]/u;
const SYMBOL = /[-+<>=:&|!/*]/;

/** Keeps two tokens from running into one. */
function glue(left: string, right: string): string {
  const [a, b] = [left.slice(-1), right.slice(0, 1)];
  return (WORD.test(a) && WORD.test(b)) || (SYMBOL.test(a) && SYMBOL.test(b))
    ? `${left} ${right}`
    : left + right;
}

function spliced(text: string, splices: readonly Ranked[]): string {
  let result = '';
  let at = 0;
  for (const { start, end, text: insert } of splices.toSorted(
    (a, b) => a.start - b.start || a.rank - b.rank,
  )) {
    result = glue(glue(result, text.slice(at, start)), insert);
    at = Math.max(at, end);
  }
  return glue(result, text.slice(at));
}

/** The texts that the changes may give, from the fewest parentheses to the most. Inner changes come first. */
export function* patchedTexts(text: string, changes: readonly Change[]): Generator<string> {
  const needed = changes.flatMap(({ span, around, splices }, i) => [
    ...(around ? enclosing(span, around, 3 * i + 1) : []),
    ...splices.map((splice) => ({ ...splice, rank: splice.start === splice.end ? 0 : 200 })),
  ]);
  const optional = changes.flatMap(({ span, operands }, i) => [
    ...operands.map((operand) => enclosing(operand, ['(', ')'], 3 * i)),
    enclosing(span, ['(', ')'], 3 * i + 2),
  ]);
  const subsets = optional.reduce<Ranked[][]>(
    (sets, pair) => [...sets, ...sets.map((set) => [...set, ...pair])],
    [[]],
  );
  for (const subset of subsets.sort((a, b) => a.length - b.length))
    yield spliced(text, [...needed, ...subset]);
}
