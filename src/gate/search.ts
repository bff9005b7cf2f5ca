// The searches of `verify --complete`: for an instance of each check's facts, and through the scope of a marked one.
import type { Command, IntegerProfile, Model } from '../alloy/frontend/model.js';
import { findCounterexample, hinted, type Finding } from '../alloy/refute/findings.js';
import { showCounterexample } from '../alloy/refute/show.js';
import { review, type Review } from '../alloy/refute/standing.js';
import type { Listed } from './source.js';

export interface Asked {
  readonly file: string;
  readonly checks: readonly (Listed & { readonly proved: boolean })[];
}

export interface Searched extends Partial<Review> {
  /** Absent if the whole file is at fault. */
  readonly check?: Listed;
  readonly file: string;
  readonly error?: string;
  readonly counterexample?: Extract<Finding, { found: 'instance' }>['counterexample'];
  /** The counterexample, for people. */
  readonly shown?: string;
}

export function search(
  model: Model,
  command: Command,
  proved: boolean,
  ints?: IntegerProfile,
): Omit<Searched, 'file'> {
  const options = hinted(command, { ints });
  const finding: Finding = proved ? { found: 'no-instance' } : findCounterexample(model, command, options);
  const reviewed = review(model, command, { finding, proved }, options);
  const counterexample =
    reviewed.standing === 'refuted' && finding.found === 'instance' ? finding.counterexample : undefined;
  return { ...reviewed, counterexample, shown: counterexample && showCounterexample(counterexample) };
}
