// The server's thread: it answers one command at a time, from the texts that it is given.
import { constants, getPriority, setPriority } from 'node:os';
import { parentPort } from 'node:worker_threads';
import { loadModel } from '../alloy/frontend/load.js';
import { answerTo } from '../explain/report/answer.js';
import type { Job } from './thread.js';

// Typing comes first. Elsewhere this would lower the whole process, and not the thread.
if (process.platform === 'linux')
  setPriority(Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));

parentPort!.on('message', ({ reading: { file, text, texts, realPaths }, index, known }: Job) => {
  const model = loadModel(file, text, {
    read: (path) => texts.get(path),
    realPath: (path) => realPaths.get(path),
  });
  parentPort!.postMessage(answerTo(model, model.commands[index], { known }));
});
