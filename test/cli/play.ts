// Plays the examples of a page of the manual, and compares what they print.
import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as assert from 'uvu/assert';
import { slotcert } from './folder.js';

const statusOf = (output) =>
  /(: | {2})(not inductive|refuted)\b|the facts have no instance/.test(output)
    ? 1
    : /: unknown$/m.test(output)
      ? 2
      : 0;

/**
 * A block with a name after its language is that file, and any other Alloy is added to `model`.
 * A line `…` of output stands for any lines. Gives the number of commands.
 */
export function play(page, folder, model?) {
  let commands = 0;
  for (const [, kind, file, block] of readFileSync(page, 'utf8').matchAll(
    /^```(\w+) ?(\S*)\r?\n(.*?)^```/gms,
  )) {
    if (file) writeFileSync(join(folder, file), block);
    else if (kind === 'alloy' && model) appendFileSync(join(folder, model), block);
    for (const call of kind === 'console' ? block.split(/^\$ slotcert /m).slice(1) : []) {
      const [line, ...shown] = call.trimEnd().split(/\r?\n/);
      const { stdout, status } = slotcert(folder, ...line.split(' '));
      const pattern = shown.map((one) =>
        one.trim() === '…' ? '(.*\n)+' : `${one.replace(/\W/g, '\\$&')}\n`,
      );
      assert.match(stdout, new RegExp(`^${pattern.join('')}$`), stdout);
      assert.is(status, statusOf(shown.join('\n')), line);
      commands++;
    }
  }
  return commands;
}
