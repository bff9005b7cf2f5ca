// Whether a step of a small instance keeps a candidate: which others that needs, or else a counterexample to induction.
import { Random } from '../../../support/random.js';
import type { Expr } from '../../frontend/model.js';
import { not, TRUE, type Bit } from '../../refute/circuit/circuit.js';
import { inference } from '../budgets.js';
import type { SmallInstances } from '../induction/instances.js';
import type { Traces, Values } from '../induction/traces.js';
import { Block, type Layout } from './samples.js';
import { Tables, type Candidate } from './tables.js';
import type { Vocabulary } from './vocabulary.js';

export class Consecution {
  readonly before: Tables;
  readonly after: Tables;
  private readonly traces: Traces;
  private readonly events: readonly Bit[];
  private readonly step: Bit;
  private readonly parameters: readonly Bit[];
  /** The bits of the first state that say what never changes, and which atoms are there; and the others. */
  private readonly frame: Bit[] = [];
  private readonly changing: Bit[] = [];
  private readonly denials = new Set<Bit>();
  private readonly random = new Random('variants');

  /** The formulas of `during` are about the step itself. */
  constructor(
    instances: SmallInstances,
    vocabulary: Vocabulary,
    layout: Layout,
    private readonly during: readonly Expr[],
  ) {
    const traces = (this.traces = instances.stretch(2));
    [this.before, this.after] = [0, 1].map((time) => new Tables(traces, time, vocabulary, layout));
    this.events = instances.system.events.map(({ formula }) => traces.step(0, formula));
    this.step = traces.circuit.any(this.events);
    this.parameters = traces.witnesses;
    vocabulary.predicates.forEach(({ isBasic }, predicate) => {
      for (let i = layout.offsets[predicate]; isBasic && i < layout.offsets[predicate + 1]; i++) {
        const bit = this.before.cells[i];
        if (bit > TRUE) (predicate < layout.sizes.length || bit === this.after.cells[i] ? this.frame : this.changing).push(bit);
      }
    });
  }

  /** The `known` ones that it needs, the earlier rather than the later; or a step that breaks it. */
  check(candidate: Candidate, known: readonly Candidate[], steps: number): Candidate[] | Values | 'unknown' {
    const { traces, before } = this;
    const answer = traces.satisfy([traces.least, ...this.question(candidate, known)], steps);
    if (answer !== 'unsatisfiable') return answer;
    const core = new Set(traces.core);
    return known.filter((one) => core.has(before.holds(one)));
  }

  /** Whether the others imply it, in any one state. */
  follows(candidate: Candidate, known: readonly Candidate[], steps: number): boolean {
    const { traces, before } = this;
    const bits = [traces.least, before.fails(candidate), ...known.map((one) => before.holds(one))];
    return traces.satisfy(bits, steps) === 'unsatisfiable';
  }

  /** A counterexample to induction with as few atoms as can easily be had. */
  shrunk(candidate: Candidate, known: readonly Candidate[], found: Values): Values {
    const { traces, before } = this;
    const question = this.question(candidate, known);
    const atoms = before.layout.sizes.map((_, sort) => before.present(sort).filter((bit) => bit > TRUE));
    let values = found;
    for (const own of atoms) {
      for (let last; (last = own.findLast(values));) {
        const absent = atoms.flat().filter((bit) => bit === last || !values(bit));
        const smaller = traces.satisfy([...absent.map(not), ...question], inference.variant);
        if (typeof smaller === 'string') break;
        values = smaller;
      }
    }
    return values;
  }

  /** Its first state, and others from which the same event breaks the candidate in the same way. */
  variants(candidate: Candidate, known: readonly Candidate[], values: Values): Block {
    const { traces, before, changing, random } = this;
    const asIs = (bit: Bit): Bit => (values(bit) ? bit : not(bit));
    const alike = [
      ...[...this.frame, ...this.parameters].map(asIs),
      this.events.find(values)!,
      ...this.tablesFor(candidate).failsAlike(candidate, values),
      ...this.question(candidate, known),
    ];
    const block = new Block(before.layout, before.cells.length);
    block.add(before.read(values), 1);
    const fixed = new Set(changing.map(asIs));
    for (let round = 0, size = Infinity; round < inference.variants; round++) {
      const flips = fixed.size < size ? random.shuffled([...fixed].map(not)) : [];
      size = fixed.size;
      const others = random.shuffled(changing).map((bit) => bit ^ random.below(2));
      const other = traces.satisfy(alike, inference.variant, [...flips, ...others]);
      if (typeof other === 'string') break;
      for (const bit of fixed) if (!other(bit)) fixed.delete(bit);
      block.add(before.read(other), 1);
    }
    return block;
  }

  private tablesFor({ formula }: Candidate): Tables {
    return this.during.includes(formula) ? this.before : this.after;
  }

  private question(candidate: Candidate, known: readonly Candidate[]): Bit[] {
    const fails = this.tablesFor(candidate).fails(candidate);
    if (candidate.pattern) this.denials.add(fails);
    const others = [...this.denials].filter((bit) => bit !== fails).map(not);
    return [...others, this.step, fails, ...known.map((one) => this.before.holds(one))];
  }
}
