import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { loadModel } from '../../../src/alloy/frontend/load.js';
import { decide } from '../../../src/alloy/prove/decide.js';

const decided = (text, options) => {
  const model = loadModel('model.als', text);
  return decide(model, model.commands[0], options);
};
const counter = `open util/ordering[N] sig N {} var one sig At in N {}
  fact { At = first and always (At' = At or At' = At.next) } check { always At != last }`;

test('a claim that fails near its scope says where, and that scope refutes it', () => {
  for (const [check, own, shown] of [
    ['sig A {} check { no disj a, b, c, d: A | a in A }', '3', '4'],
    ['sig A {} check { some A }', 'exactly 2 A', '1'],
    ['open util/ordering[T] sig T {} check { first != last }', '3', '1'],
    ['sig A, B {} check { #A < 7 or some B }', '2 but 5 A', '4 but 7 A'],
    [`${counter.replace('fact {', 'fact { #N = 5 and')}`, '5 but 4 steps', '5 but 6 steps'],
  ]) {
    const { verdict, cause, scope, counterexample, searched } = decided(`${check} for ${own}`);
    assert.equal([verdict, cause, scope], ['unknown', 'scope', shown], check);
    assert.ok(counterexample.beyondScope && searched.complete);
    assert.is(decided(`${check} for ${scope}`).verdict, 'refuted');
  }
});

test('`wrapping` is given only with a proof under unbounded integers', () => {
  const { verdict, cause, provedWith } = decided('sig A {} check { #A > 0 iff some A }');
  assert.equal([verdict, cause, provedWith], ['unknown', 'wrapping', 'unbounded']);
  const other = decided('sig A {} check { #A != 4 }');
  assert.equal([other.cause, other.provedWith], ['scope', undefined]);
});

test('an unknown says which bounds were searched, and effort buys more', () => {
  const text = `sig P { h: one H } sig H {} fact { all disj p, q: P | p.h != q.h }
    check { no disj a, b, c, d, e, f, g: P | a in P } for 7 P, 6 H`;
  const searched = (effort) => decided(text, { effort, rewriteOnly: true }).searched;
  assert.equal(searched(1), { complete: true, signatures: { P: 7, H: 6 }, bitWidth: 4 });
  assert.is(searched(1e-5).complete, false);
});

test('traces of any length are never searched completely', () => {
  const { searched } = decided(`${counter} for 12 but 1.. steps`, { rewriteOnly: true });
  assert.equal([searched.complete, searched.steps], [false, 10]);
});

test('a counterexample has as few states as the scope allows, even if that takes more atoms', () => {
  const text = `sig A {} var sig S, T, U in A {} fact { no S + T + U }
    fact { #A < 4 implies always (T' in S and U' in T) } check { always no U } for 4`;
  assert.is(decided(text).counterexample.instance.trace.states.length, 2);
});

test('an unknown says where it stuck, and the claim follows once that is proved', () => {
  const [definitions] = readFileSync('test/designs/memory.als', 'utf8').split('\ncheck');
  const model = `${definitions}\ncheck both { acyclic[com] and irreflexive[po] } for 3`;
  // Too few steps for the half that needs a lemma.
  const { verdict, cause, stuck } = decided(model, { effort: 0.001 });
  assert.equal([verdict, cause, stuck], ['unknown', 'closure', ['check both_1 { acyclic[com] } for 3']]);
  const pasted = `${model}\n-- slotcert: effort 1000\n${stuck[0]}`;
  assert.is(decided(pasted, { effort: 0.001 }).verdict, 'proved');
});

test.run();
