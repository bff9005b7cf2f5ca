// The formula of each `check` and `run`.
import type { Command, Expr, Hints } from '../model.js';
import { Fault } from '../syntax/error.js';
import { meterAt } from '../syntax/limits.js';
import type { CommandTree, Name, Tree } from '../syntax/tree.js';
import { check, quantified } from './check.js';
import type { Emitter } from './emit.js';
import { typeBody } from './functions.js';
import { operation } from './operations.js';
import { resolveFormula } from './resolve.js';
import { scopeOf } from './scopes.js';
import type { Module, Typed } from './symbols.js';
import { orThrow } from './typed.js';

export function typeFormula(module: Module, tree: Tree): Typed {
  meterAt(tree.span);
  return orThrow(resolveFormula(check({ module }, tree)));
}

/** The root module's own paragraph wins over those of the modules that it opens. */
function only<T>(what: string, { text, span }: Name, find: (name: string) => readonly T[]): T {
  const found = find(text.includes('/') ? text : `this/${text}`);
  if (found.length === 1) return found[0];
  throw new Fault(
    'syntax',
    span,
    `the ${what} "${text}" ${found.length > 0 ? 'is ambiguous' : 'cannot be found'}`,
  );
}

function typeTarget(root: Module, { kind, target }: CommandTree): Typed {
  if ('kind' in target) return typeFormula(root, target);
  if (kind === 'check') {
    const { module, body } = only('assertion', target, (name) =>
      root.lookUp(name, (module, bare) => {
        const assertion = module.assertions.get(bare);
        return assertion ? [{ module, body: assertion.body }] : [];
      }),
    );
    return typeFormula(module, body);
  }
  // Running a function looks for arguments with which its value is as it declares.
  const symbol = only('pred or fun', target, (name) => root.functionsNamed(name));
  const { declarations, result } = symbol.header;
  const body = typeBody(symbol);
  const goal = result ? operation('in', [body, result], body.span) : body;
  return orThrow(declarations.length > 0 ? quantified('some', declarations, goal, symbol.tree.span) : goal);
}

function hintsOf(root: Module, { name: own, hints }: CommandTree): Hints {
  for (const [names, what] of [
    [hints.invariants, 'predicate'],
    [hints.rank, 'function'],
  ] as const) {
    for (const { text, span } of names) {
      const found = root.functions(text).filter(({ tree }) => !tree.result === (what === 'predicate')).length;
      if (found !== 1)
        throw new Fault('syntax', span, `${found > 0 ? 'more than one' : 'no'} ${what} is named ${text}`);
    }
  }
  for (const { text, span } of hints.using) {
    const isCheck = root.tree.commands.some(({ kind, name }) => kind === 'check' && name === text);
    if (!isCheck || text === own) throw new Fault('syntax', span, `no other check is named ${text}`);
  }
  const [invariants, using, rank] = [hints.invariants, hints.using, hints.rank].map((names) =>
    names.map(({ text }) => text),
  );
  return { ...hints, invariants, using, rank };
}

export function elaborateCommand(root: Module, tree: CommandTree, emitter: Emitter): Command {
  const { kind, name, expect, span } = tree;
  const formula: Expr = emitter.set(typeTarget(root, tree));
  return {
    kind,
    name,
    formula,
    scope: scopeOf(root, tree),
    expect,
    hints: hintsOf(root, tree),
    // Filled in later. A copy that adds a field is much slower than one that changes it.
    declarations: undefined,
    warnings: [],
    doubt: undefined,
    span,
  };
}
