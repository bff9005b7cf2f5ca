// The model's fields, and the two relations of each ordering.
import type { Column, Field, Relation, Signature } from '../model.js';
import { Fault } from '../syntax/error.js';
import { isPresent, type WithinUniv } from './presence.js';
import { fieldsByName, isDefined } from './signatures.js';
import { SignatureSymbol, type FieldSymbol, type Module } from './symbols.js';
import { arityOf, INTEGER, isEmpty, overlaps } from './types.js';

/**
 * The Analyzer keeps these as fields of a private atom. Here that atom remains, since it counts in `univ`,
 * but `first` is a plain set and `next` a plain binary relation.
 */
export interface Order {
  readonly elements: SignatureSymbol;
  readonly first: Signature;
  readonly next: Field;
}

function columnsOf({ owner, bound }: FieldSymbol): Column[][] {
  const inhabited = bound.type.products.filter((product) => !isEmpty(product));
  return inhabited.map((product) => [owner.signature, ...product.map(({ column }) => column)]);
}

/**
 * The Analyzer keeps some fields of a `one` signature as a product with it, so that they change when it does.
 * Of a `var` one, those are the fields defined as one name, which braces and macros do not hide.
 */
function followsOwner({ owner: { signature }, tree, bound }: FieldSymbol): boolean {
  if (signature.multiplicity !== 'one') return false;
  if (signature.drifts) return true;
  if (!signature.variable || !isDefined(tree)) return false;
  let [value] = bound.args;
  while (value.form.kind === 'operation' && value.form.op === 'group') [value] = value.args;
  const { form } = value;
  return form.kind === 'operation'
    ? value.args.length === 0
    : form.kind === 'signature' || form.kind === 'field';
}

function orderOf(module: Module, elements: SignatureSymbol): Order {
  const owner = elements.signature;
  // Each is named by a text that means it in the root module.
  const prefix = module.prefix.includes('$') ? `${owner.name}<:` : module.prefix;
  const common = { variable: false, drifts: false, abstract: false, enumeration: false, exact: false };
  return {
    elements,
    first: {
      kind: 'signature',
      name: `${prefix}first`,
      arity: 1,
      ...common,
      rank: owner.rank,
      subsetOf: [owner],
    },
    next: {
      kind: 'field',
      name: `${prefix}next`,
      arity: 2,
      variable: false,
      owner,
      columns: [[owner, owner]],
    },
  };
}

function present<T>(value: T | undefined): T {
  if (value === undefined) throw new Error('a relation is used that was never declared');
  return value;
}

export class Relations {
  readonly withinUniv: WithinUniv;
  private readonly symbols = new Map<Relation | undefined, SignatureSymbol | FieldSymbol>();
  readonly fields = new Map<FieldSymbol, Field>();
  readonly orders = new Map<Module, Order>();

  constructor(modules: readonly Module[], signatures: readonly SignatureSymbol[]) {
    const changes = signatures.some(
      ({ signature }) => signature.variable && !signature.parent && !signature.subsetOf,
    );
    this.withinUniv = changes ? isPresent : () => true;
    for (const symbol of signatures) this.symbols.set(symbol.signature, symbol);
    const taken = new Set(signatures.map(({ name }) => name));
    const byName = fieldsByName(signatures);
    for (const symbol of signatures.flatMap(({ fields }) => fields)) {
      const unique = !taken.has(symbol.name) && byName.get(symbol.name)?.length === 1;
      const name = unique ? symbol.name : `${symbol.owner.name}<:${symbol.name}`;
      taken.add(name);
      this.fields.set(symbol, {
        kind: 'field',
        name,
        arity: arityOf(symbol.type),
        variable: symbol.tree.variable || followsOwner(symbol),
        owner: symbol.owner.signature,
        columns: columnsOf(symbol),
      });
      this.symbols.set(this.field(symbol), symbol);
    }
    for (const module of modules) {
      const elements = module.parameters.get('elem');
      if (module.library !== 'util/ordering' || !(elements instanceof SignatureSymbol)) continue;
      // In the Analyzer's text of the module, `next` is then ambiguous.
      if (overlaps(elements.type, INTEGER))
        throw new Fault(
          'type',
          elements.tree.name.span,
          `util/ordering cannot take ${elements.name}, which may hold integers`,
        );
      const order = orderOf(module, elements);
      const next = taken.has(order.next.name) ? { ...order.next, name: `${module.prefix}next` } : order.next;
      const first = taken.has(order.first.name)
        ? { ...order.first, name: `${module.prefix}first` }
        : order.first;
      this.orders.set(module, { elements, first, next });
    }
  }

  field(symbol: FieldSymbol): Field {
    return present(this.fields.get(symbol));
  }

  symbolOf(relation: Relation | undefined): SignatureSymbol | FieldSymbol | undefined {
    return this.symbols.get(relation);
  }

  order(module: Module): Order {
    return present(this.orders.get(module));
  }
}
