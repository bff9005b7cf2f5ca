// Transitive closure: it contains the relation and is transitive; a path that nothing explains is unfolded,
// or met with induction on what the branch says of its ends.
import { chain, congruence, reverse, underBinder, type Proof } from '../../../terms/proof.js';
import type { Term } from '../../../terms/terms.js';
import { cost as costs, distance as distances } from '../budgets.js';
import { free, type Branch } from './agenda.js';
import { invariantsAt, stepOf, type Invariant } from './invariants.js';
import { mapElements } from './skeleton.js';

export class Closures {
  private readonly relations = new Set<Term>();
  private readonly unassumed: Term[] = [];
  private atomsMet = 0;
  private readonly scratch: readonly Term[];

  constructor(private readonly branch: Branch) {
    this.scratch = [0, 1].map(() => branch.tableau.logic.terms.slot('Atom'));
  }

  /** Takes note of an atom, which may have bound slots. */
  meet(atom: Term): void {
    const R = stepOf(atom);
    if (R !== undefined && this.relations.size < this.relations.add(R).size) this.unassumed.push(R);
  }

  offerLemmas(): void {
    const { tableau, candidate, agenda } = this.branch;
    const { logic, atoms } = tableau;
    for (; this.atomsMet < atoms.length; this.atomsMet++) this.meet(atoms[this.atomsMet].formula);
    for (const R of this.unassumed.splice(0)) {
      const closure = logic.op('closure', R);
      agenda.offer(free, `closure ${candidate.skeletons.split(closure).skeleton}`, () => {
        // One pair of lemmas serves every instance of the relation's skeleton.
        const slots: Term[] = [];
        const general = mapElements(
          logic.terms,
          closure,
          ({ type }) => slots[slots.push(logic.terms.slot(type)) - 1],
        );
        for (const name of ['closureContains', 'closureTransitive'])
          this.assumeForAll(name, general.args[0], slots);
      });
    }
  }

  offerPaths(): void {
    const { tableau, candidate, agenda } = this.branch;
    const reachable = new Map<string, Set<number>>();
    const invariants = new Map<Term, Invariant[]>();
    for (const literal of candidate.plain) {
      const { formula, distance } = tableau.atoms[literal >> 1];
      const R = stepOf(formula);
      if (R === undefined || literal & 1) continue;
      const cost = tableau.generationOf(formula) + distance * costs.path.perDistance;
      if (cost + costs.property.least > agenda.cost) continue;
      const [, x, y] = formula.args;
      const start = `${R.id} ${candidate.classOf(x)}`;
      if (!reachable.has(start)) reachable.set(start, this.reachable(R, x));
      if (reachable.get(start)!.has(candidate.classOf(y))) continue;
      const offer = (delay: number, name: string, key: string, values: () => Record<string, Term>): void => {
        if (cost + delay > agenda.cost) return;
        tableau.budget.steps -= 2;
        agenda.offer(cost + delay, `${name} ${literal} ${key}`, () =>
          tableau.lemma(name, { R, x, y, ...values() }, distance + 1, { triggered: true }),
        );
      };
      for (const name of ['closureFirstStep', 'closureLastStep'])
        offer(distance === 0 ? costs.path.ownStep : costs.path.step, name, '', () => ({}));
      for (const [name, end, delay] of [
        ['closureInduction', y, 0],
        ['closureInductionBackwards', x, costs.path.backwards],
      ] as const) {
        if (cost + delay + costs.property.least > agenda.cost) continue;
        if (!invariants.has(end)) invariants.set(end, invariantsAt(this.branch, end));
        for (const { rank, source, position, make } of invariants.get(end)!) {
          if (cost + delay + rank > agenda.cost) break;
          if (source !== literal) offer(delay + rank, name, `${source} ${position}`, () => ({ P: make() }));
        }
      }
    }
  }

  /** Where one closure has a path and another lacks one, ask once whether the first lies within the second. */
  offerInclusions(): void {
    const { tableau, candidate, agenda } = this.branch;
    if (agenda.cost < costs.path.inclusion || this.relations.size < 2) return;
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
        const cost =
          costs.path.inclusion + Math.max(0, tableau.generationOf(R) - 1, tableau.generationOf(S) - 1);
        for (const [i, T] of [S, tableau.logic.op('transpose', S)].entries()) {
          agenda.offer(cost + i, key(R, T), () =>
            tableau.lemma('closureMonotone', { R, S: T }, distances.lemma),
          );
        }
      }
    }
  }

  /** A counterexample to the claim may be taken to be the first or the last along a relation that it lies on. */
  offerExtremes(): void {
    const { tableau, candidate, agenda } = this.branch;
    if (this.relations.size === 0) return;
    for (const witness of tableau.witnesses) {
      const { slot: x } = witness;
      const cost = tableau.generationOf(x) + costs.path.extreme;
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
            tableau.lemma(name, { R, P, x }, distances.extreme, { triggered: true, replaces: true }),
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
    tableau.assume(formula, proof, distances.law);
  }

  /** The classes that the candidate's steps lead to from x. */
  private reachable(R: Term, x: Term): Set<number> {
    const { tableau, candidate, evaluator } = this.branch;
    const step = evaluator.test(tableau.logic.op('has2', R, ...this.scratch));
    const [from, to] = this.scratch.map((slot) => evaluator.cell(slot));
    const reached = new Set<number>();
    const follow = (start: number): void => {
      from.value = start;
      tableau.budget.steps -= candidate.domain('Atom').length;
      for (const end of candidate.domain('Atom'))
        if (!reached.has(end) && evaluator.isAt(step, true, to, end)) reached.add(end);
    };
    follow(candidate.classOf(x));
    reached.forEach(follow);
    from.value = -1;
    return reached;
  }
}
