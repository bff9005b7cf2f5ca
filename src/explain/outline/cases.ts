// Arranges the clauses of a refutation as a person would use them: forwards from what is known, and then by cases.
import type { Term } from '../../checker/kernel/terms.js';
import { coreOf, isAbsence, partsOf, signed, slotsIn, type Formulas } from './formulas.js';
import type { Clause, Kind, Refutation } from './clauses.js';

export interface Step {
  readonly id: number;
  /** `whole` builds a formula from its parts. `excluded` denies an earlier case. `any` names an arbitrary element. */
  readonly kind: Kind | 'whole' | 'case' | 'excluded' | 'any';
  readonly formula: Term;
  readonly clause?: Clause;
  /** The formula that is taken apart comes first. */
  readonly from: readonly Step[];
  /** The steps that introduce the witnesses which it mentions. */
  readonly after: readonly Step[];
}

export interface Case {
  readonly assumed: Step;
  readonly excluded: readonly Step[];
  readonly tree: Branch;
}

/** It ends in a step and its opposite, or in cases. `uses` has every step that it rests on. */
export type Branch = { readonly uses: ReadonlySet<Step> } & (
  { readonly clash: readonly [Step, Step] } | { readonly reason: Step; readonly cases: readonly Case[] }
);

/** Twice an atom's number, and one more for its negation. */
type Literal = number;

interface Row {
  readonly clause: Clause;
  readonly literals: readonly Literal[];
  /** Each witness has an atom, which is true once it is introduced. */
  readonly needs: readonly Literal[];
}

type Clash = readonly [Step, Step];

const WORK = 2_000_000;
/** How many ways to split are tried at each point. */
const LOOKAHEAD = 24;

const takesApart = ({ kind }: Clause): boolean => !['denial', 'given', 'equality'].includes(kind);

const ancestry = (steps: readonly Step[]): Set<Step> => {
  const all = new Set(steps);
  for (const { from, after } of all) for (const step of [...from, ...after]) all.add(step);
  return all;
};

class Arranger {
  private readonly atoms = new Map<Term, number>();
  /** The shortest way in which each literal was written. */
  private readonly written: { formula: Term; size: number }[] = [];
  private readonly rows: Row[];
  private readonly watching: Row[][] = [];
  private readonly known: (Step | undefined)[] = [];
  private readonly trail: Literal[] = [];
  private count = 0;
  private work = WORK;

  constructor(
    private readonly formulas: Formulas,
    private readonly refutation: Refutation,
  ) {
    const witnesses = new Set(refutation.clauses.map(({ witness }) => witness));
    this.rows = refutation.clauses.map((clause) => ({
      clause,
      literals: clause.items.map((item) => this.literalOf(item)),
      needs: slotsIn(...clause.items)
        .filter((slot) => witnesses.has(slot) && slot !== clause.witness)
        .map((slot) => this.literalOf(slot)),
    }));
    for (const row of this.rows)
      for (const literal of [...row.literals.map((own) => own ^ 1), ...row.needs])
        (this.watching[literal] ??= []).push(row);
  }

  arrange(): Branch | undefined {
    return this.close(this.propagate(this.rows));
  }

  private literalOf(item: Term): Literal {
    let [atom, holds] = signed(item);
    for (let read; (read = this.refutation.readings.get(atom)); this.formulas.spend(1)) {
      const [inner, same] = signed(read);
      [atom, holds] = [inner, holds === same];
    }
    if (!this.atoms.has(atom)) this.atoms.set(atom, this.atoms.size);
    const literal = 2 * this.atoms.get(atom)! + Number(!holds);
    const parts = partsOf(signed(item)[0]).size;
    this.formulas.spend(parts / 8);
    // What was unfolded is nearer to the model's words than what it became.
    const size = signed(item)[0] === atom ? Number.MAX_VALUE : parts;
    if (size < (this.written[literal]?.size ?? Infinity)) {
      this.written[literal] = { formula: item, size };
      this.written[literal ^ 1] = { formula: this.formulas.not(item), size };
    }
    return literal;
  }

  private step(kind: Step['kind'], formula: Term, row?: Row, but?: Literal): Step {
    const known = (literals: readonly Literal[] = []): Step[] =>
      literals.flatMap((literal) => this.known[literal] ?? []);
    const from = known(row?.literals.filter((literal) => literal !== but).map((literal) => literal ^ 1));
    return { id: this.count++, kind, formula, clause: row?.clause, from, after: known(row?.needs) };
  }

  private set(literal: Literal, step: Step): readonly Row[] {
    this.known[literal] = step;
    this.trail.push(literal);
    return this.watching[literal] ?? [];
  }

  private undo(length: number): void {
    while (this.trail.length > length) this.known[this.trail.pop()!] = undefined;
  }

  /** The literals that are still open, unless the row is true already or must wait for a witness. */
  private openIn({ literals, needs }: Row): Literal[] | undefined {
    this.work--;
    if (literals.some((literal) => this.known[literal]) || needs.some((need) => !this.known[need]))
      return undefined;
    return [...new Set(literals)].filter((literal) => !this.known[literal ^ 1]);
  }

  private derive(row: Row, literal: Literal): Step {
    const { clause, literals } = row;
    const i = literals.lastIndexOf(literal);
    if (takesApart(clause) && i === 0) return this.step('whole', this.written[literal].formula, row, literal);
    return this.step(clause.kind, clause.items[i], row, literal);
  }

  /** People take formulas apart before they build them, and say what is there before what is not. */
  private rankOf({ clause, literals }: Row, literal: Literal): number {
    const i = literals.lastIndexOf(literal);
    if (takesApart(clause) && i === 0) return coreOf(this.written[literal].formula).holds ? 1 : 3;
    return clause.kind !== 'part' && clause.kind !== 'witness' && isAbsence(clause.items[i]) ? 2 : 0;
  }

  private propagate(rows: readonly Row[]): Clash | undefined {
    const forwards = [...rows];
    const queues = [forwards, [], [], []].map((queued: Row[]) => ({ queued, next: 0 }));
    for (let rank; (rank = queues.findIndex(({ queued, next }) => next < queued.length)) >= 0;) {
      const row = queues[rank].queued[queues[rank].next++];
      const open = this.openIn(row);
      if (!open || open.length > 1) continue;
      const { clause, literals } = row;
      if (open.length === 0) {
        const last = literals.findLast((literal) => this.rankOf(row, literal) === 0) ?? literals.at(-1)!;
        return [this.derive(row, last), this.known[last ^ 1]!];
      }
      if (clause.witness && open[0] === literals[0]) continue;
      const due = this.rankOf(row, open[0]);
      if (due > rank) {
        queues[due].queued.push(row);
        continue;
      }
      const step = this.derive(row, open[0]);
      forwards.push(...this.set(open[0], step));
      const witness = clause.witness && 2 * (this.atoms.get(clause.witness) ?? -1);
      if (witness !== undefined && witness >= 0 && !this.known[witness])
        forwards.push(...this.set(witness, step));
    }
    return undefined;
  }

  /** How much is left to do after the literal: nothing if it leads to a clash, and less the more follows from it. */
  private remainder(literal: Literal): number {
    const { length } = this.trail;
    const clash = this.propagate(this.set(literal, this.step('case', this.written[literal].formula)));
    const gained = this.trail.length - length;
    this.undo(length);
    return clash ? 0.01 * Math.min(1, ancestry(clash).size / 200) : 1 + 1 / gained;
  }

  private close(clash: Clash | undefined): Branch | undefined {
    if (clash) return { clash, uses: ancestry(clash) };
    if (this.work < 0) return undefined;
    const pending = this.rows.flatMap((row) => {
      const open = this.openIn(row);
      return open ? [{ row, open }] : [];
    });
    const called = pending.filter(
      ({ row: { clause, literals }, open }) =>
        clause.kind === 'given' || (clause.kind === 'choice' && open[0] !== literals[0]),
    );
    const unknown = pending.filter(({ row }) => row.clause.witness);
    const options: { row?: Row; open: Literal[] }[] = [
      ...called.sort((a, b) => a.open.length - b.open.length).slice(0, LOOKAHEAD),
      ...[
        ...unknown.map(({ open }) => open[0]),
        ...pending.flatMap(({ row, open }) => (row.clause.kind === 'equality' ? open[0] : [])),
      ]
        .slice(0, LOOKAHEAD)
        .map((literal) => ({ open: [literal, literal ^ 1] })),
    ];
    if (options.length === 0) {
      const waiting = this.rows.flatMap(({ needs }) => needs).find((need) => !this.known[need]);
      if (waiting !== undefined)
        return this.close(this.propagate(this.set(waiting, this.step('any', this.written[waiting].formula))));
      if (pending.length === 0) return undefined;
      const [literal] = pending[0].open;
      options.push({ open: [literal, literal ^ 1] });
    }
    const [best] = options
      .map(({ row, open }) => {
        const rated = open.map((literal) => ({ literal, left: this.remainder(literal) }));
        const left = rated.reduce((sum, one) => sum + one.left, row ? 0 : 1.5);
        return { row, left, open: rated.sort((a, b) => a.left - b.left).map(({ literal }) => literal) };
      })
      .sort((a, b) => a.left - b.left);
    return this.split(best.open, best.row);
  }

  private split(open: readonly Literal[], row?: Row): Branch | undefined {
    const formulaOf = (literal: Literal): Term =>
      row?.clause.items[row.literals.lastIndexOf(literal)] ?? this.written[literal].formula;
    const reason = this.step(row?.clause.kind ?? 'choice', formulaOf(open[0]), row);
    const { length } = this.trail;
    const cases: Case[] = [];
    for (const [i, literal] of open.entries()) {
      const earlier = open.slice(0, i).filter((other) => other !== (literal ^ 1));
      const excluded = earlier.map((other) => this.step('excluded', this.formulas.not(formulaOf(other))));
      const assumed = this.step('case', formulaOf(literal));
      const woken = [
        this.set(literal, assumed),
        ...earlier.map((other, k) => this.set(other ^ 1, excluded[k])),
      ];
      const tree = this.close(this.propagate(woken.flat()));
      this.undo(length);
      const used = excluded.filter((step) => tree?.uses.has(step));
      if (!tree || (!tree.uses.has(assumed) && used.length === 0)) return tree;
      cases.push({ assumed, excluded: used, tree });
    }
    const uses = ancestry([reason]);
    for (const { tree } of cases) for (const step of tree.uses) uses.add(step);
    this.work -= uses.size / 4;
    return { reason, cases, uses };
  }
}

/** Undefined if there are too many cases. */
export const arrange = (formulas: Formulas, refutation: Refutation): Branch | undefined =>
  new Arranger(formulas, refutation).arrange();
