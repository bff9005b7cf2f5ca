// From typed expressions, with every overload settled, to the model's: sugar is spelled out here.
import { acrossStates, isInlined } from '../library/index.js';
import type { Callable, Declaration, Expr, Operator, Span, Variable } from '../model.js';
import { meterAt, NODE_STEPS, spend } from '../syntax/limits.js';
import type { Mark, SourceOperator } from '../syntax/tree.js';
import { apply, conjunction, integerWithin, mention, number, toInteger, toSet, use } from './build.js';
import { typeBody } from './functions.js';
import { demands, within, type Bound } from './multiplicity.js';
import { leastInteger, Readings, type Reading } from './numbers.js';
import { hasMultiplicity, takesFormulas, takesIntegers } from './operations.js';
import type { Relations } from './relations.js';
import type { FunctionSymbol, Local, Typed, TypedDeclaration } from './symbols.js';
import { totalOrder } from './total-order.js';
import { arityOf, isInteger } from './types.js';

const isMark = (op: SourceOperator): op is Mark => op.endsWith('Of');

/**
 * The Analyzer holds a number as an atom, except for the results of `#`, `sum x: ...` and the `fun/` operators.
 * `emit` keeps to that, because it decides how a conditional treats its branches.
 */
export class Emitter {
  private readonly locals = new Map<Local, (span: Span) => Expr>();
  private readonly callables = new Map<FunctionSymbol, Callable>();
  private readonly unfinished: (() => void)[] = [];
  /** While a library function is inlined, the span of the call. */
  private site?: Span;
  private readonly readings = new Readings();
  /** The first argument of each `pred/totalOrder`, in either meaning. */
  readonly ordered: Expr[] = [];

  constructor(private readonly relations: Relations) {}

  bind(local: Local, value: (span: Span) => Expr): void {
    this.locals.set(local, value);
  }

  /** The body is filled in by `finish`, so that a long chain of calls needs no stack. */
  callable(symbol: FunctionSymbol): Callable {
    const known = this.callables.get(symbol);
    if (known) return known;
    const { name, tree, header } = symbol;
    const { span } = tree;
    const callable = {
      name,
      parameters: [] as Variable[],
      declarations: [] as Declaration[],
      body: apply('true', [], span),
      span,
    };
    this.callables.set(symbol, callable);
    this.unfinished.push(() => {
      meterAt(span);
      callable.declarations = header.declarations.map((declaration) => this.declaration(declaration, true));
      callable.parameters = callable.declarations.flatMap(({ variables }) => variables);
      callable.body = this.set(typeBody(symbol));
    });
    return callable;
  }

  /** Completes and returns every callable that has been asked for. */
  finish(): Callable[] {
    for (const complete of this.unfinished) complete();
    this.unfinished.length = 0;
    return [...this.callables.values()];
  }

  /** A formula, or a relation: a number becomes its atom. */
  set(typed: Typed): Expr {
    return toSet(this.emit(typed));
  }

  bound(typed: Typed): Bound {
    const { form, args, span } = typed;
    const over = (set: Expr, mark?: Bound['mark'], arrow?: Bound['arrow']): Bound => ({
      set,
      universe: this.relations.withinUniv(set) ? 'univ' : 'atoms',
      mark,
      arrow,
    });
    if (form.kind !== 'operation' || !hasMultiplicity(typed)) return over(this.set(typed));
    if (isMark(form.op)) return over(this.set(args[0]), form.op);
    const [left, right] = args.map((arg) => this.bound(arg));
    return over(
      apply('product', [left.set, right.set], span),
      undefined,
      form.arrow && { marks: form.arrow, left, right },
    );
  }

  declaration({ locals, disjoint, bound: typed }: TypedDeclaration, isParameter = false): Declaration {
    const bound = this.bound(typed);
    const kind = isParameter ? 'name' : bound.mark === 'oneOf' ? 'atom' : 'relation';
    const variables = locals.map((local): Variable => {
      const variable: Variable = { name: local.name, sort: bound.set.sort, kind };
      this.bind(local, (span) => use(variable, span));
      return variable;
    });
    const { span } = typed;
    const demanded =
      kind === 'atom' ? [] : variables.flatMap((variable) => demands(use(variable, span), bound, span));
    const declaration = { variables, disjoint: disjoint && variables.length > 1, domain: bound.set };
    return demanded.length > 0 ? { ...declaration, constraint: conjunction(demanded, span) } : declaration;
  }

  private emit(typed: Typed): Expr {
    spend(NODE_STEPS);
    const { form, args } = typed;
    const span = this.site ?? typed.span;
    switch (form.kind) {
      case 'signature':
        return mention(form.signature.signature, span);
      case 'field':
        return mention(this.relations.field(form.field), span);
      case 'order':
        return mention(this.relations.order(form.ordering)[form.part], span);
      case 'number':
        return toSet(number(form.value, span));
      case 'string':
        return { kind: 'string', value: form.value, sort: 1, span };
      case 'operation':
        return this.operation(form.op, typed, span);
      case 'call': {
        const values = args.map((arg) => this.set(arg));
        if (isInlined(form.callee.module.library, form.callee.tree))
          return this.inline(form.callee, values, span);
        const sort = typed.type.formula ? 'formula' : arityOf(typed.type);
        const callee = this.callable(this.variant(form.callee, values));
        return { kind: 'call', callee, args: values, sort, span };
      }
      case 'quantified': {
        const { quantifier } = form;
        const declarations = form.declarations.map((declaration) => this.declaration(declaration));
        const body = quantifier === 'sum' ? toInteger(this.emit(args[0])) : this.emit(args[0]);
        const sort = quantifier === 'comprehension' ? arityOf(typed.type) : body.sort;
        return { kind: 'quantified', quantifier, declarations, body, sort, span };
      }
      case 'let':
        return this.binding(form.local, args[0], args[1], span);
      default: {
        const value = form.kind === 'local' && this.locals.get(form.local);
        if (!value) throw new Error(`a ${form.kind} node is left after typing`);
        return value(span);
      }
    }
  }

  private variant(callee: FunctionSymbol, values: readonly Expr[]): FunctionSymbol {
    const { module, tree } = callee;
    const name = acrossStates(module.library, tree.name.text);
    return (name && !values.every(this.relations.withinUniv) && module.functions(name)[0]) || callee;
  }

  /** The casts of a number to its atom move outwards, to where they may meet the cast back. */
  private binding(local: Local, typedValue: Typed, typedBody: Typed, span: Span): Expr {
    this.readings.values.set(local, typedValue);
    const emitted = this.emit(typedValue);
    const value = integerWithin(emitted) ?? emitted;
    const variable: Variable = { name: local.name, sort: value.sort, kind: 'name' };
    this.bind(local, (at) => (value === emitted ? use(variable, at) : toSet(use(variable, at))));
    const result = this.emit(typedBody);
    const body = integerWithin(result) ?? result;
    const whole: Expr = { kind: 'let', variable, value, body, sort: body.sort, span };
    return body === result ? whole : toSet(whole);
  }

  private inline(callee: FunctionSymbol, values: readonly Expr[], span: Span): Expr {
    const outer = this.site;
    this.site = span;
    callee.header.locals.forEach((local, i) => this.bind(local, () => values[i]));
    const body = this.set(typeBody(callee));
    this.site = outer;
    return body;
  }

  private operation(op: SourceOperator, typed: Typed, span: Span): Expr {
    const { args } = typed;
    if (op === 'group' || isMark(op)) return this.emit(args[0]);
    if (op === 'in') return within(this.set(args[0]), this.bound(args[1]), span);
    if (op === 'totalOrder') {
      const parts = args.map((arg) => this.set(unfolded(arg)));
      this.ordered.push(parts[0]);
      return totalOrder(parts, this.relations, span);
    }
    const values: Expr[] = [];
    for (const arg of args) values.push(this.emit(arg));
    if (op === 'notIn') return apply('not', [apply('in', values.map(toSet), span)], span);
    if (takesFormulas(op)) return apply(op, values, span);
    if (op === 'minInt' || op === 'maxInt') return apply(op, [], span);
    if (takesIntegers(op)) return apply(op, values.map(toInteger), span);
    if (op === 'if')
      return conditional(values, isInteger(args[1].type) ? this.readings.of(args[1]) : 'set', span);
    const whole = relational(op, values.map(toSet), span);
    // The Analyzer takes `O.(O -> e)` for `e`, and keeps the fields of O in that form, even while O is empty.
    const left = op === 'join' && values[0].kind === 'relation' ? values[0].relation : undefined;
    if (left?.kind === 'signature' && left.drifts && left.multiplicity === 'one')
      return { ...whole, unclear: `a join with ${left.name}, a "one" signature that changes without var` };
    // The Analyzer reads `0-8` as the least integer at the one bit width where that is -8, and else as a difference.
    const least = leastInteger(typed);
    return least ? whereLeast(least, toSet(apply('minInt', [], span)), whole, span) : whole;
  }
}

/** What a function without parameters stands for, since that decides the meaning of `pred/totalOrder`. */
function unfolded(typed: Typed): Typed {
  const seen = new Set<FunctionSymbol>();
  for (let inner = typed; ;) {
    const { form, args } = inner;
    if (form.kind === 'operation' && form.op === 'group') inner = args[0];
    else if (form.kind !== 'call' || args.length > 0 || seen.has(form.callee)) return inner;
    else {
      seen.add(form.callee);
      inner = typeBody(form.callee);
    }
  }
}

/** `then` at the bit width whose least integer is `-n`. */
const whereLeast = (n: number, then: Expr, otherwise: Expr, span: Span): Expr =>
  apply('if', [apply('intEqual', [number(n, span), apply('minInt', [], span)], span), then, otherwise], span);

/** If the first branch is a number, the second is summed; otherwise both are sets. */
function conditional([condition, then, otherwise]: readonly Expr[], first: Reading, span: Span): Expr {
  const summed = (): Expr => apply('if', [condition, toInteger(then), toInteger(otherwise)], span);
  if (then.sort === 'integer') return summed();
  const [a, b] = [integerWithin(then), integerWithin(toSet(otherwise))];
  if (a && b) return toSet(summed());
  const sets = apply('if', [condition, then, toSet(otherwise)], span);
  if (first === 'set' || b) return sets;
  return typeof first === 'number' ? whereLeast(first, toSet(summed()), sets, span) : toSet(summed());
}

function relational(op: Operator, sets: readonly Expr[], span: Span): Expr {
  const [left, right] = sets;
  if (op === 'toInteger') return toSet(integerWithin(left) ?? apply(op, sets, span));
  if (op === 'equal' && sets.every(integerWithin)) return apply('intEqual', sets.map(toInteger), span);
  // `A <: f` is how one names the field f of A.
  if (op === 'domainRestriction' && left.kind === 'relation' && right.kind === 'relation') {
    if (right.relation.kind === 'field' && right.relation.owner === left.relation)
      return mention(right.relation, span);
  }
  return apply(op, sets, span);
}
