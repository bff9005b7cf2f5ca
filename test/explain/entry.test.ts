import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { loadModel } from '../../src/alloy/frontend/load.js';
import { answerTo } from '../../src/explain/report/answer.js';
import { entryOf, type Entry } from '../../src/explain/report/entry.js';
import { entryView } from '../../src/explain/report/views.js';

function entriesOf(...lines: string[]): Entry[] {
  const model = loadModel('m.als', lines.join('\n'));
  return model.commands.map((command) => answerTo(model, command).entry);
}

test('an entry has the lines of its command, of what that names, and of the predicate to blame', () => {
  const entries = entriesOf(
    'sig A {}',
    'assert few',
    '{',
    '  lone A',
    '}',
    'pred empty {',
    '  no A }',
    'check few',
    'check { empty }',
    'run empty',
    'check { A in A }',
  );
  assert.equal(
    entries.map(({ text }) => text!.map(({ number }) => number)),
    [[2, 3, 4, 5, 8], [6, 7, 9], [6, 7, 10], [11]],
  );
  assert.match(entryView(entries[1]), '<span data-line="7" class="cited">  no A }');
});

test('a trace opens where its claim fails, or in its loop; that of a run opens at its start', () => {
  const entries = entriesOf(
    'var lone sig On {}',
    'fact { no On and after always some On }',
    'check { always no On }',
    'check { always eventually no On }',
    'check { eventually always no On }',
    'run {}',
  );
  assert.equal(
    entries.map((entry) => / checked><b>state (\d)/.exec(entryView(entry))![1]),
    ['1', '1', '1', '0'],
  );
});

test('an unknown check has all its subgoals, and advice in hints', () => {
  const model = loadModel('m.als', 'check {}');
  const stuck = Array.from({ length: 8 }, (_, i) => `check part${i} {}`);
  const searched = { complete: true, signatures: {} };
  const reason = 'no first-order proof was found; the search ran out of steps';
  const decision = { verdict: 'unknown', cause: 'first-order', reason, stuck, searched } as const;
  const html = entryView(
    entryOf(model, model.commands[0], { decision, standing: 'unknown', warnings: [], ints: 'modular' }),
  );
  assert.match(html, /slotcert: effort 4.*slotcert: bounded.*part7/s);
  assert.not.match(html, /--[a-z]/);
});

test('a listener hears of each engine, and changes no proof', () => {
  const model = loadModel('m.als', 'sig A { r: set A } check { all a: A | some a.r implies some r }');
  const heard: string[] = [];
  const answer = answerTo(model, model.commands[0], { tell: (activity) => heard.push(activity) });
  assert.match(heard.join(), /sample instances.*first-order proof.*instance of the facts/);
  assert.equal(answer, answerTo(model, model.commands[0]));
});

test.run();
