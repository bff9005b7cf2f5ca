// Integers among named atoms. A term has a literal for each value that it can take, which those of its parts imply.
import type { Literal } from '../../../sat/solver.js';
import { childrenOf, type Term } from '../../../terms/terms.js';
import { bounded } from '../budgets.js';
import { instanceOf, rewritten, type Lemma } from '../deduction.js';
import type { Atom } from '../grounding.js';
import { wordsOf, type Words } from '../laws/words.js';
import { arityOf, familyOf, itemsOf } from '../logic.js';
import { modulusOf, normalInteger, turnsOf } from '../theories/integers/ground.js';
import { constantOf, isNumeral, sumOf } from '../theories/integers/sums.js';
import type { Grounder, Meaning } from './grounder.js';
import { countedApart, equals } from './naming.js';
import { sealedAt } from './schemas.js';

/** Nothing, where the theory leaves it open. */
function calculate(name: string, [a, b]: readonly number[], modulus = Infinity): number | undefined {
  const fitting = (value: number): number | undefined => (turnsOf(value, modulus) === 0 ? value : undefined);
  const results: Record<string, () => number | undefined> = {
    increment: () => a + 1,
    decrement: () => a - 1,
    exactPlus: () => a + b,
    exactMinus: () => a - b,
    exactTimes: () => a * b,
    div: () => (b === 0 ? -Math.sign(a) : Math.trunc(a / b)),
    shiftLeft: () => (b >= 0 && 2 ** b < modulus ? a * 2 ** b : undefined),
    wrap: () => a - turnsOf(a, modulus) * modulus,
    fit: () => fitting(a),
    checkedPlus: () => fitting(a + b),
    checkedMinus: () => fitting(a - b),
    checkedTimes: () => fitting(a * b),
    lessEqual: () => Number(a <= b),
  };
  const result = results[name]?.();
  return result === undefined || Number.isNaN(result) ? undefined : result + 0;
}

export class Integers implements Meaning {
  private readonly words: Words;
  private readonly known = new Map<Term, Set<number>>();
  private readonly met = new Set<Atom>();

  constructor(private readonly grounder: Grounder) {
    [this.words] = wordsOf(grounder.problem);
  }

  ground(_: Literal, atom: Atom): boolean {
    if (atom.form.kind !== 'comparison') return false;
    if (this.met.size < this.met.add(atom).size)
      this.operation(this.grounder.grounding.termOf(atom), new Set());
    return true;
  }

  private numeral(value: number): Term {
    return sumOf(this.words.logic, [], value);
  }

  private is(term: Term, value: number): Term {
    return equals(this.words, term, this.numeral(value));
  }

  /** The term is in normal form. */
  private valuesOf(term: Term): ReadonlySet<number> {
    if (isNumeral(term)) return new Set([constantOf(term)]);
    let values = this.known.get(term);
    if (values) return values;
    this.known.set(term, (values = new Set()));
    const [family] = familyOf(term);
    if (family === 'count') this.count(term, values);
    else if (family === 'toInteger') this.cast(term, values);
    else if (family === 'sum') this.sum(term, values);
    else if (family === 'ifInteger') this.choice(term, values);
    else this.operation(term, values);
    return values;
  }

  /** One clause for each choice of values for its operands. */
  private operation(term: Term, values: Set<number>): void {
    const { grounder, words: w } = this;
    const { name } = term.op;
    const operands = childrenOf(term);
    const choices = operands.reduce<number[][]>(
      (all, operand) =>
        all.flatMap((chosen) => [...this.valuesOf(operand)].map((value) => [...chosen, value])),
      [[]],
    );
    const open = operands.filter((operand) => !isNumeral(operand));
    const shape = operands.map((operand) => (isNumeral(operand) ? 'n' : 'x')).join('');
    for (const chosen of choices) {
      const result = calculate(name, chosen, modulusOf(grounder.problem));
      if (result === undefined) continue;
      values.add(result);
      const says = (...slots: Term[]): Term[] => {
        const parts = operands.map((operand) => (isNumeral(operand) ? operand : slots.shift()!));
        const whole = term.args[0].kind === 'list' ? w.logic.over(name, parts) : w.logic.op(name, ...parts);
        const conclusion = name !== 'lessEqual' ? this.is(whole, result) : result ? whole : w.not(whole);
        return [
          ...parts.flatMap((part, i) => (isNumeral(part) ? [] : w.not(this.is(part, chosen[i])))),
          conclusion,
        ];
      };
      grounder.assume(grounder.schemas.instance(`${name} ${shape} ${chosen}`, open, says));
    }
  }

  private choice(term: Term, values: Set<number>): void {
    const { grounder, words: w } = this;
    for (const i of [1, 2]) {
      const isTaken = (P: Term): Term => (i === 1 ? P : w.not(P));
      if (grounder.truthOf(isTaken(term.args[0])) < 0) continue;
      for (const value of this.valuesOf(term.args[i])) {
        values.add(value);
        const says = (P: Term, a: Term, b: Term, c: Term): Term[] => [
          w.not(isTaken(P)),
          w.not(equals(w, i === 1 ? a : b, c)),
          equals(w, w.logic.op('ifInteger', P, a, b), c),
        ];
        this.evident(term.args[i]);
        grounder.assume(grounder.schemas.instance(`if ${i}`, [...term.args, this.numeral(value)], says));
      }
    }
  }

  /** A numeral equals itself. */
  private evident(term: Term): void {
    const { grounder, words: w } = this;
    if (isNumeral(term))
      grounder.assume(
        grounder.schemas.instance('same', [term], (a) => [w.logic.op('false'), equals(w, a, a)]),
      );
  }

  /** One tuple after another is taken out. */
  private count(term: Term, values: Set<number>): void {
    const { grounder, words: w } = this;
    const { logic } = w;
    const n = arityOf(term.args[0]);
    const tuples = grounder.tuplesOf(term.args[0], n);
    if (!tuples || tuples.length > bounded.counted) return;
    const countOf = (R: Term): Term => logic.op(`count${n}`, R);
    const single = (tuple: readonly Term[]): Term =>
      tuple
        .map((x) => logic.op('atom', x))
        .reduceRight((rest, x) => logic.op(`product1_${arityOf(rest)}`, x, rest));
    const without = (R: Term, tuple: readonly Term[]): Term => logic.op(`difference${n}`, R, single(tuple));
    const rests = [term.args[0]];
    for (const tuple of tuples) rests.push(without(rests.at(-1)!, tuple));
    grounder.assume(
      grounder.schemas.instance(`none ${n}`, [rests.at(-1)!], (R) => [
        logic.op(`some${n}`, R),
        this.is(countOf(R), 0),
      ]),
    );
    let below = new Set([0]);
    for (let i = tuples.length - 1; i >= 0; i--) {
      const truth = grounder.truthOf(logic.op(`has${n}`, rests[i], ...tuples[i]));
      const here = new Set<number>();
      for (const more of truth === 0 ? [0, 1] : [Number(truth > 0)]) {
        const says = (R: Term, a: Term, ...tuple: Term[]): Term[] => {
          const has = logic.op(`has${n}`, R, ...tuple);
          const total = more ? logic.op('increment', a) : a;
          return [
            more ? w.not(has) : has,
            w.not(equals(w, countOf(without(R, tuple)), a)),
            equals(w, countOf(R), total),
          ];
        };
        const from = (R: Term, _: Term, ...tuple: Term[]): Lemma[] =>
          more
            ? countedApart(w, R, single(tuple))
            : [
                [R, without(R, tuple)],
                [without(R, tuple), R],
              ].map(([R, S]) => instanceOf(logic, `count${n}Monotone`, { R, S }));
        for (const value of below) {
          here.add(value + more);
          grounder.assume(
            grounder.schemas.instance(
              `count ${n} ${more}`,
              [rests[i], this.numeral(value), ...tuples[i]],
              says,
              from,
            ),
          );
        }
      }
      below = here;
    }
    for (const value of below) values.add(value);
  }

  /** The theory says what a set of at most one atom comes to. */
  private cast(term: Term, values: Set<number>): void {
    const { grounder, words: w } = this;
    const { logic } = w;
    const { integers } = grounder.universe;
    const [R] = term.args;
    if (!integers) return;
    const names = grounder.namesOf(integers);
    const least = -names.length / 2;
    if (R.op.name === 'atom' && names.includes(R.args[0]))
      return void values.add(least + names.indexOf(R.args[0]));
    const cast = (set: Term): Term => logic.op('toInteger', set);
    values.add(0);
    grounder.assume(
      grounder.schemas.instance('empty', [R], (A) => [logic.op('some1', A), this.is(cast(A), 0)]),
    );
    for (const [i, name] of names.entries()) {
      if (grounder.truthOf(w.has(R, name)) < 0) continue;
      values.add(least + i);
      const says = (A: Term, x: Term, a: Term): Term[] => [
        w.not(w.has(A, x)),
        w.not(logic.op('lone1', A)),
        w.not(equals(w, cast(logic.op('atom', x)), a)),
        equals(w, cast(A), a),
      ];
      const from = (A: Term): Lemma[] => [instanceOf(logic, 'toIntegerLone', { R: A })];
      grounder.assume(grounder.schemas.instance('lone', [R, name, this.numeral(least + i)], says, from));
    }
  }

  /** One atom's share, and the sum over the rest. */
  private sum(term: Term, values: Set<number>): void {
    const { grounder, words: w } = this;
    const { logic } = w;
    const [R, f] = term.args;
    const [tuple] = grounder.tuplesOf(R, 1) ?? [[]];
    if (!tuple) {
      values.add(0);
      const says = (A: Term): Term[] => [logic.op('some1', A), this.is(logic.op('sum', A, f), 0)];
      const from = (A: Term): Lemma[] =>
        [
          [A, logic.op('none1')],
          [logic.op('none1'), A],
        ].map(([R, S]) => instanceOf(logic, 'sumMonotone', { R, S, f, g: f }));
      return grounder.assume(grounder.schemas.instance(`sum ${f.id}`, [R], says, from));
    }
    if (tuple.length === 0) return;
    const split = instanceOf(logic, 'sumSplits', { R, f, y: tuple[0] });
    const normal = normalInteger(grounder.problem, itemsOf(split.formula)[1]);
    const { formula: P, proof } = rewritten(split, logic.insideItem(split.formula, 1, normal));
    const sealed = sealedAt(logic, { items: [P], proof: logic.axiom('single', { P }, proof) }, 0, false);
    grounder.assume({ formula: logic.over('or', sealed.items), proof: sealed.proof });
    this.evident(normal.term);
    for (const value of this.valuesOf(normal.term)) {
      values.add(value);
      const says = (a: Term, b: Term, c: Term): Term[] => [
        w.not(equals(w, a, b)),
        w.not(equals(w, b, c)),
        equals(w, a, c),
      ];
      grounder.assume(grounder.schemas.instance('equal', [term, normal.term, this.numeral(value)], says));
    }
  }
}
