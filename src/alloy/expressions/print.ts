// Expressions as Alloy text, with no more parentheses than the parser needs to read them back.
import type { Declaration, Expr, Operator, Variable } from '../frontend/model.js';
import { INFIX, LEVEL, PREFIX, type Notation } from '../frontend/syntax/operators.js';
import { scan } from '../frontend/syntax/scanner.js';
import { columnOf } from './columns.js';

type Node<Kind> = Extract<Expr, { kind: Kind }>;

/** Whether a quantifier or `let` may stand bare here, and whether one may end the expression that does. */
interface Place {
  readonly binder: boolean;
  readonly open: boolean;
}
const OPEN: Place = { binder: true, open: true };
const CLOSED: Place = { binder: false, open: false };

const byOperator = (table: ReadonlyMap<string, Notation>): Map<string, { token: string; level: number }> =>
  new Map(
    [...table].filter(([, { negated }]) => !negated).map(([token, { op, level }]) => [op, { token, level }]),
  );

const INFIXES = byOperator(INFIX).set('intEqual', { token: '=', level: LEVEL.comparison });
const PREFIXES = byOperator(PREFIX);
const NEGATED: Partial<Record<Operator, string>> = { in: 'not in', equal: '!=', intEqual: '!=' };

/** Written as a call, or as a bare word if there are no arguments. */
const WORDS: Partial<Record<Operator, string>> = {
  true: '{}',
  none: 'none',
  univ: 'univ',
  atoms: 'univ',
  iden: 'iden',
  Int: 'Int',
  String: 'String',
  seqInt: 'seq/Int',
  intNext: 'fun/next',
  minInt: 'fun/min',
  maxInt: 'fun/max',
  disjoint: 'disj',
  totalOrder: 'pred/totalOrder',
  toInteger: 'int',
  plus: 'plus',
  minus: 'minus',
  mul: 'mul',
  div: 'div',
  rem: 'rem',
};

const is = <Op extends Operator>(expr: Expr, op: Op): expr is Node<'apply'> & { op: Op } =>
  expr.kind === 'apply' && expr.op === op;

/** These take a set of integers for its sum, with no `int[…]` around it. */
const CASTING = /^(less|lessEqual|greater|greaterEqual|plus|minus|mul|div|rem)$/;
export const uncast = (expr: Expr): Expr =>
  is(expr, 'toInteger') && isPath(expr.args[0]) && columnOf(expr.args[0], 0, new Map()) === 'Int'
    ? expr.args[0]
    : expr;

const isPath = (expr: Expr): boolean =>
  expr.kind === 'relation' ||
  expr.kind === 'variable' ||
  ((is(expr, 'join') || is(expr, 'prime')) && expr.args.every(isPath));

const isPlainName = (text: string): boolean => {
  const [token] = scan(text).tokens;
  return token.kind === 'name' && token.text === text && !text.includes('$');
};

/** It ends in an `implies` that would take an `else` for its own. */
const dangles = (expr: Expr): boolean => is(expr, 'implies') || (is(expr, 'if') && dangles(expr.args[2]));

/** The multiplicity, if that is all that the constraint of a declaration says. */
function multiplicityOf({ variables, constraint, domain }: Declaration): string | undefined {
  if (!constraint || domain.sort !== 1) return undefined;
  const parts = is(constraint, 'and') ? constraint.args : [constraint];
  const says = (op: Operator) => (part: Expr, i: number) =>
    is(part, op) && part.args[0].kind === 'variable' && part.args[0].variable === variables[i];
  return parts.length === variables.length
    ? (['lone', 'some'] as const).find((op) => parts.every(says(op)))
    : undefined;
}

class Printer {
  private readonly names = new Map<Variable, string>();
  /** Names that a newly bound variable would hide. */
  private readonly taken = new Set<string>();
  private readonly freeNames = new Set<string>();

  constructor(expr: Expr) {
    this.survey(expr, new Set());
  }

  /** Free variables keep their names, unless two share one. */
  private survey(expr: Expr, bound: Set<Variable>): void {
    if (expr.kind === 'variable' && !bound.has(expr.variable) && !this.names.has(expr.variable)) {
      const name = this.fresh(expr.variable.name, this.freeNames, true);
      this.names.set(expr.variable, name);
      this.freeNames.add(name);
      this.taken.add(name);
    }
    if (expr.kind === 'relation') for (const part of expr.relation.name.split('<:')) this.taken.add(part);
    if (expr.kind === 'call') this.taken.add(expr.callee.name);
    if (expr.kind === 'apply') this.taken.add(WORDS[expr.op] ?? '');
    if (expr.kind === 'apply' || expr.kind === 'call') for (const arg of expr.args) this.survey(arg, bound);
    if (expr.kind !== 'let' && expr.kind !== 'quantified') return;
    const added: Variable[] = [];
    const declarations =
      expr.kind === 'let' ? [{ variables: [expr.variable], domain: expr.value }] : expr.declarations;
    for (const declaration of declarations) {
      this.survey(declaration.domain, bound);
      added.push(...declaration.variables.filter((variable) => !bound.has(variable)));
      for (const variable of declaration.variables) bound.add(variable);
      if ('constraint' in declaration && declaration.constraint) this.survey(declaration.constraint, bound);
    }
    this.survey(expr.body, bound);
    for (const variable of added) bound.delete(variable);
  }

  /** No quantifier can bind `this`. */
  private fresh(wanted: string, taken: ReadonlySet<string>, free = false): string {
    if (free && wanted === 'this' && !taken.has(wanted)) return wanted;
    const stem = wanted === 'this' ? 'self' : isPlainName(wanted) ? wanted : 'x';
    let name = stem;
    for (let n = 1; taken.has(name); n++) name = `${stem}${n}`;
    return name;
  }

  /** Names a variable, and gives the way to end its scope. */
  private bind(variable: Variable): { name: string; release: () => void } {
    const outer = this.names.get(variable);
    const name = this.fresh(variable.name, this.taken);
    this.names.set(variable, name);
    this.taken.add(name);
    const release = (): void => {
      this.taken.delete(name);
      if (outer !== undefined) this.names.set(variable, outer);
    };
    return { name, release };
  }

  /** `@f` is the global `f` where a variable has the same name. */
  private global(name: string): string {
    return name.replace(/[^<:]+/g, (part) => (this.freeNames.has(part) ? `@${part}` : part));
  }

  /** Text that can stand where operators of `level` and tighter are read. */
  print(expr: Expr, level: number, place: Place): string {
    switch (expr.kind) {
      case 'relation': {
        const name = this.global(expr.relation.name);
        return name.includes('<:') && level > LEVEL.domainRestriction ? `(${name})` : name;
      }
      case 'variable':
        return this.names.get(expr.variable) ?? expr.variable.name;
      case 'number':
        return String(expr.value);
      case 'string':
        return `"${expr.value.replace(/["\\]/g, '\\$&').replace(/\n/g, '\\n')}"`;
      case 'call':
        return this.call(this.global(expr.callee.name), expr.args, level);
      case 'apply':
        return this.application(expr, level, place);
      default: {
        const text = expr.kind === 'let' ? this.binding(expr) : this.quantified(expr);
        return place.binder || text.startsWith('{') ? text : `(${text})`;
      }
    }
  }

  private call(name: string, args: readonly Expr[], level: number): string {
    if (args.length === 0) return name;
    const text = `${name}[${args.map((arg) => this.print(arg, LEVEL.or, OPEN)).join(', ')}]`;
    return level > LEVEL.join ? `(${text})` : text;
  }

  /** Where a bare `#a` would be taken for a number, and have the other branch of a conditional summed. */
  private asAtom(expr: Expr, level: number, place: Place): string {
    const inner = is(expr, 'toAtom') ? expr.args[0] : undefined;
    const plain =
      !inner ||
      inner.kind === 'number' ||
      (inner.kind === 'apply' && inner.op in WORDS && inner.args.length > 0);
    return plain ? this.print(expr, level, place) : this.call('int', [inner], level);
  }

  private application(expr: Node<'apply'>, level: number, place: Place): string {
    const { op } = expr;
    const args = CASTING.test(op) ? expr.args.map(uncast) : expr.args;
    const word = WORDS[op];
    if (word) return this.call(word, args, level);
    if (op === 'false' || (op === 'or' && args.length === 0))
      return level > LEVEL.comparison ? '(some none)' : 'some none';
    if (op === 'and' && args.length === 0) return '{}';
    if (op === 'toAtom' || (args.length === 1 && (op === 'and' || op === 'or')))
      return this.print(args[0], level, place);
    const negated = op === 'not' && args[0].kind === 'apply' && args[0].op in NEGATED ? args[0] : undefined;
    const notation = INFIXES.get(negated?.op ?? op) ?? PREFIXES.get(op);
    const own = notation?.level ?? (op === 'if' ? LEVEL.implies : LEVEL.prime);
    const open = own < level || place.open;
    let text;
    if (op === 'if') text = this.conditional(expr, open);
    else if (!notation) text = `${this.print(args[0], own, CLOSED)}'`;
    else if (negated) text = this.infix(NEGATED[negated.op] ?? '', own, negated.args, open);
    else if (args.length > 1) text = this.infix(notation.token, own, args, open);
    else {
      const { token } = notation;
      const counts = own === LEVEL.comparison;
      const operand = this.print(args[0], counts ? own + 1 : own, { binder: open && !counts, open });
      text = token.length > 1 ? `${token} ${operand}` : token + operand;
    }
    return own < level ? `(${text})` : text;
  }

  private infix(token: string, level: number, args: readonly Expr[], open: boolean): string {
    const rightwards = level === LEVEL.implies || level === LEVEL.product;
    const compares = level === LEVEL.comparison;
    const last = { binder: open && !compares, open: open && (compares || level === LEVEL.implies) };
    let text = this.print(args[0], rightwards ? level + 1 : level, CLOSED);
    for (let i = 1; i < args.length; i++) {
      let right = this.print(args[i], rightwards ? level : level + 1, i === args.length - 1 ? last : CLOSED);
      // The Analyzer gives `0 - 8` a meaning of its own, and takes the `- 1` of `n' - 1` for a number.
      if (token === '-' && text === '0' && /^\d+$/.test(right)) text = '{0}';
      if (token === '-' && /^\d/.test(right) && /('|\bString)$/.test(text.slice(-7))) right = `(${right})`;
      text += token === '.' ? `.${right}` : ` ${token} ${right}`;
    }
    return text;
  }

  private conditional({ args: [condition, then, otherwise] }: Node<'apply'>, open: boolean): string {
    const test = this.print(condition, LEVEL.implies + 1, CLOSED);
    const first = this.asAtom(then, dangles(then) ? LEVEL.implies + 1 : LEVEL.implies, CLOSED);
    return `${test} implies ${first} else ${this.print(otherwise, LEVEL.implies, { binder: open, open })}`;
  }

  private binding({ variable, value, body }: Node<'let'>): string {
    const valueText = this.asAtom(value, LEVEL.or, CLOSED);
    const { name, release } = this.bind(variable);
    const text = `let ${name} = ${valueText} | ${this.asAtom(body, LEVEL.or, OPEN)}`;
    release();
    return text;
  }

  private quantified({ quantifier, declarations, body, span }: Node<'quantified'>): string {
    const releases: (() => void)[] = [];
    const guards: Expr[] = [];
    const heads = declarations.map((declaration) => {
      const { variables, domain, disjoint, constraint } = declaration;
      const multiplicity = multiplicityOf(declaration);
      if (constraint && !multiplicity) guards.push(constraint);
      const mark = multiplicity ?? (variables[0].kind !== 'atom' && domain.sort === 1 ? 'set' : undefined);
      const bound = mark
        ? `${mark} ${this.print(domain, LEVEL.shift, CLOSED)}`
        : this.print(domain, LEVEL.or, CLOSED);
      const bindings = variables.map((variable) => this.bind(variable));
      releases.push(...bindings.map(({ release }) => release));
      return `${disjoint ? 'disj ' : ''}${bindings.map(({ name }) => name).join(', ')}: ${bound}`;
    });
    const op = quantifier === 'all' ? 'implies' : 'and';
    const guarded = guards.reduceRight<Expr>(
      (inner, guard) => ({ kind: 'apply', op, args: [guard, inner], sort: 'formula', span }),
      body,
    );
    const text = `${heads.join(', ')} | ${this.print(guarded, LEVEL.or, OPEN)}`;
    for (const release of releases.reverse()) release();
    return quantifier === 'comprehension' ? `{ ${text} }` : `${quantifier} ${text}`;
  }
}

/** Bound variables are renamed where they would hide another name. Spans are not read. */
export const printExpr = (expr: Expr): string => new Printer(expr).print(expr, LEVEL.or, OPEN);
