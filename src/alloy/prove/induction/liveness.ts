// Shows that something happens in the end, for a system that comes to rest.
//
// Each relation that changes only shrinks, or only grows, once those before it have settled. Being finite, it settles
// too. In the state that is then reached, fairness says what cannot be enabled, and an invariant says that this is the goal.
import type { Term } from '../../../terms/terms.js';
import type { Expr } from '../../frontend/model.js';
import { induction, inference } from '../budgets.js';
import { generalise, specialise, type Lemma } from '../../solver/deduction.js';
import { shelfOf } from '../../solver/search.js';
import { Words } from '../../solver/laws/words.js';
import { atRest, type Ending } from './endings.js';
import { and, declare, implies, make, mention, not, quantify, use } from '../../expressions/build.js';
import { isRigid } from '../../expressions/uses.js';
import type { SmallInstances } from './instances.js';
import type { Session } from './session.js';
import { Vocabulary, type Predicate } from '../inference/vocabulary.js';
import { describe } from './words.js';

/** What only shrinks, once the stages before it have settled. */
interface Stage {
  readonly predicate: Predicate;
  /** The predicate's formula or its negation, within its sorts. */
  readonly shrinking: Expr;
  /** That it does so in each step. */
  readonly demand: Expr;
}

const forAll = ({ variables, sorts }: Predicate, body: Expr): Expr =>
  quantify(
    'all',
    variables.map((variable, i) => declare(variable, mention(sorts[i]))),
    body,
  );

const fades = (formula: Expr): Expr => implies([make('after', [formula])], formula);

/** In an order in which short runs bear them out. Nothing, if some relation seems to come and go for ever. */
function stagesOf(instances: SmallInstances, { waiting }: Ending): Stage[] | undefined {
  const vocabulary = new Vocabulary(instances.system, []);
  const open = new Set(vocabulary.predicates.filter(({ formula, isBasic }) => isBasic && !isRigid(formula)));
  if (vocabulary.sorts.some(({ variable }) => variable)) return undefined;
  const stages: Stage[] = [];
  while (open.size > 0) {
    const unchanged = stages.map(({ predicate }) =>
      forAll(predicate, make('iff', [predicate.formula, make('after', [predicate.formula])])),
    );
    for (const predicate of open) {
      const within = predicate.variables.map((variable, i) =>
        make('in', [use(variable), mention(predicate.sorts[i])]),
      );
      for (const literal of [predicate.formula, not(predicate.formula)]) {
        const demand = implies([...waiting, ...unchanged], forAll(predicate, fades(literal)));
        if (!open.has(predicate) || instances.violation([demand], inference.states)) continue;
        stages.push({ predicate, shrinking: and([...within, literal]), demand });
        open.delete(predicate);
      }
    }
    if (stages.length === unchanged.length) return undefined;
  }
  return stages;
}

export class Liveness {
  /** What must hold in every state: first one for each stage, and then the goal wherever the system is at rest. */
  readonly demands: readonly Expr[];
  private readonly words: Words;
  /** For each number of stages, that so many have settled while the goal is awaited. */
  private readonly quiet: Term[];
  private readonly fair: Lemma[] = [];

  /** Nothing, unless the system seems to come to rest. */
  static of(session: Session, instances: SmallInstances, ending: Ending): Liveness | undefined {
    const stages = stagesOf(instances, ending);
    return stages && new Liveness(session, stages, ending, instances);
  }

  private constructor(
    private readonly session: Session,
    private readonly stages: readonly Stage[],
    ending: Ending,
    instances: SmallInstances,
  ) {
    const words = (this.words = new Words(session.logic));
    this.quiet = [session.open(and(ending.waiting), [], [])];
    for (const stage of stages)
      this.quiet.push(words.and(this.quiet.at(-1)!, this.layers(stage).formulas.at(-1)!));
    const resting = this.fairnessAtRest();
    const goals = ending.goals.map((goal) => implies(resting, goal));
    // The goal may have been passed on the way.
    const passed = instances.violation(goals, inference.states) !== undefined;
    this.demands = [
      ...stages.map(({ demand }) => demand),
      ...(passed ? ending.remembering.map((goal) => implies(resting, goal)) : goals),
    ];
  }

  /** Lemmas that give the claim, from one for each demand. */
  conclude(everywhere: readonly Lemma[]): Lemma[] {
    const { session, words, quiet, stages } = this;
    const { logic, problem, system } = session;
    const { library } = shelfOf(problem);
    const supposing = (formula: Term): Term =>
      session.implication([words.finally(quiet[0])], words.finally(formula));
    const by = (what: string, formula: Term, ...given: Lemma[]): Lemma =>
      session.prove(what, formula, { premises: [], given, states: 'line', bare: true });
    /** That Q holds finally, as P does. */
    const hence = (what: string, P: Term, Q: Term, lasting: readonly Lemma[], ...given: Lemma[]): Lemma => {
      const [from, now] = [logic.op('always', P), Q].map((one) => logic.op('at', session.state(0), one));
      const each = generalise(logic, by(what, session.implication([from], now), ...given), session.slots);
      return by(
        what,
        supposing(Q),
        each,
        library.instance('finallyFrom', { G: session.supposed, P, Q }),
        ...lasting,
      );
    };
    let sofar: Lemma[] = [];
    stages.forEach((stage, i) => {
      const what = `that ${describe(stage.predicate.formula, system)} settles`;
      const { slots, shrinking, formulas, sets } = this.layers(stage);
      const fading = hence(
        what,
        quiet[i],
        words.fades(shrinking),
        sofar,
        specialise(logic, everywhere[i], session.slots),
      );
      let lemma = by(what, supposing(formulas[0]), fading, library.instance('settles', { P: shrinking }));
      slots.toReversed().forEach((slot, k) => {
        const member = generalise(logic, hence(what, formulas[k], words.has(sets[k], slot), [lemma]), [slot]);
        const values = { A: sets[k], G: session.supposed, Q: words.finally(quiet[0]) };
        lemma = by(
          what,
          supposing(formulas[k + 1]),
          member,
          ...['eachUnder', 'finallyAll'].map((law) => library.instance(law, values)),
        );
      });
      const both = library.instance('finallyBoth', { P: quiet[i], Q: formulas.at(-1)! });
      sofar = [session.record(by(what, supposing(quiet[i + 1]), lemma, both, ...sofar))];
    });
    return [...sofar, ...this.fair, ...everywhere.slice(stages.length)];
  }

  /** That one tuple has settled, and then that all have, one more variable at a time, each by way of a set. */
  private layers({ predicate, shrinking: formula }: Stage): {
    slots: Term[];
    shrinking: Term;
    formulas: Term[];
    sets: Term[];
  } {
    const { session, words } = this;
    const { logic } = session;
    const slots = predicate.variables.map(() => logic.terms.slot('Atom'));
    const shrinking = session.open(formula, predicate.variables, slots);
    const [formulas, sets] = [[words.settled(shrinking)], [] as Term[]];
    for (const slot of slots.toReversed()) {
      const A = logic.op('comprehension1', logic.terms.bind([slot], formulas.at(-1)!));
      sets.push(A);
      formulas.push(words.all((x) => words.has(A, x)));
    }
    return { slots, shrinking, formulas, sets };
  }

  /** What each assumption about the whole trace says of a state that lasts for ever, where that can be shown. */
  private fairnessAtRest(): Expr[] {
    const { session, quiet } = this;
    const { logic } = session;
    const lasting = logic.op('at', session.state(0), logic.op('always', quiet.at(-1)!));
    return session.system.others.flatMap((assumption) => {
      const formula = atRest(assumption.formula);
      const { premises } = session.standing(1, []);
      const setting = {
        premises: [...premises, ...shelfOf(session.problem).premises.standing()],
        given: [session.assumed(assumption)],
        states: 'line',
        bare: true,
      } as const;
      const lemma =
        formula &&
        session.attempt(session.implication([lasting], session.at(formula, 0)), induction.lemma, setting);
      if (!lemma) return [];
      this.fair.push(generalise(logic, session.record(lemma), session.slots));
      return [formula];
    });
  }
}
