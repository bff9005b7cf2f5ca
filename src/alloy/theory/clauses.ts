// Refutations as equations. A clause is `true = or(G, literals…)`. G is a disjunction too: of the goal, and of
// one way to fail for each witness that the refutation has named.
import type { Written } from './notation.js';
import { rigidTypes } from './vocabulary.js';

const clause = (literals: string, goal = '?G'): readonly [string, string] => [
  'true',
  `(or ${goal} ${literals})`,
];

/**
 * The clause `whole or not part`, and a rule that resolves it with another clause in one step: `part`, or what
 * equals it, gives way to `whole`. Most of a refutation is made of these, so the rule halves it.
 */
const decomposition = (name: string, whole: string, part: string, goal = '?G'): Written[] => {
  const negated = /^\(not (.*)\)$/.exec(part)?.[1];
  return [
    [name, ...clause(`${whole} ${negated ?? `(not ${part})`}`, goal)],
    [`${name}Cut`, ...clause(`...?C ${whole} ...?D`, goal), clause('...?C ?Q ...?D', goal), [part, '?Q']],
  ];
};

const quantifiers = rigidTypes.flatMap((type): Written[] => {
  const x = `$x:${type}`;
  const [forall, exists] = ['forall', 'exists'].map((q) => `(${q} {${x} (?P $x)})`);
  const failures = {
    exists: (c: string) => `(and ${exists} (not (?P ${c})))`,
    forall: (c: string) => `(and (not ${forall}) (?P ${c}))`,
  };
  const among = (failure: string): string => `(or ...?A ${failure} ...?B)`;
  return [
    ...decomposition(`forall${type}Instance`, `(not ${forall})`, '(not (?P ?t))'),
    ...decomposition(`exists${type}Instance`, exists, '(?P ?t)'),
    ...decomposition(
      `exists${type}Witness`,
      `(not ${exists})`,
      '(not (?P ?t))',
      among(failures.exists('?t')),
    ),
    ...decomposition(`forall${type}Witness`, forall, '(?P ?t)', among(failures.forall('?t'))),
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
  ...decomposition('orFalse', '(or ...?A ?P ...?B)', '?P'),
  ...decomposition('andTrue', '(not (and ...?A ?P ...?B))', '(not ?P)'),
  ['andFalse', ...clause('(and ?P ...?A) (not ?P) (not (and ...?A))')],
  ['andPairFalse', ...clause('(and ?P ?Q) (not ?P) (not ?Q)')],
  ...['Atom', 'Time'].map((type): Written => [
    `same${type}Substitutes`,
    ...clause(`(not (same${type} ?x ?y)) (not (?P ?x)) (?P ?y)`),
  ]),
  ...quantifiers,
];
