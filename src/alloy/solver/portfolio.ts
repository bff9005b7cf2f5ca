// Searches by several strategies, in turns. A lemma about paths that leads nowhere slows a search, so some leave kinds of them out.
import type { Term } from '../../terms/terms.js';
import { most, steps as budget, strategies as usual, type Strategy } from './budgets.js';
import type { Problem } from './problem.js';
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
    private readonly strategies: readonly Strategy[] = usual,
  ) {
    this.searches = strategies.map((strategy) => ({ strategy, used: 0 }));
  }

  /** How many rounds each theory has had. */
  get turns(): Map<string, number> {
    const turns = new Map<string, number>();
    for (const { search } of this.searches)
      for (const [theory, rounds] of search?.turns ?? [])
        turns.set(theory, (turns.get(theory) ?? 0) + rounds);
    return turns;
  }

  /** Goes on for this many more steps. */
  run(steps: number): Outcome {
    const { problem, goal, setting, searches } = this;
    for (this.spare = steps; this.spare > 0 && problem.logic.terms.size < most.terms;) {
      const turn = searches.reduce((least, other) => (this.dueOf(other) < this.dueOf(least) ? other : least));
      if (!turn.search && turn.strategy.without && turn.strategy !== this.strategies[0] && !this.hasPaths) {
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
      // A strategy that leaves nothing out has tried all that the others would.
      if (outcome !== 'open' || !turn.strategy.without || searches.length === 1) return outcome;
      searches.splice(searches.indexOf(turn), 1);
    }
    return 'budget';
  }

  /** When its next turn would end, were all running at once at the speeds of their shares. */
  private dueOf({ used, strategy }: Runner): number {
    const lead = strategy === this.strategies[0] ? budget.lead[this.hasPaths ? 'paths' : 'plain'] : 0;
    return (used - lead + budget.turn) / strategy.share;
  }
}
