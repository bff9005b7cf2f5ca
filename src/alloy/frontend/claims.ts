// Which claims of a model the user means.
import type { Callable, Command, Expr, Model, Variable } from './model.js';
import { DEFAULT_SCOPE } from './typing/scopes.js';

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

/** `left <=> right`, for all values of the parameters that the left one declares. */
export const equivalence = (left: Callable, right: Callable): Command => {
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
  return {
    kind: 'check',
    name: `${left.name}<=>${right.name}`,
    formula:
      variables.length === 0
        ? body
        : { ...at, kind: 'quantified', quantifier: 'all', declarations: left.declarations, body },
    scope: DEFAULT_SCOPE,
    warnings: [],
    span: left.span,
  };
};

export const claimsOf = (model: Model, { check, left, right }: Selection): Command[] => {
  if (left !== undefined && right !== undefined)
    return [equivalence(predicateNamed(model, left), predicateNamed(model, right))];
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
