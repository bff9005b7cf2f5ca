// Recognises the stages of an argument about a trace's tail by the goals of their refutations, and tells them.
import type { Term } from '../../checker/kernel/terms.js';
import type { Proof } from '../proof.js';
import type { Context } from './context.js';
import { isInitial, itemsOf, nameOf, partsOf, signed, slotsIn } from './formulas.js';
import { line, type OutlineLine } from './lines.js';
import { listed, type Wording } from './wording.js';

const isSealed = (term: Term): boolean => nameOf(term) === 'ifFormula' && nameOf(term.args[0]) === 'true';

/** The P of `eventually always P` at the start. */
function lasting(formula: Term): Term | undefined {
  const inner =
    isInitial(formula) && nameOf(formula.args[1]) === 'eventually' ? formula.args[1].args[0] : undefined;
  return inner && nameOf(inner) === 'always' ? inner.args[0] : undefined;
}

const inTail = (term: Term): Term | undefined => (isSealed(term) ? lasting(term.args[1]) : undefined);

const literalsOf = (goal: Term): readonly Term[] =>
  nameOf(goal) === 'or' ? itemsOf(goal).flatMap(literalsOf) : [goal];

interface Stage {
  readonly proof: Proof;
  readonly conditions: readonly Term[];
  readonly known: readonly Term[];
  readonly fact: Term;
}

export interface Teller {
  readonly wording: Wording;
  /** The numbers of the invariant's conjuncts that these refutations use, and the facts that they do. */
  readonly reasonsOf: (refutations: readonly Proof[]) => string[];
  /** How many numbers are taken. */
  readonly count: number;
}

export class Tails {
  private readonly numbers = new Map<Term, number>();
  private count: number;

  constructor(
    private readonly context: Context,
    private readonly teller: Teller,
  ) {
    this.count = teller.count;
  }

  /** Nothing, unless the refutation shows that no tail has what it supposes. */
  lines(proof: Proof): OutlineLine[] | undefined {
    const { stages, own } = this.within(proof);
    if (stages.length === 0) return undefined;
    const parameters = slotsIn(this.context.refutations.of(proof).goal).map((slot) =>
      this.teller.wording.name(slot),
    );
    const whom = parameters.length > 0 ? ` for ${listed(parameters)}` : '';
    this.context.titles.set(proof, 'Conclusion: the claim does not fail for ever');
    return [
      line(
        `Suppose that the claim fails for ever${whom}. From some state on, every step then has these:`,
        proof,
      ),
      ...this.told(stages, '  '),
      ...(nameOf(stages.at(-1)!.fact) === 'false'
        ? []
        : [line(`But no step has them all${this.by(own)}.`, proof)]),
    ];
  }

  private stageOf(proof: Proof): Stage | undefined {
    const [condition, outcome] = literalsOf(this.context.refutations.of(proof).goal).slice(-2);
    const [known, holds] = signed(condition);
    const fact = outcome && !holds && nameOf(known) === 'and' ? inTail(outcome) : undefined;
    return (
      fact && {
        proof,
        conditions: itemsOf(known),
        known: itemsOf(known).flatMap((item) => inTail(item) ?? []),
        fact,
      }
    );
  }

  /** The nearest stages that it rests on, each after those that it needs, and the refutations before those. */
  private within(root: Proof): { stages: Stage[]; own: Proof[] } {
    const { refutations } = this.context;
    const all = refutations.allGroundsOf(
      refutations.premisesOf(root),
      (proof) => this.stageOf(proof) !== undefined,
    ).refutations;
    const stages: Stage[] = [];
    const open = all.flatMap((proof) => this.stageOf(proof) ?? []);
    while (open.length > 0) {
      const ready = open.findIndex(({ known }) => !open.some(({ fact }) => known.includes(fact)));
      stages.push(...open.splice(Math.max(0, ready), 1));
    }
    return { stages, own: all.filter((proof) => !this.stageOf(proof)) };
  }

  private by(refutations: readonly Proof[]): string {
    const facts = refutations.flatMap((proof) =>
      literalsOf(this.context.refutations.of(proof).goal).flatMap((literal) => {
        const [core, holds] = signed(literal);
        return (!holds && this.numbers.get(inTail(core)!)) || [];
      }),
    );
    const reasons = [
      ...this.teller.reasonsOf(refutations),
      ...[...new Set(facts)].sort((a, b) => a - b).map((i) => `(${i})`),
    ];
    return reasons.length > 0 ? `, by ${listed(reasons)}` : '';
  }

  private told(stages: readonly Stage[], margin: string): OutlineLine[] {
    return stages.flatMap((stage) => {
      const { stages: inner, own } = this.within(stage.proof);
      const release = this.teller.wording.scope();
      const head = `${margin}(${++this.count})`;
      const number = this.count;
      const lines =
        inner.length > 0
          ? this.nested(stage, inner, own, head, `${margin}  `)
          : [line(`${head} ${this.sentence(stage, own)}${this.by(own)}.`, stage.proof)];
      this.context.titles.set(
        stage.proof,
        `In the tail, (${number}) of the outline: ${this.code(stage.fact)}`,
      );
      release();
      this.numbers.set(stage.fact, number);
      return lines;
    });
  }

  /** A case or an induction, which has an argument of its own. */
  private nested(
    stage: Stage,
    inner: readonly Stage[],
    own: readonly Proof[],
    head: string,
    margin: string,
  ): OutlineLine[] {
    const isInduction = this.goalsOf(own).some((literals) =>
      literals.some((one) => nameOf(signed(one)[0]) === 'forall' && [...partsOf(one)].some(inTail)),
    );
    const facts = [...stage.known, ...inner.map(({ fact }) => fact)];
    const supposed = inner.flatMap(({ known }) => known).find((one) => !facts.includes(one));
    if (supposed) this.numbers.set(supposed, ++this.count);
    return [
      line(
        `${head} ${this.code(stage.fact)}, ${isInduction ? 'by induction' : 'as the other case is impossible'}:`,
        stage.proof,
      ),
      ...(supposed ? [line(`${margin}(${this.count}) Suppose ${this.code(supposed)}.`, stage.proof)] : []),
      ...this.told(inner, margin),
    ];
  }

  private code(formula: Term): string {
    return this.teller.wording.code(formula, true);
  }

  private goalsOf(proofs: readonly Proof[]): (readonly Term[])[] {
    return proofs.map((proof) => literalsOf(this.context.refutations.of(proof).goal).slice(1));
  }

  private sentence({ fact, conditions }: Stage, own: readonly Proof[]): string {
    const goals = this.goalsOf(own);
    const isTemporal = (term: Term): boolean =>
      isInitial(term) && [...partsOf(term)].some((part) => nameOf(part) === 'eventually');
    // Its first use is the shortest.
    const [fair] = goals
      .filter(
        (literals) => literals.length > 1 && isTemporal(signed(literals[0])[0]) && inTail(literals.at(-1)!),
      )
      .sort((a, b) => a.length - b.length);
    if (!fair) {
      const fading = goals
        .flatMap((literals) => literals.slice(-1).flatMap((last) => inTail(last) ?? []))
        .map(itemsOf)
        .find(
          ([first, second]) =>
            second && nameOf(signed(first)[0]) === 'after' && signed(first)[0].args[0] === second,
        );
      return fading ? `${this.code(fading[1])} has settled, since it can only turn false` : this.code(fact);
    }
    const isAssumed = !conditions.includes(signed(fair[0])[0]);
    const [ungranted] = fair.slice(0, -1).flatMap((literal) => inTail(signed(literal)[0]) ?? []);
    if (!ungranted) return `${this.code(fact)}, ${isAssumed ? 'as is assumed' : 'as the goal is awaited'}`;
    const asks = `${isAssumed ? 'fairness' : "the claim's failure"} would ask for ${this.code(this.context.formulas.not(ungranted))} again and again`;
    return nameOf(fact) === 'false'
      ? `But ${asks}, which no step has`
      : `${this.code(fact)}, or else ${asks}, which no step would have`;
  }
}
