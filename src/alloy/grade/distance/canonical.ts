// One order for the items of every set, bag and binder block, and a key that is equal just for equal quotients.
import { cells, leastRanks, type Ranks } from '../../../egraph/refinement.js';
import { hashText } from '../../../support/hash.js';
import { mix } from '../../../terms/terms.js';
import type { Column, Model, Variable } from '../../frontend/model.js';
import { describeBinding, isPermutable, isUnordered, labelOf, ProjectionError } from './node.js';
import type { Binding, Block, Node } from './node.js';

export interface Arranged {
  readonly node: Node;
  readonly key: string;
}

const MAX_STEPS = 3_000_000;

const byKey = (a: Arranged, b: Arranged): number => (a.key < b.key ? -1 : Number(a.key > b.key));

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
    if (node.kind === 'block')
      return this.inOrder(node, isPermutable(node) ? this.least(node) : node.bindings);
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

  private least(block: Block): readonly Binding[] {
    const { bindings, args } = block;
    const ranked = (ranks: Ranks): Binding[] => bindings.map((_, rank) => bindings[ranks.indexOf(rank)]);
    const uses = (colours: Ranks): number[] => {
      const coloured = new Map(bindings.map(({ variable }, i) => [variable, colours[i] + 2]));
      return bindings.map(({ variable }) => this.hash(args.at(-1)!, new Map(coloured).set(variable, 1)));
    };
    const carriers = bindings.map(({ carrier }) => this.carriers.indexOf(carrier));
    const start = cells(bindings.length, (a, b) => carriers[a] - carriers[b]);
    return ranked(
      leastRanks({ uses, image: (ranks) => this.inOrder(block, ranked(ranks)).key }, start).ranks,
    );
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
