// Relational algebra, for rewriting. Each of these follows from the axioms of membership, and spares a proof that way.
import type { Written } from './notation.js';

/** Few models have wider relations, and search still proves what is true of them. */
export const algebraArities = [1, 2];

/** The arities of three operands whose join has one or two columns. The middle one keeps a column for each neighbour. */
export const joinTriples = [1, 2, 3].flatMap((l) =>
  [2, 3].flatMap((m) =>
    [1, 2, 3].filter((n) => algebraArities.includes(l + m + n - 4)).map((n) => [l, m, n]),
  ),
);

const associates = (op: 'join' | 'product', [l, m, n]: readonly number[]): Written => {
  const lost = op === 'join' ? 2 : 0;
  return [
    `${op}${l}_${m}_${n}Associates`,
    `(${op}${l + m - lost}_${n} (${op}${l}_${m} ?R ?S) ?T)`,
    `(${op}${l}_${m + n - lost} ?R (${op}${m}_${n} ?S ?T))`,
  ];
};

const sets = (n: number): Written[] =>
  (
    [
      ['some%Union', '(some% (union% ?R ?S ...?A))', '(or (some% ?R) (some% (union% ?S ...?A)))'],
      ['union%In', '(in% (union% ?R ?S ...?A) ?T)', '(and (in% ?R ?T) (in% (union% ?S ...?A) ?T))'],
      [
        'in%Intersection',
        '(in% ?T (intersection% ?R ?S ...?A))',
        '(and (in% ?T ?R) (in% ?T (intersection% ?S ...?A)))',
      ],
      [
        'in%Difference',
        '(in% ?T (difference% ?R ?S))',
        '(and (in% ?T ?R) (not (some% (intersection% ?T ?S))))',
      ],
      ['some%Difference', '(some% (difference% ?R ?S))', '(not (in% ?R ?S))'],
      ['difference%In', '(in% (difference% ?R ?S) ?T)', '(in% ?R (union% ?S ?T))'],
      ['difference%Twice', '(difference% (difference% ?R ?S) ?T)', '(difference% ?R (union% ?S ?T))'],
      [
        'intersection%Difference',
        '(intersection% (difference% ?R ?S) ...?A)',
        '(difference% (intersection% ?R ...?A) ?S)',
      ],
      ['some%Prime', '(some% (prime% ?R))', '(after (some% ?R))'],
    ] as const
  ).map(([name, left, right]) => {
    const sized = (text: string): string => text.replaceAll('%', `${n}`);
    return [sized(name), sized(left), sized(right)];
  });

/** For what the declarations of a model imply. */
const conditional: Written[] = [
  ...algebraArities.map((n): Written => [
    `intersection${n}Absorbs`,
    `(intersection${n} ?R ?S ...?A)`,
    `(intersection${n} ?R ...?A)`,
    ['true', `(in${n} ?R ?S)`],
  ]),
  ['equal2Holds', '?R:Rel2', '?S', ['true', '(equal2 ?R ?S)']],
];

const not = (formula: string): string => /^\(not (.*)\)$/.exec(formula)?.[1] ?? `(not ${formula})`;

/** The set that a relation leads to from another, and the one that leads to it. */
const images = {
  Forward: (set: string, relation = '?R'): string => `(join1_2 ${set} ${relation})`,
  Backward: (set: string, relation = '?R'): string => `(join2_1 ${relation} ${set})`,
};

/** What is said of a variable `$x`, as a conjunction under `exists`, and the same said without it. */
const folds: readonly (readonly [name: string, literals: readonly string[], folded: string])[] = [
  ['Member', ['(has1 ?S $x)'], '(some1 ?S)'],
  ['Outsider', ['(has1 ?S $x)', '(not (has1 ?T $x))'], '(not (in1 ?S ?T))'],
  ['Another', ['(has1 ?S $x)', '(not (in1 ?S (atom $x)))'], '(not (lone1 ?S))'],
  ...Object.entries(images).flatMap(([way, image]) => {
    const own = image('(atom $x)');
    return [
      [`${way}Row`, [`(some1 ${own})`], '(some2 ?R)'],
      [`${way}Image`, ['(has1 ?S $x)', `(some1 ${own})`], `(some1 ${image('?S')})`],
      [`${way}Outsider`, ['(has1 ?S $x)', `(not (in1 ${own} ?T))`], `(not (in1 ${image('?S')} ?T))`],
    ] as const;
  }),
];

export const foldNames = folds.map(([name]) => name);

const quantifiers = folds.flatMap(([name, literals, folded]): Written[] => [
  [`exists${name}`, `(exists {$x:Atom (and ${literals.join(' ')} ...?A)})`, `(and ${folded} ...?A)`],
  [
    `forall${name}`,
    `(forall {$x:Atom (or ${literals.map(not).join(' ')} ...?A)})`,
    `(or ${not(folded)} ...?A)`,
  ],
]);

/** Two literals about one atom become one. */
const gathers = (
  [
    ['andMembers', 'intersection1'],
    ['andOutsiders', 'union1'],
    ['orMembers', 'union1'],
    ['orOutsiders', 'intersection1'],
  ] as const
).map(([name, operator]): Written => {
  const op = name.startsWith('and') ? 'and' : 'or';
  const literal = (set: string): string =>
    name.endsWith('Members') ? `(has1 ${set} ?x)` : `(not (has1 ${set} ?x))`;
  return [
    name,
    `(${op} ${literal('?S')} ${literal('?T')} ...?A)`,
    `(${op} ${literal(`(${operator} ?S ?T)`)} ...?A)`,
  ];
});

export const algebra: Written[] = [
  ...algebraArities.flatMap(sets),
  ...conditional,
  ...joinTriples.map((triple) => associates('join', triple)),
  associates('product', [1, 1, 1]),
  ['domainRestriction1Meets', '(domainRestriction1 ?S ?T)', '(intersection1 ?S ?T)'],
  ['rangeRestriction1Meets', '(rangeRestriction1 ?S ?T)', '(intersection1 ?S ?T)'],
  ['atomMeets', '(some1 (intersection1 (atom ?x) ?S ...?A))', '(has1 (intersection1 ?S ...?A) ?x)'],
  ...Object.entries(images).flatMap(([way, image]): Written[] => {
    const back = images[way === 'Forward' ? 'Backward' : 'Forward'];
    return [
      [
        `join${way}Meets`,
        `(some1 (intersection1 ${image('?S')} ?T ...?A))`,
        `(some1 (intersection1 ?S ${back('(intersection1 ?T ...?A)')}))`,
      ],
      [
        `join${way}Sets`,
        `(union1 ${image('?S')} ${image('?T')} ...?A)`,
        `(union1 ${image('(union1 ?S ?T)')} ...?A)`,
      ],
      [
        `join${way}Relations`,
        `(union1 ${image('?S')} ${image('?S', '?Q')} ...?A)`,
        `(union1 ${image('?S', '(union2 ?R ?Q)')} ...?A)`,
      ],
    ];
  }),
  ...gathers,
  ...quantifiers,
  ['comprehension1Member', '(comprehension1 {$x (and (has1 ?S $x))})', '?S'],
  [
    'comprehension1Outsider',
    '(comprehension1 {$x (and (has1 ?S $x) (not (has1 ?T $x)))})',
    '(difference1 ?S ?T)',
  ],
];
