// Propositional search with clause learning and backjumping, over clauses that keep arriving as it runs.
import { charge } from '../budgets.js';

/** Twice the atom's number, plus one if it is negated. */
export type Literal = number;

export interface Clause<Origin> {
  readonly id: number;
  readonly literals: readonly Literal[];
  /** Either where it came from, or how it was learnt: `first`, resolved with each of `rest` on its literal. */
  readonly origin?: Origin;
  readonly first?: Clause<Origin>;
  readonly rest?: readonly (readonly [Clause<Origin>, Literal])[];
}

export class Budget {
  constructor(public steps: number) {}
}

export class Solver<Origin> {
  readonly trail: Literal[] = [];
  /** The empty clause, once there is one. */
  refutation: Clause<Origin> | undefined;
  /** By literal: 1 true, -1 false, 0 open. */
  readonly values: number[] = [];
  private readonly levels: number[] = [];
  private readonly reasons: (Clause<Origin> | undefined)[] = [];
  private readonly activity: number[] = [];
  private readonly occurrences: Clause<Origin>[][] = [];
  /** Where each decision stands in the trail. */
  private readonly decisions: number[] = [];
  /** The clauses that must be satisfied once their trigger is true. Others only propagate. */
  private readonly duties: { clause: Clause<Origin>; trigger: Literal | undefined }[] = [];
  private readonly fresh: Clause<Origin>[] = [];
  private propagated = 0;
  private clauses = 0;
  private bump = 1;

  constructor(
    private readonly budget: Budget,
    /** Hears of each literal that becomes true, and may add clauses. */
    private readonly assigned: (literal: Literal) => void,
  ) {}

  /** Its positive literal. Among equals, the search tries literals of greater `preference` first. */
  newAtom(preference: readonly [positive: number, negative: number]): Literal {
    this.values.push(0, 0);
    this.occurrences.push([], []);
    this.activity.push(...preference);
    this.levels.push(0);
    this.reasons.push(undefined);
    return this.values.length - 2;
  }

  add(literals: readonly Literal[], origin: Origin, trigger?: Literal): void {
    if (literals.some((literal) => literals.includes(literal ^ 1))) return;
    const clause = this.attach({
      id: this.clauses++,
      literals: literals.filter((l, i) => literals.indexOf(l) === i),
      origin,
    });
    this.duties.push({ clause, trigger });
  }

  /** Runs until every triggered clause is satisfied (true), or until a refutation or the end of the budget. */
  solve(): boolean {
    for (let next = 0; this.refutation === undefined && this.budget.steps > 0;) {
      const conflict = this.propagate();
      if (conflict !== undefined) {
        this.learn(conflict);
        next = 0;
        continue;
      }
      // A decision can trigger an earlier duty, so the last pass must be a whole one.
      const open = this.openDuty(next) ?? (next > 0 ? this.openDuty(0) : undefined);
      if (open === undefined) return true;
      next = open;
      this.decide(this.duties[open].clause);
    }
    return false;
  }

  private attach(clause: Clause<Origin>): Clause<Origin> {
    for (const literal of clause.literals) this.occurrences[literal].push(clause);
    this.fresh.push(clause);
    return clause;
  }

  private openDuty(from: number): number | undefined {
    const { duties, values } = this;
    let i = from;
    for (; i < duties.length; i++) {
      const { clause, trigger } = duties[i];
      if ((trigger === undefined || values[trigger] === 1) && !this.satisfied(clause)) break;
    }
    this.budget.steps -= (i - from) >> 2;
    return i < duties.length ? i : undefined;
  }

  private satisfied({ literals }: Clause<Origin>): boolean {
    for (let i = 0; i < literals.length; i++) if (this.values[literals[i]] === 1) return true;
    return false;
  }

  private decide(clause: Clause<Origin>): void {
    const open = clause.literals.filter((literal) => this.values[literal] === 0);
    // A clause that came late may have been a unit, or false, since before the last backjump.
    if (open.length < 2) return void this.fresh.push(clause);
    this.decisions.push(this.trail.length);
    this.assign(
      open.reduce((best, literal) => (this.activity[literal] > this.activity[best] ? literal : best)),
      undefined,
    );
  }

  private assign(literal: Literal, reason: Clause<Origin> | undefined): void {
    this.values[literal] = 1;
    this.values[literal ^ 1] = -1;
    this.levels[literal >> 1] = this.decisions.length;
    this.reasons[literal >> 1] = reason;
    this.trail.push(literal);
  }

  /** Returns whether the clause is false. */
  private examine(clause: Clause<Origin>): boolean {
    const { literals } = clause;
    let open = -1;
    this.budget.steps--;
    for (let i = 0; i < literals.length; i++) {
      const value = this.values[literals[i]];
      if (value === 1 || (value === 0 && open >= 0)) return false;
      if (value === 0) open = literals[i];
    }
    if (open >= 0) this.assign(open, clause);
    return open < 0;
  }

  private propagate(): Clause<Origin> | undefined {
    for (;;) {
      for (let clause = this.fresh.pop(); clause !== undefined; clause = this.fresh.pop())
        if (this.examine(clause)) return clause;
      if (this.propagated === this.trail.length || this.budget.steps <= 0) return undefined;
      const literal = this.trail[this.propagated++];
      for (const clause of this.occurrences[literal ^ 1]) if (this.examine(clause)) return clause;
      this.assigned(literal);
    }
  }

  /** Resolves back to the first unique implication point, or at level 0 to the empty clause. */
  private learn(conflict: Clause<Origin>): void {
    const { levels, trail } = this;
    const level = Math.max(0, ...conflict.literals.map((literal) => levels[literal >> 1]));
    const literals = new Set<Literal>();
    const rest: [Clause<Origin>, Literal][] = [];
    let current = 0;
    const include = (clause: Clause<Origin>, except: Literal): void => {
      for (const literal of clause.literals) {
        if (literal === except || literals.has(literal)) continue;
        literals.add(literal);
        this.activity[literal] += this.bump;
        if (levels[literal >> 1] === level) current++;
      }
    };
    include(conflict, -1);
    for (let i = trail.length - 1; current > (level > 0 ? 1 : 0); i--) {
      if (!literals.delete(trail[i] ^ 1)) continue;
      const reason = this.reasons[trail[i] >> 1]!;
      current--;
      rest.push([reason, trail[i]]);
      include(reason, trail[i]);
    }
    this.budget.steps -= charge.conflict + rest.length;
    this.bump = Math.min(this.bump * 1.05, 1e100);
    const learnt = { id: this.clauses++, literals: [...literals], first: conflict, rest };
    if (level === 0) return void (this.refutation = learnt);
    this.backjump(
      Math.max(0, ...learnt.literals.map((literal) => levels[literal >> 1]).filter((other) => other < level)),
    );
    if (rest.length > 0) this.attach(learnt);
    else this.fresh.push(conflict);
  }

  private backjump(level: number): void {
    const kept = this.decisions[level];
    for (const literal of this.trail.splice(kept)) this.values[literal] = this.values[literal ^ 1] = 0;
    this.decisions.length = level;
    this.propagated = Math.min(this.propagated, kept);
  }
}
