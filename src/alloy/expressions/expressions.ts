// Building and taking apart a model's expressions. Nothing here is trusted: it only plans a proof.
import type {
  Column,
  Declaration,
  Expr,
  Operator,
  Quantifier,
  Relation,
  Sort,
  Variable,
} from '../frontend/model.js';

export type Applied = Expr & { kind: 'apply' };

const span = { file: '', start: 0, end: 0 };

export const make = (op: Operator, args: readonly Expr[], sort: Sort = 'formula'): Expr => ({
  kind: 'apply',
  op,
  args,
  sort,
  span,
});
export const use = (variable: Variable): Expr => ({ kind: 'variable', variable, sort: variable.sort, span });
export const mention = (relation: Relation): Expr => ({
  kind: 'relation',
  relation,
  sort: relation.arity,
  span,
});
export const number = (value: number): Expr => ({ kind: 'number', value, sort: 'integer', span });
export const atom = (name: string): Variable => ({ name, sort: 1, kind: 'atom' });
export const truth = make('true', []);

export const is = <Op extends Operator>(expr: Expr, ...ops: Op[]): expr is Applied & { op: Op } =>
  expr.kind === 'apply' && (ops as Operator[]).includes(expr.op);

export const not = (expr: Expr): Expr => (is(expr, 'not') ? expr.args[0] : make('not', [expr]));
export const and = (parts: readonly Expr[]): Expr =>
  parts.length > 1 ? make('and', parts) : (parts[0] ?? truth);
export const or = (parts: readonly Expr[]): Expr =>
  parts.length > 1 ? make('or', parts) : (parts[0] ?? make('false', []));
export const implies = (premises: readonly Expr[], conclusion: Expr): Expr =>
  premises.length === 0 ? conclusion : make('implies', [and(premises), conclusion]);
export const join = (a: Expr, b: Expr): Expr => make('join', [a, b], Number(a.sort) + Number(b.sort) - 2);
export const tuple = (items: readonly Expr[]): Expr =>
  items.reduceRight((rest, item) => make('product', [item, rest], Number(rest.sort) + 1));

export const declare = (variable: Variable, domain: Expr): Declaration => ({
  variables: [variable],
  disjoint: false,
  domain,
});

export const quantify = (quantifier: Quantifier, declarations: readonly Declaration[], body: Expr): Expr => {
  const sort = quantifier === 'comprehension' ? declarations.length : 'formula';
  return declarations.length === 0
    ? body
    : { kind: 'quantified', quantifier, declarations, body, sort, span };
};

/** The expressions directly within. A callee's body is not. */
export function partsOf(expr: Expr): readonly Expr[] {
  if (expr.kind === 'apply' || expr.kind === 'call') return expr.args;
  if (expr.kind === 'let') return [expr.value, expr.body];
  if (expr.kind !== 'quantified') return [];
  return [
    ...expr.declarations.flatMap(({ domain, constraint }) => (constraint ? [domain, constraint] : [domain])),
    expr.body,
  ];
}

/** Bound variables are made anew, so that none captures. */
export function substitute(expr: Expr, values: ReadonlyMap<Variable, Expr>): Expr {
  const renamed = (scope: Map<Variable, Expr>, variable: Variable): Variable => {
    const fresh = { ...variable };
    scope.set(variable, use(fresh));
    return fresh;
  };
  switch (expr.kind) {
    case 'variable':
      return values.get(expr.variable) ?? expr;
    case 'apply':
    case 'call':
      return { ...expr, args: expr.args.map((arg) => substitute(arg, values)) };
    case 'let': {
      const [scope, value] = [new Map(values), substitute(expr.value, values)];
      return { ...expr, value, variable: renamed(scope, expr.variable), body: substitute(expr.body, scope) };
    }
    case 'quantified': {
      const scope = new Map(values);
      const declarations = expr.declarations.map(({ variables, disjoint, domain, constraint }) => ({
        disjoint,
        domain: substitute(domain, scope),
        variables: variables.map((variable) => renamed(scope, variable)),
        constraint: constraint && substitute(constraint, scope),
      }));
      return { ...expr, declarations, body: substitute(expr.body, scope) };
    }
    default:
      return expr;
  }
}

/** Puts something else in the place of the outermost parts for which there is something. */
export function rewrite(expr: Expr, instead: (part: Expr) => Expr | undefined): Expr {
  const other = instead(expr);
  if (other) return other;
  const within = (part: Expr): Expr => rewrite(part, instead);
  if (expr.kind === 'apply' || expr.kind === 'call') return { ...expr, args: expr.args.map(within) };
  if (expr.kind === 'let') return { ...expr, value: within(expr.value), body: within(expr.body) };
  if (expr.kind !== 'quantified') return expr;
  const declarations = expr.declarations.map((one) => ({ ...one, domain: within(one.domain) }));
  return { ...expr, declarations, body: within(expr.body) };
}

export const replace = (expr: Expr, variable: Variable, value: Expr): Expr =>
  substitute(expr, new Map([[variable, value]]));

/** One call or `let` at the root, spelled out. */
export function opened(expr: Expr): Expr | undefined {
  if (expr.kind === 'let') return replace(expr.body, expr.variable, expr.value);
  if (expr.kind !== 'call') return undefined;
  return substitute(expr.callee.body, new Map(expr.callee.parameters.map((p, i) => [p, expr.args[i]])));
}

/** With no call or `let` at the root, and a negation moved in by one step where it can be. */
export function exposed(expr: Expr): Expr {
  const inner = opened(expr);
  if (inner) return exposed(inner);
  if (is(expr, 'and', 'or') && expr.args.length === 1) return exposed(expr.args[0]);
  if (expr.kind === 'quantified' && expr.quantifier === 'no')
    return { ...expr, quantifier: 'all', body: not(expr.body) };
  if (!is(expr, 'not')) return expr;
  const denied = exposed(expr.args[0]);
  if (denied.kind === 'quantified' && (denied.quantifier === 'all' || denied.quantifier === 'some'))
    return { ...denied, quantifier: denied.quantifier === 'all' ? 'some' : 'all', body: not(denied.body) };
  if (is(denied, 'not')) return exposed(denied.args[0]);
  if (is(denied, 'implies')) return and([denied.args[0], not(denied.args[1])]);
  const dual = denied.kind === 'apply' && duals[denied.op];
  return dual ? make(dual, denied.args.map(not)) : expr;
}

const duals: Partial<Record<Operator, Operator>> = {
  and: 'or',
  or: 'and',
  always: 'eventually',
  eventually: 'always',
  after: 'after',
  until: 'releases',
  releases: 'until',
};

/** A part that is no conjunction stays as it was written. Universal quantifiers go in to each part. */
export const conjunctsOf = (expr: Expr): Expr[] => cut(expr, false);
/** Premises go in to each part too. */
export const clausesOf = (expr: Expr): Expr[] => cut(expr, true);

function cut(expr: Expr, deeply: boolean): Expr[] {
  const inner = exposed(expr);
  if (is(inner, 'true')) return [];
  if (is(inner, 'and')) return inner.args.flatMap((arg) => cut(arg, deeply));
  if (deeply && is(inner, 'implies')) {
    const parts = cut(inner.args[1], deeply);
    return parts.length === 1 ? [expr] : parts.map((part) => implies([inner.args[0]], part));
  }
  if (inner.kind !== 'quantified' || inner.quantifier !== 'all') return [expr];
  const parts = cut(inner.body, deeply);
  return parts.length === 1 ? [expr] : parts.map((body) => ({ ...inner, body }));
}

/** What an expression uses, through its calls too. */
export interface Uses {
  readonly relations: ReadonlySet<Relation>;
  readonly operators: ReadonlySet<Operator>;
  readonly free: ReadonlySet<Variable>;
  /** How many states ahead of the present it looks. */
  readonly ahead: number;
}

const nothing: Uses = { relations: new Set(), operators: new Set(), free: new Set(), ahead: 0 };
const surveyed = new WeakMap<Expr, Uses>();
const endless: readonly Operator[] = ['always', 'eventually', 'until', 'releases'];

export function usesOf(expr: Expr): Uses {
  const known = surveyed.get(expr);
  if (known) return known;
  // A recursive call finds this.
  surveyed.set(expr, nothing);
  const own = partsOf(expr).map(usesOf);
  const parts = expr.kind === 'call' ? [...own, usesOf(expr.callee.body)] : own;
  const relations = new Set(parts.flatMap((part) => [...part.relations]));
  const operators = new Set(parts.flatMap((part) => [...part.operators]));
  const free = new Set(own.flatMap((part) => [...part.free]));
  let ahead = Math.max(0, ...parts.map((part) => part.ahead));
  if (expr.kind === 'relation') relations.add(expr.relation);
  if (expr.kind === 'variable') free.add(expr.variable);
  if (expr.kind === 'let') free.delete(expr.variable);
  if (expr.kind === 'quantified')
    for (const { variables } of expr.declarations) for (const v of variables) free.delete(v);
  if (expr.kind === 'apply') {
    operators.add(expr.op);
    if (endless.includes(expr.op)) ahead = Infinity;
    if (expr.op === 'prime' || expr.op === 'after') ahead++;
    if (expr.op === 'before') ahead = Math.max(0, ahead - 1);
  }
  const uses = { relations, operators, free, ahead };
  surveyed.set(expr, uses);
  return uses;
}

/** Such a formula is dearer to prove. */
export const hasPaths = (formula: Expr): boolean =>
  usesOf(formula).operators.has('closure') || usesOf(formula).operators.has('reflexiveClosure');

export const pastOperators: readonly Operator[] = ['before', 'once', 'historically', 'since', 'triggered'];

export const looksBack = (expr: Expr): boolean => pastOperators.some((op) => usesOf(expr).operators.has(op));

/** Whether it is the same in every state, as far as its own text goes. */
export const isRigid = (expr: Expr): boolean =>
  !looksBack(expr) && [...usesOf(expr).relations].every(({ variable }) => !variable);

export const topOf = (column: Column): Column =>
  typeof column === 'string'
    ? column
    : column.parent
      ? topOf(column.parent)
      : column.subsetOf?.length === 1
        ? topOf(column.subsetOf[0])
        : column;

/** The top-level signature of a column, where the text makes it plain. */
export function columnOf(
  expr: Expr,
  i: number,
  known: ReadonlyMap<Variable, Column | undefined>,
): Column | undefined {
  const inner = opened(expr);
  if (inner) return columnOf(inner, i, known);
  if (expr.kind === 'variable') return known.get(expr.variable);
  if (expr.kind === 'quantified') {
    const domains = expr.declarations.flatMap(({ variables, domain }) => variables.map(() => domain));
    return domains[i] && columnOf(domains[i], 0, known);
  }
  if (expr.kind === 'relation') {
    const { relation } = expr;
    const tops = new Set(
      relation.kind === 'signature' ? [topOf(relation)] : relation.columns.map((row) => topOf(row[i])),
    );
    return tops.size === 1 ? [...tops][0] : undefined;
  }
  if (expr.kind !== 'apply') return undefined;
  const [a, b] = expr.args;
  switch (expr.op) {
    case 'Int':
    case 'toAtom':
      return 'Int';
    case 'join':
    case 'product': {
      const lost = expr.op === 'join' ? 1 : 0;
      const width = Number(a.sort) - lost;
      return i < width ? columnOf(a, i, known) : columnOf(b, i - width + lost, known);
    }
    case 'transpose':
      return columnOf(a, 1 - i, known);
    case 'domainRestriction':
    case 'if':
      return columnOf(b, i, known);
    default:
      return a && columnOf(a, i, known);
  }
}

/** All parts of the formulas, and of what they call. */
export function reachedFrom(formulas: readonly Expr[]): Set<Expr> {
  const parts = new Set(formulas);
  for (const part of parts)
    for (const inner of part.kind === 'call' ? [...part.args, part.callee.body] : partsOf(part))
      parts.add(inner);
  return parts;
}
