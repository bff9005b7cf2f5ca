// A path that no steps explain is unfolded, compared with another closure, or met with an induction.
import type { Term } from '../../../terms/terms.js';
import { cost as costs, distance as distances, type Guess, type Style } from '../budgets.js';
import type { Lemma } from '../deduction.js';
import type { Branch } from './agenda.js';
import { invariantsAt, ranksOf, type Invariant } from './invariants.js';
import { Line } from './lines.js';
import { wordsOf, type Names, type Words } from './words.js';
import { mayBeFunction, symbolsOf } from './relevance.js';
import { stepOf } from './skeleton.js';
import type { Literal } from './solver.js';

/** An atom `x->y in ^R` on the branch. */
interface Path {
  readonly literal: Literal;
  readonly R: Term;
  readonly x: Term;
  readonly y: Term;
  readonly distance: number;
  readonly generation: number;
}

/** What takes a step off a path: at its near end, and at its far one. */
const STEPS = ['closureFirstStep', 'closureLastStep'];

export class Paths {
  /** Whether the search has met the closure of a relation that is no order. */
  puzzled = false;
  private readonly lines: Line[] = [];

  constructor(
    private readonly branch: Branch,
    private readonly style: Style,
    /** The successor relations of total orders, of which their laws say nearly all. */
    private readonly orders: ReadonlyMap<Term, Lemma>,
    /** The symbols of which `lone` or `one` is said somewhere. */
    private readonly limited: ReadonlySet<Term>,
  ) {}

  private get words(): readonly Words[] {
    return wordsOf(this.branch.tableau);
  }

  offer(): void {
    const { tableau, candidate, evaluator, agenda } = this.branch;
    if (agenda.cost < costs.property.least || candidate.paths.length + evaluator.closed.size === 0) return;
    const paths = candidate.paths.map((literal): Path => {
      const { formula, distance } = tableau.atoms[literal >> 1];
      const { args } = formula;
      return {
        literal,
        R: stepOf(formula)!,
        x: args[1],
        y: args[2],
        distance,
        generation: candidate.generationOf(formula),
      };
    });
    const affirmed = paths.filter(({ literal }) => (literal & 1) === 0);
    const relations = new Set(paths.map(({ R }) => R));
    const invariants = new Map<Term, Invariant[]>();
    for (const path of paths) if (path.literal & 1) this.offerTotality(path);
    for (const line of this.lines) line.offer(affirmed.filter(({ R }) => R === line.R));
    for (const path of this.style.stepsLater ? affirmed : []) this.offerLooseEnds(path);
    for (const path of affirmed) this.explain(path, relations, invariants);
    if (this.guesses('inclusion')) this.offerInclusions(paths);
    const ground = [...evaluator.closed].filter((R) => tableau.isGround(R) && !this.orders.has(R));
    this.puzzled ||= [...evaluator.closed].some((R) => !this.orders.has(R));
    this.offerExtremes(this.guesses('extreme') ? affirmed : [], this.guesses('end') ? ground : []);
  }

  private explain(path: Path, relations: ReadonlySet<Term>, invariants: Map<Term, Invariant[]>): void {
    const { tableau, candidate, evaluator, agenda } = this.branch;
    const { literal, R, x, y, distance, generation } = path;
    const isOrder = this.orders.has(R);
    const cost = generation + distance * costs.path.perDistance + (isOrder ? costs.order.path : 0);
    if (cost + costs.property.least > agenda.cost) return;
    const test = evaluator.test(tableau.atoms[literal >> 1].formula);
    if (evaluator.waysOf(test, true).ends.includes(candidate.classOf(y))) return;
    const offer = (delay: number, name: string, key: string, values: () => Names): void => {
      if (cost + delay > agenda.cost) return;
      tableau.budget.steps -= 2;
      agenda.offer(cost + delay, `${name} ${literal} ${key}`, () =>
        tableau.lemma(
          name,
          { R, x, y, ...values() },
          distance + (name.startsWith('stray') ? distances.stray : 1),
          {
            triggered: true,
            generation: this.style.byClass ? generation : undefined,
          },
        ),
      );
    };
    const stepDelay = (distance === 0 ? costs.path.ownStep : costs.path.step) + (this.style.stepsLater ?? 0);
    for (const name of STEPS) offer(stepDelay, name, '', () => ({}));
    for (const [name, end, delay] of [
      ['closureInduction', y, 0],
      ['closureInductionBackwards', x, costs.path.backwards],
    ] as const) {
      if (!this.guesses('induction') || cost + delay + costs.property.least > agenda.cost) continue;
      if (!invariants.has(end)) invariants.set(end, invariantsAt(this.branch, end));
      for (const { rank, source, position, make } of invariants.get(end)!) {
        if (cost + delay + rank > agenda.cost) break;
        if (source !== literal) offer(delay + rank, name, `${source} ${position}`, () => ({ P: make() }));
      }
    }
    if (isOrder || distance > 1) return;
    const tries = (delay: number): boolean =>
      this.guesses('stray') && cost + costs.path.stray + delay <= agenda.cost;
    const kin = this.style.guesses && tries(costs.path.kin) ? this.kin() : [];
    for (const S of tries(0) ? new Set([...relations, ...kin]) : []) {
      const isAlike = symbolsOf(S).some((symbol) => symbolsOf(R).includes(symbol));
      if (S === R || !(isAlike || (this.style.guesses && !this.orders.has(S)))) continue;
      // As in `x.^(r - A->x)`, a relation that depends on an atom is as a rule asked about that atom's paths.
      const isApart = S.free.length > 0 && (x === y || !(S.free.includes(x) || S.free.includes(y)));
      const remoteness = relations.has(S)
        ? isAlike
          ? 0
          : costs.path.kin
        : costs.path[isApart ? 'apart' : 'kin'];
      if (!tries(remoteness) || this.holds(this.words[0].path(S, x, y))) continue;
      const delay = costs.path.stray + remoteness;
      offer(delay, 'strays', `${S.id}`, () => ({ S }));
      offer(delay, 'straysMirrored', `${S.id}`, () => ({ S, x: y, y: x }));
    }
    if (this.guesses('line') && mayBeFunction(R, this.limited)) this.offerLines(R, cost + costs.path.line);
    if (!this.guesses('rank') || cost + costs.path.rank > agenda.cost) return;
    ranksOf(this.branch, this.orders).forEach(({ key, below }, i) => {
      const delay = costs.path.rank + i / 100;
      const { not, property } = this.words[0];
      if (!this.follows(R, below)) return;
      // The rank rises with each step, or only never falls.
      if (!this.holds(below(x, y)))
        offer(delay, 'closureInduction', key, () => ({ P: property((z) => below(x, z)) }));
      if (this.holds(below(y, x)))
        offer(delay - costs.path.fallen, 'closureInduction', `weakly ${key}`, () => ({
          P: property((z) => not(below(z, x))),
        }));
    });
  }

  /** An end of a path has a step. That is news of this end alone, however young the other is. */
  private offerLooseEnds({ literal, R, x, y, distance }: Path): void {
    const { tableau, candidate, agenda } = this.branch;
    [x, y].forEach((end, i) => {
      const generation = candidate.generationOf(end);
      const [cost, key] = [generation + costs.path.looseEnd, `${STEPS[i]} ${literal} `];
      const { some, step } = this.words[i];
      if (cost > agenda.cost || agenda.has(key) || this.holds(some((z) => step(R, end, z)))) return;
      agenda.offer(cost, key, () =>
        tableau.lemma(STEPS[i], { R, x, y }, distance + 1, { triggered: true, generation }),
      );
    });
  }

  /** The relations whose closures occur only under quantifiers, at the claim's own atoms. */
  private kin(): Term[] {
    const { tableau, candidate, evaluator } = this.branch;
    const own = tableau.witnesses.filter(
      (witness) =>
        witness.slot.type === 'Atom' &&
        tableau.distanceOf(witness) === 0 &&
        tableau.generationOf(witness.slot) === 1,
    );
    const isInRelation = (R: Term, x: Term): boolean =>
      this.words.some(({ some, step }) => this.holds(some((y) => step(R, x, y))));
    return [...evaluator.closed].flatMap((R) => {
      const [bound, another] = R.free.filter((slot) => !tableau.isGround(slot));
      if (!bound || another || bound.type !== 'Atom') return bound ? [] : [R];
      return own.flatMap(({ slot }) => {
        const S = tableau.logic.terms.substitute(R, new Map([[bound, slot]]));
        return candidate.mentions(candidate.numberOf(slot)) && isInRelation(S, slot) ? [S] : [];
      });
    });
  }

  /** Of two atoms of an order that have no path one way, ask whether they have one the other way. */
  private offerTotality({ literal, R, x, y }: Path): void {
    const { tableau, agenda } = this.branch;
    const premise = this.orders.get(R);
    if (!premise || this.holds(this.words[0].reaches(R, y, x))) return;
    const E = premise.formula.args[0];
    agenda.offer(costs.order.denied, `total ${literal}`, () =>
      tableau.lemma('orderIsTotal', { E, F: premise.formula.args[1], R, x, y }, distances.law, {
        triggered: true,
        premise,
      }),
    );
  }

  private guesses(guess: Guess): boolean {
    return this.style.guesses?.includes(guess) ?? true;
  }

  private holds(formula: Term, value = true): boolean {
    const { evaluator } = this.branch;
    return evaluator.is(evaluator.test(formula), value);
  }

  /** Whether no step of the candidate surely goes against the order. */
  private follows(R: Term, below: (a: Term, b: Term) => Term): boolean {
    const { some, and, step } = this.words[0];
    return !this.holds(some((u) => some((v) => and(step(R, u, v), below(v, u)))));
  }

  /** A relation that has no fork in the candidate may have none at all. */
  private offerLines(R: Term, cost: number): void {
    const { agenda } = this.branch;
    for (const words of this.words) {
      const key = `${words.law('line')} ${R.id}`;
      if (cost > agenda.cost || agenda.has(key) || !this.holds(words.forks(R), false)) continue;
      agenda.offer(cost, key, () => this.lines.push(new Line(this.branch, words, R)));
    }
  }

  /** Where one closure has a path and another lacks one, ask once whether the first lies within the second. */
  private offerInclusions(paths: readonly Path[]): void {
    const { tableau, candidate, agenda } = this.branch;
    if (agenda.cost < costs.path.inclusion) return;
    const classOf = (end: Term): number => candidate.classOf(end);
    const [affirmed, denied] = [new Set<Term>(), new Set<Term>()];
    for (const { literal, R, distance } of paths) if (distance <= 1) (literal & 1 ? denied : affirmed).add(R);
    for (const R of affirmed) {
      for (const S of denied) {
        const meet = (a: Path, b: Path): boolean =>
          [a.x, a.y].some((end) => [b.x, b.y].map(classOf).includes(classOf(end)));
        const touch = paths.some(
          (a) => a.R === R && paths.some((b) => b.R === S && b.literal & 1 && meet(a, b)),
        );
        if (R === S || !touch) continue;
        // Two declared relations seldom lie within one another.
        const declared = R.args.length + S.args.length === 0 ? costs.path.declared : 0;
        const age = Math.max(0, tableau.generationOf(R) - 1, tableau.generationOf(S) - 1);
        for (const [i, T] of [S, tableau.logic.op('transpose', S)].entries()) {
          agenda.offer(costs.path.inclusion + declared + age + i, `${R.id} within ${T.id}`, () =>
            tableau.lemma('closureMonotone', { R, S: T }, distances.lemma),
          );
        }
      }
    }
  }

  /** A counterexample to the claim may be taken to be the first or the last along a relation that it lies on. */
  private offerExtremes(paths: readonly Path[], relations: readonly Term[]): void {
    const { tableau, candidate, agenda } = this.branch;
    for (const witness of tableau.witnesses) {
      const { slot: x } = witness;
      const cost = tableau.generationOf(x) + costs.path.extreme;
      const P =
        cost > agenda.cost || x.type !== 'Atom' || tableau.distanceOf(witness) > 0
          ? undefined
          : tableau.propertyOf(witness);
      if (P === undefined) continue;
      for (const { R, x: near, y: far } of paths.filter(({ R }) => R.free.length === 0)) {
        ['closureMaximal', 'closureMinimal'].forEach((name, i) => {
          if (candidate.classOf([near, far][i]) !== candidate.classOf(x)) return;
          agenda.offer(cost, `${name} ${R.id} ${x.id}`, () =>
            tableau.lemma(name, { R, P, x }, distances.extreme, { triggered: true, replaces: true }),
          );
        });
      }
      for (const R of relations) {
        for (const { law, some, step } of this.words) {
          const key = `${law('ends')} ${R.id} ${x.id}`;
          if (agenda.has(key) || !this.holds(some((y) => step(R, x, y)))) continue;
          agenda.offer(cost + costs.path.end, key, () =>
            tableau.lemma(law('ends'), { R, x }, distances.extreme, { replaces: true }),
          );
        }
      }
    }
  }
}
