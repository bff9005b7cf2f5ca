// What the text alone shows: operations that the types make pointless, and numbers that do not fit. No verdict rests on it.
import type { Callable, Command, Expr, Model } from '../frontend/model.js';
import { structureOf } from '../expressions/structure.js';
import { childrenOf, partsOf, reachedFrom } from '../expressions/walk.js';
import { usesOf } from '../expressions/uses.js';
import { joined, meet, showType, Types } from './types.js';
import { isWritten, quoted, type Warning } from './warning.js';

/** Most pairs differ near the top, which is cheap to see. */
function isAlike(a: Expr, b: Expr): boolean {
  if (a.kind === 'relation') return b.kind === 'relation' && a.relation === b.relation;
  if (a.kind === 'variable') return b.kind === 'variable' && a.variable === b.variable;
  if (a.kind !== 'apply' || b.kind !== 'apply') return a.kind === b.kind;
  return (
    a.op === b.op && a.args.length === b.args.length && a.args.every((arg, i) => isAlike(arg, b.args[i]))
  );
}

function isSame(a: Expr, b: Expr): boolean {
  if (a.span === b.span || !isAlike(a, b)) return false;
  const variables = [...usesOf(a).free, ...usesOf(b).free];
  const callees = (expr: Expr): string =>
    `${[...reachedFrom([expr])].flatMap((part) => (part.kind === 'call' ? part.callee.name : []))}`;
  return structureOf(a, variables).key === structureOf(b, variables).key && callees(a) === callees(b);
}

/** What is wrong with the operation itself. One with an empty operand has had its warning there. */
function faultOf(expr: Expr, types: Types): string | undefined {
  if (expr.kind !== 'apply' || expr.args.some(({ sort }) => typeof sort !== 'number')) return undefined;
  const [a, b] = expr.args.map((arg) => types.of(arg));
  if (!a?.length || b?.length === 0) return undefined;
  const sides = (): string => `the left side has the type ${showType(a)}, and the right side ${showType(b)}`;
  switch (expr.op) {
    case 'join':
    case 'intersection':
    case 'domainRestriction':
    case 'rangeRestriction':
      return types.of(expr).length === 0 ? `is always empty: ${sides()}` : undefined;
    case 'difference':
      return meet(a, b).length === 0 ? `takes nothing away: ${sides()}` : undefined;
    case 'in':
    case 'equal':
      if (meet(a, b).length === 0) return `compares what is always disjoint: ${sides()}`;
      return isSame(expr.args[0], expr.args[1]) ? 'compares a value with itself' : undefined;
    case 'closure':
      return joined(a, a).length === 0
        ? `closes a relation of the type ${showType(a)}, no step of which follows another`
        : undefined;
    default:
      return undefined;
  }
}

/** In these formulas and what they call, outside the library; each place once, in the order of the text. */
function warningsIn(
  model: Model,
  formulas: readonly Expr[],
  callables: readonly Callable[],
  check: (expr: Expr, types: Types) => string | undefined,
): Warning[] {
  const types = new Types();
  const found = new Map<string, Warning>();
  const [seen, called] = [new Set<Expr>(), new Set(callables)];
  const visit = (expr: Expr): void => {
    if (seen.size === seen.add(expr).size) return;
    types.enter(expr);
    if (expr.kind === 'call') called.add(expr.callee);
    childrenOf(expr).forEach(visit);
    const { span } = expr;
    const fault = check(expr, types);
    if (fault && isWritten(model, span))
      found.set(`${span.file} ${span.start} ${span.end}`, {
        message: `${quoted(model, span)} ${fault}`,
        span,
      });
  };
  formulas.forEach(visit);
  for (const { declarations, body, span } of called) {
    if (!isWritten(model, span)) continue;
    types.declare(declarations);
    visit(body);
  }
  return [...found.values()].sort((a, b) => (a.span.file === b.span.file ? a.span.start - b.span.start : 0));
}

const assumedIn = ({ declarations, facts }: Model): Expr[] =>
  [...declarations.filter(({ label }) => label.startsWith('the fact of sig ')), ...facts].map(
    ({ formula }) => formula,
  );

/** It makes nothing untrue, so only `parse` tells of it. A `disj` uses its variables. */
function unusedIn(model: Model, expr: Expr): string | undefined {
  const isOwn = (): boolean => /^`(all|some|no|lone|one|sum|let)\b/.test(quoted(model, expr.span));
  const declarations =
    expr.kind === 'quantified' ? expr.declarations.filter(({ disjoint }) => !disjoint) : [];
  const own = expr.kind === 'let' ? [expr.variable] : declarations.flatMap(({ variables }) => variables);
  const unused = own.filter((variable) => !partsOf(expr).some((part) => usesOf(part).free.has(variable)));
  return unused.length > 0 && isOwn()
    ? `does not use ${unused.map(({ name }) => `\`${name}\``).join(' or ')}`
    : undefined;
}

export const typeWarningsOf = (model: Model): Warning[] =>
  warningsIn(
    model,
    [...assumedIn(model), ...model.commands.map(({ formula }) => formula)],
    model.callables,
    (expr, types) => faultOf(expr, types) ?? unusedIn(model, expr),
  );

function misfitOf(expr: Expr, bitWidth: number): string | undefined {
  if (expr.kind !== 'number' || bitWidth === 0) return undefined;
  const read = Number(BigInt.asIntN(bitWidth, BigInt(expr.value)));
  return read === expr.value ? undefined : `does not fit the bit width ${bitWidth}, and is read as ${read}`;
}

/** Those that bear on one command. `wraps`: a literal is read at its bit width. */
export const textWarningsOf = (model: Model, { formula, scope }: Command, wraps: boolean): Warning[] =>
  warningsIn(
    model,
    [...assumedIn(model), formula],
    [],
    (expr, types) => (wraps ? misfitOf(expr, scope.bitWidth) : undefined) ?? faultOf(expr, types),
  );

/** The literals that do not fit, with one pass for each bit width of these commands. */
export const literalWarningsOf = (model: Model, commands: readonly Command[]): Warning[] =>
  [...new Set(commands.map(({ scope }) => scope.bitWidth))].flatMap((width) => {
    const formulas = commands.filter(({ scope }) => scope.bitWidth === width).map(({ formula }) => formula);
    return warningsIn(model, [...assumedIn(model), ...formulas], [], (expr) => misfitOf(expr, width));
  });
