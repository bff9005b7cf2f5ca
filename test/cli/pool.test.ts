import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { runOnWorkers } from '../../src/cli/pool.js';
import { folderWith } from './folder.js';

const WORKER = `
import { parentPort } from 'node:worker_threads';
const done = (row) => ({ outcomes: [{ row }], last: true });
parentPort.on('message', (inputs) => {
  for (const { file, stopped } of inputs) {
    if (file === '70') process.exit(1);
    if (file === '71') throw Object.assign(new Error(), { code: 'ERR_WORKER_OUT_OF_MEMORY' });
    if (file === 'dies' && !stopped) {
      parentPort.postMessage([{ outcomes: [{ row: 'first' }], last: false }, { step: 1, label: 'second' }]);
      process.exit(1);
    }
  }
  parentPort.postMessage(inputs.map(({ file, stopped }) => done(stopped ?? { file })));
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
    { step: 1, error: STOPPED },
    { file: 'next' },
  ]);
});

test('the caller is told when no worker can start', async () => {
  const setup = { jobs: 2, emit: assert.unreachable, script: new URL('unknown:worker') };
  assert.is(await runOnWorkers(task, [{ file: 'a' }], {}, setup), false);
});

test.run();
