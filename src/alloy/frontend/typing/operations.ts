// The typing rule of each operator, and of calls: from the operands' types to the result's.
import type { Span } from '../model.js';
import { INFIX, PREFIX } from '../syntax/operators.js';
import type { Arrow, SourceOperator } from '../syntax/tree.js';
import type { FunctionSymbol, Local, Typed } from './symbols.js';
import { awaitsArguments, asFormula, asInteger, asSet, bad, isBad, node, passOn } from './typed.js';
import * as T from './types.js';

interface Rule {
  /** What each operand must be. The last entry also stands for all later operands. */
  readonly operands: readonly ((typed: Typed) => Typed)[];
  /** A type without products, unless it is that of a formula, means that the operands do not fit. */
  readonly result: (types: readonly T.Type[]) => T.Type;
  readonly demand?: string;
}

const any = (typed: Typed): Typed => typed;
const formulaIf = (fits: boolean): T.Type => (fits ? T.FORMULA : T.NO_TYPE);
const constant = (type: T.Type): Rule => ({ operands: [], result: () => type });
const onSets = (result: Rule['result'], demand?: string): Rule => ({ operands: [asSet], result, demand });

const PAIRS = T.typeOf(T.UNIV, T.UNIV);
const SAME_ARITY = 'operands of the same arity';
const BINARY = 'a binary relation';

const logical: Rule = { operands: [asFormula], result: () => T.FORMULA };
const arithmetic: Rule = { operands: [asInteger], result: () => T.INTEGER };
const ordering: Rule = { operands: [asInteger], result: () => T.FORMULA };
const counting = onSets(() => T.FORMULA);
const inclusion = onSets(([a, b]) => formulaIf(T.sharesArity(a, b)), SAME_ARITY);
const unaryBound = onSets(([a]) => T.ofArity(a, 1), 'a set, when it is a multiplicity');
const anyBound = onSets(([a]) => T.relationsOf(a));

export const RULES: Readonly<Record<SourceOperator, Rule>> = {
  true: logical,
  false: logical,
  not: logical,
  and: logical,
  or: logical,
  implies: logical,
  iff: logical,
  always: logical,
  eventually: logical,
  after: logical,
  until: logical,
  releases: logical,
  historically: logical,
  once: logical,
  before: logical,
  since: logical,
  triggered: logical,
  in: inclusion,
  notIn: inclusion,
  equal: { ...inclusion, operands: [any] },
  no: counting,
  some: counting,
  lone: counting,
  one: counting,
  disjoint: onSets(
    (types) => formulaIf(types.length > 1 && T.isRelation(types.reduce(T.withArityOf))),
    `two or more ${SAME_ARITY}`,
  ),
  totalOrder: onSets(
    (types) => formulaIf(types.length === 3 && types.every((type, i) => T.hasArity(type, i < 2 ? 1 : 2))),
    `two sets and ${BINARY}`,
  ),
  intEqual: ordering,
  less: ordering,
  lessEqual: ordering,
  greater: ordering,
  greaterEqual: ordering,
  none: constant(T.typeOf(T.NONE)),
  univ: constant(T.typeOf(T.UNIV)),
  atoms: constant(T.typeOf(T.UNIV)),
  iden: constant(PAIRS),
  Int: constant(T.INTEGER),
  String: constant(T.typeOf(T.STRING)),
  seqInt: constant(T.typeOf(T.SEQ_INT)),
  intNext: constant(T.typeOf(T.INT, T.INT)),
  union: { operands: [any], result: ([a, b]) => T.union(a, b), demand: SAME_ARITY },
  difference: { operands: [any], result: ([a, b]) => T.withArityOf(a, b), demand: SAME_ARITY },
  intersection: onSets(([a, b]) => T.intersect(a, b), SAME_ARITY),
  override: onSets(([a, b]) => T.union(a, b), SAME_ARITY),
  join: onSets(([a, b]) => T.join(a, b), 'a relation on at least one side'),
  product: onSets(([a, b]) => T.product(a, b)),
  domainRestriction: onSets(([a, b]) => T.restrict(b, a, 0), 'a set on its left'),
  rangeRestriction: onSets(([a, b]) => T.restrict(a, b, -1), 'a set on its right'),
  transpose: onSets(([a]) => T.transpose(a), BINARY),
  closure: onSets(([a]) => T.closure(a), BINARY),
  reflexiveClosure: onSets(([a]) => (T.hasArity(a, 2) ? PAIRS : T.NO_TYPE), BINARY),
  prime: onSets(([a]) => a),
  toAtom: arithmetic,
  count: onSets(() => T.INTEGER),
  toInteger: onSets(
    (types) => (types.length > 0 && T.hasArity(types[0], 1) ? T.INTEGER : T.NO_TYPE),
    'a set',
  ),
  minInt: arithmetic,
  maxInt: arithmetic,
  plus: arithmetic,
  minus: arithmetic,
  mul: arithmetic,
  div: arithmetic,
  rem: arithmetic,
  shiftLeft: arithmetic,
  shiftRight: arithmetic,
  shiftRightZero: arithmetic,
  if: {
    operands: [asFormula, any],
    result: ([, a, b]) => ({ formula: a.formula && b.formula, products: T.union(a, b).products }),
    demand: 'two formulas, or two relations of the same arity, as its branches',
  },
  oneOf: unaryBound,
  loneOf: unaryBound,
  someOf: unaryBound,
  setOf: anyBound,
  exactlyOf: anyBound,
  group: { operands: [any], result: ([a]) => a },
};

export const takesFormulas = (op: SourceOperator): boolean => RULES[op] === logical;
export const takesIntegers = (op: SourceOperator): boolean =>
  RULES[op] === arithmetic || RULES[op] === ordering;
export const yieldsInteger = (op: SourceOperator): boolean => RULES[op] === arithmetic || op === 'count';
const isMark = (op: SourceOperator): boolean => RULES[op] === unaryBound || RULES[op] === anyBound;

const SPELLING = new Map<string, string>([
  ...[...PREFIX, ...INFIX]
    .filter(([, { negated }]) => !negated)
    .map(([token, { op }]) => [op, token] as const),
  ['if', 'implies else'],
  ['disjoint', 'disj'],
  ['totalOrder', 'pred/totalOrder'],
]);

/** It has the form `lone A`, or is an arrow with a multiplicity somewhere. Braces and macros hide both. */
export function hasMultiplicity({ form, args }: Typed): boolean {
  if (form.kind !== 'operation') return false;
  if (!form.arrow) return isMark(form.op);
  return form.arrow[0] !== 'set' || form.arrow[1] !== 'set' || args.some(hasMultiplicity);
}

export const withoutMultiplicity = (typed: Typed): Typed =>
  hasMultiplicity(typed)
    ? bad(
        'syntax',
        typed.span,
        () => 'a multiplicity may stand only in a declaration or on the right of "in"',
      )
    : typed;

function admitsMultiplicity(op: SourceOperator, { form }: Typed, index: number): boolean {
  if (op === 'product') return form.kind === 'operation' && form.op === 'product';
  return op === 'group' || (op === 'in' && index === 1);
}

export function operation(
  op: SourceOperator,
  operands: readonly Typed[],
  span: Span,
  at = span.start,
  arrow?: Arrow,
): Typed {
  if (op === 'setOf' && hasMultiplicity(operands[0])) return operands[0];
  const rule = RULES[op];
  const args = operands.map((arg, i) => (rule.operands[i] ?? rule.operands[rule.operands.length - 1])(arg));
  let failed = args.find(isBad);
  for (let i = 0; i < args.length && !failed; i++) {
    if (hasMultiplicity(args[i]) && !admitsMultiplicity(op, args[i], i))
      failed = withoutMultiplicity(args[i]);
  }
  // Through braces a macro can still be given arguments, and a predicate or function cannot.
  if (failed) return op === 'group' && awaitsArguments(failed) ? failed : passOn(failed);
  const types = args.map(({ type }) => type);
  const type = rule.result(types);
  if (type.formula || T.isRelation(type)) return node({ kind: 'operation', op, at, arrow }, args, type, span);
  return bad('type', { file: span.file, start: at, end: at + 1 }, () => {
    const found =
      types
        .slice(op === 'if' ? 1 : 0)
        .map(T.describe)
        .join(' and ') || 'nothing';
    return `"${SPELLING.get(op) ?? op.replace('Of', '')}" needs ${rule.demand}, but got ${found}`;
  });
}

/** Whether an overload could be meant with these arguments. */
export function isApplicable(callee: FunctionSymbol, args: readonly Typed[]): boolean {
  const { locals } = callee.header;
  const fits = (wanted: T.Type, given: T.Type): boolean =>
    T.sharesArity(wanted, given) && (!T.hasTuple(wanted) || !T.hasTuple(given) || T.overlaps(wanted, given));
  return args.length === locals.length && locals.every(({ type }, i) => fits(type, args[i].type));
}

/** The type of a declared result when the parameters that it mentions have the types of the arguments. */
function specialised({ form, args, type }: Typed, given: ReadonlyMap<Local, T.Type>): T.Type {
  if (form.kind === 'local') return given.get(form.local) ?? type;
  if (form.kind !== 'operation' || type.formula || args.length === 0) return type;
  return RULES[form.op].result(args.map((arg) => specialised(arg, given)));
}

export function call(callee: FunctionSymbol, operands: readonly Typed[], span: Span, penalty: number): Typed {
  const args = operands.map((arg) => withoutMultiplicity(asSet(arg)));
  const failed = args.find(isBad);
  if (failed) return passOn(failed);
  const { locals, result } = callee.header;
  const given = new Map(locals.map((local, i) => [local, T.withArityOf(args[i].type, local.type)]));
  const misfit = locals.findIndex((local) => !T.isRelation(given.get(local) ?? T.NO_TYPE));
  if (misfit >= 0) {
    return bad('type', args[misfit].span, () => `expected the arity of ${T.describe(locals[misfit].type)}`);
  }
  if (!result) return node({ kind: 'call', callee }, args, T.FORMULA, span, penalty);
  const narrow = specialised(result, given);
  const usable = !T.isInteger(narrow) && T.arityOf(narrow) === T.arityOf(result.type);
  return node({ kind: 'call', callee }, args, usable ? narrow : result.type, span, penalty);
}
