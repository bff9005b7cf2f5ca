// Our reading of one model against the Analyzer's.
import { AlloyError } from '../../src/alloy/frontend/load.js';
import { Unsupported } from '../../src/alloy/frontend/lowering/expressions.js';
import type { Model } from '../../src/alloy/frontend/model.js';
import { sizesOf } from '../../src/alloy/frontend/scope.js';
import { Prover } from '../../src/alloy/prove/decide.js';
import { Unfounded } from '../../src/alloy/solver/deduction.js';
import { showable } from '../../src/alloy/refute/narrowing.js';
import { Refuter } from '../../src/alloy/refute/refute.js';

const PROVER_STEPS = 15_000;
const GROUNDING_EFFORT = 0.01;

export const DISAGREEMENTS = {
  proved: 'we prove a check that has a counterexample',
  certified: 'we prove, for its scope, a check that has a counterexample there',
  refuted: 'we refute, within the scope and with no warning, a check that holds',
  missed: 'our complete search of the scope misses a counterexample',
  accepted: 'we read a model that the Analyzer refuses',
  refused: 'we refuse a model that the Analyzer reads',
  scope: 'only one of us says that the scope cannot be run',
  commands: 'we read other commands or scopes',
  crashed: 'we throw an exception',
};

export const AGREEMENTS = {
  counterexample: 'both find a counterexample',
  holds: 'neither finds one',
  grounded: 'neither finds one, and we prove that for the scope',
  quirk: 'we refute, and warn that the Analyzer may not show the instance',
  undecided: 'we find no counterexample and no proof, and make no claim',
  narrowed: 'we find a counterexample that a narrowing fact hides, and make no claim',
  unrunnable: 'both say that the scope cannot be run',
};

export const UNCOMPARED = {
  unread: 'both refuse the model',
  declined: 'we refuse a form that the manual lists',
  failed: 'the Analyzer fails on the check',
};

function proves(model, command, attempt): boolean {
  try {
    return typeof attempt(new Prover(model, command, { effort: GROUNDING_EFFORT })) === 'object';
  } catch (error) {
    if (error instanceof Unsupported || error instanceof Unfounded) return false;
    throw error;
  }
}

const atEveryScope = (prover) => prover.byRewriting('glance') ?? prover.bySearch(PROVER_STEPS);
const inItsScope = (prover) => prover.byGrounding('steps');

export function compareCheck(model, command, outcome: string, certifies = false): string {
  const warns = (text) => command.warnings.some((warning) => warning.includes(text));
  const unrunnable = /^error: ErrorSyntax .*(scope|sequence length|bitwidth)/.test(outcome);
  if (unrunnable !== warns('will not run')) return 'scope';
  if (outcome.startsWith('error')) return unrunnable ? 'unrunnable' : 'failed';
  const isUnclear = warns('another meaning');
  const refuter = new Refuter(model, command);
  const found = refuter.begin();
  const isHidden = found && typeof showable(model, command, found, {}) === 'string';
  if (outcome === 'holds' && isHidden) return 'narrowed';
  if (outcome === 'holds' && !found && certifies && proves(model, command, inItsScope)) return 'grounded';
  if (outcome === 'holds') return !found ? 'holds' : warns('cannot show') || isUnclear ? 'quirk' : 'refuted';
  // The prover sees the lowered model, and the refuter does not, so each is asked.
  if (proves(model, command, atEveryScope)) return 'proved';
  if (proves(model, command, inItsScope)) return 'certified';
  if (found) return isHidden ? 'undecided' : 'counterexample';
  return refuter.searched.complete ? 'missed' : 'undecided';
}

/** Those of "Where we differ" in docs/alloy.md. */
const DECLINED =
  /^slotcert (does not read|reads a range)|comment goes on to the next|comment has no closing|control character|character U\+(00[01].|0085|200B) is not|declared name cannot contain|cannot take a built-in/;

/** The model, if both sides read it; or else a key of one of the tables above. `answers` are the Analyzer's. */
export function readByBoth(load: () => Model, answers: readonly string[]): Model | string {
  if (answers.length === 0) return 'failed';
  const refused = answers[0].startsWith('refused');
  try {
    const model = load();
    return refused ? 'accepted' : model;
  } catch (error) {
    if (!(error instanceof AlloyError)) return 'crashed';
    return refused ? 'unread' : DECLINED.test(error.message) ? 'declined' : 'refused';
  }
}

/** Each command in the words of Oracle.java. The Analyzer gives a model with none a `run` of its own. */
export const commandsOf = (model: Model): string[] =>
  model.commands.map(({ kind, name, expect = -1, scope, warnings }) => {
    const head = `${kind} ${name} expect ${Math.min(1, expect)}: `;
    if (warnings.some((warning) => warning.includes('will not run'))) return `${head}will not run`;
    const { bitWidth, sequenceLength, minSteps = 1, maxSteps } = scope;
    const steps = maxSteps ? ` ${minSteps}..${Math.min(maxSteps, 2 ** 31 - 1)} steps` : '';
    const sizes = [...sizesOf(model, scope)]
      .map(
        ([signature, { atoms, exact }]) =>
          `${signature.name.replace(/.*\//, '')}${exact ? '=' : '<'}${atoms}`,
      )
      .filter((size) => !size.includes('$'));
    return `${head}${bitWidth} Int ${sequenceLength} seq${steps} ${sizes.sort().join(' ')}`;
  });

export const sameCommands = (model: Model, theirs: readonly string[]): boolean =>
  commandsOf(model).join() ===
  theirs.filter((line) => model.commands.length > 0 || !line.startsWith('run Default ')).join();

/** A key of one of the tables above for each check; or just one, if the model is not read. A certificate takes long, so it is made only if it `certifies`. */
export function compare(load: () => Model, outcomes: readonly string[], certifies = false): string[] {
  const model = readByBoth(load, outcomes);
  if (typeof model === 'string') return [model];
  try {
    return model.commands.map((command, i) => compareCheck(model, command, outcomes[i], certifies));
  } catch {
    return ['crashed'];
  }
}

/** Counts comparisons by their keys. */
export class Tally {
  private readonly counts: Record<string, number> = {};

  add(kinds: readonly string[]): void {
    for (const kind of kinds) this.counts[kind] = (this.counts[kind] ?? 0) + 1;
  }

  of(...tables: object[]): number {
    return tables.flatMap(Object.keys).reduce((sum, kind) => sum + (this.counts[kind] ?? 0), 0);
  }

  print(title: string, more: object = {}): void {
    console.log(title);
    for (const [kind, words] of Object.entries({ ...AGREEMENTS, ...more, ...DISAGREEMENTS, ...UNCOMPARED }))
      if (this.counts[kind]) console.log(`${String(this.counts[kind]).padStart(7)}  ${words}`);
  }
}
