// Transitive closure: it contains the relation and is transitive; a path that nothing explains is unfolded,
// or met with induction on what the branch says of its ends.
import { chain, congruence, reverse, underBinder, type Proof } from '../../certificate/proof.js';
import type { Term } from '../../egraph/terms.js';
import { free, type Branch } from './agenda.js';
import { isEquation } from './candidate.js';
import { mapElements } from './skeleton.js';
import type { Literal } from './solver.js';
import { isCompound } from './tableau.js';

const stepOf = (atom: Term): Term | undefined =>
  atom.op.name === 'has2' && atom.args[0].op.name === 'closure' ? atom.args[0].args[0] : undefined;

const inclusionCost = 0.9;

export class Closures {
  private readonly relations = new Set<Term>();
  private readonly scratch: readonly Term[];

  constructor(private readonly branch: Branch) {
    this.scratch = [0, 1].map(() => branch.tableau.logic.terms.slot('Atom'));
  }

  /** Takes note of an atom, which may have bound slots. */
  meet(atom: Term): void {
    const R = stepOf(atom);
    if (R !== undefined) this.relations.add(R);
  }

  offerLemmas(): void {
    const { tableau, candidate, agenda } = this.branch;
    for (const literal of candidate.plain) this.meet(tableau.atoms[literal >> 1].formula);
    for (const R of this.relations) {
      agenda.offer(
        free,
        `closure ${candidate.skeletons.split(tableau.logic.op('closure', R)).skeleton}`,
        () => {
          // One pair of lemmas serves every instance of the relation's skeleton.
          const slots: Term[] = [];
          const general = mapElements(
            tableau.logic.terms,
            tableau.logic.op('closure', R),
            ({ type }) => slots[slots.push(tableau.logic.terms.slot(type)) - 1],
          );
          for (const name of ['closureContains', 'closureTransitive'])
            this.assumeForAll(name, general.args[0], slots);
        },
      );
    }
  }

  offerPaths(): void {
    const { tableau, candidate, agenda } = this.branch;
    for (const literal of candidate.plain) {
      const { formula, distance } = tableau.atoms[literal >> 1];
      const R = stepOf(formula);
      const cost = tableau.generationOf(formula) + distance / 2;
      if (R === undefined || literal & 1 || cost > agenda.cost) continue;
      const [, x, y] = formula.args;
      if (this.explained(R, x, y)) continue;
      for (const name of ['closureFirstStep', 'closureLastStep']) {
        agenda.offer(cost + (distance === 0 ? 0.35 : 0.7), `${name} ${literal}`, () =>
          tableau.lemma(name, { R, x, y }, distance + 1, 'triggered'),
        );
      }
      for (const [name, end, extra] of [
        ['closureInduction', y, 0],
        ['closureInductionBackwards', x, 0.9],
      ] as const) {
        for (const [rank, key, invariant] of this.invariants(literal, end)) {
          agenda.offer(cost + rank + extra, `${name} ${literal} ${key}`, () =>
            tableau.lemma(name, { R, x, y, P: invariant() }, distance + 1, 'triggered'),
          );
        }
      }
    }
  }

  /** Where one closure has a path and another lacks one, ask once whether the first lies within the second. */
  offerInclusions(): void {
    const { tableau, candidate, agenda } = this.branch;
    if (agenda.cost < inclusionCost) return;
    const [affirmed, denied] = [new Set<Term>(), new Set<Term>()];
    for (const literal of candidate.plain) {
      const { formula, distance } = tableau.atoms[literal >> 1];
      const R = stepOf(formula);
      if (R !== undefined && distance <= 1) (literal & 1 ? denied : affirmed).add(R);
    }
    const key = (R: Term, S: Term): string => `${R.id} within ${S.id}`;
    for (const R of affirmed) {
      for (const S of denied) {
        // Two declared relations seldom lie within one another.
        if (R === S || R.args.length + S.args.length === 0) continue;
        const cost = inclusionCost + Math.max(0, tableau.generationOf(R) - 1, tableau.generationOf(S) - 1);
        for (const [i, T] of [S, tableau.logic.op('transpose', S)].entries()) {
          agenda.offer(cost + i, key(R, T), () => tableau.lemma('closureMonotone', { R, S: T }, 1));
        }
      }
    }
  }

  /** A counterexample to the claim may be taken to be the first or the last along a relation that it lies on. */
  offerExtremes(): void {
    const { tableau, candidate, agenda } = this.branch;
    for (const witness of tableau.witnesses) {
      const { slot: x } = witness;
      const cost = tableau.generationOf(x) + 1.6;
      const P =
        cost > agenda.cost || x.type !== 'Atom' || tableau.distanceOf(witness) > 0
          ? undefined
          : tableau.propertyOf(witness);
      if (P === undefined) continue;
      for (const literal of candidate.plain) {
        const { formula } = tableau.atoms[literal >> 1];
        const R = stepOf(formula);
        if (R === undefined || R.free.length > 0 || literal & 1) continue;
        ['closureMaximal', 'closureMinimal'].forEach((name, i) => {
          if (candidate.classOf(formula.args[i + 1]) !== candidate.classOf(x)) return;
          agenda.offer(cost, `${name} ${R.id} ${x.id}`, () =>
            tableau.lemma(name, { R, P, x }, 0.5, 'replaces'),
          );
        });
      }
    }
  }

  private assumeForAll(name: string, R: Term, slots: readonly Term[]): void {
    const { tableau } = this.branch;
    const { logic } = tableau;
    let formula = logic.rightOf(name, { R });
    let proof: Proof = logic.axiom(name, { R });
    for (const slot of slots) {
      formula = logic.op('forall', logic.terms.bind([slot], formula));
      proof = chain(
        reverse(logic.axiom(`forall${slot.type}Unused`, { P: logic.true })),
        congruence(formula, [underBinder([slot], proof)]),
      );
    }
    tableau.assume(formula, proof, 3);
  }

  private explained(R: Term, x: Term, y: Term): boolean {
    const { tableau, candidate, evaluator } = this.branch;
    const step = tableau.logic.op('has2', R, ...this.scratch);
    const reached = new Set([candidate.classOf(x)]);
    for (const from of reached) {
      for (const to of candidate.domain('Atom')) {
        if (!evaluator.holds(step, this.scratch, [from, to])) continue;
        if (to === candidate.classOf(y)) return true;
        reached.add(to);
      }
    }
    return false;
  }

  /** Properties that fail at `end`: denials of what the branch takes from the claim about it. Likeliest first. */
  private *invariants(
    path: Literal,
    end: Term,
  ): Generator<readonly [rank: number, key: string, make: () => Term]> {
    const { tableau, candidate } = this.branch;
    const { logic } = tableau;
    let count = 0;
    for (const literal of tableau.solver.trail) {
      const { formula, distance } = tableau.atoms[literal >> 1];
      if (literal === path || distance > 1 || isEquation(formula) || !formula.free.includes(end)) continue;
      const denial = tableau.formulaOf(literal ^ 1);
      const rank =
        distance +
        count++ / 1000 +
        (literal & 1 ? 0.3 : 1.1) +
        (isCompound(formula) ? 0.55 : stepOf(formula) ? 0 : 0.1);
      if (isCompound(formula)) {
        yield [rank, `${literal}`, () => logic.terms.bind([end], denial)];
        continue;
      }
      for (const [position, element] of candidate.skeletons.split(formula).elements.entries()) {
        let i = 0;
        const holed = (hole: Term): Term =>
          mapElements(logic.terms, formula, (other) => (i++ === position ? hole : other));
        if (element === end)
          yield [
            rank,
            `${literal} ${position}`,
            () => logic.bind('Atom', (hole) => (literal & 1 ? holed(hole) : logic.not(holed(hole)))),
          ];
      }
    }
  }
}
