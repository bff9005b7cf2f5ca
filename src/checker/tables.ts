// Reads the symbols, the terms and the classes. An entry may refer only to earlier ones.
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import type { Bundle, StatementDocument, TermEntry, Value } from './bundle.js';
import { andThen, at, each, fail, failed, ok, pass, withinLimits, type Checked } from './kernel/fault.js';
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

/** `each` for the items of a field, whose place a fault then names. */
export const eachAt = <A, B>(
  field: string,
  items: readonly A[],
  check: (item: A, i: number) => Checked<B>,
): Checked<B[]> =>
  at(
    field,
    each(items, (item, i) => at(i, check(item, i))),
  );

export const entryOf = <A>(table: readonly A[], index: number, what: string): Checked<A> =>
  index < table.length
    ? pass(table[index])
    : fail('bad-reference', `there is no ${what} ${index} at this point`);

export const termAt = (tables: Tables, index: number): Checked<Term> => entryOf(tables.terms, index, 'term');

export const termsAt = (tables: Tables, indices: readonly number[]): Checked<Term[]> =>
  each(indices, (index) => termAt(tables, index));

export const valueAt = (tables: Tables, value: Value): Checked<Term> =>
  typeof value === 'number'
    ? termAt(tables, value)
    : andThen(termsAt(tables, value), (items) => pass(list(tables.store, items)));

export const headNamed = ({ theory, symbols }: Tables, name: string): Checked<Head> => {
  const head = theory.operators.get(name) ?? symbols.get(name);
  return head ? pass(head) : fail('unknown-name', `${JSON.stringify(name)} is no operator or symbol`);
};

const knownType = ({ theory }: Tables, type: string): Checked<void> =>
  theory.types.has(type) ? ok : fail('unknown-name', `${JSON.stringify(type)} is no type of the theory`);

/** A class is defined where it is first invoked. */
const classAt = (tables: Tables, classes: Bundle['classes'], index: number): Checked<Head> => {
  const known = tables.classes.get(index);
  if (known !== undefined) return pass(known);
  return andThen(entryOf(classes, index, 'class'), ({ slots, body }) => {
    if (body >= tables.terms.length)
      return fail('class-cyclic', `class ${index} is invoked before its body stands`);
    const head = andThen(termsAt(tables, slots), (interface_) =>
      defineClass(tables.store, interface_, tables.terms[body]),
    );
    if (!failed(head)) tables.classes.set(index, head.right);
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
    return andThen(knownType(tables, entry.slot), () => pass(freshSlot(store, entry.slot)));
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

const declare = (tables: Tables, symbol: StatementDocument['symbols'][number]): Checked<unknown> => {
  if (tables.symbols.has(symbol.name)) return fail('duplicate-name', `${symbol.name} is declared twice`);
  tables.symbols.set(symbol.name, operatorHead(symbol));
  return each([...symbol.ports, symbol.type], (type) => knownType(tables, type));
};

export const readTables = (
  tables: Tables,
  document: StatementDocument,
  classes: Bundle['classes'],
): Checked<unknown> =>
  pipe(
    eachAt('symbols', document.symbols, (symbol) => declare(tables, symbol)),
    E.flatMap(() =>
      eachAt('terms', document.terms, (entry) =>
        andThen(readTerm(tables, classes, entry), (term) => pass(tables.terms.push(term))),
      ),
    ),
  );
