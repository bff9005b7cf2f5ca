// What stored bundles rely on: a released axiom or operator never changes, and neither does the statement that a
// source lowers to. After adding some, list them too with FREEZE=1; that never rewrites an entry.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { claimsOf } from '../src/alloy/frontend/claims.js';
import { loadModel } from '../src/alloy/frontend/load.js';
import { hypothesesOf, lower } from '../src/alloy/frontend/lowering/problem.js';
import { Logic } from '../src/alloy/solver/logic.js';
import { defaultLimits, statementOf } from '../src/checker/replay.js';
import { checkedAlloyTheory } from '../src/documents/alloy-theory.js';
import { writeStatement } from '../src/terms/statement.js';

const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');
const filesIn = (path) => readdirSync(new URL(path, import.meta.url)).sort();
const digest = (text) => createHash('sha256').update(text).digest('hex').slice(0, 12);

const declarations = filesIn('../schemas/theories/').flatMap((file) => {
  const { name, operators, axioms } = JSON.parse(read(`../schemas/theories/${file}`));
  const entry = (kind) => (item) => [
    `${name} ${kind} ${item.name}`,
    digest(JSON.stringify({ ...item, about: undefined })),
  ];
  return [...operators.map(entry('operator')), ...axioms.map(entry('axiom'))];
});

const statements = filesIn('cases/')
  .filter((file) => file.endsWith('.als'))
  .flatMap((file) => {
    const model = loadModel(file, read(`cases/${file}`));
    return claimsOf(model, {}).map((command) => {
      const digests = ['modular', 'no-overflow', 'unbounded'].map((ints) => {
        const problem = lower(new Logic(), model, command, ints);
        const document = JSON.parse(writeStatement(problem.claim, hypothesesOf(problem)));
        return statementOf(document, checkedAlloyTheory(), defaultLimits).right.digest;
      });
      return [`${file} ${command.name}`, digest(digests.join())];
    });
  });

test('every released operator, axiom and lowering is as it was, and none is unlisted', () => {
  const now = new Map([...declarations, ...statements]);
  const released = new Map(
    read('frozen/released.tsv')
      .split('\n')
      .filter(Boolean)
      .map((line) => line.split('\t')),
  );
  if (process.env.FREEZE) {
    for (const [name, value] of now) if (!released.has(name)) released.set(name, value);
    writeFileSync(
      new URL('frozen/released.tsv', import.meta.url),
      [...released].map((entry) => `${entry.join('\t')}\n`).join(''),
    );
  }
  assert.equal(
    [...released.keys()].filter((name) => now.get(name) !== released.get(name)),
    [],
    'changed or removed',
  );
  assert.equal(
    [...now.keys()].filter((name) => !released.has(name)),
    [],
    'not listed',
  );
});

test.run();
