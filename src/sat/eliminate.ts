// Makes clauses fewer before a long search: subsumption, and elimination of variables by resolution
// (Eén and Biere, 2005). Most variables of a circuit's clauses go, since they only name a gate.
import { CnfWriter, eachClause, type Cnf, type Solution } from './cnf.js';
import type { Literal } from './solver.js';

/** In each pass, how many more clauses an elimination may make than it removes. */
const GROWTH = [0, 0, 2, 4, 8];
const MAX_RESOLVENT = 40;
const MAX_OCCURRENCES = 200;

type Clause = readonly Literal[];
const GONE: Clause = [];

export interface Simplified extends Cnf {
  readonly steps: number;
  /** From a solution of these clauses to one of the original. */
  extend(holds: Solution): Solution;
}

class Eliminator {
  steps = 0;
  contradictory = false;
  readonly clauses: Clause[] = [];
  /** Clauses that a solution must be mended to satisfy, last first, each by making its first literal true. */
  readonly removed = new CnfWriter();
  /** For each literal, the clauses that have it, among some that are gone. */
  private readonly occurrences: number[][];
  private readonly signatures: number[] = [];
  private readonly marks: Uint8Array;
  private readonly touched: Uint8Array;
  /** Clauses that have yet to be tried against those that they may subsume. */
  private readonly pending: number[] = [];

  constructor(private readonly variables: number) {
    this.occurrences = Array.from({ length: 2 * variables }, () => []);
    this.marks = new Uint8Array(2 * variables);
    this.touched = new Uint8Array(variables);
  }

  add(clause: Clause): void {
    if (clause.length === 0) this.contradictory = true;
    const id = this.clauses.push(clause) - 1;
    let signature = 0;
    for (const literal of clause) {
      this.occurrences[literal].push(id);
      this.touched[literal >> 1] = 1;
      signature |= 1 << ((literal >> 1) % 30);
    }
    this.signatures.push(signature);
    this.pending.push(id);
    this.steps += 4 * clause.length;
  }

  run(budget: number): void {
    // Short clauses subsume most, so they go first.
    this.pending.sort((a, b) => this.clauses[b].length - this.clauses[a].length);
    this.subsume(budget);
    GROWTH.forEach((growth, pass) => {
      if (growth !== GROWTH[pass - 1]) this.touched.fill(1);
      const cost = new Float64Array(this.variables).map(
        (_, v) => this.with(2 * v).length * this.with(2 * v + 1).length,
      );
      const candidates = [...cost.keys()]
        .filter((v) => this.touched[v])
        .sort((a, b) => cost[a] - cost[b] || b - a);
      for (const variable of candidates) {
        if (this.steps > budget || this.contradictory) return;
        this.eliminate(variable, growth);
        this.touched[variable] = 0;
        this.subsume(budget);
      }
    });
  }

  private with(literal: Literal): number[] {
    const list = this.occurrences[literal];
    let kept = 0;
    for (let i = 0; i < list.length; i++) if (this.clauses[list[i]] !== GONE) list[kept++] = list[i];
    this.steps += 1 + list.length;
    if (kept < list.length) list.length = kept;
    return list;
  }

  private remove(id: number): void {
    for (const literal of this.clauses[id]) this.touched[literal >> 1] = 1;
    this.clauses[id] = GONE;
  }

  private mark(clause: Clause, value: number): void {
    for (let i = 0; i < clause.length; i++) this.marks[clause[i]] = value;
  }

  /** Removes the clauses that a pending one subsumes, and shortens those that it would but for one sign. */
  private subsume(budget: number): void {
    const { clauses, marks, signatures, occurrences } = this;
    const count = (literal: Literal): number => occurrences[literal].length + occurrences[literal ^ 1].length;
    for (let id; this.steps <= budget && !this.contradictory && (id = this.pending.pop()) !== undefined;) {
      const clause = clauses[id];
      if (clause === GONE) continue;
      let rarest = clause[0];
      for (const literal of clause) if (count(literal) < count(rarest)) rarest = literal;
      if (clause.length > 1 && count(rarest) > 5 * MAX_OCCURRENCES) continue;
      this.mark(clause, 1);
      for (let sign = 0; sign < 2; sign++) {
        const list = occurrences[rarest ^ sign];
        this.steps += list.length;
        for (let i = list.length; i-- > 0;) {
          if (list[i] === id || (signatures[id] & ~signatures[list[i]]) !== 0) continue;
          const other = clauses[list[i]];
          let shared = 0;
          let opposed = -1;
          for (let k = 0; k < other.length; k++) {
            shared += marks[other[k]];
            if (marks[other[k] ^ 1]) opposed = k;
          }
          this.steps += other.length;
          if (shared + (opposed < 0 ? 0 : 1) < clause.length) continue;
          this.remove(list[i]);
          if (shared < clause.length) this.add(other.toSpliced(opposed, 1));
        }
      }
      this.mark(clause, 0);
    }
  }

  /** Clauses that define the literal as a conjunction. Resolvents of two of them, or of two others, are not needed. */
  private definition(literal: Literal): Set<number> | undefined {
    const { clauses, marks } = this;
    const pairs = this.occurrences[literal ^ 1].filter((id) => clauses[id].length === 2);
    const denied = pairs.map((id) => clauses[id][0] ^ clauses[id][1] ^ literal);
    this.mark(denied, 1);
    const long = this.occurrences[literal].find((id) =>
      clauses[id].every((each) => each === literal || marks[each]),
    );
    this.mark(denied, 0);
    return long === undefined
      ? undefined
      : new Set([long, ...pairs.filter((_, i) => clauses[long].includes(denied[i]))]);
  }

  private eliminate(variable: number, growth: number): void {
    const { clauses, marks } = this;
    const pivot = 2 * variable;
    const [positive, negative] = [this.with(pivot), this.with(pivot + 1)];
    const count = positive.length + negative.length;
    if (count === 0 || Math.max(positive.length, negative.length) > MAX_OCCURRENCES) return;
    const gate = this.definition(pivot) ?? this.definition(pivot + 1);
    const resolvents: Clause[] = [];
    let affordable = true;
    for (let i = 0; affordable && i < positive.length; i++) {
      const rest = clauses[positive[i]].filter((literal) => literal !== pivot);
      const defines = gate?.has(positive[i]);
      this.mark(rest, 1);
      for (let j = 0; affordable && j < negative.length; j++) {
        this.steps++;
        if (gate && gate.has(negative[j]) === defines) continue;
        const other = clauses[negative[j]];
        this.steps += 8 + other.length + rest.length;
        if (other.some((literal) => marks[literal ^ 1])) continue;
        const resolvent = rest.concat(other.filter((literal) => literal !== pivot + 1 && !marks[literal]));
        affordable = resolvents.push(resolvent) <= count + growth && resolvent.length <= MAX_RESOLVENT;
      }
      this.mark(rest, 0);
    }
    if (!affordable) return;
    // The variable is false, unless one of its positive clauses needs it.
    for (const id of positive) this.removed.add([pivot, ...clauses[id]]);
    for (const id of [...positive, ...negative]) this.remove(id);
    for (const resolvent of resolvents) this.add(resolvent);
  }
}

/** Clauses over fewer variables that have a solution just if these do. */
export function simplify(cnf: Cnf, budget: number): Simplified {
  const { variables } = cnf;
  const eliminator = new Eliminator(variables);
  eachClause(cnf, (clause) => eliminator.add(clause));
  eliminator.run(budget);
  const { clauses, removed, steps } = eliminator;
  const kept = new Uint8Array(variables);
  for (const clause of clauses) for (const literal of clause) kept[literal >> 1] = 1;
  const numbers = new Int32Array(variables);
  let count = 0;
  kept.forEach((isKept, variable) => (numbers[variable] = isKept ? count++ : -1));
  const left = new CnfWriter();
  for (const clause of clauses)
    if (clause !== GONE) left.add(clause.map((literal) => 2 * numbers[literal >> 1] + (literal & 1)));
  return { variables: count, literals: left.literals, steps, extend: extender(numbers, removed) };
}

/** `numbers` has each variable's new number, or -1. */
const extender =
  (numbers: Int32Array, removed: CnfWriter) =>
  (holds: Solution): Solution => {
    const values = numbers.map((number) => Number(number >= 0 && holds(2 * number)));
    const isTrue: Solution = (literal) => values[literal >> 1] !== (literal & 1);
    const mending: Clause[] = [];
    eachClause(removed, (clause) => mending.push(clause));
    for (const clause of mending.reverse()) if (!clause.some(isTrue)) values[clause[0] >> 1] = 1;
    return isTrue;
  };
