// The theory of rings. Where the facts make a field one, each closure of it with some atoms cut out is first-order in the
// cyclic order, and needs no other explanation.
import type { Term } from '../../../../terms/terms.js';
import { free } from '../../agenda.js';
import { cost as costs, distance } from '../../budgets.js';
import type { Query } from '../../evaluate.js';
import { Memo } from '../../memo.js';
import type { Form } from '../../forms.js';
import type { Lemma } from '../../deduction.js';
import type { Grounding } from '../../grounding.js';
import { arcs, isRing, upTo } from '../../laws/rings.js';
import { wordsOf, type Names } from '../../laws/words.js';
import { oneEach, partsOf, type Logic } from '../../logic.js';
import { symbolsOf } from '../../relevance.js';
import { stepOf } from '../../skeleton.js';
import type { Graph } from './graph.js';
import type { Branch } from '../../theory.js';

interface Ring {
  readonly R: Term;
  readonly E: Term;
  readonly lemma: Lemma;
}

const closes = (formula: Term, R: Term): boolean =>
  [...partsOf(formula)].some(
    ({ op, args }) => /^(closure|reflexiveClosure)$/.test(op.name) && symbolsOf(args[0]).includes(R),
  );

/** The static functions of a signature into itself which one fact, about nothing else, shows to be rings. */
const ringsOf = oneEach(({ problem, library, premises }: Grounding): Ring[] => {
  const symbols = new Map([...problem.relations].map(([symbol, relation]) => [relation, symbol]));
  return [...problem.relations].flatMap(([R, field]) => {
    if (field.kind !== 'field' || field.variable || field.arity !== 2 || field.columns[0][1] !== field.owner)
      return [];
    const E = symbols.get(field.owner)!;
    const own = [...premises.facts, ...premises.declarations].filter(({ formula }) =>
      symbolsOf(formula).every((symbol) => symbol === R || symbol === E),
    );
    const goal = isRing(wordsOf(problem)[0], { R, E });
    const lemma = own.some(({ formula }) => closes(formula, R)) && library.attempt(problem, goal, own);
    return lemma ? { R, E, lemma } : [];
  });
});

/** The sets that the two ends of a step must be in for a part of a ring to have it. */
type Ends = readonly [from: readonly Term[], to: readonly Term[]];

/** Nothing, if the form does not show them. */
function endsOf(logic: Logic, ring: Ring, S: Term): Ends | undefined {
  const { R, E } = ring;
  if (S === R) return [[], []];
  const { name } = S.op;
  const [a, b] = S.args;
  const within =
    name === 'domainRestriction2'
      ? b
      : name === 'rangeRestriction2' || name === 'difference2'
        ? a
        : undefined;
  const [from, to] = (within && endsOf(logic, ring, within)) ?? [];
  if (!from || !to) return undefined;
  if (name !== 'difference2') return name === 'domainRestriction2' ? [[...from, a], to] : [from, [...to, b]];
  const isWhole = (set: Term): boolean => set === E || set.op.name === 'univ';
  const others = (set: Term): Term => logic.op('difference1', E, set);
  if (b.op.name !== 'product1_1') return undefined;
  const [sources, targets] = b.args;
  return isWhole(sources)
    ? [from, [...to, others(targets)]]
    : isWhole(targets)
      ? [[...from, others(sources)], to]
      : undefined;
}

/** A part of a ring, with the sets that its steps leave and enter. */
interface Part {
  readonly ring: Ring;
  readonly names: Names;
}

function partOf(grounding: Grounding, S: Term): Part | undefined {
  const { logic } = grounding;
  const [time, written] = S.op.name === 'relationAt' ? S.args : [undefined, S];
  for (const ring of ringsOf(grounding)) {
    const ends = endsOf(logic, ring, written);
    if (!ends) continue;
    const [words] = wordsOf(grounding);
    const has = (set: Term, x: Term): Term =>
      time ? logic.op('at', time, words.has(set, x)) : words.has(set, x);
    const [A, F] = ends.map((sets) =>
      words.set((x) => words.and(...[ring.E, ...sets].map((set) => has(set, x)))),
    );
    return { ring, names: { R: ring.R, E: ring.E, S, A, F } };
  }
  return undefined;
}

export class Rings {
  private readonly parts = new Map<Term, Part | undefined>();
  /** By the form of a path: whether a step may leave an atom, and enter it. */
  private readonly ends = new Map<Form, readonly Query[]>();
  private readonly orders = new Map<
    Ring,
    { readonly isAtMost: Query; readonly memo: Memo<readonly number[]> }
  >();
  /** Those whose closures have been met, and whether with a cut. */
  private readonly met = new Map<Ring, boolean>();

  constructor(private readonly branch: Branch) {}

  /** Whether it is a ring, or part of one. */
  has(S: Term): boolean {
    return this.partOf(S) !== undefined;
  }

  isCut(S: Term): boolean {
    return this.defined(S) !== undefined;
  }

  /** Where arcs lead from the near end of a path. Nothing, if arcs do not define it. */
  endsOf(form: Form, classes: readonly number[]): number[] | undefined {
    const { grounding, evaluator } = this.branch;
    const part = this.defined(stepOf(form.term)!);
    if (!part) return undefined;
    if (!this.ends.has(form)) {
      const { A, F } = part.names;
      const u = grounding.logic.terms.slot('Atom');
      this.ends.set(
        form,
        [A, F].map((set) => evaluator.query(grounding.logic.op('has1', set, u), [...form.slots, u])),
      );
    }
    const [leaves, enters] = this.ends.get(form)!;
    const members = this.membersOf(part.ring);
    const ends: number[] = [];
    for (let at = members.indexOf(classes.at(-2)!); at >= 0 && ends.length < members.length;) {
      const [from, to] = [members[at], members[(at = (at + 1) % members.length)]];
      if (!evaluator.isAt(leaves, true, ...classes, from) || !evaluator.isAt(enters, true, ...classes, to))
        break;
      ends.push(to);
    }
    return ends;
  }

  offer({ affirmed, denied }: Graph): void {
    const { grounding, candidate, agenda } = this.branch;
    const { library, problem, premises, elements } = grounding;
    const say = (key: string, cost: number, lemmas: () => Lemma[], trigger?: true): void =>
      agenda.offer(cost, key, () =>
        lemmas().forEach((lemma) =>
          grounding.assume(lemma, { distance: distance.lemma, generation: 0 }, trigger),
        ),
      );
    const originOf = (ring: Ring, other?: Term): Term | undefined =>
      elements.terms[this.membersOf(ring)[0]] ?? other;
    for (const { literal, R, x, y } of [...affirmed, ...denied]) {
      const part = this.defined(R);
      const atom = grounding.atoms[literal >> 1];
      const ends = this.endsOf(
        atom.form,
        atom.elements.map((element) => candidate.classes[element]),
      );
      if (!part || ends?.includes(candidate.classOf(y)) === !(literal & 1)) continue;
      const names = { ...part.names, x, y, z: originOf(part.ring, x)! };
      const lemma = (): Lemma[] => {
        const law = library.instance(literal & 1 ? 'arcIsPath' : 'pathIsArc', names, part.ring.lemma);
        const [words] = wordsOf(grounding);
        return [
          library.derived(problem, words.or(...arcs(words, names)[literal & 1]), [law], premises.standing()),
        ];
      };
      say(`arc ${literal} ${names.z.id}`, free, lemma, true);
      if (originOf(part.ring) === undefined)
        say(`start ${literal}`, free, () => [library.instance('hasFirstStep', { R, x, y })], true);
    }
    for (const [ring, isCut] of this.met) {
      const { R, E, lemma } = ring;
      say(`ring ${R.id}`, costs.ring.injective, () => [library.instance('ringInjects', { R, E }, lemma)]);
      if (!isCut) this.offerEnds(ring);
      const x = isCut && originOf(ring);
      if (!x) continue;
      say(`order ${R.id} ${x.id}`, free, () => [
        ...['ringIsTotal', 'ringIsAntisymmetric', 'ringIsTransitive'].map((law) =>
          library.instance(law, { R, E, x }, lemma),
        ),
        library.instance('stepIsShort', { R, E, z: x }, lemma),
      ]);
    }
  }

  /** The atoms of the ring that some relation has, in one place, lie in arcs. Each has a first atom and a last. */
  private offerEnds(ring: Ring): void {
    const { grounding, candidate, agenda } = this.branch;
    const { logic, library, elements } = grounding;
    if (agenda.cost < costs.ring.ends) return;
    const [words] = wordsOf(grounding);
    const members = this.membersOf(ring);
    for (const literal of candidate.ofKind('plain')) {
      const atom = grounding.atoms[literal >> 1];
      const { slots, term, id } = atom.form;
      if (literal & 1 || symbolsOf(term).some((symbol) => symbol === ring.R || symbol === ring.E)) continue;
      const states = atom.elements.filter((_, i) => slots[i].type === 'Time');
      atom.elements.forEach((element, place) => {
        if (slots[place].type !== 'Atom' || !members.includes(candidate.classes[element])) return;
        const cost = costs.ring.ends + atom.generation + atom.distance * costs.path.perDistance;
        agenda.offer(cost, `ends ${ring.R.id} ${id} ${place} ${states}`, () => {
          const some = slots.reduce(
            (body, slot, i) =>
              slot.type === 'Time'
                ? logic.terms.substitute(body, new Map([[slot, elements.terms[atom.elements[i]]]]))
                : i === place
                  ? body
                  : logic.op('exists', logic.terms.bind([slot], body)),
            term,
          );
          for (const member of [some, words.not(some)]) {
            const A = logic.op('comprehension1', logic.terms.bind([slots[place]], member));
            const lemma = library.instance('ringLeaves', { R: ring.R, E: ring.E, A }, ring.lemma);
            grounding.assume(lemma, { distance: distance.extreme, generation: 0 });
          }
        });
      });
    }
  }

  private partOf(S: Term): Part | undefined {
    if (!this.parts.has(S)) {
      const part = partOf(this.branch.grounding, S);
      this.parts.set(S, part);
      if (part) this.met.set(part.ring, this.met.get(part.ring) || S !== part.ring.R);
    }
    return this.parts.get(S);
  }

  /** Until a ring is cut its paths stay paths, along which one can induct. */
  private defined(S: Term): Part | undefined {
    const part = this.partOf(S);
    return part && this.met.get(part.ring) ? part : undefined;
  }

  /** In the model's order, which starts from the oldest. */
  private membersOf(ring: Ring): readonly number[] {
    const { grounding, evaluator } = this.branch;
    const [words] = wordsOf(grounding);
    if (!this.orders.has(ring)) {
      const [x, y, z] = [0, 1, 2].map(() => grounding.logic.terms.slot('Atom'));
      this.orders.set(ring, {
        isAtMost: evaluator.query(upTo(words, ring.R, x, y, z), [x, y, z]),
        memo: new Memo(),
      });
    }
    const { isAtMost, memo } = this.orders.get(ring)!;
    return evaluator.recall(memo, [], () => {
      const members = evaluator.witnessesOf(
        grounding.atomOf(words.some((x) => words.has(ring.E, x))).form,
        [],
      );
      const origin = Math.min(...members);
      const placeOf = (x: number): number =>
        x === origin ? -1 : members.filter((y) => evaluator.isAt(isAtMost, true, origin, y, x)).length;
      const places = new Map(members.map((x) => [x, placeOf(x)]));
      return members.sort((x, y) => places.get(x)! - places.get(y)!);
    });
  }
}
