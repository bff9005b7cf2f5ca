// Builds schemas/theories/alloy.json from the axiom families in this folder.
import { readAxiom } from '../../terms/notation.js';
import type { Axiom, Pattern, TheoryDocument } from '../../terms/theory.js';
import { algebra } from './algebra.js';
import { clauses } from './clauses.js';
import { integers } from './integers.js';
import { logic } from './logic.js';
import { relations } from './relations.js';
import { resolution } from './resolution.js';
import { time } from './time.js';
import { operators, types } from './vocabulary.js';

/** `{$x (?P $x)}` is `?P`, which the checker need not open and close again. */
const contract = (pattern: Pattern): Pattern => {
  if (typeof pattern === 'string') return pattern;
  if ('apply' in pattern) return { ...pattern, to: pattern.to.map(contract) };
  if ('list' in pattern) {
    return {
      list: pattern.list.map((item) => (typeof item === 'object' && 'rest' in item ? item : contract(item))),
    };
  }
  const body = pattern.in;
  const applied = typeof body === 'object' && 'apply' in body && body.apply[0] === '?';
  return applied && body.to.join() === pattern.bind.map(({ name }) => name).join()
    ? body.apply
    : { ...pattern, in: contract(body) };
};

export const generateTheory = (): TheoryDocument => {
  const byName = new Map(operators.map((operator) => [operator.name, operator]));
  const sides = ({ left, right }: Pick<Axiom, 'left' | 'right'>): Pick<Axiom, 'left' | 'right'> => ({
    left: contract(left),
    right: contract(right),
  });
  const axioms = [...logic, ...relations, ...time, ...integers, ...clauses, ...resolution, ...algebra].map(
    ([name, left, right, ...given]): Axiom => {
      const axiom = readAxiom((operator) => byName.get(operator), name, [left, right], given);
      return { ...axiom, ...(axiom.premises && { premises: axiom.premises.map(sides) }), ...sides(axiom) };
    },
  );
  return { format: 'slotcert-theory', version: 1, name: 'alloy', types, operators, axioms };
};

/** One operator or axiom a line. */
export const theoryText = ({ operators: declared, axioms, ...head }: TheoryDocument): string => {
  const lines = (items: readonly unknown[]): string => items.map((item) => JSON.stringify(item)).join(',\n');
  return `${JSON.stringify(head).slice(0, -1)},\n"operators":[\n${lines(declared)}\n],\n"axioms":[\n${lines(axioms)}\n]}\n`;
};
