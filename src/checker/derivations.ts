// Replays the table of derivations through the kernel's rules.
import * as E from 'fp-ts/lib/Either.js';
import type { Bundle, Derivation, SlotMap, Value } from './bundle.js';
import type { Axiom, Equation } from './kernel/axioms.js';
import { at, fail, ok, withinLimits, type Checked } from './kernel/fault.js';
import type { LawInstance } from './kernel/laws.js';
import { without, type Context, type Store, type Term } from './kernel/terms.js';
import * as rules from './kernel/theorem.js';
import type { Theorem } from './kernel/theorem.js';
import { live, type Ledger } from './obligations.js';
import type { Statement } from './statement.js';
import { both, entryOf, headNamed, mapAt, termAt, termsAt, type Tables } from './tables.js';

export interface KernelTrace {
  /** slots(source) ⊢ source = K */
  readonly theorem: Theorem;
  readonly shape: Term;
  /** The source, and what each move has made of it. */
  readonly stages: readonly Term[];
}

export interface Replay extends Tables, Ledger {
  readonly bundle: Bundle;
  readonly statement: Statement;
  readonly cited: ReadonlyMap<string, Axiom>;
  readonly theorems: Theorem[];
  /** For each derivation, whether it uses an axiom or a hypothesis other than through an obligation. */
  readonly infers: boolean[];
  readonly kernelTraces: KernelTrace[];
  /** The obligations that the next kernel trace still waits for. */
  readonly awaited: number[];
}

type Rule<A> = (store: Store, operand: A) => Checked<Theorem>;
/** A rule of the kernel, on an operand that may be at fault. */
const by = <A>(store: Store, rule: Rule<A>, operand: Checked<A>): Checked<Theorem> =>
  E.isLeft(operand) ? operand : rule(store, operand.right);

export const theoremAt = ({ theorems, bundle }: Replay, index: number): Checked<Theorem> => {
  const next = index < theorems.length ? undefined : bundle.derivations.at(theorems.length);
  if (next?.rule !== 'obligation') return entryOf(theorems, index, 'derivation');
  const awaited = `obligation ${next.id}, which no step has given`;
  return fail('obligation-unknown', `derivation ${index} waits for ${awaited}`);
};

export const transportAlong = (replay: Replay, theorem: Theorem, map: SlotMap): Checked<Theorem> =>
  map.length === 0
    ? E.right(theorem)
    : by(replay.store, (store, sides) => rules.transport(store, theorem, ...sides), mapAt(replay, map));

/** Goes on from a theorem by each item in turn. */
export const extend = <A>(
  start: Checked<Theorem>,
  items: readonly A[],
  next: (sofar: Theorem, item: A, i: number) => Checked<Theorem>,
): Checked<Theorem> =>
  items.reduce((sofar, item, i) => (E.isLeft(sofar) ? sofar : next(sofar.right, item, i)), start);

export const chain = (store: Store, links: readonly Theorem[]): Checked<Theorem> =>
  extend(entryOf(links, 0, 'link'), links.slice(1), (sofar, link) => rules.transitivity(store, sofar, link));

/** The theorem must be this very equation, and must need no slot outside `context`. */
export const proves = (
  store: Store,
  theorem: Theorem,
  { left, right }: Equation<Term>,
  context: Context,
): Checked<void> =>
  E.flatMap(rules.states(theorem, left, right, 'endpoint'), () =>
    without(store, theorem.context, context).length === 0
      ? withinLimits(store, 0, undefined)
      : fail('slot-dropped', 'the proof needs a slot that the equation lacks, and its type may be empty'),
  );

export const byLaw = ({ store, theory }: Replay, first: Theorem, law: LawInstance): Checked<Theorem> => {
  const second = rules.lawInstance(store, theory.operators, first.right, law);
  return E.isLeft(second) ? second : rules.transitivity(store, first, second.right);
};

const valuesFor = (
  replay: Replay,
  { name, variables }: Axiom,
  given: Readonly<Record<string, Value>>,
): Checked<readonly Term[]> => {
  const values = variables.map((variable) => given[variable.name]);
  if (Object.keys(given).length === values.length && values.every((value) => value !== undefined))
    return termsAt(replay, values);
  const names = variables.map((variable) => variable.name).join(', ');
  return fail('bad-substitution', `${name} takes values for ${names || 'nothing'}`);
};

/** Of the derivation under way, which infers if its premise does. */
const premise = (replay: Replay, value: number | readonly Value[]): Checked<Theorem> => {
  if (typeof value !== 'number') return by(replay.store, rules.congruence, premises(replay, value));
  replay.infers[replay.theorems.length] ||= replay.infers[value];
  return theoremAt(replay, value);
};

const premises = (replay: Replay, values: readonly Value[]): Checked<readonly Theorem[]> =>
  E.traverseArray((value: Value) => premise(replay, value))(values);

const derive = (replay: Replay, entry: Derivation): Checked<Theorem> => {
  const { store, theory } = replay;
  replay.infers[replay.theorems.length] = entry.rule === 'axiom' || entry.rule === 'hypothesis';
  switch (entry.rule) {
    case 'axiom': {
      const axiom = replay.cited.get(entry.name);
      if (axiom === undefined)
        return fail('unknown-name', `the bundle cites no axiom ${JSON.stringify(entry.name)}`);
      const parts = both(valuesFor(replay, axiom, entry.with), premises(replay, entry.premises ?? []));
      return by(store, (_, given) => rules.axiomInstance(store, theory.operators, axiom, ...given), parts);
    }
    case 'reflexivity':
    case 'unfold':
      return by(store, rules[entry.rule], termAt(replay, entry.term));
    case 'symmetry':
      return by(store, rules.symmetry, premise(replay, entry.of));
    case 'transitivity':
      return by(store, chain, premises(replay, entry.of));
    case 'congruence': {
      const parts = both(headNamed(replay, entry.op), premises(replay, entry.ports));
      return by(store, (_, [head, ports]) => rules.congruence(store, ports, head), parts);
    }
    case 'list':
      return premise(replay, entry.of);
    case 'binder': {
      const parts = both(termsAt(replay, entry.bind), premise(replay, entry.in));
      return by(store, (_, [slots, body]) => rules.underBinder(store, slots, body), parts);
    }
    case 'transport':
      return by(store, (_, theorem) => transportAlong(replay, theorem, entry.map), premise(replay, entry.of));
    case 'law':
      return by(store, (_, first) => byLaw(replay, first, entry), premise(replay, entry.after));
    case 'hypothesis': {
      const stated = entryOf(replay.statement.hypotheses, entry.index, 'hypothesis');
      return E.flatMap(stated, ({ left, right }) => rules.hypothesis(store, left, right));
    }
    case 'obligation':
      return live(replay, entry.id);
    case 'kernelTrace':
      return E.Functor.map(entryOf(replay.kernelTraces, entry.index, 'kernel trace'), (it) => it.theorem);
  }
};

/** Checks derivations in order: all that are left, or up to one that waits for a later step. */
export const advance = (replay: Replay, toTheEnd: boolean): Checked<void> => {
  const { theorems, bundle, given, kernelTraces } = replay;
  for (let entry: Derivation | undefined; (entry = bundle.derivations.at(theorems.length));) {
    if (!toTheEnd && entry.rule === 'obligation' && !given[entry.id]) break;
    if (!toTheEnd && entry.rule === 'kernelTrace' && entry.index >= kernelTraces.length) break;
    const theorem = derive(replay, entry);
    if (E.isLeft(theorem)) return at(`derivations/${theorems.length}`)(theorem);
    theorems.push(theorem.right);
  }
  return ok;
};
