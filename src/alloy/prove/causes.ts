// Says what most likely kept a claim from being proved.
import { familyOf, partsOf } from './logic.js';
import type { Problem } from './problem.js';
import type { Outcome } from './search/search.js';

export interface Unknown {
  readonly verdict: 'unknown';
  readonly cause:
    | 'unsupported'
    | 'checker'
    | 'rewriting'
    | 'wrapping'
    | 'arithmetic'
    | 'higher-order'
    | 'closure'
    | 'temporal'
    | 'first-order';
  readonly reason: string;
}

const causes: readonly (readonly [Unknown['cause'], readonly string[], string])[] = [
  [
    'wrapping',
    ['wrap', 'plus', 'times', 'fit', 'checkedPlus', 'checkedTimes', 'checkedMinus'],
    'counts and sums wrap or overflow at the bit width, so the claim may fail at a large scope (--ints unbounded makes them exact)',
  ],
  [
    'arithmetic',
    ['count', 'toInteger', 'sum', 'exactPlus', 'exactTimes', 'exactMinus', 'div', 'rem'],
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

export const whyUnknown = ({ claim, omitted }: Problem, outcome: Outcome | undefined): Unknown => {
  const used = new Set([...partsOf(claim.left, claim.right)].map((term) => familyOf(term)[0]));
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
  return { verdict: 'unknown', cause, reason: [reason, ...notes.flat()].join('; ') };
};
