// What the searches translate: expressions with calls and lets unfolded into a shared graph, binders of one
// variable each, and fewer operators.
import type { Callable, Declaration, Expr, Model, Operator, Sort, Variable } from '../frontend/model.js';
import { sat } from './budgets.js';
import { functionsOf } from './functions.js';
import { Limit } from './limit.js';

type Binder =
  | 'exists' // (domain, formula)
  | 'witness' // an `exists` that can only help the goal by being true, so the solver may pick its variable
  | 'choice' // a witness of which one value serves the whole goal, at all times
  | 'collect' // (domain, formula or the relation of the later columns)
  | 'sum';

export interface Term {
  /** Its place in the table. */
  readonly id: number;
  readonly op: Operator | Binder | 'valueOfLone' | 'relation' | 'variable' | 'number' | 'string';
  readonly sort: Sort;
  readonly args: readonly Term[];
  /** A relation's name, or a string. */
  readonly text: string;
  /** A number, or the level of a variable or binder: how many binders stand around it. */
  readonly value: number;
  readonly variable: Variable | undefined;
  /** Whether it is a variable that stands for one atom. */
  readonly single: boolean;
  /** A bit for the level of each free variable. */
  readonly free: number;
  /** Whether it can differ from one time to another. */
  readonly timed: boolean;
  /** How deeply past operators nest in it. */
  readonly past: number;
  /** Whether it is met more than once with the same free variables and time. */
  repeated: boolean;
}

/** Whether the goal wants a formula true (1), false (-1), or may want either (0). */
export type Polarity = 1 | 0 | -1;

interface Context {
  readonly names: Names | undefined;
  readonly level: number;
  /** How many binders around it take every value, and temporal operators many states. Each multiplies its witnesses. */
  readonly nested: number;
}

interface Names {
  readonly variable: Variable;
  readonly term: Term;
  readonly outer: Names | undefined;
}

const TOP: Context = { names: undefined, level: 0, nested: 0 };
const MAX_LEVEL = 30;
const NO_ARGS: readonly Term[] = [];

const DUALS: Partial<Record<Operator, Operator>> = {
  always: 'eventually',
  historically: 'once',
  releases: 'until',
  triggered: 'since',
};

/** The polarities with which an operator needs its operand in one state only. */
const ONE_STATE: Partial<Record<Operator, Polarity[]>> = {
  after: [1, -1],
  before: [1, -1],
  eventually: [1],
  once: [1],
  always: [-1],
  historically: [-1],
};

const flip = (polarity: Polarity): Polarity => (0 - polarity) as Polarity;

export class Terms {
  readonly table: Term[] = [];
  readonly strings = new Set<string>();
  private readonly calling: Callable[] = [];
  private readonly universeChanges: boolean;

  private functions: Set<string> | undefined;

  constructor(
    private readonly model: Model,
    private readonly witnessDepth = 0,
  ) {
    this.universeChanges = model.signatures.some((s) => s.variable && !s.parent && !s.subsetOf);
  }

  add(formula: Expr, polarity: Polarity): Term {
    return this.unfold(formula, TOP, polarity);
  }

  /** A formula that must hold in every state. */
  addInvariant(formula: Expr): Term {
    return this.temporal('always', [this.unfold(formula, { ...TOP, nested: 1 }, 1)]);
  }

  private make(op: Term['op'], sort: Sort, args: readonly Term[], detail?: Partial<Term>): Term {
    if (this.table.length > sat.terms) throw new Limit('it is too large with its calls unfolded');
    const value = detail?.value ?? 0;
    let free = op === 'variable' ? 1 << value : 0;
    let timed = detail?.timed ?? false;
    let past = 0;
    for (const arg of args) {
      free |= arg.free;
      timed ||= arg.timed;
      past = Math.max(past, arg.past);
    }
    const variable = detail?.variable;
    if (variable) free &= ~(1 << value);
    args.forEach((arg, i) => {
      const varying = variable && i === 1 ? free | (1 << value) : free;
      if (arg.free !== varying || arg.timed !== timed || arg.past !== past) arg.repeated = true;
    });
    if (op === 'before' || op === 'since') past++;
    const text = detail?.text ?? '';
    const single = detail?.single ?? false;
    const id = this.table.length;
    const term = { id, op, sort, args, text, value, variable, single, free, timed, past, repeated: false };
    this.table.push(term);
    return term;
  }

  private not(term: Term): Term {
    return term.op === 'not' ? term.args[0] : this.make('not', 'formula', [term]);
  }

  private unfold(expr: Expr, context: Context, polarity: Polarity): Term {
    switch (expr.kind) {
      case 'number':
        return this.make('number', expr.sort, NO_ARGS, { value: expr.value });
      case 'string':
        this.strings.add(expr.value);
        return this.make('string', 1, NO_ARGS, { text: expr.value });
      case 'relation':
        return this.make('relation', expr.sort, NO_ARGS, {
          text: expr.relation.name,
          timed: expr.relation.variable,
        });
      case 'variable':
        for (let names = context.names; names; names = names.outer) {
          if (names.variable === expr.variable) return names.term;
        }
        throw new Limit(`${expr.variable.name} has no value`);
      case 'let':
        return this.unfold(expr.body, this.named([expr.variable], [expr.value], context), polarity);
      case 'call': {
        const { callee } = expr;
        if (this.calling.includes(callee)) throw new Limit(`${callee.name} is recursive`);
        const inner = this.named(callee.parameters, expr.args, context);
        this.calling.push(callee);
        const body = this.unfold(callee.body, inner, polarity);
        this.calling.pop();
        return body;
      }
      case 'quantified':
        return this.quantified(expr, context, polarity);
      case 'apply':
        return this.apply(expr, context, polarity);
    }
  }

  private named(variables: readonly Variable[], values: readonly Expr[], context: Context): Context {
    let { names } = context;
    variables.forEach((variable, i) => {
      const term = this.unfold(values[i], context, 0);
      term.repeated = true;
      names = { variable, term, outer: names };
    });
    return { names, level: context.level, nested: context.nested };
  }

  private apply({ op, sort, args }: Expr & { kind: 'apply' }, context: Context, polarity: Polarity): Term {
    const unfold = (inner: Context, wanted: Polarity): Term[] =>
      args.map((arg) => this.unfold(arg, inner, wanted));
    switch (op) {
      case 'not':
        return this.not(this.unfold(args[0], context, flip(polarity)));
      case 'and':
      case 'or':
        return this.make(op, sort, unfold(context, polarity));
      case 'implies': {
        const unless = this.not(this.unfold(args[0], context, flip(polarity)));
        return this.make('or', sort, [unless, this.unfold(args[1], context, polarity)]);
      }
      case 'if': {
        const parts = args.map((arg, i) => this.unfold(arg, context, i === 0 ? 0 : polarity));
        return this.make(op, sort, parts);
      }
      case 'univ':
      case 'iden':
      case 'reflexiveClosure':
        return this.make(op, sort, unfold(context, 0), { timed: this.universeChanges });
      case 'prime':
      case 'after':
      case 'before':
      case 'always':
      case 'eventually':
      case 'until':
      case 'releases':
      case 'historically':
      case 'once':
      case 'since':
      case 'triggered':
        return this.temporal(
          op,
          unfold(
            ONE_STATE[op]?.includes(polarity) ? context : { ...context, nested: context.nested + 1 },
            polarity,
          ),
        );
      case 'toInteger': {
        const sets = unfold(context, 0);
        return this.make(this.isLone(sets[0]) ? 'valueOfLone' : op, sort, sets);
      }
      default:
        return this.make(op, sort, unfold(context, 0));
    }
  }

  /** Whether the declarations leave a set at most one atom, or a relation at most one tuple for each atom. */
  private isLone({ op, args, text, sort, single }: Term): boolean {
    if (op === 'relation') return (this.functions ??= functionsOf(this.model)).has(text);
    if (op === 'after') return this.isLone(args[0]);
    return op === 'join' ? sort === 1 && args[0].sort === 1 && args.every((arg) => this.isLone(arg)) : single;
  }

  /** Leaves only `after`, `before`, `until` and `since`. */
  private temporal(op: Operator, args: readonly Term[]): Term {
    const last = args[args.length - 1];
    if (op !== 'before' && !args.some((arg) => arg.timed)) return last;
    const negated = (): Term[] => args.map((arg) => this.not(arg));
    const dual = DUALS[op];
    if (dual) return this.not(this.temporal(dual, negated()));
    if (op === 'eventually' || op === 'once')
      return this.temporal(op === 'once' ? 'since' : 'until', [this.make('true', 'formula', NO_ARGS), last]);
    const term = this.make(op === 'prime' ? 'after' : op, last.sort, args, { timed: true });
    for (const each of [term, ...args]) each.repeated = true;
    return term;
  }

  private quantified(expr: Expr & { kind: 'quantified' }, context: Context, polarity: Polarity): Term {
    const { quantifier, declarations } = expr;
    const universal = quantifier === 'all' || quantifier === 'no';
    const logical = universal || quantifier === 'some';
    const wanted = logical ? (universal ? flip(polarity) : polarity) : 0;

    const bind = (at: number, earlier: readonly Term[], outer: Context): Term => {
      if (at === declarations.length) {
        if (quantifier !== 'all') return this.unfold(expr.body, outer, wanted);
        return this.not(this.unfold(expr.body, outer, flip(wanted)));
      }
      const declaration = declarations[at];
      const variable = declaration.variables[earlier.length];
      if (variable === undefined) return this.constrained(declaration, outer, bind(at + 1, [], outer));
      if (outer.level > MAX_LEVEL) throw new Limit(`it nests more than ${MAX_LEVEL} variables`);
      if (!logical && (variable.kind === 'relation' || declaration.constraint)) {
        throw new Limit(`it counts the values of the higher-order variable ${variable.name}`);
      }
      let domain = this.unfold(declaration.domain, outer, 0);
      if (declaration.disjoint)
        for (const other of earlier) domain = this.make('difference', domain.sort, [domain, other]);
      const value = outer.level;
      const term = this.make('variable', domain.sort, NO_ARGS, {
        value,
        single: variable.kind === 'atom' && domain.sort === 1,
      });
      const picked = wanted === 1 && (variable.kind === 'relation' || outer.nested <= this.witnessDepth);
      const names = { variable, term, outer: outer.names };
      const body = bind(at, [...earlier, term], {
        names,
        level: value + 1,
        nested: outer.nested + (picked ? 0 : 1),
      });
      const detail = { value, variable };
      if (logical)
        return this.existential(
          picked ? (outer.nested ? 'witness' : 'choice') : 'exists',
          domain,
          body,
          detail,
        );
      if (quantifier === 'sum') return this.make('sum', 'integer', [domain, body], detail);
      const arity = Number(domain.sort) + (body.sort === 'formula' ? 0 : Number(body.sort));
      return this.make('collect', arity, [domain, body], detail);
    };

    const term = bind(0, [], context);
    if (quantifier === 'lone' || quantifier === 'one') return this.make(quantifier, 'formula', [term]);
    return universal ? this.not(term) : term;
  }

  /** Moves out the conjuncts that do not mention the variable, so that a false guard spares the loops within. */
  private existential(
    op: Binder,
    domain: Term,
    body: Term,
    detail: { value: number; variable: Variable },
  ): Term {
    const parts = this.conjuncts(body, true, new Set());
    const mentions = ({ free }: Term): boolean => ((free >> detail.value) & 1) === 1;
    const outside = parts.filter((part) => !mentions(part));
    if (outside.length === 0) return this.make(op, 'formula', [domain, body], detail);
    const inside = this.make('and', 'formula', parts.filter(mentions));
    return this.make('and', 'formula', [...outside, this.make(op, 'formula', [domain, inside], detail)]);
  }

  private conjuncts(term: Term, positive: boolean, met: Set<number>): Term[] {
    if (term.op === 'not') return this.conjuncts(term.args[0], !positive, met);
    if (met.size === met.add(2 * term.id + Number(positive)).size) return [];
    if (term.op !== (positive ? 'and' : 'or')) return [positive ? term : this.not(term)];
    return term.args.flatMap((arg) => this.conjuncts(arg, positive, met));
  }

  private constrained({ constraint }: Declaration, context: Context, body: Term): Term {
    return constraint ? this.make('and', 'formula', [this.unfold(constraint, context, 0), body]) : body;
  }
}
