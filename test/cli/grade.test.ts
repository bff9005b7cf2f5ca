import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { folderWith, slotcert } from './folder.js';

const GRAPH = 'sig Node { adj: set Node }\n';
const REFERENCE = 'no adj & iden';
const exercise = (body, reference = REFERENCE, model = GRAPH) =>
  `${model}pred inv {\n${body}\n}\npred invc { ${reference} }\ncheck correct { inv <=> invc }\n`;

const folder = folderWith({
  'class/a.als': exercise('all n: Node | n not in n.adj'),
  'class/b.als': exercise('all n: Node | n in n.adj'),
  'class/c.als': exercise('// mine\n  all other : Node |\n  (other in other.adj)'),
  'class/correct/d.als': exercise('iden & Node->Node in adj'),
  'class/e.als': exercise('no adj'),
  'class/f.als': exercise('lone adj & iden // </pre><script>'),
  'class/g.als': exercise('all n: Node | n in'),
  'class/h.als': exercise('no adj', 'no adj'),
  'class/i.als': exercise('no adj', REFERENCE, `${GRAPH}fact { adj in iden }\n`),
  'class/j.als': GRAPH,
});
const graded = slotcert(folder, 'grade', 'class', '--json', '--html', 'report.html');
const byLetter = ({ rows }) => Object.fromEntries(rows.map((row) => [row.file.at(-5), row]));
const { a, b, c, d, e, f, g, h, i, j } = byLetter(graded);

test('verdicts and kinds come from the content, and a bad file is a row', () => {
  assert.equal(
    [a, b, d, e, f, g, j].map(({ verdict, kind }) => `${verdict} ${kind}`),
    [
      'proved null',
      'refuted both',
      'refuted both',
      'refuted overconstrained',
      'refuted underconstrained',
      'error null',
      'error null',
    ],
  );
  assert.equal([g.line, g.column, graded.status], [4, 1, 3]);
  assert.match(j.message, 'give --reference and --pred');
});

test('another reference or another fact makes another group', () => {
  assert.is(new Set([a, b, c, d, e, f].map(({ group }) => group)).size, 1);
  assert.is(new Set([a, h, i].map(({ group }) => group)).size, 3);
});

test('equal answers share a cluster, and the largest is first', () => {
  assert.equal([b.cluster, c.cluster, d.cluster], Array(3).fill(`${a.group}/1`));
  assert.is(new Set([a, b, e, f].map(({ cluster }) => cluster)).size, 4);
});

test('each file has its nearest proved answer, and a hint in its own text', () => {
  assert.equal([b.nearest, b.distance, c.distance, a.distance], [a.file, 1, 1, 0]);
  assert.match(b.hint, 'Line 3, column 15: change the comparison or multiplicity of `n in n.adj`.');
  assert.match(c.hint, 'Line 5, column 4: change the comparison or multiplicity of `other in other.adj`.');
  assert.equal([f.nearestIsReference, f.distance], [true, 1]);
  assert.ok(graded.rows.every(({ repair }) => repair === undefined));
});

test('the page has a counterexample for each wrong cluster and the curve, and runs nothing of a file', () => {
  const page = readFileSync(join(folder, 'report.html'), 'utf8');
  assert.is(page.match(/<h4>Counterexample/g).length, 3);
  assert.match(page, /<svg[^>]*Coverage curve: 60% within 1,/);
  assert.not.match(page, '<script');
  assert.match(page, '&lt;script&gt;');
});

test('a repair is written, proved again, and verified against its patched file', () => {
  const repaired = byLetter(slotcert(folder, 'grade', 'class', '--json', '--repairs', '--out', 'out'));
  assert.is(repaired.b.repair.edits, 1);
  assert.match(repaired.c.repair.text, /\/\/ mine\n.*other/);
  const { patched, bundle } = repaired.c.repair;
  assert.is(slotcert(folder, 'verify', bundle, '--source', patched).status, 0);
  assert.is(slotcert(folder, 'prove', 'out').status, 0);
});

test("against a reference, a student's own facts and declarations count for nothing", () => {
  const plain = folderWith({
    'key.als': `${GRAPH}pred loopless[s: set Node] { no s <: adj & iden }`,
    '=a.als': `${GRAPH}pred free[n: Node] { n not in n.adj }\npred loopless[t: set Node] { all n: t | free[n] }`,
    'b.als': `${GRAPH}fact { no adj }\npred loopless[s: set Node] {}`,
    'c.als': 'sig Node { adj: set Node - this }\npred loopless[s: set Node] {}',
    'd.als': `${GRAPH}pred loopless[s: set none] { no s }`,
    'e.als': `${GRAPH}sig Loop in Node {}\npred loopless[s: set Node] { no s & Loop }`,
    'f.als': `${GRAPH}pred other {}`,
  });
  const flags = ['--reference', 'key.als', '--pred', 'loopless'];
  const { rows } = slotcert(plain, 'grade', '.', '--json', ...flags);
  assert.equal(
    rows.map(({ verdict, kind, warnings }) => [kind ?? verdict, warnings?.length ?? 0]),
    [
      ['proved', 0],
      ['underconstrained', 1],
      ['underconstrained', 1],
      ['overconstrained', 0],
      ['error', 0],
      ['error', 0],
    ],
  );
  assert.match(rows[4].message, 'signature Loop, which the reference does not declare');
  const csv = slotcert(plain, 'grade', '=a.als', '--csv', ...flags);
  assert.equal([csv.status, csv.stdout.split('\n')[1].split(',').slice(0, 2)], [0, ["'=a.als", 'proved']]);
  assert.match(
    slotcert(plain, 'grade', '.', '--reference', 'f.als', '--pred', 'loopless').stderr,
    'f.als: no predicate is named loopless',
  );
});

test('threads change nothing', () => {
  const bodies = ['no', 'some', 'lone', 'one'].flatMap((count) =>
    ['adj', '^adj & iden', 'adj.adj', 'adj - iden', 'adj & ~adj'].map((set) => `${count} ${set}`),
  );
  const many = folderWith(Object.fromEntries(bodies.map((body, n) => [`${n}.als`, exercise(body)])));
  const [one, two] = ['1', '2'].map((jobs) => slotcert(many, 'grade', '.', '--jobs', jobs));
  assert.equal([one.status, one.stdout.split('\n').length, two.stdout], [1, 22, one.stdout]);
});

test('distance and normalize name the places, and what is missing', () => {
  const { rows, status } = slotcert(folder, 'distance', 'class/f.als', 'inv', 'invc', '--json');
  assert.equal([status, rows[0].distance, rows[0].matrix], [0, 1, 1]);
  assert.equal(rows[0].edits, [
    {
      part: 'matrix',
      kind: 'replace',
      cost: 1,
      from: 'lone',
      to: 'no',
      line: 3,
      column: 1,
      target: { line: 5, column: 13 },
    },
  ]);
  assert.is(slotcert(folder, 'normalize', 'class/c.als', 'inv').stdout, 'all _q0: Node | _q0 in _q0.adj\n');
  const missing = slotcert(folder, 'normalize', 'class/c.als', 'nope');
  assert.equal(
    [missing.status, missing.stderr],
    [3, 'class/c.als: error: no predicate is named nope; the model has inv, invc\n'],
  );
});

test('the CSV gives the reason for an unknown', () => {
  const model = 'sig A {} pred p { #A < 5 } pred pc { A = A } check correct { p <=> pc }';
  const { stdout } = slotcert(folderWith({ 'a.als': model }), 'grade', 'a.als', '--csv');
  assert.match(stdout, /,reason\na.als,unknown,.*no counterexample within the command's scope"?\n$/);
});

test.run();
