// The clauses over a few variables. A state and an atom for each variable make a row: the literals that are true there.
import { mix } from '../../../terms/terms.js';
import type { Expr, Signature } from '../../frontend/model.js';
import { inference } from '../budgets.js';
import type { Budget } from '../search/solver.js';
import {
  atom,
  declare,
  implies,
  is,
  make,
  mention,
  not,
  or,
  quantify,
  substitute,
  use,
} from './expressions.js';
import type { Predicate, Vocabulary } from './vocabulary.js';

/** For each predicate of the vocabulary, its value at each tuple. */
export type State = readonly Uint8Array[];

/** A predicate, with the places of its variables among the template's. */
interface Literal {
  readonly predicate: number;
  readonly places: readonly number[];
}

export type Row = Int32Array;

const tuplesOf = (choices: readonly (readonly number[])[]): number[][] =>
  choices.reduce<number[][]>((rows, list) => rows.flatMap((row) => list.map((item) => [...row, item])), [[]]);

const upTo = (length: number): number[] => Array.from({ length }, (_, i) => i);

const bitsIn = (word: number): number => {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const fours = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((fours + (fours >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
};

const hashOf = (row: Row): number => row.reduce(mix, 1) * 2 ** 20 + (row.reduceRight(mix, 2) & 0xfffff);

export class Template {
  private readonly literals: readonly Literal[];
  private readonly words: number;
  /** For each assignment, the atom of each variable, and where each literal's tuple is in its table. */
  private readonly assignments: readonly { atoms: readonly number[]; tuples: Int32Array }[];
  /** The rows of the states that a clause must hold in, each once. */
  private readonly rows: Row[] = [];
  private readonly hashes = new Set<number>();
  private statesRead = 0;
  /** For a row, the greatest length that has been tried in vain. More rows cannot mend that. */
  private readonly inseparable = new Map<number, number>();
  private differences = new Int32Array(0);

  constructor(
    private readonly vocabulary: Vocabulary,
    readonly sorts: readonly Signature[],
    sizeOf: (sort: Signature) => number,
    private readonly budget: Budget,
  ) {
    const placesOf = (sort: Signature): number[] => upTo(sorts.length).filter((i) => sorts[i] === sort);
    const isIdle = ({ formula }: Predicate, [a, b]: readonly number[]): boolean =>
      is(formula, 'equal') && formula.args.every(({ kind }) => kind === 'variable') && a >= b;
    this.literals = vocabulary.predicates
      .flatMap((one, predicate) =>
        predicate < vocabulary.sorts.length
          ? []
          : tuplesOf(one.sorts.map(placesOf)).flatMap((places) =>
              isIdle(one, places) ? [] : [{ predicate, places }],
            ),
      )
      .slice(0, inference.literals);
    this.words = (this.literals.length + 31) >> 5;
    const sizes = sorts.map(sizeOf);
    this.assignments = tuplesOf(sizes.map(upTo)).map((atoms) => ({
      atoms,
      tuples: Int32Array.from(this.literals, ({ places }) =>
        places.reduce((index, i) => index * sizes[i] + atoms[i], 0),
      ),
    }));
    budget.steps -= this.assignments.length * this.literals.length;
  }

  /** The rows of a state that none of these others has. Those may only grow in number from call to call. */
  novel(state: State, others: readonly State[]): Row[] {
    for (; this.statesRead < others.length; this.statesRead++) {
      for (const [hash, row] of this.rowsOf(others[this.statesRead]))
        if (!this.hashes.has(hash)) this.rows.push((this.hashes.add(hash), row));
    }
    return [...this.rowsOf(state)].flatMap(([hash, row]) => (this.hashes.has(hash) ? [] : [row]));
  }

  /** A clause of at most so many literals that is false in this row, and true in all those of the other states. */
  excluding(row: Row, length: number): Expr | undefined {
    const { words, budget } = this;
    const hash = hashOf(row);
    budget.steps--;
    if (length <= (this.inseparable.get(hash) ?? 0)) return undefined;
    const { differences, nearestFirst } = this.compare(row);
    const allowed = new Int32Array(words).fill(-1);
    const last = budget.steps - inference.clause;
    // Each other row must differ in a chosen literal. The nearest that does not yet leaves the fewest choices.
    const cover = (open: readonly number[], left: number): number[] | undefined => {
      if (open.length === 0) return [];
      const choices = allowed.map((word, w) => word & differences[open[0] + w]);
      if (left === 1) {
        let i = 1;
        for (let any = 1; i < open.length && any !== 0; i++) {
          any = 0;
          for (let w = 0; w < words; w++) any |= choices[w] &= differences[open[i] + w];
        }
        budget.steps -= 2 + (i >> 1);
      }
      const before = allowed.slice();
      let found: number[] | undefined;
      for (let w = 0; w < words && !found; w++) {
        for (let word = choices[w]; word !== 0 && !found && budget.steps > last; word &= word - 1) {
          const bit = word & -word;
          allowed[w] &= ~bit;
          budget.steps -= left === 1 ? 0 : 2 + (open.length >> 2);
          found =
            left === 1
              ? []
              : cover(
                  open.filter((at) => (differences[at + w] & bit) === 0),
                  left - 1,
                );
          found?.push(32 * w + 31 - Math.clz32(bit));
        }
      }
      allowed.set(before);
      return found;
    };
    const chosen = cover(nearestFirst, length);
    if (!chosen) this.inseparable.set(hash, length);
    return (
      chosen &&
      this.clause(
        chosen.sort((a, b) => a - b),
        row,
      )
    );
  }

  /** The literals in which each row differs from this one, and where they stand. */
  private compare(row: Row): { differences: Int32Array; nearestFirst: number[] } {
    const { words, rows } = this;
    if (this.differences.length < rows.length * words)
      this.differences = new Int32Array(2 * rows.length * words);
    const { differences } = this;
    const weights = new Int16Array(rows.length);
    const starts = new Int32Array(32 * words + 2);
    for (let r = 0; r < rows.length; r++) {
      const other = rows[r];
      for (let w = 0; w < words; w++) weights[r] += bitsIn((differences[r * words + w] = other[w] ^ row[w]));
      starts[weights[r] + 1]++;
    }
    for (let weight = 1; weight < starts.length; weight++) starts[weight] += starts[weight - 1];
    const nearestFirst = new Array<number>(rows.length).fill(0);
    for (let r = 0; r < rows.length; r++) nearestFirst[starts[weights[r]]++] = r * words;
    this.budget.steps -= 20 + ((rows.length * (2 + words)) >> 2);
    return { differences, nearestFirst };
  }

  private rowsOf(state: State): Map<number, Row> {
    const { literals, sorts, vocabulary } = this;
    const present = sorts.map((sort) => state[vocabulary.sorts.indexOf(sort)]);
    const tables = literals.map(({ predicate }) => state[predicate]);
    const rows = new Map<number, Row>();
    for (const { atoms, tuples } of this.assignments) {
      if (atoms.some((atom, i) => present[i][atom] === 0)) continue;
      const row = new Int32Array(this.words);
      for (let i = 0; i < tables.length; i++) row[i >> 5] |= tables[i][tuples[i]] << (i & 31);
      rows.set(hashOf(row), row);
      this.budget.steps -= 8 + (tables.length >> 3);
    }
    return rows;
  }

  private clause(chosen: readonly number[], row: Row): Expr {
    const variables = this.sorts.map(({ name }) => atom(name.replace(/.*\//, '')[0].toLowerCase()));
    const sides: Expr[][] = [[], []];
    for (const i of chosen) {
      const { predicate, places } = this.literals[i];
      const { formula, variables: own } = this.vocabulary.predicates[predicate];
      const values = new Map(own.map((variable, k) => [variable, use(variables[places[k]])]));
      sides[(row[i >> 5] >> (i & 31)) & 1].push(substitute(formula, values));
    }
    const [options, premises] = sides;
    const denial = (expr: Expr): Expr => (is(expr, 'some') ? make('no', expr.args) : not(expr));
    const body =
      options.length > 0 || premises.length === 0
        ? implies(premises, or(options))
        : implies(premises.slice(0, -1), denial(premises.at(-1)!));
    const declarations = [...new Set(this.sorts)].map((sort) => ({
      ...declare(variables[0], mention(sort)),
      variables: variables.filter((_, i) => this.sorts[i] === sort),
    }));
    return quantify('all', declarations, body);
  }
}
