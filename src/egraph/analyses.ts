// What user code may ask about a class: its integer, a term for it, and its data. Either layer can answer.
import { digitOperators, digitValue, numeral } from '../terms/numerals.js';
import type { Term } from '../terms/terms.js';
import type { Operator } from '../terms/theory.js';
import { Facts, type Lattice } from './analysis.js';
import { example } from './extract.js';
import { integerOf } from './folding.js';
import { TableFacts } from './first-order/facts.js';
import type { FirstOrderGraph } from './first-order/graph.js';
import type { Layers } from './layers.js';

/** A node is given by its operator's name: `$` for a slot, and its digits for a numeral. */
export type Analysis<Data> = Lattice<Data, string>;

export class Analyses {
  private readonly slotted = new Map<object, Facts<unknown>>();
  /** They are of the table that is `current`. */
  private readonly tabled = new Map<object, TableFacts<unknown>>();
  private integers: TableFacts<bigint | undefined> | undefined;
  private current: FirstOrderGraph | undefined;
  private readonly numerals = new Map<string, Map<bigint, Term>>();

  /** Without `literals`, the theory has no integers. */
  constructor(
    private readonly layers: Layers,
    private readonly literals: readonly Operator[] | undefined,
  ) {}

  integer(term: Term): bigint | undefined {
    const { layers, literals } = this;
    const id = this.ahead?.add(term);
    if (id !== undefined) return this.integerAt(id);
    const invocation = layers.settled.add(term);
    return literals && integerOf(invocation, literals);
  }

  /** For a value of a match: an integer if its class has one, and otherwise a small term. */
  spelled(value: Term): Term {
    const { layers, literals } = this;
    // The table's matches are small terms already.
    if (layers.ahead && !literals) return value;
    const id = this.ahead?.add(value);
    const integer = id === undefined ? literals && integerOf(value, literals) : this.integerAt(id);
    const written = integer === undefined ? undefined : this.written(value.type, integer);
    if (written !== undefined && layers.equal(value, written)) return written;
    if (id !== undefined) return value;
    // A group of a flat node's items may be known as a smaller term.
    return example(layers.settled, value.kind === 'apply' ? layers.settled.add(value) : value);
  }

  data<Data>(analysis: Analysis<Data>, term: Term): Data {
    const id = this.ahead?.add(term);
    return id === undefined
      ? this.inSlotted(analysis).of(this.layers.settled.add(term))
      : this.inTable(analysis).of(id);
  }

  /** A small term of each class whose data are new since the last call. */
  *news(analysis: Analysis<unknown>): Generator<Term> {
    const { ahead, layers } = this;
    if (ahead) {
      for (const id of this.inTable(analysis).news()) yield this.spelled(ahead.example(id));
      return;
    }
    for (const eclass of this.inSlotted(analysis).news())
      yield this.spelled(layers.settled.add(layers.slotted.terms.invoke(eclass, eclass.slots)));
  }

  private get ahead(): FirstOrderGraph | undefined {
    if (this.current !== this.layers.ahead) {
      this.current = this.layers.ahead;
      this.integers = undefined;
      this.tabled.clear();
    }
    return this.current;
  }

  private written(type: string, integer: bigint): Term {
    const { terms } = this.layers.slotted;
    const known = this.numerals.get(type) ?? new Map<bigint, Term>();
    if (!known.has(integer)) {
      const around = this.literals?.find((op) => op.type === type);
      const digits = numeral(terms, integer);
      this.numerals.set(type, known.set(integer, around ? terms.apply(around, [digits]) : digits));
    }
    return known.get(integer)!;
  }

  private integerAt(id: number): bigint | undefined {
    const { literals } = this;
    if (literals === undefined) return undefined;
    const { table } = this.current!;
    this.integers ??= new TableFacts<bigint | undefined>(table, {
      make(node, [child]) {
        const op = table.operators[table.op[node]];
        return literals.includes(op)
          ? child
          : op.type === 'Int' && digitOperators.includes(op.name)
            ? digitValue(op.name, child)
            : undefined;
      },
      merge: (known, other) => known ?? other,
      equal: Object.is,
    });
    return this.integers.of(id);
  }

  private inTable<Data>(analysis: Analysis<Data>): TableFacts<Data> {
    if (!this.tabled.has(analysis)) {
      const { table } = this.current!;
      const make = (node: number, children: readonly Data[]): Data => {
        const { name, type } = table.operators[table.op[node]];
        const isDigit = type === 'Int' && this.literals && digitOperators.includes(name);
        const value = isDigit
          ? digitValue(name, table.childrenOf(node).map((id) => this.integerAt(id))[0])
          : undefined;
        return value === undefined ? analysis.make(name, children) : analysis.make(String(value), []);
      };
      this.tabled.set(
        analysis,
        new TableFacts(table, { ...analysis, make }, this.layers.slotted.state.meter),
      );
    }
    return this.tabled.get(analysis) as TableFacts<Data>;
  }

  private inSlotted<Data>(analysis: Analysis<Data>): Facts<Data> {
    if (!this.slotted.has(analysis)) {
      const make = (node: Term, children: readonly Data[]): Data => {
        const value =
          this.literals && digitOperators.includes(node.op.name) ? integerOf(node, []) : undefined;
        return value === undefined
          ? analysis.make(node.op.name || '$', children)
          : analysis.make(String(value), []);
      };
      this.slotted.set(analysis, new Facts(this.layers.slotted.state, { ...analysis, make }));
    }
    return this.slotted.get(analysis) as Facts<Data>;
  }
}
