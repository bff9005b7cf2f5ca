// Reads a refutation by cuts, in which each clause starts with the goal. Stored bundles have these.
import type { Term } from '../../checker/kernel/terms.js';
import type { Proof } from '../proof.js';
import { axiomOf, Collector, unordered, type Kind, type Refutation } from './clauses.js';
import { itemsOf, nameOf, type Formulas } from './formulas.js';

const KINDS: readonly (readonly [RegExp, Kind])[] = [
  [/^denyGoal$/, 'denial'],
  [/^same(Atom|Time)Substitutes$/, 'equality'],
  [/^(orFalse|andTrue)(Cut)?$/, 'part'],
  [/^(orTrue|andFalse|andPairFalse)$/, 'choice'],
  [/^(forall|exists)\w+Instance(Cut)?$/, 'instance'],
  [/^(forall|exists)\w+Witness(Cut)?$/, 'witness'],
];

export const isEmptyClause = (proof: Proof): boolean =>
  axiomOf(proof) === 'cut' && proof.right.args[0].args.length === 1;

export function readCuts(formulas: Formulas, emptyClause: Proof): Refutation {
  const literalsOf = ({ right }: Proof): Term[] => itemsOf(formulas.of(right)).slice(1);
  const found = new Collector(formulas, emptyClause);
  const unfold = ({ left, right }: Proof): void => found.unfold(formulas.of(left), formulas.of(right));
  const steps = new Set([emptyClause]);
  for (const proof of steps) {
    formulas.spend(1);
    found.proof = proof;
    const [axiom, [first, second]] = [axiomOf(proof), proof.parts];
    const kind = KINDS.find(([pattern]) => pattern.test(axiom))?.[1];
    if (axiom === 'cut') steps.add(first).add(second);
    else if (axiom === 'replace') {
      steps.add(first);
      unfold(second);
    } else if (unordered(proof)) steps.add(first);
    else if (kind && axiom.endsWith('Cut')) {
      const [before, after] = [literalsOf(first), literalsOf(proof)];
      const whole = after.find((item, i) => item !== before[i]);
      steps.add(first);
      unfold(second);
      if (whole) found.add(kind, [whole, formulas.not(formulas.of(second.left))]);
    } else if (kind) found.add(kind, literalsOf(proof));
    else found.add('given', literalsOf(proof), axiom.startsWith('assume') ? first : proof);
  }
  const [books] = itemsOf(formulas.of(emptyClause.right));
  return found.refutationOf((nameOf(books) === 'or' && itemsOf(books)[0]) || books);
}
