// Searches in several styles, by turns. A guess that fails stays on its branch and slows it, so each style makes few.
import type { Term } from '../../../terms/terms.js';
import { most, steps as budget, styles as claimStyles, type Style } from '../budgets.js';
import type { Problem } from '../problem.js';
import { Search, type Outcome, type Setting } from './search.js';

export class Portfolio {
  /** The steps that the last run had to spare. */
  spare = 0;
  /** Terms are never freed, so their number is what bounds memory. */
  private readonly ceiling: number;
  private readonly searches: { search?: Search; used: number; style: Style }[];

  constructor(
    private readonly problem: Problem,
    private readonly goal: Term,
    private readonly setting: Setting,
    styles: readonly Style[] = claimStyles,
  ) {
    this.ceiling = Math.min(most.terms.all, problem.logic.terms.size + most.terms.search);
    // The first style has a head start, in which most claims are proved.
    this.searches = styles.map((style, i) => ({ style, used: i === 0 ? -budget.first : 0 }));
  }

  /** Goes on for this many more steps. */
  run(steps: number): Outcome {
    const { problem, goal, setting, searches } = this;
    const { terms } = problem.logic;
    for (this.spare = steps; this.spare > 0 && terms.size < this.ceiling;) {
      const turn = searches.reduce((least, other) =>
        other.used / other.style.share < least.used / least.style.share ? other : least,
      );
      if (!turn.search && turn.style.guesses && !this.hasPaths()) {
        searches.splice(searches.indexOf(turn), 1);
        continue;
      }
      turn.search ??= new Search(problem, goal, setting, turn.style);
      const allowed = Math.min(this.spare, budget.turn);
      const outcome = turn.search.run(allowed);
      turn.used += allowed - turn.search.spare;
      this.spare -= allowed - turn.search.spare;
      if (outcome === 'budget') continue;
      // A style that guesses all it can has tried all that the others would.
      if (outcome !== 'open' || !turn.style.guesses) return outcome;
      searches.splice(searches.indexOf(turn), 1);
    }
    return 'budget';
  }

  private hasPaths(): boolean {
    return this.searches[0].search!.hasPaths;
  }
}
