// From terms to circuits over a frame.
//
// A time is `round * steps + state`. Round 0 is the first pass through the trace, and later rounds go round
// its loop again. A term whose past operators nest n deep is the same in all rounds from the nth on
// (Latvala, Biere, Heljanko and Junttila, "Simple is better", 2005).
import type { IntegerProfile } from '../frontend/model.js';
import { sat } from './budgets.js';
import { range, type Frame } from './frame.js';
import { Limit } from './limit.js';
import { FALSE, not, TRUE, type Bit, type Circuit } from './circuit/circuit.js';
import { Algebra, certain, type Matrix } from './circuit/matrix.js';
import * as numbers from './circuit/numbers.js';
import type { Bits } from './circuit/numbers.js';
import type { Term } from './terms.js';
import { computeInteger, computeRelation, type Value } from './translate-values.js';

/** What the solver may pick for the variable of a `witness` term. Its bits are inputs. */
export interface Witness {
  readonly term: number;
  readonly value: Matrix;
}

interface Binding {
  readonly value: Matrix;
  /** Tells this binding from all others of a value that is not one known atom, for which it is 0. */
  readonly serial: number;
}

export class Translator {
  readonly witnesses: Witness[] = [];
  readonly algebra: Algebra;
  readonly width: number;
  /** The input for each tuple that a `choice` may take. */
  private readonly choices = new Map<Term, Map<number, Bit>>();
  private readonly bindings: Binding[] = [];
  private serial = 0;
  private readonly memos: ({ serial: number; values: Map<number, Value> } | undefined)[];

  constructor(
    readonly circuit: Circuit,
    readonly frame: Frame,
    ints: IntegerProfile,
    terms: number,
  ) {
    this.algebra = new Algebra(circuit, frame.base);
    this.width = ints === 'unbounded' ? Infinity : frame.bitWidth;
    this.memos = new Array(terms).fill(undefined);
  }

  /** The values of all `choice` terms, the latest first. Like a relation, each follows a renaming of atoms. */
  get chosen(): Matrix[] {
    return [...this.choices]
      .sort(([a], [b]) => b.id - a.id)
      .map(([{ args }, inputs]) => {
        const keys = [...inputs.keys()].sort((a, b) => a - b);
        return { arity: Number(args[0].sort), keys, bits: keys.map((key) => inputs.get(key)!) };
      });
  }

  formula(term: Term, time = 0): Bit {
    return this.at(term, time) as Bit;
  }

  relation(term: Term, time: number): Matrix {
    return this.at(term, time) as Matrix;
  }

  integer(term: Term, time: number): Bits {
    return this.at(term, time) as Bits;
  }

  private at(term: Term, time: number): Value {
    if (term.op === 'variable') return this.bindings[term.value].value;
    const { steps, base } = this.frame;
    const times = term.timed ? (term.past + 1) * steps : 1;
    if (time >= times) time = term.timed ? times - steps + (time % steps) : 0;
    if (!term.repeated) return this.compute(term, time);
    let key = 0;
    let serial = 0;
    for (let free = term.free, level = 0; free !== 0; free >>>= 1, level++) {
      if ((free & 1) === 0) continue;
      const binding = this.bindings[level];
      if (binding.serial === 0) key = key * base + binding.value.keys[0];
      else serial = Math.max(serial, binding.serial);
    }
    key = key * times + time;
    if (key > Number.MAX_SAFE_INTEGER) return this.compute(term, time);
    let memo = this.memos[term.id];
    if (memo?.serial !== serial) memo = this.memos[term.id] = { serial, values: new Map() };
    let value = memo.values.get(key);
    if (value === undefined) memo.values.set(key, (value = this.compute(term, time)));
    return value;
  }

  private compute(term: Term, time: number): Value {
    this.circuit.spend(1);
    const { op, sort, args } = term;
    if (op === 'after') return this.following(args[0], time);
    if (op === 'if') {
      const condition = this.formula(args[0], time);
      if (condition <= TRUE) return this.at(args[condition === TRUE ? 1 : 2], time);
      return this.choose(term, condition, this.at(args[1], time), this.at(args[2], time));
    }
    if (sort === 'formula') return this.computeFormula(term, time);
    if (sort !== 'integer') return computeRelation(this, term, time);
    if (this.width === 0) throw new Limit('it computes with integers of no bits');
    return numbers.wrap(computeInteger(this, term, time), this.width);
  }

  private choose({ sort }: Term, condition: Bit, a: Value, b: Value): Value {
    if (sort === 'formula') return this.circuit.choose(condition, a as Bit, b as Bit);
    if (sort === 'integer') return numbers.choose(this.circuit, condition, a as Bits, b as Bits);
    return this.algebra.choose(condition, a as Matrix, b as Matrix);
  }

  private computeFormula(term: Term, time: number): Bit {
    const { circuit, algebra } = this;
    const { op, args } = term;
    switch (op) {
      case 'true':
        return TRUE;
      case 'false':
        return FALSE;
      case 'not':
        return not(this.formula(args[0], time));
      case 'and':
      case 'or': {
        const sense = op === 'and' ? 0 : 1;
        let all = TRUE;
        for (let i = 0; i < args.length && all !== FALSE; i++) {
          all = circuit.and(all, this.formula(args[i], time) ^ sense);
        }
        return all ^ sense;
      }
      case 'iff':
        return not(circuit.xor(this.formula(args[0], time), this.formula(args[1], time)));
      case 'in':
        return algebra.subset(this.relation(args[0], time), this.relation(args[1], time));
      case 'equal':
        return algebra.equal(this.relation(args[0], time), this.relation(args[1], time));
      case 'no':
        return not(circuit.any(this.relation(args[0], time).bits));
      case 'some':
        return circuit.any(this.relation(args[0], time).bits);
      case 'lone':
        return circuit.atMost(1, this.relation(args[0], time).bits);
      case 'one':
        return circuit.exactlyOne(this.relation(args[0], time).bits);
      case 'disjoint':
        return algebra.disjoint(args.map((arg) => this.relation(arg, time)));
      case 'totalOrder': {
        const [elements, first, next] = args.map((arg) => this.relation(arg, time));
        return algebra.totalOrder(elements, first, next);
      }
      case 'intEqual':
        return numbers.equal(circuit, this.integer(args[0], time), this.integer(args[1], time));
      case 'less':
      case 'greaterEqual':
        return this.less(args[0], args[1], time) ^ (op === 'less' ? 0 : 1);
      case 'greater':
      case 'lessEqual':
        return this.less(args[1], args[0], time) ^ (op === 'greater' ? 0 : 1);
      case 'before':
        return this.preceding(args[0], time);
      case 'since':
        return this.expand(term, time, this.preceding(term, time));
      case 'until':
        return this.until(term, time);
      case 'witness':
      case 'choice':
        return this.witness(term, time);
      case 'exists':
        return term.variable?.kind === 'relation' ? this.someSubset(term, time) : this.exists(term, time);
      default:
        throw new Error(`${op} is not a formula`);
    }
  }

  private less(a: Term, b: Term, time: number): Bit {
    return numbers.less(this.circuit, this.integer(a, time), this.integer(b, time));
  }

  /** A binder's body with its variable bound to `value`. */
  private body(term: Term, time: number, value: Matrix, isAtom: boolean): Value {
    // An argument substituted into a call binds the same levels as the body around it.
    const outer = this.bindings[term.value];
    this.bindings[term.value] = { value, serial: isAtom ? 0 : ++this.serial };
    const result = this.at(term.args[1], time);
    this.bindings[term.value] = outer;
    return result;
  }

  each(term: Term, time: number, use: (tuple: Matrix, present: Bit, body: Value) => void): void {
    const { arity, keys, bits } = this.relation(term.args[0], time);
    this.circuit.spend(keys.length);
    for (let i = 0; i < keys.length; i++) {
      const tuple = { arity, keys: [keys[i]], bits: [TRUE] };
      use(tuple, bits[i], this.body(term, time, tuple, arity === 1));
    }
  }

  private exists(term: Term, time: number): Bit {
    let some = FALSE;
    this.each(term, time, (_, present, body) => {
      some = this.circuit.or(some, this.circuit.and(present, body as Bit));
    });
    return some;
  }

  private someSubset(term: Term, time: number): Bit {
    const domain = this.relation(term.args[0], time);
    if (domain.keys.length > sat.subsetTuples) {
      throw new Limit(`the higher-order variable ${term.variable?.name} has too many values to try`);
    }
    const cases = range(0, 2 ** domain.keys.length).map((chosen) => {
      const keys = domain.keys.filter((_, i) => (chosen >> i) & 1);
      const subset = certain(domain.arity, keys);
      const within = this.algebra.subset(subset, domain);
      return this.circuit.and(within, this.body(term, time, subset, false) as Bit);
    });
    return this.circuit.any(cases);
  }

  private witness(term: Term, time: number): Bit {
    const { circuit } = this;
    const domain = this.relation(term.args[0], time);
    const inputs = this.choices.get(term) ?? new Map<number, Bit>();
    if (term.op === 'choice') this.choices.set(term, inputs);
    const bits = domain.keys.map((key) => inputs.get(key) ?? inputs.set(key, circuit.input()).get(key)!);
    const value = { arity: domain.arity, keys: domain.keys, bits };
    this.witnesses.push({ term: term.id, value });
    const sized = term.variable?.kind === 'atom' ? circuit.exactlyOne(value.bits) : TRUE;
    const within = circuit.and(sized, this.algebra.subset(value, domain));
    return circuit.and(within, this.body(term, time, value, false) as Bit);
  }

  private following(term: Term, time: number): Value {
    const { steps, loop } = this.frame;
    if ((time + 1) % steps !== 0) return this.at(term, time + 1);
    const values = loop.map((_, state) => this.at(term, time + 1 + state));
    return values.reduce((other, value, state) => this.choose(term, loop[state], value, other));
  }

  private preceding(term: Term, time: number): Bit {
    const { steps, loop } = this.frame;
    const state = time % steps;
    if (time === 0) return FALSE;
    if (time < steps || state === 0) return this.formula(term, time - 1);
    const last = this.formula(term, time - state - 1);
    return this.circuit.choose(loop[state], last, this.formula(term, time - 1));
  }

  /** One step of `until` or `since`, given its value at the neighbouring time. */
  private expand({ args }: Term, time: number, neighbour: Bit): Bit {
    const now = this.formula(args[1], time);
    return this.circuit.or(now, this.circuit.and(this.formula(args[0], time), neighbour));
  }

  private until(term: Term, time: number): Bit {
    const { steps, loop } = this.frame;
    if (time < (term.past + 1) * steps - 1) return this.expand(term, time, this.following(term, time) as Bit);
    // From the very last time, one more pass through the loop meets all that will ever happen.
    let within = FALSE;
    let afterwards = FALSE;
    for (let state = steps - 1; state >= 0; state--) {
      within = this.expand(term, term.past * steps + state, within);
      afterwards = this.circuit.or(afterwards, this.circuit.and(loop[state], within));
    }
    return this.expand(term, time, afterwards);
  }
}
