// Searches by several strategies, in turns. A guess that fails slows its search, so each strategy makes few.
import type { Term } from '../../terms/terms.js';
import { most, steps as budget, strategies as usual, type Strategy } from './budgets.js';
import { partsOf } from './logic.js';
import type { Problem } from './problem.js';
import { limitedIn, mayBeFunction } from './relevance.js';
import { Search, type Outcome, type Setting } from './search.js';

interface Runner {
  search?: Search;
  used: number;
  readonly strategy: Strategy;
}

export class Portfolio {
  /** The steps that the last run had to spare. */
  spare = 0;
  private readonly searches: Runner[];
  private hasPaths = false;

  constructor(
    private readonly problem: Problem,
    private readonly goal: Term,
    private readonly setting: Setting,
    strategies: readonly Strategy[] = usual,
    private readonly leader: Strategy = strategies[0],
  ) {
    this.searches = strategies.map((strategy) => ({ strategy, used: 0 }));
  }

  /** Goes on for this many more steps. */
  run(steps: number): Outcome {
    const { problem, goal, setting, searches } = this;
    for (this.spare = steps; this.spare > 0 && problem.logic.terms.size < most.terms;) {
      const turn = searches.reduce((least, other) => (this.dueOf(other) < this.dueOf(least) ? other : least));
      if (!turn.search && turn.strategy.guesses && turn.strategy !== this.leader && !this.hasPaths) {
        searches.splice(searches.indexOf(turn), 1);
        continue;
      }
      turn.search ??= new Search(problem, goal, setting, turn.strategy);
      const allowed = Math.min(this.spare, budget.turn);
      const outcome = turn.search.run(allowed);
      this.hasPaths ||= turn.search.theories.paths?.isPuzzled === true;
      turn.used += allowed - turn.search.budget.steps;
      this.spare -= allowed - turn.search.budget.steps;
      if (outcome === 'budget') continue;
      // A strategy that guesses all it can has tried all that the others would.
      if (outcome !== 'open' || !turn.strategy.guesses) return outcome;
      searches.splice(searches.indexOf(turn), 1);
    }
    return 'budget';
  }

  /** When its next turn would end, were all running at once at the speeds of their shares. */
  private dueOf({ used, strategy }: Runner): number {
    const lead = strategy === this.leader ? budget.lead[this.hasPaths ? 'paths' : 'plain'] : 0;
    return (used - lead + budget.turn) / strategy.share;
  }
}

/** For a goal about the closure of what may be a function, the strategy that takes that for a line. */
export function leaderFor(goal: Term, { premises }: Setting): Strategy | undefined {
  const limited = limitedIn([goal, ...premises.map(({ formula }) => formula)]);
  for (const { order } of premises) if (order) limited.delete(order.formula.args[2]);
  const isLine = ({ op, args }: Term): boolean =>
    (op.name === 'closure' || op.name === 'reflexiveClosure') && mayBeFunction(args[0], limited);
  return [...partsOf(goal)].some(isLine) ? usual.find(({ guesses }) => guesses?.includes('line')) : undefined;
}
