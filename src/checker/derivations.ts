// Replays the table of derivations through the kernel's rules.
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import type { Bundle, Derivation, SlotMap, Value } from './bundle.js';
import type { Axiom, Equation, Template } from './kernel/axioms.js';
import { at, fail, failed, flatMap, ok, pass, same, traverse, withinLimits } from './checked.js';
import type { Checked } from './checked.js';
import type { LawInstance } from './kernel/laws.js';
import { none, without, type Context, type Store, type Term } from './kernel/terms.js';
import * as rules from './kernel/theorem.js';
import type { Theorem } from './kernel/theorem.js';
import { live, type Ledger } from './obligations.js';
import type { Statement } from './statement.js';
import { both, entryOf, headNamed, termAt, termsAt, type Tables } from './tables.js';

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
  readonly cited: ReadonlyMap<string, Axiom<Template>>;
  readonly theorems: Theorem[];
  /** For each derivation, whether it uses an axiom or a hypothesis other than through an obligation. */
  readonly infers: boolean[];
  readonly kernelTraces: KernelTrace[];
  /** The obligations that the next kernel trace still waits for. */
  readonly awaited: number[];
}

export const theoremAt = ({ theorems, bundle }: Replay, index: number): Checked<Theorem> => {
  const next = index < theorems.length ? undefined : bundle.derivations.at(theorems.length);
  return next?.rule === 'obligation'
    ? fail(
        'obligation-unknown',
        `derivation ${index} waits for obligation ${next.id}, which no step has given`,
      )
    : entryOf(theorems, index, 'derivation');
};

export const transportAlong = (replay: Replay, theorem: Theorem, map: SlotMap): Checked<Theorem> => {
  if (map.length === 0) return pass(theorem);
  const column = (i: number): Checked<readonly Term[]> => traverse(map, (pair) => termAt(replay, pair[i]));
  return pipe(
    both(column(0), column(1)),
    flatMap(([slots, images]) => rules.transport(replay.store, theorem, slots, images)),
  );
};

/** Goes on from a theorem by each item in turn. */
export const extend = <A>(
  start: Checked<Theorem>,
  items: readonly A[],
  by: (sofar: Theorem, item: A, i: number) => Checked<Theorem>,
): Checked<Theorem> =>
  items.reduce((sofar, item, i) => (failed(sofar) ? sofar : by(sofar.right, item, i)), start);

export const chain = (store: Store, links: readonly Theorem[]): Checked<Theorem> =>
  extend(entryOf(links, 0, 'link'), links.slice(1), (sofar, link) => rules.transitivity(store, sofar, link));

/** The theorem must be this very equation, and must need no slot outside `context`. */
export const proves = (
  store: Store,
  theorem: Theorem,
  { left, right }: Equation<Term>,
  context: Context,
): Checked<void> =>
  pipe(
    same(left, theorem.left, 'the left endpoint'),
    flatMap(() => same(right, theorem.right, 'the right endpoint')),
    flatMap(() =>
      without(store, theorem.context, context).length === 0
        ? withinLimits(store, 0, undefined)
        : fail('slot-dropped', 'the proof needs a slot that the equation lacks, and its type may be empty'),
    ),
  );

export const byLaw = ({ store, theory }: Replay, first: Theorem, law: LawInstance): Checked<Theorem> =>
  pipe(
    rules.lawInstance(store, theory.operators, first.right, law),
    flatMap((second) => rules.transitivity(store, first, second)),
  );

const valuesFor = (
  replay: Replay,
  { name, variables }: Axiom<Template>,
  given: Readonly<Record<string, Value>>,
): Checked<readonly Term[]> => {
  const values = variables.map((variable) => given[variable.name]);
  if (Object.keys(given).length === values.length && values.every((value) => value !== undefined))
    return termsAt(replay, values);
  const names = variables.map((variable) => variable.name).join(', ');
  return fail('bad-substitution', `${name} takes values for ${names || 'nothing'}`);
};

type Rule<A> = (store: Store, operand: A) => Checked<Theorem>;
/** A rule of the kernel, on an operand that may be at fault. */
const by = <A>(store: Store, rule: Rule<A>, operand: Checked<A>): Checked<Theorem> =>
  failed(operand) ? operand : rule(store, operand.right);

/** Of the derivation under way, which infers if its premise does. */
const premise = (replay: Replay, value: number | readonly Value[]): Checked<Theorem> => {
  if (typeof value !== 'number') return by(replay.store, rules.congruence, premises(replay, value));
  replay.infers[replay.theorems.length] ||= replay.infers[value];
  return theoremAt(replay, value);
};

const premises = (replay: Replay, values: readonly Value[]): Checked<readonly Theorem[]> =>
  traverse(values, (value) => premise(replay, value));

const derive = (replay: Replay, entry: Derivation): Checked<Theorem> => {
  const { store } = replay;
  replay.infers[replay.theorems.length] = entry.rule === 'axiom' || entry.rule === 'hypothesis';
  switch (entry.rule) {
    case 'axiom': {
      const axiom = replay.cited.get(entry.name);
      if (axiom === undefined)
        return fail('unknown-name', `the bundle cites no axiom ${JSON.stringify(entry.name)}`);
      const values = valuesFor(replay, axiom, entry.with);
      const proved = premises(replay, entry.premises ?? none);
      if (failed(values)) return values;
      return failed(proved) ? proved : rules.axiomInstance(store, axiom, values.right, proved.right);
    }
    case 'reflexivity':
    case 'unfold':
      return by(store, rules[entry.rule], termAt(replay, entry.term));
    case 'symmetry':
      return by(store, rules.symmetry, premise(replay, entry.of));
    case 'transitivity':
      return by(store, chain, premises(replay, entry.of));
    case 'congruence':
      return pipe(
        both(headNamed(replay, entry.op), premises(replay, entry.ports)),
        flatMap(([head, ports]) => rules.congruence(store, ports, head)),
      );
    case 'list':
      return premise(replay, entry.of);
    case 'binder':
      return pipe(
        both(termsAt(replay, entry.bind), premise(replay, entry.in)),
        flatMap(([slots, body]) => rules.underBinder(store, slots, body)),
      );
    case 'transport':
      return by(store, (_, theorem) => transportAlong(replay, theorem, entry.map), premise(replay, entry.of));
    case 'law':
      return by(store, (_, first) => byLaw(replay, first, entry), premise(replay, entry.after));
    case 'hypothesis':
      return pipe(
        entryOf(replay.statement.hypotheses, entry.index, 'hypothesis'),
        flatMap(({ left, right }) => rules.hypothesis(store, left, right)),
      );
    case 'obligation':
      return live(replay, entry.id);
    case 'kernelTrace':
      return pipe(
        entryOf(replay.kernelTraces, entry.index, 'kernel trace'),
        E.map(({ theorem }) => theorem),
      );
  }
};

/** Checks derivations in order: all that are left, or up to one that waits for a later step. */
export const advance = (replay: Replay, toTheEnd: boolean): Checked<void> => {
  const { theorems, bundle, given, kernelTraces } = replay;
  for (let entry: Derivation | undefined; (entry = bundle.derivations.at(theorems.length));) {
    if (!toTheEnd && entry.rule === 'obligation' && !given[entry.id]) break;
    if (!toTheEnd && entry.rule === 'kernelTrace' && entry.index >= kernelTraces.length) break;
    const theorem = derive(replay, entry);
    if (failed(theorem)) return at(`derivations/${theorems.length}`)(theorem);
    theorems.push(theorem.right);
  }
  return ok;
};
