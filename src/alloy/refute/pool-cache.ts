// Pools, kept by the content of the rules that they were drawn from: a class's submissions all share one.
import type { Column, IntegerProfile } from '../frontend/model.js';
import { pool as budget } from './budgets.js';
import type { Bounds } from './frame.js';
import { attempt, type Limit } from './limit.js';
import type { Pool } from './pool.js';
import type { Rules } from './rules.js';

/** Compared item by item, which is cheaper than building and hashing a string for every file. */
type Key = (string | number | boolean | undefined)[];

/** Most recently used first. */
const entries: { key: Key; pool: Pool | Limit }[] = [];

const nameOf = (column: Column): string => (typeof column === 'string' ? column : column.name);

/** All that shapes a pool, but for the strings that a claim adds. */
export function keyOf(
  { model, terms, formulas }: Rules,
  { scope, sizes, steps }: Bounds,
  ints: IntegerProfile,
): Key {
  const key: Key = [ints, scope.bitWidth, scope.sequenceLength, scope.strings, steps];
  key.push(model.signatures.length, model.fields.length, formulas.length, terms.table.length);
  for (const signature of model.signatures) {
    const { name, variable, parent, subsetOf } = signature;
    const size = sizes.get(signature);
    key.push(name, variable, parent?.name, size?.atoms, size?.exact, subsetOf?.length);
    if (subsetOf) key.push(...subsetOf.map(nameOf));
  }
  for (const { name, variable, arity, columns } of model.fields) {
    key.push(name, variable, arity, columns.length);
    for (const product of columns) for (const column of product) key.push(nameOf(column));
  }
  for (const { id } of formulas) key.push(id);
  for (const { op, sort, args, text, value, variable } of terms.table) {
    key.push(op, sort, variable?.kind ?? text, value, args.length);
    for (const arg of args) key.push(arg.id);
  }
  return key;
}

/** A pool that cannot be made is remembered too. */
export function cachedPool(key: Key, make: () => Pool): Pool | Limit {
  const at = entries.findIndex(
    (entry) => entry.key.length === key.length && entry.key.every((item, i) => item === key[i]),
  );
  const [entry] = at < 0 ? [{ key, pool: attempt(make) }] : entries.splice(at, 1);
  if (entries.unshift(entry) > budget.cached) entries.pop();
  return entry.pool;
}
