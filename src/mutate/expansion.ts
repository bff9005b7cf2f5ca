// A bundle's terms, read a second time. Nothing here runs the checker's code, so that one bug cannot fool both.
import type { Bundle, TermEntry, Value } from '../checker/bundle.js';
import type { Operator, Port } from '../checker/kernel/terms.js';
import type { Theory } from '../checker/theory.js';

/** The second reading does not bear the bundle out. */
export class Doubt extends Error {}

export function insist(condition: unknown, doubt: string): asserts condition {
  if (!condition) throw new Doubt(doubt);
}

export const known = <A>(value: A | undefined): A => {
  insist(value !== undefined, 'a reference leads nowhere');
  return value;
};

/** Equal trees are one object. A binder's `name` lists its types; a variable's is its distance and position. */
export interface Tree {
  readonly id: number;
  readonly kind: 'slot' | 'variable' | 'op' | 'class' | 'list' | 'binder';
  readonly name: string;
  readonly type: string;
  readonly parts: readonly Tree[];
  readonly slots: readonly Tree[];
}

export const slotsOf = (trees: readonly Tree[]): Tree[] => [
  ...new Set(trees.flatMap((tree) => (tree.kind === 'slot' ? tree : tree.slots))),
];

export class Forest {
  private readonly trees = new Map<string, Tree>();

  tree(kind: Tree['kind'], name: string, type: string, parts: readonly Tree[] = []): Tree {
    const key = `${kind} ${name} ${type} ${parts.map(({ id }) => id)}`;
    if (!this.trees.has(key))
      this.trees.set(key, { id: this.trees.size, kind, name, type, parts, slots: slotsOf(parts) });
    return this.trees.get(key)!;
  }

  list(items: readonly Tree[]): Tree {
    return this.tree('list', '', '', items);
  }

  fresh(type: string): Tree {
    return this.tree('slot', `fresh${this.trees.size}`, type);
  }

  private mapLeaves(root: Tree, image: (leaf: Tree, distance: number) => Tree | undefined): Tree {
    const done = new Map<string, Tree>();
    const visit = (tree: Tree, distance: number): Tree => {
      if (tree.parts.length === 0) return image(tree, distance) ?? tree;
      const key = `${tree.id} ${distance}`;
      if (!done.has(key)) {
        const parts: Tree[] = [];
        for (const part of tree.parts) parts.push(visit(part, distance + Number(tree.kind === 'binder')));
        done.set(key, this.tree(tree.kind, tree.name, tree.type, parts));
      }
      return done.get(key)!;
    };
    return visit(root, 0);
  }

  substitute(root: Tree, slots: readonly Tree[], images: readonly Tree[]): Tree {
    insist(
      slots.every(({ kind }) => kind === 'slot') && new Set(slots).size === slots.length,
      'these are no distinct slots',
    );
    insist(
      slots.length === images.length && slots.every(({ type }, i) => type === images[i].type),
      'a substitution changes a type',
    );
    return this.mapLeaves(root, (leaf) => images[slots.indexOf(leaf)]);
  }

  bind(slots: readonly Tree[], body: Tree): Tree {
    insist(slots.length > 0 && this.substitute(this.list([]), slots, slots), 'a binder binds nothing');
    const inner = this.mapLeaves(body, (leaf, distance) =>
      slots.includes(leaf)
        ? this.tree('variable', `${distance}.${slots.indexOf(leaf)}`, leaf.type)
        : undefined,
    );
    return this.tree('binder', slots.map(({ type }) => type).join(), '', [inner]);
  }

  /** The body of a binder, over new slots. */
  enter(binder: Tree): { slots: Tree[]; body: Tree } {
    insist(binder.kind === 'binder', 'this is no binder');
    const slots = binder.name.split(',').map((type) => this.fresh(type));
    const body = this.mapLeaves(binder.parts[0], ({ kind, name }, distance) =>
      kind === 'variable' && name.startsWith(`${distance}.`) ? slots[Number(name.split('.')[1])] : undefined,
    );
    return { slots, body };
  }
}

export function fits(port: Port, { kind, name, type, parts }: Tree): boolean {
  if (typeof port === 'string') return type === port;
  if (!parts.every((part) => fits(port.of, part))) return false;
  if (!('types' in port))
    return kind === 'list' && parts.length >= (port.min ?? 0) && parts.length <= (port.max ?? Infinity);
  return (
    kind === 'binder' &&
    (port.flexible ? name.split(',').every((one) => port.types.includes(one)) : name === port.types.join())
  );
}

export class Expansion {
  private readonly terms: Tree[] = [];

  constructor(
    readonly forest: Forest,
    readonly theory: Theory,
    readonly bundle: Bundle,
  ) {
    for (const entry of bundle.terms) this.terms.push(this.read(entry));
  }

  value = (value: Value): Tree =>
    typeof value === 'number' ? known(this.terms[value]) : this.forest.list(value.map(this.value));

  operator(name: string): Operator {
    const head = this.theory.operators.get(name);
    return known(
      head?.kind === 'operator' ? head : this.bundle.symbols.find((symbol) => symbol.name === name),
    );
  }

  apply(name: string, parts: readonly Tree[]): Tree {
    const { ports, type } = this.operator(name);
    insist(
      ports.length === parts.length && ports.every((port, i) => fits(port, parts[i])),
      `${name} is applied wrongly`,
    );
    return this.forest.tree('op', name, type, parts);
  }

  /** What an invocation of the class stands for. */
  definition(index: number, args: readonly Tree[]): Tree {
    const entry = known(this.bundle.classes[index]);
    const [slots, body] = [entry.slots.map(this.value), this.value(entry.body)];
    insist(
      body.type !== '' && slotsOf([body]).every((slot) => slots.includes(slot)),
      'a class has a stray slot',
    );
    return this.forest.substitute(body, slots, args);
  }

  /** The claim and the set of hypotheses, as a text that is the same for the same statement in one forest. */
  statement(): string {
    const { claim, hypotheses, theory } = this.bundle;
    const closed = (...indices: number[]): number => {
      const all = this.value(indices);
      return (all.slots.length === 0 ? all : this.forest.bind(all.slots, all)).id;
    };
    const assumed = new Set(hypotheses.map(({ left, right }) => closed(left, right)));
    return `${theory.name} ${closed(claim.left, claim.right, ...claim.context)} ${[...assumed].sort()}`;
  }

  private read(entry: TermEntry): Tree {
    if ('slot' in entry) return this.forest.fresh(entry.slot);
    if ('op' in entry) return this.apply(entry.op, entry.ports.map(this.value));
    if ('list' in entry) return this.forest.list(entry.list.map(this.value));
    if ('bind' in entry) return this.forest.bind(entry.bind.map(this.value), this.value(entry.in));
    const args = entry.args.map(this.value);
    return this.forest.tree('class', `${entry.class}`, this.definition(entry.class, args).type, args);
  }
}
