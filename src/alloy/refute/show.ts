// Counterexamples for people.
import type { Counterexample, Tables, Tuple } from './instance.js';

export const inBraces = (tuples: readonly Tuple[]): string =>
  `{${tuples.map((tuple) => tuple.join('->')).join(', ')}}`;

/** A set takes one line. A wider relation is a table with a tuple a row, beside its name. */
export function showTables(tables: Tables): string[] {
  const entries = Object.entries(tables);
  const margin = entries.reduce((most, [name]) => Math.max(most, name.length), 0) + 2;
  return entries.flatMap(([name, tuples]) => {
    if (tuples.length === 0 || tuples[0].length === 1) return name.padEnd(margin) + inBraces(tuples);
    const widths = tuples[0].map((_, i) =>
      tuples.reduce((most, tuple) => Math.max(most, tuple[i].length), 0),
    );
    return tuples.map((tuple, row) => {
      const cells = tuple.map((atom, i) => atom.padEnd(widths[i]));
      return ((row === 0 ? name : '').padEnd(margin) + cells.join(' -> ')).trimEnd();
    });
  });
}

export function showCounterexample(counterexample: Counterexample): string {
  const { instance, holds, sides, variables, beyondScope } = counterexample;
  const lines: string[] = [];
  if (beyondScope) lines.push("This counterexample lies beyond the command's scope.");
  if (holds) {
    const { left, right } = sides ?? { left: 'The left side', right: 'The right side' };
    const [yes, no] = holds === 'left' ? [left, right] : [right, left];
    lines.push(`${yes} holds here, and ${sides ? no : no.toLowerCase()} does not.`);
  }
  if (variables?.length) {
    const values = variables.map(
      ({ name, tuples }) => `${name} = ${tuples.length === 1 ? tuples[0].join('->') : inBraces(tuples)}`,
    );
    lines.push(`The claim fails for ${values.join(', ')}.`);
  }
  lines.push(...showTables(instance.relations));
  if (instance.trace) {
    const { states, loop } = instance.trace;
    states.forEach((state, i) => lines.push(`state ${i}`, ...showTables(state).map((line) => `  ${line}`)));
    const still = loop === states.length - 1;
    lines.push(still ? `State ${loop} repeats for ever.` : `Then back to state ${loop}, for ever.`);
  }
  return lines.length === 0 ? 'The claim is false in the empty instance.' : lines.join('\n');
}
