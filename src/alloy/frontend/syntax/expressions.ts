// Expressions, by precedence climbing.
import type { Quantifier, Span } from '../model.js';
import { Cursor } from './cursor.js';
import { LIMITS, tooDeep } from './limits.js';
import { CALLED, CONSTANTS, INFIX, LEVEL, PREFIX, type Notation } from './operators.js';
import type { Arrow, DeclarationTree, Multiplicity, SourceOperator, Tree } from './tree.js';

const isMultiplicity = (kind: string): kind is Multiplicity =>
  kind === 'set' || kind === 'one' || kind === 'lone' || kind === 'some';

const isQuantifier = (kind: string): kind is Quantifier =>
  kind === 'all' || kind === 'some' || kind === 'no' || kind === 'lone' || kind === 'one' || kind === 'sum';

/** Where a bound is expected, `one A` is a multiplicity and not a formula. */
export function asBound(tree: Tree): Tree {
  return tree.kind === 'operation' && isMultiplicity(tree.op) ? { ...tree, op: `${tree.op}Of` } : tree;
}

/**
 * A binder (a quantifier or `let`) reaches as far to the right as it can, and the Analyzer admits one only
 * in some places: `a and all x: A | b` is read, `a and not all x: A | b` is not. The parameter `open` says
 * whether the expression being read may end in a binder.
 */
export class ExpressionParser extends Cursor {
  /** The first use of `seq`, which opens util/sequniv. */
  protected sequenceUse?: Span;
  private depth = 0;
  /** The index of the token after the latest binder. No operator continues from there. */
  private binderEnd = -1;

  protected expression(): Tree {
    const { start } = this.token;
    const first = this.binderOr(LEVEL.or, true);
    if (this.token.kind !== ';') return first;
    const at = this.advance().start;
    this.descend();
    const rest = this.operation('after', [this.expression()], at);
    this.depth--;
    return this.operation('and', [first, rest], start, at);
  }

  protected block(): Tree {
    const { start } = this.expect('{');
    const parts: Tree[] = [];
    while (!this.accept('}')) {
      if (parts.length > 0 && !this.atExpression())
        throw this.unexpected('an operator, another formula or "}"');
      parts.push(this.expression());
    }
    return this.operation(parts.length === 0 ? 'true' : parts.length === 1 ? 'group' : 'and', parts, start);
  }

  /** `var private disj a, b: disj e`, or `a = e` if it may be `defined`. */
  protected declaration(defined: boolean): DeclarationTree {
    const { start } = this.token;
    const variable = this.accept('var');
    const hidden = this.accept('private');
    const disjoint = this.accept('disj');
    const names = this.commaSeparated(() => this.newName());
    const at = this.token.start;
    const exact = defined && !variable && this.accept('=');
    if (!exact) this.expect(':', '"," or ":"');
    const disjointValues = this.peek(1) !== '[' && this.accept('disj');
    if (exact && (disjoint || disjointValues)) {
      throw this.fault('a name defined with "=" cannot be disj', this.spanFrom(start));
    }
    const value = this.expression();
    const bound = exact ? this.operation('exactlyOf', [value], at) : asBound(value);
    return { names, bound, variable, private: hidden, disjoint, disjointValues, span: this.spanFrom(start) };
  }

  private operation(op: SourceOperator, args: Tree[], start: number, at = start, arrow?: Arrow): Tree {
    return { kind: 'operation', op, args, at, arrow, span: this.spanFrom(start) };
  }

  private descend(): void {
    if (++this.depth > LIMITS.depth) throw tooDeep(this.spanFrom(this.token.start));
  }

  private atExpression(): boolean {
    const { kind } = this.token;
    return PREFIX.has(kind) || CONSTANTS.has(kind) || CALLED.has(kind) || OTHER_STARTS.has(kind);
  }

  /** `some x: A | ...` is told from `some x` by the names and the colon that follow. */
  private atBinder(): boolean {
    const { kind } = this.token;
    if (kind === 'let') return true;
    if (!isQuantifier(kind) || this.peek(-1) === ':' || this.peek(-1) === 'disj') return false;
    let ahead = 1;
    if (this.peek(ahead) === 'private') ahead++;
    if (this.peek(ahead) === 'disj') ahead++;
    while (this.peek(ahead) === 'name' && this.peek(this.pastName(ahead)) === ',')
      ahead = this.pastName(ahead) + 1;
    // Read as a declaration, a stray character is reported at its place.
    if (kind === 'all' && [ahead, ahead + 1].some((at) => this.peek(at) === 'invalid')) return true;
    return this.peek(ahead) === 'name' && this.peek(this.pastName(ahead)) === ':';
  }

  /** A binder if one may stand here and does, else an expression that may end in one if `open`. */
  private binderOr(level: number, allowed: boolean, open = allowed): Tree {
    if (!allowed || !this.atBinder()) return this.climb(level, open);
    const { kind, start } = this.advance();
    const binder = isQuantifier(kind) ? this.quantified(kind, start) : this.bindings(start);
    this.binderEnd = this.index;
    return binder;
  }

  private quantified(quantifier: Quantifier, start: number): Tree {
    this.descend();
    const declarations = this.commaSeparated(() => this.declaration(true));
    const body = this.body();
    this.depth--;
    return { kind: 'quantified', quantifier, declarations, body, span: this.spanFrom(start) };
  }

  private bindings(start: number): Tree {
    this.descend();
    const name = this.newName();
    this.expect('=');
    const value = this.expression();
    const body = this.accept(',') ? this.bindings(this.token.start) : this.body();
    this.depth--;
    return { kind: 'let', name, value, body, span: this.spanFrom(start) };
  }

  private body(): Tree {
    if (this.token.kind === '{') return this.block();
    this.expect('|', '",", "|" or "{"');
    return this.binderOr(LEVEL.or, true);
  }

  /** An expression whose operators are all at `level` or tighter. */
  private climb(level: number, open: boolean): Tree {
    this.descend();
    const { start } = this.token;
    let left = this.operand(level, open);
    while (this.index !== this.binderEnd) {
      const { kind } = this.token;
      const infix = INFIX.get(isMultiplicity(kind) && this.peek(1) === '->' ? '->' : kind);
      if (kind === '[' && level <= LEVEL.join) left = this.box(left, start);
      else if (infix && infix.level >= level) left = this.infix(infix, left, start, open);
      else break;
    }
    this.depth--;
    return left;
  }

  private infix({ op, level, negated }: Notation, left: Tree, start: number, open: boolean): Tree {
    const at = this.token.start;
    if (op === 'product') {
      const before = this.arrowMark();
      this.advance();
      const arrow: Arrow = [before, this.arrowMark()];
      return this.operation(op, [left, this.binderOr(level, open, false)], start, at, arrow);
    }
    this.advance();
    if (op === 'implies') {
      const then = this.binderOr(level, open);
      if (this.index === this.binderEnd || !this.accept('else'))
        return this.operation(op, [left, then], start, at);
      return this.operation('if', [left, then, this.binderOr(level, open)], start, at);
    }
    if (level === LEVEL.comparison) {
      const right = this.climb(level + 1, open);
      const comparison = this.operation(
        op,
        [left, op === 'in' || op === 'notIn' ? asBound(right) : right],
        start,
        at,
      );
      return negated ? this.operation('not', [comparison], start, at) : comparison;
    }
    if (op !== 'join') return this.operation(op, [left, this.binderOr(level + 1, open, false)], start, at);
    const called = CALLED.get(this.token.kind);
    if (!called || this.atBinder())
      return this.applied(this.binderOr(level + 1, open, false), left, start, at);
    this.advance();
    return this.operation(called, [left], start, at);
  }

  private arrowMark(): Multiplicity {
    const { kind } = this.token;
    if (!isMultiplicity(kind)) return 'set';
    this.advance();
    return kind;
  }

  /** `target[a, b]` is `b.(a.target)`. Whether that is a join or a call is for typing to say. */
  private box(target: Tree, start: number): Tree {
    const at = this.expect('[').start;
    const args = this.token.kind === ']' ? [] : this.commaSeparated(() => this.expression());
    this.expect(']', 'an operator, "," or "]"');
    if (args.length === 0) return { ...target, span: this.spanFrom(start) };
    if (args.length > LIMITS.depth) throw tooDeep(this.spanFrom(start));
    return args.reduce((applied, arg) => this.applied(applied, arg, start, at), target);
  }

  /** `arg.target`, unless the target is a keyword that is still taking arguments. */
  private applied(target: Tree, arg: Tree, start: number, at: number): Tree {
    const taking =
      target.kind === 'operation' &&
      (target.op === 'disjoint' ||
        target.op === 'totalOrder' ||
        (target.op === 'toInteger' && !target.args.length));
    if (taking) return this.operation(target.op, [...target.args, arg], start, target.at);
    return this.operation('join', [arg, target], start, at);
  }

  private operand(level: number, open: boolean): Tree {
    const { kind, start } = this.token;
    const called = CALLED.get(kind);
    if (called && level <= LEVEL.join && (this.peek(1) === '[' || !PREFIX.has(kind))) {
      this.advance();
      return this.box(this.operation(called, [], start), start);
    }
    const prefix = PREFIX.get(kind);
    const prefixed = prefix && prefix.level >= level && !this.atName() && !this.atBinder();
    let tree = prefixed ? this.prefix(prefix, open) : this.primary();
    // `~r'` is `(~r)'`, and only a closure or a primary takes a prime.
    if (level > LEVEL.prime || (prefixed && prefix.level < LEVEL.closure)) return tree;
    while (this.index !== this.binderEnd && this.accept("'")) tree = this.operation('prime', [tree], start);
    return tree;
  }

  private prefix({ op, level }: Notation, open: boolean): Tree {
    const { start } = this.advance();
    if (level === LEVEL.closure) {
      this.descend();
      const operand = open && this.atBinder() ? this.binderOr(level, true) : this.operand(level, open);
      this.depth--;
      return this.operation(op, [operand], start);
    }
    if (level !== LEVEL.comparison) return this.operation(op, [this.binderOr(level, open)], start);
    if (op !== 'product') return this.operation(op, [this.climb(level + 1, open)], start);
    const span = this.spanFrom(start);
    this.sequenceUse ??= span;
    const indices: Tree = { kind: 'name', text: 'seq/Int', span };
    return this.operation(op, [indices, this.climb(level + 1, open)], start, start, ['seq', 'lone']);
  }

  private primary(): Tree {
    const { kind, text, start } = this.token;
    if (this.atName() || kind === 'univ' || kind === 'Int' || kind === 'String' || kind === 'none') {
      const name = this.signatureName();
      return { kind: 'name', text: name.text, span: name.span };
    }
    if (kind === '{') return this.atComprehension() ? this.comprehension() : this.block();
    if (this.accept('(')) {
      const inner = this.expression();
      this.expect(')', 'an operator or ")"');
      return inner;
    }
    if (this.accept('this')) return { kind: 'name', text, span: this.spanFrom(start) };
    if (this.accept('@')) return { kind: 'name', text: `@${this.name().text}`, span: this.spanFrom(start) };
    if (this.accept('number')) return { kind: 'number', value: Number(text) | 0, span: this.spanFrom(start) };
    if (this.accept('string')) return { kind: 'string', value: text, span: this.spanFrom(start) };
    const constant = CONSTANTS.get(kind);
    if (constant && this.accept(kind)) return this.operation(constant, [], start);
    if (this.atBinder()) throw this.fault(`expected parentheses around this "${text}" and its body`);
    if (kind === 'all') throw this.fault('expected a declaration after "all", as in "all x: A | ..."');
    throw this.unexpected(PREFIX.has(kind) ? 'a set, a relation or "("' : 'an expression');
  }

  private atComprehension(): boolean {
    const first = this.peek(1);
    if (first === 'name') return [',', ':'].includes(this.peek(this.pastName(1)));
    return first === 'private' || first === 'var' || (first === 'disj' && this.peek(2) !== '[');
  }

  private comprehension(): Tree {
    const { start } = this.advance();
    const declarations = this.commaSeparated(() => this.declaration(false));
    const body = this.token.kind === '}' ? this.operation('true', [], start) : this.body();
    this.expect('}', 'an operator or "}"');
    return {
      kind: 'quantified',
      quantifier: 'comprehension',
      declarations,
      body,
      span: this.spanFrom(start),
    };
  }
}

const OTHER_STARTS = new Set('name number string this univ Int String none ( { @ all let'.split(' '));
