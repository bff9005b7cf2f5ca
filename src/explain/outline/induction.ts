// Recognises an induction by the goals of its refutations, and tells it as an invariant, a base and a line an event.
import type { Term } from '../../checker/kernel/terms.js';
import type { Proof } from '../proof.js';
import type { Context } from './context.js';
import { needsOf, type Need } from './events.js';
import { isInitial, itemsOf, nameOf, signed } from './formulas.js';
import { line, type Link, type OutlineLine } from './lines.js';
import { isContradiction } from './propagation.js';
import {
  inductionOf,
  lemmasOf,
  sequentOf,
  withoutState,
  type Induction,
  type Lemma,
  type Sequent,
} from './sequents.js';
import { Tails } from './tails.js';
import { Titles } from './titles.js';
import { listed, Wording } from './wording.js';

const EVENT_LENGTH = 120;
const CONJUNCT_LENGTH = 1000;

const numbers = (indices: Iterable<number>): string[] =>
  [...new Set(indices)].sort((a, b) => a - b).map((i) => `(${i + 1})`);

const by = (reasons: readonly string[]): string => (reasons.length > 0 ? `, by ${listed(reasons)}` : '');

class Teller {
  private readonly wording: Wording;
  private readonly titles: Titles;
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
    this.titles = new Titles(context, this.wording, this.conjuncts, (event) => this.event(event));
  }

  lines(conclusion: Proof, root: Proof): OutlineLine[] {
    const lines = [
      ...this.inductions.flatMap((induction) => this.induction(induction)),
      ...this.conclusion(conclusion),
    ];
    this.titles.rest(this.all, conclusion, root);
    return lines;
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
      const { outcome, conditions } = sequentOf(this.context, proof) ?? {};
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

  private induction(induction: Induction): OutlineLine[] {
    const { wording, context, titles } = this;
    const { step, invariant, states, link } = induction;
    const lemmas = lemmasOf(this.context, step);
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
    const needs = new Map<Lemma, Need[]>();
    const isJoint = isContradiction(step);
    for (const lemma of kept) {
      const { conditions, outcome, premise, proof } = lemma;
      const event = conditions[conditions.length - 1];
      needs.set(
        lemma,
        isJoint ? needsOf(context, proof, event) : [{ event, end: proof, conditions, premises: [premise] }],
      );
      for (const need of needs.get(lemma)!)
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
      const helps = helped.sort((a, b) => a.i - b.i).map(({ text }) => text);
      const links = some
        .map(({ outcome, end }) => ({ i: indexOf(earlier(outcome)), proof: end }))
        .filter(({ i }) => i >= 0)
        .sort((a, b) => a.i - b.i)
        .map(({ i, proof }): Link => ({ proof, label: `keeps (${i + 1})` }));
      const text = `  ${this.event(event)} keeps it${by(reasons)}${helps.length > 0 ? `: ${helps.join('; ')}` : ''}.`;
      return links.length > 0 ? { text, links } : line(text, step);
    });
    const base = this.baseOf(induction);
    const stated = own.map((conjunct) => wording.code(conjunct, false, CONJUNCT_LENGTH));
    const starts = base ? titles.base(base) : new Map<number, Proof>();
    titles.step(step, cases);
    for (const [lemma, some] of needs) titles.kept(lemma, indexOf(earlier(lemma.outcome)), some);
    const conjunctLines = own.map((conjunct, k): OutlineLine => {
      const i = indexOf(conjunct);
      const keeping = kept.find(({ outcome }) => earlier(outcome) === conjunct);
      const links = [
        { proof: starts.get(i) ?? base ?? step, label: 'at first' },
        { proof: keeping?.proof ?? step, label: 'kept' },
      ];
      return { text: `  (${i + 1}) ${stated[k]}`, links };
    });
    const initial = base ? this.cited(context.refutations.premisesOf(base)) : [];
    return [
      line(
        link
          ? `By induction along ${wording.code(link.args[0])}, this invariant holds of every state ${now}:`
          : 'By induction, this invariant holds in every state:',
        step,
      ),
      ...conjunctLines,
      line(`Base: it holds in the first state${by(initial)}.`, base ?? step),
      line(
        `Step: each step${link ? ` from ${now} to the next state` : ''} is one of these events${by(stepping)}.`,
        cases[0]?.proof ?? step,
      ),
      ...eventLines,
    ];
  }

  /** The parts of the invariant that a lemma was drawn from. */
  private partsBehind(proof: Proof): number[] {
    const conditions = lemmasOf(this.context, proof).flatMap((lemma) => lemma.conditions);
    return conditions.map((formula) => this.conjuncts.indexOf(withoutState(formula))).filter((i) => i >= 0);
  }

  /** The conjuncts that these refutations suppose, outside the induction itself. */
  private reasonsOf(proofs: readonly Proof[]): string[] {
    const { refutations } = this.context;
    const inductive = new Set(
      this.inductions.flatMap(({ step }) => refutations.allGroundsOf([step]).refutations),
    );
    const conditions = proofs.flatMap((proof) =>
      inductive.has(proof) ? [] : (sequentOf(this.context, proof)?.conditions ?? []),
    );
    return numbers(
      conditions.map((formula) => this.conjuncts.indexOf(withoutState(formula))).filter((i) => i >= 0),
    );
  }

  private conclusion(proof: Proof): OutlineLine[] {
    const { wording } = this;
    const lemmas = lemmasOf(this.context, proof);
    const reasons: number[] = [];
    const lines: OutlineLine[] = [];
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
      lines.push(
        ...(tail ?? [
          line(`(${count}) In every state, ${wording.code(formula, true)}${grounds}.`, lemma.proof),
        ]),
      );
    }
    const direct = this.context.refutations.premisesOf(proof);
    const facts = this.cited(direct.filter((premise) => !lemmas.some((lemma) => lemma.premise === premise)));
    const all = numbers(reasons);
    return [
      ...lines,
      line(
        `The claim follows${all.length + facts.length > 0 ? ` from ${listed([...all, ...facts])}` : ''}.`,
        proof,
      ),
    ];
  }
}

/** Undefined unless `root`, the refutation of the claim, rests on lemmas about a system. */
export const inductionLines = (context: Context, root: Proof): OutlineLine[] | undefined => {
  const { refutations, citations } = context;
  const conclusion = refutations
    .premisesOf(root)
    .flatMap((premise) => refutations.groundsOf(premise).refutations)
    .find((proof) => sequentOf(context, proof));
  if (!conclusion) return undefined;
  const { refutations: all, hypotheses } = refutations.allGroundsOf([root]);
  const declarations = citations.briefly(hypotheses.filter((index) => citations.isDeclaration(index)));
  const inductions = all.flatMap((proof) => inductionOf(context, proof));
  const supposed = signed(itemsOf(refutations.of(conclusion).goal)[0])[0];
  const wording = new Wording(context.formulas, context.lookup, [supposed]);
  return [
    ...(supposed.args.length > 0
      ? [line(`Suppose the claim's premise, ${wording.code(withoutState(supposed.args[1]), true)}.`, root)]
      : []),
    ...new Teller(context, all, inductions).lines(conclusion, root),
    ...(declarations.length > 0 ? [line(`The proof also uses ${listed(declarations)}.`)] : []),
  ];
};
