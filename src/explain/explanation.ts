// All that there is to tell about a bundle. Nothing here is trusted: the checker decides.
import type { Replay } from '../checker/derivations.js';
import type { Fault } from '../checker/kernel/fault.js';
import type { Term } from '../checker/kernel/terms.js';
import { prepare, run, type Limits } from '../checker/replay.js';
import type { Theory } from '../checker/theory.js';
import { guarded, refusal, type Refused } from '../checker/verdict.js';
import { faultTerms, lookAlike } from './fault-terms.js';
import { kernelTraceText, type KernelTraceText } from './kernel-traces.js';
import { axiomLines, axiomText } from './listing.js';
import type { Matched } from './model.js';
import { narrate, type Narrative } from './narrative.js';
import { isInitial, slotsIn } from './outline/formulas.js';
import { OUTLINE_LINES, tell, type Outline } from './outline/tell.js';
import { proofOf } from './proof.js';
import { stopOf, type Stop } from './stop.js';
import { timelineLines } from './timeline.js';

export interface Refusal extends Omit<Refused, 'code'> {
  /** One of the checker's, or of the code around it. */
  readonly code: string;
  /** The table entry that `at` points into, as JSON. */
  readonly entry?: string;
  /** Those of which `expected` and `found` are the texts. */
  readonly terms?: Pick<Fault, 'expected' | 'found'> & { readonly theory: string; readonly literal: boolean };
}

/** So much of an entry is shown at first. */
export const ENTRY_LENGTH = 500;

export interface Equation {
  /** One, if it is a formula of Alloy that equals `true`. */
  readonly sides: readonly Term[];
  /** For which values, or in which states, it is said. */
  readonly note: string;
}

export interface StatementText {
  readonly theory: string;
  readonly claim: Equation;
  readonly hypotheses: readonly Equation[];
  /** The symbols whose existence is assumed too. */
  readonly witnesses: readonly string[];
  readonly digest: string;
  readonly axioms: readonly { readonly name: string; readonly lines: readonly string[] }[];
}

export interface Explanation {
  readonly refusal?: Refusal;
  /** Absent if the checker did not get as far as reading it. With a refusal, it is claimed and not proved. */
  readonly statement?: StatementText;
  /** What the checker has read and accepted, if it got as far as the statement. */
  readonly replay?: Replay;
  readonly matched?: Matched;
  readonly stop?: Stop;
  /** The steps up to that stop. */
  readonly timeline?: readonly string[];
  /** The argument in a few lines. */
  readonly outline?: Outline;
  readonly narrative?: Narrative;
  /** The one at fault; or, in a verified bundle, the first few of those that make a move. */
  readonly kernelTraces?: { readonly total: number; readonly shown: readonly KernelTraceText[] };
}

export interface Extent {
  readonly lines: number;
  /** Of `timeline`. A page has all steps. */
  readonly steps: number;
  /** The lines that the outline should fit in. */
  readonly outline?: number;
}

const statementText = ({ statement, cited, theory: known }: Replay): StatementText => {
  const { theory, claim, context, digest } = statement;
  const isFormula = (right: Term): boolean => theory === 'alloy' && right.head.key === 'true';
  const equation = (
    { left, right }: typeof claim,
    slots: readonly Term[],
    states: string[] = [],
  ): Equation => {
    const typed = slots.map(({ head }) => `${head.key}: ${'type' in head && head.type}`);
    return {
      sides: isFormula(right) ? [left] : [left, right],
      note: [...(slots.length > 0 ? [`for all ${typed.join(', ')}`] : []), ...states].join(', '),
    };
  };
  const hypotheses = statement.hypotheses.map((hypothesis) => {
    const { left, right } = hypothesis;
    // In a claim about traces, a formula that names no state is assumed of them all.
    const everywhere = isFormula(right) && isInitial(claim.left) && !isInitial(left);
    return equation(hypothesis, slotsIn(left, right), everywhere ? ['in every state'] : []);
  });
  const witnesses = statement.witnesses.map(
    ({ name, ports, type }) => `there is some ${name}: ${[...ports, type].join(' -> ')}`,
  );
  const axioms = [...cited.keys()].map((name) => ({
    name,
    lines: axiomLines(axiomText(known.axioms.get(name)!, theory)),
  }));
  return { theory, claim: equation(claim, context), hypotheses, witnesses, digest, axioms };
};

const entryAt = (document: unknown, pointer: string): string | undefined => {
  const [, table, index] = pointer.split('/');
  const field = (value: unknown, key: string): unknown =>
    typeof value === 'object' && value !== null && Object.hasOwn(value, key)
      ? (value as Record<string, unknown>)[key]
      : undefined;
  const entries = field(document, table);
  return JSON.stringify(Array.isArray(entries) ? field(entries, index) : entries);
};

const refusalOf = (fault: Fault, document: unknown, theory: string): Refusal => ({
  ...refusal(fault),
  ...faultTerms(fault, theory),
  entry: entryAt(document, fault.at),
  terms: { expected: fault.expected, found: fault.found, theory, literal: lookAlike(fault, theory) },
});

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
  /** The check of a model that the statement is. */
  match?: (replay: Replay, isVerified: boolean) => Matched | undefined,
): Explanation => {
  const prepared = guarded(() => prepare(document, theories, limits));
  if (prepared._tag === 'Left')
    return { refusal: refusalOf(prepared.left, document, theories.length === 1 ? theories[0].name : '') };
  const replay = prepared.right;
  const checked = guarded(() => run(replay));
  const fault = checked._tag === 'Left' ? checked.left : undefined;
  const matched = match?.(replay, !fault);
  const read = {
    replay,
    matched,
    statement: statementText(replay),
    kernelTraces: kernelTracesOf(replay, fault, lines),
  };
  if (fault) {
    const stop = stopOf(replay, fault.at);
    const timeline = timelineLines(replay, stop, steps);
    return { ...read, stop, timeline, refusal: refusalOf(fault, document, replay.theory.name) };
  }
  const proof = proofOf(replay);
  const told = tell(replay, outline, matched?.glossary, proof);
  return { ...read, outline: told, narrative: narrate(proof, replay.theory.name, lines, told.titles) };
};
