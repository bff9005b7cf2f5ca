// From an inductive invariant to a proof: the base, the step for each conjunct and event, and the claim.
import type { Term } from '../../../terms/terms.js';
import type { Expr } from '../../frontend/model.js';
import { induction } from '../budgets.js';
import { generalise, modusPonens, specialise, type Lemma } from '../../solver/deduction.js';
import { within } from '../../solver/relevance.js';
import { shelfOf, type Setting } from '../../solver/search.js';
import { branchesOf, type Event } from './events.js';
import { and, hasPaths, mention, usesOf } from '../../expressions/expressions.js';
import { Unproved, type Session } from './session.js';
import { looksOn, reachOf, type Law } from './system.js';
import { describe, nameOf } from './words.js';

export interface Plan {
  readonly invariant: readonly Expr[];
  /** The conjuncts that are likely to be enough to show this one after this event. */
  readonly needs?: (conjunct: Expr, event: Event) => readonly Expr[];
  /** And to show a goal in the same state. */
  readonly grounds?: (goal: Expr) => readonly Expr[];
  /** What is likely to be enough of the event, beside those. */
  readonly slice?: (conjunct: Expr, event: Event, known: readonly Expr[]) => Event;
}

/** What follows by the connectives alone. */
const combining = (given: readonly Lemma[]): Setting => ({ premises: [], given, states: 'named' });

export class Certifier {
  /** The most steps for one lemma about an event. */
  patience = induction.lemma;
  private readonly branchings = new Map<Event, readonly Event[]>();
  /** The steps that did not suffice. */
  private readonly failed = new Map<string, number>();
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
      const implied = (known: readonly Expr[]): Term =>
        session.implication([...inRange, ...known.map((one) => session.at(one, 0))], session.at(goal, 0));
      const setting = session.standing(1, [goal, ...plan.invariant]);
      const given = [plan.grounds?.(goal) ?? plan.invariant, plan.invariant].reduce<Lemma | undefined>(
        (found, known) => found ?? this.remembered(implied(known), induction.lemma, setting),
        undefined,
      );
      if (!given) throw new Unproved(what);
      lemma = session.prove(what, formula, combining([given, ...invariant]));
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
    const setting = {
      given: everywhere,
      eager: everywhere.filter(({ formula }) => formula.op.name === 'forall'),
      states: first.states,
    };
    const formula = session.initially(system.conclusion);
    const concluded =
      session.attempt(formula, induction.glance, { ...setting, premises: [] }) ??
      session.prove('the claim from the invariant', formula, { ...first, ...setting });
    return session.outright([concluded, ...sealings.slice(0, 1)]);
  }

  private someEvent(): Lemma {
    const { session } = this;
    const { step, events } = session.system;
    const formula = session.implication(session.link, ...events.map((event) => session.at(event.formula, 0)));
    const standing = session.standing(0, [step.formula]);
    const premises = events.some(({ kind }) => kind)
      ? within(session.problem, formula, standing.premises)
      : [];
    const setting = { ...standing, premises, given: [session.law(step)] };
    return (this.cases ??= session.record(
      session.prove('that each step is one of the events', formula, setting),
    ));
  }

  /** That the formula holds in the state before an event, or after it, if the invariant holds before. */
  private kept(plan: Plan, formula: Expr, later: number, event: Event): Lemma {
    const { session } = this;
    const { system } = session;
    const likely = plan.needs?.(formula, event) ?? plan.invariant;
    const attempt = (
      known: readonly Expr[],
      by: Event,
      steps: number,
      narrowly = false,
    ): Lemma | undefined => {
      const goal = this.sequent(known, by, formula, later);
      const states = Math.max(2, 1 + later + (system.clock ? 0 : usesOf(formula).ahead));
      const setting = session.standing(states, [formula, by.body, ...known]);
      const premises = narrowly ? within(session.problem, goal, setting.premises) : setting.premises;
      return this.remembered(goal, steps, { ...setting, premises });
    };
    const byBranches = (steps: number): Lemma | undefined => {
      const given: Lemma[] = [];
      const [needed, options] = [new Set<Expr>(), new Set<Term>()];
      for (const branch of this.branches(event)) {
        const known = plan.needs?.(formula, branch) ?? plan.invariant;
        const slice = plan.slice?.(formula, branch, known) ?? branch;
        const lemma = attempt(known, slice, steps, true) ?? attempt(known, slice, steps);
        if (!lemma) return undefined;
        given.push(lemma);
        options.add(session.at(slice.formula, 0));
        for (const conjunct of known) needed.add(conjunct);
      }
      const some = session.implication([session.at(event.formula, 0)], ...options);
      const cases = this.remembered(some, steps, { ...session.standing(0, [event.body]), premises: [] });
      const goal = this.sequent([...needed], event, formula, later);
      return cases && session.attempt(goal, steps, combining([cases, ...given]));
    };
    for (const steps of [induction.glance, hasPaths(formula) ? induction.lemma : this.patience]) {
      const lemma =
        (steps === induction.glance ? attempt(likely, event, steps) : undefined) ??
        byBranches(steps) ??
        attempt(plan.invariant, event, steps);
      if (lemma) return session.record(lemma);
    }
    throw new Unproved(`that ${nameOf(event, system)} keeps ${describe(formula, system)}`, {
      formula,
      event,
    });
  }

  private sequent(known: readonly Expr[], event: Event, formula: Expr, later: number): Term {
    const { session } = this;
    return session.implication(
      [...session.link, ...[...known, event.formula].map((one) => session.at(one, 0))],
      session.at(formula, later),
    );
  }

  private branches(event: Event): readonly Event[] {
    if (!this.branchings.has(event)) this.branchings.set(event, branchesOf(event));
    return this.branchings.get(event)!;
  }

  /** One invariant shares most of its lemmas with the next, and most of its failures. */
  private remembered(goal: Term, steps: number, setting: Setting): Lemma | undefined {
    const key = `${goal.id} ${setting.premises.length}`;
    if (this.steps.has(goal) || steps <= (this.failed.get(key) ?? 0)) return this.steps.get(goal);
    const lemma = this.session.attempt(goal, steps, setting);
    if (lemma) this.steps.set(goal, lemma);
    else this.failed.set(key, steps);
    return lemma;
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
    const everyStep = (law: Law): Lemma => generalise(logic, session.law(law), session.slots);
    if (clock)
      return {
        premises: [
          ...premises.declarations,
          ...assumed,
          ...(looksOn(formula, clock) ? laws.map(everyStep) : []),
        ],
      };
    const reach = Math.min(usesOf(formula).ahead, induction.depth);
    const states = [logic.op('start')];
    while (states.length <= reach) states.push(logic.op('next', states.at(-1)!));
    const lawful = laws.flatMap((law) => {
      const always = everyStep(law);
      return states.slice(0, law.isStep ? -1 : undefined).map((state) => specialise(logic, always, [state]));
    });
    return { premises: [...premises.standing(states), ...assumed, ...lawful], states: 'line' };
  }
}
