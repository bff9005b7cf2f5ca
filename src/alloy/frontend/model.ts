// A model after parsing, name resolution and typing. Lowering, instances and distance all start from here.

/** Offsets into the decoded text of a source file. */
export interface Span {
  readonly file: string;
  readonly start: number;
  readonly end: number;
}

/** `formula`, `integer` (a number, not a set of Int atoms), or the arity of a relation. */
export type Sort = 'formula' | 'integer' | number;

export interface Signature {
  readonly kind: 'signature';
  /** Unique among the model's signatures and fields, and the same on every parse of the file. */
  readonly name: string;
  readonly arity: 1;
  readonly variable: boolean;
  /** It is `variable` though not written with `var`, because it is made of signatures that are. */
  readonly drifts: boolean;
  readonly abstract: boolean;
  readonly enumeration: boolean;
  /** Its place in the order of declaration, as the Analyzer goes through the modules. */
  readonly rank: number;
  readonly multiplicity?: 'one' | 'lone' | 'some';
  /** The signature it extends. A top-level signature has neither this nor `subsetOf`. */
  readonly parent?: Signature;
  /** For `sig S in A + B` and `sig S = A + B`. */
  readonly subsetOf?: readonly Column[];
  /** Its scope is exact in every command, as for the argument of `util/ordering`. */
  readonly exact: boolean;
}

/** What a column of a relation can hold. */
export type Column = Signature | 'Int' | 'String' | 'univ';

export interface Field {
  readonly kind: 'field';
  /** The bare name, or `Owner<:name` where that would not be unique. */
  readonly name: string;
  /** Counts the owner's column. */
  readonly arity: number;
  readonly variable: boolean;
  readonly owner: Signature;
  /** A union of products that contains the field in every instance. */
  readonly columns: readonly (readonly Column[])[];
}

export type Relation = Signature | Field;

/** Compared by identity. The name is for display only. */
export interface Variable {
  readonly name: string;
  readonly sort: Sort;
  /** `atom` and `relation` are quantified and rigid. `name` is a `let` or a parameter, substituted by name. */
  readonly kind: 'atom' | 'relation' | 'name';
}

export type FormulaOperator =
  | 'true'
  | 'false'
  | 'not'
  | 'and' // two or more arguments, nested as in the source
  | 'or'
  | 'implies'
  | 'iff'
  | 'in' // plain inclusion: multiplicities on the right are already spelled out
  | 'equal'
  | 'no'
  | 'some'
  | 'lone'
  | 'one'
  | 'disjoint'
  | 'totalOrder' // (elements, first, next)
  | 'intEqual'
  | 'less'
  | 'lessEqual'
  | 'greater'
  | 'greaterEqual'
  | 'always'
  | 'eventually'
  | 'after'
  | 'until'
  | 'releases'
  | 'historically'
  | 'once'
  | 'before'
  | 'since'
  | 'triggered';

export type RelationOperator =
  | 'none'
  | 'univ'
  | 'atoms' // at least those that are in `univ` in some state; only ever the range of a guarded quantifier or a join
  | 'iden'
  | 'Int'
  | 'String'
  | 'seqInt'
  | 'intNext' // each Int atom to its successor
  | 'union'
  | 'intersection'
  | 'difference'
  | 'override'
  | 'join'
  | 'product'
  | 'domainRestriction'
  | 'rangeRestriction'
  | 'transpose'
  | 'closure'
  | 'reflexiveClosure'
  | 'prime'
  | 'toAtom'; // the singleton of an integer's atom

export type IntegerOperator =
  | 'count'
  | 'toInteger' // the sum of the Int atoms in a set
  | 'minInt'
  | 'maxInt'
  | 'plus'
  | 'minus'
  | 'mul'
  | 'div'
  | 'rem'
  | 'shiftLeft'
  | 'shiftRight' // >>, which keeps the sign
  | 'shiftRightZero'; // >>>

/** `if` takes a formula and two branches of any one sort. */
export type Operator = FormulaOperator | RelationOperator | IntegerOperator | 'if';

export type Quantifier = 'all' | 'some' | 'no' | 'lone' | 'one' | 'comprehension' | 'sum';

/** `disj a, b: domain`. The domain may mention the variables of earlier declarations. */
export interface Declaration {
  readonly variables: readonly Variable[];
  readonly disjoint: boolean;
  /** Free of multiplicities. An `atom` ranges over its elements, a `relation` over its subsets. */
  readonly domain: Expr;
  /** What the multiplicities of a higher-order declaration demand of its variables. */
  readonly constraint?: Expr;
}

export type Expr = {
  readonly sort: Sort;
  readonly span: Span;
  /** What this is, in words, if the Analyzer may give it another meaning than we do. No proof rests on it. */
  readonly unclear?: string;
} & (
  | { readonly kind: 'apply'; readonly op: Operator; readonly args: readonly Expr[] }
  | { readonly kind: 'relation'; readonly relation: Relation }
  | { readonly kind: 'variable'; readonly variable: Variable }
  | { readonly kind: 'number'; readonly value: number }
  | { readonly kind: 'string'; readonly value: string }
  | {
      readonly kind: 'quantified';
      readonly quantifier: Quantifier;
      readonly declarations: readonly Declaration[];
      readonly body: Expr;
    }
  | { readonly kind: 'let'; readonly variable: Variable; readonly value: Expr; readonly body: Expr }
  | { readonly kind: 'call'; readonly callee: Callable; readonly args: readonly Expr[] }
);

/** A predicate or function. Its body may call it again: consumers must guard against recursion. */
export interface Callable {
  readonly name: string;
  readonly parameters: readonly Variable[];
  /** The parameters' declared domains. They constrain nothing at a call. */
  readonly declarations: readonly Declaration[];
  readonly body: Expr;
  readonly span: Span;
}

export interface Constraint {
  /** For people, as in `sig Ad extends Photo` or `fact startsDark`. */
  readonly label: string;
  readonly formula: Expr;
}

export interface Scope {
  /** The `N` of `for N`, if given. */
  readonly overall?: number;
  readonly signatures: readonly {
    readonly signature: Signature;
    readonly size: number;
    readonly exact: boolean;
  }[];
  readonly bitWidth: number;
  /** The longest sequence: `seqInt` is 0 up to, but without, this. */
  readonly sequenceLength: number;
  readonly strings?: number;
  readonly minSteps?: number;
  /** `Infinity` for `1.. steps`. */
  readonly maxSteps?: number;
}

/** What the comments above a command say. The first two change what is claimed, and the others steer the search. */
export interface Hints {
  /** The claim is only about the command's scope. */
  readonly bounded?: boolean;
  readonly ints?: IntegerProfile;
  /** Names of predicates. */
  readonly invariants?: readonly string[];
  /** Names of other checks. */
  readonly using?: readonly string[];
  /** Names of functions. */
  readonly rank?: readonly string[];
  readonly effort?: number;
}

export interface Command {
  readonly kind: 'check' | 'run';
  /** As the Analyzer names it: `check$N` if it has no name. */
  readonly name: string;
  /** For a check, the assertion itself, not negated and without the facts. */
  readonly formula: Expr;
  readonly scope: Scope;
  readonly expect?: number;
  readonly hints: Hints;
  /**
   * Further declarations: for the string literals that only this command brings into `String`, and for an
   * ordered signature that has an atom under this scope and not under all.
   */
  readonly declarations?: readonly Constraint[];
  /** For people: that the Analyzer will not run this scope, or cannot show some instances. */
  readonly warnings: readonly string[];
  /** Why the Analyzer may have instances that we do not, if it may. No search of ours then clears the scope. */
  readonly doubt?: string;
  readonly span: Span;
}

export interface Model {
  /** The text of each file that spans point into. */
  readonly sources: ReadonlyMap<string, string>;
  /** Parents before children. */
  readonly signatures: readonly Signature[];
  readonly fields: readonly Field[];
  /**
   * All that signatures, fields and signature facts demand, in small formulas that hold in every state.
   * Only three things are left to the consumer: what is not `variable` never changes; `univ` is the union
   * of the top-level signatures, `Int` and `String`; and the meaning of the built-in relations.
   */
  readonly declarations: readonly Constraint[];
  /** These hold in the first state. */
  readonly facts: readonly Constraint[];
  /** The root module's predicates and functions. */
  readonly callables: readonly Callable[];
  readonly commands: readonly Command[];
}

/** How integers behave past the bit width. */
export const profiles = ['modular', 'no-overflow', 'unbounded'] as const;
export type IntegerProfile = (typeof profiles)[number];
