// Titles for the refutations of an induction: base, step or conclusion, with the conjunct and the event.
import type { Term } from '../../checker/kernel/terms.js';
import type { Proof } from '../proof.js';
import type { Context } from './context.js';
import type { Need } from './events.js';
import { lemmasOf, sequentOf, withoutState, type Lemma } from './sequents.js';
import { listed, type Wording } from './wording.js';

const FORMULA_LENGTH = 80;

export class Titles {
  constructor(
    private readonly context: Context,
    private readonly wording: Wording,
    private readonly conjuncts: readonly Term[],
    private readonly nameOfEvent: (event: Term) => string,
  ) {}

  /** Returns the refutation for each conjunct that has one. */
  base(base: Proof): Map<number, Proof> {
    const { context } = this;
    const found = new Map<number, Proof>();
    context.titles.set(base, 'Base: the invariant holds in the first state');
    for (const { outcome, proof } of [
      { ...sequentOf(context, base)!, proof: base },
      ...lemmasOf(context, base),
    ]) {
      const i = this.indexOf(outcome);
      if (i < 0) continue;
      found.set(i, proof);
      context.titles.set(proof, `Base: the first state has ${this.conjunct(i)}`);
    }
    return found;
  }

  step(step: Proof, cases: readonly Lemma[]): void {
    const { titles } = this.context;
    titles.set(step, 'Step: every step keeps the invariant');
    for (const { proof } of cases) titles.set(proof, 'Step: each step is one of the events');
  }

  /** One refutation may serve all events. It then rules them out one after another. */
  kept({ proof, outcome }: Lemma, i: number, needs: readonly Need[]): void {
    if (i < 0) return;
    const { context } = this;
    const keeps = (events: readonly Term[]): string =>
      `Step: ${listed(events.map(this.nameOfEvent))} keep${events.length > 1 ? '' : 's'} ${this.conjunct(i)}`;
    const joined = `Step: so every event keeps ${this.conjunct(i)}`;
    const apart = lemmasOf(context, proof).filter((lemma) => lemma.outcome === outcome);
    context.titles.set(proof, joined);
    for (const lemma of apart) context.titles.set(lemma.proof, keeps(lemma.conditions.slice(-1)));
    for (const end of new Set(apart.length > 0 ? [] : needs.map((need) => need.end)))
      context.titles.set(end, keeps(needs.flatMap((need) => (need.end === end ? need.event : []))));
  }

  /** What leads from the invariant to the claim. Refutations that suppose nothing of the system are lemmas, and get no title. */
  rest(all: readonly Proof[], conclusion: Proof, root: Proof): void {
    const { context } = this;
    const { titles } = context;
    for (const { proof, outcome } of lemmasOf(context, conclusion))
      if (!titles.has(proof)) titles.set(proof, `Conclusion: every state has ${this.code(outcome)}`);
    titles.set(conclusion, 'Conclusion: the claim follows from its premises');
    titles.set(root, 'Conclusion: the claim');
    for (const proof of all) {
      const sequent = titles.has(proof) ? undefined : sequentOf(context, proof);
      if (!sequent) continue;
      const used = sequent.conditions.map((formula) => this.indexOf(formula) + 1).filter((n) => n > 0);
      const from = `, from conjunct${used.length > 1 ? 's' : ''} ${listed(used.sort((a, b) => a - b).map(String))}`;
      titles.set(proof, `Towards the claim: ${this.code(sequent.outcome)}${used.length > 0 ? from : ''}`);
    }
  }

  private indexOf(formula: Term): number {
    return this.conjuncts.indexOf(withoutState(formula));
  }

  private conjunct(i: number): string {
    return `conjunct ${i + 1}, ${this.code(this.conjuncts[i])}`;
  }

  /** The names that a title gives are not taken from the outline. */
  private code(formula: Term): string {
    const release = this.wording.scope();
    const text = this.wording.code(withoutState(formula), true, FORMULA_LENGTH);
    release();
    return text;
  }
}
