import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { AlloyError } from '../../../../src/alloy/frontend/load.js';
import { Prover } from '../../../../src/alloy/prove/decide.js';
import { Refuter } from '../../../../src/alloy/refute/refute.js';
import { induct, JOBS, lastCheck } from '../induction/support.js';

const design = (name) => readFileSync(`test/liveness/${name}.als`, 'utf8');
/** Up to and with this check. */
const upTo = (name, check) => design(name).replace(new RegExp(`(^check ${check}\\b.*)[^]*`, 'm'), '$1');

const DESIGNS = [
  ['bridge', 'served'],
  ['crashing-worker', 'allDone'],
  ['parcels', 'quiet'],
  ['semaphore', 'stronglyFair'],
  ['token-ring', 'visited'],
  ['readers-writers', 'writersWrite'],
  ['retransmit', 'allDelivered'],
];

for (const [name, check] of [
  ...DESIGNS,
  ['fifo-lock', 'served'],
  ['chang-roberts', 'elected'],
  ['round-robin', 'noneStarves'],
  ['ticket-lock', 'served'],
])
  test(`${name} needs no hint`, () => assert.ok(induct(upTo(name, check)).liveness));

for (const claim of [
  'eventually Finished = Job',
  'always all j: Waiting | eventually j in Finished',
  'eventually always no Running',
  'all j: Job | j in Waiting until j in Running',
  'all j: Job | always (start[j] implies eventually finish[j])',
  'always lone Running and always eventually no Running',
])
  test(`under fairness: ${claim}`, () => assert.ok(induct(`${JOBS} check { fair implies { ${claim} } }`)));

test('the row has the rank, the helpful events and their fairness', () => {
  const { rank, helpful } = induct(design('crashing-worker')).liveness;
  assert.equal(rank, ['Todo', 'Job - Hand']);
  assert.equal(
    helpful.map(({ event }) => event),
    ['some j: Job | take[j]', 'finish'],
  );
  assert.match(helpful[1].fairness, /^eventually always some Hand implies .* \(line 12\)$/);
});

test('a counter that falls is a rank', () => {
  assert.ok(
    induct(`one sig C { var n: one Int }
      pred down { C.n > 0 and C.n' = minus[C.n, 1] }
      fact { C.n >= 0 and always (down or n' = n) and always (C.n > 0 implies eventually down) }
      check { eventually C.n = 0 }`),
  );
});

test('without fairness nothing need happen, and the run that shows it is given', () => {
  const prover = new Prover(...lastCheck(`${JOBS} check { eventually Finished = Job }`), {});
  assert.not(prover.byInduction('inferred'));
  const { rank, candidate, kind } = prover.induction.obstruction().stall;
  assert.equal([rank[0], candidate, kind], ['Waiting', undefined, 'cycle']);
});

test('the hint rank gives numbers in their order of priority', () => {
  const { rank } = induct(`one sig C { var a, b: one Int }
    pred big { C.a > 0 and C.a' = minus[C.a, 1] and C.b' >= 0 }
    pred small { C.b > 0 and C.b' = minus[C.b, 1] and a' = a }
    fact { always ((a' = a and b' = b) or big or small) }
    fun high: Int { C.a }
    fun low: Int { C.b }
    -- slotcert: rank high, low
    check { eventually always not (big or small) }`).liveness;
  assert.equal(rank, ['high', 'low']);
});

test('the hint rank names functions', () => {
  for (const name of ['absent', 'idle'])
    assert.throws(
      () => lastCheck(`${JOBS}\n-- slotcert: rank ${name}\ncheck { eventually no Waiting }`),
      (error) => error instanceof AlloyError && error.message.includes(`no function is named ${name}`),
    );
});

const WEAKENINGS = [
  [/implies (?=(always )?eventually)/g, 'and some none implies '],
  [/\(always eventually(?=.*\) implies)/g, '(eventually always'],
  [/always eventually(?![^\n]*\) implies always)/g, 'eventually'],
  [/eventually always not/g, 'always eventually not'],
  [/always \((?=.*eventually)/g, '('],
];

test('with one fairness condition dropped or weakened, no claim with a counterexample is proved', () => {
  const mutants = DESIGNS.flatMap(([name, check]) => {
    const text = upTo(name, check);
    // The claim itself starts after its premise.
    const claim = Math.max(text.lastIndexOf('\ncheck'), text.indexOf(') implies all n'));
    return WEAKENINGS.flatMap(([pattern, weaker]) =>
      [...text.slice(0, claim).matchAll(pattern)].map(
        ({ 0: found, index }) => text.slice(0, index) + weaker + text.slice(index + found.length),
      ),
    );
  });
  let refuted = 0;
  fc.assert(
    fc.property(fc.constantFrom(...mutants), (text) => {
      const refuter = new Refuter(...lastCheck(text), {});
      if (!(refuter.glance() ?? refuter.begin())) return;
      refuted++;
      assert.not(induct(text, { effort: 0.05 }), text);
    }),
    { seed: 28, numRuns: 24 },
  );
  assert.ok(refuted >= 12, `only ${refuted} of the mutants are false`);
  assert.ok(induct(design('crashing-worker'), { effort: 0.05 }));
});

test.run();
