// The space of instances at one scope: its atoms, and a circuit input for each tuple that a relation may hold.
// It names relations, and holds no part of a model, so that files with the same declarations can share it.
import type { Column, Model, Relation, Scope, Signature } from '../frontend/model.js';
import { childrenOf, type Sizes } from '../frontend/scope.js';
import { Limit } from './limit.js';
import { Circuit, TRUE, type Bit } from './circuit/circuit.js';
import { Algebra, certain, empty, type Matrix } from './circuit/matrix.js';

export interface Bounds {
  readonly scope: Scope;
  readonly sizes: Sizes;
  /** No signature gets more atoms than this beyond those that exact scopes demand. */
  readonly spare: number;
  readonly steps: number;
}

/** A `totalOrder` that every instance obeys. */
export interface Ordering {
  readonly elements: Signature;
  readonly first: Relation;
  readonly next: Relation;
  /** For an enum, its members in their order. */
  readonly members?: readonly Signature[];
}

export interface Frame {
  /** The atoms are numbered: those of signatures, then the strings, then the integers. */
  readonly base: number;
  readonly strings: readonly string[];
  readonly firstString: number;
  readonly firstInt: number;
  readonly minInt: number;
  readonly bitWidth: number;
  readonly sequenceLength: number;
  readonly steps: number;
  /** A matrix for each state, or one for all. Signatures come first. */
  readonly relations: ReadonlyMap<string, readonly Matrix[]>;
  readonly topLevel: readonly string[];
  /** For each state, whether it follows the last. */
  readonly loop: readonly Bit[];
  /** Sets of atoms that nothing tells apart. */
  readonly interchangeable: readonly (readonly number[])[];
  /** The frame's inputs are the first so many of the circuit. */
  readonly inputs: number;
}

const MAX_BIT_WIDTH = 14;

export const range = (start: number, end: number): number[] =>
  Array.from({ length: end - start }, (_, i) => start + i);

interface Atoms {
  /** In the signature in every instance. */
  readonly lower: number[];
  /** May be in the signature, and are not reserved for a child. */
  readonly loose: number[];
}

function allocateAtoms(model: Model, { sizes, spare }: Bounds, circuit: Circuit): Map<Signature, Atoms> {
  const atoms = new Map<Signature, Atoms>();
  let count = 0;
  for (const signature of model.signatures) {
    if (signature.parent || signature.subsetOf) continue;
    const allocate = (member: Signature): number[] => {
      const size = sizes.get(member)!;
      const reserved = childrenOf(model, member).flatMap(allocate);
      const room = size.atoms - reserved.length;
      const own = size.exact ? room : member.parent ? 0 : Math.min(room, spare);
      circuit.spend(own);
      const loose = range(count, (count += own));
      const lower = size.exact ? [...reserved, ...loose] : reserved;
      atoms.set(member, { lower, loose });
      return lower;
    };
    allocate(signature);
  }
  return atoms;
}

/** The most atoms that each signature can have. */
export function atomsIn(model: Model, bounds: Bounds): Map<Signature, number> {
  const atoms = allocateAtoms(model, bounds, new Circuit(Infinity));
  const most = new Map<Signature, number>();
  for (const signature of model.signatures.filter(({ subsetOf }) => !subsetOf)) {
    const { lower, loose } = atoms.get(signature)!;
    const room = signature.parent ? most.get(signature.parent)! : new Set([...lower, ...loose]).size;
    most.set(signature, Math.min(room, bounds.sizes.get(signature)!.atoms));
  }
  return most;
}

export function makeFrame(
  model: Model,
  bounds: Bounds,
  literals: readonly string[],
  orderings: readonly Ordering[],
  circuit: Circuit,
): Frame {
  const { scope, sizes, steps } = bounds;
  const { bitWidth } = scope;
  if (bitWidth > MAX_BIT_WIDTH) throw new Limit(`its integers are wider than ${MAX_BIT_WIDTH} bits`);
  const atoms = allocateAtoms(model, bounds, circuit);
  const strings = new Set(literals);
  circuit.spend(scope.strings ?? 0);
  for (let i = 0; strings.size < (scope.strings ?? 0); i++) strings.add(`String${i}`);
  const firstString = [...atoms.values()].reduce((count, { loose }) => count + loose.length, 0);
  const firstInt = firstString + strings.size;
  const ints = bitWidth === 0 ? 0 : 2 ** bitWidth;
  const base = Math.max(2, firstInt + ints);
  const algebra = new Algebra(circuit, base);

  const looseIn = (signature: Signature): number[] =>
    signature.parent && !sizes.get(signature)!.exact
      ? looseIn(signature.parent)
      : atoms.get(signature)!.loose;
  const upper = (column: Column): Matrix => {
    if (column === 'Int') return certain(1, range(firstInt, firstInt + ints));
    if (column === 'String') return certain(1, range(firstString, firstInt));
    if (column === 'univ') return certain(1, range(0, firstInt + ints));
    if (column.subsetOf) return column.subsetOf.map(upper).reduce((a, b) => algebra.union(a, b));
    const loose = sizes.get(column)!.atoms > 0 ? looseIn(column) : [];
    const all = [...new Set([...atoms.get(column)!.lower, ...loose])].sort((a, b) => a - b);
    return certain(1, all);
  };

  // Any order of interchangeable atoms is as good as another, so take the one in which they are numbered.
  const fixed = new Map<Relation, Matrix>();
  const interchangeable = new Set([...atoms.values()].map(({ loose }) => loose));
  for (const { elements, first, next, members } of orderings) {
    const { lower, loose } = atoms.get(elements) ?? { lower: [], loose: [] };
    const isFree = sizes.get(elements)?.exact && loose.length === lower.length && loose.length > 0;
    if (fixed.has(first) || fixed.has(next) || !(members || (isFree && interchangeable.delete(loose))))
      continue;
    const line = members?.flatMap((member) => atoms.get(member)!.lower) ?? loose;
    const pairs = line.slice(1).map((atom, i) => line[i] * base + atom);
    fixed.set(first, certain(1, [line[0]])).set(
      next,
      certain(
        2,
        pairs.sort((a, b) => a - b),
      ),
    );
  }

  const relations = new Map<string, Matrix[]>();
  const declare = (relation: Relation, { arity, keys }: Matrix, lower: readonly number[]): void => {
    const bit = (key: number): Bit => (lower.includes(key) ? TRUE : circuit.input());
    const state = (): Matrix => fixed.get(relation) ?? { arity, keys, bits: keys.map(bit) };
    relations.set(relation.name, range(0, relation.variable ? steps : 1).map(state));
  };
  for (const signature of model.signatures)
    declare(signature, upper(signature), atoms.get(signature)?.lower ?? []);
  for (const field of model.fields) {
    if (fixed.has(field)) {
      declare(field, fixed.get(field)!, []);
      continue;
    }
    const products = field.columns.map((columns) =>
      columns.map(upper).reduce((a, b) => algebra.product(a, b)),
    );
    const tuples = products.reduce((a, b) => algebra.union(a, b), empty(field.arity));
    declare(field, tuples, []);
  }
  const loop = steps === 1 ? [TRUE] : range(0, steps).map(() => circuit.input());
  return {
    base,
    strings: [...strings],
    firstString,
    firstInt,
    minInt: 0 - ints / 2,
    bitWidth,
    sequenceLength: Math.min(scope.sequenceLength, ints / 2),
    steps,
    relations,
    topLevel: model.signatures.filter((s) => !s.parent && !s.subsetOf).map(({ name }) => name),
    loop,
    interchangeable: [...interchangeable],
    inputs: circuit.size - 1,
  };
}
