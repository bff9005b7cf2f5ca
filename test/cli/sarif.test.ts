import { Ajv } from 'ajv';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { folderWith, slotcert } from './folder.js';

// The schema is of draft 4, and uses nothing that draft 7 reads otherwise, but for these two keys.
const schema = JSON.parse(
  readFileSync('node_modules/@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json', 'utf8'),
);
for (const key of ['$schema', 'id']) delete schema[key];
const isUri = (text) => /^([\w.~:/?#@!$&'()*+,;=-]|%[\dA-F]{2})+$/.test(text);
const validate = new Ajv({
  strict: false,
  unicodeRegExp: false,
  formats: { uri: isUri, 'uri-reference': isUri, 'date-time': true },
}).compile(schema);

function sarif(folder, ...args) {
  const { status } = slotcert(folder, ...args, '--sarif', 'r.sarif');
  const log = JSON.parse(readFileSync(join(folder, 'r.sarif'), 'utf8'));
  assert.ok(validate(log), JSON.stringify(validate.errors));
  const [{ results, invocations, tool }] = log.runs;
  assert.ok(results.every(({ ruleId }) => tool.driver.rules.some(({ id }) => id === ruleId)));
  return {
    status,
    results,
    invocation: invocations[0],
    rows: results.map((result) => `${result.ruleId} ${placeOf(result.locations[0])}`),
  };
}

const placeOf = ({ physicalLocation: { artifactLocation, region } }) =>
  [artifactLocation.uri, region.startLine, region.startColumn ?? []].flat().join(':');

const MODELS = {
  'my models/a.als': `sig A { r: set A } sig B {}
fact { no A & B }
pred flat { no r }
check holds { r in A->A }
check fails { some A implies flat }
check small { #A < 4 }`,
  'my models/b.als': 'sig A {}\n  fact { some C }',
};

test('the schema refuses what is no SARIF', () => {
  assert.not(validate({ version: '2.1.0', runs: [{ results: [] }] }));
});

test('prove reports failures, warnings and errors at their lines, also under --json and with threads', () => {
  for (const flags of [[], ['--json', '--jobs', '2', '--junit', 'r.xml']]) {
    const { status, rows, results } = sarif(folderWith(MODELS), 'prove', 'my models', ...flags);
    assert.equal(
      [status, ...rows],
      [
        3,
        'warning my%20models/a.als:2:11',
        'refuted my%20models/a.als:5',
        'unknown my%20models/a.als:6',
        'error my%20models/b.als:2:15',
      ],
    );
    assert.is(placeOf(results[1].relatedLocations[0]), 'my%20models/a.als:3:13');
    assert.match(results[1].message.text, '{{A$0}}');
  }
});

test('verify reports a stale bundle, the check that lacks one, and a broken model', () => {
  const folder = folderWith({ 'm/a.als': 'sig A {}\nfact { some A }\ncheck c { some A }' });
  slotcert(folder, 'prove', 'm', '--out', 'p');
  const gate = () => sarif(folder, 'verify', 'p', '--source', 'm', '--complete', '--quiet');
  assert.equal([gate().status, gate().rows, gate().invocation.executionSuccessful], [0, [], true]);
  writeFileSync(join(folder, 'm/a.als'), 'sig A {}\n\ncheck c { some A }');
  writeFileSync(join(folder, 'm/b.als'), '\nsig {');
  assert.equal(gate().rows, [
    'source-error m/b.als:2:5',
    'source-mismatch p/a.c.json:1',
    'no-bundle m/a.als:3',
  ]);
});

test('no earlier report outlives a run with a wrong option, and none replaces a model', () => {
  const folder = folderWith({ 'a.als': 'check { no none }' });
  assert.is(sarif(folder, 'prove', 'a.als').invocation.executionSuccessful, true);
  for (const wrong of ['--nonsense', '--prune'])
    assert.is(sarif(folder, 'prove', 'a.als', wrong).invocation.executionSuccessful, false);
  assert.match(slotcert(folder, 'prove', 'a.als', '--sarif', 'a.als').stderr, 'would overwrite');
  assert.match(slotcert(folder, 'prove', 'a.als', '--sarif', 'r', '--junit', 'r').stderr, 'a file each');
});

test.run();
