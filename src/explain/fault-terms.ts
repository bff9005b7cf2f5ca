// The terms that the checker expected and found, in the theory's notation.
import type { Fault } from '../checker/kernel/fault.js';
import { prepare, run, type Limits } from '../checker/replay.js';
import type { Theory } from '../checker/theory.js';
import { guarded } from '../checker/verdict.js';
import { formatTerm } from './notation.js';

interface FaultTerms {
  readonly expected?: string;
  readonly found?: string;
}

export const faultTerms = (fault: Fault, theory: string | undefined, maxLength = 1500): FaultTerms => {
  const written = (literal: boolean): FaultTerms => ({
    expected: fault.expected && formatTerm(fault.expected, { theory, maxLength, literal }),
    found: fault.found && formatTerm(fault.found, { theory, maxLength, literal }),
  });
  const usual = written(false);
  // Alloy writes some different terms alike.
  return usual.expected === usual.found ? written(true) : usual;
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
