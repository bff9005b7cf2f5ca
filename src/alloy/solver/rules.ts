// Clausification. A rule is a clause over slots, which is proved once however many of its instances a proof has.
import { byLaw, type Derivation } from '../../terms/proof.js';
import type { Term } from '../../terms/terms.js';
import { most } from './budgets.js';
import { lazily, type Lemma } from './deduction.js';
import { Drafts, forAll, renamed, type Clause, type Draft, type Role } from './drafts.js';
import { isMembership, unsigned, type Form, type Forms } from './forms.js';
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

/** What may be taken apart: disjunctions, conjunctions, or those and universal quantifiers over atoms. */
type Reach = 'or' | 'and' | 'all';

export class Rules {
  private size = 0;
  private readonly logic: Logic;
  private readonly drafts: Drafts;
  private readonly byLiteral = new Map<number, readonly Rule[]>();
  private readonly byLemma = new Map<Derivation, Rule>();
  private readonly byGoal = new Map<Term, Rule>();
  private readonly byWitness = new Map<Form, Rule>();
  private readonly states = new Map<Form, readonly Argument[]>();
  private readonly byPlace = new Map<string, Rule>();

  constructor(
    readonly forms: Forms,
    readonly functions: Functions,
    /** All instances will be made, so a rule should have few variables: each join keeps a name of its own. */
    private readonly isEager = false,
  ) {
    this.logic = forms.logic;
    this.drafts = new Drafts(forms);
  }

  /** What follows from a compound form with this sign. An existential one has exact rules for a witness, their last slot. */
  of(form: Form, sign: number): readonly Rule[] {
    let rules = this.byLiteral.get(2 * form.id + sign);
    if (rules === undefined) this.byLiteral.set(2 * form.id + sign, (rules = this.clausify(form, sign)));
    return rules;
  }

  /** For an existential form: its witness, the last slot, satisfies the whole body, the last literal. */
  ofWitness(form: Form): Rule {
    if (!this.byWitness.has(form)) this.byWitness.set(form, this.finish(this.drafts.witnessed(form), 1, 0));
    return this.byWitness.get(form)!;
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
      this.byGoal.set(P, this.finish(this.drafts.either(P, P.free.filter(isElement), 1), -1, 0));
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

  private clausify(form: Form, sign: number): Rule[] {
    const made: Draft[] = [];
    const whole = this.drafts.either(form.term, form.slots, sign);
    const { over, strong } = form;
    if (over && sign !== strong) {
      // The body of an event is large, and is better left with one name.
      this.flatten(this.drafts.witnessed(form), 2, 'and', strong ? 1 : Infinity, made);
      const witnessing = made.splice(0).map((draft) => this.finish(draft, 1, 0));
      this.shortcuts(whole, 1, 'lone', 0, made);
      return [...witnessing, ...made.map((draft) => this.finish(draft, 0, -1))];
    }
    if (over)
      this.flatten(this.drafts.open(whole, 1), 1, over === 'Atom' ? 'all' : 'or', most.distributed, made);
    else this.flatten(whole, 1, sign === strong ? 'and' : 'or', Infinity, made);
    return made.map((draft) => this.finish(draft, 0, -1));
  }

  /** Takes the items apart from the ith on. `room` is for conjunctions: under `all`, for those that others follow. */
  private flatten(draft: Draft, i: number, reach: Reach, room: number, made: Draft[]): void {
    while (i < draft.items.length) {
      const { sign, core } = this.forms.read(draft.items[i]);
      const { op, args } = unsigned(core.term);
      if (op.name === 'true' && sign === 0) return;
      const isFree = reach === 'all' && i === draft.items.length - 1;
      const mayPick = reach === 'and' ? room > 0 : reach === 'all' && (isFree || (sign === 1 && room > 0));
      if (op.name === (sign ? 'and' : 'or') && reach !== 'and' && draft.items.length < most.literals)
        draft = this.drafts.split(draft, i);
      else if (op.name === (sign ? 'or' : 'and') && mayPick && made.length < most.rules) {
        for (const pick of this.drafts.picks(draft, i))
          this.flatten(pick, i, reach, room - Number(!isFree), made);
        return;
      } else if (
        reach === 'all' &&
        op.name === (sign ? 'exists' : 'forall') &&
        args[0].bound[0].type === 'Atom' &&
        (!this.isEager || (isFree && !isMembership(unsigned(this.forms.read(draft.items[i]).name.term))))
      )
        draft = this.drafts.open(draft, i);
      else if (reach === 'all' && draft.role !== 'spare' && this.shortcuts(draft, i, 'one', room, made)) {
        if (draft.role === 'shortcut') return;
        [draft, i] = [{ ...draft, role: 'spare' }, i + 1];
      } else i++;
    }
    made.push(draft);
  }

  /** Adds those for the ith item, if it is about an image of this multiplicity or more, and says whether it is. */
  private shortcuts(draft: Draft, i: number, least: Multiplicity, room: number, made: Draft[]): boolean {
    const { logic, forms, functions } = this;
    const { sign, core } = forms.read(draft.items[i]);
    const { op, args } = unsigned(core.term);
    if (op.name !== (sign ? 'forall' : 'exists') || args[0].bound[0].type !== 'Atom') return false;
    const [Q] = args;
    const t = this.drafts.variableFor(Q, draft.slots);
    const body = logic.terms.open(Q, [t]);
    const either = this.drafts.either(body, [], sign);
    const inner = forms.read(either.items[1]);
    const junction = unsigned(inner.core.term);
    if (junction.op.name !== (inner.sign ? 'or' : 'and')) return false;
    const picks = this.drafts.picks(either, 1);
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
    const step = this.drafts.step(
      draft,
      i,
      `${op.name}Unique`,
      values,
      [logic.not(image), either.items[1]],
      premises,
    );
    const any = { ...step, slots: [...draft.slots, t], role: 'shortcut' } as const;
    for (const pick of this.drafts.picks(any, i + 1).toSpliced(k, 1))
      this.flatten(pick, i, 'all', room, made);
    return true;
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
