// The images of a node under the symmetries of its class, as far as a match can tell them apart.
//
// An equation holds under every renaming of slots. So if a symmetry leaves the rest of the match as it is, a node and its
// image give the same equation, and one of them will do. That leaves about one image for each double coset.
import { positionsIn, sameItems, zip, type Term, type Terms } from '../terms/terms.js';
import { groupOf } from './eclass.js';
import { aligned } from './find.js';
import { stepsFor } from './meter.js';
import { outlineOf } from './outline.js';
import { cycle, orbitsOf, permute, range, type Permutation } from './permutation.js';
import type { GraphView, Surroundings } from './query.js';
import { quotient } from './shape.js';
import { alike } from './twins.js';

/** For each point, the least that has its colour. */
type Colours = readonly number[];

/** What the rest of a match sees of the arguments of an invocation. */
export interface Context {
  /** Swapping two arguments of one colour is a symmetry, and leaves the rest as it is. */
  readonly colours: Colours;
  /** With the swaps of twins, they generate the symmetries that the rest may notice. */
  readonly moves: readonly Permutation[];
  /** Equal for equal contexts of one class. */
  readonly key: string;
}

/** Tells apart the points whose marks differ. A mark is -1 or more. */
const split = (colours: Colours, marks: readonly number[]): Colours => {
  const least = new Map<number, number>();
  return colours.map((colour, point) => {
    const kind = (marks[point] + 1) * colours.length + colour;
    if (!least.has(kind)) least.set(kind, point);
    return least.get(kind)!;
  });
};

/** The invocations in these values, and the slots that they bind or have in plain sight. */
const partsOf = (values: Surroundings, parts = new Set<Term>()): Set<Term> => {
  for (const value of values) {
    if (value?.kind === 'invoke' || value?.kind === 'slot') parts.add(value);
    else if (value !== undefined) partsOf(value.args, partsOf(value.bound, parts));
  }
  return parts;
};

/** The group's outer moves, but for those of each direct factor that leaves all the parts as they are. */
const noticed = (terms: Terms, invocation: Term, parts: readonly Term[]): readonly Permutation[] => {
  const { args } = invocation;
  const group = groupOf(invocation);
  if (group.outerMoves.length === 0) return [];
  const { degree, moves } = group;
  const disturbs = (move: Permutation): boolean => {
    const map = zip(args, permute(args, move));
    return parts.some((part) => {
      const image = terms.substitute(part, map);
      return part.kind === 'slot' ? part !== image : !aligned(part, image);
    });
  };
  const support = (move: Permutation): number[] => range(degree).filter((i) => move[i] !== i);
  const factors = orbitsOf(
    degree,
    moves.map((move) => cycle(degree, support(move))).map((link) => (point: number) => link[point]),
  );
  const factorOf = (move: Permutation): number => factors[support(move)[0]];
  const disturbing = new Set(moves.filter(disturbs).map(factorOf));
  return group.outerMoves.filter((move) => disturbing.has(factorOf(move)));
};

/** With no surroundings given, each argument is told from every other. */
export const contextOf = (terms: Terms, invocation: Term, around?: Surroundings): Context => {
  const { args } = invocation;
  const { twins, outerMoves } = groupOf(invocation);
  if (around === undefined) return { colours: range(args.length), moves: outerMoves, key: 'all' };
  const position = positionsIn(args);
  const parts = [...partsOf(around)].filter(
    (part) => part !== invocation && part.free.some((slot) => position(slot) >= 0),
  );
  const colours = parts.reduce((before, part) => {
    const marks = args.map(() => -1);
    if (part.kind === 'slot') marks[position(part)] = 0;
    part.args.forEach((slot, i) => {
      if (position(slot) >= 0) marks[position(slot)] = groupOf(part).twins[i];
    });
    return split(before, marks);
  }, twins);
  const moves = noticed(terms, invocation, parts);
  return { colours, moves, key: `${colours.join()};${moves.map((move) => outerMoves.indexOf(move)).join()}` };
};

/** Swapping two arguments of one colour leaves the node as it is. */
const coloursIn = (node: Term, invocation: Term): Colours => {
  const outline = outlineOf(node);
  const position = positionsIn(invocation.args);
  const marks = invocation.args.map(() => -1);
  alike(outline, (group, point) => group.twins[point]).forEach((set, mark) => {
    for (const variable of set)
      if (variable < outline.free && position(outline.slots[variable]) >= 0)
        marks[position(outline.slots[variable])] = mark;
  });
  return split(groupOf(invocation).twins, marks);
};

/** The orders of the invocation's arguments on which one of its nodes must be matched. The first is the identity. */
export const ordersOf = (
  terms: Terms,
  view: GraphView,
  node: Term,
  invocation: Term,
  { colours: outside, moves }: Context,
): Permutation[] => {
  const { args } = invocation;
  const { twins, degree } = groupOf(invocation);
  const start = range(degree);
  const inside = sameItems(outside, twins) && moves.length === 0 ? twins : coloursIn(node, invocation);
  // A swap of twins shows only if both the node and the rest tell the two apart.
  const swapping = !sameItems(outside, twins) && !sameItems(inside, twins);
  if (moves.length === 0 && !swapping) return [start];
  const kindsOf = (order: Permutation): number[] =>
    order.map((arg, point) => outside[arg] * degree + inside[point]);
  // How many arguments of each colour stand at the points of each colour: only that matters, of swapping twins.
  const tableOf = (order: Permutation): string => Int32Array.from(kindsOf(order)).sort().join();
  const tables = new Set([tableOf(start)]);

  function* moved(order: Permutation): Generator<Permutation> {
    for (const move of moves) yield permute(move, order);
    if (!swapping) return;
    // Every swap is a move, but for those that give the same table. A few generators would miss some tables.
    const points = [...new Map(kindsOf(order).map((kind, point) => [kind, point])).values()];
    for (const i of points)
      for (const j of points)
        if (inside[i] < inside[j] && twins[i] === twins[j] && outside[order[i]] !== outside[order[j]])
          yield order.with(i, order[j]).with(j, order[i]);
  }
  function* neighbours(order: Permutation): Generator<Permutation> {
    for (const next of moved(order)) {
      if (!view.spend(1 + 4 * stepsFor(degree))) return;
      if (tables.size < tables.add(tableOf(next)).size) yield next;
    }
  }
  // Where the node has no symmetries but those of twins, orders with different tables give different images.
  const plain = node.args.every((child) => child.kind === 'invoke' && groupOf(child).outerMoves.length === 0);
  return view.orbit<Permutation>(start, neighbours, (order) =>
    plain ? order : quotient(terms, terms.substitute(node, zip(args, permute(args, order)))),
  );
};
