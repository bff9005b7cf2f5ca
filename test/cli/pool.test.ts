import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Dealer } from '../../src/cli/dealer.js';
import { Pool } from '../../src/cli/pool.js';
import { runTask } from '../../src/cli/task.js';
import { folderWith, slotcert } from './folder.js';

/** A pool whose workers answer a batch with this function. */
function poolOf(jobs, run) {
  const script = `
    const { worker, workerEmit } = require(${JSON.stringify(createRequire(import.meta.url).resolve('workerpool'))});
    const done = (row) => ({ outcomes: [{ row }], last: true });
    worker({ run: ${run} });`;
  return new Pool(jobs, join(folderWith({ 'worker.cjs': script }), 'worker.cjs'));
}

const FRAIL = `(_, inputs) => inputs.map(({ file, from, stopped }) => {
  if (file === '70') process.exit(1);
  if (file === 'dies' && !stopped) {
    workerEmit([{ outcomes: [{ row: 'first' }], last: false, next: { step: 1, steps: 2, label: 'second' } }]);
    process.exit(1);
  }
  return done(stopped ? { from, error: stopped } : { file });
})`;
const task = { name: 'test', errorRow: (file, message) => ({ file, message }) };
const STOPPED = 'internal error: its worker thread stopped';

/** The rows of all the passes. */
async function rowsOf(pool, ...passes) {
  const rows = [];
  const emit = (outcomes) => rows.push(...outcomes.map(({ row }) => row));
  for (const { inputs, options = {}, spreads } of passes)
    await new Dealer(pool, { ...task, spreads }, inputs, options, { emit }).run();
  pool.close();
  return rows;
}

test('a file that kills its worker gets an error row, and all others keep their place', async () => {
  const inputs = Array.from({ length: 300 }, (_, i) => ({ file: String(i) }));
  const expected = inputs.with(70, { file: '70', message: STOPPED });
  assert.equal(await rowsOf(poolOf(2, FRAIL), { inputs }), expected);
});

test('a step that kills its worker keeps the rows before it, and its file goes on from there', async () => {
  assert.equal(await rowsOf(poolOf(2, FRAIL), { inputs: [{ file: 'dies' }, { file: 'next' }] }), [
    'first',
    { from: 1, error: STOPPED },
    { file: 'next' },
  ]);
});

test('a later pass has the same thread, and its own options', async () => {
  const counting = `({ options }) =>
    [done([(globalThis.calls = (globalThis.calls ?? 0) + 1), require('node:v8').deserialize(options).word])]`;
  const passes = ['a', 'b'].map((word) => ({ inputs: [{ file: 'f' }], options: { word } }));
  assert.equal(await rowsOf(poolOf(1, counting), ...passes), [
    [1, 'a'],
    [2, 'b'],
  ]);
});

// The first step ends only once another thread has done the last.
const SHARING = `(_, [{ gate, from = 0, until }]) => {
  workerEmit([{ outcomes: [], last: false, next: { step: from, steps: 3, label: '' } }]);
  if (from === 0) Atomics.wait(gate, 0, 0, 20_000);
  if (from === 2) Atomics.store(gate, 0, 1), Atomics.notify(gate, 0);
  return [done([from, until, from > 0 || gate[0] === 1].join())];
}`;

test('the steps of one file run side by side, and are reported in order', async () => {
  const inputs = [{ file: 'a', gate: new Int32Array(new SharedArrayBuffer(4)) }];
  const rows = await rowsOf(poolOf(2, SHARING), { inputs, spreads: () => true });
  assert.equal(rows, ['0,1,true', '1,2,true', '2,3,true']);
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

/** As if the system had room for so many threads. */
async function withRoomFor(most, work) {
  const threads = createRequire(import.meta.url)('node:worker_threads');
  const { Worker } = threads;
  threads.Worker = function (...args) {
    if (most-- > 0) return new Worker(...args);
    throw Object.assign(new Error('EAGAIN'), { code: 'ERR_WORKER_INIT_FAILED' });
  };
  return work().finally(() => (threads.Worker = Worker));
}

test('the threads that start do the work of those that cannot, and with none the caller is told', async () => {
  const inputs = Array.from({ length: 9 }, (_, i) => ({ file: String(i) }));
  assert.equal(await withRoomFor(1, () => rowsOf(poolOf(3, FRAIL), { inputs })), inputs);
  const dealer = new Dealer(poolOf(2, FRAIL), task, inputs, {}, { emit: assert.unreachable });
  assert.is(await withRoomFor(0, () => dealer.run()), false);
});

test.run();
