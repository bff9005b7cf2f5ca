// There are finitely many atoms, so whatever has a property has a last one along any relation, up to cycles. That is
// said of the relations that the model closes, and of those along which it runs on, as an infinite model would.
import type { Term } from '../../../../terms/terms.js';
import { cost as costs, distance as distances } from '../../budgets.js';
import type { LemmaOptions, Witness } from '../../grounding.js';
import { wordsOf, type Names, type Words } from '../../laws/words.js';
import { itemsOf } from '../../logic.js';
import { mayBeFunction } from '../../relevance.js';
import type { Branch } from '../../theory.js';
import { chainsIn, type Edge, type Graph } from './graph.js';

/** A relation that leads on from a class, in one direction. */
interface Way {
  readonly R: Term;
  readonly words: Words;
  /** The classes that it leads to. */
  readonly onward: readonly number[];
  /** Three ever younger classes in a row. None, if it is the paths that lead on. */
  readonly run?: readonly number[];
  readonly isTransitive?: boolean;
}

export class Finiteness {
  /** The relations that only its own lemmas close. */
  readonly auxiliary = new Set<Term>();

  constructor(
    private readonly branch: Branch,
    private readonly orders: ReadonlyMap<Term, unknown>,
  ) {}

  /** `closed` are the relations whose closures the model has. */
  offer(graph: Graph, closed: readonly Term[]): void {
    const { grounding, candidate, agenda } = this.branch;
    for (const witness of grounding.witnesses) {
      const { slot: x, literal } = witness;
      const least = grounding.elements.generationOf(x) + costs.finite.last;
      if (x.type !== 'Atom' || least > agenda.cost || !candidate.has(literal)) continue;
      const { distance } = grounding.atoms[literal >> 1];
      for (const way of this.waysFrom(x, graph, closed)) {
        const cost = least + (way.run ? costs.finite.run : 0);
        const isNew = !closed.includes(way.R);
        const P = (z: Term): Term => grounding.logic.terms.open(grounding.propertyOf(witness), [z]);
        // A counterexample to the claim gives way to the last one.
        if (distance <= distances.extreme)
          this.offerLast(way, isNew, `${x.id}`, x, P, cost + distance, {
            trigger: literal,
            replaces: distance === 0,
          });
        const common = cost + costs.finite.alike > agenda.cost ? undefined : this.likenessOf(way, witness, P);
        if (common)
          this.offerLast(way, isNew, `alike ${x.id}`, x, common, cost + costs.finite.alike, {
            trigger: literal,
          });
        if (!this.orders.has(way.R) && (distance === 0 || way.run))
          this.offerEnd(way, isNew, x, cost + costs.finite.end + distance * costs.finite.perDistance, {
            replaces: distance === 0,
          });
      }
    }
  }

  private offerLast(
    { R, words, isTransitive }: Way,
    isNew: boolean,
    key: string,
    x: Term,
    P: (z: Term) => Term,
    cost: number,
    options: LemmaOptions,
  ): void {
    this.branch.agenda.offer(
      cost,
      `${words.law(isTransitive ? 'lastInOrder' : 'last')} ${R.id} ${key}`,
      () => {
        if (isNew) this.auxiliary.add(R);
        const [name, values] = isTransitive
          ? [words.law('lastInOrder'), { R, A: words.set(P), x }]
          : words.last(R, x, P);
        this.say(name, values, options);
      },
    );
  }

  /** The last of the atoms that x leads to. Along an injection that is x again, so one of a set into itself is onto. */
  private offerEnd(way: Way, isNew: boolean, x: Term, cost: number, options: LemmaOptions): void {
    const { grounding, evaluator, agenda, limited } = this.branch;
    const { words, run } = way;
    if (way.isTransitive)
      return this.offerLast(
        way,
        isNew,
        `end ${x.id}`,
        x,
        (z) => words.or(words.same(x, z), words.step(way.R, x, z)),
        cost,
        options,
      );
    if (cost > agenda.cost) return;
    const forks = (): boolean => wordsOf(grounding).some((either) => evaluator.is(either.forks(way.R), true));
    const offer = (R: Term, delay: number): void =>
      agenda.offer(cost + delay, `${words.law('ends')} ${R.id} ${x.id}`, () => {
        if (isNew || R !== way.R) this.auxiliary.add(R);
        this.say(words.law('ends'), { R, x }, options);
      });
    offer(way.R, 0);
    if (run && mayBeFunction(way.R, limited) && forks())
      offer(this.restricted(way.R, run), costs.finite.restricted);
  }

  /** The law ends in the last atom. */
  private say(law: string, values: Names, options: LemmaOptions): void {
    const { grounding } = this.branch;
    const formula = grounding.lemma(law, values, distances.extreme, options);
    grounding.insisted.add(
      grounding.literalOf(formula.op.name === 'or' ? itemsOf(formula).at(-1)! : formula),
    );
  }

  /** Witnesses of one form that follow one another have a property in common: to be such a witness for something. */
  private likenessOf(
    { onward }: Way,
    witness: Witness,
    P: (z: Term) => Term,
  ): ((z: Term) => Term) | undefined {
    const { grounding, candidate } = this.branch;
    const { atoms, elements, logic } = grounding;
    const own = atoms[witness.literal >> 1];
    const next = grounding.witnesses.find(
      ({ slot, literal }) =>
        slot.id > witness.slot.id &&
        atoms[literal >> 1].form === own.form &&
        candidate.has(literal) &&
        onward.includes(candidate.classOf(slot)),
    );
    if (!next) return undefined;
    const others = atoms[next.literal >> 1].elements;
    const slots = own.elements.flatMap((element, i) =>
      candidate.classes[element] === candidate.classes[others[i]] ? [] : elements.terms[element],
    );
    return slots.every(({ type }) => type === 'Atom')
      ? (z) => slots.reduce((body, slot) => logic.op('exists', logic.terms.bind([slot], body)), P(z))
      : undefined;
  }

  /** To the sets that the whole run is in, since only there need it be a function. */
  private restricted(R: Term, [start, ...rest]: readonly number[]): Term {
    const { grounding, candidate, evaluator } = this.branch;
    const { atoms, elements, logic } = grounding;
    const x = elements.terms[start];
    const sets = candidate.ofKind('plain').flatMap((literal) => {
      const own = atoms[literal >> 1].elements;
      if (literal & 1 || Math.max(...own) !== start) return [];
      const formula = grounding.formulaOf(literal);
      const query = evaluator.query(formula, [x]);
      return rest.every((y) => evaluator.isAt(query, true, y)) ? formula : [];
    });
    if (sets.length === 0) return R;
    const A = logic.op(
      'comprehension1',
      logic.terms.bind(
        [x],
        logic.over(
          'and',
          sets.sort((a, b) => a.id - b.id),
        ),
      ),
    );
    return logic.op('rangeRestriction2', logic.op('domainRestriction2', A, R), A);
  }

  private waysFrom(x: Term, graph: Graph, closed: readonly Term[]): Way[] {
    const { grounding, candidate, evaluator } = this.branch;
    const start = candidate.classOf(x);
    return wordsOf(grounding).flatMap((words) => {
      const from = (near: number, edges: readonly Edge[]): number[] =>
        edges.flatMap(([a, b]) => (words.mirrored ? (b === near ? a : []) : a === near ? b : []));
      const closures = [...closed, ...this.orders.keys()].flatMap((R) => {
        const paths = graph.affirmed.filter((path) => path.R === R);
        const onward = from(
          start,
          paths.map((path) => [candidate.classOf(path.x), candidate.classOf(path.y)]),
        );
        const leads =
          onward.length > 0 ||
          (!this.orders.has(R) &&
            evaluator.is(
              words.some((y) => words.step(R, x, y)),
              true,
            ));
        return leads ? { R, words, onward } : [];
      });
      const runs = [...graph.fields].flatMap(([R, edges]) => {
        grounding.budget.steps -= edges.length >> 1;
        const onward = from(start, edges).filter((y) => y > start);
        const [run] = onward.flatMap((y) => from(y, edges).flatMap((z) => (z > y ? [[start, y, z]] : [])));
        return run && !this.orders.has(R)
          ? { R, words, onward, run, isTransitive: chainsIn(edges).areClosed }
          : [];
      });
      return [...closures, ...runs];
    });
  }
}
