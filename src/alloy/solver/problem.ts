import { byHypothesis, type Rewritten } from '../../terms/proof.js';
import type { Term } from '../../terms/terms.js';
import { conjunctsOf, lower, type Lowered } from '../frontend/lowering/problem.js';
import type { Command, IntegerProfile, Model } from '../frontend/model.js';
import { Logic } from './logic.js';

/** A lowered claim, with the means to prove things about its terms. */
export interface Problem extends Lowered {
  readonly logic: Logic;
}

/** It assumes the conjuncts of a fact one by one, so that a proof outlives a new one. Throws `Unsupported` if the claim has no term. */
export const problemOf = (model: Model, command: Command, ints: IntegerProfile): Problem => {
  const logic = new Logic();
  return { logic, ...lower(logic, { ...model, facts: model.facts.flatMap(conjunctsOf) }, command, ints) };
};

/** For proofs that take nothing from a model. */
export const emptyProblem = (): Problem => {
  const logic = new Logic();
  const claim = { left: logic.true, right: logic.true };
  const nothing = { declarations: [], facts: [], definitions: new Map(), relations: new Map(), omitted: [] };
  return { logic, sides: claim, claim, temporal: true, ...nothing };
};

export const byDefinition = ({ definitions }: Problem, term: Term): Rewritten | undefined => {
  const equation = definitions.get(term);
  return equation && { term: equation.right, proof: byHypothesis(equation) };
};
