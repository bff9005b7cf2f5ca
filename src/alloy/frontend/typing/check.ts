// From syntax to typed expressions, from the bottom up: names, calls, macros and binders.
import type { Quantifier, Span } from '../model.js';
import { Fault } from '../syntax/error.js';
import { LIMITS, spend, tooDeep } from '../syntax/limits.js';
import type { DeclarationTree, SourceOperator, Tree } from '../syntax/tree.js';
import { call, hasMultiplicity, isApplicable, operation, withoutMultiplicity } from './operations.js';
import { resolve, resolveFormula, resolveInteger, resolveSet } from './resolve.js';
import type {
  Local,
  MacroSymbol,
  Module,
  Pending,
  SignatureOrBuiltIn,
  SignatureSymbol,
  Typed,
  TypedDeclaration,
} from './symbols.js';
import { asSet, awaitsArguments, bad, choice, isBad, isTyped, node, passOn } from './typed.js';
import * as T from './types.js';

/** The innermost binding first. A macro's parameter is bound to its argument. */
interface Bindings {
  readonly name: string;
  readonly value: Local | Typed;
  readonly outer?: Bindings;
}

export interface Context {
  readonly module: Module;
  readonly bindings?: Bindings;
  /** In a field's bound or a signature fact, where `f` means `this.f`. */
  readonly signature?: SignatureSymbol;
  /** In the bound of a field or parameter: no calls, and from a field none of another signature's fields. */
  readonly inBound?: boolean;
  /** In a macro: the span of its use, which all that it expands to takes, and the number of macros around. */
  readonly expansion?: { readonly span: Span; readonly depth: number };
}

function bind(
  { module, bindings, signature, inBound, expansion }: Context,
  value: Local | Typed,
  name: string,
): Context {
  return { module, bindings: { name, value, outer: bindings }, signature, inBound, expansion };
}

export const bindAll = (context: Context, locals: readonly Local[]): Context =>
  locals.reduce((inner, local) => bind(inner, local, local.name), context);

function bound({ bindings }: Context, name: string, span: Span): Typed | undefined {
  for (let binding = bindings; binding; binding = binding.outer) {
    spend(1);
    if (binding.name !== name) continue;
    const { value } = binding;
    if (!('form' in value)) return node({ kind: 'local', local: value }, [], value.type, span);
    // Like braces, a macro's parameter hides a multiplicity, and that a number is a literal.
    return hasMultiplicity(value) || value.form.kind === 'number'
      ? operation('group', [value], value.span)
      : value;
  }
  return undefined;
}

export const signatureNode = (signature: SignatureOrBuiltIn, span: Span): Typed =>
  typeof signature === 'string'
    ? operation(signature, [], span)
    : node({ kind: 'signature', signature }, [], signature.type, span);

/** `First` and `Next`, which only the text of util/ordering can name. */
export function orderPart(module: Module, name: 'First' | 'Next', span: Span): Typed {
  const { type } = signatureNode(module.parameters.get('elem') ?? 'none', span);
  const part = name === 'First' ? 'first' : 'next';
  return node(
    { kind: 'order', ordering: module, part },
    [],
    part === 'first' ? type : T.product(type, type),
    span,
  );
}

/** Every signature, function and field that a name may mean. A leading `@` keeps `this` from being implied. */
function meanings(context: Context, written: string, span: Span): (Pending | Typed)[] {
  const { module, signature, inBound } = context;
  const name = written.startsWith('@') ? written.slice(1) : written;
  const self = signature && name === written ? bound(context, 'this', span) : undefined;
  const { signatures, functions } = inBound
    ? { signatures: module.signaturesNamed(name), functions: [] }
    : module.valuesNamed(name);
  const options: (Pending | Typed)[] = signatures.map((found) => signatureNode(found, span));
  for (const callee of functions) {
    const { locals } = callee.header;
    const given = (args: Typed[], penalty: number): Pending | Typed =>
      args.length === locals.length ? call(callee, args, span, penalty) : { callee, args, penalty };
    if (self && locals.length > 0 && T.overlaps(locals[0].type, self.type)) options.push(given([self], 1));
    options.push(given([], 0));
  }
  for (const field of module.fieldsNamed(name)) {
    const foreign = signature !== undefined && !signature.inheritsFrom(field.owner);
    const whole = node({ kind: 'field', field }, [], field.type, span, foreign ? 1 : 0);
    if (!foreign) options.push(self ? operation('join', [self, whole], span) : whole);
    else if (!inBound) options.push(whole);
  }
  for (const field of module.meta?.fields.get(name) ?? []) options.push(field(span));
  return options;
}

function checkName(context: Context, name: string, span: Span, depth: number): Typed {
  const local = bound(context, name, span);
  if (local) return local;
  if (context.module.library === 'util/ordering' && (name === 'First' || name === 'Next'))
    return orderPart(context.module, name, span);
  const macros = context.module.macrosNamed(name);
  if (macros.length === 1) return expand(context, macros[0], [], span, depth);
  if (macros.length > 1)
    return bad('type', span, () => `"${name}" is ambiguous: several modules have such a macro`);
  const options = meanings(context, name, span);
  return options.length > 0
    ? choice(name, options, span)
    : bad('syntax', span, () => notFound(context, name));
}

function notFound({ module, inBound }: Context, name: string): string {
  const message = `the name "${name}" cannot be found`;
  if (name === 'this')
    return `${message}: it is bound only in a signature, and in a pred or fun with a receiver`;
  if (inBound && module.functionsNamed(name).length > 0)
    return `${message}: a declaration cannot call a pred or fun`;
  return message;
}

function expand(context: Context, macro: MacroSymbol, args: Typed[], span: Span, depth: number): Typed {
  const { name, parameters, body } = macro.tree;
  if (args.length < parameters.length) return choice(name.text, [{ macro, args }], span);
  const expansion = { span, depth: (context.expansion?.depth ?? 0) + 1 };
  if (expansion.depth > LIMITS.macroDepth) {
    throw new Fault(
      'type',
      span,
      `macros expand more than ${LIMITS.macroDepth} deep here; is "${name.text}" recursive?`,
    );
  }
  const inner = args.reduce<Context>(
    (outer, arg, i) =>
      bind(outer, awaitsArguments(arg) ? passOn(arg) : resolve(arg, arg.type), parameters[i].text),
    {
      module: macro.module,
      expansion,
    },
  );
  return operation('group', [check(inner, body, depth + 1)], span);
}

/** `left.right`: a join, or one more argument for each function or macro that `right` may be. */
function dot(context: Context, left: Typed, right: Typed, span: Span, at: number, depth: number): Typed {
  const { form } = right;
  const options = form.kind === 'choice' ? form.options : form.kind === 'bad' ? form.pending : undefined;
  if (options && 'macro' in options[0])
    return expand(context, options[0].macro, [...options[0].args, left], span, depth);
  // `Int[i]` is a cast that changes nothing.
  if (form.kind === 'operation' && form.op === 'Int' && T.isInteger(left.type)) return left;
  if (!options || isBad(asSet(left))) return operation('join', [left, right], span, at);
  const applied = options.map((option): Pending | Typed => {
    if (isTyped(option)) return operation('join', [left, option], span, at);
    if ('macro' in option) return option;
    const args = [...option.args, left];
    return isApplicable(option.callee, args)
      ? call(option.callee, args, span, option.penalty)
      : { ...option, args };
  });
  const named = options.find((option) => 'callee' in option);
  return choice(form.kind === 'choice' ? form.name : (named?.callee.tree.name.text ?? '.'), applied, span);
}

/** A set with no multiplicity is `one` of that set. */
export function checkBound(context: Context, tree: Tree, depth = 0): Typed {
  const typed = resolveSet(check(context, tree, depth));
  return T.arityOf(typed.type) === 1 && !hasMultiplicity(typed)
    ? operation('oneOf', [typed], typed.span)
    : typed;
}

/** Each declaration sees the variables of those before it. */
export function checkDeclarations(
  outer: Context,
  trees: readonly DeclarationTree[],
  depth = 0,
): { declarations: TypedDeclaration[]; context: Context } {
  let context = outer;
  const declarations = trees.map(({ names, disjoint, bound: tree }) => {
    const bound = checkBound(context, tree, depth);
    const locals = names.map(({ text }) => ({ name: text, type: bound.type }));
    context = bindAll(context, locals);
    return { locals, disjoint, bound };
  });
  return { declarations, context };
}

function admittedBound(quantifier: Quantifier, bound: Typed): Typed {
  if (isBad(bound)) return bound;
  const mark = bound.form.kind === 'operation' ? bound.form.op : undefined;
  if (mark === 'exactlyOf') return bad('type', bound.span, () => 'a quantified variable takes ":", not "="');
  if (mark === 'oneOf' || (quantifier !== 'sum' && quantifier !== 'comprehension')) return bound;
  return bad(
    'type',
    bound.span,
    () => `each variable of a ${quantifier} must range over the single atoms of a set`,
  );
}

export function quantified(
  quantifier: Quantifier,
  declarations: readonly TypedDeclaration[],
  body: Typed,
  span: Span,
): Typed {
  const bounds = declarations.map(({ bound }) => admittedBound(quantifier, bound));
  const failed = [...bounds, withoutMultiplicity(body)].find(isBad);
  if (failed) return passOn(failed);
  let type = quantifier === 'sum' ? T.INTEGER : T.FORMULA;
  if (quantifier === 'comprehension') {
    type = declarations.flatMap(({ locals }) => locals.map((local) => local.type)).reduce(T.product);
  }
  return node({ kind: 'quantified', quantifier, declarations }, [body, ...bounds], type, span);
}

/** `all`, `some` and a comprehension over one meta atom are spelled out atom by atom, so that `value` has a type. */
function overMeta(
  context: Context,
  { quantifier, body }: Tree & { kind: 'quantified' },
  declarations: readonly TypedDeclaration[],
  span: Span,
  depth: number,
): Typed | undefined {
  const kinds = context.module.meta?.kinds;
  const [{ locals, bound }] = declarations;
  if (!kinds || declarations.length > 1 || locals.length > 1) return undefined;
  if (bound.form.kind !== 'operation' || bound.form.op !== 'oneOf') return undefined;
  const isMeta = (product: T.Product): boolean =>
    kinds.some(({ base }) => base && T.meet(product[0], base) === product[0]);
  if (!T.hasTuple(bound.type) || !bound.type.products.every(isMeta)) return undefined;
  if (quantifier !== 'all' && quantifier !== 'some' && quantifier !== 'comprehension') return undefined;
  const op = (name: SourceOperator, ...args: Typed[]): Typed => operation(name, args, span);
  const atoms = kinds.flatMap(({ children }) => children).filter(({ type }) => T.overlaps(type, bound.type));
  const cases = atoms.map((symbol) => {
    const atom = signatureNode(symbol, span);
    const holds = resolveFormula(check(bind(context, atom, locals[0].name), body, depth));
    const guarded = op(quantifier === 'all' ? 'implies' : 'and', op('in', atom, bound.args[0]), holds);
    return quantifier === 'comprehension' ? op('if', guarded, atom, op('none')) : guarded;
  });
  if (quantifier === 'comprehension') return cases.reduce((a, b) => op('union', a, b), op('none'));
  if (cases.length > 1) return op(quantifier === 'all' ? 'and' : 'or', ...cases);
  return cases[0] ?? op(quantifier === 'all' ? 'true' : 'false');
}

/** The result may still be ambiguous, or a fault. */
export function check(context: Context, tree: Tree, depth = 0): Typed {
  const span = context.expansion?.span ?? tree.span;
  if (depth > LIMITS.depth) throw tooDeep(span);
  switch (tree.kind) {
    case 'name':
      return checkName(context, tree.text, span, depth);
    case 'number':
      return node({ kind: 'number', value: tree.value }, [], T.INTEGER, span);
    case 'string':
      return node({ kind: 'string', value: tree.value }, [], T.typeOf(T.STRING), span);
    case 'operation': {
      const args: Typed[] = [];
      for (const arg of tree.args) args.push(check(context, arg, depth + 1));
      const at = context.expansion ? span.start : tree.at;
      if (tree.op === 'join') return dot(context, args[0], args[1], span, at, depth);
      return operation(tree.op, args, span, at, tree.arrow);
    }
    case 'quantified': {
      const inner = checkDeclarations(context, tree.declarations, depth + 1);
      const unrolled = overMeta(context, tree, inner.declarations, span, depth + 1);
      if (unrolled) return unrolled;
      const body = check(inner.context, tree.body, depth + 1);
      const resolved = tree.quantifier === 'sum' ? resolveInteger(body) : resolveFormula(body);
      return quantified(tree.quantifier, inner.declarations, resolved, span);
    }
    case 'let': {
      const unresolved = check(context, tree.value, depth + 1);
      const value = withoutMultiplicity(resolve(unresolved, unresolved.type));
      if (isBad(value)) return passOn(value);
      const local = { name: tree.name.text, type: value.type };
      const body = withoutMultiplicity(check(bindAll(context, [local]), tree.body, depth + 1));
      return isBad(body) ? passOn(body) : node({ kind: 'let', local }, [value, body], body.type, span);
    }
  }
}
