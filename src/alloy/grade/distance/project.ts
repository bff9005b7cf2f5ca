// From a predicate to its repair projection, by the paper's ordered rules.
import type { Callable, Expr, Model, Operator, Span, Variable } from '../../frontend/model.js';
import { Canonicalizer } from './canonical.js';
import { carrierNow, columnsOf, elsewhen, type Carried } from './carriers.js';
import { isEmpty, Laws, settled, vacuous } from './laws.js';
import { applied, is, isTemporal, ProjectionError, truth } from './node.js';
import type { Binding, Block, Node } from './node.js';

export interface Projection {
  readonly root: Node;
  readonly parameters: readonly Variable[];
  /** Equal for two predicates of one model just if their quotients are. */
  readonly key: string;
}

interface Context {
  /** A quantified variable's fresh copy, or what a `let` or a parameter stands for. */
  readonly names: ReadonlyMap<Variable, Variable | { readonly value: Expr; readonly context: Context }>;
  readonly calling: readonly Callable[];
  /** Inside another module, the user's call that led there. */
  readonly site?: Span;
}

const DUALS = new Map<Operator, Operator>(
  (
    [
      ['and', 'or'],
      ['true', 'false'],
      ['always', 'eventually'],
      ['historically', 'once'],
      ['until', 'releases'],
      ['since', 'triggered'],
      ['after', 'after'],
    ] as const
  ).flatMap(([a, b]) => [[a, b] as const, [b, a] as const]),
);
const NEGATIONS: Partial<Record<Operator, Operator>> = {
  no: 'some',
  greaterEqual: 'less',
  lessEqual: 'greater',
};
/** Making a node costs about as much as this many of the canonicalizer's steps. */
const NODE_STEPS = 100;

const mention = (variable: Variable, span: Span): Node => ({
  kind: 'variable',
  op: 'variable',
  negated: false,
  args: [],
  sort: variable.sort,
  span,
  variable,
});

/** Beta reduction, branch elimination and negation normal form, in one walk. */
class Projector {
  private readonly declared = new Map<Variable, { columns: readonly Carried[]; phase: number }>();
  /** How many temporal operators stand around the expression at hand. */
  private phase = 0;

  constructor(
    private readonly model: Model,
    private readonly canonicalizer: Canonicalizer,
    private readonly laws: Laws,
  ) {}

  /** `written` is the text to blame, where that is more than the expression: a literal with its `not`. */
  walk(expr: Expr, context: Context, positive = true, written = expr.span): Node {
    this.canonicalizer.spend(NODE_STEPS);
    const span = context.site ?? written;
    switch (expr.kind) {
      case 'variable': {
        const meaning = context.names.get(expr.variable) ?? expr.variable;
        return 'value' in meaning
          ? this.walk(meaning.value, meaning.context, positive)
          : mention(meaning, span);
      }
      case 'let': {
        const names = new Map(context.names).set(expr.variable, { value: expr.value, context });
        return this.walk(expr.body, { ...context, names }, positive);
      }
      case 'call': {
        const { callee, args } = expr;
        if (context.calling.includes(callee))
          throw new ProjectionError(`it calls ${callee.name} recursively`);
        const names = new Map(callee.parameters.map((name, i) => [name, { value: args[i], context }]));
        const site = callee.span.file === span.file ? undefined : span;
        return this.walk(callee.body, { names, calling: [...context.calling, callee], site }, positive);
      }
      case 'quantified':
        return this.quantified(expr, context, positive, context.site ?? expr.span);
      case 'apply':
        return this.application(expr, context, positive, span);
      default: {
        const op = expr.kind === 'relation' ? `@${expr.relation.name}` : JSON.stringify(expr.value);
        return { kind: 'constant', op, negated: false, args: [], sort: expr.sort, span, source: expr };
      }
    }
  }

  private application(
    { op, args, sort }: Expr & { kind: 'apply' },
    context: Context,
    positive: boolean,
    span: Span,
  ): Node {
    const part = (i: number, asWritten = true): Node => this.walk(args[i], context, asWritten === positive);
    const and = (...parts: Node[]): Node => this.laws.apply(positive ? 'and' : 'or', parts, sort, span);
    const or = (...parts: Node[]): Node => this.laws.apply(positive ? 'or' : 'and', parts, sort, span);
    if (op === 'not') return this.walk(args[0], context, !positive, span);
    if (op === 'toAtom') return part(0);
    if (op === 'implies') return or(part(0, false), part(1));
    if (op === 'iff') return and(or(part(0, false), part(1)), or(part(1, false), part(0)));
    if (op === 'if' && sort === 'formula') return or(and(part(0), part(1)), and(part(0, false), part(2)));

    const dual = DUALS.get(op);
    const outer = this.phase;
    if (isTemporal(op)) this.phase++;
    const parts = args.map((arg) => this.walk(arg, context, positive || dual === undefined));
    this.phase = outer;
    if (dual !== undefined) return this.laws.apply(positive ? op : dual, parts, sort, span);
    if (op === 'toInteger' && parts[0].sort === 'integer') return parts[0];
    if (sort !== 'formula') return this.laws.apply(op, parts, sort, span);
    const known = op === 'in' ? this.inclusion(parts[0], parts[1]) : undefined;
    if (known !== undefined) return truth(known === positive, span);
    if ((op === 'some' || op === 'no') && isEmpty(parts[0])) return truth((op === 'no') === positive, span);
    const head = op === 'equal' && parts.every((side) => side.sort === 'integer') ? 'intEqual' : op;
    return applied(NEGATIONS[head] ?? head, parts, sort, span, op in NEGATIONS === positive);
  }

  private inclusion(left: Node, right: Node): boolean | undefined {
    if (isEmpty(left)) return true;
    if (isEmpty(right) && left.kind === 'variable' && left.variable.kind === 'atom') return false;
    return is(right, 'univ') && carrierNow(this.columns(left)[0], this.model) ? true : undefined;
  }

  private columns(node: Node): readonly Carried[] {
    return columnsOf(node, (variable) => {
      const { columns, phase } = this.declared.get(variable) ?? {
        columns: Array<Carried>(Number(variable.sort)).fill({ carrier: 'univ', now: false }),
      };
      return phase === this.phase ? columns : columns.map(elsewhen);
    });
  }

  private quantified(
    expr: Expr & { kind: 'quantified' },
    outer: Context,
    positive: boolean,
    span: Span,
  ): Node {
    const { quantifier, sort } = expr;
    const plain = quantifier === 'all' || quantifier === 'some' || quantifier === 'no';
    const op = !plain ? quantifier : (quantifier === 'some') === positive ? 'some' : 'all';
    // Guards are antecedents under `all`, and conjuncts elsewhere.
    const negated = op === 'all';
    const names = new Map(outer.names);
    const context = { ...outer, names };
    const guards: Node[] = [];
    const declared: { binding: Binding; domain: Node }[] = [];
    for (const declaration of expr.declarations) {
      const at = outer.site ?? declaration.domain.span;
      const earlier: Node[] = [];
      for (const written of declaration.variables) {
        const domain = this.walk(declaration.domain, context);
        const columns = this.columns(domain);
        const variable = { ...written };
        const isAtom = variable.kind === 'atom';
        const carrier = isAtom && op !== 'sum' ? carrierNow(columns[0], this.model) : undefined;
        const self = mention(variable, at);
        declared.push({
          binding: {
            variable,
            carrier: carrier ?? columns[0].carrier,
            kept: !carrier,
            declaration,
            span: at,
          },
          domain,
        });
        this.declared.set(variable, {
          columns: carrier ? [{ carrier, now: true }] : columns,
          phase: this.phase,
        });
        if (carrier && domain.op !== (typeof carrier === 'string' ? carrier : `@${carrier.name}`))
          guards.push(
            isEmpty(domain) ? truth(negated, at) : applied('in', [self, domain], 'formula', at, negated),
          );
        for (const other of declaration.disjoint ? earlier : [])
          guards.push(
            applied(isAtom ? 'equal' : 'disjoint', [other, self], 'formula', at, isAtom !== negated),
          );
        earlier.push(self);
        names.set(written, variable);
      }
      if (declaration.constraint) guards.push(this.walk(declaration.constraint, context, !negated));
    }
    const matrix = this.walk(expr.body, context, !plain || (quantifier === 'no') !== positive);
    const blockOf = (part: typeof declared, body: Node): Block => ({
      kind: 'block',
      op,
      negated: !plain && !positive,
      args: [...part.filter(({ binding }) => binding.kept).map(({ domain }) => domain), body],
      sort,
      span,
      bindings: part.map(({ binding }) => binding),
    });
    if (op === 'sum') {
      if (guards.length === 0) return blockOf(declared, matrix);
      const zero = this.walk({ kind: 'number', value: 0, sort, span }, context);
      return blockOf(
        declared,
        applied('if', [this.laws.apply('and', guards, 'formula', span), matrix, zero], sort, span),
      );
    }
    const body = this.laws.apply(
      negated ? 'or' : 'and',
      [...guards, matrix],
      'formula',
      guards.length > 0 ? span : matrix.span,
    );
    const isVoid = declared.some(
      ({ binding, domain }) => binding.variable.kind === 'atom' && isEmpty(domain),
    );
    if (isVoid && sort === 'formula') return vacuous(blockOf(declared, body));
    if (!plain) return settled(blockOf(declared, body));
    // Prenexing joins again those that may change places.
    return expr.declarations
      .map((declaration) => declared.filter(({ binding }) => binding.declaration === declaration))
      .reduceRight((inner, part) => settled(blockOf(part, inner)), body);
  }
}

/** Throws a `ProjectionError` if the predicate is recursive or too large. */
export function project(model: Model, predicate: Callable): Projection {
  const { parameters, body } = predicate;
  const canonicalizer = new Canonicalizer(model, parameters);
  const laws = new Laws(canonicalizer);
  try {
    const matrix = new Projector(model, canonicalizer, laws).walk(body, {
      names: new Map(),
      calling: [predicate],
    });
    const { node, key } = canonicalizer.arrange(laws.prenex(matrix));
    return { root: node, parameters, key };
  } catch (error) {
    throw error instanceof RangeError ? new ProjectionError('it is nested too deeply') : error;
  }
}
