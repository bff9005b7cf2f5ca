// One pass over a bundle, from its JSON value to a fault or to none.
import * as E from 'fp-ts/lib/Either.js';
import { Bundle, StatementDocument } from './bundle.js';
import { decode } from './codec.js';
import { checkConclusion } from './conclusion.js';
import { advance, type Replay } from './derivations.js';
import type { Axiom } from './kernel/axioms.js';
import { at, each, fail, andThen, type Checked } from './kernel/fault.js';
import { readStatement, type Statement } from './statement.js';
import { checkStep } from './steps.js';
import { readTables, type Tables } from './tables.js';
import { digestOfAxioms, type Theory } from './theory.js';

export interface Limits {
  readonly steps: number;
  /** Of a term. It also bounds the checker's recursion. */
  readonly depth: number;
  /** Nodes built for each table entry, which keeps time and memory linear in the bundle. */
  readonly work: number;
}

export const defaultLimits: Limits = { steps: 10_000_000, depth: 2_000, work: 200 };

// A small bundle is allowed the work of one with this many more entries.
const spareEntries = 1_500;

const emptyTables = (theory: Theory, limits: Limits, entries: number): Tables => ({
  theory,
  store: {
    terms: new Map(),
    maxDepth: limits.depth,
    fuel: limits.work * (entries + spareEntries),
    slots: 0,
    classes: 0,
  },
  symbols: new Map(),
  terms: [],
  classes: new Map(),
});

const citedAxioms = (theory: Theory, { axioms, digest }: Bundle['theory']): Checked<Map<string, Axiom>> => {
  const found = each(axioms, (name, i) => {
    const axiom = theory.axioms.get(name);
    return axiom
      ? E.right(axiom)
      : at(`axioms/${i}`, fail('unknown-name', `the theory has no axiom ${JSON.stringify(name)}`));
  });
  return andThen(found, (cited) =>
    digestOfAxioms(cited) === digest
      ? E.right(new Map(cited.map((axiom) => [axiom.name, axiom])))
      : at('digest', fail('digest-mismatch', "the axioms cited are not the theory's")),
  );
};

/** Reads everything but the proof. */
export const prepare = (document: unknown, theories: readonly Theory[], limits: Limits): Checked<Replay> =>
  andThen(decode(Bundle, 'slotcert-bundle', document), (bundle) => {
    const { terms, derivations, steps, conclusion } = bundle;
    const theory = theories.find(({ name }) => name === bundle.theory.name);
    if (!theory)
      return at('theory/name', fail('unknown-theory', `the theory ${bundle.theory.name} was not supplied`));
    if (steps.length > limits.steps)
      return at('steps', fail('limit', `there are more than ${limits.steps} steps`));
    const tables = emptyTables(
      theory,
      limits,
      terms.length + derivations.length + steps.length + conclusion.word.length,
    );
    return andThen(at('theory', citedAxioms(theory, bundle.theory)), (cited) =>
      andThen(
        andThen(readTables(tables, bundle, bundle.classes), () => readStatement(tables, bundle)),
        (statement) =>
          E.right<never, Replay>({
            ...tables,
            bundle,
            statement,
            cited,
            theorems: [],
            infers: [],
            given: new Map(),
            retired: new Set(),
            inGraph: new Set(),
          }),
      ),
    );
  });

/** Checks the proof. What it has checked stays in `replay`, also after a fault. */
export const run = (replay: Replay): Checked<void> => {
  const steps = each(replay.bundle.steps, (step, i) =>
    andThen(advance(replay, false), () => at('steps', at(i, checkStep(replay, step)))),
  );
  return andThen(
    andThen(steps, () => advance(replay, true)),
    () => checkConclusion(replay),
  );
};

/** Reads a statement that has no proof, to compare it with a bundle's. */
export const statementOf = (document: unknown, theory: Theory, limits: Limits): Checked<Statement> =>
  andThen(decode(StatementDocument, 'statement', document), (read) => {
    const tables = emptyTables(theory, limits, read.terms.length);
    return andThen(readTables(tables, read, []), () => readStatement(tables, read));
  });
