// Makes a lemma of a counterexample to induction, within limits that rise, and unlike those that were given up.
import type { Budget } from '../../solver/budgets.js';
import { inference } from '../budgets.js';
import type { Variants } from './consecution.js';
import { Diagram } from './diagram.js';
import { lemmaOf } from './lemmas.js';
import { keyOf, kindOf, splits, tidied, weightOf, type Pattern } from './patterns.js';
import type { Layout, Samples } from './samples.js';
import { separate } from './separate.js';
import type { Candidate } from './tables.js';
import type { Vocabulary } from './vocabulary.js';

export class Learner {
  /** The kinds of the patterns that could not be proved. */
  readonly unproved = new Set<string>();
  /** The keys of those that nothing within the limits supports. */
  private readonly unsupported = new Set<string>();
  private level: number;
  private readonly lastLevel: number;

  /** `more` counts the doublings of the effort, with which it starts higher and goes further. */
  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly samples: Samples,
    private readonly budget: Budget,
    more: number,
  ) {
    [this.level, this.lastLevel] = [Math.min(more, 1), inference.levels + 2 * more];
  }

  excluding(variants: Variants): (Candidate & { readonly pattern: Pattern }) | undefined {
    const { vocabulary, samples, budget } = this;
    const { weight, separation, levels } = inference;
    const level = Math.min(this.level, levels);
    const limits = {
      heaviest: weight.least + level * weight.step,
      steps: separation.steps << level,
      isAllowed: (one: Pattern): boolean => this.isAllowed(this.general(tidied(one))),
    };
    const found = separate(new Diagram(vocabulary, variants, budget), limits, samples, budget);
    const pattern = found && this.general(tidied(found));
    return pattern && { formula: lemmaOf(pattern, vocabulary), pattern, weight: weightOf(pattern) };
  }

  /** The state breaks the lemma, and follows one that nothing excludes. */
  giveUp({ pattern, weight }: Candidate, layout: Layout, state: Int32Array): void {
    if (!pattern) return;
    this.unsupported.add(keyOf(pattern));
    this.samples.assume(layout, state, weight - 1);
  }

  /** Raises the limits, and forgets what was given up under the old ones. Returns false after the last time. */
  widen(): boolean {
    this.unsupported.clear();
    this.samples.forgetAssumed();
    return ++this.level <= this.lastLevel;
  }

  private isAllowed(pattern: Pattern): boolean {
    const words = pattern.items.map(({ literals }) => this.vocabulary.predicates[literals[0].predicate]);
    // A cause goes with one effect alone.
    const effects = words.filter(({ isCause, isStatic }) => !isCause && !isStatic);
    if (words.some(({ isCause }) => isCause) && (effects.length !== 1 || words.length > inference.withCause))
      return false;
    return !this.unsupported.has(keyOf(pattern)) && !this.unproved.has(kindOf(pattern));
  }

  /** A small state has one atom in several roles. Each role gets a variable of its own, if the samples allow. */
  private general(pattern: Pattern): Pattern {
    for (const split of splits(pattern, inference.places, this.vocabulary.isRecord))
      if (this.isAllowed(split) && !this.samples.find(split)) return this.general(tidied(split));
    return pattern;
  }
}
