// A form is a formula with holes for its elements, so that a ground formula is a form and some numbers.
// What is worked out about a form serves all its instances, in every search of one problem.
import { noted } from '../../terms/note.js';
import type { Rewritten } from '../../terms/proof.js';
import { mix, without, type Term } from '../../terms/terms.js';
import type { Expander } from './expand.js';
import { familyOf, followedBy, itemsOf, unchanged, type Logic } from './logic.js';
import { isElement, mapElements, plainlyBound, stepOf } from './skeleton.js';

export type Kind =
  'true' | 'junction' | 'quantifier' | 'equation' | 'order' | 'comparison' | 'path' | 'plain';

const kinds: Readonly<Record<string, Kind>> = {
  true: 'true',
  and: 'junction',
  or: 'junction',
  forall: 'quantifier',
  exists: 'quantifier',
  sameAtom: 'equation',
  sameTime: 'equation',
  notLater: 'order',
  lessEqual: 'comparison',
};

const kindOf = (core: Term): Kind => kinds[core.op.name] ?? (stepOf(core) ? 'path' : 'plain');

export class Form {
  readonly kind: Kind;
  readonly isCompound: boolean;
  /** The sign with which a compound form says something of all its parts: 0 for `and` and `forall`, else 1. */
  readonly strong: number;
  /** The type of a quantifier's variable. */
  readonly over: string | undefined;

  constructor(
    readonly id: number,
    readonly term: Term,
    readonly slots: readonly Term[],
    core: Term,
  ) {
    this.kind = kindOf(core);
    this.isCompound = this.kind === 'junction' || this.kind === 'quantifier';
    this.strong = core.op.name === 'or' || core.op.name === 'exists' ? 1 : 0;
    this.over = this.kind === 'quantifier' ? core.args[0].bound[0].type : undefined;
  }
}

/** A formula as a literal. Both terms are under one `not` if `sign` is 1. */
export interface Reading {
  readonly sign: number;
  /** A compound formula keeps the model's words, which are shorter. */
  readonly name: Rewritten;
  /** With a connective, a quantifier or an atom on top. */
  readonly core: Rewritten;
}

/** A form, and what stands in its holes. */
export interface Split {
  readonly form: Form;
  readonly elements: readonly Term[];
}

export const unsigned = (term: Term): Term => (term.op.name === 'not' ? term.args[0] : term);
export const stateless = (term: Term): Term => (term.op.name === 'at' ? term.args[1] : term);
export const isMembership = (formula: Term): boolean => familyOf(stateless(formula))[0] === 'has';

/** Whether the step only puts the same thing in other words, so that both spellings should be one literal. */
function rewords(from: Term, to: Term): boolean {
  const [before, after] = [stateless(from), stateless(to)];
  const [was, is] = [familyOf(before)[0], familyOf(after)[0]];
  if (was === 'and' || was === 'or') return itemsOf(before).length === 1;
  return is === 'has' || is === 'lessEqual' || was === 'after' || was === 'let' || was === 'at';
}

/** The same for terms that differ only in their slots. */
const outlineOf = noted((term): number =>
  term.args.reduce((hash, arg) => mix(hash, outlineOf(arg)), term.kind === 'apply' ? term.seed : 0),
);

/** In the order in which they are first met. */
const slotsOf = noted((term): readonly Term[] => {
  if (term.free.length < 2) return term.free;
  return without([...new Set(term.args.flatMap(slotsOf))], term.bound);
});

/** Whether the terms are one, if each slot of `from` is renamed to that of `to`. */
function alike(a: Term, b: Term, from: readonly Term[], to: readonly Term[], seen: Map<Term, Term>): boolean {
  if (a.kind === 'slot') {
    const i = from.lastIndexOf(a);
    return a.type === b.type && (i < 0 ? a === b && !to.includes(b) : to.lastIndexOf(b) === i);
  }
  if (a === b && a.free.length === 0) return true;
  if (a.kind !== b.kind || a.op !== b.op || a.args.length !== b.args.length) return false;
  if (a.depth > 8 && seen.get(a) === b) return true;
  if (a.kind === 'bind') {
    if (a.bound.length !== b.bound.length || a.bound[0].type !== b.bound[0].type) return false;
    [from, to] = [from.concat(a.bound), to.concat(b.bound)];
  }
  for (let i = 0; i < a.args.length; i++) if (!alike(a.args[i], b.args[i], from, to, seen)) return false;
  if (a.depth > 8) seen.set(a, b);
  return true;
}

export class Forms {
  size = 0;
  private readonly readings = new Map<Term, Reading>();
  private readonly splits = new Map<Term, Split>();
  private readonly byOutline = new Map<number, Form[]>();
  /** The state in which forms are read. A goal about this very one has their rules as they stand. */
  readonly now: Term;

  constructor(
    readonly logic: Logic,
    readonly expander: Expander,
  ) {
    this.now = logic.terms.slot('Time');
  }

  read(formula: Term): Reading {
    let reading = this.readings.get(formula);
    if (reading === undefined) this.readings.set(formula, (reading = this.readAnew(formula)));
    return reading;
  }

  isCompound(formula: Term): boolean {
    const kind = kindOf(unsigned(this.read(formula).core.term));
    return kind === 'junction' || kind === 'quantifier';
  }

  /** Of a name without its sign. */
  split(name: Term): Split {
    let split = this.splits.get(name);
    if (split === undefined) this.splits.set(name, (split = this.splitAnew(name)));
    return split;
  }

  private readAnew(formula: Term): Reading {
    const { logic } = this;
    const { name } = formula.op;
    if (name === 'not') {
      const inner = this.read(formula.args[0]);
      const denied = (step: Rewritten): Rewritten => {
        const whole = step.proof ? logic.inside(formula, 0, step) : unchanged(formula);
        if (!inner.sign) return whole;
        const [P] = step.term.args;
        return followedBy(whole, { term: P, proof: logic.axiom('notNot', { P }) });
      };
      const core = denied(inner.core);
      return { sign: inner.sign ^ 1, name: inner.name === inner.core ? core : denied(inner.name), core };
    }
    // An equation keeps the order of its sides until they are elements.
    const isEquation = kinds[name] === 'equation' && itemsOf(formula)[0] !== itemsOf(formula)[1];
    const step = isEquation ? undefined : this.expander.expand(formula);
    if (step === undefined) {
      const core = unchanged(formula);
      return { sign: 0, name: core, core };
    }
    const rest = this.read(step.term);
    const core = followedBy(step, rest.core);
    if (rest.sign === 0 && !rest.name.proof && !rewords(formula, step.term) && this.isCompound(step.term))
      return { sign: 0, name: unchanged(formula), core };
    return { sign: rest.sign, name: rest.name === rest.core ? core : followedBy(step, rest.name), core };
  }

  private splitAnew(name: Term): Split {
    const { logic, now } = this;
    const { terms } = logic;
    const core = this.read(name).core.term;
    if (!this.isCompound(name)) {
      // Each place of an atom is a hole of its own, so that congruence can tell them apart.
      const [elements, slots]: Term[][] = [[], []];
      const skeleton = mapElements(terms, name, (element) => {
        slots.push(terms.canonicalSlot('free', element.type, elements.push(element) - 1));
        return slots[slots.length - 1];
      });
      // The unknowns of a comparison are told apart, and sorted, as terms.
      const plain = kindOf(core) === 'comparison' ? plainlyBound(terms, skeleton) : skeleton;
      return { form: this.formOf(plain, slots, core), elements };
    }
    const body = stateless(name);
    const slots = slotsOf(body).filter(isElement);
    if (body === name) return { form: this.formOf(name, slots, core), elements: slots };
    const t = slots.includes(now) ? terms.slot('Time') : now;
    return {
      form: this.formOf(logic.op('at', t, body), [t, ...slots], core),
      elements: [name.args[0], ...slots],
    };
  }

  private formOf(term: Term, slots: readonly Term[], core: Term): Form {
    const outline = outlineOf(term);
    const similar = this.byOutline.get(outline) ?? [];
    const known = similar.find(
      (form) =>
        form.term === term ||
        (form.slots.length === slots.length && alike(term, form.term, slots, form.slots, new Map())),
    );
    if (known) return known;
    const form = new Form(this.size++, term, slots, core);
    this.byOutline.set(outline, [...similar, form]);
    return form;
  }
}
