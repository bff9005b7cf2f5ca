// Reads the symbols, the terms and the classes. An entry may refer only to earlier ones.
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import type { Bundle, StatementDocument, TermEntry, Value } from './bundle.js';
import { at, demand, fail, failed, flatMap, ok, pass, traverse, withinLimits } from './checked.js';
import type { Checked } from './checked.js';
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

/** `traverse` for the items of a field, whose place a fault then names. */
export const traverseAt = <A, B>(
  field: string,
  items: readonly A[],
  check: (item: A, i: number) => Checked<B>,
): Checked<readonly B[]> =>
  traverse(items, (item, i) => {
    const checked = check(item, i);
    return failed(checked) ? at(`${field}/${i}`)(checked) : checked;
  });

export const both = <A, B>(a: Checked<A>, b: Checked<B>): Checked<readonly [A, B]> =>
  failed(a) ? a : failed(b) ? b : pass([a.right, b.right]);

export const entryOf = <A>(table: readonly A[], index: number, what: string): Checked<A> => {
  const entry = table.at(index);
  return entry === undefined
    ? fail('bad-reference', `there is no ${what} ${index} at this point`)
    : pass(entry);
};

export const termAt = (tables: Tables, index: number): Checked<Term> => entryOf(tables.terms, index, 'term');

export const termsAt = (tables: Tables, values: readonly Value[]): Checked<readonly Term[]> =>
  traverse(values, (value) => valueAt(tables, value));

export const valueAt = (tables: Tables, value: number | readonly Value[]): Checked<Term> => {
  if (typeof value === 'number') return termAt(tables, value);
  const items = termsAt(tables, value);
  return failed(items) ? items : pass(list(tables.store, items.right));
};

export const headNamed = ({ theory, symbols }: Tables, name: string): Checked<Head> => {
  const head = theory.operators.get(name) ?? symbols.get(name);
  return head ? pass(head) : fail('unknown-name', `${JSON.stringify(name)} is no operator or symbol`);
};

const knownType = ({ theory }: Tables, type: string): Checked<void> =>
  theory.types.has(type) ? ok : fail('unknown-name', `${JSON.stringify(type)} is no type of the theory`);

/** A class is defined where it is first invoked. */
const classAt = (tables: Tables, classes: Bundle['classes'], index: number): Checked<Head> => {
  const known = tables.classes[index];
  if (known !== undefined) return pass(known);
  return pipe(
    entryOf(classes, index, 'class'),
    E.tap(({ body }) =>
      demand(body < tables.terms.length, 'class-cyclic', `class ${index} is invoked before its body stands`),
    ),
    flatMap(({ slots, body }) => both(termsAt(tables, slots), termAt(tables, body))),
    flatMap(([slots, body]) => defineClass(tables.store, slots, body)),
    E.map((head) => (tables.classes[index] = head)),
  );
};

const applied = (tables: Tables, head: Checked<Head>, values: readonly Value[]): Checked<Term> => {
  if (failed(head)) return head;
  const args = termsAt(tables, values);
  return failed(args) ? args : apply(tables.store, head.right, args.right);
};

const readTerm = (tables: Tables, classes: Bundle['classes'], entry: TermEntry): Checked<Term> => {
  const { store } = tables;
  if ('op' in entry) return applied(tables, headNamed(tables, entry.op), entry.ports);
  if ('class' in entry) return applied(tables, classAt(tables, classes, entry.class), entry.args);
  if ('slot' in entry)
    return pipe(
      knownType(tables, entry.slot),
      E.map(() => freshSlot(store, entry.slot)),
    );
  if ('bind' in entry)
    return pipe(
      both(termsAt(tables, entry.bind), valueAt(tables, entry.in)),
      flatMap(([slots, body]) => bind(store, slots, body)),
    );
  return pipe(
    valueAt(tables, entry.list),
    flatMap((term) => withinLimits(store, term.depth, term)),
  );
};

const declare = (tables: Tables, symbol: StatementDocument['symbols'][number]): Checked<unknown> => {
  if (tables.symbols.has(symbol.name)) return fail('duplicate-name', `${symbol.name} is declared twice`);
  tables.symbols.set(symbol.name, operatorHead(symbol));
  return traverse([...symbol.ports, symbol.type], (type) => knownType(tables, type));
};

export const readTables = (
  tables: Tables,
  document: StatementDocument,
  classes: Bundle['classes'],
): Checked<unknown> => {
  const declared = traverseAt('symbols', document.symbols, (symbol) => declare(tables, symbol));
  if (failed(declared)) return declared;
  for (const entry of document.terms) {
    const term = readTerm(tables, classes, entry);
    if (failed(term)) return at(`terms/${tables.terms.length}`)(term);
    tables.terms.push(term.right);
  }
  return ok;
};
