// Reads a refutation by unit propagation, as the solver writes it: facts `implies(literal, G)` over instances of rules.
import type { Term } from '../../checker/kernel/terms.js';
import type { Proof } from '../proof.js';
import { PROPAGATES } from '../traits.js';
import { axiomOf, Collector, unordered, type Clause, type Kind, type Refutation } from './clauses.js';
import { coreOf, itemsOf, nameOf, signed, slotsIn, type Formulas } from './formulas.js';

/** The steps that make a rule, by the kind of clause that each stands for. */
const KINDS: readonly (readonly [RegExp, Kind])[] = [
  [/Picks$/, 'part'],
  [/^(or|and|andPair)Splits$/, 'choice'],
  [/Opens$/, 'instance'],
  [/^(exists|forall)Unique$/, 'given'],
];

/** The parts of a formula are told in the order in which they stand. */
const placeOf = ({ kind, items: [whole, part] }: Clause): number =>
  kind === 'part'
    ? itemsOf(coreOf(whole).core).findIndex((item) => coreOf(item).core === coreOf(part).core)
    : 0;

export const isContradiction = (proof: Proof): boolean => axiomOf(proof) === 'contradiction';

/** What a part of a refutation rests on: the parts of the goal that it denies, and the clauses that it is given. */
export interface Roots {
  readonly denied: readonly Term[];
  readonly clauses: readonly Proof[];
}

export class Propagation {
  /** The goal, and the ways in which witnesses fail. */
  private readonly excuses: Term;
  /** For each formula that is false whatever the case, the proof of that. */
  readonly excluded = new Map<Term, Proof>();

  constructor(
    private readonly formulas: Formulas,
    private readonly root: Proof,
  ) {
    this.excuses = formulas.of(root.right);
  }

  /** The goal is their disjunction. */
  partsOfGoal(): Term[] {
    return itemsOf(this.excuses).filter((item) => !this.isFailure(item));
  }

  read(): Refutation {
    const { formulas } = this;
    const parts = this.partsOfGoal();
    const goal = formulas.over('or', parts);
    const found = new Collector(formulas, this.root);
    const { denied, clauses } = this.rootsOf(this.root);
    for (const clause of clauses) this.readRule(clause, found);
    found.proof = this.root;
    const used = parts.filter((part) => denied.includes(part));
    if (parts.length > 1) for (const part of used.toReversed()) found.add('part', [goal, formulas.not(part)]);
    if (used.length > 0) found.add('denial', [formulas.not(goal)]);
    const refutation = found.refutationOf(goal);
    return { ...refutation, clauses: refutation.clauses.toSorted((a, b) => placeOf(a) - placeOf(b)) };
  }

  rootsOf(start: Proof, stops: readonly Proof[] = []): Roots {
    const { formulas, excuses } = this;
    const [denied, clauses] = [new Set<Term>(), new Set<Proof>()];
    const steps = new Set([start]);
    for (const proof of steps) {
      formulas.spend(1);
      if (stops.includes(proof)) continue;
      const axiom = axiomOf(proof);
      const isLearnt = isContradiction(proof) && itemsOf(formulas.of(proof.right))[0] === excuses;
      const isFact = PROPAGATES.test(axiom);
      if (isFact && axiom !== 'shorten' && formulas.of(proof.right.args[1]) === excuses) {
        this.excluded.set(formulas.of(proof.right.args[0]), proof);
        if (axiom === 'among') denied.add(formulas.of(proof.right.args[0]));
      }
      if (isFact || isLearnt || proof === this.root) for (const part of proof.parts) steps.add(part);
      else if (unordered(proof)) steps.add(unordered(proof)!);
      else clauses.add(proof);
    }
    return { denied: [...denied], clauses: [...clauses] };
  }

  /** The proofs from outside on which a clause rests. */
  premisesOf(clause: Proof): Proof[] {
    const found = new Collector(this.formulas, clause);
    this.readRule(clause, found);
    return found.refutationOf(this.excuses).clauses.flatMap(({ premise }) => premise ?? []);
  }

  private isFailure(item: Term): boolean {
    const [quantified, instance] = nameOf(item) === 'and' ? itemsOf(item).map((part) => signed(part)[0]) : [];
    if (!instance || !/^(forall|exists)$/.test(nameOf(quantified))) return false;
    const isAt = (slot: Term): boolean =>
      signed(this.formulas.open(quantified.args[0], slot))[0] === instance;
    return quantified.args[0].args[0].loose === 0 || slotsIn(instance).some(isAt);
  }

  /** Each step that made the rule is a clause of its own, at the elements of the instance. */
  private readRule(instance: Proof, found: Collector): void {
    const { formulas } = this;
    found.proof = instance;
    const moves: (Proof & { kind: 'inside' })[] = [];
    const at = (tree: Proof['left']): Term =>
      formulas.of(moves.reduceRight((inner, { build }) => build([inner]), tree));
    const unfold = ({ left, right }: Proof): void => found.unfold(at(left), at(right));
    for (let proof = instance; ; proof = unordered(proof) ?? proof.parts[0]) {
      formulas.spend(1);
      const [axiom, [first, reading]] = [axiomOf(proof), proof.parts];
      const kind = KINDS.find(([pattern]) => pattern.test(axiom))?.[1];
      if (proof.kind === 'inside') moves.push(proof);
      if (proof.kind === 'inside' || unordered(proof)) continue;
      if (axiom.startsWith('excludedMiddle')) return;
      const after = itemsOf(at(proof.right));
      if (axiom.startsWith('reads')) unfold(reading);
      else if (kind) {
        const before = itemsOf(at(first.right));
        const i = before.findIndex((item, k) => item !== after[k]);
        const parts = after.slice(i, i + 1 + after.length - before.length);
        if (reading) unfold(reading);
        const whole = reading ? at(reading.right) : before[i];
        if (axiom.endsWith('PairOpens')) {
          const denials = parts.map((part) => formulas.not(part));
          const body = axiom.startsWith('forall')
            ? formulas.over('or', parts)
            : formulas.not(formulas.over('and', denials));
          found.add('choice', [formulas.not(body), ...parts]);
          parts.splice(0, 2, body);
        }
        found.add(kind, [formulas.not(whole), ...parts], proof.parts[3], kind === 'given');
      } else if (axiom.endsWith('Names')) {
        unfold(first);
        const whole = at(first.right);
        return found.add('witness', [axiom.startsWith('exists') ? formulas.not(whole) : whole, after[2]]);
      } else if (/^same\w+Substitutes$/.test(axiom)) return found.add('equality', after.slice(1));
      else return found.add('given', after, axiom === 'single' ? first : proof);
    }
  }
}
