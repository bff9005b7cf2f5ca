// A theory's statements as data: its axioms, and its laws spelled out as axioms.
import type { Axiom, Pattern } from '../../../checker/kernel/axioms.js';
import type { BinderPort, ContainerPort, Operator, Port } from '../../../checker/kernel/terms.js';

export type { Axiom, Operator, Pattern, Port };
export type Item = Pattern | { readonly rest: Pattern };

export interface Schemas {
  readonly operators: readonly Operator[];
  readonly axioms: readonly Axiom[];
}

export const isRest = (item: Item): item is { readonly rest: Pattern } =>
  typeof item === 'object' && 'rest' in item;

export const sidesOf = (axiom: Axiom): Pattern[] =>
  [...(axiom.premises ?? []), axiom].flatMap(({ left, right }) => [left, right]);

export const partsOf = (pattern: Pattern): readonly Pattern[] => {
  if (typeof pattern === 'string') return [];
  if ('apply' in pattern) return pattern.to;
  return 'list' in pattern ? pattern.list.map((item) => (isRest(item) ? item.rest : item)) : [pattern.in];
};

const typesIn = (port: Port): string[] =>
  typeof port === 'string'
    ? [port]
    : [...('types' in port && !port.flexible ? port.types : []), ...typesIn(port.of)];

/** The operators that an axiom mentions, and the types of all its parts. */
export const vocabularyOf = (
  axiom: Axiom,
  operators: ReadonlyMap<string, Operator>,
): { names: Set<string>; types: Set<string> } => {
  const names = new Set<string>();
  const types = new Set(axiom.variables.flatMap(({ port }) => typesIn(port)));
  const visit = (pattern: Pattern): void => {
    if (typeof pattern === 'object' && 'bind' in pattern) pattern.bind.forEach(({ type }) => types.add(type));
    const operator = operators.get(
      typeof pattern === 'string' ? pattern : 'apply' in pattern ? pattern.apply : '',
    );
    if (operator) {
      names.add(operator.name);
      for (const type of [operator.type, ...operator.ports.flatMap(typesIn)]) types.add(type);
    }
    partsOf(pattern).forEach(visit);
  };
  sidesOf(axiom).forEach(visit);
  return { names, types };
};

/** Of a relation type; 0 for any other. */
export const arityOf = (type: string): number => Number(/^(?:Rel|Value)(\d+)$/.exec(type)?.[1] ?? 0);

export const admits = ({ min = 0, max = Infinity }: ContainerPort, length: number): boolean =>
  length >= min && length <= max;

type Law = readonly [name: string, variables: Record<string, Port>, left: Pattern, right: Pattern];
type Applied = (value: Pattern) => Pattern;

const containerLaws = (port: ContainerPort, on: Applied): Law[] => {
  const { of, laws = [], min = 0, max = Infinity } = port;
  const over = (...list: Item[]): Pattern => on({ list });
  const many: Port = { form: 'seq', of };
  const [A, B, C] = ['?A', '?B', '?C'].map((rest) => ({ rest }));
  const [before, after] = max > 2 ? [[A], [B]] : [[], []];
  const others: Record<string, Port> = max > 2 ? { '?A': many, '?B': many } : {};
  const among = (...items: Item[]): Pattern => over(...before, ...items, ...after);
  const all: Law[] = [
    ['A', { ...others, '?C': { ...many, min } }, among(over(C)), among(C)],
    ['C', { ...others, '?x': of, '?y': of }, among('?x', '?y'), among('?y', '?x')],
    ['I', { ...others, '?x': of }, among('?x', '?x'), among('?x')],
    ['U', {}, over(), port.unit ?? ''],
  ];
  return all.filter(([name]) => laws.some((law) => law === name));
};

const blockLaws = ({ of, types, laws = [], automorphisms = [] }: BinderPort, on: Applied): Law[] => {
  const permuted = (
    name: string,
    bound: readonly string[],
    order: readonly number[],
    nested = false,
  ): Law => {
    const bind = bound.map((type, i) => ({ name: `$x${i + 1}`, type }));
    const body = { apply: '?P', to: bind.map((variable) => variable.name) };
    const left = nested
      ? { bind: bind.slice(0, 1), in: on({ bind: bind.slice(1), in: body }) }
      : { bind, in: body };
    const right = { bind: order.map((i) => bind[i]), in: body };
    return [name, { '?P': { form: 'block', types: bound, of } }, on(left), on(right)];
  };
  const pairs = types.flatMap((a, i) => types.slice(i).map((b) => [a, b]));
  return [
    ...(laws.includes('A') ? pairs.map((pair) => permuted(`A_${pair.join('_')}`, pair, [0, 1], true)) : []),
    ...(laws.includes('C') ? pairs.map((pair) => permuted(`C_${pair.join('_')}`, pair, [1, 0])) : []),
    ...automorphisms.map((order, i) => permuted(`Aut${i}`, types, order)),
  ];
};

const hasLaws = (port: Port): boolean =>
  typeof port !== 'string' &&
  (!!port.laws?.length || ('types' in port && !!port.automorphisms) || hasLaws(port.of));

/** Adjacent swaps generate C, and blocks of two variables stand for all blocks. */
export const lawsOf = (operators: readonly Operator[]): Axiom[] =>
  operators.flatMap(({ name, ports }) =>
    ports.flatMap((port, i) => {
      if (typeof port === 'string') return [];
      if (hasLaws(port.of)) throw new Error(`the laws of a nested port of ${name} cannot be spelled out`);
      const beside = ports.map((other, k) => ({ name: `?p${k}`, port: other }));
      const on: Applied = (value) => ({ apply: name, to: beside.map((p, k) => (k === i ? value : p.name)) });
      return ('types' in port ? blockLaws(port, on) : containerLaws(port, on)).map(
        ([law, variables, left, right]): Axiom => ({
          name: `${name}_law${i || ''}_${law}`,
          variables: [
            ...Object.entries(variables).map(([name, port]) => ({ name, port })),
            ...beside.toSpliced(i, 1),
          ],
          left,
          right,
        }),
      );
    }),
  );

/** Writes a metavariable that stands for a whole binder as `bind x | ?P[x]`, so that the binder shows. */
export const withBinders = (pattern: Pattern, axiom: Axiom): Pattern => {
  const inner = (part: Pattern): Pattern => withBinders(part, axiom);
  if (typeof pattern === 'string') {
    const port = axiom.variables.find(({ name }) => name === pattern)?.port;
    if (typeof port !== 'object' || !('types' in port) || port.flexible) return pattern;
    const bind = port.types.map((type, i) => ({ name: `$w${i + 1}`, type }));
    return { bind, in: { apply: pattern, to: bind.map(({ name }) => name) } };
  }
  if ('apply' in pattern) return { ...pattern, to: pattern.to.map(inner) };
  if ('bind' in pattern) return { ...pattern, in: inner(pattern.in) };
  return { list: pattern.list.map((item) => (isRest(item) ? item : inner(item))) };
};
