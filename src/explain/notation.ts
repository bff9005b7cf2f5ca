// Prints checked terms for people: in Alloy's notation for the Alloy theory, else as s-expressions.
import { alloyLayout } from './notation/alloy.js';
import { Reader, separated, type Layout, type Piece, type Tree, type View } from './notation/view.js';

export interface Style {
  /** The theory's name. If it is left out, a term of one of Alloy's types is taken to be Alloy's. */
  readonly theory?: string;
  /** Longer text is cut off, and says so. */
  readonly maxLength?: number;
  /** Print a class as the term that it stands for. */
  readonly unfold?: boolean;
  /** Keep apart terms that Alloy would write alike: `x ∈ R` is `has1`, and `atom[x] in R` is `in1`. */
  readonly literal?: boolean;
}

export const CUT_OFF = ' … (cut off)';

const sExpression = (reader: Reader, view: View): Layout => {
  const { head } = view;
  if (head.kind === 'binder') {
    const { names, types, body } = reader.enter(view);
    const declared = names.map((name, i) => `$${name}:${types[i]}`).join(' ');
    return { level: 0, pieces: [`(bind ${declared} `, { view: body, level: 0 }, ')'] };
  }
  const args = separated(reader.children(view), ' ', 0);
  if (head.kind === 'list') return { level: 0, pieces: ['[', ...args, ']'] };
  return { level: 0, pieces: args.length === 0 ? [head.key] : [`(${head.key} `, ...args, ')'] };
};

export const layoutOf = (reader: Reader, view: View, alloy: boolean, literal: boolean): Layout => {
  const { kind, key } = view.head;
  if (kind === 'bound') return { level: Infinity, pieces: [(alloy ? '' : '$') + reader.boundName(view)] };
  if (kind === 'slot') return { level: Infinity, pieces: [key] };
  return alloy ? alloyLayout(reader, view, literal) : sExpression(reader, view);
};

const hasAlloyType = ({ head }: Tree): boolean =>
  'type' in head && /^(Formula|Integer|Atom|Time|(Rel|Value)\d)$/.test(head.type);

/** Takes time in proportion to `maxLength`, however large the term, and needs no stack. */
export const formatTerm = (term: Tree, style: Style = {}): string => {
  const { theory, maxLength = 10_000, unfold = false, literal = false } = style;
  const alloy = theory === undefined ? hasAlloyType(term) : theory === 'alloy';
  const reader = new Reader(1000 + 30 * maxLength, unfold);
  const pending: Piece[] = [{ view: reader.view(term), level: 0 }];
  let text = '';
  while (pending.length > 0 && text.length <= maxLength && reader.fuel > 0) {
    const piece = pending.pop()!;
    if (typeof piece === 'string') {
      text += piece;
      continue;
    }
    const { level, pieces } = layoutOf(reader, piece.view, alloy, literal);
    if (level < piece.level) pending.push(')');
    for (let i = pieces.length - 1; i >= 0; i--) pending.push(pieces[i]);
    if (level < piece.level) pending.push('(');
  }
  return pending.length > 0 || text.length > maxLength ? text.slice(0, maxLength) + CUT_OFF : text;
};
