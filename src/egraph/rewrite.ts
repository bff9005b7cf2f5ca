// One rewrite of a plain term, outside any graph: for the proofs that enter a trace as local certificates.
import { instantiate, type Rule } from '../terms/pattern.js';
import { byAxiom, reverse, type Derivation, type Rewritten } from '../terms/proof.js';
import type { Term, Terms } from '../terms/terms.js';
import { match } from './match.js';

export const applyRule = (
  terms: Terms,
  rule: Rule,
  values: readonly Term[],
  premises?: readonly Derivation[],
): Rewritten => {
  const proof = byAxiom(rule.axiom, values, premises);
  return { term: instantiate(terms, rule.to, values), proof: rule.reversed ? reverse(proof) : proof };
};

/** Rewrites at the root by a rule without premises, if the term matches as it is written. */
export const rewrite = (terms: Terms, rule: Rule, term: Term): Rewritten | undefined => {
  let result: Rewritten | undefined;
  match(terms, rule, term, undefined, (values) => {
    result = applyRule(terms, rule, values);
    return true;
  });
  return result;
};
