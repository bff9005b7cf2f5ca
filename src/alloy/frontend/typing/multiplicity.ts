// Spells out what a bound such as `A lone -> some B` demands of a relation.
import type { Expr, Span, Variable } from '../model.js';
import type { Arrow, Mark } from '../syntax/tree.js';
import { apply, arity, atom, conjunction, forAll, number, productOf, toSet, use } from './build.js';

/** A set or relation, with the multiplicities that were written on it. */
export interface Bound {
  readonly set: Expr;
  /** `univ`, or `atoms` if `set` may have an atom outside that. */
  readonly universe: 'univ' | 'atoms';
  readonly mark?: Mark;
  readonly arrow?: { readonly marks: Arrow; readonly left: Bound; readonly right: Bound };
}

const COUNTS = {
  oneOf: 'one',
  loneOf: 'lone',
  someOf: 'some',
  setOf: undefined,
  exactlyOf: undefined,
} as const;

/** The sets of which `set` is the product, if it is written as one. */
function factors(set: Expr): Expr[] | undefined {
  if (arity(set) === 1) return [set];
  if (set.kind !== 'apply' || set.op !== 'product') return undefined;
  const [left, right] = set.args.map(factors);
  return left && right && [...left, ...right];
}

/** For each tuple of the side `from`, what `relation` pairs it with obeys `count` and the bound `to`. */
function across(
  relation: Expr,
  from: Bound,
  count: Arrow[number],
  to: Bound,
  side: 'left' | 'right',
  span: Span,
): Expr[] {
  const letter = side === 'left' ? 'x' : 'y';
  const width = arity(from.set);
  const variables = Array.from({ length: width }, (_, i) => atom(width > 1 ? `${letter}${i + 1}` : letter));
  const atoms = variables.map((variable) => use(variable, span));
  const image =
    side === 'left'
      ? atoms.reduce((rest, first) => apply('join', [first, rest], span), relation)
      : atoms.reduceRight((rest, last) => apply('join', [rest, last], span), relation);
  const counted = count === 'set' || count === 'seq' ? [] : [apply(count, [image], span)];
  const demanded = [...counted, ...demands(image, to, span)];
  if (demanded.length === 0) return [];
  const domains = factors(from.set);
  const tuple = productOf(atoms, span);
  // The Analyzer counts a tuple as one of `from` only if it obeys, by itself, the multiplicities of `from`.
  const guards = [...(domains ? [] : [apply('in', [tuple, from.set], span)]), ...demands(tuple, from, span)];
  const ranges = variables.map((variable, i): [Variable, Expr] => [
    variable,
    domains?.[i] ?? apply(from.universe, [], span),
  ]);
  const guarded = (body: Expr): Expr =>
    guards.length > 0 ? apply('implies', [conjunction(guards, span), body], span) : body;
  return demanded.map((body) => forAll(ranges, guarded(body), span));
}

/** Every index but 0 follows another. */
function gapless(sequence: Expr, universe: Bound['universe'], span: Span): Expr {
  let indices = sequence;
  while (arity(indices) > 1) indices = apply('join', [indices, apply(universe, [], span)], span);
  const following = apply('join', [indices, apply('intNext', [], span)], span);
  return apply('in', [apply('difference', [indices, following], span), toSet(number(0, span))], span);
}

/** What `bound` demands of `relation` beyond lying within `bound.set`. */
export function demands(relation: Expr, { set, universe, mark, arrow }: Bound, span: Span): Expr[] {
  if (mark === 'exactlyOf') return [apply('equal', [relation, set], span)];
  const count = mark && COUNTS[mark];
  if (count) return [apply(count, [relation], span)];
  if (!arrow) return [];
  const { marks, left, right } = arrow;
  return [
    ...across(relation, left, marks[1], right, 'left', span),
    ...across(relation, right, marks[0], left, 'right', span),
    ...(marks[0] === 'seq' ? [gapless(relation, universe, span)] : []),
  ];
}

/** `relation in bound` */
export const within = (relation: Expr, bound: Bound, span: Span): Expr =>
  conjunction([apply('in', [relation, bound.set], span), ...demands(relation, bound, span)], span);
