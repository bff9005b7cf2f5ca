// Solves linear inequalities over the rationals, or finds a multiple of each such that they add up to `0 >= 1`.
// It computes in floating point, so whoever takes a contradiction from it adds that up again.
import type { Budget } from '../../budgets.js';

/** The sum of the unknowns, each times its factor, is at least `least`. */
export interface Inequality<Unknown> {
  readonly factors: ReadonlyMap<Unknown, number>;
  readonly least: number;
}

export const tiny = 1e-7;

/** A constant, and then a factor for each column, or none where it is 0. */
type Expression = number[];

const addTo = (sum: Expression, factor: number, other: Expression): void => {
  while (sum.length < other.length) sum.push(0);
  for (let i = 0; i < other.length; i++) sum[i] += factor * other[i];
};

export class Simplex<Unknown, Row extends Inequality<Unknown>> {
  private readonly rows: Row[] = [];
  /** Each unknown in terms of the columns, which are all 0 in the present solution. */
  private readonly expressions = new Map<Unknown, Expression>();
  /** The row whose surplus a column is, or -1 if it may take any value. The constant takes the first place. */
  private readonly columns = [-1];

  constructor(private readonly budget: Budget) {}

  add(row: Row): void {
    this.rows.push(row);
    for (const unknown of row.factors.keys()) {
      if (this.expressions.has(unknown)) continue;
      this.expressions.set(unknown, [...this.columns.map(() => 0), 1]);
      this.columns.push(-1);
    }
  }

  valueOf(unknown: Unknown): number {
    return this.expressions.get(unknown)?.[0] ?? 0;
  }

  /** By how much the present solution exceeds what the inequality asks. */
  surplus({ factors, least }: Inequality<Unknown>): number {
    let surplus = -least;
    for (const [unknown, factor] of factors) surplus += factor * this.valueOf(unknown);
    return surplus;
  }

  /** The rows of a contradiction with their multiples, if there is one. It takes the first choice, so it cannot cycle. */
  solve(): Map<Row, number> | undefined {
    const { rows, columns, budget } = this;
    while (budget.steps > 0) {
      const violated = rows.findIndex((row) => this.surplus(row) < -tiny);
      budget.steps -= (rows.length + columns.length) >> 2;
      if (violated < 0) break;
      const surplus = [-rows[violated].least];
      for (const [unknown, factor] of rows[violated].factors)
        addTo(surplus, factor, this.expressions.get(unknown)!);
      const involved = [...surplus.keys()].filter((i) => i > 0 && Math.abs(surplus[i]) > tiny);
      const helpful = involved.filter((i) => columns[i] < 0 || surplus[i] > 0);
      if (helpful.length === 0)
        return new Map([
          ...involved.map((i) => [rows[columns[i]], -surplus[i]] as const),
          [rows[violated], 1],
        ]);
      this.pivot(
        helpful.reduce((best, i) => (columns[i] < columns[best] ? i : best)),
        violated,
        surplus,
      );
    }
    return undefined;
  }

  private pivot(column: number, row: number, surplus: Expression): void {
    for (const expression of this.expressions.values()) {
      if (column >= expression.length || Math.abs(expression[column]) < tiny) continue;
      const factor = expression[column] / surplus[column];
      addTo(expression, -factor, surplus);
      expression[column] = factor;
      this.budget.steps -= surplus.length >> 4;
    }
    this.columns[column] = row;
  }
}
