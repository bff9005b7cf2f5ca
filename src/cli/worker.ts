// A worker thread: it takes batches of inputs, and answers with the news of their files.
import { parentPort, workerData } from 'node:worker_threads';
import type { RunOptions } from './runner.js';
import { runTask, type Assignment, type News, type Task } from './task.js';

// The bundler resolves this pattern against the source files, hence `.ts`.
const command = (await import(`./commands/${workerData.name}.ts`)) as { task: Task<RunOptions> };

/** The steps of a shared file come one by one, and it need not be read for each. */
let shared: { readonly file: string; readonly plan: ReturnType<Task<RunOptions>['run']> } | undefined;
const task: Task<RunOptions> = {
  ...command.task,
  run(input, options) {
    const { file, from, until } = input;
    const plan = from !== undefined && shared?.file === file ? shared.plan : command.task.run(input, options);
    shared = until === undefined ? undefined : { file, plan };
    return plan;
  },
};

let held: News[] = [];
let inStep = false;

function send(): void {
  if (held.length > 0) parentPort?.postMessage(held);
  held = [];
}

/** The main thread must know when a step begins and ends. Other news waits, since a message is dear. */
function tell(news: News): void {
  held.push(news);
  const begins = 'step' in news || 'reading' in news;
  if (inStep || begins) send();
  inStep = begins;
}

let previous = Promise.resolve();
parentPort?.on('message', (inputs: Assignment[]) => {
  previous = previous.then(async () => {
    for (const input of inputs) await runTask(task, input, workerData.options, tell);
    send();
  });
});
