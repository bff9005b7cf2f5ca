// Counterexamples for people.
import { indent } from '../../support/text.js';
import type { Counterexample, Tables, Tuple } from './instance.js';
import { changesBetween, plainStory, type Fired, type Named, type Story } from './story.js';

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

export const showValues = (values: readonly Named[]): string =>
  values
    .map(({ name, tuples }) => `${name} = ${tuples.length === 1 ? tuples[0].join('->') : inBraces(tuples)}`)
    .join(', ');

export const showEvent = ({ name, arguments: values }: Fired): string =>
  values.length > 0 ? `${name}[${showValues(values)}]` : name;

/** A line for each relation that differs. */
export const showChanges = (before: Tables, after: Tables): string[] =>
  changesBetween(before, after).map(({ name, gained, lost }) => {
    const parts = [
      gained.length > 0 && `gains ${inBraces(gained)}`,
      lost.length > 0 && `loses ${inBraces(lost)}`,
    ];
    return `${name} ${parts.filter(Boolean).join(' and ')}`;
  });

/** Why it is a counterexample, a sentence a line. */
export function showFailure(counterexample: Counterexample, { failure, states }: Story): string[] {
  const { holds, sides, variables = [], beyondScope } = counterexample;
  const lines: string[] = [];
  if (beyondScope) lines.push("This counterexample lies beyond the command's scope.");
  if (holds) {
    const { left, right } = sides ?? { left: 'The left side', right: 'The right side' };
    const [yes, no] = holds === 'left' ? [left, right] : [right, left];
    lines.push(`${yes} holds here, and ${sides ? no : no.toLowerCase()} does not.`);
  }
  const { part, line, state, values = [] } = failure ?? {};
  const witnesses = failure?.witnesses.length ? failure.witnesses : variables;
  const whom = witnesses.length > 0 ? ` for ${showValues(witnesses)}` : '';
  const when = state === undefined ? '' : ` in ${states[state].name}`;
  if (part !== undefined) lines.push(`\`${part}\`${line ? ` (line ${line})` : ''} is false${when}${whom}.`);
  else if (whom) lines.push(`The claim fails${whom}.`);
  return [...lines, ...values.map(({ name, tuples }) => `\`${name}\` is ${inBraces(tuples)}.`)];
}

/** How a trace goes on after its last state. */
export function showLoop({ states, loop }: Story): string[] {
  if (loop === undefined) return [];
  const { event, tables } = states[states.length - 1];
  const by = event ? `, by ${showEvent(event)}` : '';
  if (loop === states.length - 1) return [`State ${loop} repeats for ever${by}.`];
  const changes = showChanges(tables, states[loop].tables);
  return [`Then back to state ${loop}${by}, for ever.`, ...changes.map(indent)];
}

export const showNeglected = ({ neglected = [] }: Story): string[] =>
  neglected.map(
    ({ event, isSteady }) =>
      `${showEvent(event)} is enabled ${isSteady ? 'throughout the loop' : 'again and again'}, and never taken. ${isSteady ? 'Weak' : 'Strong'} fairness for it would exclude this trace.`,
  );

/** Of each state after the first, only what changes. */
export function showStory(story: Story): string[] {
  const states = story.states.flatMap(({ name, tables }, i) => {
    if (i === 0) return [name, ...showTables(tables).map(indent)];
    const { event, tables: before } = story.states[i - 1];
    const changes = showChanges(before, tables);
    return [
      event ? `${name}, after ${showEvent(event)}` : name,
      ...(changes.length > 0 ? changes : ['nothing changes']).map(indent),
    ];
  });
  return [...showTables(story.fixed), ...states, ...showLoop(story), ...showNeglected(story)];
}

export function showCounterexample(
  counterexample: Counterexample,
  story: Story = plainStory(counterexample.instance),
): string {
  const lines = [...showFailure(counterexample, story), ...showStory(story)];
  return lines.length === 0 ? 'The claim is false in the empty instance.' : lines.join('\n');
}
