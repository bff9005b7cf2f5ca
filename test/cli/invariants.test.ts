// Plays docs/invariants.md. A line `…` stands for any lines.
import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { folderWith, slotcert } from './folder.js';

function play(page, folder, model) {
  let commands = 0;
  for (const [, kind, block] of readFileSync(page, 'utf8').matchAll(/^```(alloy|console)\r?\n(.*?)^```/gms)) {
    if (kind === 'alloy') appendFileSync(join(folder, model), block);
    for (const call of kind === 'console' ? block.split(/^\$ slotcert /m).slice(1) : []) {
      const [line, ...shown] = call.trimEnd().split(/\r?\n/);
      const { stdout, status } = slotcert(folder, ...line.split(' '));
      const pattern = shown.map((one) =>
        one.trim() === '…' ? '(.*\n)+' : `${one.replace(/\W/g, '\\$&')}\n`,
      );
      assert.match(stdout, new RegExp(`^${pattern.join('')}$`), stdout);
      assert.is(status, /: unknown$/.test(shown[0]) ? 2 : 0);
      commands++;
    }
  }
  return commands;
}

test('the tutorial goes from unknown to proved', () => {
  assert.is(play('docs/invariants.md', folderWith({}), 'paxos.als'), 3);
});

test("the README's first example prints what it shows", () => {
  const folder = folderWith({ 'bundles/lock.als': readFileSync('bundles/lock.als') });
  assert.is(play('README.md', folder, 'excerpt.als'), 3);
});

test('--invariant names the predicate that is missing', () => {
  const { status, rows } = slotcert('.', 'prove', 'bundles/lock.als', '--invariant', 'absent', '--json');
  assert.is(status, 3);
  assert.match(rows[0].message, 'absent');
});

test('a kept bundle still shows its invariant', () => {
  const folder = folderWith({ 'lock.als': readFileSync('bundles/lock.als') });
  const [first, second] = [0, 1].map(
    () => slotcert(folder, 'prove', 'lock.als', '--out', 'p', '--prune', '--json').rows[0],
  );
  assert.equal([second.kept, second.stage, second.invariant], [true, 'induction', first.invariant]);
  assert.match(first.invariant, 'lone Holding');
});

test.run();
