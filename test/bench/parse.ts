// npx tsx test/bench/parse.ts FOLDER... [--errors analyzer-errors.tsv] [--verbose]
// Loads every .als file below the folders. A file that the table does not list is expected to load.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { AlloyError, loadModel } from '../../src/alloy/frontend/load.js';
import { onDisk } from '../../src/cli/models.js';

const { values, positionals } = parseArgs({
  options: { errors: { type: 'string' }, verbose: { type: 'boolean' } },
  allowPositionals: true,
});
const rows = values.errors ? readFileSync(values.errors, 'utf8').trimEnd().split('\n') : [];
const table = new Map(
  rows.map((row) => row.split('\t')).map(([path, kind, place]) => [path, { kind, place }]),
);
const share = (part, whole) => `${part} of ${whole} (${((100 * part) / whole).toFixed(2)}%)`;

for (const folder of positionals) {
  const count = { sound: 0, loaded: 0, listed: 0, verdict: 0, refused: 0, kind: 0, line: 0 };
  let [reading, loading] = [0, 0];
  for (const path of readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort()) {
    if (!path.endsWith('.als')) continue;
    const file = join(folder, path);
    const started = performance.now();
    const text = readFileSync(file, 'utf8');
    const wasRead = performance.now();
    let error;
    try {
      loadModel(file, text, onDisk);
    } catch (thrown) {
      if (!(thrown instanceof AlloyError)) throw new Error(`${file} broke the front end`, { cause: thrown });
      error = thrown;
    }
    const expected = table.get(path);
    const kind = error?.kind ?? 'ok';
    const agrees = (kind === 'ok') === ((expected?.kind ?? 'ok') === 'ok');
    const sameLine = !error || error.line === parseInt(expected?.place);
    if (!expected) {
      count.sound++;
      count.loaded += +agrees;
      reading += wasRead - started;
      loading += performance.now() - wasRead;
    } else {
      count.listed++;
      count.verdict += +agrees;
      if (error && agrees) {
        count.refused++;
        count.kind += +(kind === expected.kind);
        count.line += +sameLine;
      }
    }
    if (!agrees || (values.verbose && expected && (kind !== expected.kind || !sameLine))) {
      console.log(
        `${file}: expected ${expected?.kind ?? 'ok'} ${expected?.place ?? ''}, got ${error?.render() ?? 'ok'}`,
      );
    }
  }
  console.log(`${folder}\n  well-formed files that load: ${share(count.loaded, count.sound)}`);
  console.log(
    `  ${(loading / count.sound).toFixed(3)} ms a file, ${(loading / reading).toFixed(1)} times reading it`,
  );
  if (count.listed === 0) continue;
  console.log(`  listed files with the same accept or refuse: ${share(count.verdict, count.listed)}`);
  console.log(`  of those refused, same kind: ${share(count.kind, count.refused)}`);
  console.log(`  of those refused, same line: ${share(count.line, count.refused)}`);
}
