// The typing of predicates and functions.
import { temporalOperators } from '../lowering/formulas.js';
import { Fault } from '../syntax/error.js';
import { bindAll, check, checkBound, checkDeclarations } from './check.js';
import { withoutMultiplicity } from './operations.js';
import { resolveFormula, resolveSet } from './resolve.js';
import type { FunctionSymbol, Header, Typed } from './symbols.js';
import { findNode, orThrow } from './typed.js';
import { describe, sharesArity } from './types.js';

export function typeHeader({ module, tree }: FunctionSymbol): Header {
  const seen = new Set<string>();
  for (const parameter of tree.parameters) {
    for (const { text, span } of parameter.names) {
      if (seen.has(text)) throw new Fault('syntax', span, `there is already a parameter "${text}"`);
      if (parameter.private) throw new Fault('syntax', span, 'a parameter cannot be private');
      if (parameter.disjointValues) throw new Fault('syntax', span, 'only the bound of a field can be disj');
      seen.add(text);
    }
  }
  const { declarations, context } = checkDeclarations({ module, inBound: true }, tree.parameters);
  for (const { bound } of declarations) orThrow(bound);
  const result = tree.result && orThrow(checkBound(context, tree.result));
  for (const bound of [...declarations.map(({ bound }) => bound), ...(result ? [result] : [])]) {
    const timed = findNode(bound, (form) => form.kind === 'operation' && temporalOperators.has(form.op));
    if (timed)
      throw new Fault(
        'syntax',
        timed.span,
        'the type of a parameter or result cannot have a prime or a temporal operator',
      );
  }
  return { declarations, locals: declarations.flatMap(({ locals }) => locals), result };
}

export function typeBody({ module, tree, header: { locals, result } }: FunctionSymbol): Typed {
  const unresolved = check(bindAll({ module }, locals), tree.body);
  if (!result) return orThrow(resolveFormula(unresolved));
  const body = orThrow(withoutMultiplicity(resolveSet(unresolved)));
  if (sharesArity(body.type, result.type)) return body;
  const message = `expected the arity of the result, ${describe(result.type)}, but this is ${describe(body.type)}`;
  throw new Fault('type', body.span, message);
}
