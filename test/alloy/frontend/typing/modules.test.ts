import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { loadModel } from '../../../../src/alloy/frontend/load.js';
import { printExpr } from '../../../../src/alloy/expressions/print.js';
import { refusal } from '../../support.js';

const FILES = {
  'lib/box.als': `module lib/box[exactly T] open util/ordering[T]
    sig Box { item: T, private secret: T } private pred hidden {} fact full { some Box }`,
  'loop.als': 'open loop',
  'broken.als': 'sig A {}\nfact { B }',
};
const read = (path) => FILES[path];

test('each list of arguments gives one instance of a module', () => {
  const text =
    'open lib/box[A] as a open lib/box[B] as b open lib/box[A] as c open util/ordering[A] sig A, B {}';
  const model = loadModel('m.als', `${text} fact { some c/Box.item & first }`, { read });
  assert.equal(
    model.fields.map(({ name }) => name),
    [...['a/Box<:item', 'a/Box<:secret', 'b/Box<:item', 'b/Box<:secret', 'ordering/next', 'b/ordering/next']],
  );
  assert.equal(
    model.facts.map(({ formula }) => printExpr(formula)),
    [...['some a/Box.(a/Box<:item) & ordering/first', 'some a/Box', 'some b/Box']],
  );
  assert.ok(model.signatures[0].exact);
  assert.is(model.sources.get('lib/box.als'), FILES['lib/box.als']);
});

test('paths count from the root that the name of the module implies', () => {
  const asked = (file, header) => pathAsked(file, `${header} open lib/x`);
  assert.is(asked('p/a/b/m.als', 'module a/b/m'), 'p/lib/x.als');
  assert.is(asked('m.als', 'module a/m'), '../lib/x.als');
  assert.is(asked('/p/lib/m.als', 'module lib/m'), '/p/lib/x.als');
});

function pathAsked(file, text) {
  let asked;
  loadModel(file, text, { read: (path) => (path.endsWith('/x.als') ? ((asked = path), '') : undefined) });
  return asked;
}

const FAULTS = [
  ['open lib/box[A] sig A {} fact { hidden }', /"hidden" cannot be found/],
  ['open lib/box[A] sig A {} fact { some secret }', /"secret" cannot be found/],
  ['open lib/box', /takes 1 signatures/],
  ['open lib/box[Missing]', /"Missing" cannot be found/],
  ['open absent', /there is no file absent.als/],
  ['open loop', /opens itself/],
  ['sig A {} open loop', /must come before/],
];
for (const [text, message] of FAULTS) {
  test(`refuses ${text}`, () => assert.match(refusal(text, read).message, message));
}

test('a fault is placed in the file that has it', () => {
  const { file, line, column } = refusal('open broken', read);
  assert.equal([file, line, column], ['broken.als', 2, 8]);
});

test('a file that cannot be read is reported at its open', () => {
  const denied = (path) => (path === 'x.als' ? assert.unreachable('denied') : undefined);
  assert.match(refusal('\nopen x', denied).render(), /^m.als:2:1: .*x.als cannot be read: denied/);
});

test.run();
