// The vocabulary's tables as bits of a circuit of traces, and lemmas as clauses over those.
import type { Expr } from '../../frontend/model.js';
import { FALSE, not, type Bit } from '../../refute/circuit/circuit.js';
import { inference } from '../budgets.js';
import type { Traces, Values } from '../induction/traces.js';
import { HIDDEN, membersOf, NO_SORT, scopeOf, type Item, type Pattern } from './patterns.js';
import { cellOf, type Layout } from './samples.js';
import type { Vocabulary } from './vocabulary.js';

/** A formula that may be part of an invariant, or is about a step. */
export interface Candidate {
  readonly formula: Expr;
  /** None, if it is a goal or the model states it. */
  readonly pattern?: Pattern;
  readonly weight: number;
}

/** A conjunct of a pattern, at any atoms for its variables. */
interface Factor {
  readonly scope: number;
  readonly bit: () => Bit;
}

export function layoutOf(traces: Traces, { sorts, predicates }: Vocabulary): Layout {
  const sizes = sorts.map((sort) => traces.atomsOf(sort).length);
  const product = (own: readonly (typeof sorts)[number][]): number =>
    own.reduce((cells, sort) => cells * sizes[sorts.indexOf(sort)], 1);
  const offsets = [0];
  for (const predicate of predicates) offsets.push(offsets.at(-1)! + product(predicate.sorts));
  const strides = predicates.map(({ sorts: own }) => own.map((_, k) => product(own.slice(k + 1))));
  return { sizes, offsets, strides };
}

/** Those of one state of the traces. */
export class Tables {
  readonly cells: readonly Bit[];
  /** For each sort, and for each variable of it that a pattern may have, an input for each atom that it may choose. */
  private readonly witnesses: Bit[][][];
  private readonly assumptions = new Map<Candidate, Bit>();
  private readonly denials = new Map<Candidate, Bit>();
  private readonly atoms = new Int32Array(32);

  constructor(
    readonly traces: Traces,
    readonly time: number,
    vocabulary: Vocabulary,
    readonly layout: Layout,
  ) {
    this.cells = vocabulary.predicates.flatMap((one) => traces.table(one, time));
    this.witnesses = layout.sizes.map(() => []);
  }

  /** In the first lane. */
  read(values: Values): Int32Array {
    const { cells } = this;
    const state = new Int32Array(cells.length);
    for (let i = 0; i < cells.length; i++) state[i] = values(cells[i]) ? 1 : 0;
    return state;
  }

  /** For each atom of the sort, that it is there. */
  present(sort: number): readonly Bit[] {
    return this.cells.slice(this.layout.offsets[sort], this.layout.offsets[sort + 1]);
  }

  /** A bit that implies the candidate. */
  holds(candidate: Candidate): Bit {
    const { formula, pattern } = candidate;
    if (!pattern) return this.traces.bit(formula, this.time);
    if (this.assumptions.has(candidate)) return this.assumptions.get(candidate)!;
    const on = this.traces.circuit.input();
    const factors = this.narrowed(pattern, this.factorsOf(pattern));
    this.each(pattern, scopeOf(factors), () =>
      this.traces.require([not(on), ...factors.map(({ bit }) => not(bit()))]),
    );
    this.assumptions.set(candidate, on);
    return on;
  }

  /** A bit that implies its denial. */
  fails(candidate: Candidate): Bit {
    const { formula, pattern } = candidate;
    const { traces, atoms } = this;
    if (!pattern) return not(traces.bit(formula, this.time));
    if (this.denials.has(candidate)) return this.denials.get(candidate)!;
    const on = traces.circuit.input();
    const witnesses = this.witnessesOf(pattern);
    for (const choices of witnesses.slice(1)) traces.require([not(on), ...choices]);
    for (const { scope, bit } of this.factorsOf(pattern)) {
      const variables = membersOf(scope);
      this.each(pattern, scope, () =>
        traces.require([not(on), bit(), ...variables.map((one) => not(witnesses[one][atoms[one]]))]),
      );
    }
    this.denials.set(candidate, on);
    return on;
  }

  /** That it fails where, or for the reason that, it does in the solution. */
  failsAlike(candidate: Candidate, values: Values): Bit[] {
    const { pattern } = candidate;
    const fails = this.fails(candidate);
    if (!pattern) return this.traces.reasonsFor(fails, values);
    return [fails, ...this.witnessesOf(pattern).flatMap((choices) => choices.find(values) ?? [])];
  }

  /** The cells of the atoms at which it fails in the solution. */
  witnessed({ pattern }: Candidate, values: Values): number[] {
    if (!pattern) return [];
    const { offsets } = this.layout;
    return this.witnessesOf(pattern).flatMap((choices, i) =>
      i === HIDDEN ? [] : offsets[pattern.sorts[i]] + choices.findIndex(values),
    );
  }

  private witnessesOf({ sorts }: Pattern): Bit[][] {
    const { witnesses, layout, traces } = this;
    const taken = witnesses.map(() => 0);
    return sorts.map((sort) =>
      sort === NO_SORT
        ? []
        : (witnesses[sort][taken[sort]++] ??= Array.from({ length: layout.sizes[sort] }, () =>
            traces.circuit.input(),
          )),
    );
  }

  private factorsOf({ sorts, items }: Pattern): Factor[] {
    const { cells, layout, atoms } = this;
    // Only atoms that are there are in a table.
    const affirmed = items.filter(({ over, literals }) => over === NO_SORT && literals[0].flip === 0);
    return [
      ...items.map((item) => ({ scope: item.scope, bit: () => this.item(item) })),
      ...membersOf(scopeOf(items) & ~scopeOf(affirmed)).map((variable) => ({
        scope: 1 << variable,
        bit: () => cells[layout.offsets[sorts[variable]] + atoms[variable]],
      })),
    ];
  }

  private item({ over, literals }: Item): Bit {
    const { cells, layout, atoms } = this;
    const { circuit } = this.traces;
    const bits = (): Bit[] => literals.map((one) => cells[cellOf(layout, one, atoms)] ^ (one.flip & 1));
    if (over === NO_SORT) return bits()[0];
    return circuit.all(
      this.present(over).map((there, atom) => ((atoms[HIDDEN] = atom), circuit.any([not(there), ...bits()]))),
    );
  }

  /** While the clauses would be too many, gates take the place of one variable after another. */
  private narrowed(pattern: Pattern, factors: readonly Factor[]): readonly Factor[] {
    const { atoms, layout } = this;
    const { circuit } = this.traces;
    const countOf = (scope: number): number =>
      membersOf(scope).reduce((count, variable) => count * layout.sizes[pattern.sorts[variable]], 1);
    const all = scopeOf(factors);
    if (countOf(all) <= inference.clauses) return factors;
    const [[variable, bucket]] = membersOf(all)
      .map((one) => [one, factors.filter(({ scope }) => scope & (1 << one))] as const)
      .sort(([, a], [, b]) => countOf(scopeOf(a)) - countOf(scopeOf(b)));
    if (scopeOf(bucket) === all) return factors;
    const scope = scopeOf(bucket) & ~(1 << variable);
    const [members, known] = [membersOf(scope), new Map<number, Bit>()];
    const bit = (): Bit => {
      const key = members.reduce((sum, one) => sum * layout.sizes[pattern.sorts[one]] + atoms[one], 0);
      if (known.has(key)) return known.get(key)!;
      let any = FALSE;
      this.each(
        pattern,
        1 << variable,
        () => (any = circuit.or(any, circuit.all(bucket.map((one) => one.bit())))),
      );
      known.set(key, any);
      return any;
    };
    return this.narrowed(pattern, [...factors.filter((one) => !bucket.includes(one)), { scope, bit }]);
  }

  /** Gives the variables each choice of atoms in turn. */
  private each(pattern: Pattern, scope: number, act: () => void): void {
    if (scope === 0) return act();
    const variable = 31 - Math.clz32(scope);
    for (let atom = 0; atom < this.layout.sizes[pattern.sorts[variable]]; atom++) {
      this.atoms[variable] = atom;
      this.each(pattern, scope & ~(1 << variable), act);
    }
  }
}
