// Time, memory and other programs may fail, and the run must go on and clear up.
import { spawnSync } from 'node:child_process';
import { chmodSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { CLI, folderWith, slotcert } from './folder.js';

const many = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join('\n');
const BIG = `${many(40_000, (i) => `sig S${i} { f${i}: lone S${i} }`)}\n${many(3, (i) => `check c${i} { f${i} in S${i} -> S${i} }`)}`;
const run = (cwd, flags, env, ...args) =>
  spawnSync(process.execPath, [...flags, CLI, ...args], {
    cwd,
    env: { ...process.env, ...env },
    encoding: 'utf8',
  });

test('--timeout covers the reading of a model, and the next file goes on', () => {
  const folder = folderWith({ 'a.als': BIG, 'b.als': 'sig {' });
  const { rows } = slotcert(folder, 'prove', '.', '--timeout', '0.1', '--jobs', '1', '--json');
  assert.equal([rows.length, rows[0].claim, rows[0].cause, rows[1].file], [2, null, 'timeout', './b.als']);
  assert.match(rows[0].reason, 'while the model was read');
});

test('with a small heap, a file that does not fit costs no other its verdict', () => {
  const folder = folderWith({ 'a.als': BIG, 'b.als': 'check {}' });
  const { status, stdout } = run(folder, ['--max-old-space-size=48'], {}, 'prove', '.', '--jobs', '1');
  assert.is(status, 3);
  assert.match(stdout, /a.als.*ran out of memory[^]*b.als:1: check\$1: proved/);
});

test('an enum of 200 is no obstacle', () => {
  const { status, rows } = slotcert('test/faults/limits', 'prove', 'wide-enum.als', '--json');
  assert.equal(
    [status, ...rows.map(({ verdict, standing }) => standing ?? verdict)],
    [1, 'proved', 'refuted'],
  );
});

/** A solver that passes the trial problem, and then does this. */
function withSolver(script, ...flags) {
  const folder = folderWith({
    'm.als':
      'sig A { r: set A }\n-- slotcert: bounded\ncheck { no disj a, b, c, d, e: A | a->b + b->c + c->d + d->e in r } for 4',
    solver: `#!/bin/sh\nif [ "$(head -1 "$1")" = "p cnf 1 1" ]; then printf 's SATISFIABLE\\nv 1 0\\n'; exit 10; fi\n${script}\n`,
    'tmp/.keep': '',
  });
  chmodSync(join(folder, 'solver'), 0o755);
  const result = run(
    folder,
    [],
    { TMPDIR: join(folder, 'tmp') },
    'prove',
    'm.als',
    '--sat',
    './solver',
    ...flags,
  );
  assert.equal(readdirSync(join(folder, 'tmp')), ['.keep']);
  return result;
}

test('an outside solver is believed only if it ends well, and leaves no file', () => {
  assert.is(withSolver('echo s UNSATISFIABLE; exit 20').status, 0);
  for (const ending of ['kill -SEGV $$', 'exit 1', 'exit 10', 'echo s SATISFIABLE'])
    assert.is(withSolver(`echo s UNSATISFIABLE; ${ending}`).status, 3, ending);
  assert.is(withSolver('exec sleep 30', '--timeout', '1').status, 2);
});

test.run();
