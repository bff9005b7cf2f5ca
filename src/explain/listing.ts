// Axioms and operators as readable text, for any theory.
import { isRest, withBinders } from '../alloy/theory/testing/schema.js';
import type { Axiom, Operator, Pattern, Port } from '../alloy/theory/testing/schema.js';
import { formatTerm } from './notation.js';
import { listOf, operation, type Tree } from './notation/view.js';

type Binders = readonly (readonly { readonly name: string; readonly type: string }[])[];

const treeOf = (pattern: Pattern, binders: Binders, prefix = ''): Tree => {
  if (typeof pattern === 'string') {
    const outward = binders.findIndex((binder) => binder.some(({ name }) => name === pattern));
    if (outward < 0) return operation(prefix + pattern, []);
    const position = binders[outward].findLastIndex(({ name }) => name === pattern);
    const { type } = binders[outward][position];
    return { head: { kind: 'bound', key: pattern, type, outward, position }, args: [] };
  }
  if ('apply' in pattern)
    return operation(
      prefix + pattern.apply,
      pattern.to.map((arg) => treeOf(arg, binders)),
    );
  if ('list' in pattern) {
    const args = pattern.list.map((item) =>
      isRest(item) ? treeOf(item.rest, binders, '...') : treeOf(item, binders),
    );
    return listOf(args);
  }
  const types = pattern.bind.map(({ type }) => type);
  return { head: { kind: 'binder', key: '', types }, args: [treeOf(pattern.in, [pattern.bind, ...binders])] };
};

export const portText = (port: Port): string => {
  if (typeof port === 'string') return port;
  if ('types' in port)
    return `(${port.flexible ? `any of ${port.types.join(', ')}` : port.types.join(', ')}) => ${portText(port.of)}`;
  const { form, of, min = 0, max } = port;
  const size =
    min === max ? `${min} ` : max !== undefined ? `${min} to ${max} ` : min > 0 ? `${min} or more ` : '';
  return `${form} of ${size}${portText(of)}`;
};

const lawsIn = (port: Port): string[] => {
  if (typeof port === 'string') return [];
  const own = (port.laws ?? []).map((law) => (law === 'U' && 'unit' in port ? `U (unit ${port.unit})` : law));
  const orders = 'types' in port ? (port.automorphisms ?? []).map((order) => `Aut (${order.join(' ')})`) : [];
  return [...own, ...orders, ...lawsIn(port.of)];
};

export const operatorText = ({ name, ports, type }: Operator): string => {
  const laws = ports.flatMap((port, i) => {
    const licensed = lawsIn(port).join(', ');
    return licensed ? [ports.length > 1 ? `${licensed} on port ${i}` : licensed] : [];
  });
  const takes = ports.length > 0 ? `[${ports.map(portText).join('; ')}]` : '';
  return `${name}${takes}: ${type}${laws.length > 0 ? `, with laws ${laws.join('; ')}` : ''}`;
};

export interface AxiomText {
  readonly name: string;
  readonly variables: string;
  readonly premises: readonly string[];
  readonly equation: string;
}

export const axiomText = (axiom: Axiom, theory: string): AxiomText => {
  const side = (pattern: Pattern): string =>
    formatTerm(treeOf(withBinders(pattern, axiom), []), { theory, literal: true, maxLength: Infinity });
  const equation = ({ left, right }: Pick<Axiom, 'left' | 'right'>): string =>
    `${side(left)}  ≡  ${side(right)}`;
  return {
    name: axiom.name,
    variables: axiom.variables.map(({ name, port }) => `${name}: ${portText(port)}`).join('; '),
    premises: (axiom.premises ?? []).map(equation),
    equation: equation(axiom),
  };
};

export const axiomLines = ({ premises, equation }: AxiomText): string[] =>
  premises.length === 0
    ? [equation]
    : [...premises.map((premise, i) => `${i ? 'and ' : 'if  '} ${premise}`), `then ${equation}`];
