// What every step does. The events are opened once, over one row of slots, so that each conjunct needs one search.
import { transport } from '../../../terms/proof.js';
import type { Term } from '../../../terms/terms.js';
import { hasPaths, usesOf } from '../../expressions/expressions.js';
import type { Expr } from '../../frontend/model.js';
import type { Lemma } from '../../solver/deduction.js';
import { itemsOf } from '../../solver/logic.js';
import { within } from '../../solver/relevance.js';
import { shelfOf, type Setting } from '../../solver/search.js';
import { induction } from '../budgets.js';
import type { Event } from './events.js';
import { combining, Unproved, type Session } from './session.js';
import { describe, nameOf } from './words.js';

interface Opened {
  readonly event: Event;
  /** That the event happens with the slots as its parameters. */
  readonly body: Term;
  /** The slot of each existential formula within it. */
  readonly names: ReadonlyMap<Term, Term>;
}

export class Steps {
  private readonly parameters: Term[] = [];
  private readonly opened: readonly Opened[];
  private cases: Lemma | undefined;
  /** By its conclusion. One invariant shares most of its lemmas with the next, and most of its failures. */
  private readonly known = new Map<Term, Lemma[]>();
  private readonly failed = new Map<string, number>();

  constructor(private readonly session: Session) {
    this.opened = session.system.events.map((event) => this.open(event));
  }

  /**
   * Lemmas that show the formulas after any step, or before it if `later` is 0, where the invariant holds before.
   * `before` and `outcome` are the terms of those. Each lemma about an event may take `patience` steps.
   */
  lemmas(
    invariant: readonly Expr[],
    formulas: readonly Expr[],
    later: number,
    [before, outcome]: readonly Term[],
    patience: number,
  ): Lemma[] {
    const { session, opened } = this;
    const { logic, supposed, link } = session;
    const kept = formulas.map((formula) => this.kept(invariant, formula, later, patience));
    const sequent = session.implication([supposed, ...link, before, this.anyOf(opened)], outcome);
    const together = session.search(sequent, induction.lemma, combining(kept));
    if (typeof together !== 'object') throw new Unproved('the conjuncts together');
    // A slot that an event does not need must still be known to have a value.
    const idle = new Map(this.parameters.map((slot) => [slot, logic.op('anyAtom')]));
    const byEvent = opened.map(({ event, names }) => {
      const closed = session.implication([...link, before, session.at(event.formula, 0)], outcome);
      const { formula, proof } = session.prove('the cases together', closed, {
        ...combining([together]),
        names,
      });
      return { formula, proof: transport(proof, idle)! };
    });
    return [this.someEvent(), ...byEvent];
  }

  private open(event: Event): Opened {
    const { session, parameters } = this;
    const { logic } = session;
    const { forms } = shelfOf(session.problem).rules;
    const names = new Map<Term, Term>();
    const partsOf = (formula: Term): Term[] => {
      const { op, args } = forms.read(formula).core.term;
      if (op.name !== 'exists' || args[0].bound[0].type !== 'Atom' || names.size >= induction.parameters)
        return [formula];
      if (!names.has(formula)) names.set(formula, (parameters[names.size] ??= logic.terms.slot('Atom')));
      const body = logic.terms.open(args[0], [names.get(formula)!]);
      const { term } = forms.read(body).core;
      return term.op.name === 'and' ? itemsOf(term).flatMap(partsOf) : partsOf(body);
    };
    return { event, body: logic.over('and', partsOf(session.at(event.formula, 0))), names };
  }

  private anyOf(events: readonly Opened[]): Term {
    return this.session.logic.over(
      'or',
      events.map(({ body }) => body),
    );
  }

  private someEvent(): Lemma {
    const { session } = this;
    if (this.cases) return this.cases;
    const { step, events } = session.system;
    const formula = session.implication(session.link, ...events.map((event) => session.at(event.formula, 0)));
    const standing = session.standing(0, [step.formula]);
    const premises = events.some(({ kind }) => kind)
      ? within(session.problem, formula, standing.premises)
      : [];
    const setting = { ...standing, premises, given: [session.law(step)] };
    return (this.cases = session.prove('that each step is one of the events', formula, setting));
  }

  /** All events at once, which shares what is learnt; and failing that, one by one. */
  private kept(invariant: readonly Expr[], formula: Expr, later: number, patience: number): Lemma {
    const { session, opened } = this;
    const { system } = session;
    const states = Math.max(2, 1 + later + (system.clock ? 0 : usesOf(formula).ahead));
    const standing = session.standing(states, [
      formula,
      ...invariant,
      ...system.events.map(({ body }) => body),
    ]);
    const supposed = invariant.map((conjunct) => session.at(conjunct, 0));
    const show = (events: readonly Opened[], steps: number, setting: Setting): Lemma | undefined => {
      const conditions = [session.supposed, ...session.link, this.anyOf(events)];
      return this.remembered(session.implication(conditions, session.at(formula, later)), steps, {
        ...setting,
        supposed,
      });
    };
    const whole = show(opened, induction.glance * opened.length, standing);
    if (whole) return whole;
    const given = opened.map((one) => {
      const lemma = show([one], hasPaths(formula) ? induction.lemma : patience, standing);
      if (lemma) return lemma;
      const { event } = one;
      throw new Unproved(`that ${nameOf(event, system)} keeps ${describe(formula, system)}`, {
        formula,
        event,
      });
    });
    const combined = show(opened, induction.lemma, combining(given));
    if (!combined) throw new Unproved('the cases together');
    return combined;
  }

  private remembered(goal: Term, steps: number, setting: Setting): Lemma | undefined {
    const { supposed = [], premises } = setting;
    const allowed = new Set([...itemsOf(goal), ...supposed.map((one) => this.session.logic.not(one))]);
    const lemmas = this.known.get(goal) ?? [];
    const known = lemmas.find(({ formula }) => itemsOf(formula).every((item) => allowed.has(item)));
    const attempt = `${goal.id} ${premises.length} ${supposed.map(({ id }) => id)}`;
    if (known || steps <= (this.failed.get(attempt) ?? 0)) return known;
    const outcome = this.session.search(goal, steps, setting);
    if (typeof outcome === 'object') return (this.known.set(goal, [...lemmas, outcome]), outcome);
    this.failed.set(attempt, outcome === 'open' ? Infinity : steps);
    return undefined;
  }
}
