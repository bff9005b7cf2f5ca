// Decides a claim, falling back on its command's bounds as hypotheses.
import { verify, type Statement } from '../../checker/index.js';
import { checkedAlloyTheory } from '../../documents/alloy-theory.js';
import { boundsOf, type Assumable } from '../frontend/bounds.js';
import { Unsupported } from '../frontend/lowering/expressions.js';
import type { Command, Model } from '../frontend/model.js';
import { isTemporal } from '../frontend/scope.js';
import { matchCommand } from '../frontend/source.js';
import type { Failure } from '../solver/bounded/bounded.js';
import { bounded } from '../solver/budgets.js';
import { Unfounded } from '../solver/deduction.js';
import { decide, prove, type DecideOptions, type Decision } from './decide.js';
import { NotAccepted, Prover, type Proved } from './prover.js';
import { measured } from './stats.js';

export interface AssumingOptions extends DecideOptions {
  readonly assumeScope?: Assumable;
}

export type Decided = Decision & {
  /** The bounds that a proof uses, if it uses any. */
  readonly assumes?: readonly string[];
  /** Why a claim has no proof within its scope, if one was sought. */
  readonly uncertified?: string;
};

const FAILURES: Readonly<Record<Failure, string>> = {
  open: 'it does not follow from the bounds that may be assumed, as far as they can be grounded',
  grounding: 'the scope is too large to ground',
  search: 'the SAT solver did not finish',
  size: `it would be larger than \`verify\` accepts by default, or have over ${bounded.length.toLocaleString('en')} steps`,
};

/** The strongest theorem is tried first: with no bounds, with the exact ones, for traces of any length, and then for the scope. */
export function decideAssuming(model: Model, command: Command, options: AssumingOptions): Decided {
  const { ints } = options;
  const decision = decide(model, command, options);
  const assumeScope = command.hints.bounded ? 'steps' : options.assumeScope;
  if (decision.verdict !== 'unknown' || assumeScope === undefined) return decision;
  const theory = checkedAlloyTheory();
  const granted = (proved: Proved, statement: Statement): Decided | undefined => {
    const match = matchCommand(theory, model, command, statement, { ints, assumeScope });
    return match.matches ? { ...proved, assumes: match.assumes } : undefined;
  };

  let tried = 0;
  const bySearch = (assumable: Assumable): Decided | undefined => {
    const bounds = boundsOf(model, command, assumable);
    if (options.assumeScope === undefined || bounds.length === tried) return undefined;
    tried = bounds.length;
    const declarations = [...model.declarations, ...bounds];
    const proved = prove({ ...model, declarations }, command, { ...options, verdictOnly: false });
    const verdict = proved && verify(JSON.parse(proved.bundle), [theory]);
    return verdict?.verdict === 'verified' ? granted(proved!, verdict.statement) : undefined;
  };
  let uncertified: string | undefined;
  const byGrounding = (): Decided | undefined => {
    try {
      const prover = new Prover(model, command, options);
      const result = measured(options, 'grounding', () => prover.byGrounding(assumeScope));
      if (typeof result !== 'string') return granted(result, prover.statement!);
      uncertified = FAILURES[result];
    } catch (error) {
      if (error instanceof NotAccepted)
        uncertified = error.isLimit ? FAILURES.size : `the checker did not accept it: ${error.message}`;
      else if (error instanceof Unsupported) uncertified = `the claim uses ${error.message}`;
      else if (error instanceof RangeError) uncertified = FAILURES.grounding;
      else if (error instanceof Unfounded) uncertified = 'one of its lemmas was not proved';
      else throw error;
    }
    return undefined;
  };
  const turns = [() => bySearch(assumeScope), byGrounding];
  const [second, third] = isTemporal(model) ? turns : turns.reverse();
  return bySearch('exact') ?? second() ?? third() ?? { ...decision, uncertified };
}
