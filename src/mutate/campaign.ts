// Corrupts one bundle many times, and sees what the checker makes of each mutant.
import type { Bundle } from '../checker/bundle.js';
import type { Theory, Verdict } from '../checker/index.js';
import { readJson } from '../documents/json.js';
import { NothingToPick, Random } from '../support/random.js';
import { damage } from './damage.js';
import { Doubt, Expansion, Forest } from './expansion.js';
import { faults } from './faults.js';
import { forgeries } from './forgeries.js';
import { kernelTraceFaults } from './kernel-traces.js';
import { confirm } from './second-opinion.js';
import { Victim } from './victim.js';

export interface Campaign {
  /** It fits the schema, and need not be valid. */
  readonly bundle: Bundle;
  readonly theory: Theory;
  /** The checker under attack. */
  readonly check: (document: unknown) => Verdict;
  readonly count: number;
  readonly seed: number;
}

export interface Failure {
  /** Of the mutant, from 1. */
  readonly number: number;
  readonly kind: string;
  readonly outcome: 'accepted' | 'crashed';
  readonly reason: string;
  readonly text: string;
}

/** For each kind of mutation, how often each outcome came: a code, `benign`, `accepted` or `crashed`. */
export type Table = Record<string, Record<string, number>>;

const structural = { ...faults, ...kernelTraceFaults, ...forgeries };
export const KINDS = [...Object.keys(structural), ...Object.keys(damage)];

/** Only so many are kept: a broken checker may accept every mutant. */
const MAX_FAILURES = 20;

export function mutantOf(text: string, theory: Theory, random: Random): { kind: string; text: string } {
  for (;;) {
    const kind = random.pick(KINDS);
    try {
      const victim = new Victim(JSON.parse(text), theory, random);
      structural[kind]?.(victim);
      const mutant = kind in damage ? damage[kind](text, random) : JSON.stringify(victim.bundle);
      if (mutant !== text) return { kind, text: mutant };
    } catch (error) {
      if (!(error instanceof NothingToPick)) throw error;
    }
  }
}

/** Why a mutant that the checker accepted is not benign, if it is not. `original` is the digest of a valid bundle. */
function doubtAbout(
  { bundle, theory }: Campaign,
  original: string | undefined,
  mutant: Bundle,
  digest: string,
): string | undefined {
  try {
    const forest = new Forest();
    const terms = new Expansion(forest, theory, mutant);
    const unchanged =
      original !== undefined && terms.statement() === new Expansion(forest, theory, bundle).statement();
    if (digest === original) return unchanged ? undefined : 'another statement has the same digest';
    confirm(terms);
    return undefined;
  } catch (error) {
    if (error instanceof Doubt) return error.message;
    throw error;
  }
}

export function runCampaign(campaign: Campaign): { table: Table; failures: Failure[] } {
  const { bundle, theory, check, count, seed } = campaign;
  const text = JSON.stringify(bundle);
  const random = new Random(`${seed} ${text}`);
  const before = check(bundle);
  const original = before.verdict === 'verified' ? before.statement.digest : undefined;

  const judge = (mutant: string): [outcome: string, reason?: string] => {
    const read = readJson(mutant);
    if ('refusal' in read) return [read.refusal.code];
    const verdict = check(read.document);
    if (verdict.verdict !== 'verified') {
      // The checker turns an exception into a verdict, but no mutant should cause one.
      return verdict.message.startsWith('the checker gave out')
        ? ['crashed', verdict.message]
        : [verdict.code];
    }
    const doubt = doubtAbout(campaign, original, read.document as Bundle, verdict.statement.digest);
    return doubt === undefined ? ['benign'] : ['accepted', doubt];
  };

  const table: Table = {};
  const failures: Failure[] = [];
  for (let number = 1; number <= count; number++) {
    const mutant = mutantOf(text, theory, random);
    let outcome: string;
    let reason: string | undefined;
    try {
      [outcome, reason] = judge(mutant.text);
    } catch (error) {
      [outcome, reason] = ['crashed', String(error)];
    }
    const row = (table[mutant.kind] ??= {});
    row[outcome] = (row[outcome] ?? 0) + 1;
    if (reason !== undefined && failures.length < MAX_FAILURES) {
      failures.push({ ...mutant, number, outcome: outcome as Failure['outcome'], reason });
    }
  }
  return { table, failures };
}
