// What the page carries, and the indices into it that are made when they are first needed.
import type { PageData } from '../../explain/audit/data.js';
import { treeReader } from '../../explain/audit/trees.js';
import type { Tree } from '../../explain/notation/view.js';
import { firstUsers } from '../../explain/references.js';
import { byId } from '../dom.js';

export const data: PageData = JSON.parse(byId('data').textContent!);

/** The page shows no step and no entry unless this is there. */
export const checked = data.checked!;

export const tree = treeReader(data.trees);

/** Of the bundle's table. An entry that was not accepted may name none. */
export const term = (index: number): Tree | undefined =>
  index < checked.terms.length ? tree(checked.terms[index]) : undefined;

/** Undefined unless the derivation was accepted. */
export const sidesOf = (index: number): [Tree, Tree] | undefined =>
  2 * index < checked.sides.length
    ? [tree(checked.sides[2 * index]), tree(checked.sides[2 * index + 1])]
    : undefined;

export const isAccepted = (step: number): boolean => step < (checked.stop?.accepted ?? Infinity);

export function once<A>(make: () => A): () => A {
  let made: A | undefined;
  return () => (made ??= make());
}

/** For each obligation, the first step that gives it. */
export const givers = once(() => {
  const steps = new Map<number, number>();
  checked.entries.steps.forEach(
    ({ gives }, step) => gives && !steps.has(gives.id) && steps.set(gives.id, step),
  );
  return steps;
});

export const users = once(() => firstUsers(checked.entries));

export const axiomNumbers = once(() => new Map(checked.axioms.map(({ name }, i) => [name, i])));
