// Proves a claim about its command's scope, by grounding.
import { reverse, type Derivation } from '../../terms/proof.js';
import type { Assumable } from '../frontend/bounds.js';
import { lowerScope } from '../frontend/lowering/scope.js';
import type { Command, IntegerProfile, Model } from '../frontend/model.js';
import { sizesOf, stepsOf } from '../frontend/scope.js';
import { refuteWithin, type Failure } from '../solver/bounded/bounded.js';
import { conjunctsOf } from '../solver/deduction.js';
import type { Problem } from '../solver/problem.js';
import type { Solved } from './splitting/split.js';

export function proveWithin(
  model: Model,
  command: Command,
  given: Problem,
  { ints = 'modular', effort }: { readonly ints?: IntegerProfile; readonly effort?: number },
  assumable: Assumable,
): Solved | Failure {
  const { logic, claim } = given;
  const { left: P, right: Q } = claim;
  const scope = lowerScope(logic, model, command, given, ints, assumable);
  const ends = scope.ends.map((end) => [end.left, end] as const);
  const problem = { ...given, definitions: new Map([...given.definitions, ...ends]) };
  const ways = [logic.over('or', [logic.not(P), Q]), logic.over('or', [logic.not(Q), P])];
  const goal = Q === logic.true ? P : logic.over('and', ways);
  const result = refuteWithin(
    problem,
    { ...scope, signatures: sizesOf(model, command.scope), steps: stepsOf(model, command.scope) },
    goal,
    effort,
  );
  if (typeof result === 'string') return result;
  const both = (): Derivation[] => conjunctsOf(logic, result).map(({ proof }) => proof);
  const proof = Q === logic.true ? reverse(result.proof)! : logic.axiom('bothWays', { P, Q }, ...both());
  return { proof, usesGoal: result.usesGoal };
}
