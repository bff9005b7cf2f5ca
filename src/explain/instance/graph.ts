// A state as a graph: a node for each atom, with its sets and numbers as lines, and an arrow for each other tuple.
import type { Tables } from '../../alloy/refute/instance.js';

export interface Arrow {
  readonly from: string;
  readonly to: string;
  readonly label: string;
  /** The inner columns of its tuple. */
  readonly between: readonly string[];
}

export interface Graph {
  /** The lines of each atom. */
  readonly nodes: ReadonlyMap<string, readonly string[]>;
  readonly arrows: ReadonlyMap<string, Arrow>;
}

/** The node for numbers and texts that belong to no atom. No atom has this name. */
export const VALUES = 'values';

const isValue = (atom: string): boolean => /^(-?\d+$|")/.test(atom);

/** The signature that an atom is named after. */
export const kindOf = (atom: string): string => atom.replace(/\$\d+$/, '');

/** An atom's name tells its signature, so of the sets only the `labels` are written in it. */
export function graphOf(tables: Tables, isLabel: (name: string) => boolean): Graph {
  const [nodes, arrows] = [new Map<string, string[]>(), new Map<string, Arrow>()];
  const linesOf = (atom: string): string[] => nodes.get(atom) ?? nodes.set(atom, []).get(atom)!;
  for (const [fullName, tuples] of Object.entries(tables)) {
    const name = fullName.replace(/.*(<:|\/)/, '');
    for (const tuple of tuples) {
      const [from, to, between] = [tuple[0], tuple[tuple.length - 1], tuple.slice(1, -1)];
      const label = between.length > 0 ? `${name}[${between.join(', ')}]` : name;
      if (isValue(from)) linesOf(VALUES).push(`${name}: ${tuple.join('->')}`);
      else if (tuple.length === 1) linesOf(from).push(...(isLabel(fullName) ? [name] : []));
      else if (isValue(to)) linesOf(from).push(`${label}: ${to}`);
      else {
        [from, to].forEach(linesOf);
        arrows.set(JSON.stringify([fullName, tuple]), { from, to, label, between });
      }
    }
  }
  return { nodes, arrows };
}
