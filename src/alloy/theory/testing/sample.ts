// Random values for metavariables, drawn so that corners and coincidences are common.
import { Random } from '../../../support/random.js';
import { arityOf, type Port } from './schema.js';
import { range, type State, type Trace, type Value, type World } from './world.js';

const isRigid = (type: string): boolean => /^(Atom|Time|Value\d+)$/.test(type);

const SAMPLED_RELATIONS = 4;

export class Sampler {
  private readonly drawn = new Map<string, Trace[]>();
  /** Some atoms in some order: the stuff of paths, cycles and total orders. */
  private readonly path: number[];
  private readonly truth: number;
  private readonly ordered: boolean;
  /** What the functions were asked, and what they answered. */
  readonly calls = new Map<Value, Map<string, Value>>();

  constructor(
    private readonly world: World,
    private readonly random: Random,
    types: ReadonlySet<string>,
  ) {
    const pool = range(world.atoms);
    const length = 1 + Math.max(random.below(world.atoms), random.below(world.atoms));
    this.path = range(length).map(() => pool.splice(random.below(pool.length), 1)[0]);
    this.truth = random.pick([0.15, 0.3, 0.5, 0.5, 0.7, 0.85]);
    this.ordered = random.below(4) === 0;
    for (const arity of [...types].filter(isRigid).map(arityOf).filter(Boolean)) {
      const count = 2 ** (world.atoms ** arity);
      const some = range(count <= 8 ? count : SAMPLED_RELATIONS);
      const values = some.map((i) => (count <= 8 ? BigInt(i) : this.relation(arity, random)));
      world.relations.set(arity, values);
    }
    world.univ = this.trace('Rel1', random);
  }

  private relation(arity: number, random: Random): bigint {
    const { world, path } = this;
    const size = world.atoms ** arity;
    if (arity <= 2 && random.below(8) < (this.ordered ? 7 : 1)) {
      const steps = path.slice(1).map((x, i) => [path[i], x]);
      const sets = [path, path.slice(0, 1)].map((atoms) => atoms.map((x) => [x]));
      const stray = random.below(4) === 0 ? 1n << BigInt(random.below(size)) : 0n;
      return world.relation(arity === 2 ? steps : random.pick(sets)) ^ stray;
    }
    const density = random.pick([0, 1 / size, 2 / size, 0.25, 0.5, 0.5, 0.8, 1]);
    let digits = '0b0';
    for (let i = 0; i < size; i++) digits += random.next() < density ? '1' : '0';
    return BigInt(digits);
  }

  private state(type: string, random: Random): State {
    const { world } = this;
    if (type === 'Formula') return random.next() < this.truth;
    if (type === 'Atom') return random.below(world.atoms);
    if (type === 'Time') return random.below(world.prefix + 2 * world.period + 1);
    if (type === 'Integer') {
      const far = random.below(-6 * world.min) + 3 * world.min;
      const near = random.pick([0, 0, 0, 2, world.min, world.max, far]);
      return near + random.below(3) - 1;
    }
    const arity = arityOf(type);
    return isRigid(type) ? random.pick(world.relations.get(arity)!) : this.relation(arity, random);
  }

  private trace(type: string, random: Random): Trace {
    const { world } = this;
    const constant = isRigid(type) || random.below(4) === 0;
    return world.trace(constant ? 1 : world.prefix + world.period, () => this.state(type, random));
  }

  /** A value like one drawn before: equal to it, or above or below it. */
  private relative(type: string, earlier: Trace): Trace {
    const { world, random } = this;
    const way = isRigid(type) ? 0 : random.below(3);
    if (way === 0) return earlier;
    return world.pointwise([earlier, this.trace(type, random)], ([a, b]) => {
      if (typeof a === 'bigint') return way === 1 ? a | BigInt(b) : a & BigInt(b);
      return typeof a === 'number' ? a + (way === 1 ? 1 : -1) : way === 1 ? a || b : a && b;
    });
  }

  private fresh(port: Port, random: Random): Value {
    if (typeof port === 'string') return this.trace(port, random);
    if ('types' in port) return this.function(port.types, port.of, random);
    const { min = 0, max = Infinity, of } = port;
    const length = Math.min(max, min + random.pick([0, 0, 1, 1, 2, 3]));
    // A function's answers must not depend on the order in which it is asked.
    return {
      items: range(length).map(() => (random === this.random ? this.value(of) : this.fresh(of, random))),
    };
  }

  private function(types: readonly string[], result: Port, random: Random): Value {
    const { world } = this;
    const salt = random.next();
    const calls = new Map<string, Value>();
    // A function of a time must repeat, as every value does; but it can tell that time from the present.
    const keyOf = (arg: Trace, i: number): string =>
      types[i] === 'Time' ? `${world.fold(Number(arg[0]), world.prefix + 2 * world.period)}` : arg.join(' ');
    const answer = (key: string): Value => {
      if (!calls.has(key)) calls.set(key, this.fresh(result, new Random(`${salt} ${key}`)));
      return calls.get(key)!;
    };
    const time = typeof result === 'string' && !isRigid(result) && salt < 0.3 ? types.indexOf('Time') : -1;
    const at = (...args: Trace[]): Value => {
      const key = args.map(keyOf).join(', ');
      if (time < 0) return answer(key);
      const then = Number(args[time][0]);
      const [early, late] = [answer(`${key}; until then`), answer(`${key}; later`)];
      return world.trace(Math.max(then + 1, world.prefix) + world.period, (state) =>
        world.at((state <= then ? early : late) as Trace, state),
      );
    };
    const value = { types, at };
    this.calls.set(value, calls);
    return value;
  }

  value(port: Port): Value {
    const { random, drawn } = this;
    if (typeof port !== 'string') return this.fresh(port, random);
    const earlier = drawn.get(port) ?? [];
    const related = earlier.length > 0 && random.below(5) === 0;
    const trace = related ? this.relative(port, random.pick(earlier)) : this.trace(port, random);
    drawn.set(port, [...earlier, trace]);
    // A quantifier over a sample of the relations must meet those that the instance names.
    const sample = this.world.relations.get(arityOf(port));
    if (sample) this.world.relations.set(arityOf(port), [...new Set([...sample, ...trace.map(BigInt)])]);
    return trace;
  }
}
