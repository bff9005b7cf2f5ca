// A term as a reader meets it: bound variables have names, and classes are unfolded on the way down.
import type { Head as CheckedHead } from '../../checker/kernel/terms.js';

type Unhashed<H> = H extends { kind: 'class' } ? never : Omit<H, 'hash'>;

/** A class stands for its body, with its arguments in place of its slots. Other slots stay. */
type Head =
  | Unhashed<CheckedHead>
  | { readonly kind: 'call'; readonly key: string }
  | {
      readonly kind: 'binder';
      readonly key: string;
      readonly types: readonly string[];
      readonly names: string[];
    }
  | { readonly kind: 'class'; readonly key: string; readonly slots: readonly Tree[]; readonly body: Tree };

/** What is printed. The checker's terms are such trees. */
export interface Tree {
  readonly head: Head;
  readonly args: readonly Tree[];
}

export const listOf = (args: readonly Tree[]): Tree => ({ head: { kind: 'list', key: '[]' }, args });

export const operation = (name: string, args: readonly Tree[]): Tree => ({
  head: { kind: 'operator', key: name, name, ports: [], type: '' },
  args,
});

interface Scope {
  readonly binders?: { readonly names: readonly string[]; readonly outer: Scope['binders'] };
  /** The invocation whose class is being unfolded. */
  readonly call?: { readonly invocation: Tree; readonly caller: Scope };
}

export interface View extends Tree {
  readonly scope: Scope;
  /** How many variables of each letter are bound around it, so that no name hides another. */
  readonly taken: Readonly<Record<string, number>>;
}

/** Text, or a term that needs parentheses if it binds less tightly than `level`. */
export type Piece = string | { readonly view: View; readonly level: number };

export interface Layout {
  readonly level: number;
  readonly pieces: readonly Piece[];
}

const letterOf = (type: string): string => {
  if (type === 'Time') return 't';
  if (/^Value\d$/.test(type)) return 's';
  return /^(Rel\d|Formula|Integer)$/.test(type) ? 'e' : 'x';
};

export const looksBound = (name: string): boolean => /^([xyz]|[xtse]\d+)$/.test(name);

export class Reader {
  constructor(
    /** Work left. Shared terms and classes can stand for astronomically large trees. */
    public fuel: number,
    private readonly unfold: boolean,
  ) {}

  view(tree: Tree, scope: Scope = {}, taken: View['taken'] = {}): View {
    while (this.fuel-- > 0) {
      const { head } = tree;
      if (head.kind === 'class' && this.unfold) {
        [tree, scope] = [head.body, { call: { invocation: tree, caller: scope } }];
      } else if (head.kind === 'slot' && scope.call?.invocation.head.kind === 'class') {
        const { slots } = scope.call.invocation.head;
        this.fuel -= slots.length / 16;
        const { invocation, caller } = scope.call;
        [tree, scope] = [invocation.args[slots.findIndex((slot) => slot === tree)] ?? tree, caller];
      } else break;
    }
    return { head: tree.head, args: tree.args, scope, taken };
  }

  children({ args, scope, taken }: View): View[] {
    return args.slice(0, Math.max(8, this.fuel + 1)).map((arg) => this.view(arg, scope, taken));
  }

  enter({ head, args, scope, taken: before }: View): {
    names: string[];
    types: readonly string[];
    body: View;
  } {
    const types = head.kind === 'binder' ? head.types : [];
    const taken = { ...before };
    this.fuel -= types.length;
    const lettered = types.map(letterOf).map((letter) => {
      const n = (taken[letter] = (taken[letter] ?? 0) + 1);
      return letter === 'x' && n <= 3 ? 'xyz'[n - 1] : `${letter}${n}`;
    });
    const names = 'names' in head ? head.names : lettered;
    return {
      names,
      types,
      body: this.view(args[0], { ...scope, binders: { names, outer: scope.binders } }, taken),
    };
  }

  boundName({ head, scope }: View): string | undefined {
    if (head.kind !== 'bound') return undefined;
    let { binders } = scope;
    for (let i = 0; i < head.outward; i++) binders = binders?.outer;
    return binders?.names[head.position] ?? `$x${head.outward}.${head.position}`;
  }

  /** True also if the term is too large to tell. */
  mayMention(root: View, name: string): boolean {
    const open = [root];
    for (const view of open) {
      if (open.length + view.args.length > 100 || this.boundName(view) === name) return true;
      open.push(...(view.head.kind === 'binder' ? [this.enter(view).body] : this.children(view)));
    }
    return false;
  }
}

export const separated = (views: readonly View[], separator: string, level: number): Piece[] =>
  views.flatMap((view, i) => (i === 0 ? [{ view, level }] : [separator, { view, level }]));
