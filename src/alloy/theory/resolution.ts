// The steps of the solver's proofs. A clause is `true = or(literals…)`. That a literal is false, unless G holds, is
// `true = implies(literal, G)`.
import { tuple, type Written } from './notation.js';
import { rigidTypes } from './vocabulary.js';

/** The most literals that one step takes off a clause. */
export const widestStep = 8;

const clause = (...literals: string[]): readonly [string, string] => ['true', `(or ${literals.join(' ')})`];
const excluded = (literal: string, G = '?G'): readonly [string, string] => [
  'true',
  `(implies ${literal} ${G})`,
];

/** A literal of a clause, which equals `whole`, gives way to `parts`. */
const step = (name: string, whole: string, parts: string): Written => [
  name,
  ...clause('...?A', parts, '...?B'),
  clause('...?A ?P ...?B'),
  ['?P', whole],
];

const always = (body: string): readonly [string, string] => ['(forall {$y true})', `(forall {$y ${body}})`];

/** What holds of some y that has the property F, which only one can have, holds of any t that has it. */
const unique = (name: string, whole: string, holds: (y: string) => string, fails: string): Written => [
  ...step(name, whole, `(not (?F ?t:Atom)) ${holds('?t')}`),
  always(`(or ${fails} (?F $y))`),
  always('(or (not (?F $y)) (not (?F ?t)) (sameAtom $y ?t))'),
];

const clausifying: Written[] = [
  unique('existsUnique', '(exists {$y (?Q $y)})', (y) => `(?Q ${y})`, '(not (?Q $y))'),
  unique('forallUnique', '(not (forall {$y (?Q $y)}))', (y) => `(not (?Q ${y}))`, '(?Q $y)'),
  ['excludedMiddle', ...clause('(not ?P) ?P')],
  ['excludedMiddleNot', ...clause('?P (not ?P)')],
  ['single', ...clause('?P'), ['true', '?P']],
  ['reads', ...clause('...?A ?Q ...?B'), clause('...?A ?P ...?B'), ['?P', '?Q']],
  ['readsNot', ...clause('...?A (not ?Q) ...?B'), clause('...?A (not ?P) ...?B'), ['?P', '?Q']],
  ['readsNotNot', ...clause('...?A ?Q ...?B'), clause('...?A (not ?P) ...?B'), ['?P', '(not ?Q)']],
  ['andAtPicks', ...clause('...?A (at ?t ?Q) ...?B'), clause('...?A (at ?t (and ...?C ?Q ...?D)) ...?B')],
  step('orSplits', '(or ...?C)', '...?C'),
  step('andSplits', '(not (and ?Q ...?C))', '(not ?Q) (not (and ...?C))'),
  step('andPairSplits', '(not (and ?Q ?R))', '(not ?Q) (not ?R)'),
  step('andPicks', '(and ...?C ?Q ...?D)', '?Q'),
  step('orPicks', '(not (or ...?C ?Q ...?D))', '(not ?Q)'),
  // Nearly every quantifier has a guard.
  step('forallPairOpens', '(forall {$x (or (?Q $x) (?R $x))})', '(?Q ?t:Atom) (?R ?t)'),
  step('existsPairOpens', '(not (exists {$x (and (?Q $x) (?R $x))}))', '(not (?Q ?t:Atom)) (not (?R ?t))'),
  ...rigidTypes.flatMap((type): Written[] => {
    const [forall, exists] = ['forall', 'exists'].map((q) => `(${q} {$x:${type} (?Q $x)})`);
    return [
      step(`forall${type}Opens`, forall, `(?Q ?t:${type})`),
      step(`exists${type}Opens`, `(not ${exists})`, `(not (?Q ?t:${type}))`),
      // The first literal is the way in which the witness fails, which the discharge of clauses.ts removes.
      [`exists${type}Names`, ...clause(`(and ${exists} (not (?Q ?t))) (not ?P) (?Q ?t)`), ['?P', exists]],
      [`forall${type}Names`, ...clause(`(and (not ${forall}) (?Q ?t)) ?P (not (?Q ?t))`), ['?P', forall]],
    ];
  }),
];

const propagating = Array.from({ length: widestStep + 1 }, (_, n): Written[] => {
  const others = tuple('?P', n);
  const premises = others.map((P) => excluded(P));
  return [
    [`unit${n}`, ...excluded('(not ?Q)'), clause(...others, '?Q'), ...premises],
    [`unitNot${n}`, ...excluded('?Q'), clause(...others, '(not ?Q)'), ...premises],
  ];
}).flat();

const widest = tuple('?P', widestStep);

/** Steps forwards from what is true outright. */
const deducing: Written[] = [
  ['conjunct', 'true', '?P', ['true', '(and ...?A ?P ...?B)']],
  ['modusPonens', 'true', '?Q', clause('(not ?P) ?Q'), ['true', '?P']],
  ...['Atom', 'Time'].map((type): Written => [
    `forall${type}Holds`,
    'true',
    `(?P ?t:${type})`,
    ['true', `(forall {$x:${type} (?P $x)})`],
  ]),
];

export const resolution: Written[] = [
  ...deducing,
  ...clausifying,
  ...propagating,
  ['shorten', ...clause('?G ...?A'), clause(...widest, '...?A'), ...widest.map((P) => excluded(P))],
  ['itself', ...excluded('?G')],
  ['among', ...excluded('?P', '(or ...?A ?P ...?B)')],
  ['hence', ...excluded('?P'), excluded('?P', '?Q'), excluded('?Q')],
  ['contradiction', 'true', '?G', excluded('?P'), excluded('(not ?P)')],
];
