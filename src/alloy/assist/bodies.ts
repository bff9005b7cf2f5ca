// Types each paragraph's body by itself, and where that fails each of its parts, so that one fault hides no other.
import type { Span } from '../frontend/model.js';
import { Fault } from '../frontend/syntax/error.js';
import type { CommandTree, Tree } from '../frontend/syntax/tree.js';
import { bindAll, check, checkDeclarations, type Context } from '../frontend/typing/check.js';
import { typeBody } from '../frontend/typing/functions.js';
import { resolve, resolveFormula } from '../frontend/typing/resolve.js';
import { scopeOf } from '../frontend/typing/scopes.js';
import type { Module, SignatureSymbol, Typed } from '../frontend/typing/symbols.js';
import { isBad, orThrow } from '../frontend/typing/typed.js';
import { targetsOf } from './names.js';
import { attempt, functionsOf, type Recovered } from './recovery.js';

export const contextIn = (signature: SignatureSymbol): Context =>
  bindAll({ module: signature.module, signature }, [{ name: 'this', type: signature.type }]);

export class Bodies {
  readonly faults: Fault[] = [];
  /** Of each body, the parts that have a type. */
  readonly parts = new Map<Tree, readonly Typed[]>();

  constructor(private readonly recovered: Recovered) {
    const [root] = recovered.modules;
    for (const module of recovered.modules) if (!module.library) this.module(module);
    // The front end reads no other module's commands.
    for (const command of root?.tree.commands ?? []) this.command(root, command);
  }

  private module(module: Module): void {
    const formula = (tree: Tree, context: Context): unknown =>
      this.parts.set(tree, this.formula(tree, context));
    for (const symbol of module.signatures.values())
      if (symbol.tree.fact) formula(symbol.tree.fact, contextIn(symbol));
    for (const symbol of functionsOf(module)) {
      const { result, body, span } = symbol.tree;
      const typed = result && attempt(span, () => typeBody(symbol));
      if (!typed) formula(body, bindAll({ module }, symbol.header.locals));
      else if (typed instanceof Fault) this.blame(typed, body.span);
      else this.parts.set(body, [typed]);
    }
    for (const { body } of [...module.tree.facts, ...module.tree.assertions]) formula(body, { module });
  }

  private command(module: Module, command: CommandTree): void {
    const { kind, target, span } = command;
    const what = kind === 'check' ? 'assertion' : 'pred or fun';
    if ('kind' in target) this.parts.set(target, this.formula(target, { module }));
    else if (targetsOf(module, kind, target.text).length === 0)
      this.blame(new Fault('syntax', target.span, `the ${what} "${target.text}" cannot be found`));
    const scope = attempt(span, () => scopeOf(module, command));
    if (scope instanceof Fault) this.blame(scope);
  }

  private formula(tree: Tree, context: Context): Typed[] {
    const typed = attempt(tree.span, () => orThrow(resolveFormula(check(context, tree))));
    if (!(typed instanceof Fault)) return [typed];
    const { length } = this.faults;
    // The body of a quantifier over `sig$` has no type by itself.
    const within = context.module.meta ? undefined : attempt(tree.span, () => partsOf(tree, context));
    const parts =
      within instanceof Fault
        ? []
        : (within?.parts.flatMap((part) => this.formula(part, within.context)) ?? []);
    if (this.faults.length === length) this.blame(typed, tree.span);
    return parts;
  }

  private blame(fault: Fault, around?: Span): void {
    if (!this.recovered.isEcho(fault, around)) this.faults.push(fault);
  }
}

export function valueOf(tree: Tree, context: Context): Typed {
  const typed = check(context, tree);
  return orThrow(resolve(typed, typed.type));
}

const CONNECTIVES = new Set(
  'group and or not implies iff always eventually after until releases historically once before since triggered'.split(
    ' ',
  ),
);

/** The formulas that a formula is made of, and what they may name. */
function partsOf(tree: Tree, outer: Context): { parts: readonly Tree[]; context: Context } | undefined {
  if (tree.kind === 'operation' && CONNECTIVES.has(tree.op)) return { parts: tree.args, context: outer };
  if (tree.kind === 'let')
    return {
      parts: [tree.body],
      context: bindAll(outer, [{ name: tree.name.text, type: valueOf(tree.value, outer).type }]),
    };
  if (tree.kind !== 'quantified' || tree.quantifier === 'sum') return undefined;
  const { declarations, context } = checkDeclarations(outer, tree.declarations);
  return declarations.some(({ bound }) => isBad(bound)) ? undefined : { parts: [tree.body], context };
}
