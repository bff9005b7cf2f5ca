// The operators that bind variables or look at other states.
import { arityOf } from './schema.js';
import { closure } from './states.js';
import { range, type Binder, type State, type Trace, type World } from './world.js';

type Meaning<A> = (world: World, args: A) => Trace;
type Table<A> = Readonly<Record<string, Meaning<A>>>;

const not = (p: Trace): Trace => p.map((state) => !state);

const after = (w: World, p: Trace): Trace => w.trace(p.length, (state) => w.at(p, state + 1));

const until = (w: World, p: Trace, q: Trace): Trace => {
  const length = Math.max(p.length, q.length);
  return w.trace(length, (from) => {
    for (let state = from; state <= from + length; state++) {
      if (w.at(q, state)) return true;
      if (!w.at(p, state)) break;
    }
    return false;
  });
};

// The past differs between the first two turns of the loop, so the result needs one turn more.
const since = (w: World, p: Trace, q: Trace): Trace =>
  w.trace(Math.max(p.length, q.length, w.period) + w.period, (from) => {
    for (let state = from; state >= 0; state--) {
      if (w.at(q, state)) return true;
      if (!w.at(p, state)) break;
    }
    return false;
  });

const iden = (w: World): Trace =>
  w.pointwise([w.univ], ([univ]) => w.relation(w.tuples(BigInt(univ), 1).map(([x]) => [x, x])));

const at: Meaning<Trace[]> = (w, [[time], value]) => [w.at(value, Number(time))];

const temporal: Table<Trace[]> = {
  univ: (w) => w.univ,
  iden,
  reflexiveClosure: (w, [r]) =>
    w.pointwise([r, iden(w)], ([s, same]) => closure(w, BigInt(s)) | BigInt(same)),
  after: (w, [p]) => after(w, p),
  prime: (w, [r]) => after(w, r),
  before: (w, [p]) => w.trace(Math.max(p.length, w.period) + 1, (state) => state > 0 && w.at(p, state - 1)),
  until: (w, [p, q]) => until(w, p, q),
  since: (w, [p, q]) => since(w, p, q),
  releases: (w, [p, q]) => not(until(w, not(p), not(q))),
  triggered: (w, [p, q]) => not(since(w, not(p), not(q))),
  eventually: (w, [p]) => until(w, [true], p),
  once: (w, [p]) => since(w, [true], p),
  always: (w, [p]) => not(until(w, [true], not(p))),
  historically: (w, [p]) => not(since(w, [true], not(p))),
  at,
  relationAt: at,
  integerAt: at,
};

const within = (w: World, settled: number, evaluate: () => Trace): Trace => {
  const outer = w.settled;
  w.settled = Math.max(outer, settled);
  const value = evaluate();
  w.settled = outer;
  return value;
};

/**
 * Time is infinite, but a body repeats in its variable once that is far enough past every state that matters.
 * So the result is taken up to one slack past `settled`, from the values of the variable up to two.
 */
const exists = (w: World, types: readonly string[], body: (args: Trace[]) => Trace): Trace => {
  if (types.length === 0) return body([]);
  const [type, ...inner] = types;
  const timed = type === 'Time';
  const domain: readonly State[] =
    arityOf(type) > 0 ? w.relations.get(arityOf(type))! : range(timed ? w.settled + 2 * w.slack : w.atoms);
  const cases: Trace[] = [];
  for (const value of domain) {
    const found = within(w, timed ? Number(value) + 1 : 0, () =>
      exists(w, inner, (args) => body([[value], ...args])),
    );
    if (found.length > 1) cases.push(found);
    else if (found[0]) return found;
  }
  if (!timed || cases.length === 0) return w.pointwise(cases, (states) => states.some(Boolean));
  return w.trace(w.settled + w.slack, (state) => cases.some((found) => w.at(found, state)));
};

const overDomain =
  (combine: (values: State[]) => State): Meaning<[Trace, Binder]> =>
  (w, [domain, body]) =>
    w.pointwise([domain, ...range(w.atoms).map((x) => body.at([x]) as Trace)], ([members, ...values]) =>
      combine(w.tuples(BigInt(members), 1).map(([x]) => values[x])),
    );

const guarded: Table<[Trace, Binder]> = {
  all: overDomain((values) => values.every(Boolean)),
  some: overDomain((values) => values.some(Boolean)),
  no: overDomain((values) => !values.some(Boolean)),
  sum: overDomain((values) => values.reduce<number>((total, value) => total + Number(value), 0)),
  let: (w, [value, body]) => within(w, value.length, () => body.at(value) as Trace),
};

const blocks: Table<[Binder]> = {
  exists: (w, [body]) => exists(w, body.types, (args) => body.at(...args) as Trace),
  forall: (w, [body]) => not(exists(w, body.types, (args) => not(body.at(...args) as Trace))),
  comprehension: (w, [body]) => {
    const tuples = range(w.atoms ** body.types.length).map((i) => w.tuple(i, body.types.length));
    return w.pointwise(
      tuples.map((tuple) => body.at(...tuple.map((x) => [x])) as Trace),
      (members) => w.relation(tuples.filter((_, i) => members[i])),
    );
  },
};

export const overStates: ReadonlyMap<string, Meaning<never>> = new Map(Object.entries(temporal));
export const binding: ReadonlyMap<string, Meaning<never>> = new Map(
  Object.entries({ ...guarded, ...blocks }),
);
