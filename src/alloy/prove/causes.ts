// Says why a claim is unknown: for certain where a search has shown it, and else what most likely kept it from a proof.
import type { Term } from '../../terms/terms.js';
import type { Counterexample, Searched, Shown } from '../refute/refute.js';
import type { Obstruction } from './induction/obstruction.js';
import type { Stuck } from './sequents/result.js';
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
  /** Checks, as Alloy text, from which the claim follows. */
  readonly stuck?: readonly string[];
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

/** For each theory of the solver: the cause, the operators that call for it, and the reason. */
const theories: Readonly<Record<string, readonly [Cause['cause'], readonly string[], string]>> = {
  integers: [
    'arithmetic',
    [
      ...WRAPPING,
      'count',
      'toInteger',
      'sum',
      'exactPlus',
      'exactTimes',
      'exactMinus',
      'div',
      'rem',
      'intNext',
    ],
    'the search could not settle the numbers or counts that it met',
  ],
  relations: [
    'higher-order',
    ['value'],
    'no relation that the search could name serves for a quantifier over relations',
  ],
  paths: [
    'closure',
    ['closure', 'reflexiveClosure', 'totalOrder'],
    'the search could neither rule out nor follow the paths that it met',
  ],
  time: ['temporal', ['at'], 'no temporal proof was found'],
};

/** The theory that kept the searches busiest; or, if none had a turn, the first that the subgoals call for. */
function theoryOf({ claim, declarations, facts }: Problem, stuck: readonly Stuck[]): string | undefined {
  const goals = stuck.length > 0 ? stuck.map(({ term }) => term) : [claim.left, claim.right];
  const calledFor = (terms: readonly Term[]): string[] => {
    const used = familiesIn(terms);
    return Object.keys(theories).filter((name) => theories[name][1].some((family) => used.has(family)));
  };
  const turnsOf = (name: string): number => stuck.reduce((sum, { turns }) => sum + (turns.get(name) ?? 0), 0);
  const busy = calledFor([...goals, ...[...declarations, ...facts].map(({ left }) => left)]).filter(
    (name) => turnsOf(name) > 0,
  );
  return busy.sort((a, b) => turnsOf(b) - turnsOf(a))[0] ?? calledFor(goals)[0];
}

export const whyUnknown = (
  problem: Problem,
  outcome: Outcome | undefined,
  stuck: readonly Stuck[],
): Cause => {
  const theory = theoryOf(problem, stuck);
  const [cause, , reason] =
    outcome === undefined
      ? (['rewriting', [], 'rewriting alone does not prove the claim'] as const)
      : theory
        ? theories[theory]
        : (['first-order', [], 'no first-order proof was found'] as const);
  const isSpent = stuck.length > 0 ? stuck.some((one) => one.outcome === 'budget') : outcome === 'budget';
  const notes = [
    isSpent ? ['the search ran out of steps'] : [],
    problem.omitted.map((why) => `not assumed: ${why}`),
  ];
  return { cause, reason: [reason, ...notes.flat()].join('; ') };
};
