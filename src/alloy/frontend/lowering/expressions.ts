// From a model's expressions to terms, word for word. `verify --source` trusts this, so it simplifies nothing.
import type { Term } from '../../../terms/terms.js';
import type {
  Callable,
  Declaration,
  Expr,
  IntegerProfile,
  Operator,
  Relation,
  Sort,
  Variable,
} from '../model.js';
import { maxArity, maxQuantified, temporalOperators, type Formulas } from './formulas.js';

/** A construct that is read, but has no term. */
export class Unsupported extends Error {}

const maxTerms = 500_000;
/** Numerals are unary. */
export const maxNumeral = 512;

type Scope = ReadonlyMap<Variable, Term>;
type Quantified = Expr & { kind: 'quantified' };

const containers = new Set<Operator>([
  'and',
  'or',
  'iff',
  'equal',
  'disjoint',
  'intEqual',
  'union',
  'intersection',
]);
/** Named by the arity of their last argument. */
const byArity = new Set<Operator>([
  'in',
  'equal',
  'no',
  'some',
  'lone',
  'one',
  'disjoint',
  'union',
  'intersection',
  'difference',
  'override',
  'domainRestriction',
  'prime',
]);

const arithmetic = {
  modular: { plus: 'plus', mul: 'times' },
  'no-overflow': { plus: 'checkedPlus', mul: 'checkedTimes' },
  unbounded: { plus: 'exactPlus', mul: 'exactTimes' },
} as const;

const typeOf = (sort: Sort): string => {
  if (typeof sort !== 'number') return sort === 'formula' ? 'Formula' : 'Integer';
  if (sort > maxArity) throw new Unsupported(`a relation of arity ${sort} (the theory stops at ${maxArity})`);
  return `Rel${sort}`;
};

const isStatic = (expr: Expr): boolean =>
  expr.kind === 'apply' ? expr.args.every(isStatic) : expr.kind === 'relation' && !expr.relation.variable;

export class Lowering {
  /** What the expressions lowered so far have used. */
  readonly uses = { time: false, integers: false, sequences: false, literals: new Set<Term>() };
  private readonly calls = new Map<Callable, Map<string, Term>>();
  private readonly calling = new Set<Callable>();

  constructor(
    private readonly logic: Formulas,
    private readonly ints: IntegerProfile,
    private readonly bitWidth: number,
    private readonly ceiling = logic.terms.size + maxTerms,
  ) {}

  /** The theory's `Int` is never empty. */
  get integers(): Term {
    return this.logic.op(this.bitWidth > 0 ? 'Int' : 'none1');
  }

  symbol(name: string, arity: number): Term {
    const { terms } = this.logic;
    const escaped = name.replace(
      /[\s\p{C}()[\]{},%]/gu,
      (character) => `%${character.codePointAt(0)!.toString(16)};`,
    );
    return terms.apply(terms.symbol(`@${escaped}`, [], typeOf(arity)), []);
  }

  relation({ name, arity }: Relation): Term {
    return this.symbol(name, arity);
  }

  numeral(value: number): Term {
    if (Math.abs(value) > maxNumeral)
      throw new Unsupported(`the number ${value} (the theory stops at ${maxNumeral})`);
    let term = this.logic.op('zero');
    for (let i = 0; i < Math.abs(value); i++)
      term = this.logic.op(value > 0 ? 'increment' : 'decrement', term);
    return term;
  }

  /** A declaration or a fact. Only as one of its conjuncts does the Analyzer give `totalOrder` its full meaning. */
  constraint(expr: Expr): Term {
    if (expr.kind !== 'apply' || expr.unclear) return this.expression(expr);
    if (expr.op === 'and')
      return this.logic.over(
        'and',
        expr.args.map((arg) => this.constraint(arg)),
      );
    if (expr.op !== 'totalOrder' || !expr.args.every(isStatic)) return this.expression(expr);
    return this.logic.op('totalOrder', ...expr.args.map((arg) => this.expression(arg)));
  }

  expression(expr: Expr, scope: Scope = new Map()): Term {
    const { logic } = this;
    const type = typeOf(expr.sort);
    if (expr.unclear) throw new Unsupported(expr.unclear);
    if (logic.terms.size > this.ceiling) throw new Unsupported('a formula this large');
    if (type === 'Integer' && this.bitWidth === 0) throw new Unsupported('integers of bit width 0');
    this.uses.integers ||= type === 'Integer';
    switch (expr.kind) {
      case 'relation':
        return this.relation(expr.relation);
      case 'variable':
        return scope.get(expr.variable)!;
      case 'string': {
        const literal = this.symbol(`"${expr.value}"`, 1);
        this.uses.literals.add(literal);
        return literal;
      }
      case 'number':
        return this.literal(expr.value);
      case 'apply':
        return this.application(
          expr,
          expr.args.map((arg) => this.expression(arg, scope)),
        );
      case 'quantified':
        return this.quantified(expr, scope);
      case 'call':
        return this.call(
          expr.callee,
          expr.args.map((arg) => this.expression(arg, scope)),
        );
      case 'let': {
        const value = this.expression(expr.value, scope);
        const body = logic.bind(value.type, (slot) =>
          this.expression(expr.body, new Map(scope).set(expr.variable, slot)),
        );
        return logic.op(`let${value.type}In${type}`, value, body);
      }
    }
  }

  private call(callee: Callable, args: readonly Term[]): Term {
    if (this.calling.has(callee)) throw new Unsupported(`recursion, in ${callee.name}`);
    if (!this.calls.has(callee)) this.calls.set(callee, new Map());
    const known = this.calls.get(callee)!;
    const key = args.map(({ id }) => id).join();
    try {
      this.calling.add(callee);
      if (!known.has(key))
        known.set(key, this.expression(callee.body, new Map(callee.parameters.map((p, i) => [p, args[i]]))));
      return known.get(key)!;
    } finally {
      this.calling.delete(callee);
    }
  }

  /** What the profile makes of an exact result. */
  private bounded(exact: Term): Term {
    return this.ints === 'unbounded' ? exact : this.logic.op(this.ints === 'modular' ? 'wrap' : 'fit', exact);
  }

  private literal(value: number): Term {
    const wrapped = Number(BigInt.asIntN(this.bitWidth, BigInt(value)));
    if (this.ints === 'modular' || wrapped === value) return this.numeral(wrapped);
    return this.bounded(this.numeral(value));
  }

  private application({ op, args, sort }: Expr & { kind: 'apply' }, ports: Term[]): Term {
    const { logic, ints } = this;
    this.uses.time ||= temporalOperators.has(op);
    switch (op) {
      case 'totalOrder':
        throw new Unsupported('pred/totalOrder other than as a fact about static relations');
      case 'Int':
        return this.integers;
      case 'intNext':
        return logic.op(this.bitWidth > 0 ? op : 'none2');
      case 'atoms':
        return logic.op(
          'comprehension1',
          logic.bind('Atom', () => logic.true),
        );
      case 'String':
      case 'seqInt':
        this.uses.sequences ||= op === 'seqInt';
        return this.symbol(`#${op}`, 1);
      case 'if':
        return logic.op(`if${typeOf(sort)}`, ...ports);
      case 'none':
      case 'rangeRestriction':
        return logic.op(`${op}${sort}`, ...ports);
      case 'join':
      case 'product':
        return logic.op(`${op}${args[0].sort}_${args[1].sort}`, ...ports);
      case 'plus':
      case 'mul':
        return logic.over(arithmetic[ints][op], ports);
      case 'minus':
        return ints === 'no-overflow'
          ? logic.op('checkedMinus', ...ports)
          : this.bounded(logic.op('exactMinus', ...ports));
      case 'count':
        return this.bounded(logic.op(`count${args[0].sort}`, ...ports));
      case 'toInteger':
      case 'div':
      case 'rem':
      case 'shiftLeft':
      case 'shiftRight':
      case 'shiftRightZero':
        return this.bounded(logic.op(op, ...ports));
      default: {
        const name = byArity.has(op) ? `${op}${args.at(-1)!.sort}` : op;
        return containers.has(op) ? logic.over(name, ports) : logic.op(name, ...ports);
      }
    }
  }

  /** A fresh slot for each variable, with its domain and what `disj` and multiplicities demand of it. */
  private declare(
    declarations: readonly Declaration[],
    scope: Map<Variable, Term>,
  ): { slot: Term; value: Term; domain: Term; guards: Term[] }[] {
    const { logic } = this;
    return declarations.flatMap(({ variables, disjoint, domain: written, constraint }) => {
      const domain = this.expression(written, scope);
      if (Number(written.sort) > maxQuantified)
        throw new Unsupported(`a quantifier over relations of arity ${written.sort}`);
      const slots = variables.map(({ kind, sort }) =>
        logic.terms.slot(kind === 'atom' ? 'Atom' : `Value${sort}`),
      );
      return variables.map((variable, i) => {
        const slot = slots[i];
        const value = logic.op(slot.type === 'Atom' ? 'atom' : `value${variable.sort}`, slot);
        scope.set(variable, value);
        const guards = (disjoint ? variables.slice(0, i) : []).map((earlier, k) =>
          slot.type === 'Atom'
            ? logic.not(logic.over('sameAtom', [slots[k], slot]))
            : logic.over(`disjoint${variable.sort}`, [scope.get(earlier)!, value]),
        );
        if (constraint && i === variables.length - 1) guards.push(this.expression(constraint, scope));
        return { slot, value, domain, guards };
      });
    });
  }

  private quantified({ quantifier, declarations, body }: Quantified, outer: Scope): Term {
    const { logic } = this;
    const scope = new Map(outer);
    const declared = this.declare(declarations, scope);
    const matrix = this.expression(body, scope);
    const all = (formulas: Term[]): Term =>
      formulas.length === 1 ? formulas[0] : logic.over('and', formulas);
    const member = ({ value, domain }: (typeof declared)[number]): Term =>
      logic.op(`in${value.type.slice(3)}`, value, domain);

    if (quantifier === 'all' || quantifier === 'some' || quantifier === 'no') {
      return declared.reduceRight((inner, variable, i) => {
        const { slot, domain } = variable;
        // `no a, b | P` is `no a | some b | P`.
        const kind = quantifier === 'no' && i > 0 ? 'some' : quantifier;
        const guards = slot.type === 'Atom' ? variable.guards : [member(variable), ...variable.guards];
        const guarded =
          kind === 'all' && guards.length > 0
            ? logic.op('implies', all(guards), inner)
            : all([...guards, inner]);
        const binder = logic.terms.bind([slot], guarded);
        if (slot.type === 'Atom') return logic.op(kind, domain, binder);
        const formula = logic.op(kind === 'all' ? 'forall' : 'exists', binder);
        return kind === 'no' ? logic.not(formula) : formula;
      }, matrix);
    }
    if (declared.some(({ slot }) => slot.type !== 'Atom'))
      throw new Unsupported(`${quantifier} over sets or relations`);
    if (quantifier === 'sum') {
      const total = declared.reduceRight((inner, { slot, domain, guards }) => {
        const guarded =
          guards.length > 0 ? logic.op('ifInteger', all(guards), inner, logic.op('zero')) : inner;
        return logic.op('sum', domain, logic.terms.bind([slot], guarded));
      }, matrix);
      return this.bounded(total);
    }
    // `one a, b | P` counts pairs, so it is `one { a, b | P }`.
    const arity = typeOf(declared.length).slice(3);
    const condition = all([
      ...declared.flatMap((variable) => [member(variable), ...variable.guards]),
      matrix,
    ]);
    const tuples = logic.op(
      `comprehension${arity}`,
      logic.terms.bind(
        declared.map(({ slot }) => slot),
        condition,
      ),
    );
    return quantifier === 'comprehension' ? tuples : logic.op(`${quantifier}${arity}`, tuples);
  }
}
