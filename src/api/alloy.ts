// The entry point `slotcert/alloy`: read a model, decide its checks, and tie a bundle to its source.
import { ClaimError, claimsOf, predicateNamed } from '../alloy/frontend/claims.js';
import { loadModel } from '../alloy/frontend/load.js';
import { profiles, type Model as Typed } from '../alloy/frontend/model.js';
import { matchSource as matchStatement } from '../alloy/frontend/source.js';
import type { CounterexampleToInduction, Untrue } from '../alloy/prove/induction/breach.js';
import type { Progress, Stall } from '../alloy/prove/liveness/account.js';
import { warned } from '../alloy/warnings/checks.js';
import { settle } from '../alloy/prove/settle.js';
import type { Counterexample, Searched } from '../alloy/refute/instance.js';
import { showCounterexample } from '../alloy/refute/refute.js';
import type { Standing } from '../alloy/refute/standing.js';
import { verify } from '../checker/index.js';
import { checkedAlloyTheory } from '../documents/alloy-theory.js';
import { storyOf } from '../explain/instance/story.js';

export { ClaimError };
export { AlloyError } from '../alloy/frontend/syntax/error.js';
export type { Counterexample, Standing };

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
  /**
   * The one spelling of a path, as `fs.realpathSync` gives it; it may throw if nothing is there. Without this, two
   * paths with one text are refused, since they may be one module or two.
   */
  readonly realPath?: (path: string) => string | undefined;
}

/** `readFileSync(path, 'utf8')` keeps a byte-order mark. */
const unmarked = (text: string): string => text.replace(/^\ufeff/, '');

const unlessAbsent =
  (realPath: NonNullable<ParseOptions['realPath']>) =>
  (path: string): string | undefined => {
    try {
      return realPath(path);
    } catch {
      return undefined;
    }
  };

/** Throws an `AlloyError`, which has the line and the column. */
export const parse = (text: string, { file = 'model.als', read, realPath }: ParseOptions = {}): Model =>
  Model.of(
    loadModel(file, unmarked(text), {
      read(path) {
        const module = read?.(path);
        return module && unmarked(module);
      },
      realPath: realPath && unlessAbsent(realPath),
    }),
  );

/** The flags of `slotcert prove`. */
export interface DecideOptions {
  readonly check?: string;
  readonly left?: string;
  readonly right?: string;
  readonly ints?: 'modular' | 'no-overflow' | 'unbounded';
  readonly scope?: number;
  readonly assumeScope?: 'exact' | 'all' | 'steps';
  readonly effort?: number;
  /** The names that `--invariant` takes. */
  readonly invariants?: readonly string[];
  /** From a problem in DIMACS CNF to what a SAT solver prints for it. */
  readonly sat?: (dimacs: string) => string;
  readonly rewriteOnly?: boolean;
  readonly fullTrace?: boolean;
}

/** Callers in JavaScript have no types to stop them, and a misspelt profile would prove something else. */
function refuseUnknown({ ints, assumeScope, scope, effort }: DecideOptions): void {
  const choice = (name: string, value: string | undefined, choices: readonly string[]): void => {
    if (value !== undefined && !choices.includes(value))
      throw new ClaimError(`${name} must be one of ${choices.join(', ')}, not ${JSON.stringify(value)}`);
  };
  choice('ints', ints, profiles);
  choice('assumeScope', assumeScope, ['exact', 'all', 'steps']);
  if (scope !== undefined && !(Number.isInteger(scope) && scope >= 0))
    throw new ClaimError(`scope must be a whole number, not ${scope}`);
  if (effort !== undefined && !(Number.isFinite(effort) && effort > 0))
    throw new ClaimError(`effort must be a number above 0, not ${effort}`);
}

export type Decision = {
  readonly claim: string;
  /** The check passes just if this is `proved`, `bounded` or `expected`. */
  readonly standing: Standing;
  readonly warnings: readonly string[];
} & (
  | { readonly verdict: 'bounded'; readonly searched: Searched; readonly uncertified?: string }
  | {
      readonly verdict: 'proved';
      /** JSON text that the checker has accepted. */
      readonly bundle: string;
      /** The digest of the claim and the hypotheses used. */
      readonly statement: string;
      /** The command's bounds that are among those, if any are. */
      readonly assumes?: readonly string[];
      /** For a proof by induction: Alloy text, a conjunct a line. */
      readonly invariant?: string;
      /** For a claim of liveness: the rank and the helpful events. */
      readonly liveness?: Progress;
    }
  | { readonly verdict: 'refuted'; readonly counterexample: Counterexample; readonly text: string }
  | {
      readonly verdict: 'unknown';
      readonly reason: string;
      /** These are as in a row of `slotcert prove --json`. */
      readonly cause: string;
      readonly searched: Searched;
      readonly counterexample?: Counterexample;
      readonly scope?: string;
      readonly provedWith?: 'unbounded';
      readonly uncertified?: string;
      readonly stuck?: readonly string[];
      readonly lemmas?: readonly string[];
      readonly counterexampleToInduction?: CounterexampleToInduction;
      readonly untrue?: readonly Untrue[];
      readonly liveness?: Progress;
      readonly stall?: Stall;
    }
);

/** A decision for each check, or for those that the options select. Throws a `ClaimError` if they name none. */
export const decide = (model: Model, options: DecideOptions = {}): Decision[] => {
  refuseUnknown(options);
  const typed = Model.open(model);
  for (const name of options.invariants ?? []) predicateNamed(typed, name);
  return claimsOf(typed, options).map((command): Decision => {
    const { decision, standing, warnings, ints } = warned(typed, command, settle(typed, command, options));
    const head = { claim: command.name, standing, warnings };
    if (decision.verdict === 'unknown' || decision.verdict === 'bounded') return { ...head, ...decision };
    if (decision.verdict === 'refuted') {
      const { counterexample } = decision;
      const text = showCounterexample(counterexample, storyOf(typed, command, counterexample, ints));
      return { ...head, verdict: 'refuted', counterexample, text };
    }
    const { bundle, statement, assumes, invariant, liveness } = decision;
    return {
      ...head,
      verdict: 'proved',
      bundle,
      statement,
      ...(assumes && { assumes }),
      ...(invariant !== undefined && { invariant }),
      ...(liveness && { liveness }),
    };
  });
};

export type SourceMatch =
  | {
      readonly matches: true;
      readonly check: string;
      readonly ints: NonNullable<DecideOptions['ints']>;
      readonly assumes?: readonly string[];
    }
  | { readonly matches: false; readonly at: string; readonly message: string };

/** Whether the bundle, a JSON value, verifies and proves a claim of this model from this model's hypotheses alone. */
export const matchSource = (
  model: Model,
  bundle: unknown,
  { ints, assumeScope }: Pick<DecideOptions, 'ints' | 'assumeScope'> = {},
): SourceMatch => {
  refuseUnknown({ ints, assumeScope });
  const verdict = verify(bundle, [checkedAlloyTheory()]);
  if (verdict.verdict !== 'verified') return { matches: false, at: verdict.at, message: verdict.message };
  const { origin } = bundle as { origin?: Record<string, string> };
  return matchStatement(checkedAlloyTheory(), Model.open(model), verdict.statement, origin, {
    ints,
    assumeScope,
  });
};
