// Compares verdicts with the Alloy Analyzer's on generated models, and shrinks a disagreement. Needs a JDK and Maven.
import { parseArgs } from 'node:util';
import fc from 'fast-check';
import { loadModel } from '../../src/alloy/frontend/load.js';
import { isFolder } from '../../src/cli/paths.js';
import { NARROWED, PROVED, REFUTED, UNPROVED, UNREFUTED, WARNED } from '../alloy/frontend/corners.js';
import { EDGES } from '../alloy/solver/edges.js';
import { Analyzer, SetupError } from './analyzer.js';
import { compareChanges } from './changes.js';
import { AGREEMENTS, compare, DISAGREEMENTS, Tally } from './compare.js';
import { misreadInstances } from './instances.js';
import { compareLibrary } from './library.js';
import { models } from './models.js';
import { compareProjects } from './projects.js';

const USAGE =
  'Usage: npm run conformance -- [--checks N] [--projects N] [--changes N] [--seed N] [--shrink N] [FOLDER...]';
/** The models that are changed, unless folders are given. */
const OWN_MODELS = ['test/cases', 'test/protocols', 'bundles'];
/** Models that one shrinking may put to the Analyzer. */
const SHRINK_TRIES = 400;
/** Of so many models, one has its true checks proved for their scope. No false check of any may be. */
const CERTIFIED = 5;

function readOptions() {
  try {
    const count = (value) => ({ type: 'string', default: value }) as const;
    const options = {
      checks: count('2000'),
      projects: count('100'),
      changes: count('300'),
      seed: count('1'),
      shrink: count('3'),
    } as const;
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    const counts = Object.entries(values).map(([name, text]) => {
      if (!/^\d{1,9}$/.test(text)) throw new Error(`"${text}" is not a count`);
      return [name, Number(text)];
    });
    const missing = positionals.find((folder) => !isFolder(folder));
    if (missing) throw new Error(`${missing} is not a folder`);
    return { ...Object.fromEntries(counts), folders: positionals.length > 0 ? positionals : OWN_MODELS };
  } catch (error) {
    throw new SetupError(`${error.message}\n${USAGE}`);
  }
}

/** A small model with the same kind of disagreement as the model of this seed. */
async function shrunk(analyzer: Analyzer, seed: number, kind: string): Promise<string> {
  const known = new Map<string, boolean>();
  const agrees = async (text) => {
    if (!known.has(text) && known.size < SHRINK_TRIES)
      known.set(
        text,
        !compare(() => loadModel('m.als', text), await analyzer.outcomes(text), true).includes(kind),
      );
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
  const tally = new Tally();
  let seed = first;
  for (; tally.of(AGREEMENTS, DISAGREEMENTS) < checks; seed++) {
    const [text] = fc.sample(models, { seed, numRuns: 1, unbiased: true });
    const kinds = compare(
      () => loadModel('m.als', text),
      await analyzer.outcomes(text),
      seed % CERTIFIED === 0,
    );
    tally.add(kinds);
    for (const kind of new Set(kinds.filter((kind) => kind in DISAGREEMENTS))) {
      console.log(`seed ${seed}: ${DISAGREEMENTS[kind]}`);
      if (shrink-- <= 0) continue;
      const small = await shrunk(analyzer, seed, kind);
      console.log(`${small}-- the Analyzer: ${(await analyzer.outcomes(small)).join(', ')}\n`);
    }
  }
  tally.print(
    `${tally.of(AGREEMENTS, DISAGREEMENTS)} checks of generated models, seeds ${first} to ${seed - 1}`,
  );
  return tally.of(DISAGREEMENTS);
}

/** The answers that `npm test` takes for the Analyzer's, where they are not. */
async function staleCorners(analyzer: Analyzer): Promise<string[]> {
  const stale: string[] = [];
  for (const [answer, texts] of [
    ['counterexample', [...REFUTED, ...UNPROVED, ...EDGES.map(([, model, , scope]) => `${model} ${scope}`)]],
    [
      'holds',
      [
        ...PROVED,
        ...UNREFUTED,
        ...WARNED,
        ...NARROWED,
        ...EDGES.map(([, model, scope]) => `${model} ${scope}`),
      ],
    ],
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
    console.log(`${functions.length} library functions`);
    const { projects, changes, folders, seed } = options;
    const disagreed =
      wrong.length +
      (await compareModels(analyzer, options)) +
      (await compareProjects(analyzer, projects, seed)) +
      (await compareChanges(analyzer, folders, changes, seed));
    console.log(`${disagreed} disagreements`);
    return disagreed > 0 ? 1 : 0;
  } finally {
    analyzer.close();
  }
}

process.exitCode = await main().catch((error) => {
  if (!(error instanceof SetupError)) throw error;
  console.error(error.message);
  return 3;
});
