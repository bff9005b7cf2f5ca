// What a model declares, as an editor tells of it, and what a name may mean.
import type { Span } from '../frontend/model.js';
import type { Name } from '../frontend/syntax/tree.js';
import type {
  FieldSymbol,
  FunctionSymbol,
  MacroSymbol,
  Module,
  SignatureSymbol,
  Typed,
} from '../frontend/typing/symbols.js';
import { describe, type Type } from '../frontend/typing/types.js';

export type Kind = 'signature' | 'field' | 'predicate' | 'function' | 'macro' | 'assertion' | 'variable';

export interface Declared {
  readonly kind: Kind;
  readonly name: Name;
  /** As in `sig A extends B` or `x: A`. */
  readonly heading: string;
  /** Of what a dot may put before it: a relation's own type, or that of a first parameter. */
  readonly takes?: Type;
}

export const isSamePlace = (a: Span, b: Span): boolean => a.file === b.file && a.start === b.start;

export const showType = (type: Type): string =>
  describe(type)
    .replace(/^\{|\}$/g, '')
    .replaceAll(', ', ' + ');

export function ofSignature({ tree: { name, qualifiers, relation, parents } }: SignatureSymbol): Declared {
  const head = qualifiers.has('enum') ? 'enum' : [...qualifiers, 'sig'].join(' ');
  const above = relation ? ` ${relation} ${parents.map(({ text }) => text).join(' + ')}` : '';
  return { kind: 'signature', name, heading: `${head} ${name.text}${above}` };
}

export const ofField = ({ name, span, tree, type }: FieldSymbol): Declared => ({
  kind: 'field',
  name: { text: name, span },
  heading: `${tree.variable ? 'var ' : ''}${name}: ${showType(type)}`,
  takes: type,
});

export function ofFunction({ tree: { name }, header: { locals, result } }: FunctionSymbol): Declared {
  const parameters = locals.map((local) => `${local.name}: ${showType(local.type)}`).join(', ');
  const heading = `${name.text}${parameters && `[${parameters}]`}`;
  return {
    kind: result ? 'function' : 'predicate',
    name,
    heading: result ? `fun ${heading}: ${showType(result.type)}` : `pred ${heading}`,
    takes: locals[0]?.type ?? result?.type,
  };
}

export function ofMacro({ tree: { name, parameters } }: Pick<MacroSymbol, 'tree'>): Declared {
  const listed = parameters.map(({ text }) => text).join(', ');
  return { kind: 'macro', name, heading: `let ${name.text}${listed && `[${listed}]`}` };
}

export const ofAssertion = (name: Name): Declared => ({
  kind: 'assertion',
  name,
  heading: `assert ${name.text}`,
});

export const ofVariable = (name: Name, type?: Type): Declared => ({
  kind: 'variable',
  name,
  heading: type?.formula || type?.products.length ? `${name.text}: ${showType(type)}` : name.text,
  takes: type,
});

export function ofTyped({ form }: Typed): Declared | undefined {
  if (form.kind === 'signature') return ofSignature(form.signature);
  if (form.kind === 'field') return ofField(form.field);
  return form.kind === 'call' ? ofFunction(form.callee) : undefined;
}

/** A module's parameter stands for itself here, and not for its argument. */
export function signaturesNamed(module: Module, name: string): Declared[] {
  const parameter = module.tree.parameters.find((one) => one.name.text === name.replace(/^this\//, ''));
  if (parameter) return [{ kind: 'signature', name: parameter.name, heading: `sig ${parameter.name.text}` }];
  return module
    .signaturesNamed(name)
    .flatMap((found) => (typeof found === 'string' ? [] : ofSignature(found)));
}

/** All that the name may mean in an expression, where no variable hides it. */
export function meaningsOf(module: Module, name: string): Declared[] {
  const macros = module.macrosNamed(name);
  if (macros.length > 0) return macros.map(ofMacro);
  const { signatures, functions } = module.valuesNamed(name);
  return [
    ...(signatures.length > 0 ? signaturesNamed(module, name) : []),
    ...functions.map(ofFunction),
    ...module.fieldsNamed(name).map(ofField),
  ];
}

/** What a command may name. The module's own paragraph wins. */
export function targetsOf(module: Module, kind: 'check' | 'run', name: string): readonly Declared[] {
  const qualified = name.includes('/') ? name : `this/${name}`;
  if (kind === 'run') return module.functionsNamed(qualified).map(ofFunction);
  return module.lookUp(qualified, ({ assertions }, bare) =>
    assertions.has(bare) ? [ofAssertion(assertions.get(bare)!.name!)] : [],
  );
}

/** All that a bare name can reach, or one after this alias. */
export function visibleFrom(module: Module, alias?: string): Declared[] {
  const owner = alias === undefined || alias === 'this' ? module : module.opens.get(alias)?.module;
  const names = (alias === undefined ? module.visible : owner ? [owner] : []).flatMap(
    ({ tree, signatures, fields }) => [
      ...[signatures, fields, tree.functions, tree.macros].flatMap((table) => [...table.keys()]),
      ...tree.parameters.map(({ name }) => name.text),
    ],
  );
  return [...new Set(names)].flatMap((name) =>
    meaningsOf(module, alias === undefined ? name : `${alias}/${name}`),
  );
}
