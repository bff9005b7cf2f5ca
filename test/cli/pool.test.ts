import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { runOnWorkers } from '../../src/cli/pool.js';
import { runTask } from '../../src/cli/task.js';
import { folderWith, slotcert } from './folder.js';

const WORKER = `
import { parentPort } from 'node:worker_threads';
const done = (row) => ({ outcomes: [{ row }], last: true });
parentPort.on('message', (inputs) => {
  for (const { file, stopped } of inputs) {
    if (file === '70') process.exit(1);
    if (file === '71') throw Object.assign(new Error(), { code: 'ERR_WORKER_OUT_OF_MEMORY' });
    if (file === 'dies' && !stopped) {
      parentPort.postMessage([{ outcomes: [{ row: 'first' }], last: false }, { step: 1, steps: 2, label: 'second' }]);
      process.exit(1);
    }
  }
  parentPort.postMessage(inputs.map(({ file, from, stopped }) => done(stopped ? { from, error: stopped } : { file })));
});`;
const script = pathToFileURL(join(folderWith({ 'worker.mjs': WORKER }), 'worker.mjs'));
const task = { name: 'test', errorRow: (file, message) => ({ file, message }) };
const STOPPED = 'internal error: its worker thread stopped';

async function rowsOf(inputs) {
  const rows = [];
  const emit = (outcomes) => rows.push(...outcomes.map(({ row }) => row));
  assert.ok(await runOnWorkers(task, inputs, {}, { jobs: 2, emit, script }));
  return rows;
}

test('a file that kills its worker gets an error row, and all others keep their place', async () => {
  const inputs = Array.from({ length: 300 }, (_, i) => ({ file: String(i) }));
  const expected = inputs
    .with(70, { file: '70', message: STOPPED })
    .with(71, { file: '71', message: 'ran out of memory' });
  assert.equal(await rowsOf(inputs), expected);
});

test('a step that kills its worker keeps the rows before it, and its file goes on from there', async () => {
  assert.equal(await rowsOf([{ file: 'dies' }, { file: 'next' }]), [
    'first',
    { from: 1, error: STOPPED },
    { file: 'next' },
  ]);
});

// The first step ends only once another thread has done the last.
const SHARING = `
import { parentPort, workerData } from 'node:worker_threads';
const { gate } = workerData.options;
parentPort.on('message', ([{ from = 0, until }]) => {
  parentPort.postMessage([{ step: from, steps: 3, label: '' }]);
  if (from === 0) Atomics.wait(gate, 0, 0, 20_000);
  if (from === 2) Atomics.store(gate, 0, 1), Atomics.notify(gate, 0);
  parentPort.postMessage([{ outcomes: [{ row: [from, until, from > 0 || gate[0] === 1] }], last: true }]);
});`;

test('the steps of one file run side by side, and are reported in order', async () => {
  const script = pathToFileURL(join(folderWith({ 'worker.mjs': SHARING }), 'worker.mjs'));
  const gate = new Int32Array(new SharedArrayBuffer(4));
  const rows = [];
  const emit = (outcomes, last) => rows.push(...outcomes.map(({ row }) => `${row} ${last}`));
  await runOnWorkers({ ...task, spreads: () => true }, [{ file: 'a' }], { gate }, { jobs: 2, emit, script });
  assert.equal(rows, ['0,1,true false', '1,2,true false', '2,3,true true']);
});

test('a file can be broken off between two steps, and taken up there', async () => {
  const steps = ['a', 'b', 'c'].map((row) => ({ label: row, run: () => ({ row }) }));
  const three = { ...task, run: () => [{ row: 'note', status: 0 }, ...steps] };
  const rows = [];
  const tell = ({ outcomes = [], last }) =>
    rows.push(...outcomes.map(({ row }) => row), ...(last ? ['end'] : []));
  const rest = await runTask(three, { file: 'f' }, {}, tell, (left) => left !== 2);
  assert.equal([rows, rest], [['note', 'a'], { file: 'f', from: 1 }]);
  await runTask(three, rest, {}, tell);
  assert.equal(rows.splice(0), ['note', 'a', 'b', 'c', 'end']);
  await runTask(three, { file: 'f', from: 3 }, {}, tell);
  assert.equal(rows, [{ file: 'f', message: 'it changed during the run' }, 'end']);
});

test('rows and bundles are the same however the checks are shared', () => {
  const claims = ['r in ^r', 'no r', 'r.r in ^r', '~r in r', 'A.r in A', 'r in ^r'];
  const text = `sig A { r: set A }\n${claims.map((claim) => `check c { ${claim} }`).join('\n')}`;
  const [alone, shared] = ['1', '3'].map((jobs) => {
    const folder = folderWith({ 'm.als': text });
    const { stdout } = slotcert(folder, 'prove', 'm.als', '--out', 'out', '--jobs', jobs);
    const out = join(folder, 'out');
    return [stdout, ...readdirSync(out).map((name) => name + readFileSync(join(out, name), 'utf8'))];
  });
  assert.is(alone.length, 5);
  assert.equal(shared, alone);
});

test('workers start and finish after a folder so large that the young generations are held', () => {
  const files = Array.from({ length: 10_020 }, (_, i) => [`${i}.${i < 20 ? 'als' : 'txt'}`, 'sig A {}']);
  const folder = folderWith(Object.fromEntries(files));
  assert.match(slotcert(folder, 'parse', '.', '--jobs', '2').stderr, /^20 files in .*: 20 /);
});

test('the caller is told when no worker can start', async () => {
  const setup = { jobs: 2, emit: assert.unreachable, script: new URL('unknown:worker') };
  assert.is(await runOnWorkers(task, [{ file: 'a' }], {}, setup), false);
});

test.run();
