// A module as it is written, before names mean anything.
import type { Hints, Operator, Quantifier, Span } from '../model.js';

export type Multiplicity = 'set' | 'one' | 'lone' | 'some';

/** The marks on the two sides of an arrow. `seq A` is `seq/Int -> lone A` with `seq` on the left. */
export type Arrow = readonly [left: Multiplicity | 'seq', right: Multiplicity];

/** Marks on a bound, as in `x: lone A` and `f = e`. */
export type Mark = `${Multiplicity | 'exactly'}Of`;

/** The model's operators, and the forms that typing spells out. `group` is a block of one expression. */
export type SourceOperator = Operator | Mark | 'notIn' | 'group';

export interface Name {
  readonly text: string;
  readonly span: Span;
}

export type Tree = { readonly span: Span } & (
  | { readonly kind: 'name'; readonly text: string }
  | { readonly kind: 'number'; readonly value: number }
  | { readonly kind: 'string'; readonly value: string }
  | {
      readonly kind: 'operation';
      readonly op: SourceOperator;
      readonly args: readonly Tree[];
      /** The offset of the operator itself. */
      readonly at: number;
      readonly arrow?: Arrow;
    }
  | {
      readonly kind: 'quantified';
      readonly quantifier: Quantifier;
      readonly declarations: readonly DeclarationTree[];
      readonly body: Tree;
    }
  | { readonly kind: 'let'; readonly name: Name; readonly value: Tree; readonly body: Tree }
);

export interface DeclarationTree {
  readonly names: readonly Name[];
  readonly bound: Tree;
  readonly variable: boolean;
  readonly private: boolean;
  /** `disj a, b: e` */
  readonly disjoint: boolean;
  /** `f: disj e` */
  readonly disjointValues: boolean;
  readonly span: Span;
}

export interface OpenTree {
  readonly path: string;
  readonly args: readonly Name[];
  readonly alias?: string;
  readonly private: boolean;
  readonly span: Span;
}

export interface SignatureTree {
  readonly name: Name;
  /** Of `abstract`, `var`, `private`, `one`, `lone`, `some`; and `enum` for an enumeration. */
  readonly qualifiers: ReadonlySet<string>;
  readonly relation?: 'extends' | 'in' | '=';
  readonly parents: readonly Name[];
  readonly fields: readonly DeclarationTree[];
  readonly fact?: Tree;
}

export interface FunctionTree {
  readonly name: Name;
  readonly private: boolean;
  readonly parameters: readonly DeclarationTree[];
  /** Absent from a predicate. */
  readonly result?: Tree;
  readonly body: Tree;
  readonly span: Span;
}

export interface MacroTree {
  readonly name: Name;
  readonly private: boolean;
  readonly parameters: readonly Name[];
  readonly body: Tree;
}

export interface FormulaTree {
  readonly name?: Name;
  readonly body: Tree;
}

/** `exactly 3 A`, or the range `1..5 steps`. Only steps have a `from` below `to`. */
export interface ScopeTree {
  readonly target: Name;
  readonly exact: boolean;
  readonly from?: number;
  readonly to: number;
}

type Listed = 'invariants' | 'using' | 'rank';
export type HintsTree = Omit<Hints, Listed> & Record<Listed, readonly Name[]>;

export interface CommandTree {
  readonly kind: 'check' | 'run';
  readonly name: string;
  /** The assertion or predicate that it names, or its own block. */
  readonly target: Name | Tree;
  readonly overall?: number;
  readonly scopes: readonly ScopeTree[];
  readonly expect?: number;
  readonly hints: HintsTree;
  /** The hints since the command before that stand directly above no command. */
  readonly strayHints: readonly Span[];
  readonly span: Span;
}

export interface ModuleTree {
  name?: string;
  /** Some name in it has a `$`. */
  readonly usesMeta: boolean;
  readonly parameters: { readonly name: Name; readonly exact: boolean }[];
  /** With those that `enum` and `seq` imply. */
  readonly opens: OpenTree[];
  readonly signatures: SignatureTree[];
  /** Overloads share a name. */
  readonly functions: Map<string, FunctionTree[]>;
  readonly macros: Map<string, MacroTree>;
  readonly assertions: FormulaTree[];
  readonly facts: FormulaTree[];
  readonly commands: CommandTree[];
}
