import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { runOnWorkers } from '../../src/cli/pool.js';
import { folderWith } from './folder.js';

const WORKER = `
import { parentPort } from 'node:worker_threads';
parentPort.on('message', (inputs) => parentPort.postMessage(inputs.map(({ file }) => {
  if (file === '70') process.exit(1);
  if (file === '71') throw Object.assign(new Error(), { code: 'ERR_WORKER_OUT_OF_MEMORY' });
  return [{ row: { file } }];
})));`;

test('a file that kills its worker gets an error row, and all others keep their place', async () => {
  const script = pathToFileURL(join(folderWith({ 'worker.mjs': WORKER }), 'worker.mjs'));
  const inputs = Array.from({ length: 300 }, (_, i) => ({ file: String(i) }));
  const task = { name: 'test', errorRow: (file, message) => ({ file, message }) };
  const rows = [];
  await runOnWorkers(task, inputs, {}, 2, ([{ row }]) => rows.push(row), script);
  const expected = inputs
    .with(70, { file: '70', message: 'internal error: its worker thread stopped' })
    .with(71, { file: '71', message: 'ran out of memory' });
  assert.equal(rows, expected);
});

test.run();
