// What no single bundle can show: that each check, each `--check` and each `--expect` has one.
import { oneLine, plural } from '../support/text.js';
import type { Accepted, Demands } from './judge.js';
import type { Asked, Searched } from './search.js';
import type { Listed } from './source.js';

export interface Remark {
  /** For a report, where it should outlast edits to the file. */
  readonly name: string;
  readonly heading: string;
  readonly file: string;
  readonly line?: number;
  readonly check?: string;
  readonly message: string;
}

const ADVICE =
  '`slotcert prove --out DIR --prune` makes bundles. "-- slotcert: bounded" on the line above a check claims only its scope.';

const TALLIES = {
  vacuous: 'without an instance',
  unexpected: 'against its expect',
  expected: 'excused',
  refuted: 'refuted',
  unfinished: 'with a search unfinished',
  proved: 'proved',
  bounded: 'excused',
  unknown: 'in error',
};

/** For a check that passes with no bundle. */
export const passedBy = (standing: Searched['standing']): string | undefined =>
  standing === 'bounded'
    ? 'needs no bundle (bounded): its scope holds no counterexample'
    : standing === 'expected'
      ? 'needs no bundle (expect 1): it has a counterexample'
      : undefined;

export const about = ({ file, line, check }: Listed, message: string): Remark => ({
  name: `${file}: ${check}`,
  heading: oneLine(`${file}:${line}: ${check}`),
  ...{ file, line, check, message },
});

export class Coverage {
  /** Those that must pass. */
  readonly checks: readonly Listed[];
  /** Of each check that is proved, whether some bundle does it without the command's bounds. */
  private readonly proved = new Map<string, boolean>();
  private readonly standings = new Map<string, Searched['standing']>();
  private readonly names = new Set<string>();
  private readonly statements = new Set<string | null>();

  constructor(
    all: readonly Listed[],
    private readonly demands: Demands,
  ) {
    const { complete, check: names } = demands;
    this.checks = complete ? all.filter(({ check }) => names?.includes(check) ?? true) : [];
  }

  add({
    statement,
    proves = [],
    assumes,
  }: Pick<Accepted, 'proves' | 'assumes'> & { statement: string | null }): void {
    this.statements.add(statement);
    for (const { id, check } of proves) {
      this.proved.set(id, this.proved.get(id) || !assumes);
      this.names.add(check);
    }
  }

  /** A lone `--check` or `--expect` needs no gap: each bundle that misses it is rejected. */
  gaps(paths: string): Remark[] {
    const { check: names = [], expect: digests = [] } = this.demands;
    const unmet = (values: readonly string[], met: ReadonlySet<string | null>): string[] =>
      values.length > 1 ? values.filter((value) => !met.has(value)) : [];
    const listed = new Set([...this.names, ...this.checks.map(({ check }) => check)]);
    const demanded = [
      ...unmet(names, listed).map((name) => `the check ${oneLine(name)}`),
      ...unmet(digests, this.statements).map((digest) => `the statement ${digest}`),
    ];
    return [
      ...this.missing().map((check) => about(check, 'no bundle proves this check')),
      ...demanded.map((name) => ({
        name,
        heading: oneLine(paths),
        file: paths,
        message: `no bundle proves ${name}`,
      })),
    ];
  }

  /** The checks that may still pass, by file. Each needs a search. */
  toSearch(): Asked[] {
    const byFile = new Map<string, Asked['checks'][number][]>();
    for (const check of this.checks) {
      const asked = { ...check, proved: this.proved.has(check.id) };
      if ((asked.proved || asked.marked) && !byFile.get(check.file)?.push(asked))
        byFile.set(check.file, [asked]);
    }
    return [...byFile].map(([file, checks]) => ({ file, checks }));
  }

  searched({ check, standing }: Searched): void {
    if (check) this.standings.set(check.id, standing);
  }

  summary(): string {
    const missing = new Set(this.missing());
    const counts = new Map<string, number>();
    for (const check of this.checks) {
      const standing = this.standings.get(check.id);
      const assuming = standing === 'proved' && !this.proved.get(check.id);
      const tally = missing.has(check)
        ? 'without a bundle'
        : assuming
          ? 'proved within their bounds'
          : TALLIES[standing ?? 'unknown'];
      counts.set(tally, (counts.get(tally) ?? 0) + 1);
    }
    const listed = this.checks.flatMap((check) => {
      const message = passedBy(this.standings.get(check.id));
      return message ? `  ${about(check, message).heading}: ${message}` : [];
    });
    return [
      `${plural(this.checks.length, 'check')}: ${[...counts].map(([tally, count]) => `${count} ${tally}`).join(', ')}`,
      ...listed,
      ...(missing.size > 0 ? [ADVICE] : []),
    ].join('\n');
  }

  private missing(): Listed[] {
    return this.checks.filter(({ id, marked }) => !this.proved.has(id) && !marked);
  }
}
