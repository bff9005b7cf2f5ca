// One pass over a bundle, from its JSON value to a fault or to none.
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import * as t from 'io-ts';
import { readBundle, StatementDocument, type Bundle, type Classes } from './bundle.js';
import { decode } from './codec.js';
import { checkConclusion } from './conclusion.js';
import { advance, type Replay } from './derivations.js';
import { at, fail, ok, traverseAt, withinLimits, type Checked } from './kernel/fault.js';
import { emptyStore } from './kernel/terms.js';
import { advanceKernelTraces } from './kernel-traces.js';
import { emptyLedger } from './obligations.js';
import { readStatement, type Statement } from './statement.js';
import { checkStep } from './steps.js';
import { readTables, type Tables } from './tables.js';
import { digestOfAxioms, type Theories, type Theory } from './theory.js';

export interface Limits {
  readonly steps: number;
  /** Of a term. It also bounds the checker's recursion. */
  readonly depth: number;
  /** Nodes visited for each JSON value, which keeps time linear in the bundle. */
  readonly work: number;
  /** Distinct nodes in all, which bounds memory. */
  readonly nodes: number;
}

export const defaultLimits: Limits = { steps: 10_000_000, depth: 2_000, work: 40, nodes: 6_000_000 };

const withDefaults = ({ steps, depth, work, nodes }: Partial<Limits>): Limits => ({
  steps: steps ?? defaultLimits.steps,
  depth: depth ?? defaultLimits.depth,
  work: work ?? defaultLimits.work,
  nodes: nodes ?? defaultLimits.nodes,
});

// A small bundle is allowed the work of one with this many more values.
const spareValues = 8_000;

const sizeOf = (value: unknown): number => {
  let size = 1;
  if (Array.isArray(value)) for (const item of value) size += sizeOf(item);
  else if (t.UnknownRecord.is(value)) for (const key in value) size += sizeOf(value[key]);
  return size;
};

const emptyTables = (theory: Theory, limits: Limits, document: StatementDocument): Tables => {
  const fuel = limits.work * (sizeOf(document) + spareValues);
  const store = emptyStore(limits.depth, fuel, limits.nodes);
  return { theory, store, symbols: new Map(), terms: [], classes: [] };
};

/** Past a limit the kernel cuts its work short, and a fault that follows says nothing about the bundle. */
const unlessExhausted = <A>({ store }: Tables, checked: Checked<A>): Checked<A> => {
  const within = withinLimits(store, 0, undefined);
  if (E.isRight(within)) return checked;
  return E.left({ ...within.left, at: E.isLeft(checked) ? checked.left.at : '' });
};

const statementIn = (tables: Tables, text: StatementDocument, classes: Classes): Checked<Statement> => {
  const statement = E.flatMap(readTables(tables, text, classes), () => readStatement(tables, text));
  return unlessExhausted(tables, statement);
};

const mismatch = fail('digest-mismatch', "the axioms cited are not the theory's");
const citedAxioms = (theory: Theory, { axioms, digest }: Bundle['theory']): Checked<Replay['cited']> =>
  pipe(
    traverseAt('axioms', axioms, (name) => {
      const axiom = theory.axioms.get(name);
      return axiom ? E.right(axiom) : fail('unknown-name', `the theory has no axiom ${JSON.stringify(name)}`);
    }),
    E.tap((cited) => (digestOfAxioms(cited) === digest ? ok : at('digest')(mismatch))),
    E.map((cited) => new Map(cited.map((axiom) => [axiom.name, axiom]))),
  );

const begin = (bundle: Bundle, theories: Theories, limits: Limits): Checked<Replay> => {
  const theory = theories.find(({ name }) => name === bundle.theory.name);
  if (!theory)
    return at('theory/name')(fail('unknown-theory', `the theory ${bundle.theory.name} was not supplied`));
  if (bundle.steps.length > limits.steps)
    return at('steps')(fail('limit', `there are more than ${limits.steps} steps`));
  const tables = emptyTables(theory, limits, bundle);
  const checked = { theorems: [], infers: [], kernelTraces: [], awaited: [] };
  return pipe(
    E.Do,
    E.bind('cited', () => at('theory')(citedAxioms(theory, bundle.theory))),
    E.bind('statement', () => statementIn(tables, bundle, bundle.classes)),
    E.map((read): Replay => ({ ...tables, ...emptyLedger(), ...read, ...checked, bundle })),
  );
};

/** Reads everything but the proof. */
export const prepare = (json: unknown, theories: Theories, limits: Partial<Limits>): Checked<Replay> =>
  E.flatMap(readBundle(json), (bundle) => begin(bundle, theories, withDefaults(limits)));

const catchUp = (replay: Replay, toTheEnd: boolean): Checked<void> =>
  E.flatMap(advanceKernelTraces(replay, toTheEnd), () => advance(replay, toTheEnd));

const runSteps = (replay: Replay): Checked<unknown> => {
  for (const [i, step] of replay.bundle.steps.entries()) {
    const place = at(`steps/${i}`);
    const checked = E.flatMap(catchUp(replay, false), () => place(checkStep(replay, step)));
    if (E.isLeft(checked)) return checked;
  }
  return ok;
};

/** Checks the proof. What it has checked stays in `replay`, also after a fault. */
export const run = (replay: Replay): Checked<void> =>
  pipe(
    runSteps(replay),
    E.flatMap(() => catchUp(replay, true)),
    E.flatMap(() => checkConclusion(replay)),
    (checked) => unlessExhausted(replay, checked),
  );

/** Reads a statement that has no proof, to compare it with a bundle's. */
export const statementOf = (document: unknown, theory: Theory, limits: Limits): Checked<Statement> =>
  E.flatMap(decode(StatementDocument, 'statement', 1, document), (read) =>
    statementIn(emptyTables(theory, limits, read), read, []),
  );
