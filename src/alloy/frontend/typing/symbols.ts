// Modules, what they declare, which names each can see, and the typed expressions that refer to all these.
import type { Operator, Quantifier, Signature, Span } from '../model.js';
import type { Fault } from '../syntax/error.js';
import { NODE_STEPS, spend } from '../syntax/limits.js';
import type {
  Arrow,
  DeclarationTree,
  FormulaTree,
  FunctionTree,
  MacroTree,
  ModuleTree,
  SignatureTree,
  SourceOperator,
} from '../syntax/tree.js';
import { NO_TYPE, type Base, type Type } from './types.js';

export class SignatureSymbol {
  // These are set when the hierarchy is resolved.
  type: Type = NO_TYPE;
  base?: Base;
  parents: readonly SignatureOrBuiltIn[] = [];
  signature!: Signature;
  exact = false;
  rank = 0;
  /** Its place when the Analyzer resolves the signatures: by rank, but each after its parents. */
  met = 0;
  readonly children: SignatureSymbol[] = [];
  readonly fields: FieldSymbol[] = [];

  constructor(
    readonly module: Module,
    readonly tree: SignatureTree,
  ) {}

  get name(): string {
    return this.module.prefix + this.tree.name.text;
  }

  /** It is `other`, or extends it, or has it among the signatures that it is a subset of. */
  inheritsFrom(other: SignatureSymbol): boolean {
    const above = new Set<SignatureOrBuiltIn>([this]);
    for (const symbol of above)
      if (typeof symbol !== 'string') symbol.parents.forEach((parent) => above.add(parent));
    spend(NODE_STEPS * above.size);
    return above.has(other);
  }
}

export type BuiltIn = Extract<Operator, 'univ' | 'Int' | 'String' | 'seqInt' | 'none'>;
export type SignatureOrBuiltIn = SignatureSymbol | BuiltIn;

export const BUILT_INS: ReadonlyMap<string, BuiltIn> = new Map([
  ['univ', 'univ'],
  ['Int', 'Int'],
  ['String', 'String'],
  ['seq/Int', 'seqInt'],
  ['none', 'none'],
]);

export interface FieldSymbol {
  readonly name: string;
  readonly owner: SignatureSymbol;
  readonly tree: DeclarationTree;
  readonly span: Span;
  readonly type: Type;
  /** The `this` of its bound. */
  readonly self: Local;
  readonly bound: Typed;
}

export interface Header {
  readonly declarations: readonly TypedDeclaration[];
  readonly locals: readonly Local[];
  readonly result?: Typed;
}

/** Typed on demand, so that a model pays only for the library functions that it names. */
export class FunctionSymbol {
  #header?: Header;

  constructor(
    readonly module: Module,
    readonly tree: FunctionTree,
  ) {}

  get name(): string {
    return this.module.prefix + this.tree.name.text;
  }

  get header(): Header {
    return (this.#header ??= this.module.typeHeader(this));
  }
}

export interface MacroSymbol {
  readonly module: Module;
  readonly tree: MacroTree;
}

/** `sig$` and `field$`, and the relations `value`, `fields`, `subfields` and `parent` of each of their atoms. */
export interface Meta {
  readonly kinds: readonly SignatureSymbol[];
  readonly fields: Map<string, ((span: Span) => Typed)[]>;
}

export interface Opened {
  module: Module;
  readonly private: boolean;
}

/** One instance of a file: opening it with other arguments gives another. */
export class Module {
  /** What the names that it declares start with in the model, as in `ordering/`. */
  prefix = '';
  meta?: Meta;
  readonly opens = new Map<string, Opened>();
  readonly parameters = new Map<string, SignatureOrBuiltIn>();
  readonly signatures = new Map<string, SignatureSymbol>();
  readonly fields = new Map<string, FieldSymbol[]>();
  readonly assertions = new Map<string, FormulaTree>();
  readonly #functions = new Map<string, FunctionSymbol[]>();
  #visible?: Module[];

  constructor(
    readonly file: string,
    readonly tree: ModuleTree,
    /** Its name in the standard library, if it comes from there. */
    readonly library: string | undefined,
    readonly typeHeader: (symbol: FunctionSymbol) => Header,
  ) {}

  functions(name: string): readonly FunctionSymbol[] {
    const trees = this.tree.functions.get(name);
    if (!trees) return [];
    const symbols = this.#functions.get(name) ?? trees.map((tree) => new FunctionSymbol(this, tree));
    this.#functions.set(name, symbols);
    return symbols;
  }

  /** Itself, the modules that it opens, and all that those open in turn without `private`. */
  get visible(): readonly Module[] {
    if (this.#visible) return this.#visible;
    const found = new Set<Module>([this]);
    for (const module of found) {
      for (const opened of module.opens.values())
        if (module === this || !opened.private) found.add(opened.module);
    }
    return (this.#visible = [...found]);
  }

  /** To be called when the opens of any module change. */
  forgetVisible(): void {
    this.#visible = undefined;
  }

  /** The module that `a/b/x` or `this/x` points into. */
  private qualifier(name: string): Module | undefined {
    const path = name.replace(/^this\//, '').split('/');
    return path.slice(0, -1).reduce<Module | undefined>((module, alias) => {
      const opened = module?.opens.get(alias);
      return opened && (module === this || !opened.private) ? opened.module : undefined;
    }, this);
  }

  /**
   * What a name refers to, where `declared` gives one module's own candidates. `a/x` and `this/x` mean the
   * `x` of that module if it has one; otherwise, as for a bare name, every `x` that is visible from there.
   */
  lookUp<T>(
    name: string,
    declared: (module: Module, name: string, withPrivate: boolean) => readonly T[],
  ): readonly T[] {
    const search = (from: Module, bare: string): T[] => {
      const found: T[] = [];
      for (const module of from.visible) found.push(...declared(module, bare, module === this));
      return found;
    };
    if (!name.includes('/')) return search(this, name);
    const bare = name.slice(name.lastIndexOf('/') + 1);
    const owner = this.qualifier(name);
    if (!owner) return [];
    const own = declared(owner, bare, owner === this);
    return own.length > 0 ? own : search(owner, bare);
  }

  signaturesNamed(name: string): readonly SignatureOrBuiltIn[] {
    const builtIn = BUILT_INS.get(name) ?? this.meta?.kinds.find((kind) => kind.name === name);
    if (builtIn) return [builtIn];
    const found: readonly SignatureOrBuiltIn[] = this.lookUp(name, (module, bare, withPrivate) => {
      const symbol = module.signatures.get(bare);
      return symbol && (withPrivate || !symbol.tree.qualifiers.has('private')) ? [symbol] : [];
    });
    const parameter = this.parameters.get(name.replace(/^this\//, ''));
    return parameter && !found.includes(parameter) ? [...found, parameter] : found;
  }

  functionsNamed(name: string): readonly FunctionSymbol[] {
    return this.lookUp(name, (module, bare, withPrivate) =>
      module.functions(bare).filter(({ tree }) => withPrivate || !tree.private),
    );
  }

  /** Signatures and functions at once: a qualified name that finds one of either kind looks no further. */
  valuesNamed(name: string): {
    signatures: readonly SignatureOrBuiltIn[];
    functions: readonly FunctionSymbol[];
  } {
    const [signatures, functions] = [this.signaturesNamed(name), this.functionsNamed(name)];
    const owner = name.includes('/') ? this.qualifier(name) : undefined;
    const isOwn = (symbol: SignatureOrBuiltIn | FunctionSymbol): boolean =>
      typeof symbol === 'string' || symbol.module === owner;
    if (!owner || ![...signatures, ...functions].some(isOwn)) return { signatures, functions };
    return { signatures: signatures.filter(isOwn), functions: functions.filter(isOwn) };
  }

  /** A field has no qualified name. */
  fieldsNamed(name: string): readonly FieldSymbol[] {
    if (name.includes('/')) return [];
    return this.lookUp(name, (module, bare, withPrivate) =>
      (module.fields.get(bare) ?? []).filter(
        ({ tree, owner }) => withPrivate || !(tree.private || owner.tree.qualifiers.has('private')),
      ),
    );
  }

  /** As in the Analyzer, `private` hides a macro only from its qualified name, and that looks in one module alone. */
  macrosNamed(name: string): readonly MacroSymbol[] {
    return this.lookUp(name, (module, bare, withPrivate) => {
      const tree = module.tree.macros.get(bare);
      const reached = bare === name || (module === this.qualifier(name) && (withPrivate || !tree?.private));
      return tree && reached ? [{ module, tree }] : [];
    });
  }
}

export interface Local {
  readonly name: string;
  readonly type: Type;
}

export interface TypedDeclaration {
  readonly locals: readonly Local[];
  readonly disjoint: boolean;
  readonly bound: Typed;
}

/** A function or macro that has not been given the arguments that it needs, or not yet. */
export type Pending =
  | { readonly callee: FunctionSymbol; readonly args: readonly Typed[]; readonly penalty: number }
  | { readonly macro: MacroSymbol; readonly args: readonly Typed[] };

export type Form =
  | { readonly kind: 'bad'; readonly fault: () => Fault; readonly pending?: readonly (Pending | Typed)[] }
  | { readonly kind: 'choice'; readonly name: string; readonly options: readonly (Pending | Typed)[] }
  | { readonly kind: 'signature'; readonly signature: SignatureSymbol }
  | { readonly kind: 'field'; readonly field: FieldSymbol }
  | { readonly kind: 'order'; readonly ordering: Module; readonly part: 'first' | 'next' }
  | { readonly kind: 'local'; readonly local: Local }
  | { readonly kind: 'number'; readonly value: number }
  | { readonly kind: 'string'; readonly value: string }
  | { readonly kind: 'operation'; readonly op: SourceOperator; readonly at: number; readonly arrow?: Arrow }
  | { readonly kind: 'call'; readonly callee: FunctionSymbol }
  | {
      readonly kind: 'quantified';
      readonly quantifier: Quantifier;
      readonly declarations: readonly TypedDeclaration[];
    }
  | { readonly kind: 'let'; readonly local: Local };

export interface Typed {
  readonly form: Form;
  /** Operands; a `let`'s value and body; a quantifier's body and then its bounds; a choice's sound options. */
  readonly args: readonly Typed[];
  readonly type: Type;
  readonly span: Span;
  /** What this node alone adds to `weight`. */
  readonly penalty: number;
  /** Among overloads that fit equally well, the lightest wins. */
  readonly weight: number;
  /** It has a choice somewhere within. */
  readonly ambiguous: boolean;
  readonly height: number;
}
