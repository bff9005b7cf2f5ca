import { resolve } from 'node:path';
import { ClaimError, claimsOf, predicateNamed } from '../../alloy/frontend/claims.js';
import { AlloyError } from '../../alloy/frontend/load.js';
import type { Command, Model } from '../../alloy/frontend/model.js';
import type { AssumingOptions } from '../../alloy/prove/assuming.js';
import type { Teller } from '../../alloy/prove/induction/show.js';
import { settle } from '../../alloy/prove/settle.js';
import { settleAgain } from '../../alloy/prove/again.js';
import { findRun, hinted } from '../../alloy/refute/findings.js';
import { surpriseOf } from '../../alloy/refute/standing.js';
import { warned } from '../../alloy/warnings/checks.js';
import { storyOf } from '../../explain/instance/story.js';
import { showEvaluation } from '../../explain/instance/values.js';
import { oneLine } from '../../support/text.js';
import { readDocument } from '../bundle-input.js';
import { bundlePaths, MODEL_EXTENSIONS } from '../bundle-paths.js';
import { evaluatorOf, type Evaluate } from '../evaluations.js';
import { withHtml } from '../html.js';
import { MODEL_FILES, onDisk, readModel } from '../models.js';
import { reporter } from '../output.js';
import { writeBundle, writeInstance } from '../outputs.js';
import { refuseToOverwrite } from '../overwriting.js';
import { Stats } from '../../alloy/prove/stats.js';
import { commonFolder } from '../paths.js';
import {
  checkOutcome,
  faultOutcome,
  headingOf,
  runOutcome,
  stoppedOutcome,
  subjectOf,
} from '../prove-outcomes.js';
import type { Style } from '../prove-outcomes.js';
import { keptProof, prune, type Pruned } from '../prune.js';
import { withReports } from '../reports.js';
import { findInputs, runOnFiles, type RunOptions } from '../runner.js';
import { satProgram } from '../sat-program.js';
import { makeScratch } from '../scratch.js';
import { InputError, Status } from '../status.js';
import { failure, printed, type Outcome, type Step, type Task } from '../task.js';

interface Flags
  extends
    RunOptions,
    Style,
    Omit<AssumingOptions, 'sat' | 'invariants' | 'verdictOnly' | 'stats' | 'earlier' | 'progress'> {
  readonly stats?: boolean;
  readonly invariant?: readonly string[];
  readonly check?: readonly string[];
  readonly left?: string;
  readonly right?: string;
  readonly out?: string;
  readonly html?: string;
  readonly xml?: string;
  readonly eval?: readonly string[];
  readonly prune?: boolean;
  readonly sat?: string;
}

interface Options extends Flags {
  /** The folder whose tree `out` mirrors. */
  readonly root: string;
  /** For the files that `--sat` reads. */
  readonly scratch?: string;
}

/** A larger proof by grounding is written gzipped. */
const PLAIN_BYTES = 2 ** 20;

const forProver = ({ sat, invariant, stats, ...options }: Options): AssumingOptions & Style =>
  Object.assign(options, {
    invariants: invariant,
    stats: stats ? new Stats() : undefined,
    sat: sat === undefined ? undefined : satProgram(sat, options.scratch!, options.timeout),
    verdictOnly: options.out === undefined && options.html === undefined,
  });

/** The code of `--html` and `--xml`, which is loaded only for them. */
interface Writers {
  readonly entryOf?: typeof import('../prove-report.js').entryOf;
  readonly instanceXml?: typeof import('../../explain/instance/xml.js').instanceXml;
}

const writersFor = async ({ html, xml }: Options): Promise<Writers> => ({
  entryOf: html === undefined ? undefined : (await import('../prove-report.js')).entryOf,
  instanceXml: xml === undefined ? undefined : (await import('../../explain/instance/xml.js')).instanceXml,
});

/** Named as a bundle would be among all the model's checks, so that `--check` does not change the name. */
function xmlPath(file: string, model: Model, check: Command, { xml, root }: Options): string {
  const checks = [...new Set([...model.commands.filter(({ kind }) => kind === 'check'), check])];
  const placing = { out: xml!, root, file, extensions: MODEL_EXTENSIONS };
  return bundlePaths(
    placing,
    checks.map(({ name }) => name),
  )[checks.indexOf(check)].replace(/json$/, 'xml');
}

function documentAt(path: string): unknown {
  const read = readDocument(path);
  return 'document' in read ? read.document : null;
}

function checkStep(
  file: string,
  model: Model,
  check: Command,
  options: Options,
  { entryOf, instanceXml, evaluate }: Writers & { readonly evaluate: Evaluate },
  path?: string,
  pruned?: Pruned,
): Step {
  const subject = subjectOf(file, model, check);
  return {
    label: headingOf(subject),
    isHeavy: check.hints.effort !== undefined,
    stopped: (error) => stoppedOutcome(subject, error, options),
    run() {
      const kept = pruned && keptProof(pruned, model, check, options);
      const given = forProver(options);
      const progress =
        (options.effort ?? check.hints.effort ?? 1) > 1 ? reporter(headingOf(subject)) : undefined;
      const earlier = kept
        ? undefined
        : pruned?.removed.find(({ origin }) => origin?.check === check.name)?.origin?.invariant;
      const plainly =
        (earlier === undefined
          ? undefined
          : settleAgain(model, check, earlier, { ...given, progress }, onDisk)) ??
        settle(model, check, { ...given, progress }, kept);
      const settled = warned(model, check, plainly);
      const { decision, ints } = settled;
      let bundle: string | undefined;
      if (decision.verdict === 'proved') {
        const packed = decision.stage === 'grounding' && decision.bundle.length > PLAIN_BYTES;
        bundle = kept ? decision.bundle : path && writeBundle(path, decision.bundle, file, packed);
      }
      const found = 'counterexample' in decision ? decision.counterexample : undefined;
      const story: Teller = (counterexample) => storyOf(model, check, counterexample, ints);
      let xml: string | undefined;
      if (found && instanceXml) {
        xml = xmlPath(file, model, check, options);
        writeInstance(xml, instanceXml(model, check, found.instance, resolve));
      }
      const values = found && evaluate(found.instance, ints);
      const plain = checkOutcome(
        subject,
        settled,
        { bundle, kept: kept !== undefined, xml, story, values, model },
        options,
      );
      const table = given.stats?.lines().map((line) => `\n  ${line}`);
      const outcome = table
        ? { ...plain, note: `${plain.note ?? `${headingOf(subject)}:`}${table.join('')}` }
        : plain;
      if (!entryOf) return printed(outcome, options.json);
      // A kept proof is a path, and a new one is its text.
      const whole =
        kept?.verdict === 'proved' ? { ...kept, bundle: JSON.stringify(documentAt(kept.bundle)) } : decision;
      const entry = entryOf(model, check, { ...settled, decision: whole });
      return {
        ...outcome,
        entries: [{ ...entry, notes: [...entry.notes, ...(values?.flatMap(showEvaluation) ?? [])] }],
      };
    },
  };
}

function runStep(file: string, model: Model, run: Command, options: Options): Step {
  const subject = subjectOf(file, model, run);
  return {
    label: headingOf(subject),
    stopped(error) {
      if (!options.strict) return { status: Status.success };
      const outcome = stoppedOutcome(subject, error, options);
      return { ...outcome, row: { ...outcome.row, command: 'run' } };
    },
    run() {
      // A mere warning is not worth a long search.
      const finding = findRun(model, run, hinted(run, forProver(options)), !options.strict);
      return runOutcome(subject, finding, surpriseOf(run, finding), options);
    },
  };
}

/** In the order of the file. Unless checks are named, a `run` with an `expect` is among them. */
function selectCommands(model: Model, { check, left, right, invariant = [] }: Options): Command[] {
  try {
    const hasChecks = model.commands.some(({ kind }) => kind === 'check');
    for (const name of hasChecks ? invariant : []) predicateNamed(model, name);
    if (left !== undefined) return claimsOf(model, { left, right });
    const named = check?.flatMap((name) => claimsOf(model, { check: name }));
    return model.commands.filter(
      (command) => named?.includes(command) ?? (command.kind === 'check' || command.expect !== undefined),
    );
  } catch (error) {
    throw error instanceof ClaimError ? new InputError(error.message) : error;
  }
}

export const task: Task<Options> = {
  name: 'prove',
  errorRow: (file, message, { check }) => {
    const claim = check?.length === 1 ? check[0] : null;
    return { file, claim, verdict: 'error', message, warnings: [] };
  },
  late: (file, options) => stoppedOutcome({ file, claim: null, warnings: [] }, undefined, options),
  needsThread: ({ sat, effort }) => sat !== undefined || effort !== undefined,
  // Pruning looks at the bundles that earlier steps have written.
  spreads: ({ prune }) => !prune,
  async run(input, options) {
    const { file, named, from } = input;
    const { out, root, strict } = options;
    const model = readModel(file);
    if (model instanceof AlloyError) return [faultOutcome(task, input, model, options)];
    const commands = selectCommands(model, options);
    const checks = commands.filter(({ kind }) => kind === 'check');
    const placing = out === undefined ? undefined : { out, root, file, extensions: MODEL_EXTENSIONS };
    const pruned = placing && options.prune ? prune(placing, model, options, from !== undefined) : undefined;
    const outcomes = (pruned?.removed ?? []).map(({ path, reason }): Outcome => ({
      note: oneLine(`${path}: removed: ${reason}`),
      status: Status.success,
    }));
    // A folder may well hold library modules beside its models.
    if (checks.length === 0 && !(strict && commands.length > 0)) {
      const idle = { status: Status.success, tally: 'without a check' };
      outcomes.push(named ? failure(task, input, 'it has no check command', options) : idle);
    }
    // A check that has its bundle needs no path, and must not use up a name.
    const open = checks.filter((check) => !(pruned && keptProof(pruned, model, check, options)));
    const paths = placing
      ? bundlePaths(
          placing,
          open.map(({ name }) => name),
          pruned?.kept.map(({ path }) => path),
        )
      : [];
    const writers = {
      ...(await writersFor(options)),
      evaluate: evaluatorOf(model, file, checks.length > 0 ? options.eval : undefined),
    };
    const steps = commands.map((command) =>
      command.kind === 'run'
        ? runStep(file, model, command, options)
        : checkStep(file, model, command, options, writers, paths[open.indexOf(command)], pruned),
    );
    return [...outcomes, ...steps];
  },
};

export function run(paths: string[], flags: Flags): Promise<Status> {
  for (const flag of ['junit', 'sarif', 'html'] as const) refuseToOverwrite(`--${flag}`, flags[flag], paths);
  return withReports(flags, 'slotcert prove', async (cases) => {
    if ((flags.left === undefined) !== (flags.right === undefined))
      throw new InputError('--left and --right go together: name both predicates');
    if (flags.prune && flags.out === undefined)
      throw new InputError('--prune needs --out, the folder of the bundles');
    const scratch = flags.sat === undefined ? undefined : makeScratch();
    // A solver that does not work is the caller's mistake, and is reported once.
    if (scratch) satProgram(flags.sat!, scratch, 10)('p cnf 1 1\n1 0\n');
    const inputs = findInputs(paths, MODEL_FILES, flags.shard);
    const options = { ...flags, root: commonFolder(paths), scratch };
    return withHtml('prove', flags.html, (add) => runOnFiles(task, paths, inputs, options, cases, add));
  });
}
