// The transitive relations of the candidate model, within which a closure may lie.
import type { Term } from '../../../../terms/terms.js';
import { cost as costs, most } from '../../budgets.js';
import { wordsOf } from '../../laws/words.js';
import { symbolsOf } from '../../relevance.js';
import type { Branch } from '../../theory.js';
import { chainsIn, type Graph, type Path } from './graph.js';

export interface Bound {
  readonly key: string;
  readonly holds: (a: Term, b: Term) => Term;
  /** Added to the cost of comparing a path with it. */
  readonly cost: number;
  /** Whether some steps may leave it. Any other bound is tried only while the model has no such step. */
  readonly hasExceptions?: boolean;
}

export class Bounds {
  private plain: Bound[] | undefined;

  constructor(
    private readonly branch: Branch,
    private readonly graph: Graph,
    /** The relations whose closures the model has, if only under quantifiers. */
    private readonly closed: readonly Term[],
    private readonly orders: ReadonlyMap<Term, unknown>,
  ) {}

  /** Those that cost no more than this. */
  of(path: Path, room: number): Bound[] {
    const others = room < costs.bound.field ? [] : (this.plain ??= [...this.fields(), ...this.ranks()]);
    const itself = room < costs.bound.field ? [] : [...this.itself(path.R), ...this.agreements(path)];
    return [...this.closures(path), ...itself, ...others].filter(({ cost }) => cost <= room);
  }

  private closures({ R, x, y }: Path): Bound[] {
    const { grounding } = this.branch;
    const [{ path }] = wordsOf(grounding);
    const { affirmed, denied } = this.graph;
    const present = new Set([...affirmed, ...denied].map((other) => other.R));
    return this.closed.flatMap((S): Bound[] => {
      if (S === R) return [];
      const isAlike = symbolsOf(S).some((symbol) => symbolsOf(R).includes(symbol));
      // As in `x.^(r - A->x)`, a relation that depends on an atom is as a rule asked about that atom's paths.
      const isApart = S.free.length > 0 && (x === y || !(S.free.includes(x) || S.free.includes(y)));
      const cost =
        !isAlike && this.orders.has(S)
          ? costs.bound.order
          : present.has(S)
            ? isAlike
              ? 0
              : costs.bound.other
            : costs.bound[isApart ? 'apart' : 'other'];
      return [
        { key: `^${S.id}`, holds: (a, b) => path(S, a, b), cost, hasExceptions: true },
        { key: `~${S.id}`, holds: (a, b) => path(S, b, a), cost: cost + costs.bound.reversed },
      ];
    });
  }

  /** The fields are looked at anyway. */
  private itself(R: Term): Bound[] {
    const { grounding, evaluator } = this.branch;
    const [{ logic, step }] = wordsOf(grounding);
    const twice = logic.op('join2_2', R, R);
    const isTransitive =
      !this.graph.fields.has(R) &&
      evaluator.is(logic.op('some2', twice), true) &&
      evaluator.is(logic.op('in2', twice, R), true);
    return isTransitive ? [{ key: `${R.id}`, holds: (a, b) => step(R, a, b), cost: costs.bound.field }] : [];
  }

  /** To have the same value of a field, if the ends of the path do not. */
  private agreements({ R, x, y }: Path): Bound[] {
    const { grounding, candidate } = this.branch;
    const [{ all, not, or, step }] = wordsOf(grounding);
    return [...this.graph.fields].flatMap(([field, edges]): Bound[] => {
      const [near, far] = [x, y].map((end) => edges.find(([from]) => from === candidate.classOf(end))?.[1]);
      const isOwn = symbolsOf(field).some((symbol) => symbolsOf(R).includes(symbol));
      if (near === undefined || far === undefined || near === far || isOwn || this.orders.has(field))
        return [];
      const holds = (a: Term, b: Term): Term =>
        all((value) => or(not(step(field, a, value)), step(field, b, value)));
      return [{ key: `same ${field.id}`, holds, cost: costs.bound.field }];
    });
  }

  private fields(): Bound[] {
    const [{ step }] = wordsOf(this.branch.grounding);
    return [...this.graph.fields].flatMap(([T, edges]) => {
      this.branch.grounding.budget.steps -= (edges.length ** 2) >> 2;
      const { some, areClosed } = chainsIn(edges);
      return some && areClosed
        ? { key: `${T.id}`, holds: (a, b) => step(T, a, b), cost: costs.bound.field }
        : [];
    });
  }

  /** By the integers that the model compares, and by the fields that lead into a total order. */
  private ranks(): Bound[] {
    const { grounding, candidate } = this.branch;
    const { logic } = grounding;
    const [{ and, not, path, some, step }] = wordsOf(grounding);
    const found = new Map<string, Bound['holds']>();
    const ordered = new Map<number, Term>();
    for (const { R, x, y } of [...this.graph.affirmed, ...this.graph.denied])
      if (this.orders.has(R)) for (const end of [x, y]) ordered.set(candidate.classOf(end), R);
    for (const [field, edges] of this.graph.fields) {
      const order = edges.map(([, to]) => ordered.get(to)).find(Boolean);
      if (order && !this.orders.has(field))
        found.set(`${field.id} ${order.id}`, (a, b) =>
          some((u) =>
            and(
              step(field, a, u),
              some((v) => and(step(field, b, v), path(order, u, v))),
            ),
          ),
        );
    }
    for (const literal of candidate.ofKind('comparison')) {
      for (const side of grounding.formulaOf(literal & ~1).args) {
        const [slot, another] = side.free.filter(({ type }) => type === 'Atom');
        if (!slot || another) continue;
        const rank = logic.terms.bind([slot], side);
        found.set(`${rank.id}`, (a, b) =>
          logic.op('less', logic.terms.open(rank, [a]), logic.terms.open(rank, [b])),
        );
      }
    }
    // It rises with each step, or falls, or only never does the opposite.
    return [...found].slice(0, most.ranks).flatMap(([key, below], i) =>
      [below, (a: Term, b: Term) => below(b, a)].flatMap((holds, down) => [
        { key: `${down} ${key}`, holds, cost: costs.bound.rank + i / 100 },
        {
          key: `${down} weakly ${key}`,
          holds: (a, b) => not(holds(b, a)),
          cost: costs.bound.rank + i / 100 - 0.005,
        },
      ]),
    );
  }
}
