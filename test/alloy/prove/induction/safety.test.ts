import { readdirSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { decide, Prover } from '../../../../src/alloy/prove/decide.js';
import { induct, JOBS, lastCheck, protocol } from './support.js';

for (const claim of [
  'always no Waiting & Finished',
  "always Finished in Finished'",
  'all j: Job | always (j in Finished implies after j not in Waiting)',
  'all j: Job | always (j in Finished implies always j not in Running)',
  'always all j: Finished | once j in Running',
  'always all j: Waiting | historically j not in Finished',
  'all j: Job | j in Running releases j not in Finished',
  'all j: Job | always j in Waiting or (j in Waiting until j in Running)',
  'all j: Job | always (finish[j] implies after always j not in Waiting + Running)',
])
  test(`induction proves: ${claim}`, () =>
    assert.is(induct(`${JOBS} check { ${claim} }`)?.stage, 'induction'));

// The benchmark `protocols` has them all. These are the quick ones, of each idiom.
for (const name of [
  'bare/growing-tree',
  'bare/request-reply-mutex',
  'bare/ticket-lock',
  'bare/two-phase-commit',
  'bare/lock-server',
  'styles/cache-coherence',
  'styles/dated-flags',
  'styles/reified-events',
  'styles/token-messages',
])
  test(`the invariant found for ${name} can be pasted into the model, and is then enough`, () => {
    const text = protocol(name);
    const { invariant } = induct(text);
    const pasted = text.replace(/^check safety/m, (check) => `pred pasted {\n${invariant}\n}\n${check}`);
    assert.ok(induct(pasted, { invariants: ['pasted'] }, ['stated']));
  });

test('an invariant may say that some quorum has voted', () => {
  const { invariant } = induct(`sig Value {} sig Node { var vote: set Value } sig Quorum { member: set Node }
    var sig Decided in Value {}
    fact { all a, b: Quorum | some a.member & b.member }
    pred cast[n: Node, v: Value] { no n.vote and vote' = vote + n -> v and Decided' = Decided }
    pred decide[v: Value, q: Quorum] { q.member in vote.v and Decided' = Decided + v and vote' = vote }
    fact { no vote and no Decided and always (some n: Node, v: Value, q: Quorum | cast[n, v] or decide[v, q]) }
    check { always lone Decided }`);
  assert.match(invariant, 'some q: Quorum | q.member in vote.v');
});

test('an invariant may say that an integer counts a set', () => {
  const counted = `sig T {} var sig Inside in T {} one sig Door { var n: one Int }
    pred enter[t: T] { t not in Inside and Inside' = Inside + t and Door.n' = plus[Door.n, 1] }
    pred leave[t: T] { t in Inside and Inside' = Inside - t and Door.n' = minus[Door.n, 1] }
    fact { no Inside and Door.n = 0 and always (some t: T | enter[t] or leave[t]) }
    check { always (Door.n = 0 implies no Inside) }`;
  assert.match(induct(counted, { ints: 'unbounded' }).invariant, '#Inside');
});

test('a check that states the invariant serves another, and is no hypothesis', () => {
  assert.ok(induct(protocol('stated/single-decree-paxos'), {}, ['stated']));
  assert.not(induct(protocol('bare/single-decree-paxos'), {}, ['stated']));
});

test('a false check beside the claim is not used', () => {
  const { invariant } = induct(
    `${JOBS} check wrong { always no Finished } check { always no Waiting & Finished }`,
  );
  assert.not.match(invariant, /^no Finished$/m);
});

test('base, step, invariant and claim are steps of the trace', () => {
  const { bundle } = induct(`${JOBS} check { always no Waiting & Finished }`);
  const unions = JSON.parse(bundle).steps.filter(({ kind }) => kind === 'union');
  assert.ok(unions.length >= 4);
});

test('a claim that only two steps in a row keep is proved by induction over two', () => {
  const swapping = `sig A {} var sig P, Q, R, S in A {}
    fact { P = R and Q = S and always (P' = Q and Q' = P and R' = S and S' = R) }`;
  assert.is(induct(`${swapping} check { always P = R }`, {}, ['deep']).invariant, 'P = R\nafter P = R');
  const ordered = `open util/ordering[T] sig A {} sig T { p, q: set A }
    fact { no first.p + first.q and all t: T - last | t.next.p = t.q and t.next.q = t.p }
    check { all t: T | no t.p }`;
  assert.is(induct(ordered, {}, ['deep']).invariant.split('\n').length, 2);
});

test('a claim with no transition system has no induction to pay for', () => {
  assert.not(new Prover(...lastCheck('var sig A {} check { always some A implies some A }'), {}).induction);
});

for (const file of readdirSync('test/protocols/broken'))
  test(`broken/${file} is refuted`, () => {
    const ints = file.startsWith('quorum') ? 'unbounded' : undefined;
    assert.is(decide(...lastCheck(protocol(`broken/${file.slice(0, -4)}`)), { ints }).verdict, 'refuted');
  });

test.run();
