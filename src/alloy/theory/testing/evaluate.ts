// The value of an axiom's side in a model. No code of the checker or of the prover runs here.
import { admits, isRest, type Operator, type Pattern } from './schema.js';
import { inOneState } from './states.js';
import { binding, overStates } from './traces.js';
import type { Binder, Items, Trace, Value, World } from './world.js';

/** The kernel would refuse this instance: a list is too short or too long for its port. */
export class IllFormed extends Error {}
const illFormed = new IllFormed();

export class NoMeaning extends Error {}

/** An operator's name without its arities or types. */
export const familyOf = (name: string): string =>
  name.replace(/\d+(_\d+)?$/, '').replace(/^(if|let)(Formula|Integer|Rel).*/, '$1');

const meaningOf = ({ name, ports }: Operator): ((world: World, args: Value[]) => Trace) => {
  const family = familyOf(name);
  const binds = ports.some((port) => typeof port !== 'string' && 'types' in port);
  const whole = (binds ? binding : overStates).get(family);
  if (whole) return (world, args) => whole(world, args as never);
  const local = !binds && inOneState.get(family);
  if (!local) throw new NoMeaning(`the evaluator has no meaning for the operator ${name}`);
  const [n, m] = (name.match(/\d+/g) ?? []).map(Number);
  const [port] = ports;
  return (world, args) => {
    const listed = typeof port === 'object' && !('types' in port);
    const operands = listed ? (args[0] as Items).items : args;
    if (listed && !admits(port, operands.length)) throw illFormed;
    return world.pointwise(operands as Trace[], (states) => local(world, states as never, n, m));
  };
};

export type Evaluate = (world: World, values: readonly Value[]) => Value;

/** `names` are the variables in scope, in the order of the values that the result takes. */
export const compile = (
  pattern: Pattern,
  names: readonly string[],
  operators: ReadonlyMap<string, Operator>,
): Evaluate => {
  if (typeof pattern === 'string') return compile({ apply: pattern, to: [] }, names, operators);
  if ('bind' in pattern) {
    const body = compile(pattern.in, [...names, ...pattern.bind.map(({ name }) => name)], operators);
    const types = pattern.bind.map(({ type }) => type);
    return (world, values) => ({ types, at: (...args: Trace[]) => body(world, [...values, ...args]) });
  }
  if ('list' in pattern) {
    const parts = pattern.list.map((item) => compile(isRest(item) ? item.rest : item, names, operators));
    const spliced = pattern.list.map(isRest);
    return (world, values) => {
      const items: Value[] = [];
      parts.forEach((part, i) => {
        if (spliced[i]) items.push(...(part(world, values) as Items).items);
        else items.push(part(world, values));
      });
      return { items };
    };
  }
  const args = pattern.to.map((arg) => compile(arg, names, operators));
  const index = names.lastIndexOf(pattern.apply);
  if (index >= 0 && args.length === 0) return (_, values) => values[index];
  if (index >= 0)
    return (world, values) => (values[index] as Binder).at(...args.map((arg) => arg(world, values) as Trace));
  const operator = operators.get(pattern.apply);
  if (!operator) throw new NoMeaning(`${pattern.apply} is neither a variable nor an operator`);
  const meaning = meaningOf(operator);
  return (world, values) =>
    meaning(
      world,
      args.map((arg) => arg(world, values)),
    );
};
