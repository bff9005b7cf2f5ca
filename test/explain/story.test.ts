import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { loadModel } from '../../src/alloy/frontend/load.js';
import { refute, showCounterexample } from '../../src/alloy/refute/refute.js';
import { storyOf } from '../../src/explain/instance/story.js';

function told(text, ints?) {
  const model = loadModel('m.als', text);
  const [command] = model.commands;
  const { counterexample } = refute(model, command, { ints });
  return showCounterexample(counterexample, storyOf(model, command, counterexample, ints)).split('\n');
}

const LAMP = `one sig Lamp {} var sig On in Lamp {}
pred light[lamp: Lamp] { no On and On' = lamp }
pred dim { some On and no On' }
fact { no On and always (dim or some l: Lamp | light[l]) }
`;

test('a trace has its events, their arguments, only what changes, and the way back', () => {
  assert.equal(told(`${LAMP}check { some Lamp and all l: Lamp | always l not in On }`), [
    '`l not in On` (line 5) is false in state 1 for l = Lamp$0.',
    '`On` is {Lamp$0}.',
    'Lamp  {Lamp$0}',
    'state 0',
    '  On  {}',
    'state 1, after light[lamp = Lamp$0]',
    '  On gains {Lamp$0}',
    'Then back to state 0, by dim, for ever.',
    '  On loses {Lamp$0}',
  ]);
});

test('the state to blame is found through each temporal operator, and round the loop', () => {
  for (const [claim, sentence] of [
    ['after after after no On', '`no On` (line 5) is false in state 1.'],
    ['after after some On', '`some On` (line 5) is false in state 0.'],
    ['always (some On implies before some On)', '`some On` (line 5) is false in state 0.'],
    ['after historically some On', '`some On` (line 5) is false in state 0.'],
    ['not eventually some On', '`not some On` (line 5) is false in state 1.'],
    ['no Lamp releases no On', '`no On` (line 5) is false in state 1.'],
    ['some Lamp and eventually always no On', '`eventually always no On` (line 5) is false.'],
  ])
    assert.is(told(`${LAMP}check { ${claim} }`)[0], sentence, claim);
});

test('witnesses are gathered through calls, negations, integers and the false side of an equivalence', () => {
  const sigs = 'one sig A { r: set B, n: Int } one sig B {} fact { some r and A.n = 3 }\n';
  const first = (text, ints?) => told(sigs + text, ints).slice(0, 2);
  assert.equal(first('pred bare[x: A] { no b: B | b in x.r }\ncheck { all a: A | bare[a] }'), [
    '`b not in a.r` (line 2) is false for a = A$0, b = B$0.',
    '`a.r` is {B$0}.',
  ]);
  for (const ints of ['modular', 'unbounded'])
    assert.match(
      first('check { all i: A.n | some A and i < 2 }', ints)[0],
      /< 2` \(line 2\) is false for i = 3/,
    );
  assert.equal(first('pred p { some A } pred q { some B\nno r } check { p iff q }'), [
    'p holds here, and q does not.',
    '`no r` (line 3) is false.',
  ]);
  assert.equal(first('check { no A or no B }'), ['`no A or no B` (line 2) is false.', 'A  {A$0}']);
});

test('an ordered signature that keeps the time is told as a trace too', () => {
  const text = `open util/ordering[Time] sig Time {} one sig Door { ajar: set Time }
pred push[t, u: Time, d: Door] { ajar.u = ajar.t + d }
pred wait[t, u: Time] { ajar.u = ajar.t }
fact { no ajar.first and all t: Time - last | wait[t, t.next] or some d: Door | push[t, t.next, d] }
check { all t: Time | no ajar.t } for 2`;
  assert.equal(told(text), [
    '`no ajar.t` (line 5) is false in Time$1 for t = Time$1.',
    '`ajar.t` is {Door$0}.',
    'Door  {Door$0}',
    'Time$0',
    '  ajar  {}',
    'Time$1, after push[d = Door$0]',
    '  ajar gains {Door$0}',
  ]);
});

test.run();
