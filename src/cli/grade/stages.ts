// The three passes of grading. Each runs on workers: over files, over distinct answers, and over lots of
// answers that may be equal. All that they take and give is data.
import { ClaimError } from '../../alloy/claims.js';
import { decide } from '../../alloy/decide.js';
import { fingerprintOf } from '../../alloy/grade/fingerprint.js';
import { textAt } from '../../alloy/grade/hints.js';
import { answerOf, groupOf, modelKey } from '../../alloy/grade/submission.js';
import type { Counterexample } from '../../alloy/instances/refute.js';
import { AlloyError } from '../../alloy/load.js';
import { errorFields } from '../models.js';
import { readSubmission, type Setting } from './reading.js';

export interface Fault {
  readonly message: string;
  readonly line?: number;
  readonly column?: number;
}

export interface Surveyed {
  /** Digests of the exercise and of the answer. */
  readonly group: string;
  readonly answer: string;
  readonly predicate: string;
  readonly referenceName: string;
  readonly warnings: readonly string[];
}

export interface Judged {
  readonly verdict: 'proved' | 'refuted' | 'unknown';
  readonly counterexample?: Counterexample;
  readonly reason?: string;
  readonly warnings?: readonly string[];
  readonly fingerprint?: string;
  /** The two predicates as they are written. */
  readonly text: string;
  readonly referenceText: string;
}

const IGNORED = "the file's declarations or facts differ from the reference's, and were ignored";

export function survey(file: string, setting: Setting): Surveyed | Fault {
  try {
    const { exercise, source, answer } = readSubmission(file, setting);
    return {
      group: groupOf(exercise),
      answer: answerOf(answer),
      predicate: answer.name,
      referenceName: exercise.reference.name,
      warnings: source === exercise.model || modelKey(source) === modelKey(exercise.model) ? [] : [IGNORED],
    };
  } catch (error) {
    if (error instanceof AlloyError) return errorFields(file, error);
    if (error instanceof ClaimError) return { message: error.message };
    throw error;
  }
}

export function judge(file: string, setting: Setting): Judged {
  const { exercise, source, answer, claim } = readSubmission(file, setting);
  const { model, reference } = exercise;
  const decision = decide(model, claim);
  const texts = { text: textAt(source, answer.span), referenceText: textAt(model, reference.span) };
  if (decision.verdict === 'proved') return { ...texts, verdict: 'proved', warnings: decision.warnings };
  return { ...texts, ...decision, fingerprint: fingerprintOf(model, claim) };
}
