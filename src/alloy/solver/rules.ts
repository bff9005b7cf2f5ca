// Clausification. A rule is a clause over slots, which is proved once however many of its instances a proof has.
import { byLaw, explicit, underBinder, type Derivation, type Rewritten } from '../../terms/proof.js';
import type { Term } from '../../terms/terms.js';
import { most } from './budgets.js';
import { lazily, type Lemma } from './deduction.js';
import { unsigned, type Form, type Forms } from './forms.js';
import type { Functions, Multiplicity } from './functions.js';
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

/**
 * Where a clause says that the image of a function has some property, a `shortcut` says that any image has it, which
 * needs no witness. The clause itself is then `spare`: it says more only where the model has no image.
 */
export type Role = 'exact' | 'shortcut' | 'spare';

export interface Rule {
  readonly id: number;
  /** Those of its form, and then its variables. */
  readonly slots: readonly Term[];
  /** One for each literal of the clause, but none for the excuse: a part of the goal, or the failure of a witness. */
  readonly patterns: readonly (Pattern | undefined)[];
  /** The place of the literal that denies the formula which the rule takes apart, or -1. */
  readonly parent: number;
  readonly role: Role;
  readonly proof: Derivation;
}

/** `proof` shows `true = or(items)`. */
export interface Clause {
  readonly items: readonly Term[];
  readonly proof: Derivation;
}

/** A rule in the making. */
interface Draft extends Clause {
  readonly slots: readonly Term[];
  readonly role: Role;
}

/** What may be taken apart: disjunctions, conjunctions, or those and universal quantifiers over atoms. */
type Reach = 'or' | 'and' | 'all';

const around = (items: readonly Term[], i: number): Values => ({
  A: items.slice(0, i),
  P: items[i],
  B: items.slice(i + 1),
});

export class Rules {
  private size = 0;
  private readonly logic: Logic;
  private readonly byLiteral = new Map<number, readonly Rule[]>();
  private readonly byLemma = new Map<Derivation, Rule>();
  private readonly byGoal = new Map<Term, Rule>();
  private readonly states = new Map<Form, readonly Argument[]>();
  private readonly byPlace = new Map<string, Rule>();

  constructor(
    readonly forms: Forms,
    readonly functions: Functions,
  ) {
    this.logic = forms.logic;
  }

  /** What follows from a compound form with this sign. An existential one has exact rules for a witness, their last slot. */
  of(form: Form, sign: number): readonly Rule[] {
    let rules = this.byLiteral.get(2 * form.id + sign);
    if (rules === undefined) this.byLiteral.set(2 * form.id + sign, (rules = this.clausify(form, sign)));
    return rules;
  }

  /** The states that a compound form names beside those in its holes. */
  statesIn(form: Form): readonly Argument[] {
    if (this.states.has(form)) return this.states.get(form)!;
    const isState = (arg: Argument): boolean =>
      arg >= START && (arg % LATER === START || arg % LATER < form.slots.length);
    const states = new Set<Argument>();
    for (const { patterns } of this.of(form, form.strong))
      for (const pattern of patterns) for (const arg of pattern!.args) if (isState(arg)) states.add(arg);
    this.states.set(form, [...states]);
    return this.states.get(form)!;
  }

  /** Its slots are those of the formula. */
  ofLemma({ formula: P, proof: premise }: Lemma): Rule {
    let rule = this.byLemma.get(premise);
    if (rule !== undefined) return rule;
    const isClause = P.op.name === 'or' && itemsOf(P).length > 1;
    const [items, proof] = isClause
      ? [itemsOf(P), premise]
      : [[P], this.logic.axiom('single', { P }, premise)];
    rule = this.finish({ items, slots: P.free.filter(isElement), role: 'exact', proof }, -1, -1);
    this.byLemma.set(premise, rule);
    return rule;
  }

  /** The formula is false, or else it is the excuse. */
  ofGoal(P: Term): Rule {
    if (!this.byGoal.has(P))
      this.byGoal.set(P, this.finish(this.either(P, P.free.filter(isElement), 1), -1, 0));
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
    const rule = {
      id: this.size++,
      slots: [...form.slots, y],
      patterns,
      parent: -1,
      role: 'exact',
      proof,
    } as const;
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

  /** The formula with this sign comes second, after its denial. */
  private either(P: Term, slots: readonly Term[], sign: number): Draft {
    const items = sign ? [P, this.logic.not(P)] : [this.logic.not(P), P];
    return {
      items,
      slots,
      role: 'exact',
      proof: this.logic.axiom(sign ? 'excludedMiddleNot' : 'excludedMiddle', { P }),
    };
  }

  private clausify(form: Form, sign: number): Rule[] {
    const drafts: Draft[] = [];
    const whole = this.either(form.term, form.slots, sign);
    const { over, strong } = form;
    if (over && sign !== strong) {
      // The body of an event is large, and is better left with one name.
      this.flatten(this.witnessed(form), 2, 'and', strong ? 1 : Infinity, drafts);
      const witnessing = drafts.splice(0).map((draft) => this.finish(draft, 1, 0));
      this.shortcuts(whole, 1, 'lone', 0, drafts);
      return [...witnessing, ...drafts.map((draft) => this.finish(draft, 0, -1))];
    }
    if (over) this.flatten(this.open(whole, 1), 1, over === 'Atom' ? 'all' : 'or', most.distributed, drafts);
    else this.flatten(whole, 1, sign === strong ? 'and' : 'or', Infinity, drafts);
    return drafts.map((draft) => this.finish(draft, 0, -1));
  }

  /** Takes the items apart from the ith on. `room` is for conjunctions: under `all`, for those that others follow. */
  private flatten(draft: Draft, i: number, reach: Reach, room: number, drafts: Draft[]): void {
    while (i < draft.items.length) {
      const { sign, core } = this.forms.read(draft.items[i]);
      const { op, args } = unsigned(core.term);
      if (op.name === 'true' && sign === 0) return;
      const isFree = reach === 'all' && i === draft.items.length - 1;
      const mayPick = reach === 'and' ? room > 0 : reach === 'all' && (isFree || (sign === 1 && room > 0));
      if (op.name === (sign ? 'and' : 'or') && reach !== 'and' && draft.items.length < most.literals)
        draft = this.split(draft, i);
      else if (op.name === (sign ? 'or' : 'and') && mayPick && drafts.length < most.rules) {
        for (const pick of this.picks(draft, i)) this.flatten(pick, i, reach, room - Number(!isFree), drafts);
        return;
      } else if (
        reach === 'all' &&
        op.name === (sign ? 'exists' : 'forall') &&
        args[0].bound[0].type === 'Atom'
      )
        draft = this.open(draft, i);
      else if (reach === 'all' && draft.role !== 'spare' && this.shortcuts(draft, i, 'one', room, drafts)) {
        if (draft.role === 'shortcut') return;
        [draft, i] = [{ ...draft, role: 'spare' }, i + 1];
      } else i++;
    }
    drafts.push(draft);
  }

  /** Adds those for the ith item, if it is about an image of this multiplicity or more, and says whether it is. */
  private shortcuts(draft: Draft, i: number, least: Multiplicity, room: number, drafts: Draft[]): boolean {
    const { logic, forms, functions } = this;
    const { sign, core } = forms.read(draft.items[i]);
    const { op, args } = unsigned(core.term);
    if (op.name !== (sign ? 'forall' : 'exists') || args[0].bound[0].type !== 'Atom') return false;
    const [Q] = args;
    const t = this.variableFor(Q, draft.slots);
    const body = logic.terms.open(Q, [t]);
    const either = this.either(body, [], sign);
    const inner = forms.read(either.items[1]);
    const junction = unsigned(inner.core.term);
    if (junction.op.name !== (inner.sign ? 'or' : 'and')) return false;
    const picks = this.picks(either, 1);
    const k = picks.findIndex(({ items }) => {
      const multiplicity = functions.imageIn(items[1], t);
      return multiplicity === 'one' || multiplicity === least;
    });
    if (k < 0) return false;
    const image = forms.read(picks[k].items[1]).name.term;
    const premises = (): Derivation[] => {
      const z = logic.terms.slot('Atom');
      const implied = renamed(forms, picks[k], 1).proof;
      return [forAll(logic, t, implied), forAll(logic, z, functions.uniqueness(image, t, z))];
    };
    const values = (): Values => ({ Q, t, F: logic.terms.binder([t], image) });
    const step = this.step(
      draft,
      i,
      `${op.name}Unique`,
      values,
      [logic.not(image), either.items[1]],
      premises,
    );
    const any = { ...step, slots: [...draft.slots, t], role: 'shortcut' } as const;
    for (const pick of this.picks(any, i + 1).toSpliced(k, 1)) this.flatten(pick, i, 'all', room, drafts);
    return true;
  }

  /** The ith item gives way to `parts`, by one of the axioms that take a literal apart. */
  private step(
    draft: Draft,
    i: number,
    axiom: string,
    values: () => Values,
    parts: readonly Term[],
    premises = (): Derivation[] => [],
  ): Draft {
    const { items } = draft;
    const proof = lazily(() => {
      const P = items[i];
      const reading = explicit(this.forms.read(P).core.proof, P);
      return this.logic.axiom(
        axiom,
        { ...around(items, i), ...values() },
        draft.proof,
        reading,
        ...premises(),
      );
    });
    return { ...draft, items: items.toSpliced(i, 1, ...parts), proof };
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

  /** One for each part of a conjunction. */
  private picks(draft: Draft, i: number): Draft[] {
    const { logic } = this;
    const { items } = draft;
    const { sign, core } = this.forms.read(items[i]);
    const [t, within] = items[i].op.name === 'at' ? items[i].args : [];
    const isInState = within?.op.name === 'and' && itemsOf(within).length > 1;
    return itemsOf(isInState ? within : unsigned(core.term)).map((Q, k, parts) => {
      const values = (): Values => ({ C: parts.slice(0, k), Q, D: parts.slice(k + 1) });
      if (!isInState)
        return this.step(draft, i, sign ? 'orPicks' : 'andPicks', values, [sign ? logic.not(Q) : Q]);
      const proof = lazily(() =>
        logic.axiom('andAtPicks', { ...around(items, i), t, ...values() }, draft.proof),
      );
      return { ...draft, items: items.with(i, logic.op('at', t, Q)), proof };
    });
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
      role: 'exact',
      proof: lazily(() => logic.axiom(`${term.op.name}${t.type}Names`, { P, Q, t }, explicit(proof, P))),
    };
  }

  /** Gives each literal its name, and puts last one that is likely to be propagated. */
  private finish({ items, slots, role, proof }: Draft, parent: number, excuse: number): Rule {
    const { forms } = this;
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
      role,
      proof: lazily(() => {
        const named = items.reduce<Clause>(
          (sofar, _, i) => (i === excuse ? sofar : renamed(forms, sofar, i)),
          { items, proof },
        ).proof;
        return last === items.length - 1 ? named : byLaw(named, 'C', [0], order);
      }),
    };
  }
}

/** The clause with its ith item rewritten. A step for a negation may be about what it denies. */
export function restated(
  logic: Logic,
  clause: Clause,
  i: number,
  { term: Q, proof }: Rewritten,
  isDenied = false,
): Clause {
  if (proof === undefined) return clause;
  const { items } = clause;
  const values = { ...around(items, i), P: isDenied ? items[i].args[0] : items[i], Q };
  return {
    items: items.with(i, isDenied ? logic.not(Q) : Q),
    proof: logic.axiom(isDenied ? 'readsNot' : 'reads', values, clause.proof, proof),
  };
}

/** The clause with the name of its ith item. */
export function renamed(forms: Forms, clause: Clause, i: number): Clause {
  const item = clause.items[i];
  const isDenied = item.op.name === 'not' && forms.read(item).sign === 1;
  return restated(forms.logic, clause, i, forms.read(isDenied ? item.args[0] : item).name, isDenied);
}

/** From `true = P` to `forall {x true} = forall {x P}`. */
export const forAll = (logic: Logic, x: Term, proof: Derivation): Derivation => ({
  rule: 'congruence',
  op: logic.terms.theory.operator('forall'),
  of: [underBinder([x], proof)!],
});

/** That there is a witness for the quantifier, and this instance of its body is none. */
export const failureOf = (logic: Logic, quantified: Term, body: Term): Term =>
  logic.over(
    'and',
    quantified.op.name === 'exists' ? [quantified, logic.not(body)] : [logic.not(quantified), body],
  );
