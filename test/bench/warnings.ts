// Our warnings about types beside the Analyzer's, by line, on every so many of a folder's models.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { AlloyError } from '../../src/alloy/frontend/load.js';
import { placeOf } from '../../src/alloy/frontend/places.js';
import { typeWarningsOf } from '../../src/alloy/warnings/text.js';
import { Analyzer } from '../conformance/analyzer.js';
import { groupBy, load, table } from './support/harness.js';

const [folder, every = '10'] = process.argv.slice(2);
const files = readdirSync(folder, { recursive: true })
  .filter((file) => file.endsWith('.als'))
  .sort()
  .filter((_, i) => i % Number(every) === 0);
const analyzer = new Analyzer();
const [theirs, extra] = [[], []];
let [read, ours] = [0, 0];
for (const file of files.map((name) => join(folder, name))) {
  let model;
  try {
    model = load(file);
  } catch (error) {
    if (error instanceof AlloyError) continue;
    throw error;
  }
  const own = typeWarningsOf(model).map(({ message, span }) => ({
    message,
    lines: [span, { ...span, start: span.end }].map((end) => placeOf(model, end).line),
  }));
  const warnings = (await analyzer.warningsAt(file)).map((text) => /^(\d+) (.*)/.exec(text).slice(1));
  const covers = ({ lines: [first, last] }, line) => first <= line && line <= last;
  for (const [line, kind] of warnings) theirs.push({ kind, isOurs: own.some((one) => covers(one, line)) });
  for (const one of own)
    if (!warnings.some(([line]) => covers(one, line))) extra.push(`${file}: ${one.message}`);
  [read, ours] = [read + 1, ours + own.length];
}
analyzer.close();

table(
  ["the Analyzer's warning", 'times', 'we warn on that line'],
  [...groupBy(theirs, ({ kind }) => kind.slice(0, 90))]
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([kind, some]) => [kind, some.length, some.filter(({ isOurs }) => isOurs).length]),
);
console.log(
  `In ${read} models we give ${ours} warnings, ${extra.length} of them where the Analyzer has none.`,
);
for (const line of extra.slice(0, 12)) console.log(`  ${line}`);
