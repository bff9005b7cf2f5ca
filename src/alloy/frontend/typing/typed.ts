// Builds typed expressions. An overloaded name stays a `choice` until its context is known.
// A fault is a node too, and not an exception, because most belong to overloads that are then dropped.
import type { Span } from '../model.js';
import { Fault, type ErrorKind } from '../syntax/error.js';
import { LIMITS, NODE_STEPS, spend, tooDeep } from '../syntax/limits.js';
import type { Form, Pending, Typed } from './symbols.js';
import { describe, isInteger, isRelation, merge, NO_TYPE, type Type } from './types.js';

export function node(form: Form, args: readonly Typed[], type: Type, span: Span, penalty = 0): Typed {
  spend(NODE_STEPS + args.length);
  const isChoice = form.kind === 'choice';
  let weight = isChoice ? Infinity : penalty;
  let ambiguous = isChoice;
  let height = 1;
  for (const arg of args) {
    weight = isChoice ? Math.min(weight, arg.weight) : weight + arg.weight;
    ambiguous ||= arg.ambiguous;
    height = Math.max(height, arg.height + (isChoice ? 0 : 1));
  }
  if (height > LIMITS.depth) throw tooDeep(span);
  return { form, args, type, span, penalty, weight, ambiguous, height };
}

export function findNode(typed: Typed, test: (form: Form) => boolean): Typed | undefined {
  spend(NODE_STEPS);
  if (test(typed.form)) return typed;
  for (const arg of typed.args) {
    const found = findNode(arg, test);
    if (found) return found;
  }
  return undefined;
}

export const isBad = (typed: Typed): boolean => typed.form.kind === 'bad';
export const isTyped = (option: Pending | Typed): option is Typed => 'form' in option;

export const bad = (
  kind: ErrorKind,
  span: Span,
  message: () => string,
  pending?: (Pending | Typed)[],
): Typed => node({ kind: 'bad', fault: () => new Fault(kind, span, message()), pending }, [], NO_TYPE, span);

/** A fault as its parent passes it on: no longer something that further arguments could complete. */
export const passOn = (typed: Typed): Typed =>
  typed.form.kind === 'bad' && typed.form.pending
    ? node({ kind: 'bad', fault: typed.form.fault }, [], NO_TYPE, typed.span)
    : typed;

/** Whether it is a macro that lacks some. Braces pass that on, and a macro's parameter does not. */
export const awaitsArguments = ({ form }: Typed): boolean =>
  form.kind === 'bad' && form.pending?.some((option) => 'macro' in option) === true;

export function orThrow(typed: Typed): Typed {
  if (typed.form.kind === 'bad') throw typed.form.fault();
  return typed;
}

const expecting =
  (what: string, fits: (type: Type) => boolean) =>
  (typed: Typed): Typed =>
    fits(typed.type) || isBad(typed)
      ? typed
      : bad('type', typed.span, () => `expected ${what}, but this is ${describeValue(typed.type)}`);

const describeValue = (type: Type): string =>
  isRelation(type) ? `an expression of type ${describe(type)}` : describe(type);

export const asFormula = expecting('a formula', (type) => type.formula);
export const asInteger = expecting('an integer', isInteger);
export const asSet = expecting('a set or relation', isRelation);

function whyNot(option: Pending | Typed): string {
  if (isTyped(option))
    return option.form.kind === 'bad' ? option.form.fault().message : describeOption(option);
  const given = option.args.length > 0 ? option.args.map(({ type }) => describe(type)).join(', ') : 'nothing';
  if ('macro' in option)
    return `the macro takes ${option.macro.tree.parameters.length} arguments, and got ${given}`;
  const wanted = option.callee.header.locals.map(({ name, type }) => `${name}: ${describe(type)}`);
  return `${option.callee.name} takes [${wanted.join(', ')}], and got ${given}`;
}

export function describeOption({ form, type, args }: Typed): string {
  if (form.kind === 'signature') return `sig ${form.signature.name}`;
  if (form.kind === 'field') return `field ${form.field.owner.name} <: ${form.field.name}`;
  if (form.kind === 'call') return `${type.formula ? 'pred' : 'fun'} ${form.callee.name}`;
  return form.kind === 'operation' && form.op === 'join' ? describeOption(args[1]) : describe(type);
}

/** All that `name` could mean here. */
export function choice(name: string, options: (Pending | Typed)[], span: Span): Typed {
  const sound = options.filter((option): option is Typed => isTyped(option) && !isBad(option));
  if (sound.length === 1 && options.length === 1) return sound[0];
  if (sound.length === 0) {
    return bad(
      'type',
      span,
      () => `"${name}" cannot be used like this: ${options.slice(0, 8).map(whyNot).join('; ')}`,
      options,
    );
  }
  return node({ kind: 'choice', name, options }, sound, sound.map(({ type }) => type).reduce(merge), span);
}
