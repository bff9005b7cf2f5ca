// The candidate model as a graph: its paths, and its binary relations. Good for one round of the search.
import type { Literal } from '../../../../sat/solver.js';
import type { Term } from '../../../../terms/terms.js';
import { stepOf } from '../../skeleton.js';
import type { Branch } from '../../theory.js';

/** A literal `x->y in ^R` of the model. */
export interface Path {
  readonly literal: Literal;
  readonly R: Term;
  readonly x: Term;
  readonly y: Term;
  readonly distance: number;
  readonly generation: number;
}

/** Between two classes. */
export type Edge = readonly [from: number, to: number];

export class Graph {
  readonly affirmed: Path[] = [];
  readonly denied: Path[] = [];
  private known: Map<Term, Edge[]> | undefined;

  constructor(private readonly branch: Branch) {
    const { grounding, candidate } = branch;
    for (const literal of candidate.ofKind('path')) {
      const formula = grounding.formulaOf(literal & ~1);
      (literal & 1 ? this.denied : this.affirmed).push({
        literal,
        R: stepOf(formula)!,
        x: formula.args[1],
        y: formula.args[2],
        distance: grounding.atoms[literal >> 1].distance,
        generation: grounding.elements.generationOf(formula, true),
      });
    }
  }

  /** Each field that has a pair, in its state. One of three columns counts for each atom at either end. */
  get fields(): ReadonlyMap<Term, readonly Edge[]> {
    if (this.known) return this.known;
    const { grounding, candidate } = this.branch;
    const { logic, elements } = grounding;
    const fields = (this.known = new Map<Term, Edge[]>());
    const representative = (element: Term): Term => elements.terms[candidate.classOf(element)];
    for (const literal of candidate.ofKind('plain')) {
      if (literal & 1 || candidate.isRepeated(literal)) continue;
      const formula = grounding.formulaOf(literal);
      const [time, { op, args }] = formula.op.name === 'at' ? formula.args : [undefined, formula];
      const add = (relation: Term, from: Term, to: Term): void => {
        const R = time ? logic.op('relationAt', representative(time), relation) : relation;
        const edge = [candidate.classOf(from), candidate.classOf(to)] as const;
        if (fields.get(R)?.push(edge) === undefined) fields.set(R, [edge]);
      };
      const [R, a, b, c] = args;
      if (op.name === 'has2') add(R, a, b);
      if (op.name !== 'has3') continue;
      add(logic.op('join1_3', logic.op('atom', representative(a)), R), b, c);
      add(logic.op('join3_1', R, logic.op('atom', representative(c))), a, b);
    }
    return fields;
  }
}

/** Whether an edge follows another, and whether each two that do have a third beside them. */
export function chainsIn(edges: readonly Edge[]): { readonly some: boolean; readonly areClosed: boolean } {
  const pairs = edges.flatMap(([a, b]) =>
    edges.flatMap(([c, d]) => (b === c && a !== b && c !== d ? [[a, d]] : [])),
  );
  return {
    some: pairs.length > 0,
    areClosed: pairs.every(([a, d]) => edges.some(([from, to]) => from === a && to === d)),
  };
}
