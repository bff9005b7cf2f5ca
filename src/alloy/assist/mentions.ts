// What each name of a model means, and the type of each operation.
import type { Span } from '../frontend/model.js';
import { Fault } from '../frontend/syntax/error.js';
import type { CommandTree, DeclarationTree, Name, Tree } from '../frontend/syntax/tree.js';
import { bindAll, check, checkBound, type Context } from '../frontend/typing/check.js';
import type { FunctionSymbol, Local, Module, SignatureSymbol, Typed } from '../frontend/typing/symbols.js';
import { orThrow } from '../frontend/typing/typed.js';
import type { Type } from '../frontend/typing/types.js';
import { Bodies, contextIn, valueOf } from './bodies.js';
import {
  isSamePlace,
  meaningsOf,
  ofAssertion,
  ofField,
  ofFunction,
  ofMacro,
  ofSignature,
  ofTyped,
  ofVariable,
  signaturesNamed,
  targetsOf,
  type Declared,
} from './names.js';
import { attempt, functionsOf, type Recovered } from './recovery.js';

/** The variables in scope, the innermost first, and what the front end knows there. A macro's body has no types. */
export interface Scope {
  readonly variables: readonly Declared[];
  readonly context: Context;
  readonly isTyped: boolean;
}

export interface Mention {
  /** Of the name, without the modules before it. */
  readonly span: Span;
  /** Several, where no type tells them apart. */
  readonly meanings: readonly Declared[];
  readonly scope?: Scope;
  /** What stands before its dot. */
  readonly receiver?: Tree;
}

export class Mentions {
  readonly all: Mention[] = [];
  /** Each with the offset of its operator. */
  readonly operations: { readonly at: number; readonly span: Span; readonly type: Type }[] = [];
  /** The names of the present paragraph, as its types have settled them. */
  private settled: Typed[] = [];

  constructor(
    private readonly recovered: Recovered,
    private readonly bodies = new Bodies(recovered),
  ) {
    for (const module of recovered.modules) if (!module.library) this.module(module);
  }

  at(file: string, offset: number): Mention | undefined {
    return this.all.find(({ span }) => span.file === file && span.start <= offset && offset <= span.end);
  }

  /** Of an expression that stands in this scope, if it has one. */
  typeOf(tree: Tree, { context }: Scope): Type | undefined {
    const typed = attempt(tree.span, () => orThrow(check(context, tree)));
    return typed instanceof Fault ? undefined : typed.type;
  }

  private module(module: Module): void {
    const { tree } = module;
    const top: Scope = { variables: [], context: { module }, isTyped: true };
    const mentionSignature = (name: Name): void => this.mention(name, signaturesNamed(module, name.text));
    for (const symbol of module.signatures.values()) this.signature(symbol);
    [
      ...tree.parameters.map(({ name }) => name),
      ...tree.opens.flatMap(({ args }) => args),
      ...tree.signatures.flatMap(({ parents }) => parents),
    ].forEach(mentionSignature);
    for (const symbol of functionsOf(module)) this.function(symbol, top);
    for (const macro of tree.macros.values()) {
      this.declare(ofMacro({ tree: macro }));
      const variables = macro.parameters.map((name) => this.declare(ofVariable(name)));
      this.settled = [];
      this.visit(macro.body, { ...top, variables, isTyped: false });
    }
    for (const { name } of tree.assertions) if (name) this.declare(ofAssertion(name));
    for (const { body } of [...tree.facts, ...tree.assertions]) this.body(body, top);
    for (const command of tree.commands) {
      command.scopes.forEach(({ target }) => mentionSignature(target));
      this.command(command, top);
    }
  }

  private signature(symbol: SignatureSymbol): void {
    const variables = [ofVariable({ ...symbol.tree.name, text: 'this' }, symbol.type)];
    const scope = { variables, context: contextIn(symbol), isTyped: true };
    this.declare(ofSignature(symbol));
    for (const field of symbol.fields) {
      this.declare(ofField(field));
      this.settle([field.bound]);
      this.visit(field.tree.bound, scope);
    }
    if (symbol.tree.fact) this.body(symbol.tree.fact, scope);
  }

  private function(symbol: FunctionSymbol, top: Scope): void {
    const { tree, header } = symbol;
    this.declare(ofFunction(symbol));
    this.settle([
      ...header.declarations.map(({ bound }) => bound),
      ...(header.result ? [header.result] : []),
    ]);
    const scope = tree.parameters.reduce(
      (outer, one, i) => this.bind(one, outer, header.declarations[i].locals),
      top,
    );
    if (tree.result) this.visit(tree.result, scope);
    this.body(tree.body, scope);
  }

  private command({ kind, target, hints }: CommandTree, top: Scope): void {
    const { module } = top.context;
    if ('kind' in target) this.body(target, top);
    else this.mention(target, targetsOf(module, kind, target.text));
    for (const name of [...hints.invariants, ...hints.rank])
      this.mention(name, targetsOf(module, 'run', name.text));
    for (const name of hints.using) this.mention(name, targetsOf(module, 'check', name.text));
  }

  private body(tree: Tree, scope: Scope): void {
    this.settle(this.bodies.parts.get(tree) ?? []);
    this.visit(tree, scope);
  }

  private settle(roots: readonly Typed[]): void {
    const nodes = new Set(roots);
    for (const { args } of nodes) for (const arg of args) nodes.add(arg);
    this.settled = [...nodes].filter(({ form }) => ['signature', 'field', 'call'].includes(form.kind));
    for (const { form, span, type } of nodes)
      if (form.kind === 'operation' && form.op !== 'group') this.operations.push({ at: form.at, span, type });
  }

  private declare(declared: Declared): Declared {
    this.mention(declared.name, [declared]);
    return declared;
  }

  /** The parser makes up some names, such as the `this` of a receiver. Those are not in the text. */
  private mention({ text, span }: Name, meanings: readonly Declared[], more: Partial<Mention> = {}): void {
    const bare = text.replace(/^.*[/@]/, '');
    const written = this.recovered.sources.get(span.file)!.slice(span.start, span.end);
    const start = span.start + (text.includes('/') ? written.lastIndexOf(bare) : written.indexOf(bare));
    if (written.includes(bare))
      this.all.push({ span: { ...span, start, end: start + bare.length }, meanings, ...more });
  }

  private bind({ names, bound }: DeclarationTree, scope: Scope, given?: readonly Local[]): Scope {
    this.visit(bound, scope);
    const typed =
      given || !scope.isTyped ? undefined : attempt(bound.span, () => checkBound(scope.context, bound));
    return this.within(scope, names, given?.[0].type ?? (typed instanceof Fault ? undefined : typed?.type));
  }

  private within(scope: Scope, names: readonly Name[], type?: Type): Scope {
    const variables = names.map((name) => ofVariable(name, type));
    for (const variable of variables) if (variable.name.text !== 'this') this.declare(variable);
    const locals = type ? names.map(({ text }) => ({ name: text, type })) : [];
    return {
      ...scope,
      variables: [...variables.reverse(), ...scope.variables],
      context: bindAll(scope.context, locals),
    };
  }

  private visit(tree: Tree, scope: Scope, receiver?: Tree): void {
    if (tree.kind === 'name') this.mention(tree, this.meanings(tree, scope), { scope, receiver });
    else if (tree.kind === 'operation')
      tree.args.forEach((arg, i) =>
        this.visit(arg, scope, tree.op === 'join' && i > 0 ? tree.args[0] : undefined),
      );
    else if (tree.kind === 'quantified')
      this.visit(
        tree.body,
        tree.declarations.reduce((outer, one) => this.bind(one, outer), scope),
      );
    else if (tree.kind === 'let') {
      this.visit(tree.value, scope);
      const value = scope.isTyped ? attempt(tree.span, () => valueOf(tree.value, scope.context)) : undefined;
      this.visit(
        tree.body,
        this.within(scope, [tree.name], value instanceof Fault ? undefined : value?.type),
      );
    }
  }

  private meanings({ text, span }: Name, { variables, context }: Scope): Declared[] {
    const variable = variables.find(({ name }) => name.text === text);
    if (variable) return [variable];
    const found = attempt(span, () => meaningsOf(context.module, text.replace(/^@/, '')));
    if (found instanceof Fault) return [];
    if (found.length < 2) return found;
    // A call has the span of the whole application, so the least one around the name is its own.
    const [least] = this.settled
      .filter((node) => node.span.start <= span.start && span.end <= node.span.end)
      .sort((a, b) => a.span.end - a.span.start - (b.span.end - b.span.start))
      .flatMap((node) => ofTyped(node) ?? [])
      .filter(({ name }) => found.some((one) => isSamePlace(one.name.span, name.span)));
    return least ? [least] : found;
  }
}
