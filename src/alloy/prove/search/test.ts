// Formulas as the evaluator holds them, and the atoms from which a quantifier's candidates can be read off.
import type { Term } from '../../../terms/terms.js';
import { most } from '../budgets.js';
import type { Domain, Reference, Table } from './candidate.js';

/** An element as a formula names it. */
export class Cell {
  /** The class that a bound slot stands for, or -1 while the slot is free and so an element itself. */
  value = -1;
  /** Its number as an element, once asked for. */
  number = -1;

  constructor(
    readonly term: Term,
    /** For `next t`, the cell of t. */
    readonly earlier: Cell | undefined,
  ) {}
}

/** An answer, with what it was read from. */
export class Memo<A> {
  answer: A | undefined;
  references: Reference[] = [];
  hash = 0;
  /** The last in which it was seen to stand. */
  round = -1;
}

const none: readonly never[] = [];

type Kind =
  'unread' | 'constant' | 'junction' | 'quantifier' | 'equation' | 'order' | 'comparison' | 'path' | 'atom';

/** A formula, read on first use, so that parts which no evaluation reaches are never expanded. */
export class Test {
  kind: Kind = 'unread';
  negated = false;
  /** The value of a part that settles a junction or a quantifier; or the constant. */
  decisive = false;
  parts: readonly Test[] = none;
  cells: readonly Cell[] = none;
  domain: Domain | undefined;
  table: Table | undefined;
  /** For a quantifier, once sought: only an element that makes one of these true can settle it. */
  guards: readonly Guard[] | 'none' | undefined;

  /** For a quantifier with no free variable, which is met again and again within others. */
  closed: Memo<'true' | 'false' | 'unsure'> | undefined;
  /** For a path: `exists y | step(from, y)`, and the cell of `from`. */
  onward: { readonly step: Test; readonly from: Cell } | undefined;

  constructor(readonly formula: Term) {}
}

export interface Guard {
  readonly atom: Test;
  /** Where the quantifier's variable stands in it, and where those of known value do. */
  readonly position: number;
  readonly fixed: readonly number[];
  /** Room for the classes of those. */
  readonly known: number[];
}

const rootOf = (cell: Cell): Cell => (cell.earlier ? rootOf(cell.earlier) : cell);

export function guardsOf(quantifier: Test, read: (test: Test) => void): readonly Guard[] | undefined {
  const [variable] = quantifier.cells;
  let fuel = most.guardParts;
  const visit = (test: Test, wanted: boolean, open: readonly Cell[]): Guard[] | undefined => {
    if (fuel-- <= 0 || !test.formula.free.includes(variable.term)) return undefined;
    if (test.kind === 'unread') read(test);
    const { kind, cells, parts } = test;
    const value = wanted !== test.negated;
    if (kind === 'constant') return value === test.decisive ? undefined : [];
    if (kind === 'quantifier')
      return value === test.decisive ? visit(parts[0], value, [...open, cells[0]]) : undefined;
    if (kind === 'junction') {
      const all: Guard[] = [];
      for (const part of parts) {
        const guards = visit(part, value, open);
        // One part must have the value where any settles it, and else each must.
        if ((value === test.decisive) === (guards === undefined)) return guards;
        if (guards) all.push(...guards);
      }
      return value === test.decisive ? all : undefined;
    }
    const position = cells.indexOf(variable);
    const fixed = [...cells.keys()].filter((i) => !open.includes(rootOf(cells[i])));
    const alone = fixed.length === cells.length - 1;
    const lists =
      kind === 'atom' || (alone && (kind === 'equation' || (kind === 'path' && position === fixed.length)));
    return value && position >= 0 && lists
      ? [{ atom: test, position, fixed, known: fixed.slice() }]
      : undefined;
  };
  return visit(quantifier.parts[0], quantifier.decisive, [variable]);
}
