// A node's ports as a tree over numbered variables, with the symmetries that each part admits.
import { positionsIn, type Term } from '../terms/terms.js';
import { hasLaw, type BinderPort, type Port } from '../terms/theory.js';
import { groupOf } from './eclass.js';
import { Group } from './group.js';
import { isIdentity, permute, range, type Permutation } from './permutation.js';

export interface Part {
  readonly term: Term;
  readonly port: Port | undefined;
  /** An invocation's arguments, or a binder's slots. */
  readonly variables: readonly number[];
  /** How the variables may be permuted, if at all. */
  readonly symmetry: Group<unknown> | 'full' | undefined;
  readonly children: readonly Part[];
  readonly unordered: boolean;
  /** Scratch space for refinement. */
  hash: number;
  views: readonly number[];
}

export interface Outline {
  readonly root: Part;
  /** The slot of each variable: first the free ones, then each binder's. */
  readonly slots: readonly Term[];
  readonly free: number;
  /** Nothing in it may be permuted. */
  readonly rigid: boolean;
}

/** Each generator is labelled with a word in the descriptor's automorphisms. */
const blockGroups = new WeakMap<BinderPort, Group<readonly number[]>>();

const inverseWord = (permutation: Permutation, word: readonly number[]): number[] => {
  const power: number[] = [];
  for (let p = permutation; !isIdentity(p); p = permute(p, permutation)) power.push(...word);
  return power;
};

export const blockGroup = (port: BinderPort): Group<readonly number[]> => {
  const known = blockGroups.get(port);
  if (known !== undefined) return known;
  const group = new Group<readonly number[]>(port.types.length);
  port.automorphisms?.forEach((permutation, i) => {
    if (group.wordFor(permutation) !== undefined) return;
    group.add({ permutation, label: [i] }, (_, word) =>
      word.flatMap(({ generator: g, inverse }) => (inverse ? inverseWord(g.permutation, g.label) : g.label)),
    );
  });
  blockGroups.set(port, group);
  return group;
};

const noVariables: readonly number[] = [];
const noChildren: readonly Part[] = [];

/** The node's leaves must be invocations of leaders. */
export const outlineOf = (node: Term): Outline => {
  const slots = [...node.free];
  let rigid = true;
  const visit = (term: Term, port: Port | undefined, scope: (slot: Term) => number): Part => {
    let variables = noVariables;
    let children = noChildren;
    let symmetry: Part['symmetry'];
    if (term.kind === 'invoke') {
      variables = term.args.map(scope);
      symmetry = groupOf(term);
    } else if (typeof port !== 'object') {
      children = term.args.map((arg, i) => visit(arg, term.op.ports[i], scope));
    } else if ('types' in port) {
      variables = term.bound.map((slot) => slots.push(slot) - 1);
      symmetry = hasLaw(port, 'C') ? 'full' : port.automorphisms && blockGroup(port);
      const position = positionsIn(term.bound);
      children = [visit(term.args[0], port.of, (slot) => variables[position(slot)] ?? scope(slot))];
    } else {
      children = term.args.map((arg) => visit(arg, port.of, scope));
    }
    if (variables.length < 2 || (typeof symmetry === 'object' && symmetry.trivial)) symmetry = undefined;
    const unordered = children.length > 1 && hasLaw(port, 'C');
    rigid &&= symmetry === undefined && !unordered;
    return { term, port, variables, symmetry, children, unordered, hash: 0, views: noVariables };
  };
  const root = visit(node, undefined, positionsIn(node.free));
  return { root, slots, free: node.free.length, rigid };
};

/** The admitted permutation that puts the part's variables in their least order by `rank`. */
export const leastOrder = (
  { variables, symmetry }: Part,
  rank: readonly number[],
): Permutation | undefined => {
  if (symmetry === undefined) return undefined;
  const tuple = variables.map((variable) => rank[variable]);
  const order =
    symmetry === 'full' ? range(tuple.length).sort((i, j) => tuple[i] - tuple[j]) : symmetry.minimiser(tuple);
  return isIdentity(order) ? undefined : order;
};
