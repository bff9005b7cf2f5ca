/** Why a search or an evaluation cannot go on. The message is a clause for people: "it calls f recursively". */
export class Limit {
  // Not an Error: these are thrown in inner loops, where a stack trace would cost more than the work.
  constructor(readonly message: string) {}
}

/** A problem outgrew its bound on memory, as any larger one would. */
export class TooLarge extends Limit {}

/** The result of `work`, or the limit that it ran into. */
export function attempt<T>(work: () => T): T | Limit {
  try {
    return work();
  } catch (error) {
    if (error instanceof Limit) return error;
    if (error instanceof RangeError) return new Limit('the model is too large or nested too deeply');
    throw error;
  }
}

/** The solver has found an instance, and the evaluator does not confirm it. */
export class Unconfirmed extends Limit {}
