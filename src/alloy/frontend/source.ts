// Whether a verified statement is a check of a given model. Only this makes the front end trusted.
import { defaultLimits, statementOf } from '../../checker/replay.js';
import type { Statement } from '../../checker/statement.js';
import type { Theory as CheckedTheory } from '../../checker/theory.js';
import { writeStatement } from '../../terms/statement.js';
import { Theory } from '../../terms/theory.js';
import { ClaimError, claimsOf } from './claims.js';
import { Unsupported } from './lowering/expressions.js';
import { Formulas } from './lowering/formulas.js';
import { hypothesesOf, lower } from './lowering/problem.js';
import type { Command, IntegerProfile, Model } from './model.js';

export type SourceMatch =
  | { readonly matches: true; readonly check: string; readonly ints: IntegerProfile }
  | { readonly matches: false; readonly at: string; readonly message: string };

const profiles: readonly IntegerProfile[] = ['modular', 'no-overflow', 'unbounded'];

const commandsNamed = (model: Model, name: string | undefined): Command[] => {
  const [left, right] = name?.split('<=>') ?? [];
  return claimsOf(model, right === undefined ? { check: name } : { left, right });
};

const compare = (
  theory: CheckedTheory,
  model: Model,
  command: Command,
  ints: IntegerProfile,
  statement: Statement,
): SourceMatch | undefined => {
  const operators = [...theory.operators.values()].filter((head) => head.kind === 'operator');
  const words = new Theory({
    format: 'slotcert-theory',
    version: 1,
    name: 'alloy',
    types: [],
    operators,
    axioms: [],
  });
  const problem = lower(new Formulas(words), model, command, ints);
  const stated = statementOf(
    JSON.parse(writeStatement(problem.claim, hypothesesOf(problem))),
    theory,
    defaultLimits,
  );
  if (stated._tag === 'Left' || stated.right.claim.canonical !== statement.claim.canonical) return undefined;
  const granted = new Set(stated.right.hypotheses.map(({ canonical }) => canonical));
  const foreign = statement.hypotheses.findIndex(({ canonical }) => !granted.has(canonical));
  if (foreign < 0) return { matches: true, check: command.name, ints };
  return {
    matches: false,
    at: `/hypotheses/${foreign}`,
    message: 'this hypothesis is no declaration or fact of the source',
  };
};

/**
 * `theory` is the shipped Alloy theory. `origin` is the bundle's own, untrusted note of which check and profile
 * it is for. The match confirms it.
 */
export const matchSource = (
  theory: CheckedTheory,
  model: Model,
  statement: Statement,
  origin: Readonly<Record<string, string>> = {},
): SourceMatch => {
  const ints = profiles.find((profile) => profile === (origin.ints ?? 'modular'));
  if (statement.theory !== 'alloy')
    return { matches: false, at: '/theory/name', message: 'the bundle is not about Alloy' };
  if (ints === undefined)
    return { matches: false, at: '/origin/ints', message: 'there is no such integer profile' };
  let result: SourceMatch = {
    matches: false,
    at: '/claim',
    message: `the claim is not ${origin.check ?? 'a check'} of the source`,
  };
  try {
    for (const command of commandsNamed(model, origin.check)) {
      try {
        if (!result.matches) result = compare(theory, model, command, ints, statement) ?? result;
      } catch (error) {
        if (!(error instanceof Unsupported || error instanceof RangeError)) throw error;
      }
    }
  } catch (error) {
    if (!(error instanceof ClaimError)) throw error;
    return { matches: false, at: '/origin/check', message: error.message };
  }
  return result;
};
