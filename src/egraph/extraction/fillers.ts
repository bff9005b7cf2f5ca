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

const keyOf = (type: string, scope: Scope): string => `${type} ${scope.join()}`;

export class Fillers {
  /** By type and scope. */
  private readonly best = new Map<string, Filler | undefined>();
  private made = 0;

  constructor(
    private readonly terms: Terms,
    private readonly costOf: Cost,
  ) {}

  /** Nothing if the type has no term there, or all cost `Infinity`. */
  of(type: string, scope: Scope): Filler | undefined {
    if (!this.best.has(keyOf(type, scope))) this.search(type, scope);
    return this.best.get(keyOf(type, scope));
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

  /** Settles the type, and those that its terms may hold in the same scope. */
  private search(wanted: string, scope: Scope): void {
    const { terms, costOf, best } = this;
    const offer = (filler: Omit<Filler, 'id'>): void => {
      const key = keyOf(filler.type, scope);
      if (cheaper(filler, best.get(key))) best.set(key, { ...filler, id: this.made++ });
    };
    const all = [...terms.theory.document.operators, ...terms.symbols.values()];
    const types = new Set([wanted]);
    const operators: { op: Operator; held: ReturnType<typeof holding>[] }[] = [];
    for (const type of types) {
      if (best.has(keyOf(type, scope))) continue;
      best.set(keyOf(type, scope), undefined);
      if (scope.includes(type)) offer({ type, parts: [], cost: costOf('$', []), size: 1 });
      for (const op of all) {
        const [first] = op.ports;
        // A flat container is its unit, or costs no less than an item.
        if (op.type !== type || (hasLaw(first, 'A') && !('types' in (first as object)))) continue;
        const held = op.ports.map((port) => holding(port, scope));
        for (const each of held) if (each.count > 0 && each.scope === scope) types.add(each.type);
        operators.push({ op, held });
      }
    }
    for (let pass = 0, before = -1; this.made > before && pass <= types.size; pass++) {
      before = this.made;
      for (const { op, held } of operators) {
        const parts = held.map((each) => (each.count > 0 ? this.of(each.type, each.scope) : undefined));
        const children = held.flatMap(({ count }, i) => Array<Filler | undefined>(count).fill(parts[i]));
        if (!children.every((child) => child !== undefined)) continue;
        const costs = children.map(({ cost }) => cost);
        const size = children.reduce((sum, child) => sum + child.size, 1);
        offer({ type: op.type, op, parts, cost: costOf(op.name, costs), size });
      }
    }
  }
}
