// Precedence, shared by the parser and the printer.
import type { SourceOperator } from './tree.js';

/** From the loosest to the tightest. Only `implies` and `->` group to the right. */
export const LEVEL = {
  binder: 0,
  or: 1,
  iff: 2,
  implies: 3,
  and: 4,
  until: 5,
  not: 6,
  comparison: 7,
  shift: 8,
  union: 9,
  mul: 10,
  count: 11,
  override: 12,
  intersection: 13,
  product: 14,
  domainRestriction: 15,
  rangeRestriction: 16,
  join: 17,
  prime: 18,
  closure: 19,
  primary: 20,
} as const;

export interface Notation {
  readonly op: SourceOperator;
  readonly level: number;
  readonly negated: boolean;
}

const table = (
  rows: [token: string, op: SourceOperator, level: number, negated?: true][],
): Map<string, Notation> =>
  new Map(rows.map(([token, op, level, negated = false]) => [token, { op, level, negated }]));

export const INFIX: ReadonlyMap<string, Notation> = table([
  ['or', 'or', LEVEL.or],
  ['iff', 'iff', LEVEL.iff],
  ['implies', 'implies', LEVEL.implies],
  ['and', 'and', LEVEL.and],
  ['until', 'until', LEVEL.until],
  ['releases', 'releases', LEVEL.until],
  ['since', 'since', LEVEL.until],
  ['triggered', 'triggered', LEVEL.until],
  ['in', 'in', LEVEL.comparison],
  ['=', 'equal', LEVEL.comparison],
  ['<', 'less', LEVEL.comparison],
  ['<=', 'lessEqual', LEVEL.comparison],
  ['>', 'greater', LEVEL.comparison],
  ['>=', 'greaterEqual', LEVEL.comparison],
  ['!in', 'notIn', LEVEL.comparison],
  ['!=', 'equal', LEVEL.comparison, true],
  ['!<', 'less', LEVEL.comparison, true],
  ['!<=', 'lessEqual', LEVEL.comparison, true],
  ['!>', 'greater', LEVEL.comparison, true],
  ['!>=', 'greaterEqual', LEVEL.comparison, true],
  ['<<', 'shiftLeft', LEVEL.shift],
  ['>>', 'shiftRight', LEVEL.shift],
  ['>>>', 'shiftRightZero', LEVEL.shift],
  ['+', 'union', LEVEL.union],
  ['-', 'difference', LEVEL.union],
  ['fun/add', 'plus', LEVEL.union],
  ['fun/sub', 'minus', LEVEL.union],
  ['fun/mul', 'mul', LEVEL.mul],
  ['fun/div', 'div', LEVEL.mul],
  ['fun/rem', 'rem', LEVEL.mul],
  ['++', 'override', LEVEL.override],
  ['&', 'intersection', LEVEL.intersection],
  ['->', 'product', LEVEL.product],
  ['<:', 'domainRestriction', LEVEL.domainRestriction],
  [':>', 'rangeRestriction', LEVEL.rangeRestriction],
  ['.', 'join', LEVEL.join],
]);

export const PREFIX: ReadonlyMap<string, Notation> = table([
  ['not', 'not', LEVEL.not],
  ['always', 'always', LEVEL.not],
  ['eventually', 'eventually', LEVEL.not],
  ['after', 'after', LEVEL.not],
  ['historically', 'historically', LEVEL.not],
  ['once', 'once', LEVEL.not],
  ['before', 'before', LEVEL.not],
  ['no', 'no', LEVEL.comparison],
  ['some', 'some', LEVEL.comparison],
  ['lone', 'lone', LEVEL.comparison],
  ['one', 'one', LEVEL.comparison],
  ['set', 'setOf', LEVEL.comparison],
  ['seq', 'product', LEVEL.comparison],
  ['#', 'count', LEVEL.count],
  ['int', 'toInteger', LEVEL.count],
  ['sum', 'toInteger', LEVEL.count],
  ['~', 'transpose', LEVEL.closure],
  ['^', 'closure', LEVEL.closure],
  ['*', 'reflexiveClosure', LEVEL.closure],
]);

export const CONSTANTS: ReadonlyMap<string, SourceOperator> = new Map([
  ['iden', 'iden'],
  ['fun/min', 'minInt'],
  ['fun/max', 'maxInt'],
  ['fun/next', 'intNext'],
]);

/** Keywords that take their arguments as a predicate or function does. */
export const CALLED: ReadonlyMap<string, SourceOperator> = new Map([
  ['disj', 'disjoint'],
  ['pred/totalOrder', 'totalOrder'],
  ['int', 'toInteger'],
  ['sum', 'toInteger'],
]);
