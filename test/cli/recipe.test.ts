// Plays the CI recipe of docs/verify.md, with the commands as they stand there.
import { appendFileSync, cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { folderWith, slotcert } from './folder.js';

const [update, gate] = [
  ...readFileSync('docs/verify.md', 'utf8').matchAll(/npx (?:\S+ )?slotcert (.*)/g),
].map(([, line]) => line.split(' '));

const committed = folderWith({
  'models/tree.als': `open parts/nodes
fact rooted { some Node }
check { some Node }
check noLoop { no iden & parent }
check mayBeFlat { some parent } expect 1
-- slotcert: bounded
few: check { #Node < 4 } for 3
`,
  'models/parts/nodes.als':
    'module parts/nodes\nsig Node { parent: lone Node }\nfact { all n: Node | n not in n.parent }',
  'models/pegs.md':
    '---\ntitle: Pegs\n---\nProse.\n\n```alloy\nsig Peg { on: lone Peg }\ncheck c { all p: Peg | lone p.on }\n```\n',
  'models/README.md': '# Models\n\n```alloy\ncheck { some none }\n```\n',
});
slotcert(committed, ...update);

/** A copy of the repository with one edit, and what CI finds there. */
function after(edit) {
  const folder = folderWith({});
  cpSync(committed, folder, { recursive: true });
  const at = (name) => join(folder, 'models', name);
  edit({
    add: (name, text) => appendFileSync(at(name), text),
    change: (name, from, to) => writeFileSync(at(name), readFileSync(at(name), 'utf8').replace(from, to)),
  });
  const ci = () => {
    const { status, rows } = slotcert(folder, ...gate, '--json');
    return [status, ...rows.map(({ verdict, file, line }) => `${verdict} ${file}${line ? `:${line}` : ''}`)];
  };
  return { folder, ci };
}

test('what was committed passes, and the summary lists the checks that are excused', () => {
  const { status, stdout, stderr } = slotcert(committed, ...gate);
  assert.equal([status, stdout], [0, '']);
  assert.match(
    stderr,
    /5 checks: 3 proved, 1 excused, 1 proved within their bounds\n.*tree.als:5: mayBeFlat.*expect 1/,
  );
  const report = readFileSync(join(committed, 'report.xml'), 'utf8');
  assert.match(report, 'tests="5" failures="0" errors="0" skipped="1"');
  assert.match(report, /<skipped>.*mayBeFlat.*expect 1.*<\/skipped>/);
});

test('a renamed check, an inserted run and an unused fact break nothing', () => {
  const { ci } = after(({ change }) => {
    change('tree.als', 'check noLoop', 'check irreflexive');
    change('tree.als', 'check {', 'run {}\nfact { lone parent }\ncheck {');
  });
  assert.equal(ci(), [0]);
});

test('a check that is added or doubled, and a new model, fail until they are proved', () => {
  const { folder, ci } = after(({ add, change }) => {
    change('tree.als', 'check {', 'check { some univ }\ncheck {');
    add('tree.als', 'check noLoop { no iden & ~parent }');
    add('new.als', 'sig A {}\ncheck { A in A }');
  });
  assert.equal(ci(), [
    1,
    'missing models/new.als:2',
    'missing models/tree.als:3',
    'missing models/tree.als:9',
  ]);
  const { rows } = slotcert(folder, ...update, '--json');
  assert.equal(
    rows.filter(({ bundle }) => bundle).map(({ bundle, kept }) => [bundle, kept]),
    [
      ['proofs/new.check-1.json', undefined],
      ['proofs/pegs.c.json', true],
      ['proofs/tree.check-1~2.json', undefined],
      ['proofs/tree.check-1.json', true],
      ['proofs/tree.noLoop.json', true],
      ['proofs/tree.few.json', true],
      ['proofs/tree.noLoop~2.json', undefined],
    ],
  );
  assert.equal(ci(), [0]);
});

test('a fact removed, a module edited and a Markdown model edited each leave a stale bundle', () => {
  const { folder, ci } = after(({ change }) => {
    change('tree.als', /fact rooted.*/, '');
    change('parts/nodes.als', 'n not in n.parent', 'lone n.parent');
    change('pegs.md', 'on: lone', 'on: set');
  });
  const missing = ['pegs.md:8', 'tree.als:3', 'tree.als:4'].map((place) => `missing models/${place}`);
  const stale = ['pegs.c', 'tree.check-1', 'tree.few', 'tree.noLoop'].map(
    (name) => `rejected proofs/${name}.json`,
  );
  assert.equal(ci(), [1, ...stale, ...missing]);
  assert.is(slotcert(folder, ...update).status, 1);
  assert.equal(readdirSync(join(folder, 'proofs')), ['tree.few.json']);
  assert.equal(ci(), [1, ...missing]);
});

test('a model that no longer parses fails the run and its report', () => {
  const { folder, ci } = after(({ add }) => add('broken.als', 'sig {'));
  assert.equal(ci(), [3, 'uncheckable models/broken.als:1']);
  assert.match(readFileSync(join(folder, 'report.xml'), 'utf8'), /errors="1"[^]*broken.als:1:5/);
  assert.match(readFileSync(join(folder, 'report.sarif'), 'utf8'), '"uri": "models/broken.als"');
});

test.run();
