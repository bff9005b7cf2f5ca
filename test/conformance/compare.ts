// Our reading of one model against the Analyzer's.
import { AlloyError, loadModel } from '../../src/alloy/frontend/load.js';
import { Unsupported } from '../../src/alloy/frontend/lowering/expressions.js';
import { Prover } from '../../src/alloy/prove/decide.js';
import { Refuter } from '../../src/alloy/refute/refute.js';

const PROVER_STEPS = 15_000;

export const DISAGREEMENTS = {
  proved: 'we prove a check that has a counterexample',
  refuted: 'we refute, within the scope and with no warning, a check that holds',
  missed: 'our complete search of the scope misses a counterexample',
  accepted: 'we read a model that the Analyzer refuses',
  refused: 'we refuse a model that the Analyzer reads',
  scope: 'only one of us says that the scope cannot be run',
  crashed: 'we throw an exception',
};

export const AGREEMENTS = {
  counterexample: 'both find a counterexample',
  holds: 'neither finds one',
  quirk: 'we refute, and warn that the Analyzer may not show the instance',
  undecided: 'we find no counterexample and no proof, and make no claim',
  unrunnable: 'both say that the scope cannot be run',
};

export const UNCOMPARED = {
  unread: 'both refuse the model',
  failed: 'the Analyzer fails on the check',
};

function proves(model, command): boolean {
  try {
    const prover = new Prover(model, command, {});
    return (prover.byRewriting('glance') ?? prover.bySearch(PROVER_STEPS)) !== undefined;
  } catch (error) {
    if (error instanceof Unsupported) return false;
    throw error;
  }
}

function compareCheck(model, command, outcome: string): string {
  const warns = (text) => command.warnings.some((warning) => warning.includes(text));
  const unrunnable = /^error: ErrorSyntax .*(scope|sequence length|bitwidth)/.test(outcome);
  if (unrunnable !== warns('will not run')) return 'scope';
  if (outcome.startsWith('error')) return unrunnable ? 'unrunnable' : 'failed';
  const isUnclear = warns('another meaning');
  const refuter = new Refuter(model, command);
  const found = refuter.begin();
  if (outcome === 'holds') return !found ? 'holds' : warns('cannot show') || isUnclear ? 'quirk' : 'refuted';
  // The prover sees the lowered model, and the refuter does not, so each is asked.
  if (proves(model, command)) return 'proved';
  if (found) return 'counterexample';
  // The search keeps a drifting signature to its scope in every state, and gives `pred/totalOrder` one meaning.
  const searchesLess =
    model.signatures.some(({ drifts }) => drifts) || warns('which is ordered') || isUnclear;
  return refuter.searched.complete && !searchesLess ? 'missed' : 'undecided';
}

/** A key of one of the tables above for each check; or just one, if the model is not read. */
export function compare(text: string, outcomes: readonly string[]): string[] {
  if (outcomes.length === 0) return ['failed'];
  const refused = outcomes[0].startsWith('refused');
  try {
    const model = loadModel('m.als', text);
    return refused
      ? ['accepted']
      : model.commands.map((command, i) => compareCheck(model, command, outcomes[i]));
  } catch (error) {
    return [error instanceof AlloyError ? (refused ? 'unread' : 'refused') : 'crashed'];
  }
}
