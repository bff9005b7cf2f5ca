// Searches in several styles, by turns. A guess that fails stays on its branch and slows it, so each style makes few.
import type { Term } from '../../../terms/terms.js';
import { most, steps as budget, styles as claimStyles, type Style } from '../budgets.js';
import { oneEach, partsOf } from '../logic.js';
import type { Problem } from '../problem.js';
import { limitedIn, mayBeFunction } from './relevance.js';
import { Search, type Outcome, type Setting } from './search.js';

/** The terms of the searches that found nothing. Terms are never freed, so their number is what bounds memory. */
const waste = oneEach(() => ({ terms: 0 }));

interface Runner {
  search?: Search;
  used: number;
  readonly style: Style;
}

/** When its next turn would end, were all running at once at the speeds of their shares. */
const dueOf = ({ used, style }: Runner): number => (used + budget.turn) / style.share;

export class Portfolio {
  /** The steps that the last run had to spare. */
  spare = 0;
  /** The terms that it has made, and the most that it may. */
  private made = 0;
  private readonly allowance: number;
  private readonly searches: Runner[];
  private hasPaths = false;

  constructor(
    private readonly problem: Problem,
    private readonly goal: Term,
    private readonly setting: Setting,
    styles: readonly Style[] = claimStyles,
    private readonly leader: Style = styles[0],
  ) {
    const { least, search, wasted, all } = most.terms;
    const left = Math.max(least, wasted - waste(problem).terms);
    this.allowance = Math.min(search, left, all - problem.logic.terms.size);
    // The leader has a head start, in which most claims are proved.
    this.searches = styles.map((style) => ({ style, used: style === leader ? -budget.lead : 0 }));
  }

  /** Goes on for this many more steps. */
  run(steps: number): Outcome {
    const { problem } = this;
    const before = problem.logic.terms.size;
    const outcome = this.takeTurns(steps, before + this.allowance - this.made);
    const made = problem.logic.terms.size - before;
    this.made += made;
    if (typeof outcome !== 'object') waste(problem).terms += made;
    return outcome;
  }

  private takeTurns(steps: number, ceiling: number): Outcome {
    const { problem, goal, setting, searches } = this;
    const { terms } = problem.logic;
    for (this.spare = steps; this.spare > 0 && terms.size < ceiling;) {
      const turn = searches.reduce((least, other) => (dueOf(other) < dueOf(least) ? other : least));
      if (!turn.search && turn.style.guesses && turn.style !== this.leader && !this.hasPaths) {
        searches.splice(searches.indexOf(turn), 1);
        continue;
      }
      turn.search ??= new Search(problem, goal, setting, turn.style);
      const allowed = Math.min(this.spare, budget.turn);
      const outcome = turn.search.run(allowed);
      this.hasPaths ||= turn.search.hasPaths;
      turn.used += allowed - turn.search.spare;
      this.spare -= allowed - turn.search.spare;
      if (outcome === 'budget') continue;
      // A style that guesses all it can has tried all that the others would.
      if (outcome !== 'open' || !turn.style.guesses) return outcome;
      searches.splice(searches.indexOf(turn), 1);
    }
    return 'budget';
  }
}

/** For a goal about the closure of what may be a function, the style that takes that for a line. */
export function leaderFor(goal: Term, { premises }: Setting): Style | undefined {
  const limited = limitedIn([goal, ...premises.map(({ formula }) => formula)]);
  for (const { order } of premises) if (order) limited.delete(order.formula.args[2]);
  const isLine = ({ op, args }: Term): boolean =>
    (op.name === 'closure' || op.name === 'reflexiveClosure') && mayBeFunction(args[0], limited);
  return [...partsOf(goal)].some(isLine)
    ? claimStyles.find(({ guesses }) => guesses?.includes('line'))
    : undefined;
}
