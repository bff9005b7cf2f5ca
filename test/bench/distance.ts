// The paper's distance study: paired and nearest distances with their baselines, coverage, and classes of truths.
//   tsx test/bench/distance.ts FOLDER [--every N]
// FOLDER is the Alloy4Fun corpus, laid out as <model>/<label>/<file>.als. As in the paper, labels say which
// answers are truths, and an answer with the oracle's own syntax tree is left out.
import { distance as levenshtein } from 'fastest-levenshtein';
import { readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { parseModule } from '../../src/alloy/frontend/syntax/paragraphs.js';
import { scan } from '../../src/alloy/frontend/syntax/scanner.js';
import { compare, nearest } from '../../src/alloy/grade/distance/distance.js';
import { project } from '../../src/alloy/grade/distance/project.js';
import { viewOf } from '../../src/alloy/grade/distance/view.js';
import { groupOf, submissionOf } from '../../src/alloy/grade/submission.js';
import { readModel } from '../../src/cli/models.js';
import { expandPaths } from '../../src/cli/paths.js';
import { flatten, labelBound, rawTree, representativeTree, treeEditDistance } from './tree-edit.js';

const RADII = [1, 2, 5, 10];
const LABELS = ['correct', 'over', 'under', 'both'];

/** Without comments, and with one blank for each gap. */
function plainText(source) {
  const tokens = scan(source).tokens.slice(0, -1);
  return tokens
    .map(({ start, end }, i) => (start > tokens[i - 1]?.end ? ' ' : '') + source.slice(start, end))
    .join('');
}

/** The distinct answers of each exercise of one model, each with how many files give it. */
function exercisesIn(folder, every) {
  const exercises = new Map();
  const files = expandPaths([folder], '.als').filter(
    ({ file }, i) => i % every === 0 && LABELS.includes(basename(dirname(file))),
  );
  for (const { file } of files) {
    const model = readModel(file);
    const { exercise, answer } = submissionOf(model);
    const source = model.sources.get(file);
    const { functions } = parseModule(file, source);
    const written = ({ name }) => {
      const [{ body }] = functions.get(name);
      const raw = rawTree(body);
      const text = plainText(source.slice(body.span.start, body.span.end).replace(/^\{|\}$/g, ''));
      return { raw, ast: JSON.stringify(raw), text };
    };
    const viewsOf = (predicate, { raw, ast, text }) => {
      const projection = project(model, predicate);
      return {
        ast,
        text,
        raw: flatten(raw),
        view: viewOf(projection),
        representative: flatten(representativeTree(projection.root)),
      };
    };
    const group = groupOf(exercise);
    if (!exercises.has(group))
      exercises.set(group, {
        oracle: viewsOf(exercise.reference, written(exercise.reference)),
        answers: new Map(),
      });
    const { oracle, answers } = exercises.get(group);
    const own = written(answer);
    if (own.ast === oracle.ast) continue;
    const isTruth = basename(dirname(file)) === 'correct';
    const key = `${isTruth} ${own.text} ${own.ast}`;
    if (!answers.has(key)) answers.set(key, { ...viewsOf(answer, own), isTruth, files: 0 });
    answers.get(key).files++;
  }
  return [...exercises.values()];
}

function least(candidates, boundOf, distanceOf) {
  let best = Infinity;
  const bounded = candidates.map((candidate) => [boundOf(candidate), candidate]).sort(([a], [b]) => a - b);
  for (const [bound, candidate] of bounded) if (bound < best) best = Math.min(best, distanceOf(candidate));
  return best;
}

const byTree = (form) => (answer, others) =>
  least(
    others,
    (other) => labelBound(answer[form], other[form]),
    (other) => treeEditDistance(answer[form], other[form]),
  );

const distinct = (items, keyOf) => [...new Map(items.map((item) => [keyOf(item), item])).values()];
const quotientOf = ({ view }) => view.projection.key;
const sum = (items, valueOf) => items.reduce((total, item) => total + valueOf(item), 0);
const mean = (samples, valueOf) =>
  sum(samples, (sample) => sample.files * valueOf(sample)) / sum(samples, ({ files }) => files);
const rounded = (value, digits) => Number(value.toFixed(digits));

export function main(folder, { every = 1 } = {}) {
  let inexact = 0;
  const measures = {
    Levenshtein: ({ text }, others) =>
      least(
        others,
        (other) => Math.abs(text.length - other.text.length),
        (other) => levenshtein(text, other.text),
      ),
    'raw tree edit': byTree('raw'),
    'representative tree edit': byTree('representative'),
    repair: ({ view }, others) => {
      const found =
        others.length === 1
          ? compare(view, others[0].view)
          : nearest(
              view,
              others.map((other) => other.view),
            );
      inexact += Number(!found.exact);
      return found.distance;
    },
  };
  const measured = (answer, others) => ({
    files: answer.files,
    isTruth: answer.isTruth,
    sizes: [answer.raw.labels.length, answer.view.size, answer.representative.labels.length],
    ...Object.fromEntries(Object.entries(measures).map(([name, measure]) => [name, measure(answer, others)])),
  });
  const paired = [];
  const nearests = [];
  const models = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  const classes = models.map(({ name }) => {
    const row = { model: name, groups: 0, recorded: 0, uniqueAst: 0, classes: 0, equalPairs: 0 };
    for (const { oracle, answers } of exercisesIn(join(folder, name), Number(every))) {
      const correct = [...answers.values()].filter(({ isTruth }) => isTruth);
      const truths = distinct([...correct, oracle], ({ ast }) => ast);
      for (const answer of answers.values()) {
        paired.push(measured(answer, [oracle]));
        if (!answer.isTruth) nearests.push(measured(answer, truths));
      }
      row.groups++;
      row.recorded += sum(correct, ({ files }) => files) + 1;
      row.uniqueAst += truths.length;
      row.classes += distinct(truths, quotientOf).length;
      row.equalPairs +=
        sum(truths, (a) => truths.filter((b) => quotientOf(a) === quotientOf(b)).length - 1) / 2;
    }
    return row;
  });

  const totals = Object.keys(classes[0]).map((key) => [
    key,
    key === 'model' ? 'all' : sum(classes, (row) => row[key]),
  ]);
  console.table([...classes, Object.fromEntries(totals)]);
  console.table(
    Object.keys(measures).map((name) => ({
      measure: name,
      paired: rounded(
        mean(paired, (sample) => sample[name]),
        2,
      ),
      nearest: rounded(
        mean(nearests, (sample) => sample[name]),
        2,
      ),
      ...Object.fromEntries(
        RADII.map((r) => [
          `within ${r}`,
          rounded(100 * mean(nearests, (sample) => Number(sample[name] <= r)), 1),
        ]),
      ),
    })),
  );
  const filesWith = (test) => sum(paired.filter(test), ({ files }) => files);
  const [raw, projection, representative] = [0, 1, 2].map((i) =>
    rounded(
      mean(paired, ({ sizes }) => sizes[i]),
      2,
    ),
  );
  console.table({
    pairs: filesWith(() => true),
    wrong: filesWith(({ isTruth }) => !isTruth),
    correctAtZero: filesWith(({ isTruth, repair }) => isTruth && repair === 0),
    wrongAtZero: filesWith(({ isTruth, repair }) => !isTruth && repair === 0),
    inexact,
    rawSize: raw,
    projectionSize: projection,
    representativeSize: representative,
  });
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { every: { type: 'string' } },
  });
  main(positionals[0], values);
}
