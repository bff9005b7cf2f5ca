// Makes every bundle under bundles/ again from its source: `npm run bundles`.
// With `--freeze` it also writes those samples of test/frozen that do not exist yet. It never changes one.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { loadModel } from '../../src/alloy/frontend/load.js';
import { claimsOf, decide } from '../../src/alloy/prove/decide.js';
import { writeAtomically } from '../../src/cli/files.js';
import { forgeries } from './forgeries.js';
import { Problem } from './problems.js';

const read = (path) => readFileSync(path, 'utf8');
const below = (folder, extension) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(extension))
    .map((name) => `${folder}/${name.replaceAll('\\', '/')}`);

const alloyBundles = (file, options = {}) => {
  const model = loadModel(file, read(file));
  return claimsOf(model, {}).map((command) => {
    const { verdict, bundle } = decide(model, command, {
      rewriteOnly: dirname(file) === 'bundles/rewriting',
      ...options,
    });
    if (verdict !== 'proved') throw new Error(`${file}: ${command.name} is ${verdict}`);
    return [file.replace(/als$/, `${command.name}.json`), bundle];
  });
};

const proved = (theory, file, options) => new Problem(JSON.parse(read(theory)), read(file), options).bundle;
const example = 'schemas/theories/example.json';

const made = new Map(below('bundles', '.als').flatMap((file) => alloyBundles(file)));
const [[trimmed, whole]] = alloyBundles('bundles/rewriting/school.als', { fullTrace: true });
made.set(trimmed.replace(/json$/, 'full-trace.json'), whole);
for (const file of below('bundles/example', '.txt'))
  made.set(file.replace(/txt$/, 'json'), proved(example, file));
for (const name of ['symmetry', 'kernel'])
  made.set(
    `bundles/example/${name}.full-trace.json`,
    proved(example, `bundles/example/${name}.txt`, { fullTrace: true }),
  );
const forged = forgeries(JSON.parse(read(example)), (name) => made.get(`bundles/example/${name}.json`));
for (const [name, text] of Object.entries(forged)) made.set(`bundles/rejected/${name}.json`, text);

for (const stale of below('bundles', '.json').filter((path) => !made.has(path))) rmSync(stale);
if (process.argv.includes('--freeze')) {
  const samples = [
    ...below('test/frozen', '.als').flatMap((file) => alloyBundles(file)),
    ['test/frozen/groups.json', proved('test/frozen/groups.theory.json', 'test/frozen/groups.txt')],
    ...[...made].filter(([path]) => path.startsWith('bundles/example/')),
  ];
  for (const [source, text] of samples) {
    const path = `test/frozen/version-${JSON.parse(text).version}/${basename(source)}`;
    mkdirSync(dirname(path), { recursive: true });
    if (!existsSync(path)) made.set(path, text);
  }
}
for (const [path, text] of made) writeAtomically(path, text);
console.log(`wrote ${made.size} bundles`);
