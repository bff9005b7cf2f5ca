// An explanation as lines of text.
import type { Explanation, Refusal } from './explanation.js';
import { shortened, type Chain, type Line, type Narrative } from './narrative.js';
import type { Moment, Timeline } from './timeline.js';

// In a longer formula, what a step leaves alone is left out.
const LONG = 200;

const section = (title: string, lines: readonly string[]): string[] =>
  lines.length === 0 ? [] : ['', title, ...lines.map((line) => `  ${line}`)];

const reason = ({ by, from }: Line): string =>
  [by.length > 0 && `by ${by.join(', ')}`, from.length > 0 && `from ${from.map((n) => `(${n})`).join(' ')}`]
    .filter(Boolean)
    .join(', ');

const chainLines = ({ start, lines, complete }: Chain): string[] => [
  `  ${start}`,
  ...lines.flatMap((line, i) => [
    `≡     ${reason(line)}`,
    `  ${i === lines.length - 1 ? line.text : shortened(line.text, lines[i - 1]?.text ?? start, LONG)}`,
  ]),
  ...(complete ? [] : ['≡     …']),
];

const proofLines = ({ items, main, complete }: Narrative): string[] => {
  const width = String(items.at(-1)?.number).length + 3;
  const numbered = items.flatMap((item) => {
    const lines =
      'clause' in item
        ? [item.clause.text, `    ${reason(item.clause)}`]
        : ['lemma', ...chainLines(item.lemma)];
    return lines.map((line, i) => (i === 0 ? `(${item.number})` : '').padEnd(width) + line);
  });
  const clauses = items.some((item) => 'clause' in item);
  return [
    ...section(
      'Proof',
      main.complete && main.lines.length === 0 ? ['The two sides are the same term.'] : chainLines(main),
    ),
    ...section(
      clauses ? 'Refutation (each clause holds if the goal fails; $n names a witness)' : 'Lemmas',
      numbered,
    ),
    ...(complete ? [] : ['', 'The proof is longer than this. Raise --max-lines, or use --html.']),
  ];
};

const stepLine = ({ kind, takes, cites, gives }: Moment): string =>
  [
    kind,
    takes.length > 0 && `takes ${takes.join(', ')}`,
    cites.length > 0 && `cites kernel trace ${cites.map(({ index }) => index).join(', ')}`,
    gives && `gives ${gives.kind} ${gives.id}: ${gives.left}  ≡  ${gives.right}`,
  ]
    .filter(Boolean)
    .join('  ');

const lastSteps = ({ first, moments, fault }: Timeline): string[] =>
  moments.map((moment, i) => `${first + i === fault ? '>' : ' '} ${first + i}  ${stepLine(moment)}`);

const kernelTraceLines = ({ total, shown }: NonNullable<Explanation['kernelTraces']>): string[] =>
  section(
    `Kernel traces (${shown.length} of ${total})`,
    shown.flatMap(({ index, fields }) =>
      fields.map(([label, text], i) => `${i === 0 ? index : ''}`.padEnd(5) + label.padEnd(13) + text),
    ),
  );

const faultLines = ({ message, at, entry, expected, found }: Refusal): string[] => [
  message,
  ...Object.entries({ at, entry, expected, found }).flatMap(([label, text]) =>
    text ? label.padEnd(10) + text : [],
  ),
];

/** No line holds a line break, whatever the bundle's names hold. */
export const terminalLines = (
  file: string,
  { refusal, outline, statement, timeline, narrative, kernelTraces }: Explanation,
): string[] =>
  [
    `${file}: ${refusal ? `${refusal.verdict} (${refusal.code})` : 'verified'}`,
    ...section('Outline', outline ?? []),
    ...section('Fault', refusal ? faultLines(refusal) : []),
    ...section('Steps before the checker stopped', refusal && timeline ? lastSteps(timeline) : []),
    ...(statement
      ? [
          ...section(refusal ? 'Claimed, and NOT proved' : 'Statement', [
            ...statement.claim,
            `theory ${statement.theory}, digest ${statement.digest}`,
          ]),
          ...section(
            'Hypotheses',
            statement.hypotheses.length > 0
              ? statement.hypotheses.map((text, i) => `${i + 1}. ${text}`)
              : ['none'],
          ),
        ]
      : []),
    ...(narrative && statement
      ? [
          ...proofLines(narrative),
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
