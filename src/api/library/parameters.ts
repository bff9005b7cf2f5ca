// Type parameters. An operator or a rule gets an instance for each choice of declared types, so the checker sees none.
import type { Operator, Port } from '../../terms/theory.js';
import { InputError } from './errors.js';

/** A type for each parameter. */
export type Choice = ReadonlyMap<string, string>;

const mostInstances = 10_000;

export const choicesFor = (parameters: readonly string[], types: readonly string[], at: string): Choice[] => {
  if (
    !Array.isArray(parameters) ||
    parameters.some((name) => typeof name !== 'string' || !/^[^<>;]+$/.test(name))
  )
    throw new InputError('expected a list of names', at);
  const taken = parameters.find((name, i) => types.includes(name) || parameters.indexOf(name) < i);
  if (taken !== undefined) throw new InputError(`${taken} is a type or a parameter already`, at);
  if (types.length ** parameters.length > mostInstances)
    throw new InputError(`there would be more than ${mostInstances} instances`, at);
  return parameters.reduce<Choice[]>(
    (choices, name) => choices.flatMap((choice) => types.map((type) => new Map([...choice, [name, type]]))),
    [new Map()],
  );
};

export const instanceName = (name: string, choice: Choice): string =>
  choice.size === 0 ? name : `${name}<${[...choice.values()].join(';')}>`;

/** A parameter stands alone, or within a name such as `Map<K;V>`. */
const typeAt = (type: string, choice: Choice): string =>
  type.replace(/[^<>;]+/g, (part) => choice.get(part) ?? part);

export const typesOf = (port: Port): readonly string[] =>
  typeof port === 'string' ? [port] : [...('types' in port ? port.types : []), ...typesOf(port.of)];

/** What is malformed is passed on, for the checker to name. */
const portAt = (port: Port, choice: Choice, generic: (name: string) => boolean): Port => {
  if (typeof port === 'string') return typeAt(port, choice);
  if (typeof port !== 'object' || port === null) return port;
  const of = portAt(port.of, choice, generic);
  if ('types' in port)
    return { ...port, of, types: [port.types].flat().map((type) => typeAt(String(type), choice)) };
  return {
    ...port,
    of,
    ...(port.unit !== undefined && generic(port.unit) && { unit: instanceName(port.unit, choice) }),
  };
};

export const operatorAt = (op: Operator, choice: Choice, generic: (name: string) => boolean): Operator =>
  choice.size === 0 || !Array.isArray(op.ports)
    ? op
    : {
        ...op,
        name: instanceName(op.name, choice),
        ports: op.ports.map((port) => portAt(port, choice, generic)),
        type: typeAt(String(op.type), choice),
      };

/** In a pattern, parameters stand in `?x:A` and in `nil<A>`. */
export const textAt = (text: string, choice: Choice): string =>
  choice.size === 0
    ? text
    : text.replace(
        /([?$][^\s()[\]{}:]*:|<)([^\s()[\]{}]+)/g,
        (_, start: string, type: string) => start + typeAt(type, choice),
      );
