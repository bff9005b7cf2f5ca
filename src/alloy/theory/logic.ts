// Connectives, quantifiers and let: the paper's rules 004 to 006, 009 to 012, 016, 017 and 019.
import type { Written } from './notation.js';
import { rigidTypes, sorts } from './vocabulary.js';

const connectives = (
  [
    ['and', 'or', 'true', 'false'],
    ['or', 'and', 'false', 'true'],
  ] as const
).flatMap(([op, dual, unit, zero]): Written[] => [
  [`${op}Empty`, `(${op})`, unit],
  [`${op}Single`, `(${op} ?P)`, '?P'],
  [`${op}Unit`, `(${op} ...?A ${unit} ...?B)`, `(${op} ...?A ...?B)`],
  [`${op}Zero`, `(${op} ...?A ${zero} ...?B)`, zero],
  [`${op}Complement`, `(${op} ?P (not ?P) ...?A)`, zero],
  [`${op}Negated`, `(not (${op} ?P ...?A))`, `(${dual} (not ?P) (not (${op} ...?A)))`],
  [`${op}PairNegated`, `(not (${op} ?P ?Q))`, `(${dual} (not ?P) (not ?Q))`],
  [
    `${op}Distributes`,
    `(${op} ...?A (${dual} ?P ...?C) ...?B)`,
    `(${dual} (${op} ...?A ?P ...?B) (${op} ...?A (${dual} ...?C) ...?B))`,
  ],
]);

const quantifiers = rigidTypes.flatMap((type) =>
  (
    [
      ['forall', 'exists', 'and', 'or'],
      ['exists', 'forall', 'or', 'and'],
    ] as const
  ).flatMap(([q, dual, over, past]): Written[] => {
    const bound = (body: string, quantifier: string = q): string => `(${quantifier} {$x:${type} ${body}})`;
    return [
      [`${q}${type}Negated`, `(not ${bound('(?P $x)')})`, bound('(not (?P $x))', dual)],
      // Each rigid type has a value, though every signature may be empty.
      [`${q}${type}Unused`, bound('?P'), '?P'],
      [
        `${q}${type}Splits`,
        bound(`(${over} (?P $x) ...(?A $x))`),
        `(${over} ${bound('(?P $x)')} ${bound(`(${over} ...(?A $x))`)})`,
      ],
      [
        `${q}${type}Prenex`,
        `(${past} ...?A ${bound('(?P $x)')} ...?B)`,
        bound(`(${past} ...?A (?P $x) ...?B)`),
      ],
    ];
  }),
);

export const logic: Written[] = [
  ['notTrue', '(not true)', 'false'],
  ['notFalse', '(not false)', 'true'],
  ['notNot', '(not (not ?P))', '?P'],
  ['implication', '(implies ?P ?Q)', '(or (not ?P) ?Q)'],
  ['equivalence', '(iff ?P ?Q)', '(and (or (not ?P) ?Q) (or (not ?Q) ?P))'],
  ['equivalenceNegated', '(not (iff ?P ?Q))', '(or (and ?P (not ?Q)) (and ?Q (not ?P)))'],
  ['conditional', '(ifFormula ?C ?P ?Q)', '(or (and ?C ?P) (and (not ?C) ?Q))'],
  ['bothWays', '?P:Formula', '?Q', ['true', '(or (not ?P) ?Q)'], ['true', '(or (not ?Q) ?P)']],
  ...connectives,
  ['andAbsorbs', '(and ?P ?Q ...?A)', '(and ?P ...?A)', ['true', '(or (not ?P) ?Q)']],
  ['orAbsorbs', '(or (not ?P) (not ?Q) ...?A)', '(or (not ?P) ...?A)', ['true', '(or (not ?P) ?Q)']],
  ['allGuard', '(all ?D {$x (?P $x)})', '(forall {$x (or (not (has1 ?D $x)) (?P $x))})'],
  ['someGuard', '(some ?D {$x (?P $x)})', '(exists {$x (and (has1 ?D $x) (?P $x))})'],
  ['noGuard', '(no ?D {$x (?P $x)})', '(not (exists {$x (and (has1 ?D $x) (?P $x))}))'],
  ...quantifiers,
  ['sameAtomReflexive', '(sameAtom ?x ?x)', 'true'],
  ...sorts.flatMap((sort): Written[] => [
    [`if${sort}True`, `(if${sort} true ?A ?B)`, '?A'],
    [`if${sort}False`, `(if${sort} false ?A ?B)`, '?B'],
    [`if${sort}Negated`, `(if${sort} (not ?C) ?A ?B)`, `(if${sort} ?C ?B ?A)`],
    ...sorts.map((to): Written => [`beta${sort}In${to}`, `(let${sort}In${to} ?E {$x (?P $x)})`, '(?P ?E)']),
  ]),
];
