// The last pass of grading: clusters, nearest answers, hints and repairs for one lot of answers.
import { ClaimError } from '../frontend/claims.js';
import { AlloyError } from '../frontend/load.js';
import type { Callable, Model, Span } from '../frontend/model.js';
import { clustersOf, kindOf, type Answer, type Kind } from './clusters.js';
import { nearest } from './distance/distance.js';
import { editsOf } from './distance/edits.js';
import { ProjectionError } from './distance/node.js';
import { placeOf } from '../frontend/places.js';
import { project, type NormalForms } from './distance/project.js';
import { keyOf, viewOf, type View } from './distance/view.js';
import { firstOf, hintOf, textAt } from './hints.js';
import { Repairer, type Repair } from './repair/search.js';
import { structureOf } from '../expressions/structure.js';
import { adopt, type Desk, type Exercise, type Submission } from './submission.js';

/** Answers to one exercise that are not proved, and that agree on every sampled instance. */
export interface Lot {
  readonly group: string;
  readonly refuted: boolean;
  /** The files of each distinct answer. */
  readonly answers: readonly (readonly string[])[];
}

export interface AdviceOptions {
  readonly desk: Desk;
  /** For each group, a file for each distinct proved answer. */
  readonly truths?: Readonly<Record<string, readonly string[]>>;
  readonly repairs?: boolean;
}

export interface Offered {
  readonly edits: number;
  /** Of the first change. */
  readonly line: number;
  readonly column: number;
  /** The patched predicate. */
  readonly text: string;
  /** Where the patched file and its bundle were written, or why they were not. */
  readonly patched?: string;
  readonly bundle?: string;
  readonly message?: string;
}

export interface Advice {
  /** Null if the reference is nearer than any student's answer; absent if there is no distance. */
  readonly nearest?: string | null;
  readonly distance?: number;
  readonly hint: string;
  readonly repair?: Offered;
}

export interface Advised {
  readonly clusters: readonly {
    readonly kind?: Kind;
    /** Each by its place in the lot, with advice for each of its files. */
    readonly answers: readonly { readonly index: number; readonly advice: readonly Advice[] }[];
  }[];
}

interface Truths {
  readonly group: string;
  readonly views: readonly View[];
  readonly files: readonly (string | null)[];
}

function unlessTooLarge<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof ProjectionError) return undefined;
    throw error;
  }
}

const viewIfAny = (model: Model, predicate: Callable, known: NormalForms): View | undefined =>
  unlessTooLarge(() => viewOf(project(model, predicate, known)));

/** Lots come group by group, so each thread keeps one group's. */
const latest = new WeakMap<Desk, Truths>();

/** One for each quotient and draft, and the reference last. */
function truthsOf(group: string, { model, reference }: Exercise, options: AdviceOptions): Truths {
  const known = latest.get(options.desk);
  if (known?.group === group) return known;
  const byKey = new Map<string, { view: View; file: string | null }>();
  const forms: NormalForms = new Map();
  for (const file of [...(options.truths?.[group] ?? []), null]) {
    const truth = file === null ? reference : adopt(options.desk.read(file).answer, model);
    const view = viewIfAny(model, truth, forms);
    if (view && !byKey.has(keyOf(view))) byKey.set(keyOf(view), { view, file });
  }
  const found = [...byKey.values()];
  const truths = { group, views: found.map(({ view }) => view), files: found.map(({ file }) => file) };
  latest.set(options.desk, truths);
  return truths;
}

function offer(file: string, source: Model, repair: Repair, { desk }: AdviceOptions): Offered {
  const { edits, changes, patched, text, proof } = repair;
  const { source: after, answer } = patched;
  const shown = { edits, ...placeOf(source, changes[0].span), text: textAt(after, answer.span) };
  return { ...shown, ...desk.keep?.(file, text, proof.bundle) };
}

function adviseFiles(
  files: readonly string[],
  first: Answer,
  kind: Kind | undefined,
  truths: Truths,
  options: AdviceOptions,
  mend: boolean,
): Advice[] {
  const { view } = first;
  const found =
    view && truths.views.length > 0 ? unlessTooLarge(() => nearest(view, truths.views)) : undefined;
  const near = found && { nearest: truths.files[found.index], distance: found.distance };
  const edit = found && firstOf(editsOf(found));
  const spansOf = ({ answer }: Submission): readonly Span[] => structureOf(answer.body).spans;
  const node = edit ? spansOf(first.submission).indexOf(edit.span) : -1;
  const repairer = mend ? new Repairer() : undefined;
  return files.map((file, i) => {
    const submission = i === 0 ? first.submission : options.desk.read(file);
    const { source } = submission;
    const repair = repairer?.repair(submission, (text) => {
      try {
        return options.desk.read(file, text);
      } catch (error) {
        if (error instanceof AlloyError || error instanceof ClaimError) return undefined;
        throw error;
      }
    });
    const change = edit && node >= 0 ? { ...edit, span: spansOf(submission)[node] } : undefined;
    const hint = hintOf(source, kind, repair ? repair.changes[0] : change);
    return { ...near, hint, ...(repair && { repair: offer(file, source, repair, options) }) };
  });
}

export function advise({ group, refuted, answers: files }: Lot, options: AdviceOptions): Advised {
  // Those of this lot alone, so that no result depends on which lots a thread has had.
  const forms: NormalForms = new Map();
  const answers = files.map(([file], index) => {
    const submission = options.desk.read(file);
    return { index, submission, view: viewIfAny(submission.exercise.model, submission.answer, forms) };
  });
  const truths = truthsOf(group, answers[0].submission.exercise, options);
  const clusters = clustersOf(answers).map((members) => {
    const kind = refuted ? kindOf(members[0].submission) : undefined;
    const mend = refuted && options.repairs === true;
    const adviceFor = (member: (typeof members)[number]): Advice[] =>
      adviseFiles(files[member.index], member, kind, truths, options, mend);
    return { kind, answers: members.map((member) => ({ index: member.index, advice: adviceFor(member) })) };
  });
  return { clusters };
}
