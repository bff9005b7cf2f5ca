// Evaluates formulas in the candidate model, to find the instances that it violates. Nothing here is trusted.
import { mix, type Term } from '../../../terms/terms.js';
import { charge, most } from '../budgets.js';
import { itemsOf } from '../logic.js';
import { isEquation, type Candidate, type Reference, type Table, type Trie } from './candidate.js';
import { isElement, stepOf } from './skeleton.js';
import type { Budget } from './solver.js';
import { isQuantifier } from './tableau.js';
import { Cell, guardsOf, Memo, Test } from './test.js';

/** The ends of the paths from one class, each with the class before it on a shortest way. */
type Ways = ReadonlyMap<number, number>;

/** What is known of one closure with its other elements fixed, by the class that a step or a path starts from. */
interface Graph {
  readonly steps: Memo<readonly number[]>[];
  readonly bySteps: Memo<Ways>[];
  readonly byPaths: Memo<Ways>[];
}

const hashOf = (references: readonly Reference[], seed: number): number => {
  let hash = seed;
  for (let i = 0; i < references.length; i++) hash = mix(hash, references[i].hash);
  return hash;
};

export class Evaluator {
  /** Set when an answer rests on something that the branch has yet to settle. */
  private unsure = false;
  /** One question may cost only so much: past it, an instance is cheaper than the answer. */
  private fuel = 0;
  private references: Reference[] = [];
  private reader = 0;
  private readers = 0;
  private readonly tests = new Map<Term, Test>();
  private readonly cells = new Map<Term, Cell>();
  private readonly budget: Budget;
  private readonly graphs = new Map<Table, Map<string, Graph>>();
  /** The relations whose closures have been met. They may have bound slots. */
  readonly closed = new Set<Term>();

  constructor(private readonly candidate: Candidate) {
    this.budget = candidate.tableau.budget;
  }

  /** Whether the formula surely has this value, with the cells as they stand. */
  is(test: Test, value: boolean): boolean {
    [this.unsure, this.fuel] = [false, most.evaluation];
    const found = this.value(test);
    this.budget.steps -= most.evaluation - this.fuel;
    return found === value && !this.unsure && this.fuel >= 0;
  }

  /** Asks about the formula again only if what the last answer rested on has changed. */
  remembered<A>(memo: Memo<A>, formula: Term, ask: () => A): A {
    let seed = 0;
    for (const slot of formula.free) if (isElement(slot)) seed = mix(seed, this.candidate.classOf(slot));
    return this.recall(memo, seed, ask);
  }

  private recall<A>(memo: Memo<A>, seed: number, ask: () => A): A {
    this.budget.steps--;
    if (memo.answer === undefined || memo.hash !== hashOf(memo.references, seed)) {
      const { references, reader, fuel, unsure } = this;
      this.references = memo.references = [];
      [this.reader, this.fuel] = [++this.readers, most.evaluation];
      memo.answer = ask();
      memo.hash = hashOf(memo.references, seed);
      [this.references, this.reader, this.fuel, this.unsure] = [references, reader, fuel, unsure];
    }
    if (this.reader > 0) for (const reference of memo.references) this.note(reference);
    return memo.answer;
  }

  /** The classes that may settle a quantifier. */
  candidates(test: Test): readonly number[] {
    if (test.kind === 'unread') this.read(test);
    const { members } = test.domain!;
    if (members.length > most.unguarded) test.guards ??= guardsOf(test, (part) => this.read(part)) ?? 'none';
    if (typeof test.guards !== 'object') return this.note(test.domain!).members;
    const { classes } = this.candidate;
    const found: number[] = [];
    for (const { atom, position, fixed } of test.guards) {
      const known = fixed.map((i) => this.classIn(atom.cells[i]));
      if (known.includes(-1)) return this.note(test.domain!).members;
      if (atom.kind === 'equation') {
        if (!found.includes(known[0])) found.push(known[0]);
        continue;
      }
      if (atom.kind === 'path') {
        for (const end of this.waysOf(atom).keys()) if (!found.includes(end)) found.push(end);
        continue;
      }
      const { tuples } = this.note(atom.table!);
      this.fuel -= 1 + (tuples.length >> 2);
      next: for (const tuple of tuples) {
        for (let i = 0; i < fixed.length; i++) if (classes[tuple[fixed[i]]] !== known[i]) continue next;
        if (!found.includes(classes[tuple[position]])) found.push(classes[tuple[position]]);
      }
    }
    return found;
  }

  /** The same, while the cell stands for this class. */
  isAt(test: Test, value: boolean, cell: Cell, number: number): boolean {
    const outer = cell.value;
    cell.value = number;
    const result = this.is(test, value);
    cell.value = outer;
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

  /** Where paths lead from the near end of this one: by steps and, unless `bySteps`, by the branch's own paths. */
  waysOf(path: Test, bySteps = false): Ways {
    if (path.kind === 'unread') this.read(path);
    const known = path.cells.slice(0, -1).map((cell) => this.classIn(cell));
    const [near, key] = [known.pop()!, known.join()];
    if (!this.graphs.has(path.table!)) this.graphs.set(path.table!, new Map());
    const graphs = this.graphs.get(path.table!)!;
    if (!graphs.has(key)) graphs.set(key, { steps: [], bySteps: [], byPaths: [] });
    const graph = graphs.get(key)!;
    return this.recall((graph[bySteps ? 'bySteps' : 'byPaths'][near] ??= new Memo()), 0, () => {
      const { classes } = this.candidate;
      const isOwn = (tuple: readonly number[]): boolean => known.every((c, i) => classes[tuple[i]] === c);
      const paths = bySteps ? [] : this.note(path.table!).tuples.filter(isOwn);
      const before = new Map<number, number>();
      const goOn = (start: number): void => {
        this.budget.steps -= 1 + (paths.length >> 3);
        const steps = this.recall((graph.steps[start] ??= new Memo()), 0, () => this.stepsFrom(path, start));
        const jumps = paths.flatMap((tuple) =>
          classes[tuple.at(-2)!] === start ? classes[tuple.at(-1)!] : [],
        );
        for (const end of [...jumps, ...steps]) if (!before.has(end)) before.set(end, start);
      };
      goOn(near);
      for (const end of before.keys()) goOn(end);
      return before;
    });
  }

  private stepsFrom({ onward }: Test, start: number): number[] {
    const { step, from } = onward!;
    from.value = start;
    return this.candidates(step).filter((end) => this.isAt(step.parts[0], true, step.cells[0], end));
  }

  private note<R extends Reference>(reference: R): R {
    if (reference.reader !== this.reader && this.reader > 0) this.references.push(reference);
    reference.reader = this.reader;
    return reference;
  }

  private classIn(cell: Cell): number {
    if (cell.value >= 0) return cell.value;
    if (cell.earlier !== undefined) {
      this.note(this.candidate.time);
      const successor = this.candidate.successors.get(this.classIn(cell.earlier));
      this.unsure ||= successor === undefined;
      return successor ?? -1;
    }
    if (cell.number < 0) cell.number = this.candidate.numberOf(cell.term);
    return this.candidate.classes[cell.number];
  }

  private value(test: Test): boolean {
    if (test.kind === 'unread') this.read(test);
    if (test.closed === undefined) return this.compute(test);
    const answer = this.remembered(test.closed, test.formula, () => {
      this.unsure = false;
      const value = this.compute(test);
      this.budget.steps -= most.evaluation - this.fuel;
      return this.unsure || this.fuel < 0 ? 'unsure' : value ? 'true' : 'false';
    });
    this.unsure ||= answer === 'unsure';
    return answer === 'true';
  }

  private compute(test: Test): boolean {
    const { kind, negated, decisive, parts, cells } = test;
    if (kind === 'junction') {
      let i = this.fuel-- < 0 ? parts.length : 0;
      while (i < parts.length && this.value(parts[i]) !== decisive) i++;
      return (i < parts.length === decisive) !== negated;
    }
    if (kind === 'quantifier') {
      const domain = this.candidates(test);
      const outer = cells[0].value;
      let i = 0;
      for (; i < domain.length && this.fuel-- > 0; i++) {
        cells[0].value = domain[i];
        if (this.value(parts[0]) === decisive) break;
      }
      cells[0].value = outer;
      return (i < domain.length === decisive) !== negated;
    }
    if (kind === 'constant') return decisive !== negated;
    if (kind === 'equation') return (this.classIn(cells[0]) === this.classIn(cells[1])) !== negated;
    if (kind === 'order') {
      this.note(this.candidate.time);
      const [t, u] = [this.classIn(cells[0]), this.classIn(cells[1])];
      return (t >= 0 && u >= 0 && this.candidate.positions[t] <= this.candidate.positions[u]) !== negated;
    }
    if (kind === 'path') return this.waysOf(test).has(this.classIn(cells.at(-1)!)) !== negated;
    let trie: Trie | undefined = this.note(test.table!).trie;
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
      if (formula.free.length === 0) test.closed = new Memo();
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
      const R = stepOf(formula);
      if (R === undefined) return;
      this.closed.add(R);
      const { logic } = candidate.tableau;
      const from = logic.terms.slot('Atom');
      const step = logic.op(
        'exists',
        logic.bind('Atom', (to) => logic.op('has2', R, from, to)),
      );
      [test.kind, test.onward] = ['path', { step: this.test(step), from: this.cell(from) }];
    }
  }
}
