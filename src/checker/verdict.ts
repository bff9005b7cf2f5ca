import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import type { Step } from './bundle.js';
import { uncheckableCodes, type Checked, type Code, type Fault } from './kernel/fault.js';
import { prepare, run, type Limits } from './replay.js';
import { show } from './show.js';
import type { Statement } from './statement.js';
import type { Theories } from './theory.js';

export interface Verified {
  readonly verdict: 'verified';
  readonly statement: Statement;
  readonly axioms: readonly string[];
  readonly steps: Readonly<Partial<Record<Step['kind'], number>>>;
}

export interface Refused {
  readonly verdict: 'rejected' | 'uncheckable';
  readonly code: Code;
  readonly at: string;
  readonly message: string;
  readonly expected?: string;
  readonly found?: string;
}

export type Verdict = Verified | Refused;

export const refusal = ({ code, at, message, expected, found }: Fault): Refused => ({
  verdict: uncheckableCodes.some((known) => known === code) ? 'uncheckable' : 'rejected',
  code,
  at,
  // It may quote a name from the bundle.
  message: message.slice(0, 500),
  ...(expected && { expected: show(expected, 500) }),
  ...(found && { found: show(found, 500) }),
});

const gaveOut = (error: unknown): Fault => ({
  code: 'limit',
  at: '',
  message: `the checker gave out: ${error}`,
});

/** Limits raised past what the engine can hold, in stack or in table size, end in a verdict too. */
export const guarded = <A>(check: () => Checked<A>): Checked<A> => E.flattenW(E.tryCatch(check, gaveOut));

/** Replays a bundle, given as a JSON value, against the theory of its name among `theories`. */
export const verify = (document: unknown, theories: Theories, limits: Partial<Limits> = {}): Verdict =>
  pipe(
    guarded(() => pipe(prepare(document, theories, limits), E.tap(run))),
    E.matchW(refusal, ({ bundle, statement }): Verified => {
      const steps: Partial<Record<Step['kind'], number>> = {};
      for (const { kind } of bundle.steps) steps[kind] = (steps[kind] ?? 0) + 1;
      return { verdict: 'verified', statement, axioms: bundle.theory.axioms, steps };
    }),
  );
