import { sat } from './budgets.js';
import type { Frame } from './frame.js';
import { FALSE, not, TRUE, type Bit, type Circuit } from './circuit/circuit.js';
import { atomsOf, lookUp, type Matrix } from './circuit/matrix.js';

/**
 * Rules out instances that swapping two neighbouring atoms would make lexicographically greater. The greatest
 * of each set of isomorphic instances remains (Crawford, Ginsberg, Luks and Roy, 1996). The `chosen` values are compared
 * first, which as a rule leaves each just one atom of its kind.
 */
export function breakSymmetry(
  circuit: Circuit,
  { relations, interchangeable, base }: Frame,
  chosen: readonly Matrix[],
): Bit {
  const matrices = [...chosen, ...[...relations.values()].flat().sort((a, b) => a.arity - b.arity)];
  const noGreaterSwapped = (low: number, high: number): Bit => {
    const swap = (atom: number): number => (atom === low ? high : atom === high ? low : atom);
    const pairs: [Bit, Bit][] = [];
    for (const matrix of matrices) {
      for (let i = 0; i < matrix.keys.length && pairs.length < sat.symmetryPairs; i++) {
        const key = matrix.keys[i];
        const image = atomsOf(key, matrix.arity, base).reduce((sum, atom) => sum * base + swap(atom), 0);
        const other = image > key ? lookUp(matrix, image) : FALSE;
        if (other > TRUE) pairs.push([matrix.bits[i], other]);
        circuit.spend(1);
      }
    }
    return pairs.reduceRight(
      (rest, [a, b]) => circuit.and(circuit.or(a, not(b)), circuit.or(circuit.and(a, not(b)), rest)),
      TRUE,
    );
  };
  return circuit.all(
    interchangeable.flatMap((atoms) => atoms.slice(1).map((atom, i) => noGreaterSwapped(atoms[i], atom))),
  );
}
