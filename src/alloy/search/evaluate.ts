// Evaluates formulas in the candidate model, to find the instances that it violates. Nothing here is trusted.
import type { Term } from '../../egraph/terms.js';
import { itemsOf } from '../logic.js';
import { isEquation, type Candidate, type Trie } from './candidate.js';
import { isQuantifier } from './tableau.js';

type Test = () => boolean;

/** The class that a bound slot stands for, or -1 while the slot is free and so an element itself. */
interface Cell {
  value: number;
}

export class Evaluator {
  /** Set when an answer rests on something that the branch has yet to settle. */
  unsure = false;
  private readonly tests = new Map<Term, Test>();
  private readonly cells = new Map<Term, Cell>();

  constructor(
    private readonly candidate: Candidate,
    /** Hears once of each atom met, ground or not. */
    private readonly met: (atom: Term) => void,
  ) {}

  /** The formula's value, with these slots standing for these classes. */
  holds(formula: Term, slots: readonly Term[], classes: readonly number[]): boolean {
    const cells = slots.map((slot) => this.cell(slot));
    cells.forEach((cell, i) => (cell.value = classes[i]));
    this.unsure = false;
    const result = this.test(formula)();
    for (const cell of cells) cell.value = -1;
    return result;
  }

  private cell(slot: Term): Cell {
    let cell = this.cells.get(slot);
    if (cell === undefined) this.cells.set(slot, (cell = { value: -1 }));
    return cell;
  }

  private test(formula: Term): Test {
    let test = this.tests.get(formula);
    if (test === undefined) this.tests.set(formula, (test = this.compile(formula)));
    return test;
  }

  /** Compiles on first use, so that parts which no evaluation reaches are never expanded. */
  private lazily(formula: Term): Test {
    let test: Test | undefined;
    return () => (test ??= this.test(formula))();
  }

  private element(term: Term): () => number {
    const { candidate } = this;
    if (term.op.name === 'next') {
      const earlier = this.element(term.args[0]);
      return () => candidate.successors.get(earlier()) ?? ((this.unsure = true), -1);
    }
    const cell = this.cell(term);
    return () => (cell.value >= 0 ? cell.value : candidate.classOf(term));
  }

  private compile(formula: Term): Test {
    const { candidate } = this;
    const { expander, budget } = candidate.tableau;
    const { name } = formula.op;
    if (name === 'true' || name === 'false') return () => name === 'true';
    budget.steps -= 20;
    const expanded = expander.expand(formula);
    if (expanded !== undefined) return this.test(expanded.term);
    if (name === 'not') {
      const inner = this.test(formula.args[0]);
      return () => !inner();
    }
    if (name === 'and' || name === 'or') {
      const parts = itemsOf(formula).map((part) => this.lazily(part));
      const decisive = name === 'or';
      return () => {
        if (budget.steps-- < 0) return decisive;
        for (let i = 0; i < parts.length; i++) if (parts[i]() === decisive) return decisive;
        return !decisive;
      };
    }
    if (isQuantifier(formula)) {
      const [{ bound, args }] = formula.args;
      const [cell, body, decisive] = [this.cell(bound[0]), this.lazily(args[0]), name === 'exists'];
      return () => {
        const outer = cell.value;
        const domain = candidate.domain(bound[0].type);
        let i = 0;
        for (; i < domain.length && budget.steps-- > 0; i++) {
          cell.value = domain[i];
          if (body() === decisive) break;
        }
        cell.value = outer;
        return i < domain.length === decisive;
      };
    }
    return this.atom(formula);
  }

  private atom(formula: Term): Test {
    const { candidate } = this;
    const { skeleton, elements } = candidate.skeletons.split(formula);
    const classes = elements.map((element) => this.element(element));
    if (isEquation(formula)) return () => classes[0]() === classes[1]();
    this.met(formula);
    // A relation can be as small as the branch allows. A comparison has no such default.
    const needsValue = formula.op.name === 'lessEqual';
    const reflexive = formula.op.name === 'notLater';
    return () => {
      if (reflexive && (classes[0]() === classes[1]() || classes[0]() === candidate.domain('Time')[0]))
        return true;
      let trie: Trie | undefined = candidate.tables.get(skeleton);
      for (let i = 0; i < classes.length; i++) {
        const number = classes[i]();
        trie = number < 0 ? undefined : trie?.next[number];
      }
      if (trie !== undefined) return (trie.literal & 1) === 0;
      this.unsure ||= needsValue;
      return false;
    };
  }
}
