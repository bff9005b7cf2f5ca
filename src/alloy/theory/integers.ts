// Integers are exact. Wrapping is an operator, and the bit width a hypothesis about maxInt and minInt.
import { has, quantify, sameTuple, tuple, type Written } from './notation.js';
import { arities } from './vocabulary.js';

const le = (a: string, b: string): string => `(lessEqual ${a} ${b})`;
const outOfRange = (a: string): string => `(not ${le('minInt', a)}) (not ${le(a, 'maxInt')})`;
const differ = (a: string, b: string): string => `(not (intEqual ${a} ${b}))`;

const counting = arities.flatMap((n): Written[] => {
  const [xs, ys] = [tuple('$x', n), tuple('$y', n)];
  const count = (relation: string): string => `(count${n} ${relation})`;
  const others = `(comprehension${n} {${ys.join(' ')} (and ${has('?R', ys)} (not ${sameTuple(xs, ys)}))})`;
  return [
    [`count${n}Natural`, le('zero', count('?R')), 'true'],
    [
      `count${n}AtLeast`,
      le('(increment ?n)', count('?R')),
      `(or ${le('(increment ?n)', 'zero')} ${quantify('exists', xs, `(and ${has('?R', xs)} ${le('?n', count(others))})`)})`,
    ],
    [`count${n}Monotone`, 'true', `(or (not (in${n} ?R ?S)) ${le(count('?R'), count('?S'))})`],
  ];
});

const arithmetic: Written[] = [
  ['incrementDecrement', '(increment (decrement ?a))', '?a'],
  ['decrementIncrement', '(decrement (increment ?a))', '?a'],
  ['exactPlusZero', '(exactPlus ?a zero)', '?a'],
  ['exactPlusIncrement', '(exactPlus ?a (increment ?b))', '(increment (exactPlus ?a ?b))'],
  ['exactPlusDecrement', '(exactPlus ?a (decrement ?b))', '(decrement (exactPlus ?a ?b))'],
  ['exactMinusZero', '(exactMinus ?a zero)', '?a'],
  ['exactMinusIncrement', '(exactMinus ?a (increment ?b))', '(decrement (exactMinus ?a ?b))'],
  ['exactMinusDecrement', '(exactMinus ?a (decrement ?b))', '(increment (exactMinus ?a ?b))'],
  ['exactTimesZero', '(exactTimes ?a zero)', 'zero'],
  ['exactTimesIncrement', '(exactTimes ?a (increment ?b))', '(exactPlus (exactTimes ?a ?b) ?a)'],
  ['exactTimesDecrement', '(exactTimes ?a (decrement ?b))', '(exactMinus (exactTimes ?a ?b) ?a)'],
  ['plusWraps', '(plus ?a ?b)', '(wrap (exactPlus ?a ?b))'],
  ['timesWraps', '(times ?a ?b)', '(wrap (exactTimes ?a ?b))'],
  ...['Plus', 'Times', 'Minus'].map((op): Written => {
    const exact = `(exact${op} ?a ?b)`;
    return [
      `checked${op}Exact`,
      'true',
      `(or ${outOfRange(exact)} (intEqual (checked${op} ?a ?b) ${exact}))`,
    ];
  }),
  ...['wrap', 'fit'].flatMap((op): Written[] => [
    [`${op}Exact`, 'true', `(or ${outOfRange('?a')} (intEqual (${op} ?a) ?a))`],
    [`${op}InRange`, 'true', `(and ${le('minInt', `(${op} ?a)`)} ${le(`(${op} ?a)`, 'maxInt')})`],
    [`${op}Congruent`, 'true', `(or ${differ('?a', '?b')} (intEqual (${op} ?a) (${op} ?b)))`],
  ]),
  ['IntCountWraps', '(wrap (count1 Int))', 'zero'],
];

export const integers: Written[] = [
  ['greaterMeans', '(greater ?a ?b)', `(not ${le('?a', '?b')})`],
  ['lessMeans', '(less ?a ?b)', `(not ${le('?b', '?a')})`],
  ['greaterEqualMeans', '(greaterEqual ?a ?b)', le('?b', '?a')],
  ['intEqualMeans', '(intEqual ?a ?b)', `(and ${le('?a', '?b')} ${le('?b', '?a')})`],
  ['intEqualReflexive', '(intEqual ?a ?a)', 'true'],
  ['lessEqualReflexive', le('?a', '?a'), 'true'],
  ['lessEqualTotal', 'true', `(or ${le('?a', '?b')} ${le('?b', '?a')})`],
  ['lessEqualTransitive', 'true', `(or (not ${le('?a', '?b')}) (not ${le('?b', '?c')}) ${le('?a', '?c')})`],
  ['lessEqualFlips', le('?a', '?b'), `(not ${le('(increment ?b)', '?a')})`],
  ['incrementBoth', le('(increment ?a)', '(increment ?b)'), le('?a', '?b')],
  ['decrementLeft', le('(decrement ?a)', '?b'), le('?a', '(increment ?b)')],
  ['decrementRight', le('?a', '(decrement ?b)'), le('(increment ?a)', '?b')],
  ['incrementIsGreater', le('(increment ?a)', '?a'), 'false'],
  ['incrementKeeps', le('?a', '(increment ?b)'), 'true', [le('?a', '?b'), 'true']],
  ['ifIntegerLeft', le('(ifInteger ?C ?a ?b)', '?c'), `(ifFormula ?C ${le('?a', '?c')} ${le('?b', '?c')})`],
  ['ifIntegerRight', le('?c', '(ifInteger ?C ?a ?b)'), `(ifFormula ?C ${le('?c', '?a')} ${le('?c', '?b')})`],
  ...counting,
  ...arithmetic,
  ['toAtomHas', '(has1 (toAtom ?a) ?x)', '(and (has1 Int ?x) (intEqual (toInteger (atom ?x)) ?a))'],
  ['toAtomExists', 'true', `(or ${outOfRange('?a')} (some1 (toAtom ?a)))`],
  [
    'IntAtomInRange',
    'true',
    `(and ${le('minInt', '(toInteger (atom ?x))')} ${le('(toInteger (atom ?x))', 'maxInt')})`,
  ],
  [
    'IntAtomsDiffer',
    'true',
    `(or (not (has1 Int ?x)) (not (has1 Int ?y)) ${differ('(toInteger (atom ?x))', '(toInteger (atom ?y))')} (sameAtom ?x ?y))`,
  ],
  ['toIntegerCongruent', 'true', '(or (not (equal1 ?R ?S)) (intEqual (toInteger ?R) (toInteger ?S)))'],
  ['toIntegerNone', 'true', '(or (some1 ?R) (intEqual (toInteger ?R) zero))'],
  [
    'intNextHas',
    '(has2 intNext ?x ?y)',
    '(and (has1 Int ?x) (has1 Int ?y) (intEqual (increment (toInteger (atom ?x))) (toInteger (atom ?y))))',
  ],
];
