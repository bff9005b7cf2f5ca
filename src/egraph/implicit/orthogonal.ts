// Rules that cannot disagree. Terms that they make equal have a common reduct, so no detour through a larger term is needed.
import { partsOf, variablesOf, type Template } from '../../terms/pattern.js';
import type { Schema } from '../instances.js';

/** True unless the two differ in an operator. */
const mayMeet = (a: Template, b: Template): boolean => {
  if (a.kind === 'bind' && b.kind === 'bind') return mayMeet(a.body, b.body);
  if (a.kind !== 'apply' || b.kind !== 'apply') return true;
  return a.op === b.op && a.args.every((arg, i) => mayMeet(arg, b.args[i]));
};

const argsOf = (template: Template | undefined): readonly Template[] =>
  template?.kind === 'apply' || template?.kind === 'variable' ? template.args : [];

const bodyOf = (template: Template | undefined): Template | undefined => {
  const [port, ...others] = argsOf(template);
  return port?.kind === 'bind' && port.indices.length === 1 && others.length === 0 ? port.body : undefined;
};

const isVariable = (template: Template, like: Template | undefined, arity: number): boolean =>
  template.kind === 'variable' &&
  like?.kind === 'variable' &&
  template.index === like.index &&
  like.args.length === arity &&
  template.args.length === arity;

/** Beta and eta overlap, and give the same term where they do. */
const areBetaAndEta = (beta: Schema, eta: Schema): boolean => {
  const [redex, call] = [argsOf(beta.from), argsOf(bodyOf(eta.from))];
  return (
    redex.length === 2 &&
    call.length === 2 &&
    isVariable(beta.to, bodyOf(redex[0]), 1) &&
    isVariable(argsOf(beta.to)[0], redex[1], 0) &&
    isVariable(eta.to, call[0], 0) &&
    call[1].kind === 'bound' &&
    mayMeet(eta.from, redex[0]) &&
    mayMeet(beta.from, bodyOf(eta.from)!)
  );
};

const isLinear = ({ from, premises, unless, when, compute }: Schema): boolean =>
  from.kind === 'apply' &&
  !(premises.length > 0 || unless?.length || when || compute) &&
  new Set(variablesOf(from)).size === variablesOf(from).length &&
  partsOf(from).every((part) => part.kind !== 'list' && (part.kind !== 'bind' || part.indices.length === 1));

const overlaps = (outer: Schema, inner: Schema): boolean =>
  partsOf(outer.from).some(
    (part) => part.kind === 'apply' && part !== inner.from && mayMeet(part, inner.from),
  );

/** Each rule is unconditional and repeats no metavariable, and no left side can match within another. */
export const orthogonal = (rules: readonly Schema[]): boolean =>
  rules.every(isLinear) &&
  rules.every((a) => rules.every((b) => !overlaps(a, b) || areBetaAndEta(a, b) || areBetaAndEta(b, a)));
