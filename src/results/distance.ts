// What `normalize` says of a predicate, and `distance` of two.
import { predicateNamed } from '../alloy/frontend/claims.js';
import type { Model } from '../alloy/frontend/model.js';
import { placeOf } from '../alloy/frontend/places.js';
import { compare } from '../alloy/grade/distance/distance.js';
import { editsOf, partsOf, type Edit } from '../alloy/grade/distance/edits.js';
import { ProjectionError } from '../alloy/grade/distance/node.js';
import { project, type Projection } from '../alloy/grade/distance/project.js';
import { printQuotient } from '../alloy/grade/distance/quotient.js';
import { viewOf } from '../alloy/grade/distance/view.js';
import { oneLine } from '../support/text.js';
import type { Outcome } from './outcome.js';
import { Status } from './status.js';

function describe({ kind, from, to, cost, part }: Edit): string {
  const what = kind === 'replace' ? `\`${from}\` by \`${to}\`` : `\`${from ?? to}\``;
  return `${kind} ${what} (${part} ${cost})`;
}

function projectNamed(model: Model, name: string): Projection {
  try {
    return project(model, predicateNamed(model, name));
  } catch (error) {
    throw error instanceof ProjectionError
      ? new ProjectionError(`${name} has no quotient: ${error.message}`)
      : error;
  }
}

export function quotientOutcome(file: string, model: Model, predicate: string): Outcome {
  const quotient = printQuotient(projectNamed(model, predicate));
  return { row: { file, predicate, quotient }, text: quotient, status: Status.success };
}

export function distanceOutcome(file: string, model: Model, left: string, right: string): Outcome {
  const [p, q] = [left, right].map((name) => projectNamed(model, name));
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
  const row = { file, left, right, distance, exact, ...parts, edits: placed };
  return { row, text: lines.join('\n'), status: Status.success };
}
