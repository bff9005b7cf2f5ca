// The three passes of grading. Each runs on workers: over files, over distinct answers, and over lots of
// answers that may be equal. All that they take and give is data.
import { ClaimError } from '../frontend/claims.js';
import { AlloyError } from '../frontend/load.js';
import { decide } from '../prove/decide.js';
import type { Counterexample } from '../refute/refute.js';
import { fingerprintOf } from './fingerprint.js';
import { textAt } from './hints.js';
import { answerOf, groupOf, modelKey, type Desk } from './submission.js';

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

export function survey(file: string, desk: Desk): Surveyed | Fault {
  try {
    const { exercise, source, answer } = desk.read(file);
    return {
      group: groupOf(exercise),
      answer: answerOf(answer),
      predicate: answer.name,
      referenceName: exercise.reference.name,
      warnings: source === exercise.model || modelKey(source) === modelKey(exercise.model) ? [] : [IGNORED],
    };
  } catch (error) {
    if (error instanceof AlloyError) return error.fields(file);
    if (error instanceof ClaimError) return { message: error.message };
    throw error;
  }
}

export function judge(file: string, desk: Desk): Judged {
  const { exercise, source, answer, claim } = desk.read(file);
  const { model, reference } = exercise;
  const decision = decide(model, claim);
  const texts = { text: textAt(source, answer.span), referenceText: textAt(model, reference.span) };
  if (decision.verdict === 'proved') return { ...texts, verdict: 'proved', warnings: decision.warnings };
  return { ...texts, ...decision, fingerprint: fingerprintOf(model, claim) };
}
