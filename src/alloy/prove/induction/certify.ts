// From an inductive invariant to a proof: the base, the step for each conjunct and event, and the claim.
import type { Term } from '../../../terms/terms.js';
import type { Expr } from '../../frontend/model.js';
import { induction } from '../budgets.js';
import { generalise, modusPonens, specialise, type Lemma } from '../deduction.js';
import { shelfOf, type Setting } from '../search/search.js';
import { formulaOf, type Event } from './events.js';
import { and, mention, usesOf } from './expressions.js';
import { Unproved, type Session } from './session.js';
import { reachOf } from './system.js';
import { describe, nameOf } from './words.js';

export interface Plan {
  readonly invariant: readonly Expr[];
  /** The conjuncts that are likely to be enough to show this one after this event. */
  readonly needs?: (conjunct: Expr, event: Event) => readonly Expr[];
}

/** What follows by the connectives alone. */
const combining = (given: readonly Lemma[]): Setting => ({ premises: [], given, states: 'named' });

export class Certifier {
  private cases: Lemma | undefined;
  private readonly steps = new Map<Term, Lemma>();

  constructor(private readonly session: Session) {}

  /** That the invariant holds in the state of the first slot. */
  invariant(plan: Plan): Lemma {
    const { session } = this;
    const { logic, system, problem, supposed, slots } = session;
    const { library, premises } = shelfOf(problem);
    const whole = and(plan.invariant);
    const steps = plan.invariant.flatMap((conjunct) =>
      system.events.map((event) => this.kept(plan, conjunct, 1, event)),
    );
    const [before, after] = [0, 1].map((later) => session.at(whole, later));
    const base = (start: (conjunct: Expr) => Term): Lemma[] =>
      plan.invariant.map((conjunct) => {
        const what = `that ${describe(conjunct, system)} holds at first`;
        return session.record(session.prove(what, start(conjunct), this.atFirst(conjunct)));
      });
    const combined = (formula: Term, given: Lemma[]): Lemma =>
      generalise(
        logic,
        session.record(session.prove('the cases together', formula, combining(given))),
        formula.free,
      );
    let induction: Lemma;
    let parts: Lemma[];
    if (system.clock) {
      const oneFirst = premises.declarations.find(
        ({ order, formula }) =>
          order?.formula.args[2] === session.link[0].args[0] && formula.args[0] === order.formula.args[1],
      );
      const order = oneFirst?.order;
      if (!order) throw new Unproved('that the states are in a total order');
      const [E, F, R] = order.formula.args;
      const A = logic.op('comprehension1', logic.terms.bind([slots[0]], before));
      const [isFirst, here, there] = [
        logic.op('has1', F, slots[0]),
        ...slots.map((slot) => logic.op('has1', A, slot)),
      ];
      induction = library.instance('orderInduction', { E, F, R, A, Q: supposed });
      parts = [
        oneFirst,
        library.instance('followsFirst', { E, F, R }, order),
        combined(
          session.implication([isFirst], here),
          base((conjunct) => session.implication([isFirst], session.at(conjunct, 0))),
        ),
        combined(session.implication([...session.link, here], there), [this.someEvent(), ...steps]),
      ];
    } else {
      induction = library.instance('timeInduction', { P: before.args[1], Q: supposed });
      parts = [
        combined(
          session.initially(whole),
          base((conjunct) => session.initially(conjunct)),
        ),
        combined(session.implication([before], after), [this.someEvent(), ...steps]),
      ];
    }
    const always = parts.reduce((implication, part) => modusPonens(logic, implication, part), induction);
    return specialise(logic, session.record(always), [slots[0]]);
  }

  /** That a formula holds in every state, given the lemma that the invariant does. */
  consequence(plan: Plan, invariant: readonly Lemma[], goal: Expr): Lemma {
    const { session } = this;
    const { logic, system, slots } = session;
    const { clock } = system;
    const inRange = clock ? [logic.op('has1', session.at(mention(clock.states), 0), slots[0])] : [];
    const formula = session.implication(inRange, session.at(goal, 0));
    const what = `${describe(goal, system)} from the invariant`;
    let lemma: Lemma;
    if (plan.invariant.includes(goal)) lemma = session.prove(what, formula, combining(invariant));
    else if (reachOf(goal, clock) === 0) {
      const known = plan.invariant.map((conjunct) => session.at(conjunct, 0));
      const implied = session.implication([...inRange, ...known], session.at(goal, 0));
      const given = [
        session.prove(what, implied, session.standing(1, [goal, ...plan.invariant])),
        ...invariant,
      ];
      lemma = session.prove(what, formula, combining(given));
    } else {
      const steps = system.events.map((event) => this.kept(plan, goal, 0, event));
      const onSteps = session.implication(session.link, session.at(goal, 0));
      if (clock) {
        // The last state has no step.
        const stepping = session.prove(what, onSteps, {
          ...session.standing(1, []),
          given: [this.someEvent(), ...steps, ...invariant],
        });
        const given = [generalise(logic, stepping, [slots[1]]), ...invariant];
        lemma = session.prove(what, formula, { ...session.standing(1, []), given });
      } else lemma = session.prove(what, formula, combining([this.someEvent(), ...steps, ...invariant]));
    }
    return generalise(logic, session.record(lemma), [slots[0]]);
  }

  /** `true = claim`, from lemmas about every state. */
  claim(everywhere: readonly Lemma[]): Lemma {
    const { session } = this;
    const { system, sealings } = session;
    const first = this.atFirst(system.conclusion);
    const setting = { given: everywhere, eager: everywhere, states: first.states };
    const formula = session.initially(system.conclusion);
    const concluded =
      session.attempt(formula, induction.glance, { ...setting, premises: [] }) ??
      session.prove('the claim from the invariant', formula, { ...first, ...setting });
    return session.outright([concluded, ...sealings.slice(0, 1)]);
  }

  private someEvent(): Lemma {
    const { session } = this;
    const { step, events } = session.system;
    const formula = session.implication(
      session.link,
      ...events.map((event) => session.at(formulaOf(event), 0)),
    );
    const setting = { ...session.standing(0, [step.formula]), premises: [], given: [session.law(step)] };
    return (this.cases ??= session.record(
      session.prove('that each step is one of the events', formula, setting),
    ));
  }

  /** That the formula holds in the state before an event, or after it, if the invariant holds before. */
  private kept(plan: Plan, formula: Expr, later: number, event: Event): Lemma {
    const { session } = this;
    const { system } = session;
    const what = `that ${nameOf(event, system)} keeps ${describe(formula, system)}`;
    const states = Math.max(2, 1 + later + (system.clock ? 0 : usesOf(formula).ahead));
    const sequent = (known: readonly Expr[]): [Term, Setting] => [
      session.implication(
        [
          ...session.link,
          ...known.map((conjunct) => session.at(conjunct, 0)),
          session.at(formulaOf(event), 0),
        ],
        session.at(formula, later),
      ),
      session.standing(states, [formula, event.body, ...known]),
    ];
    const likely = plan.needs?.(formula, event) ?? plan.invariant;
    const tries = likely.length < plan.invariant.length ? [likely, plan.invariant] : [likely];
    for (const steps of [induction.glance, induction.lemma]) {
      for (const known of tries) {
        const [goal, setting] = sequent(known);
        if (this.steps.has(goal)) return this.steps.get(goal)!;
        const lemma = session.attempt(goal, steps, setting);
        if (lemma) return this.steps.set(goal, session.record(lemma)).get(goal)!;
      }
    }
    throw new Unproved(what);
  }

  /** What may be assumed of the first state. */
  private atFirst(formula: Expr): Setting {
    const { session } = this;
    const { logic, system, problem } = session;
    const { clock, initial, rigid, others, laws } = system;
    const assumed = [...initial, ...rigid, ...(clock ? others : [])].map((assumption) =>
      session.assumed(assumption),
    );
    const { premises } = shelfOf(problem);
    if (clock) return { premises: [...premises.declarations, ...assumed] };
    const reach = Math.min(usesOf(formula).ahead, induction.depth);
    const states = [logic.op('start')];
    while (states.length <= reach) states.push(logic.op('next', states.at(-1)!));
    const lawful = laws.flatMap((law) => {
      const always = generalise(logic, session.law(law), session.slots);
      return states.slice(0, law.isStep ? -1 : undefined).map((state) => specialise(logic, always, [state]));
    });
    return { premises: [...premises.standing(states), ...assumed, ...lawful], states: 'line' };
  }
}
