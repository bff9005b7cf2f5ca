// Certified repairs: the fewest changes to a student's text, up to two edits, that give a proved answer.
// Candidates meet the counterexamples found so far, then the sampled instances, and only then the prover.
import type { Command, Expr } from '../../frontend/model.js';
import { decide, type Proved } from '../../prove/decide.js';
import { attempt, Limit } from '../../refute/limit.js';
import { evaluate, refuteQuickly, type Instance } from '../../refute/refute.js';
import { answerOf, claimOf, type Submission } from '../submission.js';
import { changesOf } from './changes.js';
import { changed, patchedTexts, type Change } from './patch.js';
import { Sieve } from './sieve.js';

export interface Repair {
  readonly changes: readonly Change[];
  readonly edits: number;
  /** The whole patched file. */
  readonly text: string;
  readonly patched: Submission;
  /** Of the claim of that file, as it was read again. */
  readonly proof: Proved;
}

/** Reads a text in place of the student's file. Undefined if it is ill-formed. */
export type Reread = (text: string) => Submission | undefined;

const MAX_STEPS = 150_000;
/** Roughly what each stage costs, in candidates that the sieve rules out. */
const STEPS = { evaluate: 10, sample: 200, decide: 5_000, unknown: 60_000 };

interface Test {
  readonly instance: Instance;
  readonly sieve: Sieve;
  readonly wanted: boolean | Limit;
}

function* candidatesOf(changes: readonly Change[], body: Expr): Generator<[Expr | undefined, Change[]]> {
  const singles = changes.filter(({ cost }) => cost === 1);
  for (const change of [...singles, ...changes.filter(({ cost }) => cost === 2)])
    yield [changed(body, change), [change]];
  for (const [i, first] of singles.entries()) {
    const once = changed(body, first);
    for (let j = i; once && j < singles.length; j++) {
      const second = singles[j];
      if (second.path !== first.path || second.around) yield [changed(once, second), [first, second]];
    }
    // Two operators around one node may come in either order.
    for (let j = i - 1; once && j >= 0 && singles[j].path === first.path && singles[j].around; j--)
      yield [changed(once, singles[j]), [first, singles[j]]];
  }
}

/** Repairs the files of one distinct answer: it searches for the first, and carries the result over to the others. */
export class Repairer {
  private readonly tests: Test[] = [];
  private readonly proofs = new Map<string, Proved | undefined>();
  private steps = 0;
  private found: readonly string[] | undefined;
  private searched = false;

  repair(submission: Submission, reread: Reread): Repair | undefined {
    if (this.searched && !this.found) return undefined;
    const changes = changesOf(submission);
    if (this.found) {
      const same = this.found.flatMap((id) => changes.find((change) => change.id === id) ?? []);
      return same.length === this.found.length ? this.certify(submission, same, reread) : undefined;
    }
    this.searched = true;
    for (const [body, chosen] of candidatesOf(changes, submission.answer.body)) {
      if (++this.steps > MAX_STEPS) break;
      if (body ? !this.survives(submission, body) : chosen.length > 1 || chosen[0].apply) continue;
      const repair = this.certify(submission, chosen, reread);
      this.found = repair?.changes.map(({ id }) => id);
      if (repair) return repair;
    }
    return undefined;
  }

  private survives(submission: Submission, body: Expr): boolean {
    const { exercise, answer } = submission;
    let built: Command | undefined;
    const claim = (): Command =>
      (built ??= claimOf(exercise, { ...answer, body }, 'iff', exercise.reference));
    const { tests } = this;
    const failed = tests.findIndex(({ instance, sieve, wanted }) => {
      const value = wanted instanceof Limit ? wanted : attempt(() => sieve.holds(body));
      if (!(value instanceof Limit)) return value !== wanted;
      this.steps += STEPS.evaluate;
      return isFalse(claim().formula, instance);
    });
    // What rules one candidate out is likely to rule out the next.
    if (failed > 0) tests.unshift(...tests.splice(failed, 1));
    if (failed >= 0) return false;
    this.steps += STEPS.sample;
    const counterexample = refuteQuickly(exercise.model, claim());
    if (counterexample) this.learn(submission, counterexample.instance);
    return !counterexample;
  }

  private learn({ exercise: { reference } }: Submission, instance: Instance): void {
    const sieve = new Sieve(instance);
    this.tests.unshift({ instance, sieve, wanted: attempt(() => sieve.holds(reference.body)) });
  }

  /** The first way to write the changes that reads back as a proved answer. */
  private certify(
    { source, answer }: Submission,
    changes: readonly Change[],
    reread: Reread,
  ): Repair | undefined {
    for (const text of patchedTexts(source.sources.get(answer.span.file) ?? '', changes)) {
      this.steps += STEPS.sample;
      const patched = reread(text);
      const proof = patched && this.prove(patched);
      if (proof)
        return { changes, edits: changes.reduce((sum, { cost }) => sum + cost, 0), text, patched, proof };
    }
    return undefined;
  }

  private prove(patched: Submission): Proved | undefined {
    const { exercise, answer, claim } = patched;
    const key = `${claim.name} ${answerOf(answer)}`;
    if (!this.proofs.has(key) && this.survives(patched, answer.body)) {
      const decision = decide(exercise.model, claim);
      this.steps += decision.verdict === 'unknown' ? STEPS.unknown : STEPS.decide;
      if (decision.verdict === 'refuted') this.learn(patched, decision.counterexample.instance);
      this.proofs.set(key, decision.verdict === 'proved' ? decision : undefined);
    }
    return this.proofs.get(key);
  }
}

function isFalse(formula: Expr, instance: Instance): boolean {
  try {
    return evaluate(formula, instance) === false;
  } catch {
    return false;
  }
}
