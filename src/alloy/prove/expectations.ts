// What a verdict alone hides: a command that goes against its `expect`, and facts that have no instance.
import type { Command, Expr, Model } from '../frontend/model.js';
import { hasInstance, refuteQuickly, Refuter } from '../refute/refute.js';
import type { DecideOptions, Decision } from './decide.js';
import { reachedFrom } from './induction/expressions.js';

/** Whether there is an instance within the command's scope. `unknown` if the search did not finish. */
export type Finding = 'instance' | 'no-instance' | 'unknown';

export interface Review {
  /** `met` needs an `expect`. `open`: a search did not finish, so it may have failed. */
  readonly standing?: 'met' | 'failed' | 'open';
  readonly warnings: readonly string[];
}

type Options = DecideOptions & { readonly strict?: boolean };

const VACUOUS = "the facts have no instance within the command's scope, so every check passes there";

function search(model: Model, claim: Command, options: Options): Finding {
  const refuter = new Refuter(model, claim, options);
  // A mere warning is not worth a long search.
  if (refuter.begin() ?? (options.strict && refuter.finish())) return 'instance';
  return refuter.searched.complete ? 'no-instance' : 'unknown';
}

const formulaOf = ({ span }: Command, op: 'not' | 'false' | 'and' | 'some', ...args: Expr[]): Expr => ({
  kind: 'apply',
  op,
  args,
  sort: 'formula',
  span,
});

/** A claim that always fails, with the command's string literals: they are the atoms of `String`. */
function failing(command: Command): Expr {
  const strings = [...reachedFrom([command.formula])]
    .filter(({ kind }) => kind === 'string')
    .map((text) => formulaOf(command, 'some', text));
  const never = formulaOf(command, 'false');
  return strings.length > 0 ? formulaOf(command, 'and', ...strings, never) : never;
}

export function findRun(model: Model, run: Command, options: Options): Finding {
  const claim = { ...run, formula: formulaOf(run, 'not', run.formula) };
  return refuteQuickly(model, claim, options) ? 'instance' : search(model, claim, options);
}

function findFacts(model: Model, check: Command, options: Options): Finding {
  const claim = { ...check, formula: failing(check) };
  return hasInstance(model, claim, options) ? 'instance' : search(model, claim, options);
}

export function reviewFinding({ kind, expect }: Command, finding: Finding): Review {
  if (expect === undefined) return { warnings: [] };
  if (finding === 'unknown') return { standing: 'open', warnings: [] };
  const found = finding === 'instance';
  if (found === expect > 0) return { standing: 'met', warnings: [] };
  const what = kind === 'run' ? 'instance' : 'counterexample';
  const article = kind === 'run' ? 'an' : 'a';
  const truth = found ? `there is ${article} ${what}` : `there is no ${what} within its scope`;
  return { standing: 'failed', warnings: [`the command has "expect ${expect}", but ${truth}`] };
}

function findingOf(decision: Decision): Finding {
  if (decision.verdict === 'refuted') return decision.counterexample.beyondScope ? 'no-instance' : 'instance';
  return decision.verdict === 'proved' || decision.searched.complete ? 'no-instance' : 'unknown';
}

export function reviewCheck(model: Model, check: Command, decision: Decision, options: Options): Review {
  const finding = findingOf(decision);
  const review = reviewFinding(check, finding);
  const own = decision.verdict === 'proved' ? decision.warnings : [];
  const warnings = [...review.warnings, ...own, ...check.warnings];
  // A search that could not rule out a counterexample has not ruled out every instance either.
  const facts = finding === 'no-instance' && findFacts(model, check, options);
  if (facts === 'no-instance') return { standing: 'failed', warnings: [VACUOUS, ...warnings] };
  if (facts === 'unknown' && options.strict && review.standing !== 'failed')
    return {
      standing: 'open',
      warnings: ['the search for an instance of the facts did not finish', ...warnings],
    };
  return { ...review, warnings };
}
