// Gives the atoms of a pool their names, as witnesses, each from those that are left.
import { byHypothesis, congruence, reverse, underBinder } from '../../../terms/proof.js';
import type { Term } from '../../../terms/terms.js';
import { generalise, instanceOf, rewritten, seal, sealing, type Lemma } from '../deduction.js';
import { wordsOf, type Words } from '../laws/words.js';
import { arityOf, itemsOf } from '../logic.js';
import { sumOf } from '../theories/integers/sums.js';
import type { Grounder } from './grounder.js';
import type { Keys } from './keys.js';
import { Preferences } from './symmetry.js';
import type { Pool } from './universe.js';

/** Sealed, so that the grounding takes it for an atom. */
export const equals = ({ logic }: Pick<Words, 'logic'>, a: Term, b: Term): Term =>
  seal(logic, logic.over('intEqual', [a, b]));

const without = ({ logic }: Words, A: Term, x: Term): Term => logic.op('difference1', A, logic.op('atom', x));

export class Naming {
  private readonly words: Words;
  private readonly preferences: Preferences;

  constructor(private readonly grounder: Grounder) {
    [this.words] = wordsOf(grounder.problem);
    this.preferences = new Preferences(grounder.problem);
  }

  /** Names the set of all its atoms. */
  open(pool: Pool): void {
    const { grounder, words: w } = this;
    const { logic } = w;
    const { left } = pool.supply!;
    const [slot] = pool.all.args;
    const body = logic.terms.open(left.args[0], [slot]);
    const sealed = seal(logic, body);
    const formula = logic.op('exists', logic.terms.binder([slot], sealed));
    const inside = underBinder([slot], reverse(logic.rule('ifFormulaTrue', sealed)!.proof));
    const hypothesis = { formula: left, proof: reverse(byHypothesis(pool.supply!))! };
    grounder.state(rewritten(hypothesis, { term: formula, proof: congruence(formula, [inside]) }));
    grounder.witness(grounder.grounding.literalOf(formula), slot);
    for (const i of [0, 1]) {
      const says = (...parts: Term[]): Term[] => [w.not(seal(logic, w.and(...parts))), seal(logic, parts[i])];
      grounder.state(grounder.schemas.instance(`part ${i}`, itemsOf(body), says));
    }
    pool.within = [seal(logic, itemsOf(body)[1])];
  }

  /** Returns the literals that say how the names were chosen. */
  name(pool: Pool, keys: readonly Keys[]): number[] {
    const { grounder, words: w } = this;
    const { schemas } = grounder;
    const { logic } = w;
    const [zero, none] = [logic.op('zero'), logic.op('none1')];
    const has = (A: Term, a: Term): Term => equals(w, logic.op('count1', A), a);
    const hasMore = (A: Term, a: Term): Term => has(A, logic.op('increment', a));
    const choices: number[] = [];
    let rest = pool.all;
    for (const [i, keysAfter] of keys.entries()) {
      const others = sumOf(logic, [], pool.atoms - i - 1);
      grounder.state(
        schemas.instance(
          'some',
          [rest, others],
          (A, a) => [w.not(hasMore(A, a)), logic.op('less', a, zero), logic.op('some1', A)],
          (A) => [instanceOf(logic, 'count1Monotone', { R: A, S: none })],
        ),
      );
      const name = this.choose(
        pool,
        rest,
        this.preferences.greatest(rest, keysAfter(pool.names.at(-1))),
        choices,
      );
      grounder.state(
        schemas.instance(
          'fewer',
          [rest, name, others],
          (A, x, a) => [w.not(hasMore(A, a)), w.not(w.has(A, x)), has(without(w, A, x), a)],
          (A, x) => countedApart(w, A, logic.op('atom', x)),
        ),
      );
      if (pool.supply!.exact) {
        const says = (x: Term): Term[] => [
          ...[...pool.within, w.has(pool.all, x)].map(w.not),
          grounder.universe.atStart(w.has(pool.set, x)),
        ];
        grounder.state(schemas.instance(`exact ${pool.set.id}`, [name], says));
      }
      rest = without(w, rest, name);
    }
    pool.exhausted = seal(logic, logic.op('no1', rest));
    grounder.state(
      schemas.instance('none', [rest], (A) => [w.not(has(A, zero)), seal(logic, logic.op('no1', A))]),
    );
    return choices;
  }

  /** From the least up. */
  nameIntegers(pool: Pool): void {
    const { grounder, words: w } = this;
    const { schemas } = grounder;
    const { logic } = w;
    const valueOf = (x: Term): Term => logic.op('toInteger', logic.op('atom', x));
    const isFrom = (A: Term, a: Term): Term => {
      const above = w.set((x) => w.and(w.has(pool.set, x), logic.op('lessEqual', a, valueOf(x))));
      return seal(logic, logic.over('equal1', [A, above]));
    };
    const isLeast = (A: Term, x: Term, a: Term): Term => w.and(w.has(A, x), equals(w, valueOf(x), a));
    const numeral = (i: number): Term => sumOf(logic, [], i - pool.atoms / 2);
    const choices: number[] = [];
    let rest = pool.all;
    grounder.state(schemas.derived([logic.op('false'), isFrom(rest, numeral(0))]));
    for (let i = 0; i < pool.atoms; i++) {
      const isIn = (a: Term): Term => logic.op('some1', logic.op('toAtom', a));
      const least = schemas.instance(
        'least',
        [rest, numeral(i)],
        (A, a) => [w.not(isFrom(A, a)), w.not(seal(logic, isIn(a))), w.some((x) => isLeast(A, x, a))],
        (_, a) => [unsealing(grounder, valueOf, a)],
      );
      grounder.state(
        schemas.derived(
          [logic.op('false'), seal(logic, isIn(numeral(i)))],
          [instanceOf(logic, 'toAtomExists', { a: numeral(i) })],
        ),
      );
      const name = this.choose(pool, rest, least, choices);
      const next = schemas.instance('next', [rest, name, numeral(i), numeral(i + 1)], (A, x, a, b) => [
        w.not(isFrom(A, a)),
        w.not(w.has(A, x)),
        w.not(equals(w, valueOf(x), a)),
        logic.op('less', logic.op('increment', a), b),
        logic.op('less', b, logic.op('increment', a)),
        isFrom(without(w, A, x), b),
      ]);
      grounder.state(next);
      rest = without(w, rest, name);
    }
    pool.exhausted = seal(logic, logic.op('no1', rest));
    const last = numeral(pool.atoms);
    grounder.state(
      schemas.instance('greatest', [rest], (A) => [w.not(isFrom(A, last)), seal(logic, logic.op('no1', A))]),
    );
    for (const literal of choices) grounder.ground(literal);
  }

  /** A witness for the lemma's last item. */
  private choose(pool: Pool, rest: Term, lemma: Lemma, choices: number[]): Term {
    const { grounder } = this;
    const name = this.words.logic.terms.slot('Atom');
    grounder.state(lemma);
    choices.push(grounder.witness(grounder.grounding.literalOf(itemsOf(lemma.formula).at(-1)!), name));
    choices.push(grounder.grounding.literalOf(this.words.has(rest, name)) ^ 1);
    pool.names.push(name);
    grounder.universe.homes.set(name, pool);
    return name;
  }
}

/** That the value of each atom is a if it is said to be so under a seal. */
function unsealing({ problem: { logic } }: Grounder, valueOf: (x: Term) => Term, a: Term): Lemma {
  const x = logic.terms.slot('Atom');
  return generalise(logic, sealing(logic, logic.over('intEqual', [valueOf(x), a]))[0], [x]);
}

/** That a relation has as many tuples as a part of it and the rest have together. */
export function countedApart({ logic }: Pick<Words, 'logic'>, whole: Term, part: Term): Lemma[] {
  const n = arityOf(whole);
  const [rest, none] = [logic.op(`difference${n}`, whole, part), logic.op(`none${n}`)];
  return [
    instanceOf(logic, `count${n}Pairs`, { R: whole, S: none, T: rest, U: part }),
    instanceOf(logic, `count${n}Pairs`, { R: rest, S: part, T: whole, U: none }),
  ];
}
