// The truth of a formula in one small instance, in about a microsecond. It only rules candidates out, so a
// fault here can lose a repair but never pass one. Integers are one atom, and a loop is unrolled once.
import type { Expr, Variable } from '../../frontend/model.js';
import type { Instance, Tables } from '../../refute/instance.js';
import { Limit } from '../../refute/limit.js';
import { closure, countBits, join, product, restrictDomain, transpose, zeros, type Masks } from './masks.js';

type Apply = Expr & { kind: 'apply' };
type Quantified = Expr & { kind: 'quantified' };

/** An atom's bit, or what a `let` or a parameter stands for. */
interface Scope {
  readonly variable: Variable;
  readonly value: Masks | { readonly expr: Expr; readonly scope: Scope | undefined };
  readonly outer: Scope | undefined;
}

const MAX_ATOMS = 31;
const MAX_ROWS = 4096;
const BEYOND = new Limit('it is beyond the sieve');

export class Sieve {
  private readonly atoms = new Map<string, number>([['Int', 0]]);
  private readonly states: readonly Tables[];
  private readonly tables: Map<string, Masks>[];
  private readonly loop: number;
  private readonly period: number;
  private readonly fits: boolean;

  constructor(private readonly instance: Instance) {
    const { relations, trace } = instance;
    this.states = (trace?.states ?? [{}]).map((state) => ({ ...relations, ...state }));
    this.tables = this.states.map(() => new Map());
    this.loop = trace?.loop ?? 0;
    this.period = this.states.length - this.loop;
    const mentioned = this.states.flatMap((state) => Object.values(state).flat(2));
    for (const atom of mentioned) if (!this.atoms.has(atom)) this.atoms.set(atom, this.atoms.size);
    this.fits = this.atoms.size <= MAX_ATOMS && mentioned.every((atom) => atom.includes('$'));
  }

  /** Throws a `Limit` at what it does not know. */
  holds(expr: Expr): boolean {
    if (!this.fits) throw BEYOND;
    return this.formula(expr, undefined, 0);
  }

  private rows(arity: number): number {
    const rows = this.atoms.size ** (arity - 1);
    if (rows > MAX_ROWS) throw BEYOND;
    return rows;
  }

  private table(name: string, arity: number, time: number): Masks {
    const state = time < this.loop ? time : this.loop + ((time - this.loop) % this.period);
    const known = this.tables[state].get(name);
    if (known) return known;
    const rows = zeros(this.rows(arity));
    for (const tuple of this.states[state][name]) {
      const columns = tuple.map((atom) => this.atoms.get(atom)!);
      const last = columns.pop()!;
      rows[columns.reduce((row, atom) => row * this.atoms.size + atom, 0)] |= 1 << last;
    }
    this.tables[state].set(name, rows);
    return rows;
  }

  /** What a name, a `let` or a call stands for. */
  private unfold(expr: Expr, scope: Scope | undefined): Scope['value'] {
    if (expr.kind === 'let')
      return {
        expr: expr.body,
        scope: { variable: expr.variable, value: { expr: expr.value, scope }, outer: scope },
      };
    if (expr.kind === 'call') {
      const bind = (outer: Scope | undefined, variable: Variable, i: number): Scope => ({
        variable,
        value: { expr: expr.args[i], scope },
        outer,
      });
      return { expr: expr.callee.body, scope: expr.callee.parameters.reduce(bind, undefined) };
    }
    for (let at = scope; at && expr.kind === 'variable'; at = at.outer)
      if (at.variable === expr.variable) return at.value;
    throw BEYOND;
  }

  /** Visits each binding with its row and bit in a comprehension, until `visit` gives true. */
  private anyBinding(
    { declarations }: Quantified,
    outer: Scope | undefined,
    time: number,
    visit: (scope: Scope | undefined, row: number, bit: number) => boolean,
  ): boolean {
    const size = this.atoms.size;
    const next = (d: number, v: number, domain: number, scope: Scope | undefined, place: number): boolean => {
      if (d === declarations.length) return visit(scope, Math.floor(place / size), 1 << (place % size));
      const { variables, disjoint } = declarations[d];
      if (v === variables.length) return next(d + 1, 0, 0, scope, place);
      if (variables[v].kind !== 'atom') throw BEYOND;
      const range = v > 0 ? domain : this.relation(declarations[d].domain, scope, time)[0];
      for (let atom = 0; atom < size; atom++) {
        const bit = range & (1 << atom);
        if (bit === 0) continue;
        const inner = { variable: variables[v], value: [bit], outer: scope };
        if (next(d, v + 1, disjoint ? range ^ bit : range, inner, place * size + atom)) return true;
      }
      return false;
    };
    return next(0, 0, 0, outer, 0);
  }

  private formula(expr: Expr, scope: Scope | undefined, time: number): boolean {
    if (expr.kind === 'apply') return this.connective(expr, scope, time);
    if (expr.kind !== 'quantified') {
      const meaning = this.unfold(expr, scope);
      return 'expr' in meaning && this.formula(meaning.expr, meaning.scope, time);
    }
    const { quantifier, body } = expr;
    const enough = quantifier === 'one' || quantifier === 'lone' ? 2 : 1;
    let found = 0;
    this.anyBinding(
      expr,
      scope,
      time,
      (inner) => this.formula(body, inner, time) !== (quantifier === 'all') && ++found === enough,
    );
    return quantifier === 'lone'
      ? found < 2
      : found === Number(quantifier === 'some' || quantifier === 'one');
  }

  private connective({ op, args }: Apply, scope: Scope | undefined, time: number): boolean {
    const [a, b] = args;
    switch (op) {
      case 'true':
      case 'false':
        return op === 'true';
      case 'not':
        return !this.formula(a, scope, time);
      case 'and':
      case 'or':
        for (const arg of args) if (this.formula(arg, scope, time) === (op === 'or')) return op === 'or';
        return op === 'and';
      case 'implies':
        return !this.formula(a, scope, time) || this.formula(b, scope, time);
      case 'iff':
        return this.formula(a, scope, time) === this.formula(b, scope, time);
      case 'if':
        return this.formula(args[this.formula(a, scope, time) ? 1 : 2], scope, time);
      case 'in':
      case 'equal': {
        const right = this.relation(b, scope, time);
        return this.relation(a, scope, time).every(
          (mask, i) => mask === (op === 'in' ? mask & right[i] : right[i]),
        );
      }
      case 'no':
      case 'some':
      case 'lone':
      case 'one': {
        const count = this.count(a, scope, time);
        return op === 'some' ? count > 0 : op === 'lone' ? count < 2 : count === Number(op === 'one');
      }
      case 'intEqual':
      case 'less':
      case 'lessEqual':
      case 'greater':
      case 'greaterEqual': {
        const sign = this.integer(a, scope, time) - this.integer(b, scope, time);
        return sign === 0 ? op.endsWith('Equal') : op.startsWith(sign < 0 ? 'less' : 'greater');
      }
      case 'after':
        return this.formula(a, scope, time + 1);
      case 'before':
        return time > 0 && this.formula(a, scope, time - 1);
      case 'eventually':
      case 'always':
      case 'until':
      case 'releases':
        return this.scan(args, op === 'eventually' || op === 'until', 1, scope, time);
      case 'once':
      case 'historically':
      case 'since':
      case 'triggered':
        return this.scan(args, op === 'once' || op === 'since', -1, scope, time);
      default:
        throw BEYOND;
    }
  }

  /** Goes through time until the last argument has the value `sought`, for as long as the other one has it. */
  private scan(
    args: readonly Expr[],
    sought: boolean,
    step: number,
    scope: Scope | undefined,
    from: number,
  ): boolean {
    const end = Math.max(from, this.loop + this.period) + this.period;
    for (let time = from; time >= 0 && time < end; time += step) {
      if (this.formula(args[args.length - 1], scope, time) === sought) return sought;
      if (args.length > 1 && this.formula(args[0], scope, time) !== sought) break;
    }
    return !sought;
  }

  private count(expr: Expr, scope: Scope | undefined, time: number): number {
    return this.relation(expr, scope, time).reduce((sum, mask) => sum + countBits(mask), 0);
  }

  private integer(expr: Expr, scope: Scope | undefined, time: number): number {
    const shift = 32 - this.instance.bitWidth;
    if (expr.kind === 'number') return (expr.value << shift) >> shift;
    if (expr.kind === 'apply' && expr.op === 'count')
      return (this.count(expr.args[0], scope, time) << shift) >> shift;
    throw BEYOND;
  }

  private relation(expr: Expr, scope: Scope | undefined, time: number): Masks {
    if (expr.kind === 'relation') return this.table(expr.relation.name, expr.relation.arity, time);
    if (expr.kind === 'apply') return this.operation(expr, scope, time);
    if (expr.kind !== 'quantified') {
      const meaning = this.unfold(expr, scope);
      return 'expr' in meaning ? this.relation(meaning.expr, meaning.scope, time) : meaning;
    }
    const rows = zeros(this.rows(Number(expr.sort)));
    this.anyBinding(expr, scope, time, (inner, row, bit) => {
      if (this.formula(expr.body, inner, time)) rows[row] |= bit;
      return false;
    });
    return rows;
  }

  private universe(time: number): number {
    return this.instance.topLevel.reduce((all, name) => all | this.table(name, 1, time)[0], 1);
  }

  private operation({ op, args, sort }: Apply, scope: Scope | undefined, time: number): Masks {
    const size = this.atoms.size;
    if (op === 'none') return zeros(this.rows(Number(sort)));
    if (op === 'univ') return [this.universe(time)];
    if (op === 'prime') return this.relation(args[0], scope, time + 1);
    if (op === 'if') return this.relation(args[this.formula(args[0], scope, time) ? 1 : 2], scope, time);
    if (op === 'iden' || op === 'reflexiveClosure') {
      const universe = this.universe(time);
      const rows = op === 'iden' ? zeros(size) : closure(this.relation(args[0], scope, time));
      return rows.map((mask, atom) => mask | (universe & (1 << atom)));
    }
    if (args.length === 0 || op === 'toAtom' || op === 'override') throw BEYOND;
    const a = this.relation(args[0], scope, time);
    if (args.length === 1) return op === 'transpose' ? transpose(a) : closure(a);
    const b = this.relation(args[1], scope, time);
    if (Number(sort) > 3) this.rows(Number(sort));
    switch (op) {
      case 'join':
        return join(a, b, size, args[1].sort === 1);
      case 'product':
        return product(a, b, size);
      case 'domainRestriction':
        return restrictDomain(a[0], b, size);
      case 'rangeRestriction':
        return a.map((mask) => mask & b[0]);
      default:
        return a.map((mask, i) =>
          op === 'union' ? mask | b[i] : mask & (op === 'difference' ? ~b[i] : b[i]),
        );
    }
  }
}
