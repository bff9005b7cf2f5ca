// Verdicts for people. A statement is printed from the checked terms, never from a label.
import { show } from '../checker/index.js';
import { typeOf, type Term } from '../checker/kernel/terms.js';
import { placeIn } from './bundle-input.js';
import { oneLine, plural } from './text.js';
import type { Accepted, Refusal } from './verify-file.js';

/** Each hypothesis may print as thousands of characters, however few bytes it takes in the bundle. */
const MAX_CHARACTERS = 1_000_000;

const field = (label: string, text: string): string => `  ${label.padEnd(11)}${oneLine(text)}`;

export async function describeAccepted(
  file: string,
  { statement, axioms, steps, source }: Accepted,
): Promise<string> {
  const { claim, context, hypotheses, theory, digest } = statement;
  const format = (term: Term): string => show(term);
  const equation = (label: string, { left, right }: { left: Term; right: Term }): string =>
    `${field(label, format(left))}\n${field('equals'.padStart(8), format(right))}`;
  const lines = [`${oneLine(file)}: verified`];
  if (context.length > 0)
    lines.push(field('for all', context.map((slot) => `${format(slot)}: ${typeOf(slot)}`).join(', ')));
  lines.push(equation('claim', claim));
  if (hypotheses.length === 0) lines.push(field('assuming', 'nothing'));
  let shown = 0;
  for (let size = 0; shown < hypotheses.length && size < MAX_CHARACTERS; shown++) {
    lines.push(equation('assuming', hypotheses[shown]));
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
  lines.push(field('statement', digest));
  return lines.join('\n');
}

const HINTS: Readonly<Record<string, string>> = {
  'unknown-theory': 'name its file with --theory',
  limit: 'see --max-bytes, --max-steps, --max-depth and --max-work',
};

export function describeRefusal(file: string, refusal: Refusal): string {
  const { verdict, code, at, message, expected, found } = refusal;
  const fields = Object.entries({ at, expected, found, hint: HINTS[code] });
  return [
    oneLine(`${placeIn(file, refusal)}: ${verdict} (${code}): ${message}`),
    ...fields.flatMap(([label, text]) => (text ? field(label, text) : [])),
  ].join('\n');
}
