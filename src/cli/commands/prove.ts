import { resolve } from 'node:path';
import { ClaimError, claimsOf, predicateNamed } from '../../alloy/frontend/claims.js';
import { AlloyError } from '../../alloy/frontend/load.js';
import type { Command, Model } from '../../alloy/frontend/model.js';
import type { AssumingOptions } from '../../alloy/prove/assuming.js';
import type { Teller } from '../../alloy/prove/induction/show.js';
import { settle } from '../../alloy/prove/settle.js';
import { Stats } from '../../alloy/prove/stats.js';
import { findRun, hinted } from '../../alloy/refute/findings.js';
import { surpriseOf } from '../../alloy/refute/standing.js';
import { warned, type Warned } from '../../alloy/warnings/checks.js';
import { fieldOf } from '../../documents/fields.js';
import { storyOf } from '../../explain/instance/story.js';
import { keptProof, settleAnew, type Pruned } from '../../gate/stored.js';
import { InputError } from '../../results/errors.js';
import type { Outcome } from '../../results/outcome.js';
import {
  checkOutcome,
  errorRow,
  headingOf,
  runOutcome,
  stoppedRunOutcome,
  subjectOf,
  type Style,
} from '../../results/prove.js';
import { Status } from '../../results/status.js';
import { oneLine } from '../../support/text.js';
import { readDocument } from '../bundle-input.js';
import { bundlePaths, MODEL_EXTENSIONS } from '../bundle-paths.js';
import {
  evaluatorOf,
  lateModel,
  modelFault,
  stepOf,
  withoutCommand,
  xmlPath,
  type Evaluate,
} from '../model-task.js';
import { MODEL_FILES, onDisk, readModel } from '../models.js';
import { reporter } from '../output.js';
import { writeBundle, writeInstance } from '../outputs.js';
import { prune } from '../prune.js';
import { withReports } from '../reports.js';
import { runOnFiles, type Rooted, type RunOptions } from '../runner.js';
import { satProgram } from '../sat-program.js';
import { makeScratch } from '../scratch.js';
import type { Step, Task } from '../task.js';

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
  readonly xml?: string;
  readonly eval?: readonly string[];
  readonly prune?: boolean;
  readonly sat?: string;
}

interface Options extends Flags, Rooted {
  /** For the files that `--sat` reads. */
  readonly scratch?: string;
}

/** What the steps of one file share. */
interface Context {
  readonly file: string;
  readonly model: Model;
  readonly pruned?: Pruned;
  readonly evaluate: Evaluate;
  readonly entryOf?: typeof import('../../explain/report/entry.js').entryOf;
  readonly instanceXml?: typeof import('../../explain/instance/xml.js').instanceXml;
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

/** The code of `--html` and `--xml` is loaded only for them. */
const writersFor = async ({ html, xml }: Options): Promise<Pick<Context, 'entryOf' | 'instanceXml'>> => ({
  entryOf: html === undefined ? undefined : (await import('../../explain/report/entry.js')).entryOf,
  instanceXml: xml === undefined ? undefined : (await import('../../explain/instance/xml.js')).instanceXml,
});

/** A kept proof has a path in the place of its text. */
function withText(settled: Warned): Warned {
  const { decision } = settled;
  if (decision.verdict !== 'proved') return settled;
  const bundle = JSON.stringify(fieldOf(readDocument(decision.bundle), 'document') ?? null);
  return { ...settled, decision: { ...decision, bundle } };
}

function checkStep(context: Context, check: Command, options: Options, path?: string): Step {
  const { file, model, pruned, evaluate, entryOf, instanceXml } = context;
  const subject = subjectOf(file, model, check);
  return stepOf(subject, check, options, () => {
    const kept = pruned && keptProof(pruned, model, check, options);
    const progress =
      (options.effort ?? check.hints.effort ?? 1) > 1 ? reporter(headingOf(subject)) : undefined;
    const given = { ...forProver(options), progress };
    const plain = kept ? settle(model, check, given, kept) : settleAnew(pruned, model, check, given, onDisk);
    const settled = warned(model, check, plain);
    const { decision, ints } = settled;
    let bundle: string | undefined;
    if (decision.verdict === 'proved') {
      const packed = decision.stage === 'grounding' && decision.bundle.length > PLAIN_BYTES;
      bundle = kept ? decision.bundle : path && writeBundle(path, decision.bundle, file, packed);
    }
    const found = 'counterexample' in decision ? decision.counterexample : undefined;
    let xml: string | undefined;
    if (found && instanceXml) {
      xml = xmlPath(file, model, check, 'xml', options);
      writeInstance(xml, instanceXml(model, check, found.instance, resolve));
    }
    const story: Teller = (counterexample) => storyOf(model, check, counterexample, ints);
    const values = found && evaluate(found.instance, ints);
    const entry = entryOf?.(model, check, kept ? withText(settled) : settled);
    const extras = { bundle, kept: kept !== undefined, xml, story, values, model, stats: given.stats, entry };
    return checkOutcome(subject, settled, extras, options);
  });
}

function runStep({ file, model }: Context, run: Command, options: Options): Step {
  const subject = subjectOf(file, model, run);
  const step = stepOf(subject, run, options, () => {
    // A mere warning is not worth a long search.
    const finding = findRun(model, run, hinted(run, forProver(options)), !options.strict);
    return runOutcome(subject, finding, surpriseOf(run, finding), options);
  });
  return { ...step, stopped: (error) => stoppedRunOutcome(subject, error, options) };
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
  errorRow: (file, message, { check }) => errorRow(file, message, check?.length === 1 ? check[0] : null),
  late: lateModel,
  needsThread: ({ sat, effort }) => sat !== undefined || effort !== undefined,
  // Pruning looks at the bundles that earlier steps have written.
  spreads: ({ prune }) => !prune,
  async run(input, options) {
    const { file, from } = input;
    const { out, root, strict } = options;
    const model = readModel(file);
    if (model instanceof AlloyError) return [modelFault(task, file, model, options)];
    const commands = selectCommands(model, options);
    const checks = commands.filter(({ kind }) => kind === 'check');
    const placing = out === undefined ? undefined : { out, root, file, extensions: MODEL_EXTENSIONS };
    const pruned = placing && options.prune ? prune(placing, model, options, from !== undefined) : undefined;
    const outcomes = (pruned?.removed ?? []).map(({ path, reason }): Outcome => ({
      note: oneLine(`${path}: removed: ${reason}`),
      status: Status.success,
    }));
    if (checks.length === 0 && !(strict && commands.length > 0))
      outcomes.push(withoutCommand(task, input, 'check', options));
    // A check that has its bundle needs no path, and must not use up a name.
    const open = checks.filter((check) => !(pruned && keptProof(pruned, model, check, options)));
    const [names, taken] = [open.map(({ name }) => name), pruned?.kept.map(({ path }) => path)];
    const paths = placing ? bundlePaths(placing, names, taken) : [];
    const evaluate = evaluatorOf(model, file, checks.length > 0 ? options.eval : undefined);
    const context = { file, model, pruned, evaluate, ...(await writersFor(options)) };
    const steps = commands.map((command) =>
      command.kind === 'run'
        ? runStep(context, command, options)
        : checkStep(context, command, options, paths[open.indexOf(command)]),
    );
    return [...outcomes, ...steps];
  },
};

export const run = (paths: string[], flags: Flags): Promise<Status> =>
  withReports('prove', flags, paths, (record) => {
    if ((flags.left === undefined) !== (flags.right === undefined))
      throw new InputError('--left and --right go together: name both predicates');
    if (flags.prune && flags.out === undefined)
      throw new InputError('--prune needs --out, the folder of the bundles');
    const scratch = flags.sat === undefined ? undefined : makeScratch();
    // A solver that does not work is the caller's mistake, and is reported once.
    if (scratch) satProgram(flags.sat!, scratch, 10)('p cnf 1 1\n1 0\n');
    return runOnFiles(task, paths, MODEL_FILES, { ...flags, scratch }, record);
  });
