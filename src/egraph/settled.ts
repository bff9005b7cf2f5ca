// Most matches add nothing. For a first-order rule a few look-ups can show that, with no instance built and no proof.
import { partsOf, type Template } from '../terms/pattern.js';
import type { Term } from '../terms/terms.js';
import { aligned, find } from './find.js';
import type { Schema } from './instances.js';
import { spellingOf } from './known-shapes.js';
import type { State } from './state.js';

const isFirstOrder = (part: Template): boolean =>
  part.kind === 'apply'
    ? part.op.ports.every((port) => typeof port === 'string')
    : part.kind === 'variable' && part.args.length === 0;

/** Whether applying it does nothing but unite the class of the match with the right side. */
export const onlyUnites = ({ from, to, premises, byPremises, unless, when, compute }: Schema): boolean =>
  from.kind === 'apply' &&
  premises.length === 0 &&
  !(byPremises || unless?.length || when || compute) &&
  [from, to].flatMap(partsOf).every(isFirstOrder);

/** The leader's invocation for an instance, if the graph has met each of its nodes under some names. */
const recalled = (state: State, template: Template, values: readonly Term[]): Term | undefined => {
  if (template.kind !== 'apply') {
    // A hypothesis may have a slot on its right side alone, which the match gives no value.
    const value = template.kind === 'variable' ? values[template.index] : undefined;
    return value && find(state, value).term;
  }
  const children: Term[] = [];
  for (let i = 0; i < template.args.length; i++) {
    const child = recalled(state, template.args[i], values);
    if (child === undefined) return undefined;
    children.push(child);
  }
  // A node without slots is its own shape.
  if (children.every(({ free }) => free.length === 0)) {
    const stored = state.shapes.get(state.terms.apply(template.op, children))?.[0];
    return stored && find(state, stored.obligation.right).term;
  }
  const spelling = spellingOf(template.op, children);
  const known = spelling && state.knownShapes.get(spelling);
  const right = known && state.shapes.get(known.shape)?.[0].obligation.right;
  if (right === undefined) return undefined;
  const args = right.args.map((name) => spelling!.slots[known!.names.indexOf(name)]);
  return find(state, state.terms.rebuild(right, args)).term;
};

/** True only if the rule's right side, at these values, is known to equal the invocation that was matched. */
export const settled = (state: State, { to }: Schema, values: readonly Term[], matched: Term): boolean => {
  // Once a union is refused, the left side may be found in another class than it was matched in.
  const right = state.refused ? undefined : recalled(state, to, values);
  return right !== undefined && aligned(find(state, matched).term, right);
};
