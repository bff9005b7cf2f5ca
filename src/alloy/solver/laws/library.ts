// Instances of axioms and of laws. A law is proved once, for slots, and then transported.
import { transport, type Derivation } from '../../../terms/proof.js';
import type { Term } from '../../../terms/terms.js';
import { steps } from '../budgets.js';
import { generalise, instanceOf, lazily, modusPonens, settle, Unfounded, type Lemma } from '../deduction.js';
import type { Logic } from '../logic.js';
import { emptyProblem, type Problem } from '../problem.js';
import { laws } from './laws.js';
import { wordsOf, type Law, type Names } from './words.js';

const types = { Atom: 'uxyz', Rel1: 'AEF', Rel2: 'RST', Formula: 'GHPQ', Time: 't', Integer: 'ab' };
const typeOf = (name: string): string => Object.entries(types).find(([, names]) => names.includes(name))![0];

const namesOf = ({ names }: Law): string[] => names.match(/\w/g) ?? [];

/** Each law is proved once in a process, in a store of its own, so its proof is the same whoever asked first. */
const proved = new Map<string, { slots: Names; proof: Derivation }>();

export class Library {
  constructor(
    private readonly logic: Logic,
    /** Shows `true = goal` from these lemmas alone. */
    private readonly derive: (
      problem: Problem,
      goal: Term,
      given: readonly Lemma[],
      premises?: readonly Lemma[],
      steps?: number,
    ) => Derivation,
  ) {}

  /** Names without a value are bound universally. `premise` is what the law starts by supposing. */
  instance(name: string, values: Names, premise?: Lemma): Lemma {
    const { logic } = this;
    const law = laws.get(name);
    if (law === undefined) return instanceOf(logic, name, values);
    const open = this.slots(namesOf(law).filter((variable) => !(variable in values)));
    const all = { ...values, ...open };
    const lemma = {
      formula: law.says(wordsOf({ logic })[Number(law.mirrored)], all),
      proof: lazily(() => {
        const { slots, proof } = this.prove(name);
        return transport(proof, new Map(Object.keys(slots).map((key) => [slots[key], all[key]])))!;
      }),
    };
    return generalise(logic, premise ? modusPonens(logic, lemma, premise) : lemma, Object.values(open));
  }

  /** What follows from these by first-order logic and arithmetic. It is proved only if a bundle cites it. */
  derived(problem: Problem, formula: Term, given: readonly Lemma[], premises?: readonly Lemma[]): Lemma {
    return { formula, proof: lazily(() => this.derive(problem, formula, given, premises)) };
  }

  /** The same at once, if it is easy. */
  attempt(problem: Problem, formula: Term, premises: readonly Lemma[]): Lemma | undefined {
    try {
      return { formula, proof: this.derive(problem, formula, [], premises, steps.easy) };
    } catch (error) {
      if (error instanceof Unfounded) return undefined;
      throw error;
    }
  }

  private slots(names: readonly string[]): Names {
    return Object.fromEntries(names.map((name) => [name, this.logic.terms.slot(typeOf(name))]));
  }

  private prove(name: string): { slots: Names; proof: Derivation } {
    if (!proved.has(name)) {
      const law = laws.get(name)!;
      const { says, from, by, mirrored } = law;
      const problem = emptyProblem();
      const library = new Library(problem.logic, this.derive);
      const [words, slots] = [wordsOf(problem)[Number(mirrored)], library.slots(namesOf(law))];
      const given = (from?.(words, slots) ?? []).map(([other, values]) => library.instance(other, values));
      const proof = by?.(problem.logic, slots) ?? this.derive(problem, says(words, slots), given);
      settle(proof);
      proved.set(name, { slots, proof });
    }
    return proved.get(name)!;
  }
}
