// One order for the items of every set, bag and binder block, and a key that is equal just for equal quotients.
import type { Column, Model, Variable } from '../model.js';
import { describeBinding, hashText, isPermutable, isUnordered, labelOf, ProjectionError } from './node.js';
import type { Binding, Block, Node } from './node.js';

export interface Arranged {
  readonly node: Node;
  readonly key: string;
}

const MAX_STEPS = 3_000_000;

function mix(a: number, b: number): number {
  const hash = Math.imul(a ^ (a >>> 15), 0x85ebca6b) + Math.imul(b ^ (b >>> 13), 0xc2b2ae35);
  return Math.imul(hash ^ (hash >>> 16), 0x9e3779b1);
}

const byKey = (a: Arranged, b: Arranged): number => (a.key < b.key ? -1 : Number(a.key > b.key));

/** An ordered partition of a block's bindings. */
type Cells = readonly (readonly Binding[])[];

function split(cell: readonly Binding[], colourOf: (binding: Binding) => number): Cells {
  if (cell.length === 1) return [cell];
  const colours = cell.map(colourOf);
  return [...new Set(colours)]
    .sort((a, b) => a - b)
    .map((colour) => cell.filter((_, i) => colours[i] === colour));
}

export class Canonicalizer {
  /** A variable in scope is named by its level. */
  private readonly bound = new Map<Variable, string>();
  private readonly free = new Map<Variable, string>();
  private readonly carriers: readonly Column[];
  private steps = 0;

  constructor(model: Model, parameters: readonly Variable[]) {
    this.carriers = [...model.signatures, 'Int', 'String', 'univ'];
    for (const parameter of parameters) this.name(parameter);
  }

  spend(steps = 1): void {
    if ((this.steps += steps) > MAX_STEPS)
      throw new ProjectionError('it is too large with its calls and equivalences spelled out');
  }

  arrange(node: Node): Arranged {
    this.spend();
    if (node.kind === 'variable') return { node, key: this.name(node.variable) };
    if (node.kind === 'block') {
      if (!isPermutable(node)) return this.inOrder(node, node.bindings);
      return this.least(
        node,
        split(node.bindings, ({ carrier }) => this.carriers.indexOf(carrier)),
      );
    }
    if (node.args.length === 0) return { node, key: node.kind === 'constant' ? `~${node.op}` : node.op };
    const args = node.args.map((arg) => this.arrange(arg));
    return this.over(node, labelOf(node), isUnordered(node) ? args.sort(byKey) : args);
  }

  private name(variable: Variable): string {
    const name = this.bound.get(variable) ?? this.free.get(variable);
    if (name === undefined) this.free.set(variable, `$${this.free.size}`);
    return name ?? this.name(variable);
  }

  private over(node: Node, head: string, args: readonly Arranged[]): Arranged {
    return {
      node: { ...node, args: args.map((arg) => arg.node) },
      key: `${head}(${args.map(({ key }) => key).join()})`,
    };
  }

  private inOrder(block: Block, bindings: readonly Binding[]): Arranged {
    for (const { variable } of bindings) this.bound.set(variable, `#${this.bound.size}`);
    const args = block.args.map((arg) => this.arrange(arg));
    for (const { variable } of bindings) this.bound.delete(variable);
    return this.over(
      { ...block, bindings },
      `${labelOf(block)}[${bindings.map(describeBinding).join(isPermutable(block) ? ',' : ';')}]`,
      args,
    );
  }

  /** Individualisation and refinement: only variables that their uses cannot tell apart are tried in turn. */
  private least(block: Block, coarse: Cells): Arranged {
    const cells = this.refine(block, coarse);
    const order = cells.flat();
    const plain = this.inOrder(block, order);
    const at = cells.findIndex((cell) => cell.length > 1);
    if (at < 0) return plain;
    const interchangeable = (a: Binding, b: Binding): boolean =>
      this.inOrder(
        block,
        order.map((x) => (x === a ? b : x === b ? a : x)),
      ).key === plain.key;
    const tried: Binding[] = [];
    for (const binding of cells[at])
      if (!tried.some((other) => interchangeable(binding, other))) tried.push(binding);
    const outcomes = tried.map((first) =>
      this.least(
        block,
        cells.toSpliced(
          at,
          1,
          [first],
          cells[at].filter((other) => other !== first),
        ),
      ),
    );
    return outcomes.sort(byKey)[0];
  }

  private refine(block: Block, cells: Cells): Cells {
    if (cells.length === block.bindings.length) return cells;
    const colours = new Map(
      cells.flatMap((cell, i) => cell.map(({ variable }) => [variable, i + 2] as const)),
    );
    const finer = cells.flatMap((cell) =>
      split(cell, ({ variable }) => this.hash(block.args.at(-1)!, new Map(colours).set(variable, 1))),
    );
    return finer.length === cells.length ? cells : this.refine(block, finer);
  }

  /** Unchanged by any reordering or renaming that keeps the colours. */
  private hash(node: Node, colours: ReadonlyMap<Variable, number>): number {
    this.spend();
    if (node.kind === 'variable')
      return colours.get(node.variable) ?? hashText(this.bound.get(node.variable) ?? '');
    const args = node.args.map((arg) => this.hash(arg, colours));
    if (isUnordered(node)) args.sort((a, b) => a - b);
    return args.reduce(mix, hashText(labelOf(node)));
  }
}
