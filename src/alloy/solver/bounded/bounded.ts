// Decides a goal within a command's scope: names the atoms, grounds the problem, and has the SAT solver refute it.
import type { Answer, Literal } from '../../../sat/solver.js';
import type { Term } from '../../../terms/terms.js';
import type { LoweredScope } from '../../frontend/lowering/scope.js';
import type { Sizes } from '../../frontend/scope.js';
import { bounded as budget } from '../budgets.js';
import { certificateOf, lengthOf, type Certificate } from '../certificate.js';
import type { Lemma } from '../deduction.js';
import { Expander } from '../expand.js';
import { isMembership, stateless, Forms } from '../forms.js';
import { Functions } from '../functions.js';
import type { SolverContext } from '../grounding.js';
import { partsOf } from '../logic.js';
import { Premises } from '../premises.js';
import type { Problem } from '../problem.js';
import { symbolsOf } from '../relevance.js';
import { Rules } from '../rules.js';
import { derive, solverContextOf } from '../search.js';
import { Atoms } from './atoms.js';
import { Closure } from './closure.js';
import { Ended, Grounder } from './grounder.js';
import { Integers } from './integers.js';
import { Chooser, ordersOf } from './keys.js';
import { Naming } from './naming.js';
import { Trace } from './trace.js';
import { Universe, type Pool } from './universe.js';

/** `open`: the clauses have a solution, which is a counterexample unless something had no clauses. */
export type Failure = 'open' | 'grounding' | 'search' | 'size';

export interface Scope extends LoweredScope {
  readonly signatures: Sizes;
  readonly steps: number;
}

/** Its rules take no shortcut through functions, and spell out no count. */
function plainContext(problem: Problem): SolverContext {
  const shared = (goal: Term): ReturnType<typeof derive> => derive(problem, goal, []);
  const forms = new Forms(problem.logic, new Expander(problem, shared, 0));
  const rules = new Rules(forms, new Functions({ ...problem, declarations: [] }, forms, shared), true);
  const { library } = solverContextOf(problem);
  return { library, rules, premises: new Premises(problem, library), witnesses: new Map() };
}

class Refutation {
  private readonly grounder: Grounder;
  private readonly naming: Naming;
  private readonly atoms: Atoms;
  private readonly closure: Closure;
  private readonly trace: Trace;
  private steps: number;

  constructor(
    private readonly problem: Problem,
    private readonly scope: Scope,
    effort: number,
  ) {
    const universe = new Universe(problem, scope);
    const grounder = new Grounder(
      problem,
      universe,
      plainContext(problem),
      effort * budget.grounding,
      (pool) => this.namesOf(pool),
    );
    this.grounder = grounder;
    this.naming = new Naming(grounder);
    this.trace = new Trace(grounder, scope.steps, scope.lasso[0]);
    this.atoms = new Atoms(grounder, this.trace.states);
    this.closure = new Closure(grounder);
    grounder.meanings.push(this.atoms, this.trace, this.closure, new Integers(grounder));
    this.steps = effort * budget.search;
  }

  run(goal: Term): Certificate | Failure {
    const { grounding } = this.grounder;
    try {
      this.ground(goal);
      const answer = this.solve([], Infinity);
      if (answer !== 'unsatisfiable') return answer === 'satisfiable' ? 'open' : 'search';
    } catch (error) {
      if (!(error instanceof Ended)) throw error;
      if (!grounding.solver.state.contradictory) return 'grounding';
    }
    return lengthOf(grounding) > budget.length ? 'size' : certificateOf(grounding, [goal], true);
  }

  private ground(goal: Term): void {
    const { grounder, problem } = this;
    const { grounding } = grounder;
    const { premises, logic } = grounding;
    const sizes = this.scope.sizes.filter(({ left }) => this.isUsed(left, goal));
    const sized = new Premises(
      { ...problem, declarations: [...problem.declarations, ...sizes] },
      grounding.library,
    );
    const lemmas = [...sized.standing(this.trace.states), ...premises.facts];
    const denial = grounding.literalOf(logic.not(goal));
    grounding.deny(goal, 0);
    this.atoms.skolemise(denial);
    this.nameAtoms();

    const ordered = new Set(ordersOf(problem).flatMap(({ args }) => args.flatMap(symbolsOf)));
    const isFixed = (symbol: Term): boolean => symbol.type === 'Rel1' || ordered.has(symbol);
    const isStructural = ({ formula }: Lemma): boolean => symbolsOf(formula).every(isFixed);
    for (const lemma of lemmas.filter(isStructural)) grounder.assume(lemma);
    grounder.finish();
    this.findConstants(isFixed);
    for (const lemma of lemmas) if (!isStructural(lemma)) grounder.assume(lemma);
    for (const literal of this.atoms.skolemised) grounder.ground(literal);
    grounder.ground(denial);
    grounder.finish();
  }

  /** A bound on `seq/Int` would name the integers for nothing. */
  private isUsed(bound: Term, goal: Term): boolean {
    const { relations, declarations } = this.problem;
    const [symbol] = symbolsOf(bound);
    return relations.has(symbol) || partsOf(goal, ...declarations.map(({ left }) => left)).has(symbol);
  }

  private nameAtoms(): void {
    const { grounder, naming } = this;
    const { universe } = grounder;
    const chooser = new Chooser(this.problem, this.scope.signatures, universe, this.atoms.witnesses);
    const pools = universe.pools.filter(({ supply }) => supply);
    for (const pool of pools) naming.open(pool);
    pools.sort((a, b) => Number(chooser.isLoose(a)) - Number(chooser.isLoose(b)));
    const choices = pools.flatMap((pool) => naming.name(pool, chooser.keysOf(pool)));
    for (const literal of choices) grounder.ground(literal);
  }

  /** The integers are named only if something ranges over them. */
  private namesOf(pool: Pool): readonly Term[] {
    if (!pool.supply && pool.names.length === 0) this.naming.nameIntegers(pool);
    return pool.names;
  }

  /** What the names settle of signatures and orders. With it known, far less is grounded. */
  private findConstants(isFixed: (symbol: Term) => boolean): void {
    const { atoms, solver } = this.grounder.grounding;
    const own = atoms.filter(
      ({ form }) =>
        !form.isCompound && isMembership(form.term) && symbolsOf(stateless(form.term)).every(isFixed),
    );
    if (this.solve([], budget.probe) !== 'satisfiable') return solver.backtrack(0);
    let candidates = own.map(({ literal }) => literal ^ Number(!solver.holds(literal)));
    for (let literal; (literal = candidates.pop()) !== undefined;) {
      solver.backtrack(0);
      if (!solver.holds(literal) && this.solve([literal ^ 1], budget.probe) === 'satisfiable')
        candidates = candidates.filter((other) => solver.holds(other));
    }
    solver.backtrack(0);
  }

  private solve(assumed: readonly Literal[], most: number): Answer {
    const { grounder } = this;
    const { solver } = grounder.grounding;
    for (const last = solver.steps + most; ;) {
      const before = solver.steps;
      const answer =
        this.steps > 0 && last > before
          ? solver.solve(Math.min(this.steps, last - before), [], assumed)
          : 'unknown';
      this.steps -= solver.steps - before;
      const cuts = answer === 'satisfiable' ? this.closure.unfounded() : [];
      if (cuts.length === 0) return answer;
      solver.backtrack(0);
      for (const cut of cuts) grounder.assume(cut);
      grounder.finish();
    }
  }
}

/** Shows `true = goal` from the problem's hypotheses and the scope's. */
export const refuteWithin = (problem: Problem, scope: Scope, goal: Term, effort = 1): Certificate | Failure =>
  new Refutation(problem, scope, effort).run(goal);
