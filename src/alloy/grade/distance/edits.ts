// The edits that a comparison stands for, in the names and at the places of its first predicate.
import type { Span, Variable } from '../../frontend/model.js';
import { INFIX, PREFIX } from '../../frontend/syntax/operators.js';
import type { Comparison } from './distance.js';
import { labelOf, nameOf, type Node } from './node.js';
import { printNode } from './quotient.js';
import type { Binder, Family, Item, Layout } from './view.js';

export type Part = 'temporal' | 'quantifiers' | 'matrix';

export interface Edit {
  readonly part: Part;
  readonly kind: 'insert' | 'delete' | 'replace' | 'move';
  /** What is edited. A `formula` or an `expression` is a whole subtree. */
  readonly subject: Exclude<Family, 'block'> | 'quantifier' | 'domain' | 'formula' | 'expression';
  readonly cost: number;
  readonly from?: string;
  readonly to?: string;
  /** In the first predicate. For an insertion, what it goes into or around. */
  readonly span: Span;
  /** In the second, unless this is a deletion. */
  readonly target?: Span;
}

const WORDS = new Map<string, string>([
  ...[...INFIX, ...PREFIX]
    .filter(([token]) => token !== 'seq')
    .map(([token, { op, negated }]) => [negated ? `!${op}` : op, token] as const),
  ...Object.entries({
    '!in': 'not in',
    '!some': 'no',
    '!greater': '<=',
    intEqual: '=',
    '!intEqual': '!=',
    prime: "'",
    if: 'implies else',
    disjoint: 'disj',
  }),
]);

const wordOf = (node: Node): string => WORDS.get(labelOf(node)) ?? labelOf(node).replace('!', 'not ');

const partOf = ({ family }: Item): Part =>
  family === 'temporal' || family === 'prime' ? 'temporal' : 'matrix';

const inverse = (map: ReadonlyMap<number, number>): Map<number, number> =>
  new Map([...map].map(([a, b]) => [b, a]));

/** One predicate's side of an alignment. */
interface Side {
  readonly view: Layout;
  readonly aligned: ReadonlyMap<number, number>;
  readonly partners: ReadonlyMap<number, number>;
  readonly rename: (variable: Variable) => Variable;
}

const textOf = ({ rename }: Side, { node }: Item): string =>
  node.args.length === 0 ? printNode(node, rename) : wordOf(node);

function binderText({ rename }: Side, { binding, block }: Binder): string {
  const kept = block.bindings.filter((other) => other.kept).indexOf(binding);
  const domain = kept < 0 ? nameOf(binding.carrier) : printNode(block.args[kept], rename);
  const declaration = `${rename(binding.variable).name}: ${domain}`;
  return block.op === 'comprehension' ? `{ ${declaration} }` : `${wordOf(block)} ${declaration}`;
}

/** What one side has and the other lacks. `near` is the aligned node of the other side that lies closest. */
function surplus(side: Side, kind: 'insert' | 'delete', other: Layout): Edit[] {
  const { items, binders } = side.view;
  const edits: Edit[] = [];
  const add = (
    part: Part,
    subject: Edit['subject'],
    cost: number,
    text: string,
    own: Span,
    near: number,
  ): unknown =>
    edits.push(
      kind === 'delete'
        ? { part, kind, subject, cost, from: text, span: own }
        : { part, kind, subject, cost, to: text, span: other.items[near].node.span, target: own },
    );
  // For each node, the topmost aligned node within it, and its size if it is all matrix.
  const inner: (number | undefined)[] = [];
  const sizes: number[] = [];
  items.forEach((item, i) => {
    inner[i] = side.aligned.get(i) ?? item.children.map((child) => inner[child]).find((j) => j !== undefined);
    const own = item.family === 'block' || partOf(item) === 'temporal' ? NaN : 1;
    sizes[i] = item.children.reduce((sum, child) => sum + sizes[child], own);
  });
  const visit = (i: number, outer: number): void => {
    const item = items[i];
    const { node, family } = item;
    const near = inner[i] ?? outer;
    if (inner[i] === undefined && sizes[i] > 0) {
      const subject = node.sort === 'formula' ? 'formula' : 'expression';
      return void add('matrix', subject, sizes[i], printNode(node, side.rename), node.span, near);
    }
    for (const x of item.binders) {
      if (!side.partners.has(x))
        add('quantifiers', 'quantifier', 1, binderText(side, binders[x]), binders[x].block.span, near);
    }
    if (family !== 'block' && !side.aligned.has(i))
      add(partOf(item), family, 1, wordOf(node), node.span, near);
    for (const child of item.children) visit(child, near);
  };
  visit(items.length - 1, other.items.length - 1);
  return edits;
}

function binderChanges(first: Side, second: Side): Edit[] {
  return first.view.items.flatMap((item, i) =>
    item.binders.flatMap((x): Edit[] => {
      const y = first.partners.get(x);
      if (y === undefined) return [];
      const [a, b] = [first.view.binders[x], second.view.binders[y]];
      const inPlace = second.view.items[first.aligned.get(i) ?? -1]?.node === b.block;
      if (inPlace && a.descriptor === b.descriptor) return [];
      const [from, to] = [binderText(first, a), binderText(second, b)];
      const kind = from === to ? 'move' : 'replace';
      const subject = kind === 'replace' && labelOf(a.block) === labelOf(b.block) ? 'domain' : 'quantifier';
      const [span, target] = [a, b].map(
        ({ binding, block }) => (subject === 'domain' ? binding : block).span,
      );
      return [{ part: 'quantifiers', kind, subject, cost: 1, from, to, span, target }];
    }),
  );
}

/** The second predicate's variables, named as their partners are. One without a partner avoids those names. */
function renaming(first: Layout, second: Layout, partners: ReadonlyMap<number, number>): Side['rename'] {
  const own = [...first.projection.parameters, ...first.binders.map(({ binding }) => binding.variable)];
  const names = new Map(second.projection.parameters.map((p, i) => [p, first.projection.parameters[i] ?? p]));
  second.binders.forEach(({ binding: { variable } }, y) => {
    let { name } = variable;
    for (let n = 1; own.some((other) => other.name === name); n++) name = `${variable.name}${n}`;
    names.set(variable, first.binders[partners.get(y) ?? -1]?.binding.variable ?? { ...variable, name });
  });
  return (variable) => names.get(variable) ?? variable;
}

/** In the order of the source. Their costs add up to the distance. */
export function editsOf({ alignment, flipped }: Comparison): Edit[] {
  alignment.evaluate();
  const oriented = (map: Map<number, number>): Map<number, number> => (flipped ? inverse(map) : map);
  const aligned = oriented(alignment.trace());
  const partners = oriented(new Map([...alignment.partners.entries()].filter(([, y]) => y >= 0)));
  const [a, b] = flipped ? [alignment.right, alignment.left] : [alignment.left, alignment.right];
  const first: Side = { view: a, aligned, partners, rename: (variable) => variable };
  const second: Side = {
    view: b,
    aligned: inverse(aligned),
    partners: inverse(partners),
    rename: renaming(a, b, inverse(partners)),
  };
  const replacements = [...aligned].flatMap(([i, j]): Edit[] => {
    const [x, y] = [a.items[i], b.items[j]];
    if (x.family === 'block' || (flipped ? alignment.agree(y, x) : alignment.agree(x, y))) return [];
    const [from, to] = [textOf(first, x), textOf(second, y)];
    return [
      {
        part: partOf(x),
        kind: 'replace',
        subject: x.family,
        cost: 1,
        from,
        to,
        span: x.node.span,
        target: y.node.span,
      },
    ];
  });
  return [
    ...binderChanges(first, second),
    ...replacements,
    ...surplus(first, 'delete', b),
    ...surplus(second, 'insert', a),
  ].sort((x, y) => x.span.start - y.span.start);
}

export function partsOf(edits: readonly Edit[]): Record<Part, number> {
  const parts = { temporal: 0, quantifiers: 0, matrix: 0 };
  for (const { part, cost } of edits) parts[part] += cost;
  return parts;
}
