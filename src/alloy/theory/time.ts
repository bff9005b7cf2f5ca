// The paper's rule 008, and the temporal operators spelled out over the states 0, 1, 2, …
import { has, quantify, tuple, type Written } from './notation.js';
import { arities, quantifiedArities, rigidTypes } from './vocabulary.js';

const duals = (pairs: readonly (readonly [string, string])[], args: readonly string[]): Written[] =>
  pairs
    .flatMap(([a, b]) => [
      [a, b],
      [b, a],
    ])
    .map(([op, dual]) => [
      `${op}Negated`,
      `(not (${op} ${args.join(' ')}))`,
      `(${dual} ${args.map((arg) => `(not ${arg})`).join(' ')})`,
    ]);

/** `order(a, b)` says that b is a, or lies beyond it in the operators' direction. */
const direction = (order: (a: string, b: string) => string, names: readonly string[]): Written[] => {
  const [always, eventually, until, releases] = names;
  const between = `(forall {$v:Time (or (not ${order('?t', '$v')}) ${order('$u', '$v')} (at $v ?P))})`;
  return [
    [
      `${always}At`,
      `(at ?t (${always} ?P))`,
      `(forall {$u:Time (or (not ${order('?t', '$u')}) (at $u ?P))})`,
    ],
    [
      `${eventually}At`,
      `(at ?t (${eventually} ?P))`,
      `(exists {$u:Time (and ${order('?t', '$u')} (at $u ?P))})`,
    ],
    [
      `${until}At`,
      `(at ?t (${until} ?P ?Q))`,
      `(exists {$u:Time (and ${order('?t', '$u')} (at $u ?Q) ${between})})`,
    ],
    [`${releases}At`, `(at ?t (${releases} ?P ?Q))`, `(not (at ?t (${until} (not ?P) (not ?Q))))`],
  ];
};

const supposing = (body: string): string => `(forall {$t:Time (or (not ?Q) ${body})})`;

export const time: Written[] = [
  ...duals(
    [
      ['always', 'eventually'],
      ['historically', 'once'],
    ],
    ['?P'],
  ),
  ...duals(
    [
      ['until', 'releases'],
      ['since', 'triggered'],
    ],
    ['?P', '?Q'],
  ),
  ['afterNegated', '(not (after ?P))', '(after (not ?P))'],
  ...['always', 'eventually', 'after', 'historically', 'once'].flatMap((op): Written[] => [
    [`${op}True`, `(${op} true)`, 'true'],
    [`${op}False`, `(${op} false)`, 'false'],
  ]),
  ...direction((a, b) => `(notLater ${a} ${b})`, ['always', 'eventually', 'until', 'releases']),
  ...direction((a, b) => `(notLater ${b} ${a})`, ['historically', 'once', 'since', 'triggered']),
  ['afterAt', '(at ?t (after ?P))', '(at (next ?t) ?P)'],
  [
    'beforeAt',
    '(at ?t (before ?P))',
    '(exists {$u:Time (and (notLater $u ?t) (sameTime (next $u) ?t) (at $u ?P))})',
  ],
  ['trueAt', '(at ?t true)', 'true'],
  ['falseAt', '(at ?t false)', 'false'],
  ['notAt', '(at ?t (not ?P))', '(not (at ?t ?P))'],
  ...['and', 'or'].flatMap((op): Written[] => [
    [`${op}PairAt`, `(at ?t (${op} ?P ?Q))`, `(${op} (at ?t ?P) (at ?t ?Q))`],
    [`${op}At`, `(at ?t (${op} ?P ...?A))`, `(${op} (at ?t ?P) (at ?t (${op} ...?A)))`],
  ]),
  ...rigidTypes.flatMap((type) =>
    ['forall', 'exists'].map((q): Written => [
      `${q}${type}At`,
      `(at ?t (${q} {$x:${type} (?P $x)}))`,
      `(${q} {$x:${type} (at ?t (?P $x))})`,
    ]),
  ),
  // Shorter ways through the commonest forms.
  ['allAt', '(at ?t (all ?D {$x (?P $x)}))', '(forall {$x (or (not (at ?t (has1 ?D $x))) (at ?t (?P $x)))})'],
  ['someAt', '(at ?t (some ?D {$x (?P $x)}))', '(exists {$x (and (at ?t (has1 ?D $x)) (at ?t (?P $x)))})'],
  ['impliesAt', '(at ?t (implies ?P ?Q))', '(or (not (at ?t ?P)) (at ?t ?Q))'],
  ['iffAt', '(at ?t (iff ?P ?Q))', '(and (or (not (at ?t ?P)) (at ?t ?Q)) (or (not (at ?t ?Q)) (at ?t ?P)))'],
  ['sameAtomAt', '(at ?t (sameAtom ?x ?y))', '(sameAtom ?x ?y)'],
  ['notLaterAt', '(at ?t (notLater ?u ?v))', '(notLater ?u ?v)'],
  ['atAt', '(at ?t (at ?u ?P))', '(at ?u ?P)'],
  ['closureAt', '(at ?t (has2 (closure ?R) ?x ?y))', '(has2 (closure (relationAt ?t ?R)) ?x ?y)'],
  ['relationAtHas', '(has2 (relationAt ?t ?R) ?x ?y)', '(at ?t (has2 ?R ?x ?y))'],
  ['closureRigid', '(prime2 (closure ?R))', '(closure ?R)', ['(prime2 ?R)', '?R']],
  ['IntRigid', '(prime1 Int)', 'Int'],
  ...quantifiedArities.map((n): Written => [
    `value${n}Rigid`,
    `(prime${n} (value${n} ?v))`,
    `(value${n} ?v)`,
  ]),
  ...arities.flatMap((n): Written[] => [
    [
      `prime${n}At`,
      `(at ?t ${has(`(prime${n} ?R)`, tuple('?x', n))})`,
      `(at (next ?t) ${has('?R', tuple('?x', n))})`,
    ],
    [
      `in${n}At`,
      `(at ?t (in${n} ?R ?S))`,
      quantify(
        'forall',
        tuple('$x', n),
        `(or (not (at ?t ${has('?R', tuple('$x', n))})) (at ?t ${has('?S', tuple('$x', n))}))`,
      ),
    ],
    [`equal${n}At`, `(at ?t (equal${n} ?R ?S))`, `(and (at ?t (in${n} ?R ?S)) (at ?t (in${n} ?S ?R)))`],
    [
      `rigid${n}At`,
      `(at ?t ${has('?R', tuple('?x', n))})`,
      has('?R', tuple('?x', n)),
      [`(prime${n} ?R)`, '?R'],
    ],
  ]),
  ['inEveryState', 'true', '(forall {$t:Time (at $t ?P)})', ['?P', 'true']],
  ['sameTimeReflexive', '(sameTime ?t ?t)', 'true'],
  ['notLaterReflexive', '(notLater ?t ?t)', 'true'],
  ['startIsFirst', '(notLater start ?t)', 'true'],
  ['timeTotal', 'true', '(or (notLater ?t ?u) (notLater ?u ?t))'],
  ['timeAntisymmetric', 'true', '(or (not (notLater ?t ?u)) (not (notLater ?u ?t)) (sameTime ?t ?u))'],
  ['timeTransitive', 'true', '(or (not (notLater ?t ?u)) (not (notLater ?u ?v)) (notLater ?t ?v))'],
  ['sameTimeNotLater', 'true', '(or (not (sameTime ?t ?u)) (notLater ?t ?u))'],
  ['nextIsLater', 'true', '(not (notLater (next ?t) ?t))'],
  ['nextIsNext', 'true', '(forall {$u:Time (or (notLater $u ?t) (notLater (next ?t) $u))})'],
  [
    'timePrevious',
    'true',
    '(or (notLater ?t start) (exists {$u:Time (and (notLater $u ?t) (sameTime (next $u) ?t))}))',
  ],
  // Under a supposition Q, in the form in which a base and a step are proved.
  [
    'timeInduction',
    'true',
    `(or (not (or (not ?Q) (at start ?P))) (or (not ${supposing('(or (not (at $t ?P)) (at (next $t) ?P))')}) ${supposing('(at $t ?P)')}))`,
  ],
  // Induction: what holds in some state holds in a first one.
  [
    'timeLeast',
    'true',
    '(or (not (?P ?t:Time)) (exists {$u:Time (and (?P $u) (forall {$v:Time (or (notLater $u $v) (not (?P $v)))}))}))',
  ],
];
