// The complete search: SAT problems of growing size, so that the first counterexample is a small one.
import { plural } from '../../support/text.js';
import type { Command, IntegerProfile, Model } from '../frontend/model.js';
import { boundsOf, ladderAround, ladderBelow, ladderUpTo, scopeText } from './bounds.js';
import { beyond, sat } from './budgets.js';
import { atomsIn, type Bounds } from './frame.js';
import type { Counterexample, Searched } from './instance.js';
import { attempt, Limit, TooLarge, Unconfirmed } from './limit.js';
import { query, type Budget, type Question } from './query.js';
import { rulesOf } from './rules.js';
import type { OutsideSolver } from './circuit/dimacs.js';
import { isTemporal } from '../frontend/scope.js';

export interface RefuteOptions {
  readonly ints?: IntegerProfile;
  /** Look for counterexamples up to this scope, after the command's own. */
  readonly scope?: number;
  /** Multiplies the budgets. */
  readonly effort?: number;
  /** Takes the place of the built-in solver. It is believed when it finds nothing, and never when it does. */
  readonly sat?: OutsideSolver;
}

/** An instance, with a scope that shows it, as that would stand after `for`. */
export interface Shown {
  readonly counterexample: Counterexample;
  readonly scope: string;
}

/** The searches for a counterexample to one claim. Each can be asked for alone, and none repeats what is settled. */
export class Refuter {
  private readonly own: Bounds;
  private question: Question | Limit | undefined;
  /** The largest part of the command's scope that is known to hold no counterexample. */
  private cleared: Bounds | undefined;
  /** The parts that are still to be tried, smallest first. The last is the whole. */
  private open: Bounds[];
  /** The scopes near the command's that have not been cleared. */
  private around: Set<Bounds> | undefined;
  private limit: Limit | undefined;
  /** Whether only `finish` can get any further. */
  private stuck = false;
  private further = '';

  constructor(
    private readonly model: Model,
    private readonly command: Command,
    private readonly options: RefuteOptions = {},
  ) {
    this.own = boundsOf(model, command.scope);
    this.open = [...ladderBelow(this.own), this.own];
  }

  /** Within the command's scope, as far as a few milliseconds go. That is the whole of a small scope. */
  glance(): Counterexample | undefined {
    return this.options.sat ? undefined : this.climb(this.budget(sat.glance), 1);
  }

  /** The same for the whole scope in one problem, where any counterexample will do. */
  atOnce(): Counterexample | undefined {
    const result = this.ask(this.own, this.budget(sat.glance), 1);
    return result instanceof Limit ? undefined : result;
  }

  /** Further, as far as a small budget goes. That is the whole of most scopes. */
  begin(): Counterexample | undefined {
    if (this.stuck) return undefined;
    const found = this.climb(this.budget(sat.first, this.options.sat), 1);
    this.stuck = !this.options.sat && this.limit instanceof TooLarge;
    return found;
  }

  /** Further still, for about a second. */
  goOn(): Counterexample | undefined {
    if (this.options.sat || this.stuck) return undefined;
    this.stuck = true;
    return this.climb(this.budget(sat.second), 1);
  }

  /** The rest of the command's scope. */
  finish(): Counterexample | undefined {
    const budget = this.budget(sat.last, this.options.sat);
    let found = this.climb(budget, sat.earlyShare);
    // Where a part stays open, the whole may yet hold a counterexample that is easy to find.
    if (!found && this.open.length > 1 && !(this.limit instanceof TooLarge)) {
      this.open = [this.own];
      found = this.climb(budget, 1);
    }
    this.open = [];
    return found;
  }

  /** The whole scope at once, without the parts that are still open. Where an instance is likely, ruling those out is the dearer half. */
  skipToEnd(): Counterexample | undefined {
    this.open = this.open.slice(-1);
    // Its author's `expect` tells whether broken symmetries will help.
    const { expect } = this.command;
    if (expect === 0) return this.finish();
    return (
      (expect === 1 ? undefined : this.climb(this.budget(sat.first), 1)) ??
      this.climb({ ...this.budget(sat.second), keepsSymmetries: true }, 1) ??
      this.finish()
    );
  }

  /** All scopes up to the option `scope`. */
  upToScope(): Counterexample | undefined {
    const { scope = 0 } = this.options;
    const ladder = ladderUpTo(this.model, this.own, scope);
    const budget = this.budget(sat.last, this.options.sat);
    for (const bounds of ladder) {
      const result = this.ask(bounds, budget, bounds === ladder.at(-1) ? 1 : sat.earlyShare);
      if (result instanceof Limit)
        this.further = `; the search up to scope ${scope} stopped because ${result.message}`;
      else if (result) return result;
      if (result instanceof TooLarge) break;
    }
    if (ladder.length > 0) this.further ||= `; no counterexample up to scope ${scope}`;
    return undefined;
  }

  /** A cheap look at scopes near the command's, first `briefly`. Finding nothing says nothing. */
  lookAround(briefly = false): Shown | undefined {
    const budget = this.budget(briefly ? beyond.glance : beyond.full);
    const around = (this.around ??= new Set(ladderAround(this.model, this.own)));
    for (const bounds of around) {
      const result = this.ask(bounds, budget, beyond.share);
      if (result instanceof Limit) continue;
      if (result) return { counterexample: result, scope: scopeText(this.model, bounds) };
      around.delete(bounds);
    }
    return undefined;
  }

  /** Whether it stopped at an instance that the evaluator did not confirm. */
  get isUnconfirmed(): boolean {
    return this.limit instanceof Unconfirmed;
  }

  get searched(): Searched {
    const { model, cleared, own } = this;
    if (!cleared) return { complete: false, signatures: {} };
    return {
      complete:
        cleared === own && !this.command.doubt && (!isTemporal(model) || own.scope.maxSteps !== Infinity),
      signatures: Object.fromEntries([...atomsIn(model, cleared)].map(([{ name }, atoms]) => [name, atoms])),
      bitWidth: own.scope.bitWidth,
      ...(isTemporal(model) && { steps: cleared.steps }),
    };
  }

  /** For people: what was exhausted, or which limit stopped the search. */
  get summary(): string {
    const { cleared, own, question, further } = this;
    if (question instanceof Limit) return `no search for a counterexample, because ${question.message}`;
    const steps = cleared && isTemporal(this.model) ? plural(cleared.steps, 'step') : undefined;
    const { doubt } = this.command;
    const unless = doubt ? `, but the Analyzer may find one, as ${doubt}` : '';
    if (cleared === own)
      return `no counterexample within the command's scope${steps ? ` (up to ${steps})` : ''}${unless}${further}`;
    const part =
      cleared &&
      `no counterexample with up to ${plural(cleared.spare, 'atom')} a signature${steps ? ` and ${steps}` : ''}; `;
    return `${part ?? ''}the search within the command's scope stopped because ${this.limit?.message}${further}`;
  }

  /** One with as few states as the command's scope allows, as far as a small budget can tell. */
  shortest(found: Counterexample): Counterexample {
    const budget = this.budget(sat.first, this.options.sat);
    const statesOf = ({ instance }: Counterexample): number => instance.trace?.states.length ?? 1;
    for (let least = 1; least < statesOf(found);) {
      // Finding a trace is cheaper than ruling one out, unless it is very short.
      const steps = statesOf(found) > sat.shortTrace ? statesOf(found) - 1 : least;
      const result = this.ask({ ...this.own, steps }, budget, 1);
      if (result instanceof Limit) break;
      if (result) found = result;
      else least = steps + 1;
    }
    return found;
  }

  /** Through the open parts, until one stays open. Each but the whole gets `share` of the steps that are left. */
  private climb(budget: Budget, share: number): Counterexample | undefined {
    for (; this.open.length > 0; this.cleared = this.open.shift()) {
      const result = this.ask(this.open[0], budget, this.open.length > 1 ? share : 1);
      if (result instanceof Limit) this.limit = result;
      if (result) return result instanceof Limit ? undefined : this.shortest(result);
    }
    return undefined;
  }

  private budget(base: Budget, outside?: OutsideSolver): Budget {
    const { effort = 1 } = this.options;
    const { steps, circuitWork } = outside ? sat.last : base;
    return { steps: effort * steps, circuitWork: effort * circuitWork, sat: outside };
  }

  private ask(bounds: Bounds, budget: Budget, share: number): Counterexample | undefined | Limit {
    const question = (this.question ??= attempt(() => {
      const { model, command, options } = this;
      const rules = rulesOf(model, sat.witnessDepth);
      return { rules, command, ints: options.ints ?? 'modular', claim: rules.terms.add(command.formula, -1) };
    }));
    if (question instanceof Limit) return question;
    return attempt(() => query(question, bounds, budget, share));
  }
}

export interface Refutation {
  readonly counterexample?: Counterexample;
  /** For people: what was exhausted, or which limit stopped the search. */
  readonly searched: string;
}

/** Searches the command's scope, and then all scopes up to `scope`. */
export function refute(model: Model, command: Command, options: RefuteOptions = {}): Refutation {
  const refuter = new Refuter(model, command, options);
  const counterexample = refuter.begin() ?? refuter.finish() ?? refuter.upToScope();
  return counterexample ? { counterexample, searched: 'a counterexample' } : { searched: refuter.summary };
}
