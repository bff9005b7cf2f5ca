// Any term may fill a redundant slot. These are the cheapest ones, which depend on the types that have a slot in scope.
import type { Term, Terms } from '../../terms/terms.js';
import { hasLaw, type Operator, type Port } from '../../terms/theory.js';

/** The operator of a slot is `$`. */
export type Cost = (operator: string, children: readonly number[]) => number;

export interface Priced {
  readonly cost: number;
  /** Breaks ties. */
  readonly size: number;
}

export const cheaper = (a: Priced, b: Priced | undefined): boolean =>
  b === undefined ? a.cost < Infinity : a.cost < b.cost || (a.cost === b.cost && a.size < b.size);

export interface Filler extends Priced {
  readonly id: number;
  readonly type: string;
  /** None for a slot in scope. */
  readonly op?: Operator;
  /** What each port holds, as often as it must. */
  readonly parts: readonly (Filler | undefined)[];
}

/** Types, sorted. */
export type Scope = readonly string[];

export const widened = (scope: Scope, types: readonly string[]): Scope =>
  types.every((type) => scope.includes(type)) ? scope : [...new Set([...scope, ...types])].sort();

/** The fewest terms that a port holds, their type, and the scope there. */
const holding = (port: Port, scope: Scope, count = 1): { count: number; type: string; scope: Scope } => {
  if (typeof port === 'string') return { count, type: port, scope };
  return 'types' in port
    ? holding(port.of, widened(scope, port.types), count)
    : holding(port.of, scope, count * (port.min ?? 0));
};

export class Fillers {
  private readonly byScope = new Map<string, Map<string, Filler>>();
  private made = 0;

  constructor(
    private readonly terms: Terms,
    private readonly costOf: Cost,
  ) {}

  /** Nothing if the type has no term there, or all cost `Infinity`. */
  of(type: string, scope: Scope): Filler | undefined {
    return (this.byScope.get(scope.join(' ')) ?? this.search(scope)).get(type);
  }

  /** `slotOf` gives the slot that is in scope for a type. */
  spell({ type, op, parts }: Filler, slotOf: (type: string) => Term): Term {
    const { terms } = this;
    const value = (port: Port, part: Filler | undefined, around: (type: string) => Term): Term => {
      if (typeof port === 'string') return this.spell(part!, around);
      if (!('types' in port))
        return terms.list(Array.from({ length: port.min ?? 0 }, () => value(port.of, part, around)));
      const slots = port.types.map((each) => terms.slot(each));
      const inner = (each: string): Term => slots[port.types.indexOf(each)] ?? around(each);
      return terms.bind(slots, value(port.of, part, inner));
    };
    if (op === undefined) return slotOf(type);
    return terms.apply(
      op,
      op.ports.map((port, i) => value(port, parts[i], slotOf)),
    );
  }

  private search(scope: Scope): Map<string, Filler> {
    const { terms, costOf } = this;
    const best = new Map<string, Filler>();
    const offer = (filler: Omit<Filler, 'id'>): unknown =>
      cheaper(filler, best.get(filler.type)) && best.set(filler.type, { ...filler, id: this.made++ });
    this.byScope.set(scope.join(' '), best);
    for (const type of scope) offer({ type, parts: [], cost: costOf('$', []), size: 1 });
    // A flat container is its unit, or costs no less than an item.
    const operators = [...terms.theory.document.operators, ...terms.symbols.values()].filter(
      ({ ports: [port] }) => !hasLaw(port, 'A') || 'types' in (port as object),
    );
    for (let pass = 0, before = -1; this.made > before && pass <= best.size; pass++) {
      before = this.made;
      for (const op of operators) {
        const held = op.ports.map((port) => holding(port, scope));
        const parts = held.map((each) => (each.count > 0 ? this.of(each.type, each.scope) : undefined));
        const children = held.flatMap(({ count }, i) => Array<Filler | undefined>(count).fill(parts[i]));
        if (!children.every((child) => child !== undefined)) continue;
        const costs = children.map(({ cost }) => cost);
        const size = children.reduce((sum, child) => sum + child.size, 1);
        offer({ type: op.type, op, parts, cost: costOf(op.name, costs), size });
      }
    }
    return best;
  }
}
