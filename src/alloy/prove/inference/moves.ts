// An event, prepared to be made in 32 states at once: choose its arguments, see to its guards, and solve for its effects.
import { and, quantify } from '../../expressions/build.js';
import { conjunctsOf } from '../../expressions/connectives.js';
import { TRUE, type Bit } from '../../refute/circuit/circuit.js';
import { inference } from '../budgets.js';
import type { Event } from '../induction/events.js';
import type { SmallInstances } from '../induction/instances.js';
import { isAhead } from '../induction/system.js';
import type { Parameter } from '../induction/traces.js';
import { above, coneOf, factorsOf, nodesOf, type Cone, type Lanes } from './lanes.js';

/** An input for each parameter, and that the event is possible with those. */
interface Arguments {
  readonly chosen: readonly Bit[];
  readonly bit: Bit;
}

export class Move {
  readonly bit: Bit;
  /** Those that are in the `table`, and those that are drawn blindly. */
  private readonly listed: readonly Bit[];
  private readonly drawn: readonly (readonly Bit[])[];
  private readonly table: readonly Arguments[];
  /** The conjuncts that say nothing of the next state: what they need of this one, and what depends on the parameters. */
  private readonly guards: readonly Bit[];
  private readonly fixed: Cone;
  private readonly varying: Cone;
  /** The other conjuncts, with the declarations. */
  private readonly effects: readonly Bit[];
  private readonly rest: Cone;

  /** The `known` nodes are those of the present state, and the bits of `after` are the next. */
  constructor(instances: SmallInstances, event: Event, known: ReadonlySet<number>, after: readonly Bit[]) {
    const { pair } = instances;
    const { circuit } = pair;
    const isKnown = (node: number): boolean => known.has(node);
    this.bit = instances.firing(event);
    const conjuncts = factorsOf(circuit, [this.bit, pair.root]);
    const whole = coneOf(circuit, conjuncts, isKnown);
    const inputs = new Set(whole.inputs);
    const parameters = pair.parameters.filter(({ choices }) => choices.bits.some((one) => inputs.has(one)));
    const chosen = new Set(parameters.flatMap(({ choices }) => [...choices.bits]));
    const [listed, table] = tableOf(instances, event, parameters);
    this.listed = listed.flatMap(({ choices }) => [...choices.bits]);
    this.drawn = parameters.filter((one) => !listed.includes(one)).map(({ choices }) => [...choices.bits]);
    this.table = table;

    const open = above(
      whole,
      whole.inputs.filter((one) => !chosen.has(one)),
    );
    const moving = above(whole, [...chosen]);
    const own = factorsOf(circuit, [this.bit]);
    this.guards = own.filter((one) => !open.has(one >> 1));
    this.effects = conjuncts.filter((one) => open.has(one >> 1));
    const guarding = nodesOf(coneOf(circuit, this.guards, isKnown));
    const still = guarding.filter((node) => !moving.has(node)).map((node) => 2 * node);
    const settled = new Set([...known, ...guarding, ...[...chosen].map((one) => one >> 1)]);
    this.fixed = coneOf(circuit, [...still, ...table.map(({ bit }) => bit)], isKnown);
    this.varying = coneOf(circuit, this.guards, (node) => !moving.has(node));
    this.rest = coneOf(circuit, [...this.effects, ...after], (node) => settled.has(node));
  }

  /** Returns the lanes in which it may be possible, and those in which the next state is now known. */
  make(lanes: Lanes): { possible: number; made: number } {
    lanes.clear(this.fixed.inputs);
    lanes.evaluate(this.fixed);
    const rows = this.table.filter(({ bit }) => lanes.allow([bit]) !== 0);
    const possible = rows.reduce((any, { bit }) => any | lanes.allow([bit]), 0);
    let enabled = 0;
    for (let tries = inference.walk.tries; tries > 0 && (possible & ~enabled) !== 0; tries--) {
      this.choose(lanes, rows, enabled);
      for (const choices of this.drawn) lanes.draw(choices, enabled);
      lanes.evaluate(this.varying);
      enabled = lanes.allow(this.guards);
    }
    if (enabled === 0) return { possible, made: 0 };
    lanes.solve(this.rest, this.effects);
    return { possible, made: enabled & lanes.allow(this.effects) };
  }

  /** In each lane but those to `keep`, a random one of the rows that are possible there. */
  private choose(lanes: Lanes, rows: Arguments[], keep: number): void {
    const { truth } = lanes;
    for (const bit of this.listed) lanes.set(bit, truth[bit] & keep);
    let open = ~keep;
    for (let i = 0; i < 3 * rows.length && open !== 0; i++) {
      // At first a row takes only some of its lanes, lest all lanes do the same.
      const { chosen, bit } =
        rows[i < 2 * rows.length ? (lanes.word() >>> 1) % rows.length : i % rows.length];
      const taken = open & ~truth[bit ^ 1] & (i < 2 * rows.length ? lanes.word() : -1);
      for (let k = 0; k < chosen.length && taken !== 0; k++) lanes.set(chosen[k], truth[chosen[k]] | taken);
      open &= ~taken;
    }
    lanes.spend(rows.length + this.table.length / 4);
  }
}

/** The event's own parameters, with all choices of them; or none, if those are too many. */
function tableOf(
  { pair, system }: SmallInstances,
  event: Event,
  parameters: readonly Parameter[],
): [Parameter[], Arguments[]] {
  const variables = event.declarations.flatMap((declaration) => declaration.variables);
  const listed = variables.flatMap((one) => parameters.find(({ variable }) => variable === one) ?? []);
  const count = listed.reduce((product, { choices }) => product * choices.keys.length, 1);
  if (listed.length === 0 || listed.length < variables.length || count > inference.walk.table)
    return [[], [{ chosen: [], bit: TRUE }]];
  const guard = and(conjunctsOf(event.body).filter((part) => !isAhead(part, system.clock)));
  const relation = { ...quantify('comprehension', event.declarations, guard), sort: variables.length };
  const rows = pair.tuples(relation, 0).map(({ atoms, bit }) => ({
    chosen: listed.map(({ choices }, i) => choices.bits[choices.keys.indexOf(atoms[i])]),
    bit,
  }));
  return [listed, rows];
}
