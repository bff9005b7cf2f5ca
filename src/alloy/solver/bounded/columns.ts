// What the declarations and the names say of a relation's column.
import { transport } from '../../../terms/proof.js';
import { zip, type Term } from '../../../terms/terms.js';
import { instanceOf, type Lemma } from '../deduction.js';
import { stateless } from '../forms.js';
import { wordsOf, type Words } from '../laws/words.js';
import { arityOf, itemsOf } from '../logic.js';
import type { Problem } from '../problem.js';
import { stepOf } from '../skeleton.js';
import { type Schemas } from './schemas.js';
import type { Pool, Universe } from './universe.js';

/** A lemma that is made only if a proof needs it, and what it supposes beside the pools' names. */
export interface Reason {
  readonly lemma: () => Lemma;
  readonly premises?: readonly Term[];
}

export class Columns {
  /** By the witness of a quantifier over relations: that it lies in its domain. */
  readonly guards = new Map<Term, Term>();
  private readonly words: Words;
  private readonly lemmas = new Map<string, { slots: readonly Term[]; lemma: Lemma }>();

  constructor(
    private readonly problem: Problem,
    private readonly universe: Universe,
    private readonly schemas: Schemas,
  ) {
    [this.words] = wordsOf(problem);
  }

  poolsOf(relation: Term, column: number): readonly Pool[] | undefined {
    const own = this.universe.pools.find(({ all }) => all === relation);
    return own ? [own] : this.universe.poolsOf(relation, column);
  }

  /** For a path, a step at that end of it. For a quantified relation, that its domain has the tuple. */
  implied(membership: Term, column: number): (Reason & { formula: Term }) | undefined {
    const { words: w } = this;
    const { logic } = w;
    const R = stepOf(membership);
    const [relation, ...tuple] = stateless(membership).args;
    if (R) {
      const lemma = instanceOf(logic, column === 0 ? 'closureFirstStep' : 'closureLastStep', {
        R,
        x: tuple[0],
        y: tuple[1],
      });
      return { formula: itemsOf(lemma.formula)[1], lemma: () => lemma };
    }
    const guard = this.guards.get(relation.args[0]);
    if (!guard) return undefined;
    const has = (set: Term, atoms: readonly Term[]): Term => logic.op(`has${atoms.length}`, set, ...atoms);
    const state = guard.op.name === 'at' ? [guard.args[0]] : [];
    const says = (v: Term, D: Term, ...rest: Term[]): Term[] => {
      const value = logic.op(relation.op.name, v);
      const there = (formula: Term): Term => (state.length > 0 ? logic.op('at', rest[0], formula) : formula);
      const atoms = rest.slice(state.length);
      return [
        w.not(has(value, atoms)),
        w.not(there(logic.op(`in${arityOf(D)}`, value, D))),
        there(has(D, atoms)),
      ];
    };
    const values = [relation.args[0], stateless(guard).args[1], ...state, ...tuple];
    const lemma = this.schemas.instance(`guard ${tuple.length} ${state.length}`, values, says);
    return { formula: itemsOf(lemma.formula)[2], lemma: () => lemma, premises: [guard] };
  }

  /** Why the atom in that column has a name of these pools. */
  reasonsFor(membership: Term, column: number, pools: readonly Pool[]): Reason[] {
    const { words: w } = this;
    const [relation, ...tuple] = stateless(membership).args;
    const x = tuple[column];
    const state = membership.op.name === 'at' ? membership.args[0] : w.logic.op('start');
    const isOwn = pools.some(({ all }) => all === relation);
    const placed = (set: Term, y: Term, t: Term): Term =>
      this.problem.temporal ? w.logic.op('at', t, w.has(set, y)) : w.has(set, y);
    const time = this.problem.temporal ? [state] : [];
    const named = (pool: Pool): Reason => ({
      lemma: () =>
        this.general(`named ${pool.set.id}`, [x], (y) =>
          this.schemas.derived([
            w.not(w.has(pool.all, y)),
            w.not(pool.exhausted!),
            ...pool.names.map((name) => w.same(y, name)),
          ]),
        ),
    });
    const within = (pool: Pool): Reason => ({
      lemma: () =>
        this.general(`within ${pool.set.id}`, [x, ...time], (y, t) =>
          this.schemas.derived([
            w.not(placed(pool.set, y, t)),
            ...pool.within.map(w.not),
            w.has(pool.all, y),
          ]),
        ),
    });
    const typed: Reason = {
      lemma: () =>
        this.general(`typed ${relation.id} ${column}`, [...tuple, ...time], (...slots) => {
          const has = w.logic.op(`has${tuple.length}`, relation, ...slots.slice(0, tuple.length));
          const t = slots[tuple.length];
          const items = pools.map(({ set }) => placed(set, slots[column], t));
          return this.schemas.declared([
            w.not(t ? w.logic.op('at', t, has) : has),
            w.logic.op('false'),
            ...items,
          ]);
        }),
    };
    return isOwn
      ? pools.map(named)
      : [typed, ...pools.filter(({ supply }) => supply).map(within), ...pools.map(named)];
  }

  /** That the atom in that column, which is one of a pool's, is none of the column's. */
  foreign(membership: Term, column: number, home: Pool): Lemma {
    const { words: w } = this;
    const [relation, ...tuple] = stateless(membership).args;
    const pools = this.poolsOf(relation, column)!;
    // An empty pool need not be declared to be apart from the others.
    const empty = pools
      .filter(({ atoms }) => atoms === 0)
      .flatMap(({ within, exhausted }) => [...within, exhausted!]);
    const premises = [w.has(home.all, tuple[column]), ...home.within, ...empty];
    return this.schemas.declared([membership, ...premises].map(w.not));
  }

  /** Made once for slots, and then moved to these elements. */
  private general(key: string, elements: readonly Term[], make: (...slots: Term[]) => Lemma): Lemma {
    const { terms } = this.words.logic;
    if (!this.lemmas.has(key)) {
      const slots = elements.map(({ type }) => terms.slot(type));
      this.lemmas.set(key, { slots, lemma: make(...slots) });
    }
    const { slots, lemma } = this.lemmas.get(key)!;
    const map = zip(slots, elements);
    return { formula: terms.substitute(lemma.formula, map), proof: transport(lemma.proof, map)! };
  }
}
