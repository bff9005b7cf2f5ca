// A small theory with every port form and every law, and its finite models.
import { readTheory } from '../../src/checker/index.js';
import { Theory } from '../../src/terms/theory.js';

const op = (name, ports, type = 'N') => ({ name, ports, type });

export const toyDocument = {
  format: 'slotcert-theory',
  version: 1,
  name: 'toy',
  // Nothing makes a U, so U may be empty.
  types: ['N', 'U'],
  operators: [
    op('zero', []),
    op('c', []),
    op('f', ['N']),
    op('g', ['N', 'N']),
    op('h', ['U']),
    op('k', ['U', 'U', 'N']),
    op('max', [{ form: 'set', of: 'N', laws: ['A', 'C', 'I', 'U'], unit: 'zero' }]),
    op('add', [{ form: 'bag', of: 'N', min: 1, laws: ['A', 'C'] }]),
    op('first', [{ form: 'seq', of: 'N', min: 1, laws: ['A'] }]),
    op('same', [{ form: 'bag', of: 'N', min: 2, max: 2, laws: ['C'] }]),
    op('at', [{ form: 'bind', types: ['N'], of: 'N' }, 'N']),
    op('sum', [{ form: 'block', types: ['N', 'U'], flexible: true, laws: ['A', 'C'], of: 'N' }]),
    op('cycle', [{ form: 'block', types: ['N', 'N', 'N'], automorphisms: [[1, 2, 0]], of: 'N' }]),
    op('pairs', [{ form: 'bag', laws: ['C'], of: { form: 'seq', of: 'N', min: 2, max: 2 } }]),
    op('sums', [{ form: 'set', laws: ['C', 'I'], of: { form: 'bind', types: ['U'], of: 'N' } }]),
  ],
  axioms: [],
};

export const toy = new Theory(toyDocument);
export const checkedToy = readTheory(toyDocument).right;

const tuples = (sizes) =>
  sizes.reduce((all, n) => all.flatMap((t) => [...Array(n).keys()].map((v) => [...t, v])), [[]]);

/** `sizes` gives each carrier's size, and `table` the free operators' values. */
export const toyModel = (sizes, table) => {
  const n = sizes.N;
  const free = (salt, ...args) => table[args.reduce((hash, v) => hash * 3 + v, salt) % table.length] % n;
  const total = (values) => values.reduce((a, b) => a + b, 0) % n;
  const over = (binder) => tuples(binder.types.map((type) => sizes[type]));
  const meanings = {
    zero: () => 0,
    c: () => free(0),
    f: (x) => free(1, x),
    g: (x, y) => free(2, x, y),
    h: (u) => free(3, u),
    k: (u, v, x) => free(4, u, v, x),
    max: (xs) => Math.max(0, ...xs),
    add: total,
    first: (xs) => xs[0],
    same: ([x, y]) => Number(x === y) % n,
    at: (binder, x) => binder.at([x]),
    sum: (binder) => total(over(binder).map(binder.at)),
    cycle: (binder) =>
      total(
        over(binder).map(
          ([x, y, z]) => binder.at([x, y, z]) * (free(5, x, y) + free(5, y, z) + free(5, z, x)),
        ),
      ),
    pairs: (pairs) => total(pairs.map(([x, y]) => free(6, x, y))),
    sums: (binders) => Math.max(0, ...binders.map((binder) => total(over(binder).map(binder.at)))),
  };
  const bindAll = (env, slots, values) => new Map([...env, ...slots.map((slot, i) => [slot, values[i]])]);
  const value = (term, env) => {
    if (term.kind === 'slot') return env.get(term);
    if (term.kind === 'bind') {
      return {
        types: term.bound.map(({ type }) => type),
        at: (values) => value(term.args[0], bindAll(env, term.bound, values)),
      };
    }
    const args = term.args.map((arg) => value(arg, env));
    return term.kind === 'list' ? args : meanings[term.op.name](...args);
  };
  return (left, right) => {
    const slots = [...new Set([...left.free, ...right.free])];
    return tuples(slots.map(({ type }) => sizes[type])).every((values) => {
      const env = bindAll([], slots, values);
      return value(left, env) === value(right, env);
    });
  };
};
