import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { AlloyError, loadModel } from '../../../src/alloy/frontend/load.js';
import { clustersOf } from '../../../src/alloy/grade/clusters.js';
import { hintOf } from '../../../src/alloy/grade/hints.js';
import { changesOf } from '../../../src/alloy/grade/repair/changes.js';
import { changed, patchedTexts } from '../../../src/alloy/grade/repair/patch.js';
import { Repairer } from '../../../src/alloy/grade/repair/search.js';
import { Sieve } from '../../../src/alloy/grade/repair/sieve.js';
import { structureOf } from '../../../src/alloy/expressions/structure.js';
import { answerOf, submissionOf } from '../../../src/alloy/grade/submission.js';
import { evaluate, refuteQuickly } from '../../../src/alloy/refute/refute.js';
import { formulaFrom, seeds, TEMPORAL } from './distance/formulas.js';

const MODEL = 'sig A { f: set A, g: set B } sig B {} sig C extends A {}';

function reread(text) {
  try {
    return submissionOf(loadModel('m.als', text));
  } catch (error) {
    if (!(error instanceof AlloyError)) throw error;
  }
}

const submit = (body, reference = 'no f', model = MODEL) =>
  reread(`${model}\npred p { ${body} }\npred q { ${reference} }\ncheck { p <=> q }`);

test('one answer is one up to layout and bound names, and no further', () => {
  const keyOf = (body) => answerOf(submit(body).answer);
  assert.is(keyOf('all x, y: A | x in y.f'), keyOf('all b,a : A { (b in a.f) } /* so */'));
  for (const other of ['all y, x: A | x in y.f', 'all disj x, y: A | x in y.f', 'all x, y: set A | x in y.f'])
    assert.is.not(keyOf('all x, y: A | x in y.f'), keyOf(other));
});

test('answers that agree within the scope are joined only by a proof', () => {
  const bodies = ['no f', 'no f or (some disj a, b, c, d: B | a != b)', 'all a: A | no a.f', 'lone f'];
  const clusters = clustersOf(bodies.map((body, index) => ({ index, submission: submit(body) })));
  assert.equal(
    clusters.map((members) => members.map(({ index }) => index)),
    [[0, 2], [1], [3]],
  );
});

test('a block with only a comment is called empty', () => {
  const { source, answer } = submit('// to do\n');
  const pointer = { kind: 'replace', subject: 'literal', span: answer.body.span };
  assert.is(
    hintOf(source, 'underconstrained', pointer),
    'Allows too much. Line 2, column 8: the block is empty.',
  );
});

const REPAIRS = [
  ['some a: A | no a.g', 'no g', 'all a: A | no a.g', 1],
  ['all a: A | a not in a.f', 'no ^f & iden', 'all a: A | a not in a.^f', 1],
  ['all a, b: A | a not in b.f', 'f in iden', 'all disj a, b: A | a not in b.f', 1],
  ['all a: C | A in a.f', 'all a: C | A - a in a.f', 'all a: C | A - a in a.f', 2],
  ['some C.f.g', 'some C.g', 'some C.g', 2],
  ['one g.B', 'all b: B | one g.b', 'all b: B | one g.b', 2],
  ['no f\nno g', 'no g or no f', 'no f\nor no g', 1],
  ['no g and some C or no f', 'no g and some C and no f', 'no g and some C and no f', 1],
  ['no g and some f and some C', 'no g iff (some B and one f.f)', undefined],
  ['g in A some -> B', 'all b: B | one g.b', 'g in A one -> B', 1],
  ['g in A -> B', 'all a: A | lone a.g', 'g in A -> lone B', 1],
];

for (const [body, reference, patched, edits] of REPAIRS) {
  test(`the repair of ${body}`, () => {
    const repair = new Repairer().repair(submit(body, reference), reread);
    assert.equal([repair && /pred p \{ ([^}]*) \}/.exec(repair.text)[1], repair?.edits], [patched, edits]);
  });
}

test('every change can be written, with parentheses where the new operator needs them', () => {
  const submission = submit(
    'all a: A, disj b, c: C | a in (b + c).^f - a => not no a.g & B or #a.f != 1 and b !in c.f',
  );
  const changes = changesOf(submission);
  assert.ok(changes.length > 300);
  const text = submission.source.sources.get('m.als');
  // `A <: f` reads as plain `f`.
  for (const change of changes.filter(
    ({ cost, id }, n) => cost === 1 || (n % 5 === 0 && !id.endsWith('<: A')),
  )) {
    const { key } = structureOf(changed(submission.answer.body, change));
    const reads = (patched) =>
      structureOf(reread(patched)?.answer.body ?? submission.claim.formula).key === key;
    assert.ok([...patchedTexts(text, [change])].some(reads), change.id);
  }
});

test('the sieve agrees with the evaluator', () => {
  const submissions = fc
    .sample(seeds, { seed: 4, numRuns: 60 })
    .map((numbers) =>
      submit(formulaFrom(numbers, { temporal: true, depth: 2 }), 'some f and some h', TEMPORAL),
    );
  const instances = submissions.flatMap(
    ({ exercise, claim }) => refuteQuickly(exercise.model, claim)?.instance ?? [],
  );
  assert.ok(instances.length > 30);
  for (const instance of instances.slice(0, 30)) {
    const sieve = new Sieve(instance);
    for (const { answer } of submissions)
      assert.is(sieve.holds(answer.body), evaluate(answer.body, instance));
  }
});

test.run();
