// The verdict on one bundle: the checker's, and then the demands of `--expect` and `--source`.
import type { Model } from '../alloy/frontend/model.js';
import { verify } from '../checker/index.js';
import type { Limits, Refused, Statement, Theory, Verified } from '../checker/index.js';
import { shippedExcerpt } from '../documents/theories.js';
import { fieldOf, theoriesFor } from './bundle-input.js';
import { describeError, InputError } from './status.js';

export interface LimitFlags {
  readonly maxBytes?: number;
  readonly maxSteps?: number;
  readonly maxDepth?: number;
  readonly maxWork?: number;
  readonly maxNodes?: number;
}

export interface Demands extends LimitFlags {
  readonly theory?: readonly string[];
  readonly source?: string;
  /** With `source`: the check and the integer profile, which are otherwise the bundle's choice. */
  readonly check?: string;
  readonly ints?: string;
  readonly expect?: string;
  /** No other bundle is to be judged. */
  readonly alone?: boolean;
}

export interface Refusal extends Omit<Refused, 'code'> {
  /** One of the checker's, or of the code around it. */
  readonly code: string;
  readonly line?: number;
  readonly column?: number;
}

export interface Accepted extends Verified {
  /** What `--source` confirmed. */
  readonly source?: { readonly file: string; readonly check: string; readonly ints: string };
}

export const limitsOf = ({ maxSteps, maxDepth, maxWork, maxNodes }: LimitFlags): Partial<Limits> => ({
  ...(maxSteps !== undefined && { steps: maxSteps }),
  ...(maxDepth !== undefined && { depth: maxDepth }),
  ...(maxWork !== undefined && { work: maxWork }),
  ...(maxNodes !== undefined && { nodes: maxNodes }),
});

const sources = new Map<string, Model>();

/** Throws an `InputError` if the file is no model. */
export async function readSource(file: string): Promise<Model> {
  const known = sources.get(file);
  if (known !== undefined) return known;
  const { readModel } = await import('./models.js');
  let model: ReturnType<typeof readModel>;
  try {
    model = readModel(file);
  } catch (error) {
    throw new InputError(`the source ${file} ${describeError(error)}`);
  }
  if (model instanceof Error) throw new InputError(model.render());
  sources.set(file, model);
  return model;
}

const mismatch = (at: string, message: string): Refusal => ({
  verdict: 'rejected',
  code: 'source-mismatch',
  at,
  message,
});

async function confirm(
  file: string,
  { check, ints }: Demands,
  statement: Statement,
  origin: unknown,
): Promise<Pick<Accepted, 'source'> | Refusal> {
  const { matchSource } = await import('../alloy/frontend/source.js');
  const named = { ...(origin as Record<string, string>), ...(check && { check }), ...(ints && { ints }) };
  const match = matchSource((await shippedExcerpt('alloy', []))!, await readSource(file), statement, named);
  if (!match.matches) return mismatch(match.at, match.message);
  const [witness] = statement.witnesses;
  if (witness) return mismatch('/symbols', `the source does not grant that ${witness.name} exists`);
  return { source: { file, check: match.check, ints: match.ints } };
}

async function theoriesOf(document: unknown, { theory, alone }: Demands): Promise<Theory[]> {
  const citation = fieldOf(document, 'theory');
  const cited = fieldOf(citation, 'axioms');
  if (!alone || theory !== undefined || !Array.isArray(cited)) return theoriesFor(document, theory);
  const excerpt = await shippedExcerpt(fieldOf(citation, 'name'), cited);
  return excerpt ? [excerpt] : [];
}

export async function judge(document: unknown, demands: Demands): Promise<Accepted | Refusal> {
  const verdict = verify(document, await theoriesOf(document, demands), limitsOf(demands));
  if (verdict.verdict !== 'verified') {
    if (verdict.code !== 'malformed') return verdict;
    const { schemaFault } = await import('../documents/schemas.js');
    return { ...verdict, message: schemaFault('bundle', document) ?? verdict.message };
  }
  const { statement } = verdict;
  if (demands.expect !== undefined && demands.expect !== statement.digest) {
    return {
      verdict: 'rejected',
      code: 'statement-mismatch',
      at: '/claim',
      message: 'the bundle proves another statement than the one expected',
      expected: demands.expect,
      found: statement.digest,
    };
  }
  if (demands.source === undefined) return verdict;
  const confirmed = await confirm(demands.source, demands, statement, fieldOf(document, 'origin'));
  return 'code' in confirmed ? confirmed : { ...verdict, ...confirmed };
}
