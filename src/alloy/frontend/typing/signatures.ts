// The hierarchy of signatures, and the types of fields.
import type { Column, Signature } from '../model.js';
import { Fault } from '../syntax/error.js';
import { LIMITS, meterAt, NODE_STEPS, spend } from '../syntax/limits.js';
import type { DeclarationTree } from '../syntax/tree.js';
import { bindAll, checkBound, signatureNode } from './check.js';
import { signatureNamed } from './modules.js';
import type { FieldSymbol, Module, SignatureOrBuiltIn, SignatureSymbol } from './symbols.js';
import { orThrow } from './typed.js';
import * as T from './types.js';

function columnsOf(parent: SignatureOrBuiltIn): Column[] {
  if (typeof parent !== 'string') return [parent.signature];
  return parent === 'none' ? [] : [parent === 'seqInt' ? 'Int' : parent];
}

/** The signature that `symbol` extends, unless that is `univ`. */
function extended(symbol: SignatureSymbol): SignatureSymbol | undefined {
  const [parent = 'univ'] = symbol.parents;
  if (parent === 'univ') return undefined;
  const fault = (why: string): Fault =>
    new Fault('syntax', symbol.tree.parents[0].span, `${symbol.name} ${why}`);
  if (typeof parent === 'string')
    throw fault('cannot extend a built-in signature; "in" makes a subset of one');
  if (!parent.base) throw fault(`cannot extend ${parent.name}, which is a subset signature`);
  if (parent.tree.qualifiers.has('enum') && !symbol.tree.qualifiers.has('one')) {
    throw fault('extends an enum, and so must be a "one" signature');
  }
  if (parent.parents.some((above) => typeof above !== 'string' && above.tree.qualifiers.has('enum'))) {
    throw fault('cannot extend a member of an enum');
  }
  return parent;
}

/** Its parents must have been defined. */
export function define(symbol: SignatureSymbol): void {
  const { qualifiers, relation, name } = symbol.tree;
  const isSubset = relation === 'in' || relation === '=';
  const parent = isSubset ? undefined : extended(symbol);
  const signature: Signature = {
    kind: 'signature',
    name: symbol.name,
    arity: 1,
    variable: qualifiers.has('var'),
    drifts: false,
    abstract: qualifiers.has('abstract'),
    enumeration: qualifiers.has('enum'),
    rank: symbol.rank,
    multiplicity: (['one', 'lone', 'some'] as const).find((word) => qualifiers.has(word)),
    parent: parent?.signature,
    subsetOf: isSubset ? symbol.parents.flatMap(columnsOf) : undefined,
    exact: symbol.exact,
  };
  symbol.signature = signature;
  if (isSubset) {
    symbol.type = symbol.parents.map((other) => signatureNode(other, name.span).type).reduce(T.merge);
    if (!T.hasTuple(symbol.type))
      throw new Fault('type', name.span, `${symbol.name} cannot be a subset of none alone`);
  } else {
    symbol.base = T.baseUnder(parent?.base ?? T.UNIV, symbol.name, signature);
    symbol.type = T.typeOf(symbol.base);
    parent?.children.push(symbol);
  }
}

/**
 * Two kinds of signature change over time in the Analyzer although they are not `var`. `sig S = A` is another
 * name for A. An abstract signature with one child is another name for that child: if the child is `var`, the
 * parent drifts with it, and so does each signature above that is not `var` itself.
 */
function spreadVariability(parentsFirst: readonly SignatureSymbol[]): void {
  const vary = ({ signature }: SignatureSymbol): unknown =>
    signature.variable || Object.assign(signature, { variable: true, drifts: true });
  for (const symbol of parentsFirst.toReversed()) {
    const { signature, children } = symbol;
    const isAlias = signature.abstract && children.length === 1 && children[0].signature.variable;
    if (isAlias || children.some((child) => child.signature.drifts)) vary(symbol);
  }
  const varies = (parent: SignatureOrBuiltIn): boolean =>
    typeof parent === 'string' ? parent === 'univ' : parent.signature.variable;
  for (const symbol of parentsFirst)
    if (symbol.tree.relation === '=' && symbol.parents.some(varies)) vary(symbol);
}

/** The Analyzer goes through the modules depth first. */
function rank(root: Module): void {
  const seen = new Set<Module>();
  let count = 0;
  const visit = (module: Module): void => {
    if (seen.has(module)) return;
    seen.add(module);
    for (const symbol of module.signatures.values()) symbol.rank = count++;
    for (const opened of module.opens.values()) visit(opened.module);
  };
  visit(root);
}

function meet(signatures: readonly SignatureSymbol[]): void {
  let count = 0;
  const visit = (symbol: SignatureOrBuiltIn): void => {
    if (typeof symbol === 'string' || symbol.met > 0) return;
    symbol.parents.forEach(visit);
    symbol.met = ++count;
  };
  signatures.toSorted((a, b) => a.rank - b.rank).forEach(visit);
}

/** All signatures, parents before children. Stored bundles have their hypotheses in this order. */
export function resolveSignatures(modules: readonly Module[]): SignatureSymbol[] {
  rank(modules[0]);
  const heights = new Map<SignatureSymbol, number>();
  const started = new Set<SignatureSymbol>();
  const visit = (symbol: SignatureSymbol, below: number): number => {
    const known = heights.get(symbol);
    if (known !== undefined) return known;
    const { span } = symbol.tree.name;
    const tooTall = (): Fault =>
      new Fault('syntax', span, `signatures nest more than ${LIMITS.ancestors} deep here`);
    if (started.has(symbol)) throw new Fault('type', span, `${symbol.name} is its own ancestor`);
    if (below > LIMITS.ancestors) throw tooTall();
    started.add(symbol);
    spend(NODE_STEPS * symbol.tree.parents.length);
    symbol.parents = symbol.tree.parents.map((name) => signatureNamed(symbol.module, name));
    let height = 0;
    for (const parent of symbol.parents) {
      if (typeof parent !== 'string') height = Math.max(height, visit(parent, below + 1) + 1);
    }
    if (height > LIMITS.ancestors) throw tooTall();
    define(symbol);
    heights.set(symbol, height);
    return height;
  };
  for (const module of modules) for (const symbol of module.signatures.values()) visit(symbol, 0);
  const parentsFirst = [...heights.keys()];
  meet(parentsFirst);
  spreadVariability(parentsFirst);
  return parentsFirst;
}

export const isDefined = ({ bound }: DeclarationTree): boolean =>
  bound.kind === 'operation' && bound.op === 'exactlyOf';

/** Types the fields written `f: e`, or those written `f = e`, which may call functions. */
export function resolveFields(owner: SignatureSymbol, defined: boolean): void {
  const { module } = owner;
  for (const tree of owner.tree.fields) {
    if (isDefined(tree) !== defined) continue;
    meterAt(tree.span);
    const self = { name: 'this', type: owner.type };
    const context = bindAll({ module, signature: owner, inBound: !defined }, [self]);
    const bound = orThrow(checkBound(context, tree.bound));
    if (!T.hasTuple(bound.type)) throw new Fault('type', tree.span, 'the type of this field is empty');
    const type = T.product(owner.type, bound.type);
    for (const { text: name, span } of tree.names) {
      const namesakes = module.fields.get(name) ?? [];
      spend(NODE_STEPS + namesakes.length);
      if (namesakes.some((other) => other.owner === owner)) {
        throw new Fault('syntax', span, `${owner.name} already has a field "${name}"`);
      }
      const field: FieldSymbol = { name, owner, tree, span, type, self, bound };
      owner.fields.push(field);
      namesakes.push(field);
      module.fields.set(name, namesakes);
    }
  }
}

/** All fields by name. No atom may have two fields of one name, since nothing could tell them apart. */
export function fieldsByName(signatures: readonly SignatureSymbol[]): Map<string, FieldSymbol[]> {
  const byName = new Map<string, FieldSymbol[]>();
  for (const field of signatures.flatMap(({ fields }) => fields)) {
    const namesakes = byName.get(field.name) ?? [];
    const clash = namesakes.find(({ owner }) => T.overlaps(owner.type, field.owner.type));
    if (clash) {
      const owners = `${clash.owner.name} and ${field.owner.name}`;
      throw new Fault(
        'type',
        field.span,
        `${owners} may overlap, so they cannot both have a field "${field.name}"`,
      );
    }
    namesakes.push(field);
    byName.set(field.name, namesakes);
  }
  return byName;
}
