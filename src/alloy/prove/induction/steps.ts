// What every step does. Its parameters are named once, as slots, so that each conjunct needs one search for all events.
import { transport } from '../../../terms/proof.js';
import type { Term } from '../../../terms/terms.js';
import { hasPaths, usesOf } from '../../expressions/uses.js';
import type { Expr } from '../../frontend/model.js';
import type { Lemma } from '../../solver/deduction.js';
import { itemsOf } from '../../solver/logic.js';
import { within } from '../../solver/relevance.js';
import { solverContextOf, type Setting } from '../../solver/search.js';
import { induction } from '../budgets.js';
import type { Event } from './events.js';
import { combining, Unproved, type Session } from './session.js';
import { describe, nameOf } from './words.js';

interface Obligation {
  readonly standing: Setting;
  readonly show: (event: Term, steps: number, setting: Setting) => Lemma | undefined;
}

export class Steps {
  /** The slot of each existential formula that chooses a parameter. */
  private readonly names = new Map<Term, Term>();
  /** The step, with those in the place of its parameters. */
  private readonly opened: Term;

  constructor(private readonly session: Session) {
    this.opened = this.open(session.at(session.system.step.formula, 0));
  }

  /**
   * What shows the formulas after any step, or before it if `later` is 0, where the invariant holds before.
   * An event that is hard may take `patience` steps by itself.
   */
  setting(invariant: readonly Expr[], formulas: readonly Expr[], later: number, patience: number): Setting {
    const { session, names } = this;
    const kept = formulas.map((formula) => this.kept(invariant, formula, later, patience));
    return { ...combining([session.law(session.system.step), ...kept]), names };
  }

  /** A proof from that setting may never have met some parameter, whose slot is then still free in it. */
  closed({ formula, proof }: Lemma): Lemma {
    const any = this.session.logic.op('anyAtom');
    return {
      formula,
      proof: transport(proof, new Map([...this.names.values()].map((slot) => [slot, any])))!,
    };
  }

  private open(formula: Term): Term {
    const { logic, problem } = this.session;
    const { forms } = solverContextOf(problem).rules;
    const { term } = forms.read(formula).core;
    const { name } = term.op;
    if (
      name === 'exists' &&
      term.args[0].bound[0].type === 'Atom' &&
      this.names.size < induction.parameters
    ) {
      if (!this.names.has(formula)) this.names.set(formula, logic.terms.slot('Atom'));
      return this.open(logic.terms.open(term.args[0], [this.names.get(formula)!]));
    }
    if (name !== 'or' && name !== 'and') return formula;
    // A conjunction is an event, unless it only guards one.
    const items = itemsOf(term);
    const isGuard = (item: Term): boolean => !forms.isCompound(item);
    if (name === 'and' && !items.slice(0, -1).every(isGuard)) return formula;
    const opened = items.map((item) => this.open(item));
    if (opened.every((item, i) => item === items[i])) return formula;
    return logic.over(
      name,
      opened.flatMap((item, i) => (item !== items[i] && item.op.name === name ? itemsOf(item) : item)),
    );
  }

  /** Whether one event is shown to keep the formula, within so many steps. */
  keeps(invariant: readonly Expr[], formula: Expr, later: number, event: Event, steps: number): boolean {
    const { standing, show } = this.obligation(invariant, formula, later);
    return show(this.session.at(event.formula, 0), steps, standing) !== undefined;
  }

  private obligation(invariant: readonly Expr[], formula: Expr, later: number): Obligation {
    const { session } = this;
    const { clock, step } = session.system;
    const states = Math.max(2, 1 + later + (clock ? 0 : usesOf(formula).ahead));
    const supposed = invariant.map((conjunct) => session.at(conjunct, 0));
    return {
      standing: session.standing(states, [formula, ...invariant, step.formula]),
      show: (event, steps, setting) => {
        const goal = session.implication(
          [session.supposed, ...session.link, event],
          session.at(formula, later),
        );
        return session.remembered(goal, steps, { ...setting, supposed });
      },
    };
  }

  /** All events at once, which shares what is learnt; and failing that, one by one. */
  kept(invariant: readonly Expr[], formula: Expr, later: number, patience: number): Lemma {
    const { session } = this;
    const { system } = session;
    const { events } = system;
    const { standing, show } = this.obligation(invariant, formula, later);
    const whole = show(this.opened, induction.glance * events.length, standing);
    if (whole) return whole;
    const given = events.map((event) => {
      const lemma = show(
        session.at(event.formula, 0),
        hasPaths(formula) ? induction.lemma : patience,
        standing,
      );
      if (lemma) return lemma;
      throw new Unproved(`that ${nameOf(event, system)} keeps ${describe(formula, system)}`, {
        formula,
        event,
      });
    });
    const premises = events.some(({ kind }) => kind)
      ? within(session.problem, this.opened, standing.premises)
      : [];
    const combined = show(this.opened, induction.lemma, { ...standing, premises, given });
    if (!combined) throw new Unproved('that each step is one of the events');
    return combined;
  }
}
