// A worker thread: it takes batches of inputs, and answers each with the outcomes of its files.
import { parentPort, workerData } from 'node:worker_threads';
import type { Input } from './paths.js';
import { runTask, type Outcome, type Task } from './task.js';

// The bundler resolves this pattern against the source files, hence `.ts`.
const { task } = (await import(`./commands/${workerData.name}.ts`)) as { task: Task<unknown> };

let previous = Promise.resolve();
parentPort?.on('message', (inputs: Input[]) => {
  previous = previous.then(async () => {
    const outcomes: Outcome[][] = [];
    for (const input of inputs) outcomes.push(await runTask(task, input, workerData.options));
    parentPort?.postMessage(outcomes);
  });
});
