// Terms as a page carries them: each shared part once, in one array of numbers.
import { bottomUp } from '../../terms/statement.js';
import type { Tree } from '../notation/view.js';

type Head = Tree['head'];

/** A class has the numbers of its slots and its body. */
type WrittenHead =
  | Exclude<Head, { kind: 'class' }>
  | {
      readonly kind: 'class';
      readonly key: string;
      readonly slots: readonly number[];
      readonly body: number;
    };

export interface TreeTable {
  readonly heads: readonly WrittenHead[];
  /** For each tree in turn: its head, how many arguments it has, and how far before it each of them stands. */
  readonly nodes: readonly number[];
}

const partsOf = ({ head, args }: Tree): readonly Tree[] =>
  head.kind === 'class' ? [...head.slots, head.body, ...args] : args;

export class TreeWriter {
  private readonly heads: WrittenHead[] = [];
  private readonly nodes: number[] = [];
  private readonly numbers = new Map<Tree, number>();
  private readonly headNumbers = new Map<Head | string, number>();
  readonly table: TreeTable = { heads: this.heads, nodes: this.nodes };

  add(root: Tree): number {
    const { numbers, nodes } = this;
    bottomUp(root, numbers, partsOf, (tree) => {
      nodes.push(this.headNumber(tree.head), tree.args.length);
      for (const arg of tree.args) nodes.push(numbers.size - numbers.get(arg)!);
      numbers.set(tree, numbers.size);
    });
    return numbers.get(root)!;
  }

  private headNumber(head: Head): number {
    const { headNumbers, numbers } = this;
    if (!headNumbers.has(head)) {
      const written: WrittenHead =
        head.kind === 'class'
          ? {
              kind: 'class',
              key: head.key,
              slots: head.slots.map((slot) => numbers.get(slot)!),
              body: numbers.get(head.body)!,
            }
          : head.kind === 'operator'
            ? { ...head, ports: [] }
            : head;
      // Equal heads are often different objects.
      const text = JSON.stringify(written);
      if (!headNumbers.has(text)) headNumbers.set(text, this.heads.push(written) - 1);
      headNumbers.set(head, headNumbers.get(text)!);
    }
    return headNumbers.get(head)!;
  }
}

/** Makes a tree's parts only when they are asked for, and each of them once. */
export function treeReader({ heads, nodes }: TreeTable): (number: number) => Tree {
  const starts: number[] = [];
  for (let at = 0; at < nodes.length; at += 2 + nodes[at + 1]) starts.push(at);
  const [trees, classes] = [new Map<number, Tree>(), new Map<WrittenHead, Head>()];

  const headOf = (written: WrittenHead): Head => {
    if (written.kind !== 'class') return written;
    if (!classes.has(written))
      classes.set(written, {
        ...written,
        slots: written.slots.map(read),
        get body() {
          return read(written.body);
        },
      });
    return classes.get(written)!;
  };

  class Read implements Tree {
    readonly head: Head;
    private parts?: Tree[];

    constructor(private readonly number: number) {
      this.head = headOf(heads[nodes[starts[number]]]);
    }

    get args(): Tree[] {
      const first = starts[this.number] + 2;
      return (this.parts ??= nodes
        .slice(first, first + nodes[first - 1])
        .map((back) => read(this.number - back)));
    }
  }

  const read = (number: number): Tree =>
    trees.get(number) ?? trees.set(number, new Read(number)).get(number)!;
  return read;
}
