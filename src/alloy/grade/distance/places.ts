// Rewriting keeps no places and no names. Each part of a projection takes those of the source that it is most like.
import { likeness } from '../../../support/sets.js';
import type { Callable, Expr, Span, Variable } from '../../frontend/model.js';
import { childrenOf } from '../../expressions/walk.js';
import { nameOf, type Binding, type Node } from './node.js';

/** The relations, variables and operators in a part. */
type Words = ReadonlySet<string | Variable>;

interface Part {
  readonly head: string;
  readonly words: Words;
  readonly isFormula: boolean;
}

/** What rewriting turns into one another has one head. */
const HEADS: Readonly<Record<string, string>> = {
  ...{ or: 'and', implies: 'and', iff: 'and', no: 'some', eventually: 'always', once: 'historically' },
  ...{
    less: 'greater',
    lessEqual: 'greater',
    greaterEqual: 'greater',
    releases: 'until',
    triggered: 'since',
  },
};
const UNTELLING = new Set(['and', 'not', 'in', 'join', 'quantifier']);
/** Of the source. Past this, the rest of it is not looked at. */
const MAX_PARTS = 400;

const headOf = (op: string): string => (Object.hasOwn(HEADS, op) ? HEADS[op] : op);

const partOf = (head: string, own: string | Variable, parts: readonly Part[], isFormula: boolean): Part => ({
  head,
  isFormula,
  words: new Set([
    ...(typeof own === 'string' && UNTELLING.has(own) ? [] : [own]),
    ...parts.flatMap(({ words }) => [...words]),
  ]),
});

const best = <A>(items: readonly A[], score: (item: A) => number): A | undefined => {
  const scores = items.map(score);
  return items[scores.indexOf(Math.max(...scores))];
};

/** For each variable, the relations that it stands in a literal with, and how early it comes there. */
class Uses {
  private readonly words = new Map<Variable, Set<string>>();

  note(variable: Variable, words: Iterable<string | Variable>): void {
    const own = this.words.get(variable) ?? new Set();
    for (const word of words) if (typeof word === 'string' && word[0] === '@') own.add(word);
    this.words.set(variable, own);
  }

  /** The right side is read first, so that `y in x.r` is like `x->y in r`. */
  literal(sides: readonly Part[]): void {
    const words = [...new Set(sides.toReversed().flatMap((side) => [...side.words]))];
    const names = words.filter((word) => typeof word === 'string');
    words
      .filter((word) => typeof word !== 'string')
      .forEach((variable, i) => this.note(variable, [...names, ...names.map((name) => `${name} ${i}`)]));
  }

  of(variable: Variable): Words {
    return this.words.get(variable) ?? new Set();
  }
}

class Source {
  /** Outer ones first. */
  readonly parts: (Part & { readonly span: Span })[] = [];
  readonly binders: { readonly variable: Variable; readonly domain: Span; readonly quantifier: Span }[] = [];
  readonly uses = new Uses();
  private readonly meanings = new Map<Variable | Callable, Part>();

  constructor(private readonly predicate: Callable) {
    this.visit(predicate.body);
  }

  private readonly visit = (expr: Expr): Part => {
    const { span } = expr;
    const at = this.parts.length;
    const part = this.partOf(expr);
    if (span.file === this.predicate.span.file && at < MAX_PARTS) this.parts.splice(at, 0, { ...part, span });
    return part;
  };

  private partOf(expr: Expr): Part {
    const { meanings } = this;
    const isFormula = expr.sort === 'formula';
    switch (expr.kind) {
      case 'variable':
        return meanings.get(expr.variable) ?? partOf('variable', expr.variable, [], isFormula);
      case 'let':
        meanings.set(expr.variable, this.visit(expr.value));
        return this.visit(expr.body);
      case 'call': {
        const args = expr.args.map(this.visit);
        if (!meanings.has(expr.callee)) {
          expr.callee.parameters.forEach((parameter, i) => meanings.set(parameter, args[i]));
          meanings.set(expr.callee, this.visit(expr.callee.body));
        }
        const body = meanings.get(expr.callee)!;
        return partOf(body.head, 'and', [body, ...args], isFormula);
      }
      case 'quantified': {
        const parts = childrenOf(expr).map(this.visit);
        expr.declarations.forEach(({ variables, domain }, i) => {
          for (const variable of expr.span.file === this.predicate.span.file ? variables : []) {
            this.binders.push({ variable, domain: domain.span, quantifier: expr.span });
            this.uses.note(variable, parts[i].words);
          }
        });
        return partOf('quantifier', 'quantifier', parts, isFormula);
      }
      case 'apply': {
        const parts = expr.args.map(this.visit);
        if (isFormula && parts.every((part) => !part.isFormula)) this.uses.literal(parts);
        return partOf(expr.op === 'not' ? parts[0].head : headOf(expr.op), headOf(expr.op), parts, isFormula);
      }
      default: {
        const name = expr.kind === 'relation' ? `@${expr.relation.name}` : JSON.stringify(expr.value);
        return partOf(name, name, [], isFormula);
      }
    }
  }
}

/** The parts of a projection, with each variable as `meaning` has it. */
function partsOf(root: Node, meaning: (variable: Variable) => Variable, uses = new Uses()): Map<Node, Part> {
  const found = new Map<Node, Part>();
  const visit = (node: Node): Part => {
    const parts = node.args.map(visit);
    const isFormula = node.sort === 'formula';
    const head = node.kind === 'block' ? 'quantifier' : headOf(node.op);
    if (isFormula && parts.every((part) => !part.isFormula)) uses.literal(parts);
    for (const { variable, carrier } of node.kind === 'block' ? node.bindings : [])
      uses.note(variable, [`@${nameOf(carrier)}`]);
    const part = partOf(head, node.kind === 'variable' ? meaning(node.variable) : head, parts, isFormula);
    return found.set(node, part).get(node)!;
  };
  visit(root);
  return found;
}

const within = (inner: Span, outer: Span): boolean => outer.start <= inner.start && inner.end <= outer.end;

export function placed(root: Node, predicate: Callable): Node {
  const source = new Source(predicate);
  const uses = new Uses();
  partsOf(root, (variable) => variable, uses);

  const origins = new Map<Variable, Source['binders'][number] | undefined>();
  const renamed = new Map<Variable, Variable>();
  const declare = (node: Node, outer: readonly Variable[]): void => {
    const scope = [...outer];
    for (const { variable } of node.kind === 'block' ? node.bindings : []) {
      const free = source.binders.filter(
        (binder) =>
          binder.variable.kind === variable.kind && !scope.some((other) => origins.get(other) === binder),
      );
      const origin = best(free.slice(0, MAX_PARTS), (binder) =>
        likeness(source.uses.of(binder.variable), uses.of(variable)),
      );
      const base = (origin?.variable ?? variable).name;
      let name = base;
      for (let n = 1; scope.some((other) => (renamed.get(other) ?? other).name === name); n++)
        name = base + n;
      origins.set(variable, origin);
      renamed.set(variable, { ...variable, name });
      scope.push(variable);
    }
    for (const arg of node.args) declare(arg, scope);
  };
  declare(root, predicate.parameters);

  const parts = partsOf(root, (variable) => origins.get(variable)?.variable ?? variable);
  const place = (node: Node, around: Span): Node => {
    const { head, words, isFormula } = parts.get(node)!;
    const score = (other: Source['parts'][number]): number =>
      likeness(words, other.words) +
      0.3 * Number(other.head === head) +
      0.2 * Number(within(other.span, around));
    const own = node.kind === 'block' ? origins.get(node.bindings[0].variable)?.quantifier : undefined;
    const span =
      own ??
      best(
        source.parts.filter((other) => other.isFormula === isFormula),
        score,
      )?.span ??
      around;
    const args = node.args.map((arg) => place(arg, span));
    if (node.kind === 'variable')
      return { ...node, span, variable: renamed.get(node.variable) ?? node.variable };
    if (node.kind !== 'block') return { ...node, span, args };
    const bindings = node.bindings.map((binding): Binding => ({
      ...binding,
      variable: renamed.get(binding.variable)!,
      span: origins.get(binding.variable)?.domain ?? span,
    }));
    return { ...node, span, args, bindings };
  };
  return place(root, predicate.body.span);
}
