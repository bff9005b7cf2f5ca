// Variables that a node plainly treats alike, such as those of a flat sum, and the proof that they may be permuted.
import { byLaw, congruence, explicit, transport, type Proof } from '../terms/proof.js';
import { positionsIn, zip, type Substitution, type Term, type Terms } from '../terms/terms.js';
import { classOf } from './eclass.js';
import type { Block, Group } from './group.js';
import type { Outline, Part } from './outline.js';
import { isIdentity } from './permutation.js';
import type { Obligation } from './trace/trace.js';

/** Fewer are left to the search for a labelling, and to a stabiliser chain. */
export const leastTwins = 8;
const widestItem = 4;

/**
 * Sets of variables whose uses are the same but for the variable. They come in the order of their uses, and each is ascending. `setOf` gives one number to
 * points that a group may swap.
 */
export const alike = (
  { root, slots, free }: Outline,
  setOf: (group: Group<unknown>, point: number) => number | undefined,
): number[][] => {
  const uses = slots.map(({ type }, variable) => [`${variable < free} ${type}`]);
  let parts = 0;
  const visit = (part: Part, bag: number | undefined): void => {
    const { term, variables, symmetry } = part;
    const here = parts++;
    const isItem = bag !== undefined && term.kind === 'invoke' && !symmetry && variables.length <= widestItem;
    variables.forEach((variable, i) => {
      const block = symmetry === 'full' ? 0 : symmetry && setOf(symmetry, i);
      uses[variable].push(
        isItem ? `${bag}#${term.eclass!.id}(${variables.with(i, -1).join()})` : `${here}.${block ?? i}`,
      );
    });
    for (const child of part.children) visit(child, part.unordered ? here : undefined);
  };
  visit(root, undefined);
  const sets = new Map<string, number[]>();
  uses.forEach((own, variable) => {
    const key = own.sort().join(' ');
    if (sets.get(key)?.push(variable) === undefined) sets.set(key, [variable]);
  });
  return [...sets.keys()].sort().map((key) => sets.get(key)!);
};

/** The large sets, whose permutations `twinPermuter` can prove. */
export const twinsOf = (outline: Outline): number[][] =>
  outline.slots.length < leastTwins
    ? []
    : alike(outline, (group, point) => group.blockOf(point)?.points[0]).filter(
        (set) => set.length >= leastTwins,
      );

/** Proves a term equal to its image under a permutation of some slots. */
export type Permuter = (map: Substitution) => Proof;

/** For an invocation, and the slots that it has at the points of a block of its class. */
export const blockPermuter =
  (invocation: Term, block: Block<Obligation>): Permuter =>
  (map) => {
    const position = positionsIn(invocation.args);
    const permutation = invocation.args.map((slot) => position(map.get(slot) ?? slot));
    if (isIdentity(permutation)) return undefined;
    const { left, proof } = block.label(permutation);
    return transport(proof, zip(left.args, invocation.args));
  };

/** For a shape and one set of its free twins. It stays good, whatever becomes of the children's classes. */
export const twinPermuter = (terms: Terms, { root }: Outline, twins: readonly Term[]): Permuter => {
  const inBlocks = new Map<Term, Permuter>();
  const bags: { readonly path: readonly number[]; readonly items: readonly Term[] }[] = [];
  const survey = ({ term, children, unordered }: Part, path: readonly number[]): void => {
    const block = term.kind === 'invoke' && classOf(term).group.blockOf(term.args.indexOf(twins[0]));
    if (block) inBlocks.set(term, blockPermuter(term, block));
    children.forEach((child, i) => survey(child, [...path, i]));
    if (unordered) bags.push({ path, items: term.args });
  };
  survey(root, []);
  return (map) => {
    const atLeaves = (term: Term): Proof =>
      term.kind === 'invoke' ? inBlocks.get(term)?.(map) : congruence(term, term.args.map(atLeaves));
    let proof = atLeaves(root.term);
    for (const { path, items } of bags) {
      const places = new Map<Term, number[]>();
      items.forEach((item, i) => places.get(item)?.push(i) ?? places.set(item, [i]));
      const indices = items.map((item, i) => {
        const image = item.kind === 'invoke' && !inBlocks.has(item) ? terms.substitute(item, map) : item;
        return image === item ? i : places.get(image)!.pop()!;
      });
      if (!isIdentity(indices)) proof = byLaw(explicit(proof, root.term), 'C', path, indices);
    }
    return proof;
  };
};
