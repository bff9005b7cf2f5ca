// Compares verdicts with the Alloy Analyzer's on generated models, and shrinks a disagreement. Needs a JDK and Maven.
import { parseArgs } from 'node:util';
import fc from 'fast-check';
import { PROVED, REFUTED, UNPROVED, UNREFUTED, WARNED } from '../alloy/frontend/corners.js';
import { Analyzer, SetupError } from './analyzer.js';
import { AGREEMENTS, compare, DISAGREEMENTS, UNCOMPARED } from './compare.js';
import { misreadInstances } from './instances.js';
import { compareLibrary } from './library.js';
import { models } from './models.js';

const USAGE = 'Usage: npm run conformance -- [--checks N] [--seed N] [--shrink N]';
/** Models that one shrinking may put to the Analyzer. */
const SHRINK_TRIES = 400;

function readOptions() {
  try {
    const count = (value) => ({ type: 'string', default: value }) as const;
    const options = {
      checks: count('2000'),
      seed: count('1'),
      shrink: count('3'),
    } as const;
    const { values } = parseArgs({ options });
    const [checks, seed, shrink] = [values.checks, values.seed, values.shrink].map((text) => {
      if (!/^\d{1,9}$/.test(text)) throw new Error(`"${text}" is not a count`);
      return Number(text);
    });
    return { checks, seed, shrink };
  } catch (error) {
    throw new SetupError(`${error.message}\n${USAGE}`);
  }
}

/** A small model with the same kind of disagreement as the model of this seed. */
async function shrunk(analyzer: Analyzer, seed: number, kind: string): Promise<string> {
  const known = new Map<string, boolean>();
  const agrees = async (text) => {
    if (!known.has(text) && known.size < SHRINK_TRIES)
      known.set(text, !compare(text, await analyzer.outcomes(text)).includes(kind));
    return known.get(text) ?? true;
  };
  const { counterexample } = await fc.check(fc.asyncProperty(models, agrees), {
    seed,
    numRuns: 1,
    unbiased: true,
  });
  return counterexample![0];
}

async function compareModels(analyzer: Analyzer, { checks, seed: first, shrink }) {
  const counts = {};
  const total = (table) => Object.keys(table).reduce((sum, kind) => sum + (counts[kind] ?? 0), 0);
  let seed = first;
  for (; total(AGREEMENTS) + total(DISAGREEMENTS) < checks; seed++) {
    const [text] = fc.sample(models, { seed, numRuns: 1, unbiased: true });
    const kinds = compare(text, await analyzer.outcomes(text));
    for (const kind of kinds) counts[kind] = (counts[kind] ?? 0) + 1;
    for (const kind of new Set(kinds.filter((kind) => kind in DISAGREEMENTS))) {
      console.log(`seed ${seed}: ${DISAGREEMENTS[kind]}`);
      if (shrink-- <= 0) continue;
      const small = await shrunk(analyzer, seed, kind);
      console.log(`${small}-- the Analyzer: ${(await analyzer.outcomes(small)).join(', ')}\n`);
    }
  }
  console.log(`seeds ${first} to ${seed - 1}`);
  for (const [kind, words] of Object.entries({ ...AGREEMENTS, ...DISAGREEMENTS, ...UNCOMPARED }))
    if (counts[kind])
      console.log(
        `${String(counts[kind]).padStart(7)}  ${words}${kind in UNCOMPARED ? ' (not counted)' : ''}`,
      );
  return { agreed: total(AGREEMENTS), disagreed: total(DISAGREEMENTS) };
}

/** The answers that `npm test` takes for the Analyzer's, where they are not. */
async function staleCorners(analyzer: Analyzer): Promise<string[]> {
  const stale: string[] = [];
  for (const [answer, texts] of [
    ['counterexample', [...REFUTED, ...UNPROVED]],
    ['holds', [...PROVED, ...UNREFUTED, ...WARNED]],
  ]) {
    for (const text of texts) {
      const [outcome] = await analyzer.outcomes(text);
      if (outcome !== answer) stale.push(`${text}: the Analyzer says ${outcome}`);
    }
  }
  return stale;
}

async function main() {
  const options = readOptions();
  const analyzer = new Analyzer();
  try {
    const functions = [...(await compareLibrary(analyzer))];
    const wrong = [
      ...functions.flatMap(([name, fault]) => (fault ? `${name}: ${fault}` : [])),
      ...(await staleCorners(analyzer)),
      ...(await misreadInstances(analyzer)),
    ];
    for (const line of wrong) console.log(line);
    const { agreed, disagreed } = await compareModels(analyzer, options);
    console.log(
      `${agreed + disagreed} checks and ${functions.length} library functions, ${disagreed + wrong.length} disagreements`,
    );
    return disagreed + wrong.length > 0 ? 1 : 0;
  } finally {
    analyzer.close();
  }
}

process.exitCode = await main().catch((error) => {
  if (!(error instanceof SetupError)) throw error;
  console.error(error.message);
  return 3;
});
