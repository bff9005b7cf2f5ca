// Evaluates formulas in the candidate model, to find the instances that it violates. Nothing here is trusted.
import { mix, type Term } from '../../../terms/terms.js';
import { charge, most } from '../budgets.js';
import { itemsOf } from '../logic.js';
import { isEquation, type Candidate, type Reference, type Table, type Trie } from './candidate.js';
import { symbolsOf } from './relevance.js';
import { isElement, stepOf } from './skeleton.js';
import type { Budget } from './solver.js';
import { isQuantifier } from './tableau.js';
import { Cell, guardsOf, Memo, Test, type Guard } from './test.js';

/** The ends of the paths from one class, each with the class before it on a shortest way. */
interface Ways {
  readonly ends: readonly number[];
  readonly before: readonly number[];
}

/** What is known of one closure with its other elements fixed, by the class that a step or a path starts from. */
class Graph {
  readonly steps: Memo<readonly number[]>[] = [];
  readonly bySteps: Memo<Ways>[] = [];
  readonly byPaths: Memo<Ways>[] = [];
  /** With one more element fixed, by its class. */
  readonly narrower: Graph[] = [];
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
  private readonly graphs = new Map<Table, Graph>();
  /** The relations whose closures have been met. They may have bound slots. */
  readonly closed = new Set<Term>();

  constructor(private readonly candidate: Candidate) {
    this.budget = candidate.tableau.budget;
  }

  /** Whether the formula surely has this value, with the cells as they stand. */
  is(test: Test, value: boolean): boolean {
    this.unsure = false;
    this.fuel = most.evaluation;
    const found = this.value(test);
    this.budget.steps -= most.evaluation - this.fuel;
    return found === value && !this.unsure && this.fuel >= 0;
  }

  /** Asks about the formula again only if what the last answer rested on has changed. */
  remembered<A>(memo: Memo<A>, formula: Term, ask: () => A): A {
    return this.recall(memo, this.seedOf(formula), ask);
  }

  private seedOf({ free }: Term): number {
    let seed = 0;
    for (let i = 0; i < free.length; i++)
      if (isElement(free[i])) seed = mix(seed, this.candidate.classOf(free[i]));
    return seed;
  }

  private recall<A>(memo: Memo<A>, seed: number, ask: () => A): A {
    if (!this.stands(memo, seed)) {
      const { references, reader, fuel, unsure } = this;
      this.references = memo.references = [];
      this.reader = ++this.readers;
      this.fuel = most.evaluation;
      memo.answer = ask();
      memo.hash = hashOf(memo.references, seed);
      memo.round = this.candidate.round;
      this.references = references;
      this.reader = reader;
      this.fuel = fuel;
      this.unsure = unsure;
    }
    return this.reuse(memo);
  }

  /** The model changes only between rounds. */
  private stands(memo: Memo<unknown>, seed: number): boolean {
    if (memo.round === this.candidate.round) return true;
    if (memo.answer === undefined || memo.hash !== hashOf(memo.references, seed)) return false;
    memo.round = this.candidate.round;
    return true;
  }

  private reuse<A>({ references, answer }: Memo<A>): A {
    this.budget.steps--;
    if (this.reader > 0) for (let i = 0; i < references.length; i++) this.note(references[i]);
    return answer!;
  }

  /** The classes that may settle a quantifier. */
  candidates(test: Test): readonly number[] {
    if (test.kind === 'unread') this.read(test);
    const { members } = test.domain!;
    if (members.length > most.unguarded && test.guards === undefined) this.findGuards(test);
    const { guards } = test;
    if (typeof guards !== 'object') return this.note(test.domain!).members;
    const found: number[] = [];
    for (let i = 0; i < guards.length; i++)
      if (!this.list(guards[i], found)) return this.note(test.domain!).members;
    return found;
  }

  /** The one class that a quantifier's guard admits, if the guard applies one of these functions to known elements. */
  imageFor(test: Test, functions: ReadonlySet<Term>): number | undefined {
    if (test.kind === 'unread') this.read(test);
    if (test.guards === undefined) this.findGuards(test);
    if (typeof test.guards !== 'object' || test.guards.length !== 1) return undefined;
    const [guard] = test.guards;
    const { atom, fixed } = guard;
    if (
      atom.kind !== 'atom' ||
      fixed.length === 0 ||
      !symbolsOf(atom.formula).some((it) => functions.has(it))
    )
      return undefined;
    const found: number[] = [];
    return this.list(guard, found) && found.length === 1 ? found[0] : undefined;
  }

  private findGuards(test: Test): void {
    test.guards = guardsOf(test, (part) => this.read(part)) ?? 'none';
  }

  /** Adds the classes that make the guard true. Returns false if it names a state that has no class. */
  private list({ atom, position, fixed, known }: Guard, found: number[]): boolean {
    for (let i = 0; i < fixed.length; i++) known[i] = this.classIn(atom.cells[fixed[i]]);
    if (known.includes(-1)) return false;
    if (atom.kind !== 'atom') {
      const ends = atom.kind === 'equation' ? known : this.waysOf(atom).ends;
      for (let i = 0; i < ends.length; i++) if (!found.includes(ends[i])) found.push(ends[i]);
      return true;
    }
    const { classes } = this.candidate;
    const { tuples } = this.note(atom.table!);
    this.fuel -= 1 + (tuples.length >> 2);
    next: for (let t = 0; t < tuples.length; t++) {
      const tuple = tuples[t];
      for (let i = 0; i < fixed.length; i++) if (classes[tuple[fixed[i]]] !== known[i]) continue next;
      if (!found.includes(classes[tuple[position]])) found.push(classes[tuple[position]]);
    }
    return true;
  }

  /** The classes at which the quantifier's body surely has this value; or, without `surely`, all the others. */
  where(test: Test, value: boolean, surely: boolean): number[] {
    const domain = this.candidates(test);
    const found: number[] = [];
    for (let i = 0; i < domain.length; i++)
      if (this.isAt(test.parts[0], value, test.cells[0], domain[i]) === surely) found.push(domain[i]);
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
    const { cells } = path;
    let graph = this.graphs.get(path.table!);
    if (graph === undefined) this.graphs.set(path.table!, (graph = new Graph()));
    for (let i = 0; i < cells.length - 2; i++)
      graph = graph.narrower[this.classIn(cells[i]) + 1] ??= new Graph();
    const near = this.classIn(cells[cells.length - 2]);
    const memo = ((bySteps ? graph.bySteps : graph.byPaths)[near] ??= new Memo());
    return this.stands(memo, 0) ? this.reuse(memo) : this.explore(memo, path, graph, near, bySteps);
  }

  private explore(memo: Memo<Ways>, path: Test, graph: Graph, near: number, bySteps: boolean): Ways {
    const known = path.cells.slice(0, -2).map((cell) => this.classIn(cell));
    return this.recall(memo, 0, () => {
      const { classes } = this.candidate;
      const isOwn = (tuple: readonly number[]): boolean => known.every((c, i) => classes[tuple[i]] === c);
      const all = bySteps ? [] : this.note(path.table!).tuples;
      const paths = known.length === 0 ? all : all.filter(isOwn);
      const ends: number[] = [];
      const before: number[] = [];
      for (let done = -1; done < ends.length; done++) {
        const start = done < 0 ? near : ends[done];
        this.budget.steps -= 1 + (paths.length >> 3);
        const known = (graph.steps[start] ??= new Memo());
        const steps = this.stands(known, 0) ? this.reuse(known) : this.stepsFrom(known, path, start);
        for (let i = 0; i < paths.length; i++) {
          const tuple = paths[i];
          const end = classes[tuple[tuple.length - 1]];
          if (classes[tuple[tuple.length - 2]] === start && !ends.includes(end)) ends.push(end);
        }
        for (let i = 0; i < steps.length; i++) if (!ends.includes(steps[i])) ends.push(steps[i]);
        while (before.length < ends.length) before.push(start);
      }
      return { ends, before };
    });
  }

  private stepsFrom(memo: Memo<readonly number[]>, { onward }: Test, start: number): readonly number[] {
    const { step, from } = onward!;
    return this.recall(memo, 0, () => {
      from.value = start;
      return this.where(step, true, true);
    });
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
    const answer = this.stands(test.closed, 0) ? this.reuse(test.closed) : this.computeClosed(test);
    this.unsure ||= answer === 'unsure';
    return answer === 'true';
  }

  private computeClosed(test: Test): 'true' | 'false' | 'unsure' {
    return this.recall(test.closed!, 0, () => {
      this.unsure = false;
      const value = this.compute(test);
      this.budget.steps -= most.evaluation - this.fuel;
      return this.unsure || this.fuel < 0 ? 'unsure' : value ? 'true' : 'false';
    });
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
      const t = this.classIn(cells[0]);
      const u = this.classIn(cells[1]);
      return (t >= 0 && u >= 0 && this.candidate.positions[t] <= this.candidate.positions[u]) !== negated;
    }
    if (kind === 'path')
      return this.waysOf(test).ends.includes(this.classIn(cells[cells.length - 1])) !== negated;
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
      const { bound, args } = formula.args[0];
      test.kind = 'quantifier';
      if (formula.free.length === 0) test.closed = new Memo();
      test.cells = [this.cell(bound[0])];
      test.parts = [this.test(args[0])];
      test.domain = candidate.domain(bound[0].type);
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
