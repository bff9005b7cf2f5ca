// One walk over the finished formulas: it enforces the limit on depth, and finds what needs a second look.
import { temporalOperators } from '../lowering/formulas.js';
import type { Callable, Declaration, Expr, Variable } from '../model.js';
import { LIMITS, NODE_STEPS, spend, tooDeep } from '../syntax/limits.js';

export class Survey {
  /** The literals met, by value. */
  readonly literals = new Map<string, Expr>();
  readonly numbers = new Set<number>();
  usesStrings = false;
  /** The first argument of each `totalOrder`. */
  readonly ordered: Expr[] = [];
  /** Outside the bodies of calls, where the Analyzer does not look for it. */
  readonly usesTime: boolean;
  readonly unclear = new Set<string>();
  readonly counts: (Expr & { kind: 'apply' })[] = [];
  /** `before`, `releases`, `since` and `triggered`, which the Analyzer misreads where it sees no time. */
  readonly fragile: Expr[] = [];
  /** All that each `let` and each parameter may stand for. */
  readonly values = new Map<Variable, Expr[]>();
  private timed = false;
  private readonly callees = new Set<Callable>();

  /** Visits `formulas`, `callables` and all that they call. */
  constructor(formulas: readonly Expr[], callables: readonly Callable[] = []) {
    for (const formula of formulas) this.visit(formula, 1);
    this.usesTime = this.timed;
    for (const callable of callables) this.callees.add(callable);
    for (const { declarations, body } of this.callees) {
      // A parameter's bound constrains nothing, so its literals are not in `String`.
      if (callables.length > 0) this.visitDeclarations(declarations, 1);
      this.visit(body, 1);
    }
  }

  private bind(variable: Variable, value: Expr): void {
    if (value.sort === 1 && !this.values.get(variable)?.push(value)) this.values.set(variable, [value]);
  }

  private visitDeclarations(declarations: readonly Declaration[], depth: number): void {
    for (const { domain, constraint } of declarations) {
      this.visit(domain, depth);
      if (constraint) this.visit(constraint, depth);
    }
  }

  private visit(expr: Expr, depth: number): void {
    spend(NODE_STEPS);
    if (depth > LIMITS.depth) throw tooDeep(expr.span);
    if (expr.kind === 'number') this.numbers.add(expr.value);
    if (expr.kind === 'string') this.literals.set(expr.value, expr);
    if (expr.kind === 'string' || (expr.kind === 'apply' && expr.op === 'String')) this.usesStrings = true;
    if (expr.kind === 'apply' && expr.op === 'totalOrder') this.ordered.push(expr.args[0]);
    if (expr.kind === 'apply' && temporalOperators.has(expr.op)) this.timed = true;
    if (expr.kind === 'apply' && /^(before|releases|since|triggered)$/.test(expr.op)) this.fragile.push(expr);
    if (expr.kind === 'apply' && expr.op === 'count') this.counts.push(expr);
    if (expr.unclear) this.unclear.add(expr.unclear);
    if (expr.kind === 'let') this.bind(expr.variable, expr.value);
    if (expr.kind === 'call') {
      this.callees.add(expr.callee);
      expr.callee.parameters.forEach((parameter, i) => this.bind(parameter, expr.args[i]));
    }
    if (expr.kind === 'apply' || expr.kind === 'call')
      for (const arg of expr.args) this.visit(arg, depth + 1);
    if (expr.kind === 'quantified') this.visitDeclarations(expr.declarations, depth + 1);
    if (expr.kind === 'let') this.visit(expr.value, depth + 1);
    if (expr.kind === 'let' || expr.kind === 'quantified') this.visit(expr.body, depth + 1);
  }
}
