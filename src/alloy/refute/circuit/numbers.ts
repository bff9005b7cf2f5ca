// Exact two's-complement arithmetic on circuits. Results are as wide as they need to be; `wrap` narrows them.
import { Limit } from '../limit.js';
import { FALSE, not, TRUE, type Bit, type Circuit } from './circuit.js';

/** Least significant first. The last is the sign, and stands for all higher bits. */
export type Bits = readonly Bit[];

const MAX_WIDTH = 64;

const sign = (a: Bits): Bit => a[a.length - 1];
const bitAt = (a: Bits, i: number): Bit => (i < a.length ? a[i] : sign(a));

function trim(a: Bit[]): Bits {
  while (a.length > 1 && sign(a) === a[a.length - 2]) a.pop();
  if (a.length > MAX_WIDTH) throw new Limit('its numbers grow too large');
  return a;
}

function build(width: number, bit: (i: number) => Bit): Bits {
  const bits: Bit[] = [];
  for (let i = 0; i < width; i++) bits.push(bit(i));
  return trim(bits);
}

export const ZERO: Bits = [FALSE];

export function constant(value: number): Bits {
  const bits: Bit[] = [];
  for (; value !== 0 && value !== -1; value = Math.floor(value / 2))
    bits.push(value % 2 === 0 ? FALSE : TRUE);
  return trim([...bits, value === 0 ? FALSE : TRUE]);
}

export const wrap = (a: Bits, width: number): Bits => (a.length <= width ? a : trim(a.slice(0, width)));

export const choose = (c: Circuit, condition: Bit, a: Bits, b: Bits): Bits =>
  build(Math.max(a.length, b.length), (i) => c.choose(condition, bitAt(a, i), bitAt(b, i)));

export function add(c: Circuit, a: Bits, b: Bits, carry = FALSE): Bits {
  return build(Math.max(a.length, b.length) + 1, (i) => {
    const differ = c.xor(bitAt(a, i), bitAt(b, i));
    const digit = c.xor(differ, carry);
    carry = c.or(c.and(bitAt(a, i), bitAt(b, i)), c.and(differ, carry));
    return digit;
  });
}

export const subtract = (c: Circuit, a: Bits, b: Bits): Bits => add(c, a, b.map(not), TRUE);

/** Adds in a balanced tree, which keeps partial sums narrow. */
export function total(c: Circuit, terms: readonly Bits[], width: number): Bits {
  if (terms.length <= 1) return wrap(terms[0] ?? ZERO, width);
  const half = terms.length >> 1;
  return wrap(add(c, total(c, terms.slice(0, half), width), total(c, terms.slice(half), width)), width);
}

/** The sum of terms of which at most one is not zero. It takes no adders. */
export function overlay(c: Circuit, terms: readonly Bits[]): Bits {
  const width = terms.reduce((most, { length }) => Math.max(most, length), 1);
  return build(width, (i) => c.any(terms.map((term) => bitAt(term, i))));
}

export const less = (c: Circuit, a: Bits, b: Bits): Bit => sign(subtract(c, a, b));

export function equal(c: Circuit, a: Bits, b: Bits): Bit {
  let same = TRUE;
  for (let i = Math.max(a.length, b.length); i-- > 0 && same !== FALSE;) {
    same = c.and(same, not(c.xor(bitAt(a, i), bitAt(b, i))));
  }
  return same;
}

const doubled = (a: Bits, times: number): Bits => trim([...new Array<Bit>(times).fill(FALSE), ...a]);

export function multiply(c: Circuit, a: Bits, b: Bits, width: number): Bits {
  return b.reduce((product: Bits, bit, i) => {
    const part = wrap(choose(c, bit, doubled(a, i), ZERO), width);
    return wrap((i === b.length - 1 ? subtract : add)(c, product, part), width);
  }, ZERO);
}

const negatedIf = (c: Circuit, condition: Bit, a: Bits): Bits =>
  choose(c, condition, subtract(c, ZERO, a), a);

/** Rounds towards zero. By zero, as in the Analyzer, the quotient is minus the sign and all remains. */
export function divide(c: Circuit, a: Bits, b: Bits): { quotient: Bits; remainder: Bits } {
  const dividend = negatedIf(c, sign(a), a);
  const divisor = negatedIf(c, sign(b), b);
  const digits: Bit[] = [FALSE];
  let rest = ZERO;
  for (let i = a.length; i-- > 0;) {
    rest = [bitAt(dividend, i), ...rest];
    const reduced = subtract(c, rest, divisor);
    digits.unshift(not(sign(reduced)));
    rest = [...choose(c, sign(reduced), rest, reduced).slice(0, a.length - i), FALSE];
  }
  const minusSign = choose(c, sign(a), constant(1), [c.any(a)]);
  return {
    quotient: choose(c, c.any(b), negatedIf(c, c.xor(sign(a), sign(b)), trim(digits)), minusSign),
    remainder: negatedIf(c, sign(a), rest),
  };
}

export type Shift = 'shiftLeft' | 'shiftRight' | 'shiftRightZero';

/** As in the Analyzer, only so many bits of the distance count as `width` needs. */
export function shift(c: Circuit, op: Shift, a: Bits, distance: Bits, width: number): Bits {
  let result = ZERO;
  const digits = Math.ceil(Math.log2(Math.max(1, width)));
  const places = build(digits + 1, (i) => (i < digits ? bitAt(distance, i) : FALSE));
  for (let by = 0; by < 2 ** digits; by++) {
    const digit = (i: number): Bit => (op === 'shiftRightZero' && i + by >= width ? FALSE : bitAt(a, i + by));
    const shifted = op === 'shiftLeft' ? doubled(a, by) : build(Math.max(width, a.length), digit);
    result = choose(c, equal(c, places, constant(by)), shifted, result);
  }
  return result;
}
