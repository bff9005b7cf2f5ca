// Which claims of a model the user means.
import type { Callable, Command, Expr, IntegerProfile, Model, Scope, Variable } from './model.js';
import { startMeter } from './syntax/limits.js';
import { defaultScope } from './typing/scopes.js';
import { Survey } from './typing/survey.js';

export class ClaimError extends Error {}

export interface Selection {
  readonly check?: string;
  readonly left?: string;
  readonly right?: string;
}

const listed = (what: string, names: readonly string[]): string =>
  names.length === 0 ? `the model has no ${what}` : `the model has ${[...new Set(names)].join(', ')}`;

export const predicateNamed = (model: Model, name: string): Callable => {
  const predicates = model.callables.filter(({ body }) => body.sort === 'formula');
  const [found, another] = predicates.filter((predicate) => predicate.name === name);
  if (another) throw new ClaimError(`more than one predicate is named ${name}`);
  if (!found)
    throw new ClaimError(
      `no predicate is named ${name}; ${listed(
        'predicates',
        predicates.map((p) => p.name),
      )}`,
    );
  return found;
};

/** The caller chooses, or else the source, and never a bundle. */
export const intsOf = ({ hints }: Command, given?: IntegerProfile): IntegerProfile =>
  given ?? hints.ints ?? 'modular';

/** Whether the check claims only something about its scope, so that a search can take the place of a proof. */
export const isMarked = ({ expect, hints }: Command): boolean => Boolean(expect || hints.bounded);

/** For a claim with no command: the widest integers of the model's commands, and wide enough for each literal. */
function scopeFor({ commands, declarations, facts }: Model, formula: Expr): Scope {
  startMeter(formula.span);
  const { numbers } = new Survey([...[...declarations, ...facts].map(({ formula }) => formula), formula]);
  let bitWidth = commands.reduce(
    (most, { scope }) => Math.max(most, scope.bitWidth),
    commands.length > 0 ? 0 : defaultScope().bitWidth,
  );
  for (const value of numbers)
    while (value < -(2 ** (bitWidth - 1)) || value > 2 ** (bitWidth - 1) - 1) bitWidth++;
  return defaultScope(bitWidth);
}

/** `left <=> right`, for all values of the parameters that the left one declares. */
export const equivalence = (model: Model, left: Callable, right: Callable): Command => {
  const sorts = ({ parameters }: Callable): string => parameters.map(({ sort }) => sort).join();
  if (sorts(left) !== sorts(right))
    throw new ClaimError(`${left.name} and ${right.name} do not take parameters of the same arities`);
  const at = { sort: 'formula', span: left.span } as const;
  const call = (callee: Callable, variables: readonly Variable[]): Expr => ({
    ...at,
    kind: 'call',
    callee,
    args: variables.map((variable) => ({ kind: 'variable', variable, sort: variable.sort, span: left.span })),
  });
  const variables = left.declarations.flatMap((declaration) => declaration.variables);
  const body: Expr = {
    ...at,
    kind: 'apply',
    op: 'iff',
    args: [call(left, variables), call(right, variables)],
  };
  const formula: Expr =
    variables.length === 0
      ? body
      : { ...at, kind: 'quantified', quantifier: 'all', declarations: left.declarations, body };
  return {
    kind: 'check',
    name: `${left.name}<=>${right.name}`,
    formula,
    scope: scopeFor(model, formula),
    hints: {},
    warnings: [],
    span: left.span,
  };
};

export const claimsOf = (model: Model, { check, left, right }: Selection): Command[] => {
  if (left !== undefined && right !== undefined)
    return [equivalence(model, predicateNamed(model, left), predicateNamed(model, right))];
  if ((left ?? right) !== undefined)
    throw new ClaimError('an equivalence needs both a left and a right predicate');
  const checks = model.commands.filter(({ kind }) => kind === 'check');
  const chosen = checks.filter(({ name }) => check === undefined || name === check);
  if (check !== undefined && chosen.length === 0) {
    throw new ClaimError(
      `no check is named ${check}; ${listed(
        'checks',
        checks.map(({ name }) => name),
      )}`,
    );
  }
  return chosen;
};
