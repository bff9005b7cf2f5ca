// How long and how plain the outlines of the search proofs of a seeded sample of the corpus are.
// Arguments: the corpus, the size of the sample, its seed, and a file for the outlines themselves.
import { readFileSync, writeFileSync } from 'node:fs';
import { claimsOf } from '../../src/alloy/frontend/claims.js';
import { shippedTheory } from '../../src/documents/theories.js';
import { outlineOf } from '../../src/explain/outline/outline.js';
import { ABRIDGED } from '../../src/explain/outline/search.js';
import {
  filesIn,
  labelFolders,
  load,
  median,
  percent,
  rowsOf,
  scratch,
  seeded,
  table,
} from './support/harness.js';

const [corpus, size = '1000', seed = '1', out] = process.argv.slice(2);
const files = seeded(seed)
  .shuffled(filesIn(labelFolders(corpus, ['correct'])))
  .slice(0, Number(size));
const rows = rowsOf('prove', ...files, '--check', 'correct', '--jobs', '1', '--out', scratch());
const proofs = rows.filter(({ stage }) => stage === 'search');
const theory = await shippedTheory('alloy');

/** Some axioms are named by a plain word, such as `cut`, which a sentence may use. */
const hasJargon = (lines) =>
  lines.some(
    (line) =>
      /at\[|\$\d/.test(line) ||
      line.split(/\W+/).some((word) => /[A-Z\d]/.test(word) && theory.axioms.has(word)),
  );

const measure = (withSource) => {
  const outlines = proofs.map(({ file, bundle }) => {
    const model = withSource && load(file);
    const source = model ? { model, command: claimsOf(model, { check: 'correct' })[0] } : undefined;
    return outlineOf(JSON.parse(readFileSync(bundle, 'utf8')), [theory], source);
  });
  if (out && withSource)
    writeFileSync(out, outlines.map((lines, i) => `${proofs[i].file}\n${lines.join('\n')}\n`).join('\n'));
  const plain = outlines.filter((lines) => lines.length <= 40 && !hasJargon(lines));
  const whole = plain.filter((lines) => !lines.includes(ABRIDGED) && !/to outline\./.test(lines.join()));
  const widths = outlines.flat().map(({ length }) => length);
  return [
    withSource ? '`--outline --source`' : '`--outline`',
    percent(plain.length, outlines.length),
    percent(whole.length, outlines.length),
    median(outlines.map(({ length }) => length)),
    percent(widths.filter((width) => width > 120).length, widths.length),
  ];
};

console.log(`${proofs.length} of ${files.length} answers are proved by search.\n`);
table(
  ['', 'plain, in 40 lines', 'and with no step left out', 'median lines', 'lines over 120 characters'],
  [false, true].map(measure),
);
