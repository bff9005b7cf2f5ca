// A path that no steps explain is unfolded, compared with another closure, or met with an induction.
import type { Term } from '../../../../terms/terms.js';
import { cost as costs, distance as distances, type Guess } from '../../budgets.js';
import type { Lemma } from '../../deduction.js';
import type { Branch, Theory } from '../../theory.js';
import { invariantsAt, ranksOf, type Invariant } from './invariants.js';
import type { Reachability } from './reachability.js';
import { Line } from './lines.js';
import { wordsOf, type Names, type Words } from '../../laws/words.js';
import { mayBeFunction, symbolsOf } from '../../relevance.js';
import { stepOf } from '../../skeleton.js';
import type { Literal } from '../../../../sat/solver.js';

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

export class Paths implements Theory {
  /** Whether the search has met the closure of a relation that is no order. */
  isPuzzled = false;
  private readonly lines: Line[] = [];
  /** The successor relations of total orders, of which their laws say nearly all. */
  private readonly orders = new Map<Term, Lemma>();

  constructor(
    private readonly branch: Branch,
    private readonly reachability: Reachability,
  ) {
    for (const { order } of branch.setting.premises) if (order) this.orders.set(order.formula.args[2], order);
  }

  private get words(): readonly Words[] {
    return wordsOf(this.branch.grounding);
  }

  offer(): void {
    const { grounding, candidate, agenda } = this.branch;
    if (agenda.cost < costs.property.least) return;
    const paths = candidate.ofKind('path').map((literal): Path => {
      const { distance } = grounding.atoms[literal >> 1];
      const formula = grounding.formulaOf(literal & ~1);
      const { args } = formula;
      return {
        literal,
        R: stepOf(formula)!,
        x: args[1],
        y: args[2],
        distance,
        generation: grounding.elements.generationOf(formula, true),
      };
    });
    const affirmed = paths.filter(({ literal }) => (literal & 1) === 0);
    const relations = new Set(paths.map(({ R }) => R));
    const invariants = new Map<Term, Invariant[]>();
    for (const path of paths) if (path.literal & 1) this.offerTotality(path);
    for (const line of this.lines) line.offer(affirmed.filter(({ R }) => R === line.R));
    for (const path of this.branch.strategy.stepsLater ? affirmed : []) this.offerLooseEnds(path);
    for (const path of affirmed) this.explain(path, relations, invariants);
    if (this.guesses('inclusion')) this.offerInclusions(paths);
    const closed = this.reachability.closed.filter((R) => !this.orders.has(R));
    const ground = closed.filter((R) => this.isOwn(R));
    this.isPuzzled ||= closed.length > 0;
    this.offerExtremes(this.guesses('extreme') ? affirmed : [], this.guesses('end') ? ground : []);
  }

  private explain(path: Path, relations: ReadonlySet<Term>, invariants: Map<Term, Invariant[]>): void {
    const { grounding, agenda } = this.branch;
    const { literal, R, x, y, distance, generation } = path;
    const isOrder = this.orders.has(R);
    const cost = generation + distance * costs.path.perDistance + (isOrder ? costs.order.path : 0);
    if (cost + costs.property.least > agenda.cost) return;
    if (this.reachability.isExplained(grounding.atoms[literal >> 1])) return;
    const offer = (delay: number, name: string, key: string, values: () => Names): void => {
      if (cost + delay > agenda.cost) return;
      grounding.budget.steps -= 2;
      agenda.offer(cost + delay, `${name} ${literal} ${key}`, () =>
        grounding.lemma(
          name,
          { R, x, y, ...values() },
          distance + (name.startsWith('stray') ? distances.stray : 1),
          {
            trigger: true,
            generation: this.branch.strategy.byClass ? generation : undefined,
          },
        ),
      );
    };
    const stepDelay =
      (distance === 0 ? costs.path.ownStep : costs.path.step) + (this.branch.strategy.stepsLater ?? 0);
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
    if (this.guesses('induction') && cost + costs.path.transitive <= agenda.cost && this.isTransitive(R)) {
      const { property, step } = this.words[0];
      offer(costs.path.transitive, 'closureInduction', 'step', () => ({ P: property((z) => step(R, x, z)) }));
    }
    const tries = (delay: number): boolean =>
      this.guesses('stray') && cost + costs.path.stray + delay <= agenda.cost;
    const kin = this.branch.strategy.guesses && tries(costs.path.kin) ? this.kin() : [];
    for (const S of tries(0) ? new Set([...relations, ...kin]) : []) {
      const isAlike = symbolsOf(S).some((symbol) => symbolsOf(R).includes(symbol));
      if (S === R || !(isAlike || (this.branch.strategy.guesses && !this.orders.has(S)))) continue;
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
    if (this.guesses('line') && mayBeFunction(R, this.branch.limited))
      this.offerLines(R, cost + costs.path.line);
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
    const { grounding, agenda } = this.branch;
    [x, y].forEach((end, i) => {
      const generation = grounding.elements.generationOf(end, true);
      const [cost, key] = [generation + costs.path.looseEnd, `${STEPS[i]} ${literal} `];
      const { some, step } = this.words[i];
      if (cost > agenda.cost || agenda.has(key) || this.holds(some((z) => step(R, end, z)))) return;
      agenda.offer(cost, key, () =>
        grounding.lemma(STEPS[i], { R, x, y }, distance + 1, { trigger: true, generation }),
      );
    });
  }

  /** Whether the only atoms in it are the claim's own. */
  private isOwn({ free }: Term): boolean {
    const { witnesses, atoms } = this.branch.grounding;
    return witnesses.every(({ slot, literal }) => {
      const { distance, generation } = atoms[literal >> 1];
      return slot.type !== 'Atom' || distance + generation === 0 || !free.includes(slot);
    });
  }

  /** The relations whose closures may occur only under quantifiers, at the claim's own atoms. */
  private kin(): Term[] {
    const isInRelation = (R: Term, x: Term): boolean =>
      x.type !== 'Atom' || this.words.some(({ some, step }) => this.holds(some((y) => step(R, x, y))));
    return this.reachability.closed.filter((R) => this.isOwn(R) && R.free.every((x) => isInRelation(R, x)));
  }

  /** Of two atoms of an order that have no path one way, ask whether they have one the other way. */
  private offerTotality({ literal, R, x, y }: Path): void {
    const { grounding, agenda } = this.branch;
    const premise = this.orders.get(R);
    if (!premise || this.holds(this.words[0].reaches(R, y, x))) return;
    const E = premise.formula.args[0];
    agenda.offer(costs.order.denied, `total ${literal}`, () =>
      grounding.lemma('orderIsTotal', { E, F: premise.formula.args[1], R, x, y }, distances.law, {
        trigger: true,
        premise,
      }),
    );
  }

  private guesses(guess: Guess): boolean {
    return this.branch.strategy.guesses?.includes(guess) ?? true;
  }

  private holds(formula: Term, value = true): boolean {
    return this.branch.evaluator.is(formula, value);
  }

  /** In the candidate, and not for lack of two steps in a row. */
  private isTransitive(R: Term): boolean {
    const { logic } = this.branch.grounding;
    const twice = logic.op('join2_2', R, R);
    return this.holds(logic.op('some2', twice)) && this.holds(logic.op('in2', twice, R));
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
    const { grounding, candidate, agenda } = this.branch;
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
        const age = Math.max(
          0,
          grounding.elements.generationOf(R) - 1,
          grounding.elements.generationOf(S) - 1,
        );
        for (const [i, T] of [S, grounding.logic.op('transpose', S)].entries()) {
          agenda.offer(costs.path.inclusion + declared + age + i, `${R.id} within ${T.id}`, () =>
            grounding.lemma('closureMonotone', { R, S: T }, distances.lemma),
          );
        }
      }
    }
  }

  /** A counterexample to the claim may be taken to be the first or the last along a relation that it lies on. */
  private offerExtremes(paths: readonly Path[], relations: readonly Term[]): void {
    const { grounding, candidate, agenda } = this.branch;
    for (const witness of grounding.witnesses) {
      const { slot: x, literal } = witness;
      const cost = grounding.elements.generationOf(x) + costs.path.extreme;
      const isOwn =
        x.type === 'Atom' && grounding.atoms[literal >> 1].distance === 0 && candidate.has(literal);
      if (cost > agenda.cost || !isOwn) continue;
      for (const { R, x: near, y: far } of paths.filter(({ R }) => R.free.length === 0)) {
        ['closureMaximal', 'closureMinimal'].forEach((name, i) => {
          if (candidate.classOf([near, far][i]) !== candidate.classOf(x)) return;
          agenda.offer(cost, `${name} ${R.id} ${x.id}`, () =>
            grounding.lemma(name, { R, P: grounding.propertyOf(witness), x }, distances.extreme, {
              trigger: literal,
              replaces: true,
            }),
          );
        });
      }
      for (const R of relations) {
        for (const { law, some, step } of this.words) {
          const key = `${law('ends')} ${R.id} ${x.id}`;
          if (agenda.has(key) || !this.holds(some((y) => step(R, x, y)))) continue;
          agenda.offer(cost + costs.path.end, key, () =>
            grounding.lemma(law('ends'), { R, x }, distances.extreme, { replaces: true }),
          );
        }
      }
    }
  }
}
