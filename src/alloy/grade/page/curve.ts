// The share of wrong answers that lie within each distance of a right one.
import { coverageOf, type Row } from '../report.js';
import { percent } from './markup.js';

const MAX_RADIUS = 30;
const MARKED_RADII = [1, 2, 5, 10];

export function curve(rows: readonly Row[]): string {
  const shares = coverageOf(rows, MAX_RADIUS);
  if (shares.length === 0) return '<p>No answer is refuted.</p>';
  const x = (radius: number): number => 44 + (450 * radius) / MAX_RADIUS;
  const y = (share: number): number => Math.round(200 - 188 * share);
  const marks = MARKED_RADII.map((radius) => `${percent(shares[radius])} within ${radius}`).join(', ');
  return [
    `<svg viewBox="0 0 510 240" role="img" aria-label="Coverage curve: ${marks}">`,
    ...[0, 0.25, 0.5, 0.75, 1].map(
      (share) =>
        `<path class="grid" d="M${x(0)} ${y(share)}H${x(MAX_RADIUS)}"/><text x="38" y="${y(share) + 4}" text-anchor="end">${percent(share)}</text>`,
    ),
    ...shares.flatMap((_, radius) =>
      radius % 5 === 0 ? `<text x="${x(radius)}" y="217" text-anchor="middle">${radius}</text>` : [],
    ),
    `<text x="${x(MAX_RADIUS / 2)}" y="236" text-anchor="middle">repair distance to the nearest proved answer</text>`,
    `<path class="curve" d="M${x(0)} ${y(0)}${shares.map((share, radius) => `H${x(radius)}V${y(share)}`).join('')}"/>`,
    ...MARKED_RADII.map((radius) => `<circle cx="${x(radius)}" cy="${y(shares[radius])}" r="3.5"/>`),
    `</svg><p>Of the refuted answers: ${marks}.</p>`,
  ].join('\n');
}
