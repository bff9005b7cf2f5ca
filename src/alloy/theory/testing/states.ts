// The operators whose value in a state depends on that state alone.
import { Random } from '../../../support/random.js';
import { range, type World } from './world.js';

/** `n` and `m` are the numbers in the operator's name, as in `join2_3`. A list's items count as arguments. */
type Meaning<A> = (world: World, args: A, n: number, m: number) => boolean | number | bigint;
type Table<A> = Readonly<Record<string, Meaning<A>>>;

const size = (relation: bigint): number => relation.toString(2).replaceAll('0', '').length;
const holds = (w: World, relation: bigint, ...tuple: number[]): boolean => (relation & w.bit(tuple)) !== 0n;
const keep = (w: World, relation: bigint, arity: number, test: (tuple: number[]) => boolean): bigint =>
  w.relation(w.tuples(relation, arity).filter(test));

const join = (w: World, r: bigint, s: bigint, n: number, m: number): bigint => {
  const right = w.tuples(s, m);
  const met = (a: number[]): number[][] => right.filter((b) => a[n - 1] === b[0]);
  return w.relation(w.tuples(r, n).flatMap((a) => met(a).map((b) => [...a.slice(0, -1), ...b.slice(1)])));
};

export const closure = (w: World, r: bigint): bigint => {
  if (!w.closures.has(r)) {
    const reach = range(w.atoms).map(() => new Set<number>());
    for (const [x, y] of w.tuples(r, 2)) reach[x].add(y);
    // A set's iterator also visits what is added on the way.
    for (const reached of reach) for (const y of reached) for (const z of reach[y]) reached.add(z);
    w.closures.set(r, w.relation(reach.flatMap((reached, x) => [...reached].map((y) => [x, y]))));
  }
  return w.closures.get(r)!;
};

/** Walks from the first element, and must meet each element once and use every pair. */
const totalOrder = (w: World, elements: bigint, first: bigint, next: bigint): boolean => {
  let [seen, here] = [0n, first];
  for (; size(here) === 1 && (seen & here) === 0n; here = join(w, here, next, 1, 2)) seen |= here;
  return here === 0n && seen === elements && size(next) === size(elements) - 1;
};

const logic: Table<boolean[]> = {
  true: () => true,
  false: () => false,
  not: (_, [p]) => !p,
  and: (_, ps) => ps.every(Boolean),
  or: (_, ps) => ps.some(Boolean),
  implies: (_, [p, q]) => !p || q,
  iff: (_, [p, q]) => p === q,
  if: (_, [condition, a, b]) => (condition ? a : b),
};

const relations: Table<bigint[]> = {
  has: (w, [r, ...tuple]) => holds(w, r, ...tuple.map(Number)),
  atom: (w, [x]) => w.bit([Number(x)]),
  value: (_, [r]) => r,
  none: () => 0n,
  union: (_, rs) => rs.reduce((r, s) => r | s),
  intersection: (_, rs) => rs.reduce((r, s) => r & s),
  difference: (_, [r, s]) => r & ~s,
  override: (w, [r, s], n) => {
    const replaced = new Set(w.tuples(s, n).map(([x]) => x));
    return s | keep(w, r, n, ([x]) => !replaced.has(x));
  },
  domainRestriction: (w, [d, r], n) => keep(w, r, n, ([x]) => holds(w, d, x)),
  rangeRestriction: (w, [r, d], n) => keep(w, r, n, (tuple) => holds(w, d, tuple[n - 1])),
  join: (w, [r, s], n, m) => join(w, r, s, n, m),
  product: (w, [r, s], n, m) =>
    w.relation(w.tuples(r, n).flatMap((a) => w.tuples(s, m).map((b) => [...a, ...b]))),
  transpose: (w, [r]) => w.relation(w.tuples(r, 2).map(([x, y]) => [y, x])),
  closure: (w, [r]) => closure(w, r),
  totalOrder: (w, [elements, first, next]) => totalOrder(w, elements, first, next),
  in: (_, [r, s]) => (r & ~s) === 0n,
  equal: (_, [r, s]) => r === s,
  no: (_, [r]) => r === 0n,
  some: (_, [r]) => r !== 0n,
  lone: (_, [r]) => size(r) <= 1,
  one: (_, [r]) => size(r) === 1,
  disjoint: (_, rs) => rs.every((r, i) => rs.slice(0, i).every((s) => (r & s) === 0n)),
  count: (_, [r]) => size(r),
  toInteger: (w, [r]) => total(w.tuples(r, 1).map(([x]) => (x < 2 ** w.width ? x + w.min : 0))),
};

const total = (terms: number[]): number => terms.reduce((a, b) => a + b, 0);
const product = (factors: number[]): number => factors.reduce((a, b) => a * b, 1) + 0;
const wrap = (w: World, a: number): number => Number(BigInt.asIntN(w.width, BigInt(a)));
const inRange = (w: World, a: number): boolean => w.min <= a && a <= w.max;
const anyBelow = (w: World, n: number, ...key: unknown[]): number => new Random(`${w.salt} ${key}`).below(n);
const fit = (w: World, exact: number, ...key: unknown[]): number =>
  inRange(w, exact) ? exact : w.min + anyBelow(w, 2 ** w.width, key);

const factor = (w: World, distance: number): number =>
  2 ** (distance & (2 ** Math.ceil(Math.log2(w.width)) - 1));

/** Atoms and times are numbers too. */
const numbers: Table<number[]> = {
  sameAtom: (_, [x, y]) => x === y,
  anyAtom: (w) => anyBelow(w, w.atoms),
  start: () => 0,
  next: (_, [t]) => t + 1,
  notLater: (_, [t, u]) => t <= u,
  sameTime: (_, [t, u]) => t === u,
  zero: () => 0,
  increment: (_, [a]) => a + 1,
  decrement: (_, [a]) => a - 1,
  minInt: (w) => w.min,
  maxInt: (w) => w.max,
  less: (_, [a, b]) => a < b,
  lessEqual: (_, [a, b]) => a <= b,
  greater: (_, [a, b]) => a > b,
  greaterEqual: (_, [a, b]) => a >= b,
  intEqual: (_, [a, b]) => a === b,
  wrap: (w, [a]) => wrap(w, a),
  fit: (w, [a]) => fit(w, a, a),
  exactPlus: (_, args) => total(args),
  exactTimes: (_, args) => product(args),
  exactMinus: (_, [a, b]) => a - b,
  plus: (w, args) => wrap(w, total(args)),
  times: (w, args) => wrap(w, product(args)),
  checkedPlus: (w, args) => fit(w, total(args), '+', args.toSorted()),
  checkedTimes: (w, args) => fit(w, product(args), '*', args.toSorted()),
  checkedMinus: (w, [a, b]) => fit(w, a - b, '-', a, b),
  div: (_, [a, b]) => 0 + (b === 0 ? 0 - Math.sign(a) : Math.trunc(a / b)),
  rem: (_, [a, b]) => 0 + (b === 0 ? a : a % b),
  shiftLeft: (w, [a, b]) => a * factor(w, b),
  shiftRight: (w, [a, b]) => Math.floor(a / factor(w, b)),
  shiftRightZero: (w, [a, b]) => Math.floor((a < 0 ? a + 2 ** w.width : a) / factor(w, b)),
  toAtom: (w, [a]) => (inRange(w, a) ? w.bit([a - w.min]) : 0n),
  Int: (w) => w.relation(range(2 ** w.width).map((x) => [x])),
  intNext: (w) => w.relation(range(2 ** w.width - 1).map((x) => [x, x + 1])),
};

/** By the operator's name without its numbers. The operator's ports see to the types of the arguments. */
export const inOneState: ReadonlyMap<string, Meaning<never>> = new Map(
  Object.entries({ ...logic, ...relations, ...numbers }),
);
