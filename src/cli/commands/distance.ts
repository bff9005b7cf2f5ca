import { compare } from '../../alloy/grade/distance/distance.js';
import { editsOf, partsOf, type Edit } from '../../alloy/grade/distance/edits.js';
import { placeOf } from '../../alloy/frontend/places.js';
import { viewOf } from '../../alloy/grade/distance/view.js';
import { oneLine } from '../../support/text.js';
import { reportOnPredicates } from '../projections.js';
import type { Status } from '../status.js';

function describe({ kind, from, to, cost, part }: Edit): string {
  const what = kind === 'replace' ? `\`${from}\` by \`${to}\`` : `\`${from ?? to}\``;
  return `${kind} ${what} (${part} ${cost})`;
}

export const run = (file: string, left: string, right: string, { json }: { json?: boolean }): Status =>
  reportOnPredicates(file, [left, right], json, (model, [p, q]) => {
    const comparison = compare(viewOf(p), viewOf(q));
    const { distance, exact } = comparison;
    const edits = editsOf(comparison);
    const parts = partsOf(edits);
    const placed = edits.map(({ part, kind, cost, from, to, span, target }) => ({
      ...{ part, kind, cost, from, to },
      ...placeOf(model, span),
      target: target && placeOf(model, target),
    }));
    const sum = Object.entries(parts).map(([part, cost]) => `${part} ${cost}`);
    const lines = [
      `distance ${exact ? '' : 'at most '}${distance} = ${sum.join(' + ')}`,
      ...placed.map(({ line, column }, i) => `${oneLine(file)}:${line}:${column}: ${describe(edits[i])}`),
    ];
    return { row: { left, right, distance, exact, ...parts, edits: placed }, text: lines.join('\n') };
  });
