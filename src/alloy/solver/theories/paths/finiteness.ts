// There are finitely many atoms, so whatever has a property has a last one along any relation, up to cycles. That is
// said where the model runs on along a relation, as an infinite one would.
import type { Term } from '../../../../terms/terms.js';
import { cost as costs, distance as distances } from '../../budgets.js';
import type { LemmaOptions, Witness } from '../../grounding.js';
import { wordsOf, type Words } from '../../laws/words.js';
import type { Branch } from '../../theory.js';
import type { Edge, Graph } from './graph.js';

/** A relation that leads on from a class, in one direction. */
interface Way {
  readonly R: Term;
  readonly words: Words;
  /** The classes that it leads to. */
  readonly onward: readonly number[];
  /** Three classes in a row, if the model has no closure of it. */
  readonly run?: readonly number[];
}

export class Finiteness {
  constructor(
    private readonly branch: Branch,
    private readonly graph: Graph,
    /** The relations whose closures the model has. */
    private readonly closed: readonly Term[],
    private readonly orders: ReadonlyMap<Term, unknown>,
  ) {}

  offer(): void {
    const { grounding, candidate, agenda } = this.branch;
    for (const witness of grounding.witnesses) {
      const { slot: x, literal } = witness;
      const cost = grounding.elements.generationOf(x) + costs.finite.last;
      if (x.type !== 'Atom' || cost > agenda.cost || !candidate.has(literal)) continue;
      const { distance } = grounding.atoms[literal >> 1];
      for (const way of this.waysFrom(x)) {
        const delay = way.run ? costs.finite.run : 0;
        if (distance <= distances.extreme)
          this.offerLast(way, `${x.id}`, x, () => grounding.propertyOf(witness), cost + delay + distance, { trigger: literal, replaces: distance === 0 });
        this.offerLikeness(way, witness, cost + delay + costs.finite.alike);
        if (this.orders.has(way.R) || (distance > 0 && !way.run)) continue;
        const { words, run } = way;
        const R = run ? this.restricted(way.R, run) : way.R;
        agenda.offer(cost + delay + costs.finite.end + distance / 4, `${words.law('ends')} ${R.id} ${x.id}`, () =>
          grounding.lemma(words.law('ends'), { R, x }, distances.extreme, { replaces: distance === 0 }),
        );
      }
    }
  }

  /** Witnesses of one form that follow one another have a property in common: to be such a witness for something. */
  private offerLikeness(way: Way, witness: Witness, cost: number): void {
    const { grounding, candidate, agenda } = this.branch;
    if (cost > agenda.cost) return;
    const { atoms, elements, logic } = grounding;
    const own = atoms[witness.literal >> 1];
    const next = grounding.witnesses.find(
      ({ slot, literal }) =>
        slot.id > witness.slot.id &&
        atoms[literal >> 1].form === own.form &&
        candidate.has(literal) &&
        way.onward.includes(candidate.classOf(slot)),
    );
    if (!next) return;
    const others = atoms[next.literal >> 1].elements;
    const varying = own.elements.filter((element, i) => candidate.classes[element] !== candidate.classes[others[i]]);
    const slots = varying.map((element) => elements.terms[element]);
    if (slots.some(({ type }) => type !== 'Atom')) return;
    const P = (): Term =>
      way.words.property((z) =>
        slots.reduce(
          (body, slot) => logic.op('exists', logic.terms.bind([slot], body)),
          logic.terms.open(grounding.propertyOf(witness), [z]),
        ),
      );
    this.offerLast(way, `alike ${own.form.id}`, witness.slot, P, cost, { trigger: witness.literal });
  }

  private offerLast({ R, words }: Pick<Way, 'R' | 'words'>, key: string, x: Term, P: () => Term, cost: number, options: LemmaOptions): void {
    const { grounding, agenda } = this.branch;
    const name = words.mirrored ? 'closureMinimal' : 'closureMaximal';
    agenda.offer(cost, `${name} ${R.id} ${key}`, () =>
      grounding.lemma(name, { R, P: P(), x }, distances.extreme, options),
    );
  }

  /** To the sets that the whole run is in, since only there need it be a function. */
  private restricted(R: Term, [start, ...rest]: readonly number[]): Term {
    const { grounding, candidate, evaluator } = this.branch;
    const { atoms, elements, logic } = grounding;
    const x = elements.terms[start];
    const sets = candidate.ofKind('plain').flatMap((literal) => {
      const own = atoms[literal >> 1].elements;
      const isAboutStart = own.includes(start) && own.every((element) => element === start || element < start);
      if (literal & 1 || !isAboutStart) return [];
      const formula = grounding.formulaOf(literal);
      const query = evaluator.query(formula, [x]);
      return rest.every((y) => evaluator.isAt(query, true, y)) ? formula : [];
    });
    if (sets.length === 0) return R;
    const A = logic.op('comprehension1', logic.terms.bind([x], logic.over('and', sets.sort((a, b) => a.id - b.id))));
    return logic.op('rangeRestriction2', logic.op('domainRestriction2', A, R), A);
  }

  private waysFrom(x: Term): Way[] {
    const { grounding, candidate, evaluator } = this.branch;
    const start = candidate.classOf(x);
    return wordsOf(grounding).flatMap((words) => {
      const from = (near: number, edges: readonly Edge[]): number[] =>
        edges.flatMap(([a, b]) => (words.mirrored ? (b === near ? a : []) : a === near ? b : []));
      const closures = [...this.closed, ...this.orders.keys()].flatMap((R) => {
        const paths = this.graph.affirmed.filter((path) => path.R === R);
        const onward = from(start, paths.map((path) => [candidate.classOf(path.x), candidate.classOf(path.y)]));
        const leads = onward.length > 0 || (!this.orders.has(R) && evaluator.is(words.some((y) => words.step(R, x, y)), true));
        return leads ? { R, words, onward } : [];
      });
      const runs = [...this.graph.fields].flatMap(([R, edges]) => {
        grounding.budget.steps -= edges.length >> 1;
        const onward = from(start, edges).filter((y) => y > start);
        const [run] = onward.flatMap((y) => from(y, edges).flatMap((z) => (z > y ? [[start, y, z]] : [])));
        return run && !this.orders.has(R) ? { R, words, onward, run } : [];
      });
      return [...closures, ...runs];
    });
  }
}
