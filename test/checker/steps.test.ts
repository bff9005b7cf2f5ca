import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { assume, chain, cite, Draft, flip, move, outcome, refl, unfold } from './draft.js';

const test = suite('steps');
const back = (id) => ({ id, reversed: true });
const ab = assume('@a', '@b');
const swapped = assume('(@g x y)', '(@g y x)');
const swap = [
  ['x', 'y'],
  ['y', 'x'],
];

/** The obligations 0 to 3 are the cases of #0 = zero, #1 = @a, #2 = @b and #3(x, y) = @g(x, y). */
const graph = () => new Draft().insert('zero').insert('@a').insert('@b').insert('(@g x y)', 'x', 'y');
/** 4 is #1 = #2. */
const united = () => graph().step('union', [back(1), 2], [null, ab, null], 'PC #1 = #2');
/** 5 is #2 = #0. */
const twoEdges = () => united().step('union', [back(2), 0], [null, assume('@b', 'zero'), null], 'PC #2 = #0');
/** 4 is #3(x, y) = #3(y, x). */
const symmetric = () =>
  graph().step(
    'symmetry',
    [back(3)],
    [null, chain(swapped, move(cite(3), ...swap))],
    'SC (#3 x y) = (#3 y x)',
  );
/** 4 is a second case of the shape @a, in #2. */
const twoCases = () => graph().step('rebuild', [], [chain(ab, cite(2))], 'EC @a = #2');
const restricting = (draft, source) =>
  draft
    .define(['x'], '(@g x x)')
    .step(
      'interfaceRestriction',
      [source],
      [null, chain(assume('(@g x y)', '(@g x x)'), unfold('(#4 x)'))],
      'PC (#3 x y) = (#4 x)',
    );

const is = (draft, expected, claim, conclusion) =>
  assert.is(outcome(draft.bundle(claim, conclusion)), expected);
const mismatch = (at, what, expected, found) =>
  `endpoint-mismatch ${at}: ${what} is not the term it must be; expected ${expected}; found ${found}`;

test('each kind of step is accepted in each of its forms', () => {
  const good = [
    twoEdges().step('pathCompression', [4, 5], [null, null, null], 'PC #1 = #0'),
    twoCases().step('collision', [back(1), 4], [null, null, null], 'PC #1 = #2'),
    graph().step('canonicalization', [{ id: 3, map: swap }], [swapped, null], 'EC (@g x y) = (#3 y x)'),
    united().step('rebuild', [], [flip(cite(4))], 'PC #2 = #1'),
    symmetric().step('rebuild', [], [flip(cite(4))], 'SC (#3 y x) = (#3 x y)'),
    restricting(graph(), back(3)),
    symmetric()
      .define(['x'], '(@g x x)')
      .step(
        'interfaceRestriction',
        [4],
        [null, chain(flip(move(cite(3), ...swap)), assume('(@g y x)', '(@g x x)'), unfold('(#4 x)'))],
        'PC (#3 x y) = (#4 x)',
      ),
    ...[undefined, 'EC @a = #1'].map((gives) => graph().step('noninferentialUnion', [1], [], gives)),
    ...[undefined, 'PC #1 = #2'].map((gives) => united().step('noninferentialUnion', [4], [], gives)),
    ...[undefined, 'SC (#3 x y) = (#3 y x)'].map((gives) =>
      symmetric().step('noninferentialUnion', [4], [], gives),
    ),
  ];
  for (const draft of good) is(draft, 'verified');
});

test('a step takes and gives what its name means', () => {
  const kind = (step, why) => `step-kind /steps/${step}: ${why}`;
  const none = [null, null, null];
  is(
    graph().step('union', [1], [null, null], 'PC #1 = #2'),
    kind(4, 'union takes>gives EC,EC>PC, not EC>PC'),
  );
  is(united().step('union', [1, 4], none, 'PC #1 = #2'), kind(5, 'union takes>gives EC,EC>PC, not EC,PC>PC'));
  is(
    graph().step('union', [1, 2, 0], [...none, null], 'PC #1 = #2'),
    kind(4, 'union takes>gives EC,EC>PC, not EC,EC,EC>PC'),
  );
  is(graph().step('rebuild', [], [null]), kind(4, 'rebuild takes>gives >EC or >PC or >SC, not >'));
  is(graph().step('union', [1, 2], [null, null], 'PC #1 = #2'), kind(4, 'union has 3 bridges'));
  is(
    graph().step('collision', [back(1), 2], [null, ab, null], 'PC #1 = #2'),
    kind(4, 'collision takes two cases of one shape'),
  );
  is(twoCases().step('union', [back(1), 4], none, 'PC #1 = #2'), kind(5, 'union takes cases of two shapes'));
  is(
    graph().step('canonicalization', [1], [null, null], 'EC @a = #2'),
    kind(4, 'canonicalization keeps the case in its class'),
  );
  is(
    graph()
      .define([], '@a')
      .step('interfaceRestriction', [back(1)], [null, unfold('#4')], 'PC #1 = #4'),
    kind(4, 'interfaceRestriction drops a slot'),
  );
  for (const [takes, gives] of [
    [[4, 5], 'PC #2 = #0'],
    [[4, 5], 'PC #1 = #2'],
    [[4, 4], 'PC #1 = #2'],
  ]) {
    is(
      twoEdges().step('pathCompression', takes, none, gives),
      kind(6, 'pathCompression joins two adjacent edges'),
    );
  }
});

test('a noninferential union makes no new equation', () => {
  const bare = 'step-kind /steps/4: noninferentialUnion has no bridge or map';
  is(graph().step('noninferentialUnion', [1], [null]), bare);
  is(graph().step('noninferentialUnion', [back(1)], []), bare);
  is(
    graph().step('noninferentialUnion', [1], [], 'EC @a = #2'),
    mismatch('/steps/4/gives', 'the right endpoint', '#2', '#1'),
  );
});

test('the chain must prove exactly what is given, in its own slots', () => {
  is(
    graph().step('rebuild', [], [cite(1)], 'EC @b = #1'),
    mismatch('/steps/4/gives', 'the left endpoint', '@b', '@a'),
  );
  is(
    graph().step('union', [back(1), 2], [null, null, null], 'PC #1 = #2'),
    mismatch('/steps/4', 'the start of the next equation', '@a', '@b'),
  );
  is(
    graph().step('union', [back(1), 2], [null, 99, null], 'PC #1 = #2'),
    'bad-reference /steps/4/bridges/1: there is no derivation 99 at this point',
  );
  is(
    graph().step('union', [1, { id: 2, map: [['x', 'u']] }], [null, null, null], 'PC #1 = #2'),
    'ill-typed /steps/4/takes/1: the map does not preserve types',
  );
  const viaNode = chain(assume('@a', '(@h u)'), assume('(@h u)', '@b'));
  is(
    graph().step('union', [back(1), 2], [null, viaNode, null], 'PC #1 = #2'),
    'slot-dropped /steps/4/gives: the proof needs a slot that the equation lacks, and its type may be empty',
  );
  const bundle = graph().bundle();
  bundle.steps[3].gives.left = 999;
  assert.is(outcome(bundle), 'bad-reference /steps/3/gives: there is no term 999 at this point');
});

test('each obligation has the form of its kind', () => {
  const refuses = (gives, code, why) =>
    is(graph().define(['x', 'y'], 'x').step('rebuild', [], [null], gives), `${code} /steps/4/gives: ${why}`);
  refuses('EC @a = @b', 'obligation-form', 'an invocation must stand here; found @b');
  refuses('PC @a = #1', 'obligation-form', 'an invocation must stand here; found @a');
  refuses('EC #1 = #2', 'obligation-form', 'a stored case is no invocation');
  refuses('PC #1 = #1', 'obligation-form', 'PC relates two classes');
  refuses('SC #1 = #2', 'obligation-form', 'SC relates a class to itself');
  refuses('EC @a = (#3 x x)', 'not-an-embedding', 'a slot is listed twice');
  refuses(
    'PC #1 = (#3 x y)',
    'not-an-embedding',
    'the right side has a slot that the left lacks; expected #1; found (#3 x y)',
  );
  refuses(
    'SC (#3 x y) = (#3 x z)',
    'not-a-renaming',
    'the right side has a slot that the left lacks; expected (#3 x y); found (#3 x z)',
  );
  refuses('EC x = (#4 x y)', 'class-unknown', 'no step has brought this class into the graph');
  refuses('PC (#4 x y) = #1', 'class-unknown', 'no step has brought this class into the graph');
});

test('classes and obligations are given once', () => {
  is(
    graph().step('insertion', [], [cite(1)], 'EC @a = #1'),
    'class-redefined /steps/4/gives: the class is in the graph already',
  );
  const bundle = graph().bundle();
  bundle.steps[2].gives.id = 1;
  assert.is(outcome(bundle), 'duplicate-name /steps/2/gives/id: obligation 1 is given twice');
});

test('only live obligations are used', () => {
  const retiring = [
    [graph().step('noninferentialUnion', [1], []), 1],
    [graph().step('canonicalization', [1], [null, null], 'EC @a = #1'), 1],
    [twoEdges().step('pathCompression', [4, 5], [null, null, null], 'PC #1 = #0'), 4],
  ];
  for (const [draft, id] of retiring) {
    const at = `/steps/${draft.steps.length}/takes/0`;
    is(
      draft.step('noninferentialUnion', [id], []),
      `obligation-retired ${at}: obligation ${id} is no longer live`,
    );
  }
  is(
    graph().step('noninferentialUnion', [7], []),
    'obligation-unknown /steps/4/takes/0: no step has given obligation 7',
  );
});

test('a derivation waits for the obligation that it cites', () => {
  is(
    graph().step('rebuild', [], [cite(4)], 'EC @a = #1'),
    'obligation-unknown /steps/4/bridges/0: derivation 4 waits for obligation 4, which no step has given',
  );
  const [never, late] = [graph(), graph().step('noninferentialUnion', [1], []).insert('one')];
  never.derive(cite(9));
  is(never, 'obligation-unknown /derivations/4: no step has given obligation 9');
  late.derive([cite(5), cite(1)]);
  is(late, 'obligation-retired /derivations/6: obligation 1 is no longer live');
});

test('a claim follows from two unfoldings, two paths and a word', () => {
  is(twoEdges(), 'verified', ['@a', 'zero'], { left: { case: 1, path: [4, 5] } });
  is(twoEdges(), 'verified', ['@b', '@a'], { left: { case: 2 }, right: { case: 1, path: [4] } });
  const sides = { left: { case: 3 }, right: { case: 3, extension: swap } };
  is(symmetric(), 'verified', ['(@g x y)', '(@g y x)', 'x', 'y'], { ...sides, word: [4] });
  is(
    symmetric(),
    mismatch('/conclusion', 'the start of the next equation', '(#3 x y)', '(#3 y x)'),
    ['(@g x y)', '(@g y x)', 'x', 'y'],
    { ...sides, word: [4, 4] },
  );
  is(graph(), 'verified', ['(add [])', 'zero'], {
    left: { trace: { rule: 'law', law: 'U', after: refl('(add [])'), path: [0], indices: [] } },
  });
  is(united(), 'verified', ['@b', '@a'], {
    left: { case: 1, trace: chain(cite(2), flip(cite(4)), flip(cite(1))) },
    right: { case: 1 },
  });
  is(graph(), mismatch('/claim', 'the right endpoint', 'one', 'zero'), ['zero', 'one']);
});

test('the parts of a conclusion are of the right kinds, and about the right classes', () => {
  const refuses = (conclusion, expected) => is(twoEdges(), expected, undefined, conclusion);
  refuses({ left: { case: 4 } }, 'obligation-form /conclusion/left/case: obligation 4 is no EC');
  refuses({ right: { path: [1] } }, 'obligation-form /conclusion/right/path/0: obligation 1 is no PC');
  refuses({ word: [4] }, 'obligation-form /conclusion/word/0: obligation 4 is no SC');
  refuses(
    { left: { case: 1, path: [4, 4] } },
    'endpoint-mismatch /conclusion/left/path/1: the obligation is about another class; expected #2; found #1',
  );
  refuses(
    { left: { case: 3, extension: [['x', 'y']] } },
    'not-an-embedding /conclusion/left/extension: a slot is listed twice',
  );
  refuses(
    { left: { extension: [['x', 'u']] } },
    'ill-typed /conclusion/left/extension: the map does not preserve types',
  );
  const infers =
    'unfolding-infers /conclusion/left/trace: an unfolding may use axioms and hypotheses only through obligations';
  for (const trace of [assume('one', 'zero'), { rule: 'axiom', name: 'nothing', with: {} }]) {
    refuses({ left: { trace: chain(refl('zero'), flip(trace), trace, refl('zero')) } }, infers);
  }
});

test('the context of a claim holds every slot that its proof needs', () => {
  const through = { left: { extension: [['u', 'v']] } };
  is(graph(), 'verified', ['zero', 'zero', 'v'], through);
  is(
    graph(),
    'slot-dropped /claim: the proof needs a slot that the equation lacks, and its type may be empty',
    ['zero', 'zero'],
    through,
  );
});

test.run();
