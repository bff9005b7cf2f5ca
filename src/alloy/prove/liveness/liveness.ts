// Shows that something happens in the end, by showing that no trace has a tail in which it fails to.
//
// Instances are finite, so a set that no step of the tail adds to settles. Fairness then says which settled states cannot
// last. Small runs suggest each such stage, and what it demands of a step is a claim of safety.
import type { Expr, IntegerProfile } from '../../frontend/model.js';
import { printExpr } from '../../expressions/print.js';
import { usesOf } from '../../expressions/uses.js';
import { Limit } from '../../refute/limit.js';
import type { Lemma } from '../../solver/deduction.js';
import { liveness } from '../budgets.js';
import { unlessLimited, type SmallInstances } from '../induction/instances.js';
import { Sizes } from '../induction/sizes.js';
import type { Budget } from '../../solver/budgets.js';
import type { Session } from '../induction/session.js';
import type { System } from '../induction/system.js';
import { Candidates } from './candidates.js';
import { TailCertifier } from './certify.js';
import type { Failure } from './claims.js';
import { fairnessOf, type Fairness } from './fairness.js';
import { Runs } from './runs.js';
import { Search } from './search.js';
import { falsity, type Argument } from './stages.js';
import { Tail } from './tail.js';
import { obligationsOf, trimmed, type Obligations } from './trim.js';

export interface Plan {
  readonly failure: Failure;
  readonly argument: Argument;
  readonly obligations: Obligations;
}

/** Where the search for an argument ended. */
export interface Impasse {
  readonly candidates?: Candidates;
  readonly best?: Search['best'];
}

export const assumedBy = ({ others, laws }: System): Fairness[] =>
  [
    ...others,
    ...new Set(
      laws.map(({ source }) => source).filter(({ formula }) => usesOf(formula).operators.has('eventually')),
    ),
  ].flatMap((source) => fairnessOf(source.formula, source));

export class Liveness {
  private readonly sizes: Sizes;
  private impasse: Impasse = {};

  constructor(
    private readonly system: System,
    ints: IntegerProfile,
    budget: Budget,
  ) {
    this.sizes = new Sizes(system, ints, budget, []);
  }

  /** An argument against each failure, which larger and longer runs bear out too. */
  plansFor(failures: readonly Failure[]): Plan[] | Impasse {
    const plans = unlessLimited(undefined, () => {
      for (let growth: number | undefined = 0; ;) {
        const runs = new Runs(this.instancesOf(growth));
        const found: Plan[] = [];
        for (const failure of failures) {
          const plan = this.planFor(failure, runs);
          if (!plan) return undefined;
          found.push(plan);
        }
        growth = this.doubt(demandsIn(found), growth);
        if (growth === undefined) return found;
      }
    });
    return plans ?? this.impasse;
  }

  /** With so many more atoms a signature than usual. */
  private instancesOf(growth: number): SmallInstances {
    return this.sizes.at(this.sizes.smallest + growth);
  }

  /** In a ring of three, each atom is next to every other, and an argument can walk all the way round. */
  private doubt(demands: readonly Expr[], own: number): number | undefined {
    return liveness.doubts
      .map(({ growth, states }) => ({ growth: Math.min(own + growth, liveness.growth), states }))
      .filter(({ growth }) => growth > own)
      .find(({ growth, states }) =>
        unlessLimited(
          false,
          () => this.instancesOf(growth).violation(demands, states, liveness.doubting) !== undefined,
        ),
      )?.growth;
  }

  /** One that no run of their size goes against, if any is found. */
  private planFor(failure: Failure, runs: Runs): Plan | undefined {
    const { system } = this;
    const fairness = [...failure.fairness, ...assumedBy(system)];
    const candidates = new Candidates(system, fairness);
    const search = new Search(candidates, fairness, failure.waits);
    const answers = new Map<string, boolean>();
    const isRefuted = ([text, formula]: [string, Expr]): boolean => {
      if (answers.get(text)) throw new Limit('the small runs do not show why a guess is false');
      if (!answers.has(text)) answers.set(text, runs.refute(formula));
      return answers.get(text)!;
    };
    try {
      for (let style = 0; style < liveness.styles.length;) {
        const tail = Tail.of(runs, failure.parameters);
        const found = search.argue(tail, falsity, liveness.styles[style]);
        if (!found) {
          style++;
          continue;
        }
        const argument = trimmed(tail, found);
        const plan = { failure, argument, obligations: obligationsOf(tail, argument) };
        const demands = new Map(demandsIn([plan]).map((demand) => [printExpr(demand), demand]));
        if ([...demands].filter(isRefuted).length === 0) return plan;
      }
      return undefined;
    } finally {
      this.impasse = { candidates, best: search.best };
    }
  }
}

export const demandsIn = (plans: readonly Plan[]): Expr[] =>
  plans.flatMap(({ obligations }) => [...obligations.values()].map(({ formula }) => formula));

/** That the claim fails in none of these ways, given that each demand is met everywhere. */
export const refutationsOf = (
  session: Session,
  plans: readonly Plan[],
  met: (demand: Expr) => Lemma,
): Lemma[] =>
  plans.map(({ failure, argument, obligations }) =>
    new TailCertifier(session, obligations, ({ formula }) => met(formula)).refutation(
      failure.parameters,
      argument,
    ),
  );
