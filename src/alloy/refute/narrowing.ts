// The Analyzer turns a fact `A in e` or `A = e`, which is about the first state, into a bound on A in every state.
// After `fact { A = none }` it never shows an atom of A. We call a check refuted only by an instance that it can show.
import type { Column, Command, Constraint, Expr, Model, Signature, Variable } from '../frontend/model.js';
import { placeOf } from '../frontend/places.js';
import { childrenOf } from '../frontend/scope.js';
import type { Counterexample } from './instance.js';
import { refuteQuickly } from './quick.js';
import { refute, type RefuteOptions } from './search.js';

/** What each `let` and parameter stands for. */
type Names = ReadonlyMap<Variable, Closure>;
type Closure = readonly [Expr, Names];

/** Past this many calls in one fact, as with recursion, no more are entered. */
const MAX_CALLS = 10_000;

const topOf = (signature: Signature): Signature => (signature.parent ? topOf(signature.parent) : signature);

class Reader {
  private calls = 0;

  constructor(private readonly model: Model) {}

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
      if (!signature.variable || !this.isLeaf(signature) || this.covers([bound, names], signature)) return [];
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

  /** Whether, by its form, the last column of the expression has room for every atom that `signature` may get. */
  private covers(closure: Closure, signature: Signature): boolean {
    const [expr, names] = this.resolve(closure);
    const part = (arg: Expr): boolean => this.covers([arg, names], signature);
    const column = (set: Column): boolean =>
      typeof set === 'string'
        ? set === 'univ'
        : (set.subsetOf?.some(column) ??
          (topOf(set) === topOf(signature) && (set.variable || set.multiplicity !== 'one')));
    if (expr.kind === 'quantified') return part(expr.declarations.at(-1)!.domain);
    if (expr.kind === 'relation') {
      const { relation } = expr;
      return relation.kind === 'field'
        ? relation.columns.some((row) => column(row.at(-1)!))
        : column(relation);
    }
    if (expr.kind !== 'apply') return false;
    const { op, args } = expr;
    if (op === 'intersection') return args.every(part);
    if (op === 'difference') return part(args[0]);
    if (op === 'join' && args[1].sort !== 1) return part(args[1]);
    if (op === 'join' || op === 'transpose') return true;
    return op === 'univ' || op === 'iden' || args.some(part);
  }
}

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
export function narrowingOf(model: Model): Constraint[] {
  if (!model.signatures.some(({ variable, subsetOf }) => variable && !subsetOf)) return [];
  return model.facts.flatMap((fact) =>
    new Reader(model).narrowing(fact.formula, new Map()).map(({ signature, formula }) => ({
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
  const narrowing = narrowingOf(model);
  if (narrowing.length === 0) return found;
  const narrowed = { ...model, declarations: [...model.declarations, ...narrowing] };
  return (
    refuteQuickly(narrowed, command, options) ??
    refute(narrowed, command, options).counterexample ??
    `the claim fails by the rules of Alloy, but the Analyzer cannot show that: it bounds ${narrowing[0].label}, ` +
      'which is about the first. Put "always" before that fact, or write it with "no" or "all"'
  );
}
