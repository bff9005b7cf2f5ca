import { printQuotient } from '../../alloy/grade/distance/quotient.js';
import { reportOnPredicates } from '../projections.js';
import type { Status } from '../status.js';

export const run = (file: string, predicate: string, { json }: { json?: boolean }): Status =>
  reportOnPredicates(file, [predicate], json, (_, [projection]) => {
    const quotient = printQuotient(projection);
    return { row: { predicate, quotient }, text: quotient };
  });
