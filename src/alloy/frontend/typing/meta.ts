// Meta signatures: an atom `A$` for each signature and `A$f` for each field, in a model that uses a name with a `$`.
import type { Span } from '../model.js';
import type { SignatureTree } from '../syntax/tree.js';
import { orderPart, signatureNode } from './check.js';
import { operation } from './operations.js';
import { define } from './signatures.js';
import { SignatureSymbol, type Meta, type Module, type SignatureOrBuiltIn, type Typed } from './symbols.js';
import { node } from './typed.js';
import * as T from './types.js';

type Value = (span: Span) => Typed;

/** An empty one has the type of `univ`, as in the Analyzer. */
const unionOf =
  (members: readonly SignatureSymbol[]): Value =>
  (span) =>
    members.length === 0
      ? node({ kind: 'operation', op: 'none', at: span.start }, [], T.typeOf(T.UNIV), span)
      : members
          .map((member) => signatureNode(member, span))
          .reduce((a, b) => operation('union', [a, b], span));

/** The fields that the Analyzer knows a signature to have. Those of util/ordering belong to its private atom. */
function fieldsOf(owner: SignatureSymbol): { name: string; flags: Flags; value: Value }[] {
  const hidden = owner.tree.qualifiers.has('private');
  if (owner.module.library === 'util/ordering') {
    return (['First', 'Next'] as const).map((name) => ({
      name,
      flags: { private: hidden, variable: false },
      value: (span) =>
        operation('product', [signatureNode(owner, span), orderPart(owner.module, name, span)], span),
    }));
  }
  return owner.fields.map((field) => ({
    name: field.name,
    flags: { private: hidden || field.tree.private, variable: field.tree.variable },
    value: (span) => node({ kind: 'field', field }, [], field.type, span),
  }));
}

interface Flags {
  readonly private: boolean;
  readonly variable: boolean;
}

const withDescendants = (symbol: SignatureSymbol): SignatureSymbol[] => [
  symbol,
  ...symbol.children.flatMap(withDescendants),
];

/** Declares them in their modules, and returns them with parents first. `signatures` have their fields already. */
export function declareMeta(
  modules: readonly Module[],
  signatures: readonly SignatureSymbol[],
): SignatureSymbol[] {
  const [root] = modules;
  const span = { file: root.file, start: 0, end: 0 };
  const added: SignatureSymbol[] = [];
  const declare = (
    module: Module,
    text: string,
    parents: readonly SignatureOrBuiltIn[],
    shape: Partial<SignatureTree>,
  ): SignatureSymbol => {
    const names = parents.map((parent) => ({
      text: typeof parent === 'string' ? parent : parent.name,
      span,
    }));
    const tree = {
      name: { text, span },
      qualifiers: new Set<string>(),
      parents: names,
      fields: [],
      ...shape,
    };
    const symbol = new SignatureSymbol(module, tree);
    symbol.parents = parents;
    symbol.rank = signatures.length + added.push(symbol);
    module.signatures.set(text, symbol);
    define(symbol);
    return symbol;
  };
  const emptyIf = (empty: boolean): Partial<SignatureTree> =>
    empty ? { fact: { kind: 'operation', op: 'false', args: [], at: 0, span } } : {};
  const kind = (text: string, empty: boolean): SignatureSymbol =>
    declare(root, text, [], { qualifiers: new Set(['abstract']), ...emptyIf(empty) });
  const sigs = kind('sig$', signatures.length === 0);
  const fields = kind('field$', signatures.flatMap(fieldsOf).length === 0);

  const meta: Meta = { kinds: [sigs, fields], fields: new Map() };
  const give = (owner: SignatureSymbol, name: string, value: Value): void => {
    const options = meta.fields.get(name) ?? [];
    options.push((at) => operation('product', [signatureNode(owner, at), value(at)], at));
    meta.fields.set(name, options);
  };
  const [mutable, fixed]: SignatureSymbol[][] = [[], []];
  const atom = (
    module: Module,
    text: string,
    parent: SignatureSymbol,
    flags: Flags,
    value: Value,
  ): SignatureSymbol => {
    const qualifiers = new Set(flags.private ? ['one', 'private'] : ['one']);
    const symbol = declare(module, text, [parent], { qualifiers, relation: 'extends' });
    (flags.variable ? mutable : fixed).push(symbol);
    give(symbol, 'value', value);
    return symbol;
  };
  const atoms = new Map<SignatureOrBuiltIn, { own: SignatureSymbol; fields: SignatureSymbol[] }>();
  for (const symbol of signatures) {
    const { module, tree } = symbol;
    const prefix = `${tree.name.text}$`;
    const flags = { private: tree.qualifiers.has('private'), variable: tree.qualifiers.has('var') };
    atoms.set(symbol, {
      own: atom(module, prefix, sigs, flags, (at) => signatureNode(symbol, at)),
      fields: fieldsOf(symbol).map(({ name, flags, value }) =>
        atom(module, prefix + name, fields, flags, value),
      ),
    });
  }
  for (const [symbol, { own, fields }] of atoms) {
    if (typeof symbol === 'string') continue;
    const parent = symbol.signature.parent && atoms.get(symbol.parents[0]);
    give(own, 'fields', unionOf(fields));
    give(own, 'parent', unionOf(parent ? [parent.own] : []));
    give(
      own,
      'subfields',
      unionOf(withDescendants(symbol).flatMap((below) => atoms.get(below)?.fields ?? [])),
    );
  }
  for (const [text, members] of Object.entries({ static$: fixed, var$: mutable })) {
    if (members.length > 0) declare(root, text, members, { relation: '=' });
    else declare(root, text, ['univ'], { relation: 'in', ...emptyIf(true) });
  }
  for (const module of modules) module.meta = meta;
  return added;
}
