// Propositional search with clause learning and backjumping, over clauses that keep arriving as it runs.
import { charge } from '../budgets.js';

/** Twice the atom's number, plus one if it is negated. */
export type Literal = number;

export interface Clause<Origin> {
  readonly id: number;
  readonly literals: readonly Literal[];
  /** Either where it came from, or how it was learnt: `first`, resolved with each of `rest` on its literal. */
  readonly origin?: Origin;
  /** The clause need hold only on a branch that needs this literal. */
  readonly trigger?: Literal;
  readonly first?: Clause<Origin>;
  readonly rest?: readonly (readonly [Clause<Origin>, Literal])[];
}

export class Budget {
  constructor(public steps: number) {}
}

/** How long each list was when a decision was made. */
interface Mark {
  readonly trail: number;
  readonly branch: number;
  readonly duties: number;
  readonly choices: number;
  readonly chosen: number;
}

export class Solver<Origin> {
  /** The true literals that some clause needs. What else propagation has made true asks for nothing. */
  readonly branch: Literal[] = [];
  /** The empty clause, once there is one. */
  refutation: Clause<Origin> | undefined;
  /** By literal: 1 true, -1 false, 0 open. */
  readonly values: number[] = [];
  private readonly trail: Literal[] = [];
  private readonly needed: boolean[] = [];
  private readonly levels: number[] = [];
  private readonly reasons: (Clause<Origin> | undefined)[] = [];
  private readonly activity: number[] = [];
  private readonly occurrences: Clause<Origin>[][] = [];
  private readonly triggered: Clause<Origin>[][] = [];
  private readonly decisions: Mark[] = [];
  /** The clauses that the branch must satisfy, of which the first `visited` have been seen to. */
  private readonly duties: Clause<Origin>[] = [];
  private visited = 0;
  /** The duties that take a decision, of which the first `chosen` are satisfied. */
  private readonly choices: Clause<Origin>[] = [];
  private chosen = 0;
  private readonly fresh: Clause<Origin>[] = [];
  private propagated = 0;
  private clauses = 0;
  private bump = 1;

  constructor(
    private readonly budget: Budget,
    /** Hears of each literal that joins the branch, and may add clauses. */
    private readonly joined: (literal: Literal) => void,
  ) {}

  /** Its positive literal. Among equals, the search tries atoms of greater `preference` first, and as false. */
  newAtom(preference: number): Literal {
    this.values.push(0, 0);
    this.needed.push(false, false);
    this.occurrences.push([], []);
    this.triggered.push([], []);
    this.activity.push(preference, 2 * preference);
    this.levels.push(0);
    this.reasons.push(undefined);
    return this.values.length - 2;
  }

  /** It is tried before all others. */
  prefer(literal: Literal): void {
    this.activity[literal] = Infinity;
  }

  needs(literal: Literal): boolean {
    return this.needed[literal];
  }

  add(literals: readonly Literal[], origin: Origin, trigger?: Literal): void {
    const distinct: Literal[] = [];
    for (let i = 0; i < literals.length; i++) {
      if (distinct.includes(literals[i] ^ 1)) return;
      if (!distinct.includes(literals[i])) distinct.push(literals[i]);
    }
    const clause = this.attach(this.clause(distinct, origin, trigger, undefined, undefined));
    if (trigger !== undefined) this.triggered[trigger].push(clause);
    this.enlist(clause);
  }

  /** Runs until every duty is done (true), or until a refutation or the end of the budget. */
  solve(): boolean {
    const { duties, choices } = this;
    while (this.refutation === undefined && this.budget.steps > 0) {
      const conflict = this.propagate();
      if (conflict !== undefined) this.learn(conflict);
      else if (this.visited < duties.length) {
        const duty = duties[this.visited++];
        if (!this.serve(duty)) choices.push(duty);
      } else if (this.chosen === choices.length) return true;
      else if (this.serve(choices[this.chosen])) this.chosen++;
      else this.decide(choices[this.chosen]);
    }
    return false;
  }

  /** All clauses have one shape, which keeps the loops over them quick. */
  private clause(
    literals: readonly Literal[],
    origin: Origin | undefined,
    trigger: Literal | undefined,
    first: Clause<Origin> | undefined,
    rest: Clause<Origin>['rest'],
  ): Clause<Origin> {
    return { id: this.clauses++, literals, origin, trigger, first, rest };
  }

  private attach(clause: Clause<Origin>): Clause<Origin> {
    for (const literal of clause.literals) this.occurrences[literal].push(clause);
    this.fresh.push(clause);
    return clause;
  }

  private enlist(clause: Clause<Origin>): void {
    if (clause.trigger === undefined || this.needed[clause.trigger]) this.duties.push(clause);
  }

  /** Puts one true literal of the clause on the branch. Returns false if it has none. */
  private serve({ literals }: Clause<Origin>): boolean {
    const { values, levels } = this;
    let best = -1;
    this.budget.steps--;
    for (let i = 0; i < literals.length; i++) {
      const literal = literals[i];
      if (this.needed[literal]) return true;
      if (values[literal] === 1 && (best < 0 || levels[literal >> 1] < levels[best >> 1])) best = literal;
    }
    if (best < 0) return false;
    this.needed[best] = true;
    this.branch.push(best);
    for (const clause of this.triggered[best]) this.duties.push(clause);
    this.joined(best);
    return true;
  }

  private decide(clause: Clause<Origin>): void {
    const open = clause.literals.filter((literal) => this.values[literal] === 0);
    // A clause that came late may have been a unit, or false, since before the last backjump.
    if (open.length < 2) return void this.fresh.push(clause);
    this.decisions.push({
      trail: this.trail.length,
      branch: this.branch.length,
      duties: this.duties.length,
      choices: this.choices.length,
      chosen: this.chosen,
    });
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
      if (this.propagated === this.trail.length) return undefined;
      const literal = this.trail[this.propagated++];
      const clauses = this.occurrences[literal ^ 1];
      for (let i = 0; i < clauses.length; i++) if (this.examine(clauses[i])) return clauses[i];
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
    const learnt = this.clause([...literals], undefined, undefined, conflict, rest);
    if (level === 0) return void (this.refutation = learnt);
    this.backjump(
      Math.max(0, ...learnt.literals.map((literal) => levels[literal >> 1]).filter((other) => other < level)),
    );
    if (rest.length > 0) this.attach(learnt);
    else this.fresh.push(conflict);
  }

  private backjump(level: number): void {
    const mark = this.decisions[level];
    for (const literal of this.trail.splice(mark.trail)) this.values[literal] = this.values[literal ^ 1] = 0;
    for (const literal of this.branch.splice(mark.branch)) this.needed[literal] = false;
    // A clause that came after the decision may be owed by a literal from before it.
    for (const clause of this.duties.splice(mark.duties)) this.enlist(clause);
    this.decisions.length = level;
    this.propagated = Math.min(this.propagated, mark.trail);
    this.visited = mark.duties;
    this.choices.length = mark.choices;
    this.chosen = mark.chosen;
  }
}
