// Small claims of the kinds that real models need.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { loadModel } from '../../../src/alloy/frontend/load.js';
import { decide, Prover } from '../../../src/alloy/prove/decide.js';
import { decided } from '../claims.js';

const read = (path) => (existsSync(path) ? readFileSync(path, 'utf8') : undefined);
const load = (path) => loadModel(path, read(path), { read });

for (const file of readdirSync('test/faults/unproved').filter((name) => name.endsWith('.als')))
  test(`faults/unproved/${file}`, () => {
    const model = load(`test/faults/unproved/${file}`);
    for (const command of model.commands.filter(({ kind }) => kind === 'check')) {
      const { verdict, cause } = decide(model, command, {
        ints: file === 'quorum.als' ? 'unbounded' : undefined,
        invariants: file === 'invariant-dropped.als' ? ['inv'] : [],
      });
      // With one Natural, Zero has no successor. The Analyzer agrees, `for 1`.
      assert.equal(
        [verdict, cause],
        file === 'natural-successor.als' ? ['unknown', 'scope'] : ['proved', undefined],
        command.name,
      );
    }
  });

test('a sequence keeps its counterexample under unbounded integers', () => {
  const model = load('test/faults/unrefuted/unbounded-seq.als');
  assert.is(decide(model, model.commands[0], { ints: 'unbounded' }).verdict, 'refuted');
});

for (const name of ['scIsTso', 'fencesRestoreSc', 'communicationIsAcyclic', 'raIsCoherent'])
  test(`of memory models: ${name}`, () => {
    const model = load('test/designs/memory.als');
    const command = model.commands.find((one) => one.name === name);
    assert.ok(new Prover(model, command, {}).bySequents());
  });

for (const claim of [
  'q = p + n->m and n != m and no p.n implies no ^q & iden',
  'q = p ++ n->m and n not in m.*p implies no ^q & iden',
  'no n.p and (all a: N - n | some a.p) implies N - n = ^p.n',
])
  test(`in a forest: ${claim}`, () => {
    const forest = 'sig N { p, q: lone N } fact { no ^p & iden }';
    assert.is(decided(forest, `all n, m: N | ${claim}`).verdict, 'proved');
  });

test('equal states have equal successors', () => {
  const claim = "always (all f: F | before f in T implies F = F - f) iff always no T & F'";
  assert.is(decided('var sig F {} var sig T in F {}', claim).verdict, 'proved');
});

const fromLemmas = (text) => {
  const model = loadModel('m.als', text);
  return new Prover(model, model.commands.at(-1), { effort: 0.05 }).byLemmas();
};

test('another check is a lemma that the bundle proves, and no hypothesis', () => {
  const facts = 'sig N { r: set N } fact { r.r in r and no r & iden }';
  const { bundle } = fromLemmas(`${facts} check acyclic { no ^r & iden } check { all n: N | n not in n.^r }`);
  assert.ok(JSON.parse(bundle).hypotheses.length <= 4);
  assert.not(fromLemmas(`${facts} check { all n: N | n not in n.^r }`));
});

test('two checks that are true only of few atoms do not prove one another', () => {
  const few = 'no disj a, b, c, d, e: N | some a';
  assert.not(fromLemmas(`sig N {} check { ${few} } check { no N or (${few}) }`));
});

test.run();
