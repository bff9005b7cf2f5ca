// The Analyzer turns a fact `A in e` or `A = e`, which is about the first state, into a bound on A in every state.
// After `fact { A = none }` it never shows an atom of A. We call a check refuted only by an instance that it can show.
import type { Column, Command, Constraint, Expr, Model, Signature, Variable } from '../frontend/model.js';
import { placeOf } from '../frontend/places.js';
import { childrenOf, sizesOf, type Sizes } from '../frontend/scope.js';
import type { Counterexample } from './instance.js';
import { refuteQuickly } from './quick.js';
import { refute, type RefuteOptions } from './search.js';

/** What each `let` and parameter stands for. */
type Names = ReadonlyMap<Variable, Closure>;
type Closure = readonly [Expr, Names];

type Room = readonly (readonly Signature[])[];

/** Past so many calls in one fact, as with recursion, no more are entered. */
const MAX_CALLS = 1_000;
const MAX_PRODUCTS = 200;

class Reader {
  private calls = 0;

  constructor(
    private readonly model: Model,
    private readonly sizes: Sizes,
  ) {}

  /** The conjuncts of `formula` that narrow a signature, each within the names that it uses. */
  narrowing(formula: Expr, outer: Names): { signature: Signature; formula: Expr }[] {
    const [expr, names] = this.resolve([formula, outer]);
    if (expr.kind !== 'apply') return [];
    if (expr.op === 'and') return expr.args.flatMap((arg) => this.narrowing(arg, names));
    const [left, right] = expr.args;
    const pairs =
      expr.op === 'in'
        ? [[left, right]]
        : expr.op === 'equal'
          ? [
              [left, right],
              [right, left],
            ]
          : [];
    return pairs.flatMap(([set, bound]) => {
      const [named] = this.resolve([set, names]);
      if (named.kind !== 'relation' || named.relation.kind !== 'signature') return [];
      const signature = named.relation;
      if (!signature.variable || !this.isLeaf(signature)) return [];
      if (this.roomOf([bound, names]).some(([owner]) => owner === this.ownerOf(signature))) return [];
      return { signature, formula: closed([{ ...expr, op: 'in', args: [set, bound] }, names]) };
    });
  }

  private resolve([expr, names]: Closure): Closure {
    const value = expr.kind === 'variable' && names.get(expr.variable);
    if (value) return this.resolve(value);
    if (expr.kind === 'let')
      return this.resolve([expr.body, new Map(names).set(expr.variable, [expr.value, names])]);
    if (expr.kind !== 'call' || ++this.calls > MAX_CALLS) return [expr, names];
    const { body, parameters } = expr.callee;
    return this.resolve([body, new Map(parameters.map((name, i) => [name, [expr.args[i], names]]))]);
  }

  /** Only such a signature has a bound of its own. */
  private isLeaf(signature: Signature): boolean {
    const children = childrenOf(this.model, signature);
    if (signature.abstract && children.length === 1) return this.isLeaf(children[0]);
    return children.length === 0 && !signature.subsetOf;
  }

  /** The signature among whose atoms this one finds its own. */
  private ownerOf(signature: Signature): Signature {
    return signature.parent && !this.sizes.get(signature)!.exact ? this.ownerOf(signature.parent) : signature;
  }

  private ownersOf(column: Column): Signature[] {
    if (column === 'univ') return [...this.sizes.keys()].flatMap((signature) => this.ownersOf(signature));
    if (typeof column === 'string' || this.sizes.get(column)?.atoms === 0) return [];
    return column.subsetOf?.flatMap((parent) => this.ownersOf(parent)) ?? [this.ownerOf(column)];
  }

  /** Products of owners, all of whose tuples the expression may hold by its form. Leaving one out is safe. */
  private roomOf(closure: Closure): Room {
    const [expr, names] = this.resolve(closure);
    const set = (column: Column): Room => this.ownersOf(column).map((owner) => [owner]);
    const room = (part: Expr): Room => this.roomOf([part, names]).slice(0, MAX_PRODUCTS);
    if (expr.kind === 'quantified')
      return expr.declarations
        .flatMap(({ variables, domain }) => variables.map(() => room(domain)))
        .reduce(product);
    if (expr.kind === 'relation') {
      const { relation } = expr;
      return relation.kind === 'field'
        ? relation.columns.flatMap((row) => row.map(set).reduce(product))
        : set(relation);
    }
    if (expr.kind !== 'apply') return [];
    if (expr.op === 'if') return expr.args.slice(1).flatMap(room);
    const [a = [], b = []] = expr.args.map(room);
    switch (expr.op) {
      case 'univ':
        return set('univ');
      case 'union':
        return [...a, ...b];
      case 'product':
        return product(a, b);
      case 'join':
        return a.flatMap((p) =>
          b.filter((q) => q[0] === p.at(-1)).map((q) => [...p.slice(0, -1), ...q.slice(1)]),
        );
      case 'intersection':
        return a.filter((p) => b.some((q) => q.every((owner, i) => owner === p[i])));
      case 'transpose':
        return a.map((p) => p.toReversed());
      case 'reflexiveClosure':
        return [...a, ...set('univ').map(([owner]) => [owner, owner])];
      case 'difference':
        return expr.args[1].kind === 'apply' && expr.args[1].op === 'univ' ? [] : a;
      case 'closure':
      case 'prime':
        return a;
      default:
        return [];
    }
  }
}

const product = (a: Room, b: Room): Room => a.flatMap((p) => b.map((q) => [...p, ...q]));

function closed([expr, names]: Closure): Expr {
  return [...names].reduce<Expr>(
    (body, [variable, value]) => ({
      kind: 'let',
      variable,
      value: closed(value),
      body,
      sort: body.sort,
      span: body.span,
    }),
    expr,
  );
}

/** Each holds, in every state, of the instances that the Analyzer is sure to have room for. */
export function narrowingOf(model: Model, { scope }: Command): Constraint[] {
  if (!model.signatures.some(({ variable, subsetOf }) => variable && !subsetOf)) return [];
  const sizes = sizesOf(model, scope);
  return model.facts.flatMap((fact) =>
    new Reader(model, sizes).narrowing(fact.formula, new Map()).map(({ signature, formula }) => ({
      label: `${signature.name} in every state by the fact on line ${placeOf(model, fact.formula.span).line}`,
      formula,
    })),
  );
}

/** `found`, or another counterexample that the Analyzer can show too; or else why it may show none. */
export function showable(
  model: Model,
  command: Command,
  found: Counterexample,
  options: RefuteOptions,
): Counterexample | string {
  const narrowing = narrowingOf(model, command);
  if (narrowing.length === 0) return found;
  const narrowed = { ...model, declarations: [...model.declarations, ...narrowing] };
  return (
    refuteQuickly(narrowed, command, options) ??
    refute(narrowed, command, options).counterexample ??
    `the claim fails by the rules of Alloy, but the Analyzer cannot show that: it bounds ${narrowing[0].label}, ` +
      'which is about the first. Put "always" before that fact, or write it with "no" or "all"'
  );
}
