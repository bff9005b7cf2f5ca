// Evaluates formulas in the candidate model, to find the instances that it violates. Nothing here is trusted.
import type { Term } from '../../../terms/terms.js';
import { charge } from '../budgets.js';
import { itemsOf } from '../logic.js';
import { isEquation, type Candidate, type Trie } from './candidate.js';
import type { Budget } from './solver.js';
import { isQuantifier } from './tableau.js';

/** An element as a formula names it. */
export class Cell {
  /** The class that a bound slot stands for, or -1 while the slot is free and so an element itself. */
  value = -1;
  /** Its number as an element, once asked for. */
  number = -1;

  constructor(
    readonly term: Term,
    /** For `next t`, the cell of t. */
    readonly earlier: Cell | undefined,
  ) {}
}

type Kind = 'unread' | 'constant' | 'junction' | 'quantifier' | 'equation' | 'order' | 'comparison' | 'atom';

/** A formula, read on first use, so that parts which no evaluation reaches are never expanded. */
export class Test {
  kind: Kind = 'unread';
  negated = false;
  /** The value of a part that settles a junction or a quantifier; or the constant. */
  decisive = false;
  parts: readonly Test[] = [];
  cells: readonly Cell[] = [];
  domain: readonly number[] = [];
  table: Trie | undefined;

  constructor(readonly formula: Term) {}
}

export class Evaluator {
  /** Set when an answer rests on something that the branch has yet to settle. */
  private unsure = false;
  private readonly tests = new Map<Term, Test>();
  private readonly cells = new Map<Term, Cell>();
  private readonly budget: Budget;

  constructor(
    private readonly candidate: Candidate,
    /** Hears of each atom met, ground or not. */
    private readonly met: (atom: Term) => void,
  ) {
    this.budget = candidate.tableau.budget;
  }

  /** Whether the formula surely has this value, with the cells as they stand. */
  is(test: Test, value: boolean): boolean {
    this.unsure = false;
    return this.value(test) === value && !this.unsure;
  }

  /** The same, while the cell stands for this class. */
  isAt(test: Test, value: boolean, cell: Cell, number: number): boolean {
    cell.value = number;
    const result = this.is(test, value);
    cell.value = -1;
    return result;
  }

  cell(term: Term): Cell {
    let cell = this.cells.get(term);
    if (cell === undefined)
      this.cells.set(
        term,
        (cell = new Cell(term, term.op.name === 'next' ? this.cell(term.args[0]) : undefined)),
      );
    return cell;
  }

  test(formula: Term): Test {
    let test = this.tests.get(formula);
    if (test === undefined) this.tests.set(formula, (test = new Test(formula)));
    return test;
  }

  private classIn(cell: Cell): number {
    if (cell.value >= 0) return cell.value;
    if (cell.earlier !== undefined) {
      const successor = this.candidate.successors.get(this.classIn(cell.earlier));
      this.unsure ||= successor === undefined;
      return successor ?? -1;
    }
    if (cell.number < 0) cell.number = this.candidate.numberOf(cell.term);
    return this.candidate.classes[cell.number];
  }

  private value(test: Test): boolean {
    if (test.kind === 'unread') this.read(test);
    const { kind, negated, decisive, parts, cells } = test;
    if (kind === 'junction') {
      let i = this.budget.steps-- < 0 ? parts.length : 0;
      while (i < parts.length && this.value(parts[i]) !== decisive) i++;
      return (i < parts.length === decisive) !== negated;
    }
    if (kind === 'quantifier') {
      const { domain } = test;
      const outer = cells[0].value;
      let i = 0;
      for (; i < domain.length && this.budget.steps-- > 0; i++) {
        cells[0].value = domain[i];
        if (this.value(parts[0]) === decisive) break;
      }
      cells[0].value = outer;
      return (i < domain.length === decisive) !== negated;
    }
    if (kind === 'constant') return decisive !== negated;
    if (kind === 'equation') return (this.classIn(cells[0]) === this.classIn(cells[1])) !== negated;
    if (kind === 'order') {
      const [t, u] = [this.classIn(cells[0]), this.classIn(cells[1])];
      return (t >= 0 && u >= 0 && this.candidate.positions[t] <= this.candidate.positions[u]) !== negated;
    }
    let trie = test.table;
    for (let i = 0; i < cells.length; i++) {
      const number = this.classIn(cells[i]);
      trie = trie === undefined || number < 0 || number >= trie.next.length ? undefined : trie.next[number];
    }
    if (trie !== undefined && trie.round === this.candidate.round)
      return ((trie.literal & 1) === 0) !== negated;
    // A relation can be as small as the branch allows. A comparison has no such default.
    if (kind === 'comparison') this.unsure = true;
    return negated;
  }

  private read(test: Test): void {
    const { candidate } = this;
    let { formula } = test;
    for (;;) {
      const negation = formula.op.name === 'not';
      const next = negation ? formula.args[0] : candidate.tableau.expander.expand(formula)?.term;
      if (next === undefined) break;
      test.negated = test.negated !== negation;
      this.budget.steps -= charge.reading;
      formula = next;
    }
    const { name } = formula.op;
    test.decisive = name === 'true' || name === 'or' || name === 'exists';
    if (name === 'true') {
      test.kind = 'constant';
    } else if (name === 'and' || name === 'or') {
      test.kind = 'junction';
      test.parts = itemsOf(formula).map((part) => this.test(part));
    } else if (isQuantifier(formula)) {
      const [{ bound, args }] = formula.args;
      test.kind = 'quantifier';
      [test.cells, test.parts, test.domain] = [
        [this.cell(bound[0])],
        [this.test(args[0])],
        candidate.domain(bound[0].type),
      ];
    } else {
      const { skeleton, elements } = candidate.skeletons.split(formula);
      test.kind = isEquation(formula)
        ? 'equation'
        : name === 'notLater'
          ? 'order'
          : name === 'lessEqual'
            ? 'comparison'
            : 'atom';
      test.cells = elements.map((element) => this.cell(element));
      test.table = candidate.table(skeleton);
      this.met(formula);
    }
  }
}
