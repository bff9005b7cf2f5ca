// Refutations as equations. A clause is `true = or(G, literals…)`. G is a disjunction too: of the goal, and of
// one way to fail for each witness that the refutation has named.
import type { Written } from './notation.js';
import { rigidTypes } from './vocabulary.js';

const clause = (literals: string, goal = '?G'): readonly [string, string] => [
  'true',
  `(or ${goal} ${literals})`,
];

const quantifiers = rigidTypes.flatMap((type): Written[] => {
  const x = `$x:${type}`;
  const [forall, exists] = ['forall', 'exists'].map((q) => `(${q} {${x} (?P $x)})`);
  const failures = {
    exists: (c: string) => `(and ${exists} (not (?P ${c})))`,
    forall: (c: string) => `(and (not ${forall}) (?P ${c}))`,
  };
  return [
    [`forall${type}Instance`, ...clause(`(not ${forall}) (?P ?t)`)],
    [`exists${type}Instance`, ...clause(`${exists} (not (?P ?t))`)],
    [
      `exists${type}Witness`,
      ...clause(`(not ${exists}) (?P ?t)`, `(or ...?A ${failures.exists('?t')} ...?B)`),
    ],
    [
      `forall${type}Witness`,
      ...clause(`${forall} (not (?P ?t))`, `(or ...?A ${failures.forall('?t')} ...?B)`),
    ],
    // Some choice of the witness does not fail, and ?A cannot mention it.
    ...(['exists', 'forall'] as const).map((q): Written => [
      `${q}${type}Discharge`,
      'true',
      '(or ...?A)',
      [`(forall {$c:${type} true})`, `(forall {$c:${type} (or ...?A ${failures[q]('$c')})})`],
    ]),
  ];
});

export const clauses: Written[] = [
  ['denyGoal', ...clause('(not ?P)', '(or ?P ...?A)')],
  ['assume', ...clause('?P'), ['true', '?P']],
  ['assumeAny', ...clause('...?A'), ['true', '(or ...?A)']],
  ['cut', ...clause('...?A ...?B ...?C ...?D'), clause('...?A ?P ...?B'), clause('...?C (not ?P) ...?D')],
  ['replace', ...clause('...?A ?Q ...?B'), clause('...?A ?P ...?B'), ['?P', '?Q']],
  ['orTrue', ...clause('(not (or ...?A)) ...?A')],
  ['orFalse', ...clause('(or ...?A ?P ...?B) (not ?P)')],
  ['andTrue', ...clause('(not (and ...?A ?P ...?B)) ?P')],
  ['andFalse', ...clause('(and ?P ...?A) (not ?P) (not (and ...?A))')],
  ['andPairFalse', ...clause('(and ?P ?Q) (not ?P) (not ?Q)')],
  ...['Atom', 'Time'].map((type): Written => [
    `same${type}Substitutes`,
    ...clause(`(not (same${type} ?x ?y)) (not (?P ?x)) (?P ?y)`),
  ]),
  ...quantifiers,
];
