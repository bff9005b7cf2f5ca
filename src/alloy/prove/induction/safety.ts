// Shows that formulas hold in every state, by an invariant that the model states, or that is found for it.
import { Unsupported } from '../../frontend/lowering/expressions.js';
import type { Expr } from '../../frontend/model.js';
import { Limit } from '../../refute/limit.js';
import { induction, inference } from '../budgets.js';
import { Budget } from '../../solver/budgets.js';
import type { Lemma } from '../../solver/deduction.js';
import { printExpr } from '../../expressions/print.js';
import type { Certifier } from './certify.js';
import { hasPaths, looksBack } from '../../expressions/uses.js';
import { gathered } from '../inference/exclusions.js';
import { Inference } from '../inference/infer.js';
import { unlessLimited, type Goals } from './instances.js';
import { deepPlanOf, planOf, type Plan } from './plan.js';
import type { Seeds } from './seeds.js';
import { Unproved } from './session.js';
import type { Sizes } from './sizes.js';
import { reachOf } from './system.js';
import { Vocabulary } from '../inference/vocabulary.js';

export interface Shown {
  readonly invariant: readonly Expr[];
  /** For each demand, that every state meets it. */
  readonly everywhere: readonly Lemma[];
}

export class Safety {
  readonly goals: Goals;
  /** The last invariant that small instances bore out, and what the search could not show of it. */
  obstacle: (Unproved & { readonly invariant?: readonly Expr[] }) | undefined;
  /** What the search could not show of a stated invariant that no small instance could test. */
  unsiftedFailure: string | undefined;
  private search: Inference | undefined;

  constructor(
    private readonly demands: readonly Expr[],
    private readonly seeds: Seeds,
    readonly sizes: Sizes,
    private readonly certifier: Certifier,
    areMeans: boolean,
  ) {
    const looksAhead = (goal: Expr): boolean => reachOf(goal, sizes.system.clock) > 0;
    const isValid = (goal: Expr): boolean =>
      unlessLimited(false, () => !sizes.at(sizes.smallest).exception([], goal)) &&
      certifier.holdsAnywhere(goal);
    this.goals = {
      states: demands.filter((goal) => !looksAhead(goal) && !(areMeans && isValid(goal))),
      steps: demands.filter(looksAhead),
      areMeans,
    };
  }

  /** With the claim, the named invariants and an earlier proof's just as they stand. No small instance need bear them out. */
  outright(): Shown | undefined {
    const plan = [...this.goals.states, ...this.seeds.named, ...this.seeds.earlier];
    const proof =
      this.certifier.session.within(induction.look, () => this.certified(plan, 0)) ??
      (this.isBroken(plan) ? undefined : this.certified(plan, 0));
    this.obstacle = undefined;
    return proof;
  }

  /** Whether a step of a small instance is soon seen to break it. The solver is much slower to fail. */
  private isBroken(plan: Plan): boolean {
    const sizes = this.sizes.withBudget(new Budget(inference.step));
    const escape = (): unknown =>
      sizes.at(inference.size).escape(plan, plan, this.goals.steps, undefined, inference.lean);
    return unlessLimited(undefined, escape) !== undefined;
  }

  /** With those of the invariants that the model states which small instances bear out. */
  stated(): Shown | undefined {
    try {
      const instances = this.sizes.at(this.sizes.smallest);
      const lemmas = instances.inductive(this.seeds.all, this.goals);
      return lemmas && this.certified(planOf(instances, this.goals, lemmas));
    } catch (error) {
      if (!(error instanceof Limit)) throw error;
      return this.unsifted();
    }
  }

  /** With no small instance to tell the true candidates from the false, the prover has to. */
  private unsifted(): Shown | undefined {
    const { named, all } = this.seeds;
    let failure: Safety['obstacle'];
    for (const lemmas of new Map([named, all, []].map((some) => [some.length, some])).values()) {
      const proof = this.certified([...this.goals.states, ...lemmas]);
      if (proof) return proof;
      failure ??= this.obstacle;
    }
    this.obstacle = undefined;
    this.unsiftedFailure = failure?.message;
    return undefined;
  }

  /** With lemmas that are searched for. A long proof is tried only when no invariant has a short one. */
  inferred(progress?: (news: string) => void): Shown | undefined {
    const plans: Plan[] = [];
    try {
      const proof = this.briefly(plans, progress);
      if (proof) return proof;
    } catch (error) {
      if (!(error instanceof Limit)) throw error;
    }
    this.sizes.budget.steps += inference.step;
    for (const plan of plans.slice(1, -1)) {
      const proof = this.certified(plan, induction.brief);
      if (proof) return proof;
    }
    for (const plan of plans.slice(0, 1).concat(plans.slice(1).slice(-1))) {
      const proof = this.certified(plan, induction.lemma);
      if (proof) return proof;
    }
    return undefined;
  }

  /** By induction over several steps. */
  deep(): Shown | undefined {
    this.sizes.budget.steps = inference.step;
    const { obstacle } = this;
    const plan = unlessLimited(undefined, () => deepPlanOf(this.sizes, this.goals, this.lemmas()));
    const proof = plan && this.certified(plan, induction.brief);
    this.obstacle = obstacle;
    return proof;
  }

  /** Those of the seeds and the lemmas last believed that are inductive by themselves, in small instances. None follows from shorter ones. */
  lemmas(): Expr[] {
    const { sizes, seeds, search } = this;
    const candidates = new Map([...seeds.all, ...(search?.lemmas ?? [])].map((one) => [printExpr(one), one]));
    const instances = sizes.at(sizes.smallest);
    const shortestFirst = [...candidates].sort(([a], [b]) => a.length - b.length).map(([, one]) => one);
    const kept: Expr[] = [];
    for (const lemma of instances.inductive(shortestFirst, { states: [], steps: [] })!)
      if (instances.exception(kept, lemma)) kept.push(lemma);
    return kept;
  }

  /** Leaves in `plans` those that more patience may yet prove. */
  private briefly(plans: Plan[], progress?: (news: string) => void): Shown | undefined {
    const { goals } = this;
    const { system } = this.sizes;
    const seeds = this.seeds.all.filter((seed) => !looksBack(seed) || this.demands.some(looksBack));
    const vocabulary = new Vocabulary(system, [...this.demands, ...seeds], [...goals.states, ...seeds]);
    const search = (this.search = new Inference(this.sizes, vocabulary, goals, seeds));
    const isOfPaths = system.rigid.some(({ formula }) => hasPaths(formula));
    for (
      let bans = 0, plan: Plan | undefined;
      bans <= inference.bans && (plan = search.next(progress));
      bans++
    ) {
      // With paths the solver is slow to fail.
      if (plan.some(hasPaths) && search.trim()) continue;
      const locally = (isMeant: (goal: Expr) => boolean): Shown | undefined => {
        const local = bans < inference.local ? this.withoutImplied(plan!, isMeant) : plan!;
        const implied = plan!.filter((one) => !local.includes(one));
        return implied.length > 0 ? this.certified(local, induction.lemma, implied) : undefined;
      };
      // What follows from the other conjuncts is easier to show in one state than over a step, above all by way of paths.
      const needsPaths = (goal: Expr): boolean => isOfPaths || hasPaths(goal);
      let proof = locally(needsPaths);
      if (proof) return proof;
      let core = this.coreOf(plan, induction.glance);
      const step = core ? undefined : this.obstacle!.step;
      if (step && !needsPaths(step.formula) && (proof = locally((goal) => goal === step.formula)))
        return proof;
      if (step && search.doubt(step.formula)) {
        this.obstacle = undefined;
        continue;
      }
      // The solver may be lost among conjuncts that it does not need.
      if (step && search.trim()) continue;
      if ((core ??= this.coreOf(plan, induction.brief))) return this.tidily(this.fewest(core, search));
      const { formula } = this.obstacle!.step ?? {};
      if (formula && !hasPaths(formula)) plans.push(plan);
      if (!formula || !search.ban(formula)) return undefined;
    }
    return undefined;
  }

  /** Without each lemma, the heaviest first, that the others can do without. */
  private fewest(plan: Plan, search: Inference): Plan {
    const { budget } = this.sizes;
    const last = budget.steps - inference.trimming.steps;
    let [kept, failures] = [plan, 0];
    for (const lemma of plan.toReversed()) {
      if (budget.steps < last || failures >= inference.trimming.failures) break;
      if (!kept.includes(lemma) || this.goals.states.includes(lemma)) continue;
      const rest = kept.filter((one) => one !== lemma);
      if (!unlessLimited(false, () => search.suffice(rest))) continue;
      const core = this.coreOf(rest, 0);
      if (core) kept = core;
      else failures++;
    }
    return kept;
  }

  /** A goal that the other conjuncts imply is no part of the invariant. */
  private withoutImplied(plan: Plan, isMeant: (goal: Expr) => boolean = () => true): Plan {
    const instances = this.sizes.at(this.sizes.smallest);
    let kept = plan;
    for (const goal of this.goals.states.filter((one) => plan.includes(one) && isMeant(one))) {
      const rest = kept.filter((one) => one !== goal);
      // Paths make the question hard, and the solver will tell.
      if (unlessLimited(hasPaths(goal), () => !instances.exception(rest, goal))) kept = rest;
    }
    return kept;
  }

  private tidily(plan: Plan): Shown | undefined {
    const kept = this.withoutImplied(gathered(plan));
    return (
      (kept === plan ? undefined : this.certified(kept, induction.glance)) ??
      this.certified(plan, induction.brief)
    );
  }

  private coreOf(invariant: Plan, patience: number): Plan | undefined {
    return this.unlessUnproved(invariant, () => this.certifier.core(invariant, this.goals, patience));
  }

  private certified(invariant: Plan, patience = induction.lemma, implied: Plan = []): Shown | undefined {
    const { certifier } = this;
    return this.unlessUnproved(invariant, () => {
      const known = invariant.length > 0 ? [certifier.invariant(invariant, patience, implied)] : [];
      const everywhere = this.demands.map((goal) => certifier.consequence(invariant, known, goal, patience));
      return { invariant, everywhere };
    });
  }

  private unlessUnproved<A>(invariant: Plan, prove: () => A): A | undefined {
    try {
      return prove();
    } catch (error) {
      if (!(error instanceof Unproved || error instanceof Unsupported)) throw error;
      const unproved = error instanceof Unproved ? error : new Unproved(`a lemma that uses ${error.message}`);
      this.obstacle = Object.assign(unproved, { invariant });
      return undefined;
    }
  }
}
