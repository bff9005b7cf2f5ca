// Integers as terms of the theory `arithmetic`: binary, in two's complement, with the last digit outermost.
import type { Term, Terms } from './terms.js';
import type { Pattern } from './theory.js';

/** A product of two such numerals takes some 100,000 axioms. */
export const mostBits = 256;
const beyond = 1n << BigInt(mostBits);

export const inRange = (value: bigint): boolean => -beyond < value && value < beyond;

export const digitOperators: readonly string[] = ['Int.zero', 'Int.minusOne', 'Int.even', 'Int.odd'];

const digitOf = (value: bigint): string =>
  digitOperators[value === 0n ? 0 : value === -1n ? 1 : 2 + Number(value & 1n)];

export const isEnd = (value: bigint): boolean => value === 0n || value === -1n;

export const numeralPattern = (value: bigint): Pattern =>
  isEnd(value) ? digitOf(value) : { apply: digitOf(value), to: [numeralPattern(value >> 1n)] };

export const numeral = (terms: Terms, value: bigint): Term =>
  terms.apply(terms.theory.operator(digitOf(value)), isEnd(value) ? [] : [numeral(terms, value >> 1n)]);

/** What a digit makes of the value of its argument, if it has one. */
export const digitValue = (operator: string, rest: bigint | undefined): bigint | undefined => {
  const digit = digitOperators.indexOf(operator);
  if (digit < 2) return [0n, -1n][digit];
  return rest === undefined ? undefined : 2n * rest + BigInt(digit - 2);
};

/** The value of a numeral with no needless digit. */
export const numeralValue = ({ op, args, depth }: Term): bigint | undefined => {
  if (depth > mostBits || !digitOperators.includes(op.name)) return undefined;
  const value = digitValue(op.name, args[0] && numeralValue(args[0]));
  return value !== undefined && digitOf(value) === op.name ? value : undefined;
};
