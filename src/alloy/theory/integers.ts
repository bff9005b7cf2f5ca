// Integers are exact. Wrapping is an operator, and the bit width a hypothesis about maxInt and minInt.
import { has, quantify, sameTuple, tuple, type Written } from './notation.js';
import { arities } from './vocabulary.js';

const le = (a: string, b: string): string => `(lessEqual ${a} ${b})`;
const outOfRange = (a: string): string => `(not ${le('minInt', a)}) (not ${le(a, 'maxInt')})`;
const differ = (a: string, b: string): string => `(not (intEqual ${a} ${b}))`;
const at = (a: string): string => `(integerAt ?t ${a})`;

/** The relation ?R as it is in the state ?t. */
const inState = (n: number): string => {
  const xs = tuple('$x', n);
  return `(comprehension${n} {${xs.join(' ')} (at ?t ${has('?R', xs)})})`;
};

const counting = arities.flatMap((n): Written[] => {
  const [xs, ys] = [tuple('$x', n), tuple('$y', n)];
  const count = (relation: string): string => `(count${n} ${relation})`;
  const others = `(comprehension${n} {${ys.join(' ')} (and ${has('?R', ys)} (not ${sameTuple(xs, ys)}))})`;
  const both = (R: string, S: string): string => `(exactPlus ${count(R)} ${count(S)})`;
  const lacks = (op: string): string => `(not (in${n} (${op}${n} ?R ?S) (${op}${n} ?T ?U)))`;
  return [
    [`count${n}Natural`, le('zero', count('?R')), 'true'],
    [
      `count${n}AtLeast`,
      le('(increment ?n)', count('?R')),
      `(or ${le('(increment ?n)', 'zero')} ${quantify('exists', xs, `(and ${has('?R', xs)} ${le('?n', count(others))})`)})`,
    ],
    [`count${n}Monotone`, 'true', `(or (not (in${n} ?R ?S)) ${le(count('?R'), count('?S'))})`],
    // No tuple is in more of R and S than of T and U.
    [
      `count${n}Pairs`,
      'true',
      `(or ${lacks('union')} ${lacks('intersection')} ${le(both('?R', '?S'), both('?T', '?U'))})`,
    ],
    [`count${n}At`, at(count('?R')), count(inState(n))],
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
  ['exactPlusCancels', '(exactPlus ?a (exactMinus zero ?a))', 'zero'],
  ['exactMinusCancels', '(exactMinus (exactPlus ?a ?b) ?b)', '?a'],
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
    [`${op}Atom`, `(${op} (toInteger (atom ?x)))`, '(toInteger (atom ?x))'],
  ]),
  ['IntCountWraps', '(wrap (count1 Int))', 'zero'],
  [
    'divisionMeans',
    'true',
    `(or (not ${le('zero', '?a')}) ${le('?b', 'zero')} (and (intEqual ?a (exactPlus (exactTimes (div ?a ?b) ?b) (rem ?a ?b))) ${le('zero', '(rem ?a ?b)')} (not ${le('?b', '(rem ?a ?b)')})))`,
  ],
];

const [ONE, SIZE] = ['(increment zero)', '(increment (exactMinus maxInt minInt))'];
const lt = (a: string, b: string): string => `(not ${le(b, a)})`;

const modular: Written[] = [
  ['intEqualIdentifies', '?a:Integer', '?b', ['true', '(intEqual ?a ?b)']],
  ...['exactTimes', 'div', 'shiftLeft'].map((op): Written => [
    `${op}Congruent`,
    'true',
    `(or ${differ('?a', '?c')} ${differ('?b', '?d')} (intEqual (${op} ?a ?b) (${op} ?c ?d)))`,
  ]),
  [
    'exactTimesPlus',
    '(exactTimes ?a (exactPlus ?b ?c))',
    '(exactPlus (exactTimes ?a ?b) (exactTimes ?a ?c))',
  ],
  ['exactTimesNegated', '(exactTimes ?a (exactMinus zero ?b))', '(exactMinus zero (exactTimes ?a ?b))'],
  ...['Plus', 'Minus', 'Times'].map((op): Written => [
    `wrap${op}Absorbs`,
    `(wrap (exact${op} ?a (wrap ?b)))`,
    `(wrap (exact${op} ?a ?b))`,
  ]),
  // A number that differs from c as b does from c wrapped, but for whole turns.
  [
    'wrapTurns',
    'true',
    `(or ${differ('(exactPlus ?a (wrap ?c))', `(exactPlus (exactPlus ?b ?c) (exactTimes ${SIZE} ?k))`)} ${outOfRange('?b')} (intEqual (wrap ?a) ?b))`,
  ],
];

const rest = '(exactMinus ?a (exactTimes ?q ?b))';
const quotient = [
  `(or ${lt('?a', 'zero')} ${le('zero', rest)})`,
  `(or ${lt('zero', '?a')} ${le(rest, 'zero')})`,
  `(or ${le('?b', 'zero')} (and ${lt(rest, '?b')} ${lt('zero', `(exactPlus ${rest} ?b)`)}))`,
  `(or ${le('zero', '?b')} (and ${lt('?b', rest)} ${lt(`(exactPlus ${rest} ?b)`, 'zero')}))`,
  `(or ${differ('?b', 'zero')} (intEqual ?q (ifInteger ${lt('zero', '?a')} (decrement zero) (ifInteger ${lt('?a', 'zero')} ${ONE} zero))))`,
];

/** Two to the power of a distance. */
const factor = (b: string): string => `(shiftLeft ${ONE} ${b})`;
const twice = `(exactPlus ${factor('?b')} ${factor('?b')})`;
const complement = (a: string): string => `(exactMinus (decrement zero) ${a})`;

const dividing: Written[] = [
  ['divMeans', '(intEqual (div ?a ?b) ?q)', `(and ${quotient.join(' ')})`],
  ['remMeans', '(rem ?a ?b)', '(exactMinus ?a (exactTimes (div ?a ?b) ?b))'],
  ['shiftByZero', factor('zero'), ONE],
  [
    'shiftDoubles',
    'true',
    `(or (not ${le(twice, '(increment maxInt)')}) (intEqual ${factor('(increment ?b)')} ${twice}))`,
  ],
  ['shiftLeftMeans', '(shiftLeft ?a ?b)', `(exactTimes ?a ${factor('?b')})`],
  [
    'shiftRightMeans',
    '(shiftRight ?a ?b)',
    `(ifInteger ${le('zero', '?a')} (div ?a ${factor('?b')}) ${complement(`(div ${complement('?a')} ${factor('?b')})`)})`,
  ],
  [
    'shiftRightZeroMeans',
    '(shiftRightZero ?a ?b)',
    `(shiftRight (ifInteger ${le('zero', '?a')} ?a (exactPlus ?a ${SIZE})) ?b)`,
  ],
];

const share = (R: string, f: string, x: string): string => `(ifInteger (has1 ${R} ${x}) (${f} ${x}) zero)`;
const total = (R: string, f: string): string => `(sum ${R} {$x (${f} $x)})`;

const sums: Written[] = [
  ['sumNone', total('none1', '?f'), 'zero'],
  [
    'sumSplits',
    'true',
    `(intEqual ${total('?R', '?f')} (exactPlus ${share('?R', '?f', '?y')} ${total('(difference1 ?R (union1 (atom ?y)))', '?f')}))`,
  ],
  [
    'sumMonotone',
    'true',
    `(or (not (forall {$x:Atom ${le(share('?R', '?f', '$x'), share('?S', '?g', '$x'))}})) ${le(total('?R', '?f'), total('?S', '?g'))})`,
  ],
  ['sumAt', at(total('?R', '?f')), `(sum ${inState(1)} {$y ${at('(?f $y)')}})`],
];

/** A set of at most one atom, taken as a number in each profile. */
const casts = [
  ['toInteger', '(toInteger ?R)'],
  ['wrap', '(wrap (toInteger ?R))'],
  ['fit', '(fit (toInteger ?R))'],
].map(([name, a]): Written => [
  `${name}Lone`,
  'true',
  `(or (not (lone1 ?R)) (and (or (some1 ?R) (intEqual ${a} zero)) (forall {$x (or (not (has1 ?R $x)) (intEqual ${a} (toInteger (atom $x))))})))`,
]);

const pointwise = (names: string, operands: readonly string[]): Written[] =>
  names
    .split(' ')
    .map((op) => [`${op}At`, at(`(${op} ${operands.join(' ')})`), `(${op} ${operands.map(at).join(' ')})`]);

const inStates: Written[] = [
  ['lessEqualAt', `(at ?t ${le('?a', '?b')})`, le(at('?a'), at('?b'))],
  ...['zero', 'minInt', 'maxInt'].map((op): Written => [`${op}At`, at(op), op]),
  ...pointwise('increment decrement wrap fit', ['?a']),
  ...pointwise('exactPlus exactMinus exactTimes checkedPlus checkedMinus checkedTimes div rem shiftLeft', [
    '?a',
    '?b',
  ]),
  ['ifIntegerAt', at('(ifInteger ?C ?a ?b)'), `(ifInteger (at ?t ?C) ${at('?a')} ${at('?b')})`],
  ['toIntegerAt', at('(toInteger ?R)'), `(toInteger ${inState(1)})`],
  ['IntAtomAt', at('(toInteger (atom ?x))'), '(toInteger (atom ?x))'],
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
  ['lessEqualShifts', le('?a', '?b'), le('(exactPlus ?a ?c)', '(exactPlus ?b ?c)')],
  [
    'lessEqualAdds',
    'true',
    `(or ?H ${le('(exactPlus ?a ?c)', '(exactPlus ?b ?d)')})`,
    ['true', `(or ?H ${le('?a', '?b')})`],
    ['true', `(or ?H ${le('?c', '?d')})`],
  ],
  ['incrementBoth', le('(increment ?a)', '(increment ?b)'), le('?a', '?b')],
  ['decrementLeft', le('(decrement ?a)', '?b'), le('?a', '(increment ?b)')],
  ['decrementRight', le('?a', '(decrement ?b)'), le('(increment ?a)', '?b')],
  ['incrementIsGreater', le('(increment ?a)', '?a'), 'false'],
  ['incrementKeeps', le('?a', '(increment ?b)'), 'true', [le('?a', '?b'), 'true']],
  ['ifIntegerLeft', le('(ifInteger ?C ?a ?b)', '?c'), `(ifFormula ?C ${le('?a', '?c')} ${le('?b', '?c')})`],
  ['ifIntegerRight', le('?c', '(ifInteger ?C ?a ?b)'), `(ifFormula ?C ${le('?c', '?a')} ${le('?c', '?b')})`],
  ...counting,
  [
    'count1Injects',
    'true',
    `(or (not (and (in1 ?S (join2_1 ?R ?T)) (all ?T {$y (lone1 (intersection1 ?S (join2_1 ?R (atom $y))))}))) ${le('(count1 ?S)', '(count1 ?T)')})`,
  ],
  [
    'count2OfFunction',
    'true',
    '(or (not (forall {$x:Atom (lone1 (join1_2 (atom $x) ?R))})) (intEqual (count2 ?R) (count1 (comprehension1 {$x (exists {$y:Atom (has2 ?R $x $y)})}))))',
  ],
  ...arithmetic,
  ...modular,
  ...dividing,
  ...sums,
  ...inStates,
  ['toAtomHas', '(has1 (toAtom ?a) ?x)', '(and (has1 Int ?x) (intEqual (toInteger (atom ?x)) ?a))'],
  ['toAtomExact', 'true', `(or ${outOfRange('?a')} (intEqual (toInteger (toAtom ?a)) ?a))`],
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
  ...casts,
  ['toIntegerNone', 'true', '(or (some1 ?R) (intEqual (toInteger ?R) zero))'],
  [
    'intNextClosureHas',
    '(has2 (closure intNext) ?x ?y)',
    '(and (has1 Int ?x) (has1 Int ?y) (less (toInteger (atom ?x)) (toInteger (atom ?y))))',
  ],
  [
    'intNextHas',
    '(has2 intNext ?x ?y)',
    '(and (has1 Int ?x) (has1 Int ?y) (intEqual (increment (toInteger (atom ?x))) (toInteger (atom ?y))))',
  ],
];
