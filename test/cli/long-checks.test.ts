// Checks that take long. A script that stands in for the SAT solver decides how long, so no test races a clock.
import { spawnSync } from 'node:child_process';
import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { CLI, folderWith, slotcert } from './folder.js';

const posix = process.platform === 'win32' ? test.skip : test;
const QUICK = 'check quick { some A }';
const SLOW = 'check slow { no disj a, b, c, d, e: A | a->b + b->c + c->d + d->e in r } for 5';
const MODEL = `sig A { r: set A }\n${QUICK}\n${SLOW}\n${QUICK}`;

/** The solver answers the trial run, and then does this. */
function folderWhere(action) {
  const solver = `#!/bin/sh\nif [ ! -e tried ]; then : > tried; echo 's SATISFIABLE'; exit; fi\n${action}\n`;
  const folder = folderWith({ 'm.als': MODEL, solver });
  chmodSync(join(folder, 'solver'), 0o755);
  return folder;
}
const brief = (rows) => rows.map(({ line, verdict, cause }) => `${line} ${cause ?? verdict}`);

posix('--timeout stops one check, and the next goes on', () => {
  const folder = folderWhere('exec sleep 600');
  const { rows } = slotcert(folder, 'prove', 'm.als', '--sat', './solver', '--timeout', '2', '--json');
  assert.equal(brief(rows), ['2 refuted', '3 timeout', '4 refuted']);
});

posix('Ctrl-C keeps the finished checks, on any thread, and leaves no green report', () => {
  for (const flags of [[], ['--timeout', '600']]) {
    const folder = folderWhere('rm -r "${1%/*}"; kill -INT $PPID; exec sleep 1');
    const args = [
      'prove',
      'm.als',
      '--sat',
      './solver',
      '--json',
      '--junit',
      'r.xml',
      '--jobs',
      '1',
      ...flags,
    ];
    const { status, rows } = slotcert(folder, ...args);
    assert.equal([status, ...brief(rows)], [null, '2 refuted']);
    assert.match(readFileSync(join(folder, 'r.xml'), 'utf8'), 'the run did not finish');
  }
});

posix('a solver that is absent or fails is named, with the cause', () => {
  const folder = folderWhere('echo out of memory >&2; exit 9');
  const absent = slotcert(folder, 'prove', 'm.als', '--sat', './none');
  assert.equal([absent.status, absent.stdout], [3, '']);
  assert.match(absent.stderr, 'the solver ./none cannot be run: no such file');
  const { rows } = slotcert(folder, 'prove', 'm.als', '--sat', './solver', '--json');
  assert.equal(brief(rows), ['2 refuted', '3 error', '4 refuted']);
  assert.match(rows[1].message, /status 9.*out of memory/);
});

// .ci/run installs Debian's.
(spawnSync('cadical', ['--version']).status === 0 ? test : test.skip)(
  'cadical finds a counterexample, and clears a scope',
  () => {
    const pigeons = `sig P { h: one H } sig H {} fact { all disj p, q: P | p.h != q.h }
      check { no disj a, b, c, d, e, f, g: P | a in P } for 7 P, 6 H`;
    const folder = folderWith({ 'm.als': MODEL, 'p.als': pigeons });
    const prove = (...args) => slotcert(folder, 'prove', ...args, '--rewrite-only', '--json').rows;
    assert.equal(brief(prove('m.als', '--check', 'slow', '--sat', 'cadical')), ['3 refuted']);
    assert.ok(prove('p.als', '--sat', 'cadical')[0].searched.complete);
  },
);

(process.platform === 'linux' ? test : test.skip)(
  'threads that would not fit under ulimit -v are not started',
  () => {
    const folder = folderWith(
      Object.fromEntries(Array.from({ length: 20 }, (_, i) => [`${i}.als`, 'sig A {}'])),
    );
    for (const kibibytes of [1_500_000, 3_000_000]) {
      const script = `ulimit -v ${kibibytes}; exec "$0" "$1" parse . --jobs 16`;
      assert.match(
        spawnSync('sh', ['-c', script, process.execPath, CLI], { cwd: folder }).stderr.toString(),
        '20 ok',
      );
    }
  },
);

test.run();
