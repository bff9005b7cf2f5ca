// Which operators may stand for one another, and over what.
import type { Expr, Operator, Sort, Span } from '../../frontend/model.js';
import { isTemporal } from '../distance/node.js';
import type { Pointer } from '../hints.js';

export interface Families {
  readonly multiplicities: readonly string[];
  readonly comparisons: readonly string[];
  /** An operator, and the side on which it brings in a name. */
  readonly extensions: readonly (readonly [word: string, side: 'left' | 'right'])[];
  /** Those that keep the sort. */
  prefixesFor(sort: Sort): readonly string[];
  prefixesLike(token: string): readonly string[];
  infixesLike(token: string, operands: Sort): readonly string[];
}

const MULTIPLICITIES = ['some', 'no', 'one', 'lone'];
const COMPARISONS = ['in', '=', 'not in', '!='];
const ORDERS = ['=', '!=', '<', '<=', '>', '>='];
const CLOSURES = ['~', '^', '*'];
const RELATIONAL = ['+', '&', '-', '.', '->', '<:', ':>'];

export function familiesOf(temporal: boolean): Families {
  const inTime = (...words: string[]): string[] => (temporal ? words : []);
  const modal = ['not', ...inTime('always', 'eventually', 'after', 'once', 'historically', 'before')];
  const connectives = ['and', 'or', 'implies', 'iff', ...inTime('until', 'releases', 'since', 'triggered')];
  const others = (word: string, ...families: string[][]): string[] =>
    families.find((family) => family.includes(word))?.filter((other) => other !== word) ?? [];
  return {
    multiplicities: MULTIPLICITIES,
    comparisons: COMPARISONS,
    extensions: [
      ...['.', '-', '&', '+'].map((word) => [word, 'right'] as const),
      ...['.', '-', '<:'].map((word) => [word, 'left'] as const),
    ],
    prefixesFor: (sort) =>
      sort === 'formula'
        ? modal
        : sort === 'integer'
          ? []
          : [...(sort === 2 ? CLOSURES : []), ...inTime("'")],
    prefixesLike: (token) => others(token, modal, MULTIPLICITIES, CLOSURES),
    infixesLike: (token, operands) =>
      operands === 'integer'
        ? others(token, ORDERS)
        : others(token === '!in' ? 'not in' : token, connectives, COMPARISONS, RELATIONAL),
  };
}

const CONNECTIVES = new Set<Operator>(['not', 'and', 'or', 'implies', 'iff']);
const LITERALS = new Set('in equal no some lone one intEqual less lessEqual greater greaterEqual'.split(' '));

export function subjectOf(op: Operator): Pointer['subject'] {
  if (isTemporal(op)) return op === 'prime' ? op : 'temporal';
  return CONNECTIVES.has(op) ? 'connective' : LITERALS.has(op) ? 'literal' : 'operator';
}

/** 0 if the arities do not fit. */
function sortOf(op: Operator, [a, b]: readonly Expr[]): Sort {
  const [left, right] = [Number(a?.sort), Number(b?.sort)];
  switch (op) {
    case 'univ':
      return 1;
    case 'iden':
    case 'transpose':
    case 'closure':
    case 'reflexiveClosure':
      return 2;
    case 'prime':
      return left;
    case 'join':
      return left + right - 2;
    case 'product':
      return left + right;
    case 'domainRestriction':
      return left === 1 ? right : 0;
    case 'rangeRestriction':
      return right === 1 ? left : 0;
    case 'union':
    case 'intersection':
    case 'difference':
      return left === right ? left : 0;
    default:
      return b === undefined || a.sort === b.sort ? 'formula' : 0;
  }
}

/** For the operators of the families. Undefined if the arities do not fit. */
export function applying(op: Operator, args: readonly Expr[], span: Span): Expr | undefined {
  const sort = sortOf(op, args);
  return sort ? { kind: 'apply', op, args, sort, span } : undefined;
}
