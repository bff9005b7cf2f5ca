// Verdicts for people. A statement is printed from the checked terms, never from a label.
import { typeOf, type Term } from '../checker/kernel/terms.js';
import { formatTerm } from '../explain/notation.js';
import type { Accepted, Refusal } from '../gate/judge.js';
import { oneLine, plural } from '../support/text.js';

/** Each hypothesis may print as thousands of characters, however few bytes it takes in the bundle. */
const MAX_CHARACTERS = 1_000_000;

/** `file:line:column`, as far as these are known. */
export const placeIn = (file: string, { line, column }: { line?: number; column?: number }): string =>
  line === undefined ? file : `${file}:${line}:${column}`;

const field = (label: string, text: string): string => `  ${label.padEnd(11)}${oneLine(text)}`;

/** The slots in the terms, with their types. */
function slotsIn(roots: readonly Term[]): Term[] {
  const seen = new Set(roots);
  for (const term of seen) for (const arg of term.args) if (arg.slots.length > 0) seen.add(arg);
  return [...seen].filter(({ head }) => head.kind === 'slot').sort((a, b) => a.id - b.id);
}

export function describeAccepted(
  file: string,
  { statement, axioms, steps, source, assumes }: Accepted,
): string {
  const { claim, context, hypotheses, witnesses, theory, digest } = statement;
  const format = (term: Term): string => formatTerm(term, { theory });
  const equation = (
    label: string,
    { left, right }: { left: Term; right: Term },
    slots: readonly Term[],
  ): string => {
    const holds = theory === 'alloy' && right.head.key === 'true';
    const declared = slots.map((slot) => `${format(slot)}: ${typeOf(slot)}`).join(', ');
    return [
      field(label, format(left)),
      ...(holds ? [] : [field('  equals', format(right))]),
      ...(slots.length > 0 ? [field('  for all', declared)] : []),
    ].join('\n');
  };
  const lines = [`${oneLine(file)}: verified`, equation('claim', claim, context)];
  if (hypotheses.length + witnesses.length === 0) lines.push(field('assuming', 'nothing'));
  for (const { name, ports, type } of witnesses) {
    lines.push(field('assuming', `that there is some ${name}: ${[...ports, type].join(' -> ')}`));
  }
  let shown = 0;
  for (let size = 0; shown < hypotheses.length && size < MAX_CHARACTERS; shown++) {
    const { left, right } = hypotheses[shown];
    lines.push(equation('assuming', hypotheses[shown], slotsIn([left, right])));
    size += lines[lines.length - 1].length;
  }
  if (shown < hypotheses.length)
    lines.push(field('assuming', `${hypotheses.length - shown} more, too long to show`));
  const stepCount = Object.values(steps).reduce((sum, count) => sum + count, 0);
  lines.push(
    field('proof', `${plural(stepCount, 'step')}, ${plural(axioms.length, 'axiom')} of the theory ${theory}`),
  );
  if (source)
    lines.push(field('source', `check ${source.check} of ${source.file}, with ${source.ints} integers`));
  if (assumes) lines.push(field('only for', assumes.join(' and ')));
  lines.push(field('statement', digest));
  return lines.join('\n');
}

const HINTS: Readonly<Record<string, string>> = {
  'unknown-theory': 'name its file with --theory',
  limit: 'see --max-bytes, --max-steps, --max-depth, --max-work and --max-nodes',
};

export function describeRefusal(file: string, refusal: Refusal): string {
  const { verdict, code, at, message, expected, found } = refusal;
  const fields = Object.entries({
    at: code === 'source-mismatch' ? undefined : at,
    expected,
    found,
    hint: HINTS[code],
  });
  return [
    oneLine(`${placeIn(file, refusal)}: ${verdict} (${code}): ${message}`),
    ...fields.flatMap(([label, text]) => (text ? field(label, text) : [])),
  ].join('\n');
}
