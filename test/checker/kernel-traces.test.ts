import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { assume, chain, cite, Draft, flip, move, outcome, refl, unfold } from './draft.js';

/** A draft of version 2, where an insertion cites a kernel trace that makes no move. */
class Traced extends Draft {
  kernelTraces = [];

  trace(source, trace, kernel, inclusion, shape = kernel, renaming = inclusion.map((slot) => [slot, slot])) {
    const terms = Object.entries({ source, kernel, inclusion, shape, renaming });
    this.kernelTraces.push({
      trace,
      ...Object.fromEntries(terms.map(([key, text]) => [key, this.term(text)])),
    });
    return this;
  }

  cites(...indices) {
    this.steps.at(-1).cites = indices;
    return this;
  }

  insert(term, ...slots) {
    super.insert(term, ...slots).trace(term, [], term, slots);
    return this.cites(this.kernelTraces.length - 1);
  }

  bundle(claim = ['@a', '@a'], conclusion = {}) {
    return { ...super.bundle(claim, conclusion), version: 2, kernelTraces: this.kernelTraces };
  }
}

const equate = (from, to, left, right) => chain(flip(unfold(from)), assume(left, right), unfold(to));

/** #1(x y) has the parent #2(x) by PC 4, and #3(x y) the symmetry SC 5. */
const graph = () =>
  new Traced()
    .insert('@a')
    .insert('(@g x y)', 'x', 'y')
    .insert('(@f x)', 'x')
    .insert('(@g (@f x) y)', 'x', 'y')
    .step('rebuild', [], [equate('(#1 x y)', '(#2 x)', '(@g x y)', '(@f x)')], 'PC (#1 x y) = (#2 x)')
    .step(
      'rebuild',
      [],
      [equate('(#3 x y)', '(#3 y x)', '(@g (@f x) y)', '(@g (@f y) x)')],
      'SC (#3 x y) = (#3 y x)',
    );

const find = (...leaves) => ({ move: 'find', leaves });
const turn = (...leaves) => ({ move: 'symmetry', leaves });
const swap = { move: 'law', law: 'C', path: [0], indices: [1, 0] };
const result = (draft) => outcome(draft.bundle()).split(':')[0];
const traced = (...fields) => result(graph().trace(...fields)).replace(' /kernelTraces/4', ' ');

test('moves find, turn and sort the leaves of a node, under its binders too', () => {
  assert.is(traced('(@g (#1 x y) z)', [find([4], [])], '(@g (#2 x) z)', ['z', 'x']), 'verified');
  assert.is(
    traced('(add [(#3 x y) @a])', [turn([5, 5, 5], []), swap], '(add [@a (#3 y x)])', ['x', 'y']),
    'verified',
  );
  assert.is(
    traced('(let (#1 x y) {z (#1 z y)})', [find([4], [4])], '(let (#2 x) {z (#2 z)})', ['x']),
    'verified',
  );
  assert.is(
    traced('(@g x y)', [], '(@g x y)', ['x', 'y'], '(@g y z)', [
      ['y', 'x'],
      ['z', 'y'],
    ]),
    'verified',
  );
  assert.is(traced('x', [], 'x', ['x']), 'verified');
});

test('a move must suit its node and its obligations', () => {
  const moved = (trace, source = '(@f (#1 x y))') => traced(source, trace, '(@f (#2 x))', ['x']);
  assert.is(moved([find([4], [])]), 'bad-reference /trace/0');
  assert.is(moved([find()]), 'bad-reference /trace/0');
  assert.is(moved([find()], 'x'), 'bad-reference /trace/0');
  assert.is(moved([turn([4])]), 'obligation-form /trace/0/leaves/0/0');
  assert.is(moved([find([5])]), 'obligation-form /trace/0/leaves/0/0');
  assert.is(moved([find([4, 4])]), 'endpoint-mismatch /trace/0/leaves/0/1');
  assert.is(moved([find([4]), find([9])]), 'obligation-unknown /trace/1/leaves/0/0');
  assert.is(moved([find([4]), swap]), 'law-not-licensed /trace/1');
  assert.is(moved([find([])]), 'endpoint-mismatch /kernel');
  assert.is(moved([], '(#1 x y)'), 'ill-typed ');
});

test('the inclusion and the renaming have exactly the slots of the kernel', () => {
  const maps = (...rest) => traced('(@f (#1 x y))', [find([4])], '(@f (#2 x))', ...rest);
  const shape = '(@f (#2 z))';
  assert.is(maps(['z']), 'not-an-inclusion /inclusion');
  assert.is(maps(['x', 'x']), 'not-an-inclusion /inclusion');
  assert.is(maps(['(@f x)']), 'not-an-inclusion /inclusion');
  for (const slots of [[], ['y'], ['x', 'y']]) assert.is(maps(slots), 'support-mismatch /inclusion');
  for (const pairs of [
    [],
    [['z', 'y']],
    [['z', '(@f x)']],
    [
      ['z', 'x'],
      ['y', 'y'],
    ],
  ])
    assert.is(maps(['x'], shape, pairs), 'not-a-renaming /renaming');
  assert.is(maps(['x'], shape, [['y', 'x']]), 'support-mismatch /renaming');
  assert.is(maps(['x'], '(@f (#1 z y))', [['z', 'x']]), 'support-mismatch /renaming');
  assert.is(maps(['x'], '(@h u)', [['u', 'x']]), 'ill-typed /renaming');
  assert.is(maps(['x'], '(@f z)', [['z', 'x']]), 'endpoint-mismatch /renaming');
});

test('a kernel trace is checked once its obligations are given, and holds after they are retired', () => {
  const draft = graph().trace('(@f (#1 x y))', [find([4])], '(@f (#2 x))', ['x']);
  draft.derive({ rule: 'kernelTrace', index: 4 });
  assert.is(result(draft.step('noninferentialUnion', [4], [])), 'verified');
  draft.step('rebuild', [], [cite(5)], 'SC (#3 x y) = (#3 y x)');
  draft.trace('(@g (#1 x y) (#3 x y))', [find([4], []), turn([], [7])], '(@g (#2 x) (#3 y x))', ['x', 'y']);
  assert.is(result(draft), 'obligation-retired /kernelTraces/5/trace/0/leaves/0/0');
  const early = graph().trace('(@f (#1 x y))', [find([4])], '(@f (#2 x))', ['x']);
  early.steps[0].cites = [4];
  assert.is(result(early), 'bad-reference /steps/0/cites/0');
});

test('a step cites what its kind demands', () => {
  const citing = (step, cites) => {
    const draft = graph().trace('(@f @a)', [], '(@f @a)', []);
    draft.steps[step].cites = cites;
    return result(draft);
  };
  assert.is(citing(0, []), 'step-kind /steps/0');
  assert.is(citing(0, [0, 0]), 'step-kind /steps/0');
  assert.is(citing(0, [1]), 'endpoint-mismatch /steps/0/cites/0');
  assert.is(citing(5, [3]), 'verified');
  assert.is(citing(5, [3, 3]), 'step-kind /steps/5');
  assert.is(citing(5, [4]), 'step-kind /steps/5/cites/0');
  assert.is(result(graph().step('noninferentialUnion', [1], []).cites(1)), 'step-kind /steps/6');
  assert.is(result(graph().step('noninferentialUnion', [1], [], 'EC (@g x y) = (#1 x y)')), 'verified');
  assert.is(result(graph().insert('(@f (#1 x y))', 'x', 'y')), 'not-a-leader /steps/6/cites/0');
  const rekeyed = (source) =>
    graph()
      .trace(source, [], source, [...source.match(/[xy]/g)], '(@f y)', [['y', source.at(-2)]])
      .step('canonicalization', [], [], 'EC (@f y) = (#2 y)');
  for (const [source, expected] of [
    ['(@f x)', 'verified'],
    ['(@f y)', 'endpoint-mismatch /steps/6/cites/0'],
  ]) {
    const draft = rekeyed(source).cites(4);
    Object.assign(draft.steps[6], {
      takes: [{ id: 2, map: draft.term([['x', 'y']]) }],
      bridges: [null, null],
    });
    assert.is(result(draft), expected);
  }
});

test('a collision cites the shape of each case, and may do so over a class that has a parent', () => {
  const collided = (...cites) => {
    const term = '(@f (#1 @a @a))';
    const draft = new Traced().insert('@a').insert('(@g x y)', 'x', 'y').insert('(@f x)', 'x').insert(term);
    draft
      .step(
        'rebuild',
        [],
        [chain(move(assume('(@f x)', '@a'), ['x', '(#1 @a @a)']), unfold('#0'))],
        `EC ${term} = #0`,
      )
      .cites(3);
    draft.step('rebuild', [], [equate('(#1 x y)', '(#2 x)', '(@g x y)', '(@f x)')], 'PC (#1 x y) = (#2 x)');
    draft.step('collision', [{ id: 3, reversed: true }, 4], [null, null, null], 'PC #3 = #0');
    return result(draft.cites(...cites));
  };
  assert.is(collided(3, 3), 'verified');
  assert.is(collided(), 'step-kind /steps/6');
  assert.is(collided(3), 'step-kind /steps/6');
  assert.is(collided(3, 0), 'endpoint-mismatch /steps/6/cites/1');
});

test('a case whose kernel has lost a slot is not renamed to its shape', () => {
  const [source, kernel] = ['(@f (#1 x y))', '(@f (#2 x))'];
  const draft = new Traced().insert('@a').insert('(@g x y)', 'x', 'y').insert('(@f x)', 'x');
  const toA = chain(move(assume('(@f z)', '@a'), ['z', '(#1 x y)']), unfold('#0'));
  draft.step('rebuild', [], [toA], `EC ${source} = #0`).trace(source, [], source, ['x', 'y']).cites(3);
  draft.step('rebuild', [], [equate('(#1 x y)', '(#2 x)', '(@g x y)', '(@f x)')], 'PC (#1 x y) = (#2 x)');
  draft.trace(source, [find([4])], kernel, ['x']);
  const back = flip({ rule: 'kernelTrace', index: 4 });
  draft.step('canonicalization', [3], [back, null], `EC ${kernel} = #0`).cites(4);
  assert.is(result(draft), 'embedding-inverted /steps/5/cites/0');
});

test('only a rebuild that gives no case may cite a stored case, and nothing else for one', () => {
  const turned = [equate('(#3 x y)', '(#3 y x)', '(@g (@f x) y)', '(@g (@f y) x)')];
  const symmetry = 'SC (#3 x y) = (#3 y x)';
  const bySymmetry = graph().step(
    'symmetry',
    [{ id: 3, reversed: true }],
    [null, chain(cite(3), ...turned)],
    symmetry,
  );
  assert.is(result(bySymmetry), 'verified');
  assert.is(result(bySymmetry.cites(3)), 'step-kind /steps/6');
  const another = graph().step('rebuild', [], [cite(3)], 'EC (@g (@f x) y) = (#3 x y)');
  assert.is(result(another.cites(3)), 'verified');
  assert.is(result(another.cites(2)), 'endpoint-mismatch /steps/6/cites/0');
});

test('a derivation may cite a kernel trace, as the equation of its source and its kernel', () => {
  const endingAt = (term) => {
    const draft = graph().trace('(@f (#1 x y))', [find([4])], '(@f (#2 x))', ['x']);
    draft.derive(chain(refl('(@f (#1 x y))'), { rule: 'kernelTrace', index: 4 }, refl(term)));
    return result(draft).split(' ')[0];
  };
  assert.is(endingAt('(@f (#2 x))'), 'verified');
  assert.is(endingAt('(@f (#2 y))'), 'endpoint-mismatch');
});

test('version 1 has no word of kernel traces, and version 2 must have their table', () => {
  const bundle = graph().bundle();
  const bare = { ...bundle, version: 1, kernelTraces: undefined };
  const place = (document) => outcome(JSON.parse(JSON.stringify(document))).split(':')[0];
  const steps = bundle.steps.map((step) => ({ ...step, cites: undefined }));
  assert.is(place({ ...bare, steps }), 'verified');
  assert.is(place({ ...bare, version: 2 }), 'malformed /kernelTraces');
  assert.is(place({ ...bundle, version: 1 }), 'malformed /kernelTraces');
  assert.is(place(bare), 'malformed /steps/0/cites');
  assert.is(
    place({ ...bare, steps, derivations: [{ rule: 'kernelTrace', index: 0 }] }),
    'malformed /derivations/0/rule',
  );
});

test.run();
