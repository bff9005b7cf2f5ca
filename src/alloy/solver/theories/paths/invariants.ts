// Candidates for induction along a path: denials of what the branch takes from the claim about the path's end.
import type { Term } from '../../../../terms/terms.js';
import { cost, most } from '../../budgets.js';
import type { Branch } from '../../theory.js';

import { wordsOf } from '../../laws/words.js';
import { stepOf, withHole } from '../../skeleton.js';
import type { Literal } from '../../../../sat/solver.js';

export interface Invariant {
  /** Added to the cost of the induction. */
  readonly rank: number;
  readonly source: Literal;
  /** Which occurrence of the end varies, or -1 for all. */
  readonly position: number;
  readonly make: () => Term;
}

/** Properties that fail at `end`, likeliest first. No two have one rank, so that they are tried one at a time. */
export const invariantsAt = ({ grounding, candidate }: Branch, end: Term): Invariant[] => {
  const { logic, atoms, budget, elements } = grounding;
  const found: Invariant[] = [];
  const number = elements.numberOf(end);
  budget.steps -= candidate.literals.length >> 1;
  for (const source of candidate.literals) {
    const atom = atoms[source >> 1];
    const { form, distance } = atom;
    if (distance > 1 || !atom.elements.includes(number) || form.kind === 'equation') continue;
    const { least, affirmed, compound, plain } = cost.property;
    const kind = form.isCompound ? compound : form.kind === 'path' ? 0 : plain;
    const rank = least + distance + (source & 1 ? 0 : affirmed) + kind + found.length / 1000;
    if (form.isCompound) {
      found.push({
        rank,
        source,
        position: -1,
        make: () => logic.terms.bind([end], grounding.formulaOf(source ^ 1)),
      });
      continue;
    }
    atom.elements.forEach((element, position) => {
      const denial = (hole: Term): Term => {
        const formula = withHole(logic.terms, grounding.termOf(atom), position, hole);
        return source & 1 ? formula : logic.not(formula);
      };
      if (element === number) found.push({ rank, source, position, make: () => logic.bind('Atom', denial) });
    });
  }
  return found.sort((a, b) => a.rank - b.rank);
};

/** A strict order on atoms that the steps of a path may follow. */
export interface Ranking {
  readonly key: string;
  readonly below: (a: Term, b: Term) => Term;
}

/** By the integers that the branch compares, and by the fields of its atoms that lead into a total order. */
export const ranksOf = ({ grounding, candidate }: Branch, orders: ReadonlyMap<Term, unknown>): Ranking[] => {
  const { logic, problem } = grounding;
  const { and, path, some, step } = wordsOf(grounding)[0];
  const found = new Map<string, Ranking['below']>();
  const ordered = new Map<number, Term>();
  const formulas = (['path', 'plain', 'comparison'] as const).flatMap((kind) =>
    candidate.ofKind(kind).map((literal) => grounding.formulaOf(literal & ~1)),
  );
  for (const formula of formulas) {
    const order = stepOf(formula);
    if (order && orders.has(order))
      for (const end of formula.args.slice(1)) ordered.set(candidate.classOf(end), order);
  }
  for (const { op, args } of formulas) {
    if (op.name === 'has2' && problem.relations.has(args[0]) && !orders.has(args[0])) {
      const [field, order] = [args[0], ordered.get(candidate.classOf(args[2]))];
      if (order)
        found.set(`${field.id} ${order.id}`, (a, b) =>
          some((u) =>
            and(
              step(field, a, u),
              some((v) => and(step(field, b, v), path(order, u, v))),
            ),
          ),
        );
    }
    for (const side of op.name === 'lessEqual' ? args : []) {
      const [slot, another] = side.free.filter(({ type }) => type === 'Atom');
      if (!slot || another) continue;
      const rank = logic.terms.bind([slot], side);
      found.set(`${rank.id}`, (a, b) =>
        logic.op('less', logic.terms.open(rank, [a]), logic.terms.open(rank, [b])),
      );
    }
  }
  return [...found].slice(0, most.ranks).flatMap(([key, below]): Ranking[] => [
    { key: `up ${key}`, below },
    { key: `down ${key}`, below: (a, b) => below(b, a) },
  ]);
};
