// Equations that have solutions in fractions and none in whole numbers, as those of an odd number that is even.
import type { Inequality } from './simplex.js';

export const greatestDivisor = (a: number, b: number): number =>
  b === 0 ? Math.abs(a) : greatestDivisor(b, a % b);

/** The sum of the unknowns, each times its factor, is `value`. */
export interface Equation<Unknown> {
  readonly factors: ReadonlyMap<Unknown, number>;
  readonly value: number;
}

const areOpposite = <Unknown>(a: Inequality<Unknown>, b: Inequality<Unknown>): boolean =>
  a.least === -b.least &&
  a.factors.size === b.factors.size &&
  [...a.factors].every(([x, factor]) => b.factors.get(x) === -factor);

function reduced<Unknown>({ factors, value }: Equation<Unknown>): Equation<Unknown> {
  const divisor = [...factors.values()].reduce(greatestDivisor, 0) || 1;
  return {
    factors: new Map([...factors].map(([x, factor]) => [x, factor / divisor])),
    value: value / divisor,
  };
}

function eliminated<Unknown>(
  equation: Equation<Unknown>,
  x: Unknown,
  by: Equation<Unknown>,
): Equation<Unknown> {
  const times = (equation.factors.get(x) ?? 0) * by.factors.get(x)!;
  const factors = new Map(equation.factors);
  for (const [y, factor] of by.factors) factors.set(y, (factors.get(y) ?? 0) - times * factor);
  return reduced({
    factors: new Map([...factors].filter(([, factor]) => factor !== 0)),
    value: equation.value - times * by.value,
  });
}

/** A sum with whole factors that must be a fraction, by those of the inequalities that meet in an equation. */
export function fractionalSum<Unknown>(
  inequalities: readonly Inequality<Unknown>[],
): Equation<Unknown> | undefined {
  let equations = inequalities
    .filter((one, i) => inequalities.some((other, k) => k > i && areOpposite(one, other)))
    .map(({ factors, least }) => reduced({ factors, value: least }));
  for (;;) {
    const fractional = equations.find(({ factors, value }) => factors.size > 0 && !Number.isInteger(value));
    const unitIn = ({ factors }: Equation<Unknown>): Unknown | undefined =>
      [...factors].find(([, factor]) => Math.abs(factor) === 1)?.[0];
    const pivot = equations.find((equation) => unitIn(equation) !== undefined);
    if (fractional || !pivot) return fractional;
    equations = equations
      .filter((other) => other !== pivot)
      .map((other) => eliminated(other, unitIn(pivot)!, pivot));
  }
}
