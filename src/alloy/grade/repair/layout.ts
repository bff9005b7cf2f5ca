// Finds the tokens of a typed expression in the text of its predicate.
import type { Expr } from '../../frontend/model.js';
import { INFIX } from '../../frontend/syntax/operators.js';
import { scan, type Token } from '../../frontend/syntax/scanner.js';
import { childrenOf } from '../../expressions/walk.js';
import type { Range, Splice } from './patch.js';

const BRACKETS = new Set('(){}');

/** `a != b` is the negation of `a = b`, over the same text. */
export const comparisonIn = (expr: Expr): Expr =>
  expr.kind === 'apply' && expr.op === 'not' && expr.args[0].span.start === expr.span.start
    ? expr.args[0]
    : expr;

const operandsOf = (expr: Expr): readonly Expr[] => childrenOf(comparisonIn(expr));

export class Layout {
  readonly tokens: readonly Token[];

  constructor(
    readonly text: string,
    predicate: Range,
  ) {
    this.tokens = scan(text).tokens.filter(({ start }) => start >= predicate.start && start < predicate.end);
  }

  within(start: number, end: number): Token[] {
    return this.tokens.filter((token) => token.start >= start && token.end <= end);
  }

  isName({ span, sort }: Expr): boolean {
    const [token, another] = this.within(span.start, span.end);
    return typeof sort === 'number' && !another && ['name', 'univ', 'iden', 'none'].includes(token?.kind);
  }

  /** With the blank after it. */
  erase({ start, end }: Range): Splice {
    return { start, end: end + Number(this.text[end] === ' '), text: '' };
  }

  /** The token between two operands. Between the two formulas of a block it is an empty `and`. */
  operatorOf(node: Expr): Token | undefined {
    const [left, right, third] = operandsOf(node);
    if (node.kind !== 'apply' || !right || third || left.span.end > right.span.start) return undefined;
    const gap = this.within(left.span.end, right.span.start);
    const [token, another] = gap.filter(({ kind }) => !BRACKETS.has(kind));
    if (token) return !another && INFIX.has(token.kind) ? token : undefined;
    const { start } = gap.find(({ kind }) => kind === '(' || kind === '{') ?? right.span;
    return node.op === 'and' ? { kind: 'and', text: '', start, end: start } : undefined;
  }
}
