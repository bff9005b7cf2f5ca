// Reads the symbols, the terms and the classes. An entry may refer only to earlier ones.
import { sequenceT } from 'fp-ts/lib/Apply.js';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import type { Classes, SlotMap, StatementDocument, TermEntry, Value } from './bundle.js';
import { at, demand, fail, ok, traverseAt, withinLimits, type Checked } from './kernel/fault.js';
import { freshSlot, list, type Head, type Store, type Term } from './kernel/terms.js';
import { apply, bind, defineClass, operatorHead } from './kernel/typing.js';
import type { Theory } from './theory.js';

export interface Tables {
  readonly theory: Theory;
  readonly store: Store;
  readonly symbols: Map<string, Head>;
  readonly terms: Term[];
  readonly classes: (Head | undefined)[];
}

export const both = sequenceT(E.Apply);

export const entryOf = <A extends object>(table: readonly A[], index: number, what: string): Checked<A> => {
  const entry = table.at(index);
  return entry ? E.right(entry) : fail('bad-reference', `there is no ${what} ${index} at this point`);
};

export const termAt = (tables: Tables, index: number): Checked<Term> => entryOf(tables.terms, index, 'term');

export const termsAt = (tables: Tables, values: readonly Value[]): Checked<readonly Term[]> =>
  E.traverseArray((value: Value) => valueAt(tables, value))(values);

export const valueAt = (tables: Tables, value: number | readonly Value[]): Checked<Term> =>
  typeof value === 'number'
    ? termAt(tables, value)
    : E.Functor.map(termsAt(tables, value), (items) => list(tables.store, items));

export type Columns = [slots: readonly Term[], images: readonly Term[]];
export const mapAt = (tables: Tables, map: SlotMap): Checked<Columns> => {
  const column = (i: number): Checked<readonly Term[]> =>
    E.traverseArray((pair: SlotMap[number]) => termAt(tables, pair[i]))(map);
  return both(column(0), column(1));
};

export const headNamed = ({ theory, symbols }: Tables, name: string): Checked<Head> => {
  const head = theory.operators.get(name) ?? symbols.get(name);
  return head ? E.right(head) : fail('unknown-name', `${JSON.stringify(name)} is no operator or symbol`);
};

const knownType = ({ theory }: Tables, type: string): Checked<void> =>
  theory.types.has(type) ? ok : fail('unknown-name', `${JSON.stringify(type)} is no type of the theory`);

/** A class is defined where it is first invoked. */
const classAt = (tables: Tables, classes: Classes, index: number): Checked<Head> => {
  const known = tables.classes[index];
  if (known) return E.right(known);
  return pipe(
    entryOf(classes, index, 'class'),
    E.tap(({ body }) =>
      demand(body < tables.terms.length, 'class-cyclic', `class ${index} is invoked before its body stands`),
    ),
    E.flatMap(({ slots, body }) => both(termsAt(tables, slots), termAt(tables, body))),
    E.flatMap(([slots, body]) => defineClass(tables.store, slots, body)),
    E.map((head) => (tables.classes[index] = head)),
  );
};

const applied = (tables: Tables, head: Checked<Head>, values: readonly Value[]): Checked<Term> => {
  const args = termsAt(tables, values);
  return E.isLeft(head) ? head : E.isLeft(args) ? args : apply(tables.store, head.right, args.right);
};

const readTerm = (tables: Tables, classes: Classes, entry: TermEntry): Checked<Term> => {
  const { store } = tables;
  if ('op' in entry) return applied(tables, headNamed(tables, entry.op), entry.ports);
  if ('class' in entry) return applied(tables, classAt(tables, classes, entry.class), entry.args);
  if ('slot' in entry) return E.map(() => freshSlot(store, entry.slot))(knownType(tables, entry.slot));
  if ('list' in entry)
    return E.flatMap(valueAt(tables, entry.list), (term) => withinLimits(store, term.depth, term));
  const parts = both(termsAt(tables, entry.bind), valueAt(tables, entry.in));
  return E.flatMap(parts, ([slots, body]) => bind(store, slots, body));
};

const declare = (tables: Tables, symbol: StatementDocument['symbols'][number]): Checked<unknown> => {
  if (tables.symbols.has(symbol.name)) return fail('duplicate-name', `${symbol.name} is declared twice`);
  tables.symbols.set(symbol.name, operatorHead(symbol));
  return E.traverseArray((type: string) => knownType(tables, type))([...symbol.ports, symbol.type]);
};

export const readTables = (tables: Tables, text: StatementDocument, classes: Classes): Checked<unknown> => {
  const declared = traverseAt('symbols', text.symbols, (symbol) => declare(tables, symbol));
  if (E.isLeft(declared)) return declared;
  for (const entry of text.terms) {
    const term = readTerm(tables, classes, entry);
    if (E.isLeft(term)) return at(`terms/${tables.terms.length}`)(term);
    tables.terms.push(term.right);
  }
  return ok;
};
