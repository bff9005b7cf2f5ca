// All that there is to tell about a bundle, as plain text and numbers. Nothing here is trusted: the checker decides.
import type { Replay } from '../checker/derivations.js';
import type { Fault } from '../checker/kernel/fault.js';
import type { Term } from '../checker/kernel/terms.js';
import { prepare, run, type Limits } from '../checker/replay.js';
import type { Theory } from '../checker/theory.js';
import { guarded, refusal, type Refused } from '../checker/verdict.js';
import { faultTerms } from './fault-terms.js';
import { kernelTraceText, type KernelTraceText } from './kernel-traces.js';
import { axiomLines, axiomText } from './listing.js';
import { narrate, type Narrative } from './narrative.js';
import { formatTerm } from './notation.js';
import { isInitial, slotsIn } from './outline/formulas.js';
import type { Glossary } from './outline/glossary.js';
import { OUTLINE_LINES, tell } from './outline/tell.js';
import { proofOf } from './proof.js';
import { timelineOf, type Timeline } from './timeline.js';

export interface Refusal extends Omit<Refused, 'code'> {
  /** One of the checker's, or of the code around it. */
  readonly code: string;
  /** The table entry that `at` points into, as JSON. */
  readonly entry?: string;
}

export interface StatementText {
  readonly theory: string;
  /** Its sides and its context, a line each. */
  readonly claim: readonly string[];
  readonly hypotheses: readonly string[];
  readonly digest: string;
  readonly axioms: readonly { readonly name: string; readonly lines: readonly string[] }[];
}

export interface Explanation {
  readonly refusal?: Refusal;
  /** Absent if the checker did not get as far as reading it. With a refusal, it is claimed and not proved. */
  readonly statement?: StatementText;
  readonly timeline?: Timeline;
  /** The argument in a few lines. */
  readonly outline?: readonly string[];
  readonly narrative?: Narrative;
  /** The one at fault; or, in a verified bundle, the first few of those that make a move. */
  readonly kernelTraces?: { readonly total: number; readonly shown: readonly KernelTraceText[] };
}

export interface Extent {
  readonly lines: number;
  readonly steps: number;
  /** The lines that the outline should fit in. */
  readonly outline?: number;
}

/** A hypothesis may print as thousands of characters, however few bytes it takes in the bundle. */
const MAX_CHARACTERS = 1_000_000;

const statementText = ({ statement, cited, theory: known }: Replay): StatementText => {
  const { theory, claim, context, digest } = statement;
  const equation = ({ left, right }: { left: Term; right: Term }, slots: readonly Term[]): string[] => [
    formatTerm(left, { theory }),
    ...(theory === 'alloy' && right.head.key === 'true' ? [] : [`≡  ${formatTerm(right, { theory })}`]),
    ...(slots.length > 0
      ? [`for all ${slots.map(({ head }) => `${head.key}: ${'type' in head && head.type}`).join(', ')}`]
      : []),
  ];
  // In a claim about traces, a formula that names no state is assumed of them all.
  const everywhere = (left: Term, right: Term): string =>
    theory === 'alloy' && isInitial(claim.left) && !isInitial(left) && right.head.key === 'true'
      ? ', in every state'
      : '';
  const hypotheses: string[] = [];
  let size = 0;
  for (const { left, right } of statement.hypotheses) {
    if (size > MAX_CHARACTERS) break;
    hypotheses.push(equation({ left, right }, slotsIn(left, right)).join('  ') + everywhere(left, right));
    size += hypotheses[hypotheses.length - 1].length;
  }
  const unshown = statement.hypotheses.length - hypotheses.length;
  if (unshown > 0) hypotheses.push(`… and ${unshown} more, too long to show`);
  for (const { name, ports, type } of statement.witnesses)
    hypotheses.push(`there is some ${name}: ${[...ports, type].join(' -> ')}`);
  const axioms = [...cited.keys()].map((name) => ({
    name,
    lines: axiomLines(axiomText(known.axioms.get(name)!, theory)),
  }));
  return { theory, claim: equation(claim, context), hypotheses, digest, axioms };
};

const entryAt = (document: unknown, pointer: string): string | undefined => {
  const [, table, index] = pointer.split('/');
  const field = (value: unknown, key: string): unknown =>
    typeof value === 'object' && value !== null && Object.hasOwn(value, key)
      ? (value as Record<string, unknown>)[key]
      : undefined;
  const entries = field(document, table);
  const text: string | undefined = JSON.stringify(Array.isArray(entries) ? field(entries, index) : entries);
  return text !== undefined && text.length > 500 ? `${text.slice(0, 500)} …` : text;
};

const refusalOf = (fault: Fault, document: unknown, theory: string | undefined): Refusal => {
  return {
    ...refusal(fault),
    ...faultTerms(fault, theory),
    entry: entryAt(document, fault.at),
  };
};

const LINES_A_KERNEL_TRACE = 70;

const kernelTracesOf = (
  replay: Replay,
  fault: Fault | undefined,
  lines: number,
): Explanation['kernelTraces'] => {
  const entries = replay.bundle.kernelTraces ?? [];
  const [, table, index] = fault?.at.split('/') ?? [];
  const moving = entries.flatMap(({ trace }, i) => (trace.length > 0 ? i : []));
  const chosen = fault ? (table === 'kernelTraces' ? [Number(index)] : []) : moving;
  const shown = chosen.slice(0, Math.ceil(lines / LINES_A_KERNEL_TRACE));
  return { total: entries.length, shown: shown.flatMap((i) => kernelTraceText(replay, i)) };
};

/** The verdict is the one that `verify` gives. */
export const explain = (
  document: unknown,
  theories: readonly Theory[],
  { lines, steps, outline = OUTLINE_LINES }: Extent,
  limits: Partial<Limits> = {},
  /** The model's own words, for a statement that was verified. */
  glossaryFor?: (replay: Replay) => Glossary | undefined,
): Explanation => {
  const prepared = guarded(() => prepare(document, theories, limits));
  if (prepared._tag === 'Left')
    return { refusal: refusalOf(prepared.left, document, theories.length === 1 ? theories[0].name : '') };
  const replay = prepared.right;
  const checked = guarded(() => run(replay));
  const fault = checked._tag === 'Left' ? checked.left : undefined;
  const told = (proof = proofOf(replay)): Explanation => ({
    outline: tell(replay, outline, glossaryFor?.(replay), proof),
    narrative: narrate(proof, replay.theory.name, lines),
  });
  return {
    statement: statementText(replay),
    timeline: timelineOf(replay, fault?.at, steps),
    kernelTraces: kernelTracesOf(replay, fault, lines),
    ...(fault ? { refusal: refusalOf(fault, document, replay.theory.name) } : told()),
  };
};
