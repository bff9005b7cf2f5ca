// The operators whose results are relations or integers, as circuits.
import { range, type Frame } from './frame.js';
import { FALSE, type Bit, type Circuit } from './circuit/circuit.js';
import { append, certain, empty, type Algebra, type Matrix } from './circuit/matrix.js';
import * as numbers from './circuit/numbers.js';
import type { Bits } from './circuit/numbers.js';
import type { Term } from './terms.js';

export type Value = Bit | Bits | Matrix;

/** How the operands are translated. */
interface Translator {
  readonly circuit: Circuit;
  readonly frame: Frame;
  readonly algebra: Algebra;
  readonly width: number;
  relation(term: Term, time: number): Matrix;
  integer(term: Term, time: number): Bits;
  each(term: Term, time: number, use: (tuple: Matrix, present: Bit, body: Value) => void): void;
}

export function computeRelation(t: Translator, term: Term, time: number): Matrix {
  const { algebra, frame } = t;
  const { op, args } = term;
  const { firstInt, minInt } = frame;
  switch (op) {
    case 'relation':
      return named(t, term.text, time);
    case 'none':
      return empty(Number(term.sort));
    case 'univ':
      return universe(t, time);
    case 'atoms':
      return span(t, 0, firstInt - 2 * minInt);
    case 'iden':
      return algebra.identity(universe(t, time));
    case 'Int':
      return span(t, firstInt, firstInt - 2 * minInt);
    case 'seqInt':
      return span(t, firstInt - minInt, firstInt - minInt + frame.sequenceLength);
    case 'String':
      return span(t, frame.firstString, firstInt);
    case 'string':
      return certain(1, [frame.firstString + frame.strings.indexOf(term.text)]);
    case 'intNext': {
      const pairs = span(t, firstInt + 1, firstInt - 2 * minInt).keys.map((n) => (n - 1) * frame.base + n);
      return certain(2, pairs);
    }
    case 'union':
    case 'intersection':
    case 'difference':
    case 'override':
    case 'product':
    case 'domainRestriction':
    case 'rangeRestriction':
      return algebra[op](t.relation(args[0], time), t.relation(args[1], time));
    case 'join':
      return algebra.join(t.relation(args[0], time), t.relation(args[1], time));
    case 'transpose':
    case 'closure':
      return algebra[op](t.relation(args[0], time));
    case 'reflexiveClosure':
      return algebra.union(algebra.closure(t.relation(args[0], time)), algebra.identity(universe(t, time)));
    case 'toAtom': {
      const value = t.integer(args[0], time);
      const most = Math.min(-minInt, 2 ** (value.length - 1));
      const candidates = span(t, firstInt - minInt - most, firstInt - minInt + most);
      return algebra.filter(candidates, (atom) => numbers.equal(t.circuit, value, valueOf(t, atom)));
    }
    case 'collect': {
      const result = empty(Number(term.sort));
      t.each(term, time, (tuple, present, body) => {
        const rest = typeof body === 'number' ? { arity: 0, keys: [0], bits: [body] } : (body as Matrix);
        const { keys, bits } = algebra.product({ ...tuple, bits: [present] }, rest);
        keys.forEach((key, i) => append(result, key, bits[i]));
      });
      return result;
    }
    default:
      throw new Error(`${op} is not a relation`);
  }
}

export function computeInteger(t: Translator, term: Term, time: number): Bits {
  const { circuit, frame, width } = t;
  const { op, args } = term;
  switch (op) {
    case 'number':
      return numbers.constant(term.value);
    case 'minInt':
      return numbers.constant(frame.minInt);
    case 'maxInt':
      return numbers.constant(-frame.minInt - 1);
    case 'count': {
      const ones = t.relation(args[0], time).bits.map((bit) => [bit, FALSE]);
      return numbers.total(circuit, ones, width);
    }
    case 'valueOfLone':
    case 'toInteger': {
      // The atoms of one number exclude each other, so this spares a chain of adders.
      if (args[0].op === 'toAtom') return t.integer(args[0].args[0], time);
      const { keys, bits } = t.relation(args[0], time);
      const parts = keys.flatMap((atom, i) =>
        atom < frame.firstInt ? [] : [numbers.choose(circuit, bits[i], valueOf(t, atom), numbers.ZERO)],
      );
      return op === 'toInteger' ? numbers.total(circuit, parts, width) : numbers.overlay(circuit, parts);
    }
    case 'sum': {
      const parts: Bits[] = [];
      t.each(term, time, (_, present, body) => {
        parts.push(numbers.choose(circuit, present, body as Bits, numbers.ZERO));
      });
      return numbers.total(circuit, parts, width);
    }
  }
  const [a, b] = args.map((arg) => t.integer(arg, time));
  switch (op) {
    case 'plus':
      return numbers.add(circuit, a, b);
    case 'minus':
      return numbers.subtract(circuit, a, b);
    case 'mul':
      return numbers.multiply(circuit, a, b, width);
    case 'div':
      return numbers.divide(circuit, a, b).quotient;
    case 'rem':
      return numbers.divide(circuit, a, b).remainder;
    case 'shiftLeft':
    case 'shiftRight':
    case 'shiftRightZero':
      return numbers.shift(circuit, op, a, b, frame.bitWidth);
    default:
      throw new Error(`${op} is not an integer`);
  }
}

function named(t: Translator, name: string, time: number): Matrix {
  const states = t.frame.relations.get(name)!;
  return states[time % states.length];
}

function span(t: Translator, start: number, end: number): Matrix {
  t.circuit.spend(Math.max(0, end - start));
  return certain(1, range(start, end));
}

function universe(t: Translator, time: number): Matrix {
  const { topLevel, firstString, firstInt, minInt } = t.frame;
  const sets = [...topLevel.map((name) => named(t, name, time)), span(t, firstString, firstInt - 2 * minInt)];
  return sets.reduce((a, b) => t.algebra.union(a, b));
}

function valueOf(t: Translator, atom: number): Bits {
  return numbers.constant(atom - t.frame.firstInt + t.frame.minInt);
}
