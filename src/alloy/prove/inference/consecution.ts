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

/**
 * The first lane has the state itself. The `lawful` ones obey all lemmas; `any` need not, and may have more atoms.
 * The remaining ones differ even in what never changes.
 */
export interface Variants {
  readonly block: Block;
  readonly any: number;
  readonly lawful: number;
  /** The cells that say of an atom that it is there, for those that the event or the breach has chosen. */
  readonly chosen: ReadonlySet<number>;
}

export class Consecution {
  readonly before: Tables;
  readonly after: Tables;
  private readonly traces: Traces;
  private readonly events: readonly Bit[];
  private readonly step: Bit;
  private readonly parameters: readonly Bit[];
  /** The cells of the relations' own tables, each with the bits that say that its atoms are there. */
  private readonly basic: { readonly cell: number; readonly atoms: readonly Bit[] }[] = [];
  /** The atom of each of the first cells. */
  private readonly keys: readonly number[];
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
    this.keys = vocabulary.sorts.flatMap((sort) => traces.atomsOf(sort));
    const { offsets, strides } = layout;
    vocabulary.predicates.forEach(({ isBasic, sorts }, predicate) => {
      const present = sorts.map((sort) => this.before.present(vocabulary.sorts.indexOf(sort)));
      for (let cell = offsets[predicate]; isBasic && cell < offsets[predicate + 1]; cell++) {
        const atoms = present.map(
          (all, k) => all[Math.floor((cell - offsets[predicate]) / strides[predicate][k]) % all.length],
        );
        if (this.before.cells[cell] > TRUE) this.basic.push({ cell, atoms });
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
        const smaller = traces.satisfy([...absent.map(not), ...question], inference.shrinking);
        if (typeof smaller === 'string') break;
        values = smaller;
      }
    }
    return values;
  }

  /** Its first state, and others from which the same event breaks the candidate in the same way. */
  variants(candidate: Candidate, known: readonly Candidate[], values: Values): Variants {
    const { traces, before, after, basic, random } = this;
    const asIs = (bit: Bit): Bit => (values(bit) ? bit : not(bit));
    const isFixed = ({ cell, atoms }: (typeof basic)[number]): boolean =>
      atoms.every(values) && (before.cells[cell] === after.cells[cell] || before.cells[cell] === atoms[0]);
    const [frame, changing] = [true, false].map((kind) =>
      basic.filter((one) => isFixed(one) === kind).map(({ cell }) => asIs(before.cells[cell])),
    );
    const atoms = before.layout.sizes.flatMap((_, sort) => before.present(sort));
    const absent = atoms.filter((bit) => !values(bit));
    const alike = [
      ...this.parameters.map(asIs),
      this.events.find(values)!,
      ...this.tablesFor(candidate).failsAlike(candidate, values),
    ];
    const block = new Block(before.layout, before.cells.length);
    block.add(before.read(values), 1);
    const vary = (assumed: readonly Bit[], free: readonly Bit[], rounds: number): number => {
      const [fixed, { lanes }] = [new Set(free), block];
      for (let round = 0, size = Infinity; round < rounds; round++) {
        const flips = fixed.size < size ? random.shuffled([...fixed].map(not)) : [];
        size = fixed.size;
        const others = random.shuffled(free).map((bit) => bit ^ random.below(2));
        const other = traces.satisfy([...alike, ...assumed], inference.variant, [
          ...absent,
          ...flips,
          ...others,
        ]);
        if (typeof other === 'string') break;
        for (const bit of fixed) if (!other(bit)) fixed.delete(bit);
        block.add(before.read(other), 1);
      }
      return (block.lanes & ~lanes) | 1;
    };
    const question = this.question(candidate, known.includes(candidate) ? [candidate] : []);
    const present = atoms.filter(values);
    const { variants } = inference;
    const any = vary([...frame, ...question], changing, variants.any);
    const lawful = vary(
      [...frame, ...absent.map(not), ...this.question(candidate, known)],
      changing,
      variants.lawful,
    );
    vary([...present, ...question], frame, variants.loose);
    const reasons = new Set(traces.reasonsFor(this.events.find(values)!, values));
    const chosen = traces.parameters.flatMap(({ choices: { keys, bits } }) =>
      [...keys].filter((_, k) => reasons.has(bits[k])).map((key) => this.keys.indexOf(key)),
    );
    return {
      block,
      any,
      lawful,
      chosen: new Set([...chosen, ...this.tablesFor(candidate).witnessed(candidate, values)]),
    };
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
