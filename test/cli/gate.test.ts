// Ways in which a run could pass that should not.
import { cpSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { folderWith, slotcert } from './folder.js';

const faults = folderWith({});
cpSync('test/faults/gate', faults, { recursive: true });
const read = (...path) => readFileSync(join(...path), 'utf8');

const TWO = 'sig A { r: set A }\ncheck a { r in A -> A }\ncheck b { A in A }\ncheck c { some A }\n';
const two = folderWith({ 'm.als': TWO, 'other.als': 'sig B {} check { B = B }' });
const proved = slotcert(two, 'prove', 'm.als', '--check', 'b', '--check', 'a', '--out', 'proofs', '--json');

test('a run that goes against its expect is a warning, and under --strict a failure', () => {
  const lax = slotcert(faults, 'prove', 'expectations.als', '--json');
  assert.equal(
    lax.rows.map(({ line, warnings }) => [line, warnings.length]),
    [
      [3, 0],
      [4, 2],
    ],
  );
  assert.match(lax.stderr, 'expectations.als:5: impossible: warning: the command has "expect 1"');
  const { status, rows } = slotcert(
    faults,
    'prove',
    'expectations.als',
    '--strict',
    '--json',
    '--junit',
    'r.xml',
  );
  assert.equal([status, ...rows.map(({ verdict }) => verdict)], [1, 'refuted', 'proved', 'no-instance']);
  assert.match(read(faults, 'r.xml'), '<testsuites name="slotcert prove" tests="3" failures="2" errors="0">');
});

test('each kind of expectation has its status', () => {
  const cases = [
    ['check { some A } expect 1', 1, 0],
    ['check { some A } expect 0', 1, 1],
    ['check { A = A } expect 1', 1, 1],
    ['check { #A < 5 } expect 1', 1, 1],
    ['check { A = A } run { some A } expect 0', 0, 1],
    ['run { some A } expect 1 run { some none } expect 0', 3, 0],
  ];
  for (const [commands, ...statuses] of cases) {
    const folder = folderWith({ 'm.als': `sig A {} ${commands}` });
    assert.equal(
      [[], ['--strict']].map((flag) => slotcert(folder, 'prove', 'm.als', ...flag).status),
      statuses,
      commands,
    );
  }
});

test('facts without an instance in the scope fail, also with a bundle that is kept', () => {
  const { status, rows } = slotcert(faults, 'prove', 'no-instance.als', '--json');
  assert.equal([status, rows[0].verdict], [1, 'proved']);
  assert.match(rows[0].warnings[0], 'no instance');
  assert.is(slotcert(faults, 'prove', 'no-instance.als', '--strict').status, 1);

  const folder = folderWith({ 'm.als': 'sig A {} check { A in univ } for 1 check { A in univ } for 2' });
  const strictly = () => slotcert(folder, 'prove', 'm.als', '--out', 'p', '--prune', '--strict', '--json');
  assert.is(strictly().status, 0);
  writeFileSync(join(folder, 'm.als'), `${read(folder, 'm.als')} fact { not lone A }`);
  assert.equal(
    strictly().rows.map(({ kept, warnings }) => [kept, warnings.length]),
    [
      [true, 1],
      [true, 0],
    ],
  );
});

test("the claim's strings are atoms that the facts may use", () => {
  const folder = folderWith({
    'm.als': 'one sig A { s: String } check { A.s = "x" implies some "x" & A.s }',
  });
  const [{ verdict, warnings }] = slotcert(folder, 'prove', 'm.als', '--json').rows;
  assert.equal([verdict, warnings], ['proved', []]);
});

test('of two checks with one name, each needs its proof', () => {
  slotcert(faults, 'prove', 'two-checks-one-name.als', '--out', 'p');
  const { status, rows } = slotcert(
    faults,
    'verify',
    'p',
    '--source',
    'two-checks-one-name.als',
    '--complete',
    '--json',
  );
  assert.equal([status, rows[0].verdict, rows[1].verdict, rows[1].line], [1, 'verified', 'missing', 3]);
});

test('--source demands the shipped theory, whatever another is named', () => {
  slotcert(faults, 'saturate', 'own-theory.problem.json', '--out', 'own');
  const forged = [
    'verify',
    'own/own-theory.problem.c.json',
    '--theory',
    'own/own-theory.problem.theory.json',
  ];
  assert.is(slotcert(faults, ...forged).status, 0);
  const { status, rows } = slotcert(faults, ...forged, '--source', 'own-theory.als', '--json');
  assert.equal([status, rows[0].code, rows[0].at], [1, 'source-mismatch', '/theory']);
  const copy = resolve('schemas/theories/alloy.json');
  assert.is(slotcert(two, 'verify', 'proofs', '--source', 'm.als', '--theory', copy).status, 0);
});

test('every value of a repeated option counts, and an empty one is wrong usage', () => {
  assert.equal(
    proved.rows.map(({ claim }) => claim),
    ['a', 'b'],
  );
  const [a, b] = proved.rows.map(({ statement }) => `--expect ${statement}`);
  for (const [status, line] of [
    [0, 'verify proofs --source m.als --source other.als'],
    [0, 'verify proofs --source m.als --check a --check b --complete'],
    [1, 'verify proofs/m.a.json --source m.als --check c --check a'],
    [0, `verify proofs ${a} ${b}`],
    [1, `verify proofs/m.b.json ${a} ${b}`],
    [1, 'prove m.als --check c --check a'],
    [3, 'verify proofs --source m.als --check='],
    [3, 'verify proofs --source='],
    [3, 'verify proofs --source m.als --ints unbounded --ints modular'],
    [3, 'verify proofs --complete'],
    [3, 'verify proofs --source m.als --complete --shard 1/2'],
    [3, 'prove m.als --prune'],
  ])
    assert.is(slotcert(two, ...line.split(' ')).status, status, line);
});

test('only a comment of its own, directly above, excuses a check', () => {
  const folder = folderWith({
    'p/.keep': '',
    'm.als': [
      'check a {} -- slotcert: bounded',
      'check b {}',
      '  // slotcert: bounded, as it counts',
      '  check c {} check d {}',
      '-- slotcert: bounded',
      '',
      'check e {} expect 0',
    ].join('\r\n'),
  });
  const { status, rows } = slotcert(folder, 'verify', 'p', '--source', '.', '--complete', '--json');
  assert.equal([status, ...rows.map(({ check }) => check)], [1, 'a', 'b', 'd', 'e']);
});

test('--prune removes stale and damaged bundles of its models, and nothing else', () => {
  const [a, b] = ['a', 'b'].map((name) => read(two, `proofs/m.${name}.json`).replace(/,"model":"[^"]*"/, ''));
  const others = {
    'p/gone.a.json': a,
    'p/m.x.a.json': a,
    'p/m.notes.json': '{}',
    'p/m.example.json': read('test/frozen/restriction.json'),
    'p/bad.a.json': a,
    'p/m.zipped.json.gz': gzipSync(b),
  };
  const folder = folderWith({
    ...others,
    'm.als': TWO.replace('r in A -> A', 'some r or no r'),
    'bad.als': 'sig {',
    'p/m.old.json': a,
    'p/m.cut.json': b.slice(0, 200),
  });
  const { rows, stderr } = slotcert(
    folder,
    'prove',
    'm.als',
    'bad.als',
    '--check',
    'a',
    '--out',
    'p',
    '--prune',
    '--json',
  );
  assert.is(rows[0].bundle, 'p/m.a.json');
  assert.match(stderr, 'p/m.old.json: removed');
  assert.equal(
    readdirSync(join(folder, 'p'))
      .map((name) => `p/${name}`)
      .sort(),
    [...Object.keys(others), 'p/m.a.json'].sort(),
  );
});

test('no output replaces an input, a model or a bundle', () => {
  const bundle = read(two, 'proofs/m.a.json');
  const problem = read(faults, 'own-theory.problem.json');
  const files = {
    'a.als': TWO,
    'a.repaired.als': TWO,
    'model.txt': TWO,
    'model.md': '---\n---\n```alloy\n```',
    'a.json': bundle,
    'cut.json': bundle.slice(0, 99),
    'q.json': problem,
    'q.c.json': problem,
  };
  const folder = folderWith(files);
  symlinkSync('model.txt', join(folder, 'link'));
  for (const line of [
    'grade --html a.als a.repaired.als',
    'grade a.als a.repaired.als --repairs --out .',
    'prove a.als --junit model.md',
    'prove link --junit ./model.txt',
    'verify a.json --source model.txt --junit model.txt',
    'verify --junit cut.json a.json',
    'explain a.json --html a.als',
    'saturate q.json --out .',
  ]) {
    const { status, stdout, stderr } = slotcert(folder, ...line.split(' '));
    assert.is(status, 3, line);
    assert.match(stdout + stderr, /^.*would overwrite.*\n$/, line);
  }
  for (const [name, text] of Object.entries(files)) assert.is(read(folder, name), text, name);
});

test('a green report does not outlive an error', () => {
  const folder = folderWith({ 'bad.als': 'sig {' });
  for (const args of [
    ['verify', join(two, 'proofs'), '--source', 'bad.als'],
    ['prove', 'bad.als'],
  ]) {
    writeFileSync(join(folder, 'r.xml'), '<testsuites/>');
    assert.is(slotcert(folder, ...args, '--junit', 'r.xml').status, 3);
    assert.match(read(folder, 'r.xml'), /tests="1" failures="0" errors="1"[^]*bad.als:1:5/);
  }
});

test('a green report does not outlive a bad option, and no other file is touched for it', () => {
  const folder = folderWith({ 'm.als': 'check {}', 'notes.txt': 'mine' });
  for (const bad of ['--no-such-option', '--jobs=0', '--html=m.als']) {
    assert.is(slotcert(folder, 'prove', 'm.als', '--junit', 'r.xml', '--html', 'r.html').status, 0);
    const html = bad.startsWith('--html') ? [] : ['--html', 'r.html'];
    assert.is(slotcert(folder, 'prove', bad, 'm.als', '--junit=r.xml', ...html).status, 3);
    assert.match(read(folder, 'r.xml'), 'errors="1"', bad);
    if (html.length > 0) assert.match(read(folder, 'r.html'), 'The run failed, with status 3');
  }
  slotcert(folder, 'verify', '--junit', 'notes.txt');
  assert.is(read(folder, 'notes.txt'), 'mine');
});

test('bounds are assumed only if needed, and accepted only under the same flag', () => {
  const model = (scope) => `sig A {}
    check free { A = A } for exactly 2 A
    check pair { not lone A } for exactly 2 A
    check few { no disj a, b, c: A | some a } for ${scope}`;
  const folder = folderWith({ 'm.als': model(2), 'wider.als': model(3) });
  const assumed = (which) =>
    slotcert(folder, 'prove', 'm.als', '--out', 'p', '--assume-scope', which, '--json').rows.map(
      ({ verdict, assumes }) => assumes ?? verdict,
    );
  assert.equal(assumed('exact'), ['proved', ['exactly 2 A'], 'unknown']);
  assert.equal(assumed('all'), ['proved', ['exactly 2 A'], ['at most 2 A']]);
  const accepted = (source, ...flags) =>
    slotcert(folder, 'verify', 'p', '--source', source, '--json', ...flags).rows.map(
      ({ verdict, assumes }) => assumes ?? verdict,
    );
  assert.equal(accepted('m.als'), ['rejected', 'verified', 'rejected']);
  assert.equal(accepted('m.als', '--assume-scope', 'exact'), ['rejected', 'verified', ['exactly 2 A']]);
  assert.equal(accepted('m.als', '--assume-scope', 'all'), [['at most 2 A'], 'verified', ['exactly 2 A']]);
  assert.is(accepted('wider.als', '--assume-scope', 'all')[0], 'rejected');
});

test.run();
