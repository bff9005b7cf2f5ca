// Settles overloads from the top down. Each node learns which part of its type can matter to its parent.
import { NODE_STEPS, spend } from '../syntax/limits.js';
import type { SourceOperator } from '../syntax/tree.js';
import { call, operation, takesFormulas, takesIntegers } from './operations.js';
import type { Typed } from './symbols.js';
import { asFormula, asInteger, asSet, bad, describeOption, isBad, node, passOn } from './typed.js';
import * as T from './types.js';

type Pair = [left: T.Type, right: T.Type];

const single = (product: T.Product): T.Type => T.typeOf(...product);

/** Collects, over all pairs of products, the pairs that `parts` finds relevant. Undefined if there are none. */
function relevantPairs(
  a: T.Type,
  b: T.Type,
  parts: (p: T.Product, q: T.Product) => T.Product[][],
): Pair | undefined {
  spend(a.products.length * b.products.length);
  const found = a.products.flatMap((p) => b.products.flatMap((q) => parts(p, q)));
  if (found.length === 0) return undefined;
  return [T.unionOf(found.map(([left]) => left)), T.unionOf(found.map(([, right]) => right))];
}

const tuplesIn = (wanted: T.Type, made: T.Type): T.Product[] =>
  T.intersect(wanted, made).products.filter((product) => !T.isEmpty(product));

/** The operands that contribute to `wanted`; failing that, those that join at all; failing that, any. */
function relevantToJoin(wanted: T.Type, a: T.Type, b: T.Type): Pair {
  const fits = (p: T.Product, q: T.Product): boolean => T.hasArity(wanted, p.length + q.length - 2);
  const middle = (p: T.Product, q: T.Product): T.Base => T.meet(p[p.length - 1], q[0]);
  const contributing = (p: T.Product, q: T.Product): T.Product[][] =>
    tuplesIn(wanted, T.join(single(p), single(q))).map((row) => [
      [...row.slice(0, p.length - 1), middle(p, q)],
      [middle(p, q), ...row.slice(p.length - 1)],
    ]);
  return (
    relevantPairs(a, b, contributing) ??
    relevantPairs(a, b, (p, q) => (fits(p, q) && middle(p, q) !== T.NONE ? [[p, q]] : [])) ??
    relevantPairs(a, b, (p, q) => (fits(p, q) ? [[p, q]] : [])) ?? [T.NO_TYPE, T.NO_TYPE]
  );
}

function relevantToRestriction(wanted: T.Type, set: T.Type, relation: T.Type, column: 0 | -1): Pair {
  const parts = (p: T.Product, q: T.Product): T.Product[][] =>
    tuplesIn(wanted, T.restrict(single(q), single(p), column)).map((row) => [
      column === 0 ? row.slice(0, 1) : row.slice(-1),
      row,
    ]);
  return relevantPairs(set, relation, parts) ?? [T.ofArity(set, 1), T.withArityOf(relation, wanted)];
}

/** The steps of `type` that lie on some path from the start of a wanted pair to its end. */
function relevantToClosure(wanted: T.Type, type: T.Type): T.Type {
  const steps = T.ofArity(type, 2).products;
  const ends = T.ofArity(wanted, 2).products;
  const bases = [...new Set([...steps, ...ends].flat())];
  const reachableFrom = (start: T.Base): Set<T.Base> => {
    const reached = new Set([start]);
    for (const base of reached) {
      spend(steps.length + bases.length);
      for (const [from, to] of steps) if (from === base) reached.add(to);
      for (const other of bases) if (T.meet(base, other) !== T.NONE) reached.add(other);
    }
    return reached;
  };
  const reach = new Map(bases.map((base) => [base, reachableFrom(base)]));
  const leads = (from: T.Base, to: T.Base): boolean => reach.get(from)?.has(to) === true;
  spend(steps.length * ends.length);
  return T.unionOf(
    steps.filter(([from, to]) => ends.some(([start, end]) => leads(start, from) && leads(to, end))),
  );
}

function relevantToOperands(op: SourceOperator, wanted: T.Type, types: readonly T.Type[]): readonly T.Type[] {
  if (takesFormulas(op)) return types.map(() => T.FORMULA);
  if (takesIntegers(op)) return types.map(() => T.INTEGER);
  const [a, b] = types;
  switch (op) {
    case 'equal': {
      const common = T.intersect(a, b);
      return T.hasTuple(common) ? [common, common] : [T.withArityOf(a, b), T.withArityOf(b, a)];
    }
    case 'in':
    case 'notIn':
      return [T.withArityOf(a, b), T.intersect(b, a)];
    case 'union':
    case 'override':
    case 'intersection':
      return [T.intersect(a, wanted), T.intersect(b, wanted)];
    case 'difference':
      return [wanted, T.intersect(wanted, b)];
    case 'join':
      return relevantToJoin(wanted, a, b);
    case 'product': {
      const parts = (p: T.Product, q: T.Product): T.Product[][] =>
        tuplesIn(wanted, T.product(single(p), single(q))).map((row) => [
          row.slice(0, p.length),
          row.slice(p.length),
        ]);
      return relevantPairs(a, b, parts) ?? types;
    }
    case 'domainRestriction':
      return relevantToRestriction(wanted, a, b, 0);
    case 'rangeRestriction':
      return relevantToRestriction(wanted, b, a, -1).reverse();
    case 'transpose':
      return [T.transpose(T.intersect(T.transpose(a), wanted))];
    case 'closure':
    case 'reflexiveClosure':
      return [relevantToClosure(wanted, a)];
    case 'count':
    case 'no':
    case 'some':
    case 'lone':
    case 'one':
      return [T.relationsOf(a)];
    case 'toInteger':
      return [T.intersect(a, T.INTEGER)];
    case 'disjoint': {
      const all = types.reduce(T.union);
      return types.map(() => all);
    }
    case 'totalOrder': {
      const elements = T.ofArity(a, 1);
      return [elements, elements, T.product(elements, elements)];
    }
    case 'if': {
      const branch = (type: T.Type): T.Type =>
        T.isRelation(wanted)
          ? { formula: wanted.formula, products: T.intersect(type, wanted).products }
          : wanted;
      return [T.FORMULA, branch(b), branch(types[2])];
    }
    default:
      return [wanted];
  }
}

/** `none -> none` and the like, if that is all that any of the options can be. */
function commonEmptiness(options: readonly Typed[], { span }: Typed): Typed | undefined {
  const arity = T.arityOf(options[0].type);
  const empty = ({ type }: Typed): boolean => !type.formula && !T.hasTuple(type) && T.arityOf(type) === arity;
  if (arity === 0 || !options.every(empty)) return undefined;
  const columns = Array.from({ length: arity }, () => operation('none', [], span));
  return columns.reduce((left, right) => operation('product', [left, right], span));
}

function choose(
  whole: Typed,
  name: string,
  options: readonly Typed[],
  wanted: T.Type,
  settled: boolean,
): Typed {
  let fitting = options.filter(({ type }) => (wanted.formula && type.formula) || T.overlaps(wanted, type));
  if (fitting.length === 0) fitting = options.filter(({ type }) => T.sharesArity(wanted, type));
  const least = fitting.reduce((weight, option) => Math.min(weight, option.weight), Infinity);
  const best = fitting.filter(({ weight }) => weight === least);
  if (best.length === 1) return resolve(best[0], wanted);
  if (best.length === 0) {
    const meanings = (): string => whole.args.slice(0, 8).map(describeOption).join(', ');
    return bad('type', whole.span, () => `no meaning of "${name}" fits here, of: ${meanings()}`);
  }
  // Settling what is within the options may narrow their types enough to tell them apart.
  if (!settled)
    return choose(
      whole,
      name,
      best.map((option) => resolve(option, wanted)),
      wanted,
      true,
    );
  return (
    commonEmptiness(best, whole) ??
    bad(
      'type',
      whole.span,
      () => `"${name}" is ambiguous: it may be ${best.slice(0, 8).map(describeOption).join(' or ')}`,
    )
  );
}

/** `typed` with every choice made, or a fault. */
export function resolve(typed: Typed, wanted: T.Type): Typed {
  if (!typed.ambiguous) return typed;
  spend(NODE_STEPS);
  const { form, args, span } = typed;
  switch (form.kind) {
    case 'choice':
      return choose(typed, form.name, args, wanted, false);
    case 'operation': {
      const relevant = relevantToOperands(
        form.op,
        wanted,
        args.map(({ type }) => type),
      );
      return operation(
        form.op,
        args.map((arg, i) => resolve(arg, relevant[i])),
        span,
        form.at,
        form.arrow,
      );
    }
    case 'call': {
      const { locals } = form.callee.header;
      return call(
        form.callee,
        args.map((arg, i) => resolve(arg, locals[i].type)),
        span,
        typed.penalty,
      );
    }
    case 'let': {
      const body = resolve(args[1], wanted);
      return isBad(body) ? passOn(body) : node(form, [args[0], body], body.type, span);
    }
    default:
      return typed;
  }
}

export const resolveFormula = (typed: Typed): Typed => asFormula(resolve(asFormula(typed), T.FORMULA));
export const resolveInteger = (typed: Typed): Typed => asInteger(resolve(asInteger(typed), T.INTEGER));
export const resolveSet = (typed: Typed): Typed => asSet(resolve(asSet(typed), T.relationsOf(typed.type)));
