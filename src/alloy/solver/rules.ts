// Clausification. A rule is a clause over slots, which is proved once however many of its instances a proof has.
import { byLaw, chain, congruence, explicit, type Derivation } from '../../terms/proof.js';
import type { Term } from '../../terms/terms.js';
import { most } from './budgets.js';
import { lazily, type Lemma } from './deduction.js';
import { unsigned, type Form, type Forms } from './forms.js';
import { itemsOf, type Logic, type Values } from './logic.js';
import { isElement } from './skeleton.js';

/** An element of a pattern: a place among the rule's slots or `START`, plus `LATER` for each `next` around it. */
export type Argument = number;
export const LATER = 1024;
export const START = LATER - 1;

/** A literal over the slots of a rule. */
export interface Pattern {
  readonly form: Form;
  readonly sign: number;
  readonly args: readonly Argument[];
}

export interface Rule {
  readonly id: number;
  /** Those of its form, and then its variables. */
  readonly slots: readonly Term[];
  /** One for each literal of the clause, but none for the excuse: a part of the goal, or the failure of a witness. */
  readonly patterns: readonly (Pattern | undefined)[];
  /** The place of the literal that denies the formula which the rule takes apart, or -1. */
  readonly parent: number;
  readonly proof: Derivation;
}

/** A rule in the making. `proof` shows `true = or(items)`. */
interface Draft {
  readonly items: readonly Term[];
  readonly slots: readonly Term[];
  readonly proof: Derivation;
}

/** What may be taken apart: disjunctions, conjunctions, or those and universal quantifiers over atoms. */
type Reach = 'or' | 'and' | 'all';

export class Rules {
  private size = 0;
  private readonly logic: Logic;
  private readonly byLiteral = new Map<number, readonly Rule[]>();
  private readonly byLemma = new Map<Derivation, Rule>();
  private readonly byGoal = new Map<Term, Rule>();
  private readonly byPlace = new Map<string, Rule>();

  constructor(readonly forms: Forms) {
    this.logic = forms.logic;
  }

  /** What follows from a compound form with this sign. For an existential one, the last slot is its witness. */
  of(form: Form, sign: number): readonly Rule[] {
    let rules = this.byLiteral.get(2 * form.id + sign);
    if (rules === undefined) this.byLiteral.set(2 * form.id + sign, (rules = this.clausify(form, sign)));
    return rules;
  }

  /** Its slots are those of the formula. */
  ofLemma({ formula: P, proof: premise }: Lemma): Rule {
    let rule = this.byLemma.get(premise);
    if (rule !== undefined) return rule;
    const proof = this.logic.axiom('single', { P }, premise);
    const whole = { items: [P], slots: P.free.filter(isElement), proof };
    rule = this.finish(P.op.name === 'or' && itemsOf(P).length > 1 ? this.split(whole, 0) : whole, -1, -1);
    this.byLemma.set(premise, rule);
    return rule;
  }

  /** The formula is false, or else it is the excuse. */
  ofGoal(P: Term): Rule {
    if (!this.byGoal.has(P)) this.byGoal.set(P, this.finish(this.either(P, P.free.filter(isElement)), -1, 1));
    return this.byGoal.get(P)!;
  }

  /** The element in one place of a form may give way to an equal one, which is the last slot. */
  ofCongruence(form: Form, place: number): Rule {
    const key = `${form.id} ${place}`;
    if (this.byPlace.has(key)) return this.byPlace.get(key)!;
    const { logic } = this;
    const x = form.slots[place];
    const y = logic.terms.slot(x.type);
    const P = logic.terms.binder([x], form.term);
    const G = logic.not(logic.over(`same${x.type}`, [x, y]));
    const proof = byLaw(logic.axiom(`same${x.type}Substitutes`, { G, x, y, P }), 'I', [0], [0, 2, 3]);
    const args = [...form.slots.keys()];
    const patterns = [
      this.patternOf(G, [...form.slots, y]),
      { form, sign: 1, args },
      { form, sign: 0, args: args.with(place, args.length) },
    ];
    const rule = { id: this.size++, slots: [...form.slots, y], patterns, parent: -1, proof };
    this.byPlace.set(key, rule);
    return rule;
  }

  patternOf(formula: Term, slots: readonly Term[]): Pattern {
    const { sign, name } = this.forms.read(formula);
    const { form, elements } = this.forms.split(unsigned(name.term));
    const argument = (element: Term): Argument => {
      if (element.op.name === 'next') return argument(element.args[0]) + LATER;
      return element.op.name === 'start' ? START : slots.indexOf(element);
    };
    return { form, sign, args: elements.map(argument) };
  }

  private either(P: Term, slots: readonly Term[]): Draft {
    return { items: [this.logic.not(P), P], slots, proof: this.logic.axiom('excludedMiddle', { P }) };
  }

  private clausify(form: Form, sign: number): Rule[] {
    const drafts: Draft[] = [];
    if (form.kind === 'quantifier' && sign !== form.strong) {
      this.flatten(this.witnessed(form), 2, 0, 'and', 0, drafts);
      return drafts.map((draft) => this.finish(draft, 1, 0));
    }
    // The formula comes second, and its denial first; or the other way round.
    let draft = this.either(form.term, form.slots);
    if (form.kind === 'quantifier') draft = this.open(draft, 1 - sign);
    const reach = form.over === 'Atom' ? 'all' : !form.over && sign === form.strong ? 'and' : 'or';
    this.flatten(draft, 1 - sign, sign, reach, most.distributed, drafts);
    return drafts.map((one) => this.finish(one, sign && one.items.length - 1, -1));
  }

  /** Takes the items apart from the ith on, but for the last `kept`. `room` is for conjunctions that others follow. */
  private flatten(draft: Draft, i: number, kept: number, reach: Reach, room: number, drafts: Draft[]): void {
    for (; i < draft.items.length - kept;) {
      const { sign, core } = this.forms.read(draft.items[i]);
      const { op, args } = unsigned(core.term);
      if (op.name === 'true' && sign === 0) return;
      const isLast = i === draft.items.length - kept - 1;
      const hasRoom = drafts.length < most.rules && (isLast || (sign === 1 && room > 0));
      if (op.name === (sign ? 'and' : 'or') && reach !== 'and' && draft.items.length < most.literals)
        draft = this.split(draft, i);
      else if (op.name === (sign ? 'or' : 'and') && (reach === 'and' || (reach === 'all' && hasRoom))) {
        for (let k = 0; k < args[0].args.length; k++)
          this.flatten(this.pick(draft, i, k), i, kept, reach, room - Number(!isLast), drafts);
        return;
      } else if (
        op.name === (sign ? 'exists' : 'forall') &&
        reach === 'all' &&
        args[0].bound[0].type === 'Atom'
      )
        draft = this.open(draft, i);
      else i++;
    }
    drafts.push(draft);
  }

  /** The ith item gives way to `parts`, by one of the axioms that take a literal apart. */
  private step(draft: Draft, i: number, axiom: string, values: () => Values, parts: readonly Term[]): Draft {
    const { items, slots } = draft;
    const proof = lazily(() => {
      const P = items[i];
      const around = { A: items.slice(0, i), P, B: items.slice(i + 1) };
      const reading = explicit(this.forms.read(P).core.proof, P);
      return this.logic.axiom(axiom, { ...around, ...values() }, draft.proof, reading);
    });
    return { items: items.toSpliced(i, 1, ...parts), slots, proof };
  }

  private split(draft: Draft, i: number): Draft {
    const { logic } = this;
    const { sign, core } = this.forms.read(draft.items[i]);
    const parts = itemsOf(unsigned(core.term));
    if (sign === 0) return this.step(draft, i, 'orSplits', () => ({ C: parts }), parts);
    const [Q, ...C] = parts;
    const R = C.length === 1 ? C[0] : logic.over('and', C);
    const axiom = C.length === 1 ? 'andPairSplits' : 'andSplits';
    return this.step(draft, i, axiom, () => ({ Q, R, C }), [logic.not(Q), logic.not(R)]);
  }

  private pick(draft: Draft, i: number, k: number): Draft {
    const { sign, core } = this.forms.read(draft.items[i]);
    const parts = itemsOf(unsigned(core.term));
    const Q = parts[k];
    const values = (): Values => ({ C: parts.slice(0, k), Q, D: parts.slice(k + 1) });
    return this.step(draft, i, sign ? 'orPicks' : 'andPicks', values, [sign ? this.logic.not(Q) : Q]);
  }

  /** The binder's own slot serves if it is free, and then its body need not be written again. */
  private variableFor({ bound: [x] }: Term, slots: readonly Term[]): Term {
    return slots.includes(x) ? this.logic.terms.slot(x.type) : x;
  }

  private open(draft: Draft, i: number): Draft {
    const { sign, core } = this.forms.read(draft.items[i]);
    const { op, args } = unsigned(core.term);
    const [Q] = args;
    const t = this.variableFor(Q, draft.slots);
    const body = this.logic.terms.open(Q, [t]);
    const parts = [sign ? this.logic.not(body) : body];
    return {
      ...this.step(draft, i, `${op.name}${t.type}Opens`, () => ({ Q, t }), parts),
      slots: [...draft.slots, t],
    };
  }

  private witnessed({ term: P, slots, strong }: Form): Draft {
    const { logic } = this;
    const { term, proof } = this.forms.read(P).core;
    const [Q] = term.args;
    const t = this.variableFor(Q, slots);
    const body = logic.terms.open(Q, [t]);
    const [whole, part] = strong ? [logic.not(P), body] : [P, logic.not(body)];
    return {
      items: [failureOf(logic, term, body), whole, part],
      slots: [...slots, t],
      proof: lazily(() => logic.axiom(`${term.op.name}${t.type}Names`, { P, Q, t }, explicit(proof, P))),
    };
  }

  /** Gives each literal its name, and puts last one that is likely to be propagated. */
  private finish({ items, slots, proof }: Draft, parent: number, excuse: number): Rule {
    const { logic, forms } = this;
    const patterns = items.map((item, i) => (i === excuse ? undefined : this.patternOf(item, slots)));
    const isHead = (pattern: Pattern | undefined, i: number): boolean =>
      pattern !== undefined && i !== parent && (pattern.sign === 0 || pattern.form.isCompound);
    let last = patterns.findLastIndex(isHead);
    if (last < 0) last = patterns.findLastIndex((pattern, i) => pattern && i !== parent);
    const order = [...items.keys()].filter((i) => i !== last).concat(last);
    return {
      id: this.size++,
      slots,
      patterns: order.map((i) => patterns[i]),
      parent: order.indexOf(parent),
      proof: lazily(() => {
        const readings = items.map((item, i) => (i === excuse ? undefined : forms.read(item).name.proof));
        const named = withItems(logic, items, proof, readings);
        return last === items.length - 1 ? named : byLaw(named, 'C', [0], order);
      }),
    };
  }
}

/** From a clause to the one whose items these proofs make of its own. */
export function withItems(
  logic: Logic,
  items: readonly Term[],
  clause: Derivation,
  proofs: readonly (Derivation | undefined)[],
): Derivation {
  if (proofs.every((proof) => proof === undefined)) return clause;
  const whole = logic.over('or', items);
  return chain(clause, congruence(whole, [congruence(whole.args[0], proofs)]))!;
}

/** That there is a witness for the quantifier, and this instance of its body is none. */
export const failureOf = (logic: Logic, quantified: Term, body: Term): Term =>
  logic.over(
    'and',
    quantified.op.name === 'exists' ? [quantified, logic.not(body)] : [logic.not(quantified), body],
  );
