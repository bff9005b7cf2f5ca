// Whether a command's scope holds an instance: of its facts, of a `run`, or against a `check`.
import { intsOf } from '../frontend/claims.js';
import type { Command, Expr, IntegerProfile, Model } from '../frontend/model.js';
import { Survey } from '../frontend/typing/survey.js';
import { startMeter } from '../frontend/syntax/limits.js';
import type { Counterexample } from './instance.js';
import { showable } from './narrowing.js';
import { hasInstance, refuteQuickly } from './quick.js';
import { Refuter, type RefuteOptions } from './search.js';

export type Finding =
  | { readonly found: 'instance'; readonly counterexample?: Counterexample }
  | { readonly found: 'no-instance' }
  | { readonly found: 'unknown'; readonly reason: string };

/** The caller's options, with what the command's hints add. */
export const hinted = <Options extends RefuteOptions>(
  command: Command,
  options: Options,
): Options & { readonly ints: IntegerProfile } => ({
  ...options,
  ints: intsOf(command, options.ints),
  effort: (options.effort ?? 1) * (command.hints.effort ?? 1),
  // What lies beyond its scope is no part of such a claim.
  scope: command.hints.bounded ? undefined : options.scope,
});

/** A `brief` search takes a fraction of a second. */
export function search(model: Model, claim: Command, options: RefuteOptions, brief = false): Finding {
  const refuter = new Refuter(model, claim, options);
  const counterexample = refuter.begin() ?? (brief ? undefined : refuter.finish());
  if (counterexample) return { found: 'instance', counterexample };
  return refuter.searched.complete ? { found: 'no-instance' } : { found: 'unknown', reason: refuter.summary };
}

/** What a search says of counterexamples, said of instances. */
export const ofInstances = (summary: string): string =>
  summary.replaceAll('a counterexample', 'an instance').replaceAll('counterexample', 'instance');

const formulaOf = ({ span }: Command, op: 'not' | 'false' | 'and' | 'some', ...args: Expr[]): Expr => ({
  kind: 'apply',
  op,
  args,
  sort: 'formula',
  span,
});

/** A claim that always fails, with the command's string literals: they are the atoms of `String`. */
export function failing(command: Command): Command {
  startMeter(command.span);
  const literals = [...new Survey([command.formula]).literals.values()];
  const strings = literals.map((text) => formulaOf(command, 'some', text));
  const never = formulaOf(command, 'false');
  return { ...command, formula: strings.length > 0 ? formulaOf(command, 'and', ...strings, never) : never };
}

export function findRun(model: Model, run: Command, options: RefuteOptions, brief: boolean): Finding {
  const claim = { ...run, formula: formulaOf(run, 'not', run.formula) };
  return refuteQuickly(model, claim, options) ? { found: 'instance' } : search(model, claim, options, brief);
}

export function findCounterexample(model: Model, check: Command, options: RefuteOptions): Finding {
  const finding = search(model, check, options);
  if (finding.found !== 'instance') return finding;
  const shown = showable(model, check, finding.counterexample!, options);
  return typeof shown === 'string'
    ? { found: 'unknown', reason: shown }
    : { ...finding, counterexample: shown };
}

/** The checks of a model mostly have one scope, and a long search for an instance is made once. */
let known: { readonly model: Model; readonly findings: Map<string, Finding> } | undefined;

export function findFacts(model: Model, check: Command, options: RefuteOptions, brief = false): Finding {
  const claim = failing(check);
  if (hasInstance(model, claim, options)) return { found: 'instance' };
  const { scope, formula, doubt } = claim;
  const key = JSON.stringify(
    [scope, formula, doubt, options.ints, options.effort, !options.sat, brief],
    (name, value) =>
      name === 'span' ? undefined : name === 'signature' ? value.name : value === Infinity ? 'any' : value,
  );
  if (known?.model !== model) known = { model, findings: new Map() };
  const { findings } = known;
  if (!findings.has(key)) findings.set(key, search(model, claim, options, brief));
  const finding = findings.get(key)!;
  // An equivalence of two predicates has no scope of its own, so that of any command will do.
  if (finding.found === 'instance' || model.commands.some(({ span }) => span === check.span)) return finding;
  const elsewhere =
    new Refuter(model, claim, options).lookAround() ??
    model.commands.find(
      ({ scope: other }) =>
        search(model, { ...claim, scope: { ...other, bitWidth: scope.bitWidth } }, options, brief).found ===
        'instance',
    );
  return elsewhere ? { found: 'instance' } : finding;
}
