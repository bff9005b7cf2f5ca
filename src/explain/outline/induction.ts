// Recognises an induction by the goals of its refutations, and tells it as an invariant, a base and a line an event.
import type { Term } from '../../checker/kernel/terms.js';
import type { Proof } from '../proof.js';
import type { Context } from './context.js';
import { needsOf, type Need } from './events.js';
import { isInitial, itemsOf, nameOf, signed } from './formulas.js';
import { isContradiction } from './propagation.js';
import { Tails } from './tails.js';
import { listed, Wording } from './wording.js';

/** A disjunction of `not supposed`, each `not condition` and the outcome, where `supposed` stands for the claim's premises. */
interface Sequent {
  readonly conditions: readonly Term[];
  readonly outcome: Term;
}

interface Lemma extends Sequent {
  readonly premise: Proof;
}

interface Induction {
  readonly step: Proof;
  /** In the state before a step. */
  readonly invariant: Term;
  /** A state and the next: times, or the atoms of an ordered signature. */
  readonly states: readonly [Term, Term];
  /** In the second case, that the one follows the other. */
  readonly link?: Term;
}

const EVENT_LENGTH = 120;
const CONJUNCT_LENGTH = 1000;

const isSupposition = (item: Term): boolean => {
  const [core, holds] = signed(item);
  return (
    !holds && (nameOf(core) === 'true' || (nameOf(core) === 'ifFormula' && nameOf(core.args[0]) === 'true'))
  );
};

const sequentOf = (formula: Term): Sequent | undefined => {
  const all = nameOf(formula) === 'or' ? itemsOf(formula) : [];
  const rest = all.filter((item, i) => i === all.length - 1 || !isSupposition(item));
  if (rest.length === all.length) return undefined;
  const body = rest[rest.length - 1];
  const items = rest.length === 1 && nameOf(body) === 'or' ? itemsOf(body) : rest;
  const conditions = items.slice(0, -1);
  return conditions.every((item) => nameOf(item) === 'not')
    ? { conditions: conditions.map(({ args }) => args[0]), outcome: items[items.length - 1] }
    : { conditions: [], outcome: body };
};

const withoutState = (formula: Term): Term => (nameOf(formula) === 'at' ? formula.args[1] : formula);

const numbers = (indices: Iterable<number>): string[] =>
  [...new Set(indices)].sort((a, b) => a - b).map((i) => `(${i + 1})`);

const by = (reasons: readonly string[]): string => (reasons.length > 0 ? `, by ${listed(reasons)}` : '');

class Teller {
  private readonly wording: Wording;
  /** Of all the inductions, each numbered once. */
  private readonly conjuncts: Term[] = [];

  constructor(
    private readonly context: Context,
    private readonly all: readonly Proof[],
    private readonly inductions: readonly Induction[],
  ) {
    const { formulas, lookup, refutations } = context;
    this.wording = new Wording(
      formulas,
      lookup,
      all.map((proof) => refutations.of(proof).goal),
    );
  }

  lines(conclusion: Proof | undefined): string[] {
    return [
      ...this.inductions.flatMap((induction) => this.induction(induction)),
      ...this.conclusion(conclusion),
    ];
  }

  private goalOf(proof: Proof): Sequent | undefined {
    return sequentOf(this.context.refutations.of(proof).goal);
  }

  /** Each as it was proved, whatever states it is used in. */
  private lemmasOf(proof: Proof): (Lemma & { readonly proof: Proof })[] {
    const { refutations } = this.context;
    return refutations.premisesOf(proof).flatMap((premise) =>
      refutations.groundsOf(premise).refutations.flatMap((inner) => {
        const sequent = this.goalOf(inner);
        return sequent ? { ...sequent, premise, proof: inner } : [];
      }),
    );
  }

  /** The facts behind some premises, but for those behind an induction. */
  private cited(premises: readonly Proof[], but: readonly string[] = []): string[] {
    const { refutations, citations } = this.context;
    const stopsAt = (proof: Proof): boolean =>
      this.inductions.some((induction) => proof === induction.step || proof === this.baseOf(induction));
    const { hypotheses } = refutations.allGroundsOf(premises, stopsAt);
    const facts = hypotheses.filter((index) => !citations.isDeclaration(index));
    return citations.of(facts).filter((reason) => !but.includes(reason));
  }

  private baseOf({ invariant, link }: Induction): Proof | undefined {
    const { formulas } = this.context;
    return this.all.find((proof) => {
      const { outcome, conditions } = this.goalOf(proof) ?? {};
      if (!outcome || conditions?.length !== (link ? 1 : 0)) return false;
      if (!link) return isInitial(outcome) && outcome.args[1] === withoutState(invariant);
      const [set, state] = outcome.args;
      return nameOf(set) === 'comprehension1' && formulas.open(set.args[0], state) === invariant;
    });
  }

  private isCases({ conditions }: Sequent, { link }: Induction): boolean {
    return conditions.length === 0 || (conditions.length === 1 && conditions[0] === link);
  }

  private event(formula: Term): string {
    const release = this.wording.scope();
    const text = this.wording.code(withoutState(formula), true, EVENT_LENGTH);
    release();
    return text;
  }

  private induction(induction: Induction): string[] {
    const { wording, context } = this;
    const { step, invariant, states, link } = induction;
    const lemmas = this.lemmasOf(step);
    const cases = lemmas.filter((lemma) => this.isCases(lemma, induction));
    const earlier = (formula: Term): Term =>
      link ? context.formulas.replaced(formula, new Map([[states[1], states[0]]])) : withoutState(formula);
    const kept = lemmas.filter((lemma) => !cases.includes(lemma));
    const shown = new Set(kept.map(({ outcome }) => earlier(outcome)));
    const split = (formula: Term): Term[] =>
      nameOf(formula) === 'and' && !shown.has(formula) ? itemsOf(formula).flatMap(split) : [formula];
    const own = split(withoutState(invariant));
    for (const conjunct of own) if (!this.conjuncts.includes(conjunct)) this.conjuncts.push(conjunct);
    const indexOf = (formula: Term): number => this.conjuncts.indexOf(withoutState(formula));

    const events = new Map<Term, (Need & Sequent)[]>();
    const isJoint = isContradiction(step);
    for (const { conditions, outcome, premise, proof } of kept) {
      const event = conditions[conditions.length - 1];
      for (const need of isJoint
        ? needsOf(context, proof, event)
        : [{ event, conditions, premises: [premise] }])
        events.set(need.event, [...(events.get(need.event) ?? []), { ...need, outcome }]);
    }
    // An event that keeps the invariant by the connectives alone has no lemma.
    for (const { outcome } of isJoint ? [] : cases)
      for (const event of nameOf(outcome) === 'or' ? itemsOf(outcome) : [outcome])
        if (signed(event)[0] !== link && !events.has(event)) events.set(event, []);
    const stepping = this.cited(cases.map(({ premise }) => premise));
    const now = link && wording.name(states[0]);
    const eventLines = [...events].map(([event, some]) => {
      const helped = some.flatMap(({ conditions, outcome }) => {
        const i = indexOf(earlier(outcome));
        const others = conditions.map(indexOf).filter((k) => k >= 0 && k !== i);
        return i >= 0 && others.length > 0
          ? { i, text: `(${i + 1}) because of ${listed(numbers(others))}` }
          : [];
      });
      const reasons = this.cited(
        some.flatMap(({ premises }) => premises),
        stepping,
      );
      const needs = helped.sort((a, b) => a.i - b.i).map(({ text }) => text);
      return `  ${this.event(event)} keeps it${by(reasons)}${needs.length > 0 ? `: ${needs.join('; ')}` : ''}.`;
    });
    const base = this.baseOf(induction);
    return [
      link
        ? `By induction along ${wording.code(link.args[0])}, this invariant holds of every state ${now}:`
        : 'By induction, this invariant holds in every state:',
      ...own.map(
        (conjunct) => `  (${indexOf(conjunct) + 1}) ${wording.code(conjunct, false, CONJUNCT_LENGTH)}`,
      ),
      `Base: it holds in the first state${by(base ? this.cited(context.refutations.premisesOf(base)) : [])}.`,
      `Step: each step${link ? ` from ${now} to the next state` : ''} is one of these events${by(stepping)}.`,
      ...eventLines,
    ];
  }

  /** The parts of the invariant that a lemma was drawn from. */
  private partsBehind(proof: Proof): number[] {
    const conditions = this.lemmasOf(proof).flatMap((lemma) => lemma.conditions);
    return conditions.map((formula) => this.conjuncts.indexOf(withoutState(formula))).filter((i) => i >= 0);
  }

  /** The conjuncts that these refutations suppose, outside the induction itself. */
  private reasonsOf(proofs: readonly Proof[]): string[] {
    const { refutations } = this.context;
    const inductive = new Set(
      this.inductions.flatMap(({ step }) => refutations.allGroundsOf([step]).refutations),
    );
    const conditions = proofs.flatMap((proof) =>
      inductive.has(proof) ? [] : (this.goalOf(proof)?.conditions ?? []),
    );
    return numbers(
      conditions.map((formula) => this.conjuncts.indexOf(withoutState(formula))).filter((i) => i >= 0),
    );
  }

  private conclusion(proof: Proof | undefined): string[] {
    const { wording } = this;
    const lemmas = proof ? this.lemmasOf(proof) : [];
    const reasons: number[] = [];
    const lines: string[] = [];
    let count = this.conjuncts.length;
    for (const lemma of lemmas) {
      const formula = withoutState(lemma.outcome);
      const index = this.conjuncts.indexOf(formula);
      if (index >= 0) reasons.push(index);
      if (index >= 0 || (isInitial(lemma.outcome) && lemma.conditions.length === 0)) continue;
      const tail = new Tails(this.context, {
        wording,
        count,
        reasonsOf: (proofs) => this.reasonsOf(proofs),
      }).lines(lemma.proof);
      const grounds = by([...numbers(this.partsBehind(lemma.proof)), ...this.cited([lemma.premise])]);
      if (!tail) reasons.push(count++);
      lines.push(...(tail ?? [`(${count}) In every state, ${wording.code(formula, true)}${grounds}.`]));
    }
    const direct = proof ? this.context.refutations.premisesOf(proof) : [];
    const facts = this.cited(direct.filter((premise) => !lemmas.some((lemma) => lemma.premise === premise)));
    const all = numbers(reasons);
    return [
      ...lines,
      `The claim follows${all.length + facts.length > 0 ? ` from ${listed([...all, ...facts])}` : ''}.`,
    ];
  }
}

const inductionOf = ({ formulas, refutations }: Context, step: Proof): Induction | [] => {
  const { conditions = [], outcome } = sequentOf(refutations.of(step).goal) ?? {};
  const [before, link] = conditions.toReversed();
  if (!outcome || !before || conditions.length > 2 || nameOf(before) !== nameOf(outcome)) return [];
  const [[a, b], [c, d]] = [before.args, outcome.args];
  if (!link && nameOf(before) === 'at' && b === d && nameOf(c) === 'next' && c.args[0] === a)
    return { step, invariant: before, states: [a, c] };
  if (
    link &&
    nameOf(link) === 'has2' &&
    nameOf(before) === 'has1' &&
    a === c &&
    nameOf(a) === 'comprehension1'
  )
    return { step, invariant: formulas.open(a.args[0], b), states: [b, d], link };
  return [];
};

/** Undefined unless `root`, the refutation of the claim, rests on lemmas about a system. */
export const inductionLines = (context: Context, root: Proof): string[] | undefined => {
  const { refutations, citations } = context;
  const conclusion = refutations
    .premisesOf(root)
    .flatMap((premise) => refutations.groundsOf(premise).refutations)
    .find((proof) => sequentOf(refutations.of(proof).goal));
  if (!conclusion) return undefined;
  const { refutations: all, hypotheses } = refutations.allGroundsOf([root]);
  const declarations = citations.briefly(hypotheses.filter((index) => citations.isDeclaration(index)));
  const inductions = all.flatMap((proof) => inductionOf(context, proof));
  const supposed = signed(itemsOf(refutations.of(conclusion).goal)[0])[0];
  const wording = new Wording(context.formulas, context.lookup, [supposed]);
  return [
    ...(supposed.args.length > 0
      ? [`Suppose the claim's premise, ${wording.code(withoutState(supposed.args[1]), true)}.`]
      : []),
    ...new Teller(context, all, inductions).lines(conclusion),
    ...(declarations.length > 0 ? [`The proof also uses ${listed(declarations)}.`] : []),
  ];
};
