// Whether a check passes, which its verdict alone does not say. `prove` and `verify --complete` both ask here.
import { isMarked } from '../frontend/claims.js';
import type { Command, Model } from '../frontend/model.js';
import { conflictOf, type Culprit } from './conflict.js';
import { findFacts, ofInstances, type Finding } from './findings.js';
import type { RefuteOptions } from './search.js';

/** The first that fits a check is its standing. */
export type Standing =
  | 'vacuous' // its facts have no instance in its scope
  | 'unexpected' // it has `expect 1`, and its scope is clear
  | 'expected' // it has `expect 1`, and a counterexample
  | 'refuted'
  | 'unfinished' // a search that the standing depends on
  | 'proved'
  | 'bounded' // it has that hint, and its scope is clear
  | 'unknown';

export interface Review {
  readonly standing: Standing;
  /** What the standing adds to the verdict, for people. */
  readonly reason?: string;
  readonly conflict?: readonly Culprit[];
}

export interface Evidence {
  /** Of a counterexample within the check's scope. */
  readonly finding: Finding;
  readonly proved?: boolean;
  /** It has a counterexample beyond its scope, which the caller asked for. */
  readonly refuted?: boolean;
  /** The proof shows that the facts have no instance at any scope. */
  readonly contradictory?: boolean;
}

const REMARKS: Partial<Record<Standing, string>> = {
  vacuous: ', but the facts have no instance',
  unexpected: ', against its expect',
  expected: ', as expected',
  unfinished: ', but a search did not finish',
};

/** The verdict, and the standing where that says more. */
export const labelOf = (verdict: string, standing?: Standing): string =>
  standing === 'unfinished' && verdict === 'unknown'
    ? verdict
    : verdict + ((standing && REMARKS[standing]) ?? '');

/** How a command goes against its `expect`, if it does. */
export function surpriseOf({ kind, expect }: Command, { found }: Finding): string | undefined {
  if (expect === undefined || found === 'unknown' || (found === 'instance') === expect > 0) return undefined;
  const [article, what] = kind === 'run' ? ['an', 'instance'] : ['a', 'counterexample'];
  const truth = found === 'instance' ? `there is ${article} ${what}` : `there is no ${what} within its scope`;
  return `the command has "expect ${expect}", but ${truth}`;
}

/** Why a command's scope has no instance. */
export function blameOf(conflict: readonly Culprit[], check: Command): string {
  const names = conflict.map(
    ({ label, file, line }) => `${label} (${file === check.span.file ? '' : `${file}, `}line ${line})`,
  );
  return names.length > 1
    ? `these conflict there: ${names.join(', ')}`
    : `${names[0] ?? 'the scope itself'} rules them all out`;
}

function vacuous(model: Model, check: Command, options: RefuteOptions): Review {
  const conflict = conflictOf(model, check, options);
  const reason = `the facts have no instance within the command's scope, so the check says nothing; ${blameOf(conflict, check)}`;
  return { standing: 'vacuous', reason, conflict };
}

/** Seeks an instance of the facts, unless a counterexample is one. */
export function review(model: Model, check: Command, evidence: Evidence, options: RefuteOptions): Review {
  const { finding, proved, refuted, contradictory } = evidence;
  const reason = surpriseOf(check, finding);
  if (finding.found === 'instance') return { standing: check.expect ? 'expected' : 'refuted', reason };
  if (contradictory) return vacuous(model, check, options);
  const mayPass = finding.found === 'no-instance' && !check.expect && (proved || check.hints.bounded);
  const facts = findFacts(model, check, options, !mayPass);
  if (facts.found === 'no-instance') return vacuous(model, check, options);
  if (reason) return { standing: 'unexpected', reason };
  if (refuted) return { standing: 'refuted' };
  if (finding.found === 'unknown')
    return isMarked(check)
      ? { standing: 'unfinished', reason: `the scope was not cleared: ${finding.reason}` }
      : { standing: 'unknown' };
  if (!mayPass) return { standing: 'unknown' };
  if (facts.found === 'instance') return { standing: proved ? 'proved' : 'bounded' };
  return {
    standing: 'unfinished',
    reason: `no instance of the facts was found, so the check may say nothing: ${ofInstances(facts.reason)}`,
  };
}
