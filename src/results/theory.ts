// What `theory` says of a theory, and of the test of an axiom.
import type { Axiom, Operator } from '../alloy/theory/testing/schema.js';
import type { Trial } from '../alloy/theory/testing/trial.js';
import type { Theory } from '../checker/index.js';
import { axiomLines, axiomText, operatorText } from '../explain/listing.js';
import { indent, plural } from '../support/text.js';
import type { Outcome } from './outcome.js';
import { Status } from './status.js';

export type Operators = ReadonlyMap<string, Operator>;

/** With `operators`, the text for people begins with them and the types. */
export function listing(
  theory: Theory,
  operators: Operators | undefined,
  axioms: readonly Axiom[],
  json?: boolean,
): string[] {
  const texts = axioms.map((axiom) => axiomText(axiom, theory.name));
  if (json) return texts.map((text) => JSON.stringify({ theory: theory.name, ...text }));
  const blocks = texts.map(
    (text) =>
      `${text.name}${text.variables && `  (${text.variables})`}\n${indent(axiomLines(text).join('\n'))}`,
  );
  const preface = operators && [
    `Theory ${theory.name}: ${plural(operators.size, 'operator')}, ${plural(texts.length, 'axiom')}`,
    `Types\n  ${[...theory.types].join(', ')}`,
    `Operators (laws: A associative, C commutative, I idempotent, U unit)\n${indent([...operators.values()].map(operatorText).join('\n'))}`,
    'Axioms (?P is a metavariable, and ...?A any number of items)',
  ];
  return [[...(preface ?? []), ...blocks].join('\n\n')];
}

const STATUS: Readonly<Record<string, Status>> = { holds: Status.success, false: Status.refuted };

/** One that holds has no text. */
export function trialOutcome(trial: Trial): Outcome {
  const { name, verdict, detail = 'no instance met its premises' } = trial;
  const text = verdict === 'holds' ? undefined : `${name}: ${verdict}\n${indent(detail)}`;
  return { row: trial, text, status: STATUS[verdict] ?? Status.unknown, tally: verdict };
}
