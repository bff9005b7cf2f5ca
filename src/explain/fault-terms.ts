// The terms that the checker expected and found, in the theory's notation.
import type { Fault } from '../checker/kernel/fault.js';
import { prepare, run, type Limits } from '../checker/replay.js';
import type { Theory } from '../checker/theory.js';
import { guarded } from '../checker/verdict.js';
import { formatTerm } from './notation.js';

const LENGTH = 1500;

interface FaultTerms {
  readonly expected?: string;
  readonly found?: string;
}

/** Alloy writes some different terms alike. Such a pair needs the literal notation. */
export const lookAlike = (
  { expected, found }: Fault,
  theory: string | undefined,
  maxLength = LENGTH,
): boolean =>
  !!expected &&
  !!found &&
  formatTerm(expected, { theory, maxLength }) === formatTerm(found, { theory, maxLength });

export const faultTerms = (fault: Fault, theory: string | undefined, maxLength = LENGTH): FaultTerms => {
  const style = { theory, maxLength, literal: lookAlike(fault, theory, maxLength) };
  return {
    expected: fault.expected && formatTerm(fault.expected, style),
    found: fault.found && formatTerm(fault.found, style),
  };
};

/** For a refused bundle of the Alloy theory. The checker's own text serves for other theories. */
export const termsAtFault = (
  document: unknown,
  theories: readonly Theory[],
  limits: Partial<Limits>,
): FaultTerms => {
  const prepared = guarded(() => prepare(document, theories, limits));
  if (prepared._tag === 'Right' && prepared.right.theory.name !== 'alloy') return {};
  if (prepared._tag === 'Left' && theories.some(({ name }) => name !== 'alloy')) return {};
  const checked = prepared._tag === 'Left' ? prepared : guarded(() => run(prepared.right));
  const terms = checked._tag === 'Left' ? faultTerms(checked.left, 'alloy', 500) : {};
  return terms.expected === terms.found ? {} : terms;
};
