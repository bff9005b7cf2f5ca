// The clauses over a few variables. A state and an atom for each variable make a row: the literals that are true there.
import { mix } from '../../../terms/terms.js';
import type { Expr, Relation, Signature } from '../../frontend/model.js';
import { inference } from '../budgets.js';
import type { Budget } from '../../solver/budgets.js';
import { declare, implies, is, make, mention, not, or, quantify, use } from '../../expressions/build.js';
import { substitute } from '../../expressions/walk.js';
import type { Predicate, Vocabulary } from './vocabulary.js';

/** For each predicate of the vocabulary, its value at each tuple. */
export type State = readonly Uint8Array[];

/** A predicate, with the places of its variables among the template's. */
interface Literal {
  readonly predicate: number;
  readonly places: readonly number[];
  readonly weight: number;
}

/** The atom of each variable, and where each literal's tuple then is in its table. */
interface Assignment {
  readonly atoms: readonly number[];
  readonly tuples: Int32Array;
}

type Row = Int32Array;

export interface Clause {
  readonly formula: Expr;
  /** The same for clauses that differ only in which variable stands where. */
  readonly kind: string;
}

/** A row, and those of its literals that a clause may use. */
export interface Cube {
  readonly row: Row;
  readonly usable: Row;
  readonly hash: number;
}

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
  /** For each weight, the literals that weigh no more. */
  private readonly within: readonly Row[];
  /** By the numbers of atoms. */
  private readonly assignments = new Map<string, readonly Assignment[]>();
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
              isIdle(one, places) ? [] : [{ predicate, places, weight: one.weight }],
            ),
      )
      .slice(0, inference.literals);
    this.words = (this.literals.length + 31) >> 5;
    this.within = upTo(1 + inference.heaviest).map((most) => {
      const mask = new Int32Array(this.words);
      this.literals.forEach(({ weight }, i) => (mask[i >> 5] |= Number(weight <= most) << (i & 31)));
      return mask;
    });
  }

  /** The rows of a state that none of these others has. Those may only grow in number from call to call. */
  novel(state: State, relevant: State | undefined, others: readonly State[]): Cube[] {
    for (; this.statesRead < others.length; this.statesRead++) {
      for (const row of this.rowsOf(others[this.statesRead], others[this.statesRead]))
        if (this.hashes.size < this.hashes.add(hashOf(row)).size) this.rows.push(row);
    }
    const masks = relevant && this.rowsOf(relevant, state);
    const cubes = this.rowsOf(state, state).flatMap((row, i) => {
      if (this.hashes.has(hashOf(row))) return [];
      const usable = masks?.[i] ?? row.map(() => -1);
      return [
        { row, usable, hash: hashOf(Int32Array.of(...row.map((word, w) => word & usable[w]), ...usable)) },
      ];
    });
    return [...new Map(cubes.map((cube) => [cube.hash, cube])).values()];
  }

  /**
   * Offers clauses that are false in this row and true in all those of the other states, and whose literals weigh so
   * much at most, until one is enough. Says whether one was.
   */
  offer({ row, usable, hash }: Cube, length: number, isEnough: (clause: Clause) => boolean): boolean {
    const { words, budget, within, literals } = this;
    budget.steps--;
    if (length <= (this.inseparable.get(hash) ?? 0)) return false;
    const { differences, nearestFirst } = this.compare(row, usable);
    const allowed = usable.slice();
    const last = budget.steps - inference.clause;
    const chosen: number[] = [];
    let offered = false;
    // Each other row must differ in a chosen literal. The nearest that does not yet leaves the fewest choices.
    const cover = (open: readonly number[], left: number): boolean => {
      if (open.length === 0) {
        offered = true;
        return isEnough(
          this.clause(
            chosen.toSorted((a, b) => a - b),
            row,
          ),
        );
      }
      const light = within[Math.min(left, inference.heaviest)];
      const choices = allowed.map((word, w) => word & differences[open[0] + w] & light[w]);
      if (left === 1) {
        let i = 1;
        for (let any = 1; i < open.length && any !== 0; i++) {
          any = 0;
          for (let w = 0; w < words; w++) any |= choices[w] &= differences[open[i] + w];
        }
        budget.steps -= 2 + (i >> 1);
      }
      const before = allowed.slice();
      let done = false;
      for (let w = 0; w < words && !done; w++) {
        for (let word = choices[w]; word !== 0 && !done && budget.steps > last; word &= word - 1) {
          const bit = word & -word;
          const literal = 32 * w + 31 - Math.clz32(bit);
          const rest = left - literals[literal].weight;
          const agrees = (at: number): boolean => (differences[at + w] & bit) === 0;
          allowed[w] &= ~bit;
          budget.steps -= 2 + (rest === 0 ? 0 : open.length >> 2);
          chosen.push(literal);
          done = rest > 0 ? cover(open.filter(agrees), rest) : !open.some(agrees) && cover([], 0);
          chosen.pop();
        }
      }
      allowed.set(before);
      return done;
    };
    const done = cover(nearestFirst, length);
    if (!offered) this.inseparable.set(hash, length);
    return done;
  }

  /** The literals in which each row differs from this one, and where they stand. */
  private compare(row: Row, usable: Row): { differences: Int32Array; nearestFirst: number[] } {
    const { words, rows } = this;
    if (this.differences.length < rows.length * words)
      this.differences = new Int32Array(2 * rows.length * words);
    const { differences } = this;
    const weights = new Int16Array(rows.length);
    const starts = new Int32Array(32 * words + 2);
    for (let r = 0; r < rows.length; r++) {
      const other = rows[r];
      for (let w = 0; w < words; w++)
        weights[r] += bitsIn((differences[r * words + w] = (other[w] ^ row[w]) & usable[w]));
      starts[weights[r] + 1]++;
    }
    for (let weight = 1; weight < starts.length; weight++) starts[weight] += starts[weight - 1];
    const nearestFirst = new Array<number>(rows.length).fill(0);
    for (let r = 0; r < rows.length; r++) nearestFirst[starts[weights[r]]++] = r * words;
    this.budget.steps -= 20 + ((rows.length * (2 + words)) >> 2);
    return { differences, nearestFirst };
  }

  /** One for each assignment whose atoms are there in `at`. */
  private rowsOf(state: State, at: State): Row[] {
    const { literals, sorts, vocabulary } = this;
    const present = sorts.map((sort) => at[vocabulary.sorts.indexOf(sort)]);
    const tables = literals.map(({ predicate }) => state[predicate]);
    const rows: Row[] = [];
    for (const { atoms, tuples } of this.assignmentsFor(present.map(({ length }) => length))) {
      if (atoms.some((atom, i) => present[i][atom] === 0)) continue;
      const row = new Int32Array(this.words);
      for (let i = 0; i < tables.length; i++) row[i >> 5] |= tables[i][tuples[i]] << (i & 31);
      rows.push(row);
      this.budget.steps -= 8 + (tables.length >> 3);
    }
    return rows;
  }

  /** None, if there are too many. */
  private assignmentsFor(sizes: readonly number[]): readonly Assignment[] {
    const key = sizes.join();
    if (!this.assignments.has(key)) {
      const count = sizes.reduce((product, size) => product * size, 1);
      const made = (count > inference.assignments ? [] : tuplesOf(sizes.map(upTo))).map((atoms) => ({
        atoms,
        tuples: Int32Array.from(this.literals, ({ places }) =>
          places.reduce((index, i) => index * sizes[i] + atoms[i], 0),
        ),
      }));
      this.budget.steps -= made.length * this.literals.length;
      this.assignments.set(key, made);
    }
    return this.assignments.get(key)!;
  }

  private clause(chosen: readonly number[], row: Row): Clause {
    const variables = this.vocabulary.variablesFor(this.sorts);
    const sides: Expr[][] = [[], []];
    for (const i of chosen) {
      const { predicate, places } = this.literals[i];
      const { formula, variables: own } = this.vocabulary.predicates[predicate];
      const values = new Map(own.map((variable, k) => [variable, use(variables[places[k]])]));
      sides[(row[i >> 5] >> (i & 31)) & 1].push(substitute(formula, values));
    }
    const [options, all] = sides;
    // `all x: A | x in B implies P` reads better as `all x: B | P`.
    const domains = this.sorts.map((sort): Relation => sort);
    const premises = all.filter((premise, i) => {
      const [item, set] = is(premise, 'in') ? premise.args : [];
      const place = item?.kind === 'variable' ? variables.indexOf(item.variable) : -1;
      const isLast = options.length === 0 && i === all.length - 1;
      if (place < 0 || set.kind !== 'relation' || domains[place] !== this.sorts[place] || isLast) return true;
      domains[place] = set.relation;
      return false;
    });
    const denial = (expr: Expr): Expr =>
      is(expr, 'some', 'no') ? make(expr.op === 'no' ? 'some' : 'no', expr.args) : not(expr);
    const body =
      options.length > 0 || premises.length === 0
        ? implies(premises, or(options))
        : implies(premises.slice(0, -1), denial(premises.at(-1)!));
    const declarations = [...new Set(domains)].map((domain) => ({
      ...declare(variables[0], mention(domain)),
      variables: variables.filter((_, i) => domains[i] === domain),
    }));
    const signs = chosen.map(
      (i) => `${this.literals[i].predicate}${(row[i >> 5] >> (i & 31)) & 1 ? '-' : '+'}`,
    );
    return { formula: quantify('all', declarations, body), kind: signs.sort().join('') };
  }
}
