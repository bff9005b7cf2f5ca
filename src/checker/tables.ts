// Reads the symbols, the terms and the classes. An entry may refer only to earlier ones.
import * as E from 'fp-ts/lib/Either.js';
import type { Bundle, StatementDocument, TermEntry, Value } from './bundle.js';
import { at, each, fail, ok, andThen, withinLimits, type Checked } from './kernel/fault.js';
import { freshSlot, list, type Head, type Store, type Term } from './kernel/terms.js';
import { apply, bind, defineClass, operatorHead } from './kernel/typing.js';
import type { Theory } from './theory.js';

export interface Tables {
  readonly theory: Theory;
  readonly store: Store;
  readonly symbols: Map<string, Head>;
  readonly terms: Term[];
  readonly classes: Map<number, Head>;
}

export const entryOf = <A>(table: readonly A[], index: number, what: string): Checked<A> =>
  index < table.length
    ? E.right(table[index])
    : fail('bad-reference', `there is no ${what} ${index} at this point`);

export const termAt = (tables: Tables, index: number): Checked<Term> => entryOf(tables.terms, index, 'term');

export const termsAt = (tables: Tables, indices: readonly number[]): Checked<Term[]> =>
  each(indices, (index) => termAt(tables, index));

export const valueAt = (tables: Tables, value: Value): Checked<Term> =>
  typeof value === 'number'
    ? termAt(tables, value)
    : andThen(termsAt(tables, value), (items) => E.right(list(tables.store, items)));

export const headNamed = ({ theory, symbols }: Tables, name: string): Checked<Head> => {
  const head = theory.operators.get(name) ?? symbols.get(name);
  return head ? E.right(head) : fail('unknown-name', `${JSON.stringify(name)} is no operator or symbol`);
};

const knownType = ({ theory }: Tables, type: string): Checked<void> =>
  theory.types.has(type) ? ok : fail('unknown-name', `${JSON.stringify(type)} is no type of the theory`);

/** A class is defined where it is first invoked. */
const classAt = (tables: Tables, classes: Bundle['classes'], index: number): Checked<Head> => {
  const known = tables.classes.get(index);
  if (known !== undefined) return E.right(known);
  return andThen(entryOf(classes, index, 'class'), ({ slots, body }) => {
    if (body >= tables.terms.length)
      return fail('class-cyclic', `class ${index} is invoked before its body stands`);
    const head = andThen(termsAt(tables, slots), (interface_) =>
      defineClass(tables.store, interface_, tables.terms[body]),
    );
    if (E.isRight(head)) tables.classes.set(index, head.right);
    return head;
  });
};

const readTerm = (tables: Tables, classes: Bundle['classes'], entry: TermEntry): Checked<Term> => {
  const { store } = tables;
  const values = (items: readonly Value[]): Checked<Term[]> => each(items, (item) => valueAt(tables, item));
  const applied = (head: Checked<Head>, args: readonly Value[]): Checked<Term> =>
    andThen(head, (known) => andThen(values(args), (terms) => apply(store, known, terms)));
  if ('op' in entry) return applied(headNamed(tables, entry.op), entry.ports);
  if ('class' in entry) return applied(classAt(tables, classes, entry.class), entry.args);
  if ('slot' in entry)
    return andThen(knownType(tables, entry.slot), () => E.right(freshSlot(store, entry.slot)));
  if ('bind' in entry) {
    return andThen(termsAt(tables, entry.bind), (slots) =>
      andThen(valueAt(tables, entry.in), (body) => bind(store, slots, body)),
    );
  }
  return andThen(values(entry.list), (items) => {
    const term = list(store, items);
    return withinLimits(store, term.depth, term);
  });
};

export const readTables = (
  tables: Tables,
  document: StatementDocument,
  classes: Bundle['classes'],
): Checked<unknown> => {
  const symbols = each(document.symbols, (symbol, i) => {
    if (tables.symbols.has(symbol.name))
      return at(i, fail('duplicate-name', `${symbol.name} is declared twice`));
    tables.symbols.set(symbol.name, operatorHead(symbol));
    return at(
      i,
      each([...symbol.ports, symbol.type], (type) => knownType(tables, type)),
    );
  });
  return andThen(at('symbols', symbols), () =>
    at(
      'terms',
      each(document.terms, (entry, i) =>
        at(
          i,
          andThen(readTerm(tables, classes, entry), (term) => E.right(tables.terms.push(term))),
        ),
      ),
    ),
  );
};
