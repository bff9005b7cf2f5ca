import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { defaultLimits, verify } from '../../src/checker/index.js';
import { prepare } from '../../src/checker/replay.js';
import { shippedTheory } from '../../src/documents/theories.js';
import { KINDS, runCampaign } from '../../src/mutate/campaign.js';
import { Doubt, Expansion, Forest } from '../../src/mutate/expansion.js';
import { confirm } from '../../src/mutate/second-opinion.js';
import { addTable, totalsOf } from '../../src/mutate/table.js';

const theories = await Promise.all(['alloy', 'example'].map(shippedTheory));
const load = (path) => {
  const bundle = JSON.parse(readFileSync(`bundles/${path}`, 'utf8'));
  return { bundle, theory: theories.find(({ name }) => name === bundle.theory.name) };
};
const sound = (document) => verify(document, theories);
const campaign = (path, count, check = sound, seed = 1) => runCampaign({ ...load(path), check, count, seed });
const valid = readdirSync('bundles', { recursive: true }).filter(
  (path) => path.endsWith('.json') && !path.startsWith('rejected'),
);

test('a seeded sample: every kind is tried, most mutants reach the kernel, and none is accepted', () => {
  const all = {};
  for (const path of valid) {
    const { table, failures } = campaign(path, path.startsWith('example') ? 80 : 15);
    assert.equal(failures, [], path);
    addTable(all, table);
  }
  assert.equal(Object.keys(all).sort(), KINDS.toSorted());
  const rows = Object.values(all);
  const early = rows.reduce(
    (sum, row) => sum + (row.malformed ?? 0) + (row['not-json'] ?? 0) + (row['duplicate-key'] ?? 0),
    0,
  );
  assert.ok(early < totalsOf(rows).mutants / 5);
});

test('the seed decides the mutants', () => {
  const [first, again, other] = [1, 1, 2].map(
    (seed) => campaign('example/paths.json', 40, sound, seed).table,
  );
  assert.equal(again, first);
  assert.not.equal(other, first);
});

test('the second replay confirms each valid bundle, and doubts each false one', () => {
  const replay = (path) => {
    const { bundle, theory } = load(path);
    confirm(new Expansion(new Forest(), theory, bundle));
  };
  valid.forEach(replay);
  const untrue = /^(block|child|law|slot|variable|embedding-as-independence|class-defined-through)/;
  for (const name of readdirSync('bundles/rejected').filter((file) => untrue.test(file))) {
    assert.throws(
      () => replay(`rejected/${name}`),
      (error) => error instanceof Doubt,
      name,
    );
  }
});

test('a checker that overlooks one kind of fault is found out', () => {
  for (const code of [
    'endpoint-mismatch',
    'slot-dropped',
    'law-not-licensed',
    'bad-law-instance',
    'ill-typed',
  ]) {
    const lax = (document) => {
      const [verdict, read] = [sound(document), prepare(document, theories, defaultLimits)];
      return verdict.code === code && read.right
        ? { verdict: 'verified', statement: read.right.statement }
        : verdict;
    };
    assert.ok(
      campaign('example/laws.json', 300, lax).failures.some(({ outcome }) => outcome === 'accepted'),
      code,
    );
  }
});

test('so is one whose digest hides a change of statement, and one that throws', () => {
  const blind = (document) => {
    const verdict = sound(document);
    return verdict.statement ? { ...verdict, statement: { digest: 'same' } } : verdict;
  };
  assert.is(
    campaign('example/laws.json', 200, blind).failures[0].reason,
    'another statement has the same digest',
  );
  const brittle = (document) => (sound(document).statement ? sound(document) : document.no.such.field);
  assert.is(campaign('example/paths.json', 10, brittle).failures[0].outcome, 'crashed');
});

test.run();
