// What each engine has done for one check.
import { work } from '../../support/work.js';

export type Engine = 'pool' | 'rewriting' | 'solver' | 'induction' | 'SAT' | 'grounding' | 'review';

const FIGURES = ['milliseconds', 'steps', 'instances', 'conflicts'] as const;
type Row = Record<(typeof FIGURES)[number], number>;

const now = (): Row => ({ ...work, milliseconds: performance.now() });

export class Stats {
  private readonly rows = new Map<Engine, Row>();
  private current: Engine | undefined;
  private last = now();

  /** `onTurn` hears of each engine that starts or goes on. */
  constructor(private readonly onTurn?: (engine: Engine) => void) {}

  /** What another engine does meanwhile counts for that one alone. */
  measure<A>(engine: Engine, run: () => A): A {
    if (!this.rows.has(engine))
      this.rows.set(engine, { milliseconds: 0, steps: 0, instances: 0, conflicts: 0 });
    const outer = this.current;
    this.turnTo(engine);
    try {
      return run();
    } finally {
      this.turnTo(outer);
    }
  }

  private turnTo(engine: Engine | undefined): void {
    const [before, row] = [this.last, this.current && this.rows.get(this.current)];
    [this.last, this.current] = [now(), engine];
    if (row) for (const figure of FIGURES) row[figure] += this.last[figure] - before[figure];
    if (engine) this.onTurn?.(engine);
  }

  /** A table, with a row for each engine that had a turn. */
  lines(): string[] {
    const line = (name: string, cells: readonly string[]): string =>
      name.padEnd(9) + cells.map((cell) => cell.padStart(13)).join('');
    const rows = [...this.rows].map(([engine, row]) =>
      line(
        engine,
        FIGURES.map((figure) => Math.round(row[figure]).toLocaleString('en')),
      ),
    );
    return [line('engine', FIGURES), ...rows];
  }
}

export const measured = <A>({ stats }: { readonly stats?: Stats }, engine: Engine, run: () => A): A =>
  stats ? stats.measure(engine, run) : run();
