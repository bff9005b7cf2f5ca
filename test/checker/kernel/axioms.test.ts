import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { emptyStore, freshSlot, list } from '../../../src/checker/kernel/terms.js';
import { axiomInstance } from '../../../src/checker/kernel/theorem.js';
import { assume, chain, derived, theory } from '../draft.js';

const test = suite('axioms');
const by = (name, values = {}, ...premises) => ({
  rule: 'axiom',
  name,
  with: values,
  ...(premises.length > 0 && { premises }),
});
const each = (cases) => cases.forEach(([proof, expected]) => assert.is(derived(proof), expected));

test('an instance puts in the values as given', () =>
  each([
    [by('nothing'), '⊢ zero = zero'],
    [by('ignores', { '?n': 'u' }), 'u ⊢ zero = zero'],
    [
      by('beta', { '?value': 'y', '?body': '{x (let x {y (@g x y)})}' }),
      'y ⊢ (let y (bind $x1.0:Number (let $x1.0 (bind $x2.0:Number (@g $x1.0 $x2.0))))) = (let y (bind $x1.0:Number (@g y $x1.0)))',
    ],
    [
      by('twoArguments', { '?f': '{x u (@g (@h u) x)}', '?a': 'one', '?n': 'v' }),
      'v ⊢ (@g (@h v) one) = zero',
    ],
    [
      by('lengthOfConcat', { '?first': 's', '?others': ['empty', 's'] }),
      's ⊢ (length (concat [s empty s])) = (add [(length s) (length (concat [empty s]))])',
    ],
  ]));

test("an axiom's binder captures no slot of a value", () =>
  each([[by('unusedLet', { '?value': 'one', '?body': 'x' }), 'x ⊢ (let one (bind $x1.0:Number x)) = x']]));

test('every metavariable gets one value, which fits', () => {
  const both = 'bad-substitution: unusedLet takes values for ?value, ?body';
  each([
    [by('unusedLet', { '?value': 'one' }), both],
    [by('unusedLet', { '?value': 'one', '?other': 'one' }), both],
    [by('unusedLet', { '?value': 'one', '?body': 'one', '?other': 'one' }), both],
    [by('nothing', { '?a': 'one' }), 'bad-substitution: nothing takes values for nothing'],
    [by('unusedLet', { '?value': 'one', '?body': 'u' }), 'ill-typed: the value does not fit ?body; found u'],
    [by('choice'), 'unknown-name: the bundle cites no axiom "choice"'],
  ]);
});

test('premises must be proved, and bring their contexts', () => {
  const values = { '?a': '@a', '?b': '@b' };
  const premise = chain(assume('(distance [@a @b])', '(@h u)'), assume('(@h u)', 'zero'));
  const mismatch = 'endpoint-mismatch/premises/0: the';
  each([
    [by('noDistance', values, premise), 'u ⊢ @a = @b'],
    [by('noDistance', values), 'bad-substitution: noDistance has 1 premises'],
    [by('nothing', {}, premise), 'bad-substitution: nothing has 0 premises'],
    [
      by('noDistance', values, assume('one', 'zero')),
      `${mismatch} left side is not the term it must be; expected (distance [@a @b]); found one`,
    ],
    [
      by('noDistance', values, assume('(distance [@a @b])', 'one')),
      `${mismatch} right side is not the term it must be; expected zero; found one`,
    ],
  ]);
});

test('an ill-formed axiom proves nothing', () =>
  each([
    [by('unknownName'), 'uncheckable bad-theory: an axiom mentions the unknown name two'],
    [
      by('wrongArguments', { '?f': '{x x}' }),
      'uncheckable bad-theory: an axiom applies ?f to the wrong arguments',
    ],
    [
      by('appliesTerm', { '?a': 'one' }),
      'uncheckable bad-theory: an axiom applies ?a to the wrong arguments',
    ],
    [by('splicesTerm', { '?a': 'one' }), 'uncheckable bad-theory: an axiom splices what is not a list'],
    [by('twoTypes'), 'ill-typed: the two sides are not terms of one type; expected empty; found zero'],
    [by('twoLists'), 'ill-typed: the two sides are not terms of one type; expected []; found []'],
  ]));

test('the kernel counts the values itself, whatever its caller has checked', () => {
  const store = emptyStore(10, 1000, 1000);
  const axiom = theory.axioms.get('ignores');
  const withValues = (count) =>
    axiomInstance(store, theory.operators, axiom, Array(count).fill(freshSlot(store, 'Node')), []).left?.code;
  assert.equal([0, 1, 2].map(withValues), ['bad-substitution', undefined, 'bad-substitution']);
});

test('a value must fit its variable, even the first, and even if the axiom ignores it', () => {
  const store = emptyStore(10, 1000, 1000);
  const misfit = list(store, [freshSlot(store, 'Node')]);
  const instance = axiomInstance(store, theory.operators, theory.axioms.get('ignores'), [misfit], []);
  assert.equal([instance.left.code, instance.left.found], ['ill-typed', misfit]);
});

test.run();
