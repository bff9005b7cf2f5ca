// Says why a claim is unknown: for certain where a search has shown it, and else what most likely kept it from a proof.
import type { Term } from '../../terms/terms.js';
import type { Counterexample, Searched, Shown } from '../refute/refute.js';
import type { Obstruction } from './induction/obstruction.js';
import { familyOf, partsOf } from '../solver/logic.js';
import type { Problem } from '../solver/problem.js';
import type { Outcome } from '../solver/search.js';

export interface Cause extends Obstruction {
  readonly cause:
    | 'unsupported'
    | 'checker'
    | 'rewriting'
    | 'scope'
    | 'narrowing'
    | 'wrapping'
    | 'arithmetic'
    | 'higher-order'
    | 'closure'
    | 'temporal'
    | 'first-order';
  /** With `scope`: an instance in which the claim fails, and a scope that shows it, as it would stand after `for`. */
  readonly counterexample?: Counterexample;
  readonly scope?: string;
  /** With `wrapping`: the checker has accepted a proof under this profile. */
  readonly provedWith?: 'unbounded';
}

export interface Unknown extends Cause {
  readonly verdict: 'unknown';
  readonly searched: Searched;
}

export const failsBeyond = (shown: Shown): Cause => ({
  cause: 'scope',
  reason: `the claim fails outside the command's scope, for ${shown.scope}`,
  ...shown,
});

export const needsUnbounded: Cause = {
  cause: 'wrapping',
  reason:
    'the claim is proved with --ints unbounded, but may fail where counts and sums wrap or overflow at the bit width',
  provedWith: 'unbounded',
};

const familiesIn = (terms: readonly Term[]): Set<string> =>
  new Set([...partsOf(...terms)].map((term) => familyOf(term)[0]));

const WRAPPING = ['wrap', 'plus', 'times', 'fit', 'checkedPlus', 'checkedTimes', 'checkedMinus'];

/** Whether any of the terms counts or computes within the bit width. */
export const wraps = (terms: readonly Term[]): boolean =>
  [...familiesIn(terms)].some((family) => WRAPPING.includes(family));

const causes: readonly (readonly [Cause['cause'], readonly string[], string])[] = [
  [
    'arithmetic',
    [...WRAPPING, 'count', 'toInteger', 'sum', 'exactPlus', 'exactTimes', 'exactMinus', 'div', 'rem'],
    'the claim needs more arithmetic than the search knows',
  ],
  ['higher-order', ['value'], 'the claim quantifies over sets or relations, and no proof was found'],
  [
    'closure',
    ['closure', 'reflexiveClosure'],
    'no induction over transitive closure that was tried proves the claim',
  ],
  ['temporal', ['at'], 'no temporal proof was found'],
];

export const whyUnknown = ({ claim, omitted }: Problem, outcome: Outcome | undefined): Cause => {
  const used = familiesIn([claim.left, claim.right]);
  const [cause, , reason] =
    outcome === undefined
      ? (['rewriting', [], 'rewriting alone does not prove the claim'] as const)
      : (causes.find(([, families]) => families.some((family) => used.has(family))) ?? [
          'first-order',
          [],
          'no first-order proof was found',
        ]);
  const notes = [
    outcome === 'budget' ? ['the search ran out of steps'] : [],
    omitted.map((why) => `not assumed: ${why}`),
  ];
  return { cause, reason: [reason, ...notes.flat()].join('; ') };
};
