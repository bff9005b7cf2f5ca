// An explanation as lines of text.
import { shortened } from '../support/text.js';
import { aroundChange } from './difference.js';
import {
  ENTRY_LENGTH,
  type Equation,
  type Explanation,
  type Refusal,
  type StatementText,
} from './explanation.js';
import { extentText } from './model.js';
import type { Chain, Item, Line, Narrative } from './narrative.js';
import { formatTerm } from './notation.js';
import { plain } from './outline/lines.js';
import { textOf, type Outline } from './outline/tell.js';
import { titleOf } from './sections.js';

// In a longer formula, what a step leaves alone is left out.
const LONG = 200;
/** A hypothesis may print as thousands of characters, however few bytes it takes in the bundle. */
const MAX_CHARACTERS = 1_000_000;

const section = (title: string, lines: readonly string[]): string[] =>
  lines.length === 0 ? [] : ['', title, ...lines.map((line) => line && `  ${line}`)];

const reason = ({ by, from }: Line): string =>
  [by.length > 0 && `by ${by.join(', ')}`, from.length > 0 && `from ${from.map((n) => `(${n})`).join(' ')}`]
    .filter(Boolean)
    .join(', ');

const chainLines = ({ start, lines, complete }: Chain): string[] => [
  `  ${start}`,
  ...lines.flatMap((line, i) => [
    `≡     ${reason(line)}`,
    `  ${i === lines.length - 1 ? line.text : aroundChange(line.text, lines[i - 1]?.text ?? start, LONG)}`,
  ]),
  ...(complete ? [] : ['≡     …']),
];

const itemLines = (item: Item, width: number): string[] =>
  ('clause' in item
    ? [item.clause.text, `    ${reason(item.clause)}`]
    : ['lemma', ...chainLines(item.lemma)]
  ).map((line, i) => (i === 0 ? `(${item.number})` : '').padEnd(width) + line);

const proofLines = (
  { items, main, sections, complete }: Narrative,
  theory: string,
  outline?: Outline,
): string[] => {
  const width = String(items.at(-1)?.number).length + 3;
  let next = 0;
  const numbered = sections.flatMap((part) => {
    const start = next;
    while (next < items.length && items[next].number <= part.last) next++;
    const lines = items.slice(start, next).flatMap((item) => itemLines(item, width));
    if (lines.length === 0 || (sections.length === 1 && !part.end)) return lines;
    const goal = part.end && !part.title && outline?.goalOf(part.end);
    const stated = goal ? `: ${formatTerm(goal, { theory, maxLength: 2 * LONG })}` : '';
    return [...(start > 0 ? [''] : []), plain(titleOf(part)) + stated, ...lines.map((line) => `  ${line}`)];
  });
  const clauses = items.some((item) => 'clause' in item);
  return [
    ...section(
      'Proof',
      main.complete && main.lines.length === 0 ? ['The two sides are the same term.'] : chainLines(main),
    ),
    ...section(
      clauses ? 'Refutations (the clauses of each hold if its goal fails; $n names a witness)' : 'Lemmas',
      numbered,
    ),
    ...(complete ? [] : ['', 'The proof is longer than this. Raise --max-lines, or use --html.']),
  ];
};

const sidesOf = ({ sides }: Equation, theory: string): string[] =>
  sides.map((side, i) => (i > 0 ? '≡  ' : '') + formatTerm(side, { theory }));

const hypothesisText = (hypothesis: Equation, theory: string): string =>
  sidesOf(hypothesis, theory).join('  ') + (hypothesis.note && `, ${hypothesis.note}`);

const hypothesisLines = ({ hypotheses, witnesses, theory }: StatementText): string[] => {
  const lines: string[] = [];
  for (let size = 0; lines.length < hypotheses.length && size <= MAX_CHARACTERS; size += lines.at(-1)!.length)
    lines.push(`${lines.length + 1}. ${hypothesisText(hypotheses[lines.length], theory)}`);
  const unshown = hypotheses.length - lines.length;
  if (unshown > 0) lines.push(`… and ${unshown} more, too long to show`);
  witnesses.forEach((text, i) => lines.push(`${hypotheses.length + i + 1}. ${text}`));
  return lines.length > 0 ? lines : ['none'];
};

const kernelTraceLines = ({ total, shown }: NonNullable<Explanation['kernelTraces']>): string[] =>
  section(
    `Kernel traces (${shown.length} of ${total})`,
    shown.flatMap(({ index, fields }) =>
      fields.map(([label, text], i) => `${i === 0 ? index : ''}`.padEnd(5) + label.padEnd(13) + text),
    ),
  );

const faultLines = ({ message, at, entry = '', expected, found }: Refusal): string[] => [
  message,
  ...Object.entries({
    at,
    entry: shortened(entry, ENTRY_LENGTH),
    expected,
    found,
  }).flatMap(([label, text]) => (text ? label.padEnd(10) + text : [])),
];

/** No line holds a line break, whatever the bundle's names hold. */
export const terminalLines = (
  file: string,
  { refusal, outline, statement, matched, timeline, narrative, kernelTraces }: Explanation,
): string[] =>
  [
    `${file}: ${refusal ? `${refusal.verdict} (${refusal.code})` : 'verified'}`,
    ...section('Outline', outline ? textOf(outline) : []),
    ...section('Fault', refusal ? faultLines(refusal) : []),
    ...section('Steps', timeline ?? []),
    ...(statement
      ? [
          ...section(refusal ? 'Claimed, and NOT proved' : 'Statement', [
            ...sidesOf(statement.claim, statement.theory),
            ...(statement.claim.note ? [statement.claim.note] : []),
            ...(matched
              ? [`check ${matched.check} of ${matched.path} (line ${matched.line}), ${extentText(matched)}`]
              : []),
            `theory ${statement.theory}, digest ${statement.digest}`,
          ]),
          ...section('Hypotheses', hypothesisLines(statement)),
        ]
      : []),
    ...(narrative && statement
      ? [
          ...proofLines(narrative, statement.theory, outline),
          ...section(
            'Axioms',
            statement.axioms.length > 0
              ? statement.axioms.flatMap(({ name, lines }) => [name, ...lines.map((line) => `    ${line}`)])
              : ['none'],
          ),
        ]
      : []),
    ...(kernelTraces ? kernelTraceLines(kernelTraces) : []),
  ].map((line) => line.replaceAll('\n', '\\n'));
