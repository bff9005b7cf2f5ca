// What it is to be in a relation, operator by operator; the paper's rules 007 and 018; closure; orderings.
import { has, quantify, sameTuple, tuple, type Written } from './notation.js';
import { arities, joins, products, quantifiedArities } from './vocabulary.js';

const ofArity = (n: number): Written[] => {
  const [t, xs, ys] = [tuple('?x', n), tuple('$x', n), tuple('$y', n)];
  const member = (op: string, args: string, meaning: string): Written => [
    `${op}${n}Has`,
    has(`(${op}${n} ${args})`, t),
    meaning,
  ];
  const inR = has('?R', t);
  const inS = has('?S', t);
  const none = `none${n}`;
  return [
    [`${none}Has`, has(none, t), 'false'],
    member('union', '?R ?S', `(or ${inR} ${inS})`),
    member('intersection', '?R ?S', `(and ${inR} ${inS})`),
    member('difference', '?R ?S', `(and ${inR} (not ${inS}))`),
    member(
      'override',
      '?R ?S',
      `(or ${inS} (and ${inR} (not ${quantify('exists', xs.slice(1), has('?S', [t[0], ...xs.slice(1)]))})))`,
    ),
    member('domainRestriction', '?D ?R', `(and (has1 ?D ${t[0]}) ${inR})`),
    member('rangeRestriction', '?R ?D', `(and ${inR} (has1 ?D ${t[n - 1]}))`),
    member('comprehension', `{${xs.join(' ')} (?P ${xs.join(' ')})}`, `(?P ${t.join(' ')})`),
    member('prime', '?R', `(after ${inR})`),
    [`ifRel${n}Has`, has(`(ifRel${n} ?C ?R ?S)`, t), `(ifFormula ?C ${inR} ${inS})`],
    [`in${n}Means`, `(in${n} ?R ?S)`, quantify('forall', xs, `(or (not ${has('?R', xs)}) ${has('?S', xs)})`)],
    [`equal${n}Means`, `(equal${n} ?R ?S)`, `(and (in${n} ?R ?S) (in${n} ?S ?R))`],
    [`some${n}Means`, `(some${n} ?R)`, quantify('exists', xs, has('?R', xs))],
    [`no${n}Means`, `(no${n} ?R)`, `(not (some${n} ?R))`],
    [
      `lone${n}Means`,
      `(lone${n} ?R)`,
      quantify(
        'forall',
        xs,
        `(or (not ${has('?R', xs)}) ${quantify('forall', ys, `(or (not ${has('?R', ys)}) ${sameTuple(xs, ys)})`)})`,
      ),
    ],
    [`one${n}Means`, `(one${n} ?R)`, `(and (some${n} ?R) (lone${n} ?R))`],
    [`disjoint${n}Single`, `(disjoint${n} ?R)`, 'true'],
    [
      `disjoint${n}Means`,
      `(disjoint${n} ?R ?S ...?A)`,
      `(and (no${n} (intersection${n} ?R (union${n} ?S ...?A))) (disjoint${n} ?S ...?A))`,
    ],
    [`union${n}Single`, `(union${n} ?R)`, '?R'],
    [`intersection${n}Single`, `(intersection${n} ?R)`, '?R'],
    [`union${n}None`, `(union${n} ${none} ?R ...?A)`, `(union${n} ?R ...?A)`],
    [`intersection${n}None`, `(intersection${n} ...?A ${none} ...?B)`, none],
    [`comprehension${n}False`, `(comprehension${n} {${xs.join(' ')} false})`, none],
    [`some${n}None`, `(some${n} ${none})`, 'false'],
    [`lone${n}None`, `(lone${n} ${none})`, 'true'],
    [`one${n}None`, `(one${n} ${none})`, 'false'],
    [`in${n}None`, `(in${n} ?R ${none})`, `(no${n} ?R)`],
    [`equal${n}None`, `(equal${n} ?R ${none})`, `(no${n} ?R)`],
    [`none${n}In`, `(in${n} ${none} ?R)`, 'true'],
    [`in${n}Reflexive`, `(in${n} ?R ?R)`, 'true'],
    [`equal${n}Reflexive`, `(equal${n} ?R ?R)`, 'true'],
  ];
};

const atomTuple = (t: readonly string[]): string =>
  t.length === 1 ? `(atom ${t[0]})` : `(product1_${t.length - 1} (atom ${t[0]}) ${atomTuple(t.slice(1))})`;

const leftNested = (t: readonly string[]): string =>
  t.length === 1
    ? `(atom ${t[0]})`
    : `(product${t.length - 1}_1 ${leftNested(t.slice(0, -1))} (atom ${t.at(-1)}))`;

/** Shorter ways to the same meaning, where one operand is a single atom. */
const withAtoms = arities.flatMap((n): Written[] => {
  const t = tuple('?x', n);
  const shorter = t.slice(1);
  return [
    [`tuple${n}In`, `(in${n} ${atomTuple(t)} ?R)`, has('?R', t)],
    ...(n < 3 ? [] : ([[`tuple${n}LeftIn`, `(in${n} ${leftNested(t)} ?R)`, has('?R', t)]] as Written[])),
    ...(n < 2
      ? []
      : ([
          [
            `product${n}In`,
            `(in${n} (product1_${n - 1} ?D ?R) ?S)`,
            `(all ?D {$x (in${n - 1} ?R (join1_${n} (atom $x) ?S))})`,
          ],
          [
            `atomProduct${n}In`,
            `(in${n} (product1_${n - 1} (atom ?a) ?R) ?S)`,
            `(in${n - 1} ?R (join1_${n} (atom ?a) ?S))`,
          ],
          [`atomJoin${n}Has`, has(`(join1_${n} (atom ?a) ?R)`, shorter), has('?R', ['?a', ...shorter])],
          [`join${n}AtomHas`, has(`(join${n}_1 ?R (atom ?a))`, shorter), has('?R', [...shorter, '?a'])],
        ] as Written[])),
  ];
});

const step = (x: string, y: string): string => has('?R', [x, y]);
const path = (x: string, y: string): string => has('(closure ?R)', [x, y]);
const forall = (names: string, body: string): string => quantify('forall', names.split(' '), body);
const exists = (names: string, body: string): string => quantify('exists', names.split(' '), body);

const closure: Written[] = [
  ['reflexiveClosureHas', '(has2 (reflexiveClosure ?R) ?x ?y)', `(or (has2 iden ?x ?y) ${path('?x', '?y')})`],
  ['closureTransposeHas', '(has2 (closure (transpose ?R)) ?x ?y)', path('?y', '?x')],
  ['closureContains', 'true', forall('$x $y', `(or (not ${step('$x', '$y')}) ${path('$x', '$y')})`)],
  [
    'closureTransitive',
    'true',
    forall(
      '$x $y',
      `(or (not ${path('$x', '$y')}) ${forall('$z', `(or (not ${path('$y', '$z')}) ${path('$x', '$z')})`)})`,
    ),
  ],
  [
    'closureFirstStep',
    'true',
    `(or (not ${path('?x', '?y')}) ${exists('$z', `(and ${step('?x', '$z')} (or (sameAtom $z ?y) ${path('$z', '?y')}))`)})`,
  ],
  [
    'closureLastStep',
    'true',
    `(or (not ${path('?x', '?y')}) ${exists('$z', `(and ${step('$z', '?y')} (or (sameAtom $z ?x) ${path('?x', '$z')}))`)})`,
  ],
  ['closureMonotone', 'true', '(or (not (in2 ?R (closure ?S))) (in2 (closure ?R) (closure ?S)))'],
  // If P fails at the far end of a path, then there is a first step after which it fails.
  [
    'closureInduction',
    'true',
    `(or (not ${path('?x', '?y')}) (?P ?y) ${exists('$v', `(and ${step('?x', '$v')} (not (?P $v)))`)} ${exists('$u', `(and ${path('?x', '$u')} (?P $u) ${exists('$v', `(and ${step('$u', '$v')} (not (?P $v)))`)})`)})`,
  ],
  [
    'closureInductionBackwards',
    'true',
    `(or (not ${path('?x', '?y')}) (?P ?x) ${exists('$v', `(and ${step('$v', '?y')} (not (?P $v)))`)} ${exists('$u', `(and ${path('$u', '?y')} (?P $u) ${exists('$v', `(and ${step('$v', '$u')} (not (?P $v)))`)})`)})`,
  ],
  // These two hold because there are finitely many atoms.
  ...(['Maximal', 'Minimal'] as const).map((end): Written => {
    const beyond = (x: string, y: string): string => (end === 'Maximal' ? path(x, y) : path(y, x));
    const extreme = forall('$y', `(or (not ${beyond('$x', '$y')}) (not (?P $y)) ${beyond('$y', '$x')})`);
    return [`closure${end}`, 'true', `(or (not (?P ?x:Atom)) ${exists('$x', `(and (?P $x) ${extreme})`)})`];
  }),
];

const totalOrder = [
  '(in2 ?R (product1_1 ?E ?E))',
  '(one1 ?F)',
  '(equal1 ?F (difference1 ?E (join1_2 ?E ?R)))',
  '(one1 (difference1 ?E (join2_1 ?R ?E)))',
  forall('$x', '(lone1 (join1_2 (atom $x) ?R))'),
  forall('$x', '(lone1 (join2_1 ?R (atom $x)))'),
  forall('$x', `(not ${path('$x', '$x')})`),
  `(all ?E {$x (all ?E {$y (or (sameAtom $x $y) ${path('$x', '$y')} ${path('$y', '$x')})})})`,
];

export const relations: Written[] = [
  ['atomHas', '(has1 (atom ?x) ?y)', '(sameAtom ?x ?y)'],
  ['atomsEqual', '(equal1 (atom ?x) (atom ?y))', '(sameAtom ?x ?y)'],
  ['atomSome', '(some1 (atom ?x))', 'true'],
  ['atomLone', '(lone1 (atom ?x))', 'true'],
  ['idenHas', '(has2 iden ?x ?y)', '(and (sameAtom ?x ?y) (has1 univ ?x))'],
  ['transposeHas', '(has2 (transpose ?R) ?x ?y)', '(has2 ?R ?y ?x)'],
  // A premise holds in every state.
  ['equal2Identifies', '?R:Rel2', '?S', ['true', '(equal2 ?R ?S)']],
  ['transposeTwice', '(transpose (transpose ?R))', '?R'],
  ['atomJoinTranspose', '(join1_2 ?S (transpose ?R))', '(join2_1 ?R ?S)'],
  ['transposeJoinAtom', '(join2_1 (transpose ?R) ?S)', '(join1_2 ?S ?R)'],
  ...arities.flatMap(ofArity),
  ...quantifiedArities.map((n): Written => [
    `value${n}Exists`,
    'true',
    `(exists {$v:Value${n} (equal${n} (value${n} $v) ?R)})`,
  ]),
  ...withAtoms,
  ...joins.map(([m, n]): Written => {
    const t = tuple('?x', m + n - 2);
    const halves = `${has('?R', [...t.slice(0, m - 1), '$y'])} ${has('?S', ['$y', ...t.slice(m - 1)])}`;
    return [`join${m}_${n}Has`, has(`(join${m}_${n} ?R ?S)`, t), exists('$y', `(and ${halves})`)];
  }),
  ...products.map(([m, n]): Written => {
    const t = tuple('?x', m + n);
    return [
      `product${m}_${n}Has`,
      has(`(product${m}_${n} ?R ?S)`, t),
      `(and ${has('?R', t.slice(0, m))} ${has('?S', t.slice(m))})`,
    ];
  }),
  ...closure,
  ['totalOrderMeans', '(totalOrder ?E ?F ?R)', `(and ${totalOrder.join(' ')})`],
];
