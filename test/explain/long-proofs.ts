// Proofs that are long, or that would be if they were written out.
import { assume, Draft } from '../checker/draft.js';

/** `proof` shows left = right. One step puts the left side into a class that stands for the right. */
const concluded = (draft, left, right, proof) => {
  const invocation = draft.define([], right).term('#0');
  const unfold = draft.derive({ rule: 'unfold', term: invocation });
  const bridge = draft.derivations.push({ rule: 'transitivity', of: [proof, unfold] }) - 1;
  const [from, to] = [draft.term(left), draft.term(right)];
  draft.steps.push(
    {
      kind: 'insertion',
      takes: [],
      bridges: [bridge],
      gives: { id: 0, kind: 'EC', left: from, right: invocation },
    },
    {
      kind: 'rebuild',
      takes: [],
      bridges: [unfold],
      gives: { id: 1, kind: 'EC', left: to, right: invocation },
    },
  );
  return draft.bundle([from, to], { left: { case: 0 }, right: { case: 1 } });
};

/** Rewrites @a to @b at each of the 2^levels leaves of a shared term. */
export function doublingProof(levels) {
  const draft = new Draft();
  let [left, right, proof] = [draft.term('@a'), draft.term('@b'), draft.derive(assume('@a', '@b'))];
  for (let i = 0; i < levels; i++) {
    [left, right] = [left, right].map((side) => draft.terms.push({ op: '@g', ports: [side, side] }) - 1);
    proof = draft.derivations.push({ rule: 'congruence', op: '@g', ports: [proof, proof] }) - 1;
  }
  return concluded(draft, left, right, proof);
}

/** Goes from @a to @b and back again and again, each derivation resting on the one before. */
export function longChain(turns) {
  const draft = new Draft();
  const there = draft.derive(assume('@a', '@b'));
  const back = draft.derivations.push({ rule: 'symmetry', of: there }) - 1;
  let proof = there;
  for (let i = 0; i < turns; i++)
    proof = draft.derivations.push({ rule: 'transitivity', of: [proof, back, there] }) - 1;
  return concluded(draft, '@a', '@b', proof);
}
