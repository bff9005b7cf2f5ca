// The first passes of grading. Each runs on workers: over files, over distinct answers, and over files that
// differ from their exercise. All that they take and give is data.
import { excerptOf, numbered, type Excerpt } from '../../support/excerpts.js';
import { reachedFrom } from '../expressions/walk.js';
import { ClaimError } from '../frontend/claims.js';
import { AlloyError } from '../frontend/load.js';
import type { Callable, Command, Model } from '../frontend/model.js';
import { placeOf } from '../frontend/places.js';
import { decide } from '../prove/decide.js';
import { contradiction } from '../prove/prover.js';
import type { Counterexample } from '../refute/refute.js';
import { review } from '../refute/standing.js';
import { fingerprintOf } from './fingerprint.js';
import { textAt } from './hints.js';
import { answerOf, digest, modelKey, referenceKey, relationsOf, type Desk } from './submission.js';
import { differenceOf, type Variant } from './variants.js';

export interface Fault {
  readonly message: string;
  readonly line?: number;
  readonly column?: number;
}

/** The lines of a file that its hint may cite. */
export interface Listing {
  readonly excerpt: Excerpt;
  /** Where its answer, or its error, begins. */
  readonly line: number;
}

export interface Surveyed {
  /** Digests of the exercise, and of the answer with the scope in which it is searched. */
  readonly group: string;
  readonly answer: string;
  readonly variant: Variant;
  /** From the facts and declarations of `--reference`. */
  readonly difference?: string;
}

export interface Judged {
  readonly verdict: 'proved' | 'refuted' | 'unknown' | 'differs';
  readonly counterexample?: Counterexample;
  readonly reason?: string;
  readonly fingerprint?: string;
  /** The two predicates as they are written. */
  readonly text: string;
  readonly referenceText: string;
}

/** Why the facts have no instance, if they have none. */
function vacuity(model: Model, claim: Command): string | undefined {
  const { standing, reason } = review(model, claim, { finding: { found: 'no-instance' } }, {});
  return standing === 'vacuous' ? reason : undefined;
}

/** The answer, and what it calls in the same file. */
function listingOf(source: Model, answer: Callable): Listing {
  const { file } = answer.span;
  const called = [...reachedFrom([answer.body])].flatMap((part) =>
    part.kind === 'call' ? part.callee.span : [],
  );
  const spans = [answer.span, ...new Set(called)].filter((span) => span.file === file);
  return {
    excerpt: excerptOf(source.sources.get(file) ?? '', spans),
    line: placeOf(source, answer.span).line,
  };
}

export type Survey = (Surveyed | Fault) & { readonly listing?: Listing };

export function survey(file: string, desk: Desk): Survey {
  try {
    const { exercise, source, answer, claim } = desk.read(file);
    const [own, reference] = [modelKey(source), referenceKey(exercise)];
    const given = source === exercise.model ? own : modelKey(exercise.model);
    const { bitWidth, sequenceLength, signatures, ...rest } = claim.scope;
    // Of a scope, only these two change what a formula means.
    const meaning = [bitWidth, sequenceLength];
    const sizes = JSON.stringify([rest, signatures.map(({ signature, ...size }) => [signature.name, size])]);
    const message =
      own !== given &&
      vacuity(source, { ...claim, formula: { ...claim.formula, kind: 'apply', op: 'false', args: [] } });
    if (message) return { message };
    return {
      listing: listingOf(source, answer),
      group: digest([given, reference, ...meaning, ...(own === given ? [] : [own])].join('\n')),
      answer: digest(answerOf(answer) + sizes),
      variant: {
        predicate: answer.name,
        referenceName: exercise.reference.name,
        model: digest(own),
        reference: digest(reference),
        bitWidth,
        relations: [...relationsOf(source).keys()],
        size: source.declarations.length + source.facts.length,
      },
      difference: own === given ? undefined : differenceOf(source, exercise.model, 'the reference'),
    };
  } catch (error) {
    if (error instanceof AlloyError) {
      const { line } = error;
      const listing = { excerpt: numbered(error.render().split('\n').at(-2)!, line), line };
      return { ...error.fields(file), listing: error.file === file ? listing : undefined };
    }
    if (error instanceof ClaimError) return { message: error.message };
    throw error;
  }
}

export function judge(file: string, desk: Desk): Judged | Fault {
  const { exercise, source, answer, claim } = desk.read(file);
  const { model, reference } = exercise;
  const decision = decide(model, claim);
  const texts = { text: textAt(source, answer.span), referenceText: textAt(model, reference.span) };
  if (decision.verdict === 'refuted')
    return { ...texts, ...decision, fingerprint: fingerprintOf(model, claim) };
  const proved = decision.verdict === 'proved';
  const contradictory = proved && decision.warnings.includes(contradiction);
  const { standing, reason } = review(
    model,
    { ...claim, expect: undefined, hints: {} },
    { finding: { found: 'no-instance' }, proved, contradictory },
    {},
  );
  if (standing === 'vacuous') return { message: reason! };
  if (standing === 'proved') return { ...texts, verdict: 'proved' };
  return { ...texts, reason, ...decision, verdict: 'unknown', fingerprint: fingerprintOf(model, claim) };
}

export const compare = (file: string, original: string, desk: Desk): { difference: string } => ({
  difference: differenceOf(desk.read(file).source, desk.read(original).source, original),
});
