// The entry point `slotcert/alloy`: read a model, decide its checks, and tie a bundle to its source.
import { loadModel } from '../alloy/frontend/load.js';
import type { Model as Typed } from '../alloy/frontend/model.js';
import { matchSource as matchStatement } from '../alloy/frontend/source.js';
import { claimsOf, decide as decideCommand } from '../alloy/prove/decide.js';
import type { Counterexample } from '../alloy/refute/instance.js';
import { showCounterexample } from '../alloy/refute/refute.js';
import { verify } from '../checker/index.js';
import { checkedAlloyTheory } from '../documents/alloy-theory.js';

export { ClaimError } from '../alloy/frontend/claims.js';
export { AlloyError } from '../alloy/frontend/syntax/error.js';
export type { Counterexample };

/** A parsed and typed model. Only `parse` makes one. */
class Model {
  private constructor(private readonly typed: Typed) {}

  /** The names of its `check` commands, in order. */
  get checks(): string[] {
    return claimsOf(this.typed, {}).map(({ name }) => name);
  }

  /** @internal */
  static of(typed: Typed): Model {
    return new Model(typed);
  }

  /** @internal */
  static open(model: Model): Typed {
    return model.typed;
  }
}
export type { Model };

export interface ParseOptions {
  /** For messages, and the base of the paths of opened modules. */
  readonly file?: string;
  /** The text of an opened module, if there is one at this path. `util/` modules are built in. */
  readonly read?: (path: string) => string | undefined;
}

/** Throws an `AlloyError`, which has the line and the column. */
export const parse = (text: string, { file = 'model.als', read }: ParseOptions = {}): Model =>
  Model.of(loadModel(file, text, read));

/** The flags of `slotcert prove`. */
export interface DecideOptions {
  readonly check?: string;
  readonly left?: string;
  readonly right?: string;
  readonly ints?: 'modular' | 'no-overflow' | 'unbounded';
  readonly scope?: number;
  readonly rewriteOnly?: boolean;
  readonly fullTrace?: boolean;
}

export type Decision = { readonly claim: string } & (
  | {
      readonly verdict: 'proved';
      /** JSON text that the checker has accepted. */
      readonly bundle: string;
      /** The digest of the claim and the hypotheses used. */
      readonly statement: string;
      readonly warnings: readonly string[];
    }
  | { readonly verdict: 'refuted'; readonly counterexample: Counterexample; readonly text: string }
  | { readonly verdict: 'unknown'; readonly reason: string }
);

/** A decision for each check, or for those that the options select. Throws a `ClaimError` if they name none. */
export const decide = (model: Model, options: DecideOptions = {}): Decision[] =>
  claimsOf(Model.open(model), options).map((command): Decision => {
    const decision = decideCommand(Model.open(model), command, options);
    const claim = command.name;
    if (decision.verdict === 'unknown') return { claim, verdict: 'unknown', reason: decision.reason };
    if (decision.verdict === 'refuted') {
      const { counterexample } = decision;
      return { claim, verdict: 'refuted', counterexample, text: showCounterexample(counterexample) };
    }
    const { bundle, statement, warnings } = decision;
    return { claim, verdict: 'proved', bundle, statement, warnings };
  });

export type SourceMatch =
  | { readonly matches: true; readonly check: string; readonly ints: NonNullable<DecideOptions['ints']> }
  | { readonly matches: false; readonly at: string; readonly message: string };

/** Whether the bundle, a JSON value, verifies and proves a claim of this model from this model's hypotheses alone. */
export const matchSource = (model: Model, bundle: unknown): SourceMatch => {
  const verdict = verify(bundle, [checkedAlloyTheory()]);
  if (verdict.verdict !== 'verified') return { matches: false, at: verdict.at, message: verdict.message };
  const { origin } = bundle as { origin?: Record<string, string> };
  return matchStatement(checkedAlloyTheory(), Model.open(model), verdict.statement, origin);
};
