// The verdict on one bundle: the checker's, and then the demands of `--expect` and `--source`.
import { verify, type Limits, type Refused, type Theory, type Verified } from '../checker/index.js';
import type { Confirmed, Models, SourceDemands } from './source.js';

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

/** The schema words a fault of form better than the checker does. */
export async function reworded<R extends Refusal>(refusal: R, document: unknown): Promise<R> {
  if (refusal.code !== 'malformed') return refusal;
  const { schemaFault } = await import('../documents/schemas.js');
  return { ...refusal, message: schemaFault('bundle', document) ?? refusal.message };
}

/** With `models`, the bundle must prove a check of one of them. */
export async function judge(
  document: unknown,
  theories: readonly Theory[],
  demands: Demands,
  models?: Models,
): Promise<Accepted | Refusal> {
  const verdict = verify(document, theories, limitsOf(demands));
  if (verdict.verdict !== 'verified') {
    if ((verdict.expected ?? verdict.found) !== undefined && !demands.json) {
      const { termsAtFault } = await import('../explain/fault-terms.js');
      return { ...verdict, ...termsAtFault(document, theories, limitsOf(demands)) };
    }
    return reworded(verdict, document);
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
  if (models === undefined) return verdict;
  const { confirm } = await import('./source.js');
  const confirmed = await confirm(document, statement, models, demands, limitsOf(demands));
  if ('source' in confirmed) return { ...verdict, ...confirmed };
  return { verdict: 'rejected', code: 'source-mismatch', at: confirmed.at, message: confirmed.message };
}
