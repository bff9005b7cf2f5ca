// A worker thread: it takes batches of inputs, and answers with the news of their files.
import { deserialize } from 'node:v8';
import type { Pass } from './pool.js';
import type { RunOptions } from './runner.js';
import { runTask, type Assignment, type News, type Task } from './task.js';
import workerpool from 'workerpool';

/** The steps of a shared file come one by one, and it need not be read for each. */
function rememberingPlan(task: Task<RunOptions>): Task<RunOptions> {
  let shared: { readonly file: string; readonly plan: ReturnType<typeof task.run> } | undefined;
  return {
    ...task,
    run(input, options) {
      const { file, from, until } = input;
      const plan = from !== undefined && shared?.file === file ? shared.plan : task.run(input, options);
      shared = until === undefined ? undefined : { file, plan };
      return plan;
    },
  };
}

let current:
  { readonly id: number; readonly task: Task<RunOptions>; readonly options: RunOptions } | undefined;

async function run(pass: Pass, batch: readonly Assignment[]): Promise<News[]> {
  if (current?.id !== pass.id) {
    // The bundler resolves this pattern against the source files, hence `.ts`.
    const { task } = await import(`./commands/${pass.task}.ts`);
    current = { id: pass.id, task: rememberingPlan(task), options: deserialize(pass.options) };
  }
  // The main thread must know when a step begins and ends, and when its clock starts. Other news waits: a message is dear.
  const held: News[] = [];
  const send = (): void => workerpool.workerEmit(held.splice(0));
  let hadStep = false;
  for (const input of batch) {
    if (pass.timeout !== undefined || hadStep) send();
    hadStep = false;
    await runTask(current.task, input, current.options, (news) => {
      held.push(news);
      if (news.next) send();
      hadStep ||= news.next !== undefined;
    });
  }
  return held;
}

// The pool ends the thread. An exit of its own would race with that, and lose what Node writes last, such as a profile.
workerpool.worker({ run }, { onTerminate: () => new Promise(() => {}) });
