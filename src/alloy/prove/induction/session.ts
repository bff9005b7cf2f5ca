// Proves one lemma after another about a system, each under the claim's premises, and records them in a trace.
import { EGraph } from '../../../egraph/graph.js';
import { reverse } from '../../../terms/proof.js';
import type { Term } from '../../../terms/terms.js';
import { Lowering } from '../../frontend/lowering/expressions.js';
import type { Expr, IntegerProfile, Variable } from '../../frontend/model.js';
import { induction } from '../budgets.js';
import {
  generalise,
  lazily,
  seal,
  sealing,
  specialise,
  Unfounded,
  type Lemma,
} from '../../solver/deduction.js';
import { itemsOf, type Logic } from '../../solver/logic.js';
import type { Problem } from '../../solver/problem.js';
import { Portfolio } from '../../solver/portfolio.js';
import type { Premise } from '../../solver/premises.js';
import { Search, solverContextOf, type Outcome, type Setting } from '../../solver/search.js';
import type { Budget } from '../../solver/budgets.js';
import type { Event } from './events.js';
import { and } from '../../expressions/build.js';
import { looksBack, usesOf } from '../../expressions/uses.js';
import { looksOn, type Assumption, type Law, type System } from './system.js';

/** A step of the plan that the search could not take. */
export class Unproved extends Unfounded {
  constructor(
    message: string,
    /** If it is that an event keeps a formula. */
    readonly step?: { readonly formula: Expr; readonly event: Event },
  ) {
    super(message);
  }
}

/** What follows by the connectives alone. */
export const combining = (given: readonly Lemma[]): Setting => ({ premises: [], given, states: 'named' });

export class Session {
  readonly logic: Logic;
  readonly graph: EGraph;
  /** The claim's premises, sealed. Every lemma is `or(not supposed, …)`. */
  readonly supposed: Term;
  /** That the premises give `supposed`, and the converse. None if there are no premises. */
  readonly sealings: readonly Lemma[];
  /** The slots of a lemma about a step: a state and, with a clock, its successor. */
  readonly slots: readonly Term[];
  private readonly placed = new Map<Expr, Term[]>();
  private readonly facts = new Map<Expr, Term>();
  private readonly known = new Map<Assumption | Law, Lemma>();
  private readonly shown = new Map<Term, Lemma[]>();
  private readonly failed = new Map<string, number>();
  private most = Infinity;

  constructor(
    readonly problem: Problem,
    readonly system: System,
    private readonly ints: IntegerProfile,
    private readonly budget: Budget,
  ) {
    const logic = (this.logic = problem.logic);
    this.graph = new EGraph(logic.terms);
    this.graph.addWhole(logic.true);
    this.slots = system.clock
      ? [0, 1].map(() => logic.terms.slot('Atom'))
      : [solverContextOf(problem).rules.forms.now];
    const premises = system.premises.length > 0 ? this.initially(and(system.premises)) : undefined;
    this.supposed = premises ? seal(logic, premises) : logic.true;
    this.sealings = premises ? sealing(logic, premises) : [];
  }

  /** A formula with no free variable, as the model's facts are read. */
  initially(expr: Expr): Term {
    const term = this.lowering.expression(expr);
    return this.problem.temporal ? this.logic.op('at', this.logic.op('start'), term) : term;
  }

  /** The state so many after that of the first slot. */
  state(later: number): Term {
    return later === 0 || this.system.clock
      ? this.slots[later]
      : this.logic.op('next', this.state(later - 1));
  }

  /** A formula about a state or a step, in that state. */
  at(expr: Expr, later: number): Term {
    if (!this.placed.has(expr)) this.placed.set(expr, []);
    return (this.placed.get(expr)![later] ??= this.place(expr, later));
  }

  /** A formula in no state yet, with these slots for its variables. */
  open(expr: Expr, variables: readonly Variable[], slots: readonly Term[]): Term {
    const atoms = slots.map((slot) => this.logic.op('atom', slot));
    return this.lowering.expression(expr, new Map(variables.map((variable, i) => [variable, atoms[i]])));
  }

  /** A new one each time, since each may make only so many terms. */
  private get lowering(): Lowering {
    return new Lowering(this.logic, this.ints, this.system.command.scope.bitWidth);
  }

  private place(expr: Expr, later: number): Term {
    const {
      logic,
      system: { clock },
    } = this;
    if (!clock) return logic.op('at', this.state(later), this.lowering.expression(expr));
    const [now, then] = [later, 1].map((i) => logic.op('atom', this.slots[i]));
    return this.lowering.expression(
      expr,
      new Map([
        [clock.now, now],
        [clock.then, then],
      ]),
    );
  }

  /** With a clock, that the second slot follows the first. */
  get link(): Term[] {
    const { clock } = this.system;
    return clock ? [this.logic.op('has2', this.lowering.relation(clock.next), ...this.slots)] : [];
  }

  implication(premises: readonly Term[], ...conclusions: Term[]): Term {
    const items = [...premises.map((premise) => this.logic.not(premise)), ...conclusions];
    return items.length === 1 ? items[0] : this.logic.over('or', items);
  }

  /** Shows the goal as it stands, within so many steps. */
  search(goal: Term, steps: number, setting: Setting): Outcome {
    const allowed = Math.min(steps, this.budget.steps);
    const search = new Portfolio(this.problem, goal, setting);
    const outcome = search.run(allowed);
    this.budget.steps -= allowed - search.spare;
    return outcome;
  }

  /** The same, with a setting that supposes something. One invariant shares most of its lemmas with the next, and most of its failures. */
  remembered(goal: Term, wanted: number, setting: Setting): Lemma | undefined {
    const steps = Math.min(wanted, this.most);
    const { supposed = [], premises } = setting;
    const allowed = new Set([...itemsOf(goal), ...supposed.map((one) => this.logic.not(one))]);
    const lemmas = this.shown.get(goal) ?? [];
    const known = lemmas.find(({ formula }) => itemsOf(formula).every((item) => allowed.has(item)));
    const attempt = `${goal.id} ${premises.length} ${supposed.map(({ id }) => id)}`;
    if (known || steps <= (this.failed.get(attempt) ?? 0)) return known;
    const outcome = this.search(goal, steps, setting);
    if (typeof outcome === 'object') return (this.shown.set(goal, [...lemmas, outcome]), outcome);
    this.failed.set(attempt, outcome === 'open' ? Infinity : steps);
    return undefined;
  }

  /** With at most so many steps for each lemma that is remembered. */
  within<A>(steps: number, work: () => A): A {
    this.most = steps;
    try {
      return work();
    } finally {
      this.most = Infinity;
    }
  }

  attempt(formula: Term, steps: number, setting: Setting): Lemma | undefined {
    const outcome = this.search(this.implication([this.supposed], formula), steps, setting);
    return typeof outcome === 'object' ? outcome : undefined;
  }

  prove(what: string, formula: Term, setting: Setting): Lemma {
    const lemma = this.attempt(formula, induction.lemma, setting);
    if (!lemma) throw new Unproved(what);
    return lemma;
  }

  /** The claim itself, by the connectives alone. */
  outright(given: readonly Lemma[]): Lemma {
    const formula = this.problem.claim.left;
    const outcome = new Search(this.problem, formula, combining(given)).run(induction.lemma);
    if (typeof outcome !== 'object') throw new Unproved('the claim from its conclusion');
    return { formula, proof: outcome.proof };
  }

  /** Makes the lemma a step of the trace, which later proofs cite. */
  record(lemma: Lemma): Lemma {
    const { logic, graph } = this;
    const slots = lemma.formula.free;
    const { formula, proof } = generalise(logic, lemma, slots);
    graph.addWhole(formula);
    graph.union(formula, logic.true, reverse(proof));
    return specialise(logic, { formula, proof: reverse(graph.justify(formula, logic.true)!.proof)! }, slots);
  }

  /** Its proof is sought only once some other proof rests on it. */
  assumed(assumption: Assumption): Lemma {
    if (this.known.has(assumption)) return this.known.get(assumption)!;
    const given = assumption.fact ? this.factsFrom(assumption.fact) : this.sealings.slice(1);
    const formula = this.initially(assumption.formula);
    const stated = given.find((lemma) => lemma.formula === formula);
    if (stated) this.known.set(assumption, stated);
    return this.promised(assumption, formula, () => ({
      premises: [],
      given,
      states: this.problem.temporal ? 'line' : undefined,
    }));
  }

  /** The law in the state so many after the first slot's. */
  law(law: Law, later = 0): Lemma {
    const { logic, system } = this;
    const lemma = this.promised(law, this.implication(this.link, this.at(law.formula, 0)), () => {
      const source = this.assumed(law.source);
      return system.clock
        ? { premises: solverContextOf(this.problem).premises.declarations, given: [source] }
        : { premises: [], given: [source], states: 'line' };
    });
    return later === 0 ? lemma : specialise(logic, generalise(logic, lemma, this.slots), [this.state(later)]);
  }

  /** What may be assumed of so many states in a row, apart from the events of the first step. */
  standing(states: number, about: readonly Expr[]): Setting {
    const { system, problem } = this;
    const { clock, laws, rigid, others, step } = system;
    const times = Array.from({ length: states }, (_, later) => later);
    const premises: Premise[] = [
      ...solverContextOf(problem).premises.standing(
        clock ? undefined : times.map((later) => this.state(later)),
      ),
      ...[...rigid, ...(clock ? others : [])].map((assumption) => this.assumed(assumption)),
      ...laws.flatMap((law) =>
        times
          .filter((later) => later + Number(law.isStep) < states && (later > 0 || law !== step))
          .map((later) => this.law(law, later)),
      ),
    ];
    // An invariant that looks ahead needs the steps of states that have no slot.
    if (clock && about.some((expr) => looksOn(expr, clock)))
      premises.push(...laws.map((law) => generalise(this.logic, this.law(law), this.slots)));
    const remembers = [...about, ...laws.filter((law) => law !== step).map(({ formula }) => formula)].some(
      (expr) => looksBack(expr) || usesOf(expr).ahead === Infinity,
    );
    return { premises, states: clock ? undefined : remembers ? 'line' : 'named' };
  }

  private promised(key: Assumption | Law, formula: Term, setting: () => Setting): Lemma {
    if (!this.known.has(key)) {
      const proof = lazily(
        () => this.prove('a fact in the form in which the induction uses it', formula, setting()).proof,
      );
      this.known.set(key, { formula: this.implication([this.supposed], formula), proof });
    }
    return this.known.get(key)!;
  }

  private factsFrom(fact: Expr): Lemma[] {
    if (!this.facts.has(fact)) this.facts.set(fact, this.lowering.constraint(fact));
    const term = this.facts.get(fact);
    const equation = this.problem.facts.find(
      ({ left }) => (this.problem.temporal ? left.args[1] : left) === term,
    );
    return equation ? solverContextOf(this.problem).premises.split(equation) : [];
  }
}
