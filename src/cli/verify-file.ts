// The verdict on one bundle: the checker's, and then the demands of `--expect` and `--source`.
import { verify } from '../checker/index.js';
import type { Limits, Refused, Verified } from '../checker/index.js';
import { theoriesFor } from './bundle-input.js';
import type { Confirmed, SourceDemands } from './verify-source.js';

export interface LimitFlags {
  readonly maxBytes?: number;
  readonly maxSteps?: number;
  readonly maxDepth?: number;
  readonly maxWork?: number;
  readonly maxNodes?: number;
}

export interface Demands extends LimitFlags, SourceDemands {
  readonly expect?: readonly string[];
  /** A program reads the verdict, and gets terms as the checker writes them. */
  readonly json?: boolean;
}

export interface Refusal extends Omit<Refused, 'code'> {
  /** One of the checker's, or of the code around it. */
  readonly code: string;
  readonly line?: number;
  readonly column?: number;
}

export type Accepted = Verified & Partial<Confirmed>;

export const limitsOf = (flags: LimitFlags): Partial<Limits> => ({
  steps: flags.maxSteps,
  depth: flags.maxDepth,
  work: flags.maxWork,
  nodes: flags.maxNodes,
});

export async function judge(document: unknown, demands: Demands): Promise<Accepted | Refusal> {
  const theories = await theoriesFor(document, demands.theory);
  const verdict = verify(document, theories, limitsOf(demands));
  if (verdict.verdict !== 'verified') {
    if ((verdict.expected ?? verdict.found) !== undefined && !demands.json) {
      const { termsAtFault } = await import('../explain/fault-terms.js');
      return { ...verdict, ...termsAtFault(document, theories, limitsOf(demands)) };
    }
    if (verdict.code !== 'malformed') return verdict;
    const { schemaFault } = await import('../documents/schemas.js');
    return { ...verdict, message: schemaFault('bundle', document) ?? verdict.message };
  }
  const { statement } = verdict;
  if (demands.expect !== undefined && !demands.expect.includes(statement.digest)) {
    return {
      verdict: 'rejected',
      code: 'statement-mismatch',
      at: '/claim',
      message: 'the bundle proves another statement than the one expected',
      expected: demands.expect.join(' or '),
      found: statement.digest,
    };
  }
  if (demands.source === undefined) return verdict;
  const { confirm } = await import('./verify-source.js');
  const confirmed = await confirm(document, statement, demands, limitsOf(demands));
  if ('source' in confirmed) return { ...verdict, ...confirmed };
  return { verdict: 'rejected', code: 'source-mismatch', at: confirmed.at, message: confirmed.message };
}
