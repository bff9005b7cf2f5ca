import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { folderWith, slotcert } from './folder.js';

const MODELS = {
  'a.als': `sig A { r: set A, s: lone String }
check yes { all a: A | some a.r implies some r }
check loop { no iden & r }
check text { "<b>" not in A.s }
check few { lone A } for 1`,
  'bad.als': 'sig {',
};
const verdictsIn = (html) =>
  [...html.matchAll(/<summary><span class="verdict (\w+)/g)].map(([, verdict]) => verdict);

test('--html has every verdict, and is the same from a thread, beside --json and with a kept proof', () => {
  const folder = folderWith(MODELS);
  const written = (...flags) => {
    assert.is(slotcert(folder, 'prove', '.', '--html', 'r.html', '--out', 'p', ...flags).status, 3);
    return readFileSync(join(folder, 'r.html'), 'utf8');
  };
  const html = written();
  assert.equal(verdictsIn(html), ['refuted', 'refuted', 'error', 'unknown', 'proved']);
  assert.is(html.match(/<svg /g).length, 3);
  assert.match(html, 'class="outline"');
  assert.match(html, 's: &quot;&lt;b&gt;&quot;');
  assert.is(written('--prune', '--json', '--timeout', '100'), html);
});

test('--html sorts a check by whether it fails this run', () => {
  const folder = folderWith({ 'a.als': 'sig A {}\ncheck { lone A } expect 1' });
  const heading = (...flags) => {
    slotcert(folder, 'prove', 'a.als', '--html', 'r.html', ...flags);
    return /<h2[^>]*>(\w+)/.exec(readFileSync(join(folder, 'r.html'), 'utf8'))![1];
  };
  assert.equal([heading(), heading('--strict')], ['Failed', 'Passed']);
});

test('--html replaces no model', () => {
  const folder = folderWith(MODELS);
  assert.match(slotcert(folder, 'prove', '--html', 'a.als', 'bad.als').stderr, 'would overwrite the model');
  assert.is(readFileSync(join(folder, 'a.als'), 'utf8'), MODELS['a.als']);
});

test('--xml writes a file for each counterexample, and names it', () => {
  const folder = folderWith(MODELS);
  const { rows } = slotcert(folder, 'prove', 'a.als', '--xml', 'x', '--json');
  const names = ['a.loop.xml', 'a.text.xml', 'a.few.xml'];
  assert.equal(
    rows.map(({ xml }) => xml),
    [undefined, ...names.map((name) => join('x', name))],
  );
  assert.equal(readdirSync(join(folder, 'x')), names.toSorted());
  assert.match(
    readFileSync(join(folder, 'x/a.loop.xml'), 'utf8'),
    /<field label="r"[^>]*>\n<tuple><atom label="A\$0"\/><atom label="A\$0"\/>/,
  );
  assert.match(
    slotcert(folder, 'prove', 'a.als', '--xml', 'x').stdout,
    `loop: refuted, instance ${join('x', 'a.loop.xml')}\n`,
  );
});

test.run();
