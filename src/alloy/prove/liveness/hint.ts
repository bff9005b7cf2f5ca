// The hint `rank`.
import type { Callable, Column, Expr, Variable } from '../../frontend/model.js';
import { make, use } from '../../expressions/build.js';
import { columnOf } from '../../expressions/columns.js';
import { substitute } from '../../expressions/walk.js';
import type { System } from '../induction/system.js';
import { isRanged, openedOver, topFor } from './ranges.js';
import { membership, valueOf, variablesFor, type Candidate } from './templates.js';

/** A function of the hint, as a set that shrinks when its value falls. */
function rankOf(callee: Callable): Candidate | undefined {
  const call: Expr = {
    ...callee.body,
    kind: 'call',
    callee,
    args: callee.parameters.map((parameter) => use(parameter)),
  };
  const declarations = callee.declarations.map((declaration) => ({
    ...declaration,
    variables: declaration.variables.map((variable): Variable => ({ ...variable, kind: 'atom' })),
  }));
  const atoms = declarations.flatMap(({ variables }) => variables);
  const values = new Map(callee.parameters.map((parameter, i) => [parameter, use(atoms[i])]));
  const opened = openedOver(
    declarations.map((declaration) => ({ ...declaration, domain: substitute(declaration.domain, values) })),
    substitute(call, values),
  );
  if (!opened || callee.parameters.some(({ sort }) => sort !== 1)) return undefined;
  const { variables, body } = opened;
  const known = { get: (one: Variable): Column | undefined => (isRanged(one) ? topFor(one) : undefined) };
  const columns =
    body.sort === 'integer'
      ? ['Int' as const]
      : Array.from({ length: Number(body.sort) }, (_, i) => columnOf(body, i, known));
  if (!columns.every((column) => column !== undefined)) return undefined;
  const own = variablesFor(columns, variables);
  const isNumber = columns.length === 1 && columns[0] === 'Int';
  const formula = isNumber
    ? make('less', [valueOf(use(own[0])), body.sort === 'integer' ? body : valueOf(body)])
    : membership(own, body).formula;
  return { variables: [...variables, ...own], formula };
}

/** By name. A function has none unless its parameters are atoms, and the text shows the signature of each column. */
export const ranksOf = ({ model, command }: System): Map<string, Candidate | undefined> =>
  new Map(
    command.hints.rank?.map((name) => {
      const callee = model.callables.find((one) => one.name === name && one.body.sort !== 'formula');
      return [name, callee && rankOf(callee)];
    }),
  );
