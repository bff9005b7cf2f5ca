// Every way to insert, delete or replace an operator, a name or a quantifier in an answer's own text.
import type { Expr, Operator, Variable } from '../../frontend/model.js';
import { INFIX, PREFIX } from '../../frontend/syntax/operators.js';
import type { Token } from '../../frontend/syntax/scanner.js';
import { atom, declare, quantify, mention, use } from '../../expressions/build.js';
import { childrenOf } from '../../expressions/walk.js';
import type { Submission } from '../submission.js';
import { arrowChanges } from './arrows.js';
import { comparisonIn, Layout } from './layout.js';
import { changed, type Change, type Range, type Splice } from './patch.js';
import { applying, familiesOf, subjectOf, type Families } from './vocabulary.js';

type Quantified = Expr & { kind: 'quantified' };
type Offer = Pick<Change, 'id' | 'kind' | 'subject' | 'apply'> & Partial<Change>;

/** A signature, field, constant or variable that can be written at some place. */
interface Name {
  readonly id: string;
  readonly text: string;
  readonly expr: Expr;
}

const QUANTIFIERS = ['all', 'some', 'no', 'one', 'lone'] as const;

const put = ({ start, end }: Range, text: string): Splice => ({ start, end, text });

const mentions = (expr: Expr, variable: Variable): boolean =>
  expr.kind === 'variable'
    ? expr.variable === variable
    : childrenOf(expr).some((child) => mentions(child, variable));

class Changes {
  /** Those within a node come before those of the node, and those that enclose it come last. */
  readonly all: Change[] = [];
  private readonly layout: Layout;
  private readonly families: Families;
  private readonly globals: readonly Name[];

  constructor(private readonly submission: Submission) {
    const { exercise, source, answer } = submission;
    const { span } = answer;
    const { signatures, fields } = exercise.model;
    this.layout = new Layout(source.sources.get(span.file) ?? '', span);
    this.families = familiesOf([...signatures, ...fields].some(({ variable }) => variable));
    this.globals = [
      ...[...signatures, ...fields].map((relation) => ({
        text: relation.name,
        expr: mention(relation, span),
      })),
      ...(['univ', 'iden'] as const).map((op) => ({ text: op, expr: applying(op, [], span)! })),
    ].map((name) => ({ ...name, id: name.text }));
    this.visit(answer.body, [], answer.parameters);
    this.all.push(...arrowChanges(span.file, this.layout.tokens));
  }

  private visit(node: Expr, path: readonly number[], scope: readonly Variable[], parent?: Expr): void {
    const { span } = node;
    const inner = comparisonIn(node);
    childrenOf(inner).forEach((child, i) => {
      const bound =
        node.kind === 'quantified'
          ? node.declarations.slice(0, i).flatMap(({ variables }) => variables)
          : node.kind === 'let' && i > 0
            ? [node.variable]
            : [];
      // What typing has spelled out has no text of its own.
      const isCast = node.kind === 'apply' && (node.op === 'toAtom' || node.op === 'toInteger');
      const { start, end } = child.span;
      if (start >= span.start && end <= span.end && (isCast || end - start < span.end - span.start))
        this.visit(child, inner === node ? [...path, i] : [...path, 0, i], [...scope, ...bound], node);
    });
    const variables = scope.map((variable, i) => ({
      id: `#${i}`,
      text: variable.name,
      expr: use(variable, span),
    }));
    // A join with `iden` would be a deletion in disguise.
    const isJoined = parent?.kind === 'apply' && parent.op === 'join';
    const names = [...variables, ...this.globals.filter(({ id }) => id !== 'iden' || !isJoined)];
    const offers = [
      ...(this.layout.isName(node) ? this.ofName(node, path, names) : []),
      ...(node.kind === 'quantified' && node.sort === 'formula' ? this.ofQuantifier(node) : []),
      ...this.ofPrefix(node),
      ...this.ofInfix(node),
      ...this.enclosing(node, names),
    ];
    for (const offer of offers)
      this.all.push({ cost: 1, path, span, splices: [], operands: [], ...offer, id: `${path} ${offer.id}` });
  }

  private *ofName(node: Expr, path: readonly number[], names: readonly Name[]): Generator<Offer> {
    const written = this.layout.text.slice(node.span.start, node.span.end);
    for (const { id, text, expr } of names) {
      if (expr.sort === node.sort && text !== written)
        yield { id, kind: 'replace', subject: 'name', apply: () => expr, splices: [put(node.span, text)] };
    }
    if (node.kind !== 'relation' || node.relation.kind !== 'signature') return;
    // A signature where each of its atoms was meant.
    let name = written[0].toLowerCase();
    while (this.layout.tokens.some(({ text }) => text === name) || names.some(({ text }) => text === name))
      name += '1';
    const variable = atom(name);
    const { span } = this.submission.answer.body;
    for (const quantifier of ['all', 'some'] as const) {
      yield {
        id: `${quantifier} over`,
        kind: 'insert',
        subject: 'quantifier',
        cost: 2,
        path: [],
        span,
        around: [`${quantifier} ${name}: ${written} | `, ''],
        splices: [put(node.span, name)],
        apply: (body) => {
          const inner = changed(body, { path, apply: () => use(variable, span) })!;
          return quantify(quantifier, [declare(variable, node)], inner, span);
        },
      };
    }
  }

  private *ofQuantifier(node: Quantified): Generator<Offer> {
    const head = this.layout.within(node.span.start, node.body.span.start);
    if (head[0]?.kind !== node.quantifier) return;
    const subject = 'quantifier';
    const edited = (edit: (old: Quantified) => Expr | undefined) => (old: Expr) =>
      old.kind === 'quantified' ? edit(old) : undefined;
    for (const quantifier of QUANTIFIERS) {
      const apply = edited((old) => ({ ...old, quantifier }));
      if (quantifier !== node.quantifier)
        yield { id: quantifier, kind: 'replace', subject, apply, splices: [put(head[0], quantifier)] };
    }
    for (const [i, { variables, disjoint, domain }] of node.declarations.entries()) {
      const first =
        head.findLastIndex(({ kind, end }) => kind === ':' && end <= domain.span.start) -
        2 * variables.length +
        1;
      if (variables.length < 2 || first < 1) continue;
      const { start } = head[first];
      yield {
        id: `disj ${i}`,
        kind: 'replace',
        subject,
        splices: [disjoint ? this.layout.erase(head[first - 1]) : { start, end: start, text: 'disj ' }],
        apply: edited((old) => ({
          ...old,
          declarations: old.declarations.with(i, { ...old.declarations[i], disjoint: !disjoint }),
        })),
      };
    }
    const [variable, another] = node.declarations.flatMap(({ variables }) => variables);
    const bar = head.findLast(({ kind }) => kind === '|');
    if (another || !bar) return;
    const apply = edited(({ body }) => (mentions(body, variable) ? undefined : body));
    yield {
      id: 'unbind',
      kind: 'delete',
      subject,
      apply,
      splices: [this.layout.erase({ start: head[0].start, end: bar.end })],
    };
  }

  private *ofPrefix(node: Expr): Generator<Offer> {
    if (node.kind !== 'apply' || node.args.length !== 1) return;
    const { op, args, span } = node;
    const tokens = this.layout.within(span.start, span.end);
    const token = op === 'prime' ? tokens.at(-1) : tokens[0];
    if (!token || (op === 'prime' ? token.kind !== "'" : PREFIX.get(token.kind)?.op !== op)) return;
    const subject = subjectOf(op);
    if (args[0].sort === node.sort) {
      const splice = op === 'prime' ? put(token, '') : this.layout.erase(token);
      yield { id: 'strip', kind: 'delete', subject, apply: (old) => childrenOf(old)[0], splices: [splice] };
    }
    for (const word of this.families.prefixesLike(token.kind)) {
      const apply = (old: Expr): Expr | undefined =>
        applying(PREFIX.get(word)!.op as Operator, childrenOf(old), span);
      yield { id: word, kind: 'replace', subject, apply, splices: [put(token, word)] };
    }
    // `some a & b` to `a in b`
    const operator = this.families.multiplicities.includes(token.kind) && this.layout.operatorOf(args[0]);
    for (const word of operator ? this.families.comparisons : []) {
      const apply = (): Expr | undefined => this.infix(word, childrenOf(args[0]), node);
      const splices = [this.layout.erase(token), put(operator as Token, word)];
      yield { id: `compare ${word}`, kind: 'replace', subject, cost: 2, apply, splices };
    }
  }

  private infix(word: string, args: readonly Expr[], { span }: Expr): Expr | undefined {
    const { op, negated } = INFIX.get(word === 'not in' ? '!in' : word)!;
    const plain = op === 'notIn' ? 'in' : op === 'equal' && args[0].sort === 'integer' ? 'intEqual' : op;
    const result = applying(plain as Operator, args, span);
    return result && (negated || op === 'notIn') ? applying('not', [result], span) : result;
  }

  private *ofInfix(node: Expr): Generator<Offer> {
    const token = this.layout.operatorOf(node);
    const inner = comparisonIn(node);
    if (!token || inner.kind !== 'apply') return;
    const { args } = inner;
    const subject = subjectOf(inner.op);
    const operands = args.filter((arg) => !this.layout.isName(arg)).map(({ span }) => span);
    const spaced = (word: string): Splice =>
      put(token, token.text === '' ? `${word} ` : token.kind === '.' ? ` ${word} ` : word);
    for (const word of this.families.infixesLike(token.kind, args[0].sort)) {
      const apply = (old: Expr): Expr | undefined =>
        this.infix(word, inner === node ? childrenOf(old) : childrenOf(childrenOf(old)[0]), node);
      if (apply(node)?.sort === node.sort)
        yield { id: word, kind: 'replace', subject, apply, splices: [spaced(word)], operands };
    }
    for (const i of [0, 1]) {
      if (!this.layout.isName(args[i]) || args[1 - i].sort !== node.sort) continue;
      const { start, end } = args[i].span;
      const from = token.start - Number(this.layout.text[token.start - 1] === ' ');
      const splice = i === 0 ? this.layout.erase({ start, end: token.end }) : { start: from, end, text: '' };
      yield {
        id: `drop ${i}`,
        kind: 'delete',
        subject,
        cost: 2,
        apply: () => args[1 - i],
        splices: [splice],
      };
    }
    if (inner.op === 'join' && operands.length === 0) {
      const splices = args.map(({ span }, i) =>
        put(span, this.layout.text.slice(args[1 - i].span.start, args[1 - i].span.end)),
      );
      yield {
        id: 'swap',
        kind: 'replace',
        subject: 'expression',
        cost: 2,
        apply: () => ({ ...inner, args: args.toReversed() }),
        splices,
      };
    }
    // `a in b` to `no a & b`
    for (const count of subject === 'literal' && typeof args[0].sort === 'number'
      ? this.families.multiplicities
      : []) {
      for (const word of ['&', '-']) {
        const apply = (): Expr | undefined =>
          applying(count as Operator, [this.infix(word, args, node)!], node.span);
        yield {
          id: `${count} ${word}`,
          kind: 'replace',
          subject,
          cost: 2,
          apply,
          around: [`${count} `, ''],
          splices: [spaced(word)],
          operands,
        };
      }
    }
  }

  private *enclosing(node: Expr, names: readonly Name[]): Generator<Offer> {
    const { span, sort } = node;
    const operands = this.layout.isName(node) ? [] : [span];
    for (const word of this.families.prefixesFor(sort)) {
      const op = word === "'" ? 'prime' : (PREFIX.get(word)!.op as Operator);
      const around =
        op === 'prime' ? (['', word] as const) : ([word.length > 1 ? `${word} ` : word, ''] as const);
      yield {
        id: `add ${word}`,
        kind: 'insert',
        subject: subjectOf(op),
        apply: (old) => applying(op, [old], span),
        around,
        operands,
      };
    }
    for (const { id, text, expr } of typeof sort === 'number' ? names : []) {
      for (const [word, side] of this.families.extensions) {
        const apply = (old: Expr): Expr | undefined =>
          this.infix(word, side === 'left' ? [expr, old] : [old, expr], node);
        const gap = word === '.' ? word : ` ${word} `;
        const around = side === 'left' ? ([text + gap, ''] as const) : (['', gap + text] as const);
        if (apply(node)?.sort === sort)
          yield {
            id: `${side} ${word} ${id}`,
            kind: 'insert',
            subject: 'expression',
            cost: 2,
            apply,
            around,
            operands,
          };
      }
    }
  }
}

export const changesOf = (submission: Submission): Change[] => new Changes(submission).all;
