// Breaks symmetry by choosing names: each goes to an atom that is greatest among those still unnamed. Some atom is
// greatest in any order of preference, so none of this is assumed.
import { transport } from '../../../terms/proof.js';
import { zip, type Term } from '../../../terms/terms.js';
import { lazily, modusPonens, type Lemma } from '../deduction.js';
import { wordsOf, type Words } from '../laws/words.js';
import type { Problem } from '../problem.js';
import { derive } from '../search.js';

/** If A has an atom, it has one that R puts all its atoms below. */
const hasGreatest = (w: Words, A: Term, R: Term): Term =>
  w.or(
    w.not(w.logic.op('some1', A)),
    w.some((x) =>
      w.and(
        w.has(A, x),
        w.all((y) => w.or(w.not(w.has(A, y)), w.step(R, y, x))),
      ),
    ),
  );

function relation({ logic }: Words, holds: (y: Term, x: Term) => Term): Term {
  const [y, x] = [logic.terms.slot('Atom'), logic.terms.slot('Atom')];
  return logic.op('comprehension2', logic.terms.bind([y, x], holds(y, x)));
}

/** Members of E are greater, and R settles ties. */
const preferring = (w: Words, E: Term, R: Term): Term =>
  relation(w, (y, x) =>
    w.and(
      w.or(w.not(w.has(E, y)), w.has(E, x)),
      w.or(w.and(w.has(E, x), w.not(w.has(E, y))), w.step(R, y, x)),
    ),
  );

export class Preferences {
  private readonly words: Words;
  private readonly slots: readonly [A: Term, E: Term, R: Term];
  /** By the number of keys: the law for A and these slots. */
  private readonly laws: { keys: readonly Term[]; order: Term; lemma: Lemma }[] = [];
  private readonly step: Lemma;

  constructor(problem: Problem) {
    const w = (this.words = wordsOf(problem)[0]);
    const { logic } = problem;
    const [A, E, R] = (this.slots = [
      logic.terms.slot('Rel1'),
      logic.terms.slot('Rel1'),
      logic.terms.slot('Rel2'),
    ]);
    const proved = (formula: Term): Lemma => ({ formula, proof: lazily(() => derive(problem, formula, [])) });
    const order = relation(w, () => logic.true);
    this.laws.push({ keys: [], order, lemma: proved(hasGreatest(w, A, order)) });
    const either = w.or(w.not(hasGreatest(w, A, R)), hasGreatest(w, A, preferring(w, E, R)));
    this.step = proved(w.or(w.not(hasGreatest(w, logic.over('intersection1', [A, E]), R)), either));
  }

  /** That the set is empty or has a greatest atom. Atoms compare by the first of the keys that has just one of them. */
  greatest(set: Term, keys: readonly Term[]): Lemma {
    const law = this.law(keys.length);
    return this.moved(law.lemma, [this.slots[0], ...law.keys], [set, ...keys]);
  }

  private law(length: number): (typeof this.laws)[number] {
    if (length < this.laws.length) return this.laws[length];
    const { logic } = this.words;
    const [A, E, R] = this.slots;
    const { keys, order, lemma } = this.law(length - 1);
    const key = logic.terms.slot('Rel1');
    const within = this.moved(lemma, [A], [logic.over('intersection1', [A, key])]);
    const step = modusPonens(
      logic,
      modusPonens(logic, this.moved(this.step, [E, R], [key, order]), within),
      lemma,
    );
    return (this.laws[length] = {
      keys: [key, ...keys],
      order: preferring(this.words, key, order),
      lemma: step,
    });
  }

  private moved({ formula, proof }: Lemma, slots: readonly Term[], images: readonly Term[]): Lemma {
    const map = zip(slots, images);
    return { formula: this.words.logic.terms.substitute(formula, map), proof: transport(proof, map)! };
  }
}
