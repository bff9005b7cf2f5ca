// Tests one axiom of the Alloy theory in seeded random models.
import { Random } from '../../../support/random.js';
import { compile, IllFormed, NoMeaning, type Evaluate } from './evaluate.js';
import { Sampler } from './sample.js';
import { arityOf, partsOf, sidesOf, vocabularyOf } from './schema.js';
import type { Axiom, Operator, Pattern, Port } from './schema.js';
import { range, World, type State, type Trace, type Value } from './world.js';

export interface Trial {
  readonly name: string;
  /** `vacuous`: no instance met the premises. `untested`: it has an operator with no meaning here. */
  readonly verdict: 'holds' | 'false' | 'vacuous' | 'untested';
  /** How many instances met the premises, and had their two sides compared. */
  readonly instances: number;
  readonly detail?: string;
}

export interface Effort {
  readonly instances: number;
  readonly seed: number;
  /** The most tuples that one relation or one nest of quantifiers may range over. */
  readonly tuples: number;
}

// Premises are met by drawing again one value at a time, which keeps them barely true.
const REPAIRS = 40;

const atomsBound = (pattern: Pattern): number =>
  (typeof pattern === 'object' && 'bind' in pattern
    ? pattern.bind.filter(({ type }) => type === 'Atom').length
    : 0) + Math.max(0, ...partsOf(pattern).map(atomsBound));

const worldFor = (random: Random, dimension: number, tuples: number): World => {
  const most = Math.max(2, Math.floor(tuples ** (1 / dimension) + 1e-9));
  const width = random.pick([1, 1, 1, 1, 2, 2, 3, 4].filter((bits) => 2 ** bits <= most));
  const atoms = Math.min(most, 2 ** width + random.below(4));
  const world = new World(atoms, width, random.below(3), 1 + random.below(3), random.next());
  // Room for the times that metavariables take.
  world.settled += world.period + 1;
  return world;
};

const describe = (world: World, sampler: Sampler, port: Port, value: Value): string => {
  if (typeof port === 'string') {
    const tuples = (state: bigint): string[] => world.tuples(state, arityOf(port)).map((t) => t.join('->'));
    const show = (state: State): string =>
      typeof state === 'bigint' ? `{${tuples(state).join(', ')}}` : String(state);
    return (value as Trace).map(show).join(' ; ');
  }
  const inner = (item: Value): string => describe(world, sampler, port.of, item);
  if ('items' in value) return `[${value.items.map(inner).join(' | ')}]`;
  return [...(sampler.calls.get(value) ?? [])]
    .map(([key, answer]) => `(${key}) gives ${inner(answer)}`)
    .join(', ');
};

const search = (axiom: Axiom, operators: ReadonlyMap<string, Operator>, effort: Effort): Trial => {
  const { name, variables } = axiom;
  const { types } = vocabularyOf(axiom, operators);
  const names = variables.map((variable) => variable.name);
  const sides = sidesOf(axiom).map((side) => compile(side, names, operators));
  const equations = range(sides.length / 2).map((i) => sides.slice(2 * i, 2 * i + 2));
  const conclusion = equations.pop()!;
  const dimension = Math.max(1, ...[...types].map(arityOf), ...sidesOf(axiom).map(atomsBound));
  let instances = 0;
  for (let round = 0; instances < effort.instances && round < 4 * effort.instances; round++) {
    const random = new Random(`${effort.seed} ${name} ${round}`);
    const world = worldFor(random, dimension, effort.tuples);
    const sampler = new Sampler(world, random, types);
    let values = variables.map(({ port }) => sampler.value(port));
    const traces = (equation: Evaluate[], under: Value[]): Trace[] =>
      equation.map((side) => side(world, under) as Trace);
    const differences = (equation: Evaluate[], under: Value[]): number => {
      const [left, right] = traces(equation, under);
      const length = Math.max(left.length, right.length, world.settled);
      return range(length).filter((state) => world.at(left, state) !== world.at(right, state)).length;
    };
    const unmet = (under: Value[]): number =>
      equations.reduce((sum, premise) => sum + differences(premise, under), 0);
    try {
      let missing = unmet(values);
      for (let repair = 0; missing > 0 && repair < REPAIRS && values.length > 0; repair++) {
        const i = random.below(values.length);
        const changed = values.with(i, sampler.value(variables[i].port));
        const still = unmet(changed);
        if (still <= missing) [values, missing] = [changed, still];
      }
      if (missing > 0) continue;
      const wrong = differences(conclusion, values) > 0;
      instances++;
      if (!wrong) continue;
    } catch (error) {
      if (error instanceof IllFormed) continue;
      throw error;
    }
    const [left, right] = traces(conclusion, values);
    const head = typeof axiom.left === 'object' && 'apply' in axiom.left ? axiom.left.apply : axiom.left;
    const port =
      variables.find((variable) => variable.name === head)?.port ?? operators.get(String(head))!.type;
    const type = typeof port === 'string' ? port : port.of;
    const detail = [
      `atoms 0 to ${world.atoms - 1}, of which the first ${2 ** world.width} are the integers from ${world.min}`,
      `values are given state by state; where there are several, the last ${world.period} repeat`,
      `univ = ${describe(world, sampler, 'Rel1', world.univ)}`,
      ...variables.map(
        (variable, i) => `${variable.name} = ${describe(world, sampler, variable.port, values[i])}`,
      ),
      `the left side is ${describe(world, sampler, type, left)}`,
      `the right side is ${describe(world, sampler, type, right)}`,
    ].join('\n');
    return { name, verdict: 'false', instances, detail };
  }
  return { name, verdict: instances > 0 ? 'holds' : 'vacuous', instances };
};

export const testAxiom = (axiom: Axiom, operators: ReadonlyMap<string, Operator>, effort: Effort): Trial => {
  try {
    return search(axiom, operators, effort);
  } catch (error) {
    if (!(error instanceof NoMeaning)) throw error;
    return { name: axiom.name, verdict: 'untested', instances: 0, detail: error.message };
  }
};
