// From an inductive invariant to a proof: the base, the step for each conjunct and event, and the claim.
import type { Term } from '../../../terms/terms.js';
import type { Expr } from '../../frontend/model.js';
import { induction } from '../budgets.js';
import { generalise, modusPonens, specialise, type Lemma } from '../../solver/deduction.js';
import { itemsOf } from '../../solver/logic.js';
import { solverContextOf, type Setting } from '../../solver/search.js';
import { and, make, mention, use } from '../../expressions/build.js';
import { usesOf } from '../../expressions/uses.js';
import type { Goals } from './instances.js';
import { combining, Unproved, type Session } from './session.js';
import { Steps } from './steps.js';
import { looksOn, reachOf, type Law } from './system.js';
import { describe } from './words.js';

export class Certifier {
  private opened: Steps | undefined;

  constructor(readonly session: Session) {}

  private get steps(): Steps {
    return (this.opened ??= new Steps(this.session));
  }

  keeps(...obligation: Parameters<Steps['keeps']>): boolean {
    return this.steps.keeps(...obligation);
  }

  holdsAtFirst(conjunct: Expr): boolean {
    const { session } = this;
    const { clock } = session.system;
    const isFirst = clock && session.at(make('in', [use(clock.now), mention(clock.first)]), 0);
    const goal = isFirst
      ? session.implication([isFirst], session.at(conjunct, 0))
      : session.initially(conjunct);
    return session.attempt(goal, induction.brief, this.atFirst(conjunct)) !== undefined;
  }

  /** Whether it is soon shown with no invariant. */
  holdsAnywhere(goal: Expr): boolean {
    return this.attemptInOneState([], goal, induction.brief) !== undefined;
  }

  /** Those of the conjuncts that the proofs for the goals rest on, directly or not. Throws `Unproved`. */
  core(invariant: readonly Expr[], { states, steps }: Goals, patience: number): Expr[] {
    const { logic } = this.session;
    const needed = new Set([...steps, ...states]);
    for (const formula of needed) {
      const used = itemsOf(
        this.steps.kept(invariant, formula, steps.includes(formula) ? 0 : 1, patience).formula,
      );
      for (const other of invariant)
        if (used.includes(logic.not(this.session.at(other, 0)))) needed.add(other);
    }
    return invariant.filter((conjunct) => needed.has(conjunct));
  }

  /** That the invariant holds in the state of the first slot. A step may also start from what it `implies`. */
  invariant(invariant: readonly Expr[], patience: number, implies: readonly Expr[] = []): Lemma {
    const { session } = this;
    const { logic, system, problem, supposed, slots } = session;
    const { library, premises } = solverContextOf(problem);
    const [before, after] = [0, 1].map((later) => session.at(and(invariant), later));
    const consequences = implies.map((goal) => this.inOneState(invariant, goal));
    const kept = this.steps.setting([...invariant, ...implies], invariant, 1, patience);
    const steps = { ...kept, given: [...kept.given!, ...consequences] };
    const base = (start: (conjunct: Expr) => Term): Setting =>
      combining(
        invariant.map((conjunct) =>
          session.prove(
            `that ${describe(conjunct, system)} holds at first`,
            start(conjunct),
            this.atFirst(conjunct),
          ),
        ),
      );
    const combined = (formula: Term, setting: Setting): Lemma =>
      generalise(logic, session.record(session.prove('the cases together', formula, setting)), formula.free);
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
        combined(session.implication([...session.link, here], there), steps),
      ];
    } else {
      induction = library.instance('timeInduction', { P: before.args[1], Q: supposed });
      parts = [
        combined(
          session.initially(and(invariant)),
          base((conjunct) => session.initially(conjunct)),
        ),
        combined(session.implication([before], after), steps),
      ];
    }
    const always = parts.reduce((implication, part) => modusPonens(logic, implication, part), induction);
    return specialise(logic, session.record(always), [slots[0]]);
  }

  /** That a formula holds in every state, given the lemma that the invariant does. */
  consequence(conjuncts: readonly Expr[], invariant: readonly Lemma[], goal: Expr, patience: number): Lemma {
    const { session } = this;
    const { logic, system, slots } = session;
    const { clock } = system;
    const formula = session.implication(this.inRange, session.at(goal, 0));
    const what = `${describe(goal, system)} from the invariant`;
    let lemma: Lemma;
    if (conjuncts.includes(goal)) lemma = session.prove(what, formula, combining(invariant));
    else if (reachOf(goal, clock) === 0)
      lemma = session.prove(what, formula, combining([this.inOneState(conjuncts, goal), ...invariant]));
    else {
      const steps = this.steps.setting(conjuncts, [goal], 0, patience);
      const setting = { ...steps, given: [...steps.given!, ...invariant] };
      const onSteps = session.implication(session.link, session.at(goal, 0));
      if (clock) {
        // The last state has no step.
        const stepping = session.prove(what, onSteps, { ...setting, ...session.standing(1, []) });
        const given = [generalise(logic, stepping, [slots[1]]), ...invariant];
        lemma = session.prove(what, formula, { ...session.standing(1, []), given });
      } else lemma = this.steps.closed(session.prove(what, formula, setting));
    }
    return generalise(logic, lemma, [slots[0]]);
  }

  /** With a clock, that the first slot is a state. */
  private get inRange(): Term[] {
    const { logic, system, slots } = this.session;
    return system.clock ? [logic.op('has1', this.session.at(mention(system.clock.states), 0), slots[0])] : [];
  }

  /** The goal, or the denial of a conjunct. */
  private inOneState(conjuncts: readonly Expr[], goal: Expr): Lemma {
    const lemma = this.attemptInOneState(conjuncts, goal, induction.lemma);
    if (!lemma) throw new Unproved(`${describe(goal, this.session.system)} from the invariant`);
    return lemma;
  }

  private attemptInOneState(conjuncts: readonly Expr[], goal: Expr, steps: number): Lemma | undefined {
    const { session } = this;
    const sequent = session.implication([session.supposed, ...this.inRange], session.at(goal, 0));
    const supposed = conjuncts.map((conjunct) => session.at(conjunct, 0));
    return session.remembered(sequent, steps, { ...session.standing(1, [goal, ...conjuncts]), supposed });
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
      session.prove('the claim from the invariant', formula, {
        ...setting,
        premises: [...first.premises, ...solverContextOf(session.problem).premises.standing()],
      });
    return session.outright([concluded, ...sealings.slice(0, 1)]);
  }

  /** What may be assumed of the first state. */
  private atFirst(formula: Expr): Setting {
    const { session } = this;
    const { logic, system, problem } = session;
    const { clock, initial, rigid, others, laws } = system;
    const assumed = [...initial, ...rigid, ...(clock ? others : [])].map((assumption) =>
      session.assumed(assumption),
    );
    const { premises } = solverContextOf(problem);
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
