// Reads a term in normal form as a tree of Alloy's operators. It rewrites nothing: it only finds each variable a domain.
import type { Term } from '../../../terms/terms.js';
import type {
  Expr,
  Model,
  Operator,
  Quantifier,
  Relation,
  Sort,
  Span,
  Variable,
} from '../../frontend/model.js';
import { mention } from '../../expressions/build.js';
import { arityOf, familyOf, itemsOf, type Logic } from '../../solver/logic.js';
import type { Canonicalizer } from './canonical.js';
import { blockOf } from './domains.js';
import { applied, is, type Node } from './node.js';

const RENAMED: Readonly<Record<string, Operator>> = {
  sameAtom: 'equal',
  times: 'mul',
  exactMinus: 'minus',
  ifRel: 'if',
  ifInteger: 'if',
};
const QUANTIFIERS: Readonly<Record<string, Quantifier>> = {
  forall: 'all',
  exists: 'some',
  comprehension: 'comprehension',
};
/** Casts, which Alloy leaves unwritten. */
const SILENT = new Set(['atom', 'value', 'wrap', 'toAtom']);
/** Making a node costs about as much as this many of the canonicalizer's steps. */
const NODE_STEPS = 100;

const sortOf = (term: Term): Sort =>
  term.type === 'Formula' ? 'formula' : term.type === 'Integer' ? 'integer' : arityOf(term);

const valueOf = (numeral: Term): number =>
  numeral.op.name === 'zero' ? 0 : valueOf(numeral.args[0]) + (numeral.op.name === 'increment' ? 1 : -1);

export class Reader {
  private readonly variables: Map<Term, Variable>;

  constructor(
    private readonly model: Model,
    private readonly logic: Logic,
    private readonly relations: ReadonlyMap<Term, Relation>,
    parameters: ReadonlyMap<Variable, Term>,
    /** Of every node, until places.ts finds a better one. */
    private readonly span: Span,
    private readonly canonicalizer: Canonicalizer,
  ) {
    this.variables = new Map([...parameters].map(([parameter, symbol]) => [symbol, parameter]));
  }

  readonly read = (term: Term): Node => {
    const { span } = this;
    this.canonicalizer.spend(NODE_STEPS);
    const variable = this.variables.get(term);
    if (variable)
      return {
        kind: 'variable',
        op: 'variable',
        negated: false,
        args: [],
        sort: variable.sort,
        span,
        variable,
      };
    const [family] = familyOf(term);
    const [first] = term.args;
    const sort = sortOf(term);
    if (SILENT.has(family)) return this.read(first);
    if (Object.hasOwn(QUANTIFIERS, family)) return this.block(QUANTIFIERS[family], first, sort);
    switch (family) {
      case '@':
        return this.symbol(term);
      case 'zero':
      case 'increment':
      case 'decrement':
        return this.constant(`${valueOf(term)}`, { kind: 'number', value: valueOf(term), sort, span });
      case 'none':
        return this.power('none', arityOf(term));
      case 'not': {
        const operand = this.read(first);
        return { ...operand, negated: !operand.negated };
      }
      case 'has':
        return this.membership(term.args.map(this.read));
      case 'lessEqual':
        return applied('greater', term.args.map(this.read), sort, span, true);
      case 'sum':
        return this.block('sum', term.args[1], sort, this.read(first));
      case 'one':
      case 'lone':
        if (familyOf(first)[0] === 'comprehension') return this.block(family, first.args[0], sort);
    }
    const args = (first?.kind === 'list' ? itemsOf(term) : term.args).map(this.read);
    const op = Object.hasOwn(RENAMED, family) ? RENAMED[family] : (family as Operator);
    if (
      args.length === 1 &&
      args[0].sort === sort &&
      (first.kind === 'list' || op === 'toInteger') &&
      op !== 'disjoint'
    )
      return args[0];
    return applied(
      op === 'equal' && args.every((side) => side.sort === 'integer') ? 'intEqual' : op,
      args,
      sort,
      span,
    );
  };

  private constant(op: string, source: Expr): Node {
    return { kind: 'constant', op, negated: false, args: [], sort: source.sort, span: this.span, source };
  }

  private symbol(term: Term): Node {
    const { span } = this;
    const relation = this.relations.get(term);
    if (relation) return this.constant(`@${relation.name}`, mention(relation, span));
    const name = term.op.name.slice(1);
    if (name[0] === '#') return applied(name.slice(1) as Operator, [], 1, span);
    const value = name
      .slice(1, -1)
      .replace(/%(\w+);/g, (_, code) => String.fromCodePoint(parseInt(code, 16)));
    return this.constant(JSON.stringify(value), { kind: 'string', value, sort: 1, span });
  }

  private power(op: Operator, arity: number): Node {
    const base = applied(op, [], 1, this.span);
    return arity === 1 ? base : applied('product', [this.power(op, arity - 1), base], arity, this.span);
  }

  /** `z in y.(x.R)` */
  private membership([relation, ...tuple]: readonly Node[]): Node {
    const set = tuple.slice(0, -1).reduce((rest, atom) => this.image(atom, rest), relation);
    return applied('in', [tuple.at(-1)!, set], 'formula', this.span);
  }

  /** `x.R`, and `x.R.S` as people write it, where a membership in `R.S` has no brackets to choose. */
  private image(atom: Node, relation: Node): Node {
    const [first, second] = relation.args;
    const operands =
      is(relation, 'join') && first.sort !== 1 ? [this.image(atom, first), second] : [atom, relation];
    return applied('join', operands, Number(relation.sort) - 1, this.span);
  }

  private block(op: Quantifier, binder: Term, sort: Sort, domain?: Node): Node {
    const { terms } = this.logic;
    if (op === 'comprehension' && sort === 1 && binder.args[0] === this.logic.true)
      return applied('atoms', [], 1, this.span);
    const slots = binder.bound.map(({ type }) => terms.slot(type));
    const variables = slots.map((slot): Variable => {
      const variable: Variable =
        slot.type === 'Atom'
          ? { name: 'x', kind: 'atom', sort: 1 }
          : { name: 's', kind: 'relation', sort: Number(slot.type.slice('Value'.length)) };
      this.variables.set(slot, variable);
      return variable;
    });
    return blockOf(this.model, op, variables, this.read(terms.open(binder, slots)), sort, domain);
  }
}
