// Decides a claim, falling back on its command's bounds as hypotheses.
import { verify } from '../../checker/index.js';
import { checkedAlloyTheory } from '../../documents/alloy-theory.js';
import { boundsOf, type Assumable } from '../frontend/bounds.js';
import type { Command, Model } from '../frontend/model.js';
import { matchCommand } from '../frontend/source.js';
import { decide, type DecideOptions, type Decision } from './decide.js';

export interface AssumingOptions extends DecideOptions {
  readonly assumeScope?: Assumable;
}

/** `assumes` has the bounds that a proof uses, if it uses any. */
export type Decided = Decision & { readonly assumes?: readonly string[] };

/** The strongest theorem is tried first: that with no bounds, then that with the exact ones alone. */
export function decideAssuming(model: Model, command: Command, options: AssumingOptions): Decided {
  const { assumeScope, ints } = options;
  const decision = decide(model, command, options);
  if (decision.verdict !== 'unknown' || assumeScope === undefined) return decision;
  let tried = 0;
  for (const assumable of ['exact', assumeScope] as const) {
    const bounds = boundsOf(model, command, assumable);
    if (bounds.length === tried) continue;
    tried = bounds.length;
    const declarations = [...model.declarations, ...bounds];
    const bounded = decide({ ...model, declarations }, command, { ...options, verdictOnly: false });
    if (bounded.verdict !== 'proved') continue;
    const theory = checkedAlloyTheory();
    const verdict = verify(JSON.parse(bounded.bundle), [theory]);
    if (verdict.verdict !== 'verified') continue;
    const match = matchCommand(theory, model, command, verdict.statement, { ints, assumeScope });
    if (match.matches) return { ...bounded, assumes: match.assumes };
  }
  return decision;
}
