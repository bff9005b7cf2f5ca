// Measures the searches for counterexamples, without the prover.
//   tsx test/bench/refute.ts FOLDER [--every N] [--scope N] [--ints PROFILE] [--quick] [--verbose]
// FOLDER has an expected.tsv, or is the Alloy4Fun corpus, laid out as <model>/<label>/<file>.als.
import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { parseArgs } from 'node:util';
import { AlloyError } from '../../src/alloy/frontend/load.js';
import { refute, refuteQuickly } from '../../src/alloy/refute/refute.js';
import { readModel } from '../../src/cli/models.js';
import { expandPaths } from '../../src/cli/paths.js';

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    every: { type: 'string', default: '1' },
    scope: { type: 'string', default: '0' },
    ints: { type: 'string', default: 'modular' },
    quick: { type: 'boolean' },
    verbose: { type: 'boolean' },
  },
});
const [folder] = positionals;
const options = { ints: flags.ints, scope: Number(flags.scope) };

function listedClaims() {
  const uses = new Map();
  const rows = readFileSync(join(folder, 'expected.tsv'), 'utf8').trim().split('\n');
  return rows.map((row) => {
    const [file, check, label] = row.split('\t');
    const nth = uses.get(`${file} ${check}`) ?? 0;
    uses.set(`${file} ${check}`, nth + 1);
    return { file: join(folder, file), check, nth, label, isFalse: label === 'counterexample' };
  });
}

const corpusClaims = () =>
  expandPaths([folder], '.als')
    .map(({ file }) => ({ file, check: 'correct', nth: 0, label: basename(dirname(file)) }))
    .filter(({ label }) => label !== 'syntax' && label !== 'type')
    .map((claim) => ({ ...claim, isFalse: claim.label !== 'correct' }));

const all = existsSync(join(folder, 'expected.tsv')) ? listedClaims() : corpusClaims();
const totals = {};
for (const { file, check, nth, label, isFalse } of all.filter((_, i) => i % Number(flags.every) === 0)) {
  const total = (totals[label] ??= {
    claims: 0,
    unread: 0,
    quickly: 0,
    bySat: 0,
    stopped: 0,
    quickMs: 0,
    satRuns: 0,
    satMs: 0,
    slowestMs: 0,
  });
  total.claims++;
  const model = readModel(file);
  const command = model.commands?.filter(({ kind, name }) => kind === 'check' && name === check)[nth];
  if (!command) {
    total.unread++;
    console.log(
      `unread\t${file}\t${check}\t${model instanceof AlloyError ? model.message : 'no such check'}`,
    );
    continue;
  }
  const start = performance.now();
  const quick = refuteQuickly(model, command, options);
  const middle = performance.now();
  const full = quick || flags.quick ? undefined : refute(model, command, options);
  const end = performance.now();
  const found = quick ?? full?.counterexample;
  const stopped = !found && full?.searched.includes('because');
  total.quickMs += middle - start;
  total.satMs += full ? end - middle : 0;
  total.satRuns += full ? 1 : 0;
  total.slowestMs = Math.max(total.slowestMs, Math.round(end - start));
  if (found) total[quick ? 'quickly' : 'bySat']++;
  if (stopped) total.stopped++;
  const remark =
    found && !isFalse
      ? found.beyondScope
        ? 'beyond'
        : 'refuted'
      : isFalse && !found && full
        ? 'missed'
        : stopped
          ? 'stopped'
          : '';
  if (remark || flags.verbose)
    console.log([remark, file, check, Math.round(end - start), full?.searched ?? 'quickly'].join('\t'));
}

const mean = (sum, count) => Number((sum / (count || 1)).toFixed(3));
console.table(
  Object.entries(totals).map(([label, { quickMs, satMs, satRuns, ...counts }]) => ({
    label,
    ...counts,
    quickMs: mean(quickMs, counts.claims),
    satMs: mean(satMs, satRuns),
  })),
);
