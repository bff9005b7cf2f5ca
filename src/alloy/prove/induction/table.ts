// Which conjunct of a stated invariant each event keeps. Nothing is inferred, and no bundle is written.
import { ClaimError } from '../../frontend/claims.js';
import type { Command, Expr, IntegerProfile, Model } from '../../frontend/model.js';
import { Budget } from '../../solver/budgets.js';
import { problemOf } from '../../solver/problem.js';
import { induction, inference } from '../budgets.js';
import { breachOf, untrueOf, type CounterexampleToInduction, type Untrue } from './breach.js';
import { Certifier } from './certify.js';
import type { Event } from './events.js';
import { unlessLimited } from './instances.js';
import { seedsOf } from './seeds.js';
import { Session } from './session.js';
import { Sizes } from './sizes.js';
import { demandsOf, reachOf, systemsOf } from './system.js';
import { nameOf, textOf } from './words.js';

/** `keeps` is the solver's answer for every scope. `unknown`: it has none, and small instances show no breach. */
export type Cell = 'keeps' | 'breaks' | 'unknown';

export interface Row {
  readonly conjunct: string;
  /** Whether it holds at first, unless it is about a step; and then a cell for each event. */
  readonly initially?: Cell;
  readonly events: readonly Cell[];
}

export interface Table {
  readonly verdict: 'inductive' | 'not-inductive' | 'unknown';
  readonly events: readonly string[];
  readonly conjuncts: readonly Row[];
  readonly counterexamplesToInduction: readonly CounterexampleToInduction[];
  readonly untrue: readonly Untrue[];
}

/** Throws a `ClaimError` unless the check claims something of every state or step of a design. */
export function tableOf(
  model: Model,
  command: Command,
  names: readonly string[],
  ints: IntegerProfile,
): Table {
  const problem = problemOf(model, command, ints);
  const system = systemsOf(model, command, problem.temporal).find(
    (one) => demandsOf(one.conclusion, one.clock)?.length,
  );
  if (!system)
    throw new ClaimError(`${command.name} is no claim about every state of a design, so it has no induction`);
  const { clock, events } = system;
  const demands = demandsOf(system.conclusion, clock)!;
  const { named, unfit } = seedsOf(system, names, demands);
  if (unfit.length > 0)
    throw new ClaimError(`\`${textOf(unfit[0], system)}\` is not about one state, as an invariant must be`);
  const conjuncts = [...demands, ...named];
  const known = conjuncts.filter((one) => reachOf(one, clock) === 0);
  const sizes = new Sizes(system, ints, new Budget(inference.total), conjuncts);
  const certifier = new Certifier(new Session(problem, system, ints, new Budget(induction.total)));
  const smallest = unlessLimited(0, () => sizes.smallest);
  const steps: CounterexampleToInduction[] = [];
  const untrue: Untrue[] = [];

  const rowOf = (conjunct: Expr): Row => {
    const later = known.includes(conjunct) ? 1 : 0;
    const breaks = (event: Event, largest: number): boolean => {
      const step =
        smallest > 0
          ? unlessLimited(undefined, () => breachOf(sizes, largest, known, conjunct, later, event))
          : undefined;
      return step !== undefined && steps.push(step) > 0;
    };
    // Most that break do so with two atoms a signature, and the solver is slow to fail.
    const cells = events.map((event): Cell => {
      if (breaks(event, smallest - 1)) return 'breaks';
      if (certifier.keeps(known, conjunct, later, event, induction.look)) return 'keeps';
      if (breaks(event, smallest + inference.growth)) return 'breaks';
      return certifier.keeps(known, conjunct, later, event, induction.brief) ? 'keeps' : 'unknown';
    });
    const failsAtFirst = (): boolean =>
      smallest > 0 && unlessLimited(false, () => !!sizes.at(smallest).violation([conjunct], 1));
    const initially =
      later === 0
        ? undefined
        : failsAtFirst()
          ? 'breaks'
          : certifier.holdsAtFirst(conjunct)
            ? 'keeps'
            : 'unknown';
    if ([initially, ...cells].includes('breaks')) untrue.push(...untrueOf(system, conjunct, ints));
    return { conjunct: textOf(conjunct, system), initially, events: cells };
  };
  const rows = conjuncts.map(rowOf);
  const cells = rows.flatMap((row) => [row.initially, ...row.events]);
  return {
    verdict: cells.includes('breaks') ? 'not-inductive' : cells.includes('unknown') ? 'unknown' : 'inductive',
    events: events.map((event) => nameOf(event, system)),
    conjuncts: rows,
    counterexamplesToInduction: steps,
    untrue,
  };
}
