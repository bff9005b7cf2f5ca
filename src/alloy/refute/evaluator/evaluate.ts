// The meaning of an expression in one instance, read straight off the syntax. Every counterexample rests on this
// and on nothing in the searches, so it stays plain. Where it cannot be sure, it throws a `Limit`.
import type { Callable, Expr, IntegerProfile, Operator, Variable } from '../../frontend/model.js';
import { evaluation } from '../budgets.js';
import type { Instance, Tuple } from '../instance.js';
import { attempt, Limit } from '../limit.js';
import { applyToRelations } from './operators.js';
import { pastDepth } from './past.js';
import * as relations from './relations.js';
import type { Relation } from './relations.js';
import { FINITE_RANGE, World } from './world.js';

type Value = boolean | number | Relation;
type Apply = Expr & { kind: 'apply' };
type Quantified = Expr & { kind: 'quantified' };

interface Binding {
  readonly variable: Variable;
  readonly at: (time: number) => Value;
  readonly outer: Scope;
}
type Scope = Binding | undefined;

/** Values to try first for quantified variables. A wrong hint costs time, never truth. */
export type Hints = ReadonlyMap<Variable, readonly (readonly Tuple[])[]>;

const NODE_STEPS = 10;
const LARGE_DOMAIN = 8;

function notYetChosen(): never {
  throw new Limit('a variable has no value yet');
}

/** A disjunction is true if one part is, even where another is past a limit. */
function some<T>(items: Iterable<T>, test: (item: T) => boolean): boolean {
  let limit: Limit | undefined;
  for (const item of items) {
    try {
      if (test(item)) return true;
    } catch (error) {
      if (!(error instanceof Limit)) throw error;
      limit ??= error;
    }
  }
  if (limit) throw limit;
  return false;
}

export class Evaluator {
  /** For the `all` that was last found false, the values that made it so. */
  culprits: { variable: Variable; value: Relation }[] = [];
  /** The first result that did not fit the bit width. */
  overflow: { readonly expr: Expr; readonly exact: number } | undefined;
  readonly world: World;
  /** From this time on, every part of the expression at hand repeats with the period of the lasso. */
  private settled = 0;
  /** The atoms that quantified variables now stand for. */
  private bound = '';
  /** Whether only those tuples matter of the relation at hand that lie well within the bit width. */
  private isConfined = false;

  constructor(
    instance: Instance,
    ints: IntegerProfile,
    private readonly hints: Hints = new Map(),
  ) {
    this.world = new World(instance, ints);
  }

  /** In the first state. */
  evaluate(expr: Expr): Value {
    this.settled = this.world.loop + this.world.period * pastDepth(expr);
    return this.value(expr, undefined, 0, []);
  }

  holdsAlways(formula: Expr): boolean {
    const { span } = formula;
    return this.evaluate({ kind: 'apply', op: 'always', args: [formula], sort: 'formula', span }) === true;
  }

  private value(expr: Expr, scope: Scope, time: number, calls: readonly Callable[]): Value {
    this.world.spend(NODE_STEPS);
    const { isConfined } = this;
    this.isConfined &&= typeof expr.sort === 'number' && expr.kind !== 'quantified';
    const value = this.compute(expr, scope, time, calls);
    this.isConfined = isConfined;
    if (typeof value === 'number') {
      const wrapped = this.world.wrap(value);
      if (wrapped !== value && expr.kind !== 'number') this.overflow ??= { expr, exact: value };
      return wrapped;
    }
    if (typeof value === 'boolean') return value;
    this.world.spend(value.size);
    return this.world.faithful(value, this.bound);
  }

  private compute(expr: Expr, scope: Scope, time: number, calls: readonly Callable[]): Value {
    switch (expr.kind) {
      case 'number':
        return expr.value;
      case 'string':
        return this.world.string(expr.value);
      case 'relation':
        return this.world.relation(expr.relation.name, time);
      case 'variable':
        while (scope && scope.variable !== expr.variable) scope = scope.outer;
        if (!scope) throw new Limit(`${expr.variable.name} has no value`);
        return scope.at(time);
      case 'let': {
        const at = this.byName(expr.value, scope, calls);
        return this.value(expr.body, { variable: expr.variable, at, outer: scope }, time, calls);
      }
      case 'call': {
        const { callee, args } = expr;
        if (calls.includes(callee)) throw new Limit(`${callee.name} is recursive`);
        const bind = (outer: Scope, variable: Variable, i: number): Scope => ({
          variable,
          at: this.byName(args[i], scope, calls),
          outer,
        });
        return this.value(callee.body, callee.parameters.reduce(bind, scope), time, [...calls, callee]);
      }
      case 'quantified':
        return this.quantified(expr, scope, time, calls);
      case 'apply':
        return this.apply(expr, time, (arg, when = time) => this.value(arg, scope, when, calls));
    }
  }

  /** A name means its expression at the time of use. */
  private byName(expr: Expr, scope: Scope, calls: readonly Callable[]): Binding['at'] {
    const values: Value[] = [];
    const at = (time: number): Value => this.value(expr, scope, time, calls);
    return (time) => values[time] ?? (this.isConfined ? at(time) : (values[time] = at(time)));
  }

  private apply({ op, args }: Apply, time: number, value: (arg: Expr, when?: number) => Value): Value {
    const [a, b, c] = args;
    switch (op) {
      case 'true':
        return true;
      case 'false':
        return false;
      case 'not':
        return !value(a);
      case 'and':
        return !some(args, (arg) => !value(arg));
      case 'or':
        return some(args, (arg) => value(arg) === true);
      case 'implies':
        return some([0, 1], (i) => value(args[i]) === (i === 1));
      case 'iff':
      case 'intEqual':
        return value(a) === value(b);
      case 'if':
        return value(value(a) ? b : c);
      case 'less':
        return value(a) < value(b);
      case 'lessEqual':
        return value(a) <= value(b);
      case 'greater':
        return value(a) > value(b);
      case 'greaterEqual':
        return value(a) >= value(b);
      case 'plus':
      case 'minus':
      case 'mul':
      case 'div':
      case 'rem':
      case 'shiftLeft':
      case 'shiftRight':
      case 'shiftRightZero':
        return this.world.calculate(op, value(a) as number, value(b) as number);
      case 'toAtom':
        return new Set([this.world.atomOf(value(a) as number)]);
      case 'prime':
      case 'after':
        return value(a, time + 1);
      case 'before':
        return time > 0 && value(a, time - 1);
      case 'eventually':
      case 'once':
        return some(this.times(time, op === 'once'), (when) => value(a, when) === true);
      case 'always':
      case 'historically':
        return !some(this.times(time, op === 'historically'), (when) => !value(a, when));
      case 'until':
      case 'since':
        for (const when of this.times(time, op === 'since')) {
          if (value(b, when)) return true;
          if (!value(a, when)) return false;
        }
        return false;
      case 'releases':
      case 'triggered':
        for (const when of this.times(time, op === 'triggered')) {
          if (!value(b, when)) return false;
          if (value(a, when)) return true;
        }
        return true;
    }
    if (op === 'intNext' && this.isConfined) return this.world.successors();
    const operand = (arg: Expr): Relation => value(arg) as Relation;
    return applyToRelations(
      this.world,
      op,
      this.world.unbounded ? this.confining(op, args, operand) : args.map(operand),
      time,
    );
  }

  /**
   * Unbounded integers have infinitely many successors. But sequences meet those only with a few indices, as in
   * `s - s.^next`, and then the bit width's will do.
   */
  private confining(op: Operator, args: readonly Expr[], value: (arg: Expr) => Relation): Relation[] {
    const isStep = (arg: Expr): boolean =>
      arg.kind === 'call'
        ? isStep(arg.callee.body)
        : arg.kind === 'apply' && (arg.op === 'intNext' || (arg.op === 'transpose' && isStep(arg.args[0])));
    const values = args.map((arg) => attempt(() => value(arg)));
    const isInner = (other: Relation | Limit | undefined): boolean =>
      other instanceof Set && this.world.isInner(other);
    return values.map((own, i) => {
      if (!(own instanceof Limit)) return own;
      const isCut =
        op === 'intersection' ||
        op.endsWith('Restriction') ||
        (op === 'difference' && i === 1) ||
        (op === 'join' && isStep(args[i]));
      if (own.message !== FINITE_RANGE || !isCut || !isInner(values[1 - i]) || this.isConfined) throw own;
      this.isConfined = true;
      try {
        return value(args[i]);
      } finally {
        this.isConfined = false;
      }
    });
  }

  /** From `time` back to the start, or on until nothing new can come. */
  private times(time: number, backwards: boolean): number[] {
    const times: number[] = [];
    if (backwards) for (let when = time; when >= 0; when--) times.push(when);
    else
      for (let when = time; when < Math.max(time, this.settled) + this.world.period; when++) times.push(when);
    return times;
  }

  private quantified(expr: Quantified, outermost: Scope, time: number, calls: readonly Callable[]): Value {
    const { quantifier, declarations, body } = expr;
    const counts = quantifier !== 'all' && quantifier !== 'some' && quantifier !== 'no';
    const chosen: Evaluator['culprits'] = [];
    const tuples = new Set<string>();
    let sum = 0;

    // True ends the search: a witness of `some`, or a case against `all` or `no`.
    const visit = (scope: Scope): boolean => {
      const value = this.value(body, scope, time, calls);
      if (quantifier === 'all' && !value) this.culprits = [...chosen];
      if (!counts) return value === (quantifier !== 'all');
      if (quantifier === 'sum') sum += value as number;
      else if (value) tuples.add(chosen.map((each) => [...each.value][0]).join(''));
      return false;
    };

    // Whether the variables chosen so far rule the case out, as a false guard does, whatever the others are.
    const isSettled = (scope: Scope): boolean => {
      for (const variable of declarations.flatMap(({ variables }) => variables).slice(chosen.length)) {
        scope = { variable, at: notYetChosen, outer: scope };
      }
      return attempt(() => this.value(body, scope, time, calls)) === (quantifier === 'all');
    };

    const search = (at: number, index: number, scope: Scope): boolean => {
      if (at === declarations.length) return visit(scope);
      const { variables, disjoint, domain, constraint } = declarations[at];
      if (index === variables.length) {
        return (
          (!constraint || this.value(constraint, scope, time, calls) === true) && search(at + 1, 0, scope)
        );
      }
      const variable = variables[index];
      if (counts && variable.kind !== 'atom') throw new Limit(`it counts the values of ${variable.name}`);
      const taken = disjoint && index > 0 ? chosen.slice(-index) : [];
      const whole = this.value(domain, scope, time, calls) as Relation;
      const open = taken.reduce((rest, { value }) => relations.difference(rest, value), whole);
      if (quantifier === 'sum') this.world.finite(open);
      else if (open.size > LARGE_DOMAIN && isSettled(scope)) return false;
      const { bound } = this;
      const depth = chosen.length;
      const hints = counts ? [] : (this.hints.get(variable) ?? []);
      return some(this.candidates(variable, open, hints), (value) => {
        chosen[depth] = { variable, value };
        if (this.world.unbounded) this.bound = bound + [...value].join('');
        try {
          return search(at, index + 1, { variable, at: () => value, outer: scope });
        } finally {
          this.bound = bound;
          chosen.pop();
        }
      });
    };

    const found = search(0, 0, outermost);
    if (!counts) return found === (quantifier === 'some');
    if (quantifier === 'sum') return sum;
    if (quantifier === 'comprehension') return tuples;
    return tuples.size === 1 || (quantifier === 'lone' && tuples.size === 0);
  }

  private *candidates(
    variable: Variable,
    domain: Relation,
    hints: readonly (readonly Tuple[])[],
  ): Generator<Relation> {
    for (const hint of hints) {
      const value = this.world.encode(hint);
      if (relations.isSubset(value, domain) && (variable.kind === 'relation' || value.size === 1))
        yield value;
    }
    if (variable.kind === 'atom') for (const tuple of domain) yield new Set([tuple]);
    else if (domain.size <= evaluation.subsetTuples) yield* relations.subsets([...this.world.finite(domain)]);
    else throw new Limit(`the higher-order variable ${variable.name} has too many values to try`);
  }
}

/** The value of a closed expression in the first state. Throws an `Error` that says why, if it has none for sure. */
export function evaluate(
  expr: Expr,
  instance: Instance,
  ints: IntegerProfile = 'modular',
): boolean | number | Tuple[] {
  try {
    const evaluator = new Evaluator(instance, ints);
    const value = evaluator.evaluate(expr);
    return typeof value === 'object' ? evaluator.world.decode(value) : value;
  } catch (error) {
    throw error instanceof Limit ? new Error(`cannot evaluate: ${error.message}`) : error;
  }
}
