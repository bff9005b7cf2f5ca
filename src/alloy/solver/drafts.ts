// The steps by which a formula becomes clauses. Each is one axiom, whose derivation is put off until a proof needs it.
import { explicit, underBinder, type Derivation, type Rewritten } from '../../terms/proof.js';
import type { Term } from '../../terms/terms.js';
import { lazily } from './deduction.js';
import { unsigned, type Form, type Forms } from './forms.js';
import { itemsOf, type Logic, type Values } from './logic.js';

/**
 * Where a clause says that the image of a function has some property, a `shortcut` says that any image has it, which
 * needs no witness. The clause itself is then `spare`: it says more only where the model has no image.
 */
export type Role = 'exact' | 'shortcut' | 'spare';

/** `proof` shows `true = or(items)`. */
export interface Clause {
  readonly items: readonly Term[];
  readonly proof: Derivation;
}

/** A rule in the making. */
export interface Draft extends Clause {
  readonly slots: readonly Term[];
  readonly role: Role;
}

const around = (items: readonly Term[], i: number): Values => ({
  A: items.slice(0, i),
  P: items[i],
  B: items.slice(i + 1),
});

export class Drafts {
  private readonly logic: Logic;

  constructor(private readonly forms: Forms) {
    this.logic = forms.logic;
  }

  /** The formula with this sign comes second, after its denial. */
  either(P: Term, slots: readonly Term[], sign: number): Draft {
    const items = sign ? [P, this.logic.not(P)] : [this.logic.not(P), P];
    return {
      items,
      slots,
      role: 'exact',
      proof: this.logic.axiom(sign ? 'excludedMiddleNot' : 'excludedMiddle', { P }),
    };
  }

  /** The ith item gives way to `parts`, by one of the axioms that take a literal apart. */
  step(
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

  split(draft: Draft, i: number): Draft {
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
  picks(draft: Draft, i: number): Draft[] {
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
  variableFor({ bound: [x] }: Term, slots: readonly Term[]): Term {
    return slots.includes(x) ? this.logic.terms.slot(x.type) : x;
  }

  open(draft: Draft, i: number): Draft {
    const { sign, core } = this.forms.read(draft.items[i]);
    const { op, args } = unsigned(core.term);
    const [Q] = args;
    const t = this.variableFor(Q, draft.slots);
    const { logic } = this;
    const body = logic.terms.open(Q, [t]);
    const isPair = t.type === 'Atom' && body.op.name === (sign ? 'and' : 'or') && itemsOf(body).length === 2;
    const parts = isPair ? itemsOf(body) : [body];
    const values = (): Values =>
      isPair ? { t, Q: logic.terms.binder([t], parts[0]), R: logic.terms.binder([t], parts[1]) } : { t, Q };
    const axiom = `${op.name}${isPair ? 'Pair' : t.type}Opens`;
    const step = this.step(draft, i, axiom, values, sign ? parts.map((part) => logic.not(part)) : parts);
    return { ...step, slots: [...draft.slots, t] };
  }

  witnessed({ term: P, slots, strong }: Form): Draft {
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
  const { logic } = forms;
  const { items } = clause;
  if (items[i].op.name !== 'not') return restated(logic, clause, i, forms.read(items[i]).name);
  const [P] = items[i].args;
  const { sign, name } = forms.read(P);
  if (sign === 0) return restated(logic, clause, i, name, true);
  const [Q] = name.term.args;
  const proof = logic.axiom(
    'readsNotNot',
    { ...around(items, i), P, Q },
    clause.proof,
    explicit(name.proof, P),
  );
  return { items: items.with(i, Q), proof };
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
