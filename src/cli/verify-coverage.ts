// What no single bundle can show: that each check, each `--check` and each `--expect` has one.
import { oneLine, plural } from '../support/text.js';
import { InputError } from './status.js';
import type { Accepted, Demands } from './verify-file.js';
import type { Listed } from './verify-source.js';

interface Remark {
  /** For a report, where it should outlast edits to the file. */
  readonly name: string;
  readonly heading: string;
  readonly file: string;
  readonly line?: number;
  readonly check?: string;
  readonly message: string;
}

const ADVICE =
  '`slotcert prove --out DIR --prune` makes bundles. "-- slotcert: bounded" on the line above a check excuses it.';

const about = ({ file, line, check }: Listed, message: string): Remark => ({
  name: `${file}: ${check}`,
  heading: oneLine(`${file}:${line}: ${check}`),
  ...{ file, line, check, message },
});

export class Coverage {
  private readonly checks: readonly Listed[];
  /** Of each check that is proved, whether some bundle does it without the command's bounds. */
  private readonly proved = new Map<string, boolean>();
  private readonly names = new Set<string>();
  private readonly statements = new Set<string | null>();

  constructor(
    all: readonly Listed[],
    private readonly demands: Demands,
  ) {
    const { complete, check: names, source = [] } = demands;
    this.checks = complete ? all.filter(({ check }) => names?.includes(check) ?? true) : [];
    if (complete && this.checks.length === 0)
      throw new InputError(`no check${names ? ` named ${names.join(' or ')}` : ''} in ${source.join(', ')}`);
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
      ...this.unproved(false).map((check) => about(check, 'no bundle proves this check')),
      ...demanded.map((name) => ({
        name,
        heading: oneLine(paths),
        file: paths,
        message: `no bundle proves ${name}`,
      })),
    ];
  }

  excused(): Remark[] {
    return this.unproved(true).map((check) => about(check, `needs no bundle (${check.excuse})`));
  }

  summary(): string {
    const excused = this.excused();
    const proofs = this.checks.flatMap(({ id }) => this.proved.get(id) ?? []);
    const counts = Object.entries({
      proved: proofs.filter((free) => free).length,
      'proved within their bounds': proofs.filter((free) => !free).length,
      'without a bundle': this.unproved(false).length,
      excused: excused.length,
    }).flatMap(([what, count]) => (count > 0 ? `${count} ${what}` : []));
    return [
      `${plural(this.checks.length, 'check')}: ${counts.join(', ')}`,
      ...excused.map(({ heading, message }) => `  ${heading}: ${message}`),
      ...(this.unproved(false).length > 0 ? [ADVICE] : []),
    ].join('\n');
  }

  private unproved(excused: boolean): Listed[] {
    return this.checks.filter(({ id, excuse }) => !this.proved.has(id) && (excuse !== undefined) === excused);
  }
}
