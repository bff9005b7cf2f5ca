// All short traces of a system's small instances, as a circuit. They suggest invariants, and prove nothing.
import { Random } from '../../../support/random.js';
import type { Expr, IntegerProfile, Relation, Scope, Signature, Variable } from '../../frontend/model.js';
import { childrenOf } from '../../frontend/scope.js';
import { boundsOf } from '../../refute/bounds.js';
import { decode } from '../../refute/decode.js';
import type { Frame } from '../../refute/frame.js';
import type { Instance, Tuple } from '../../refute/instance.js';
import { Limit } from '../../refute/limit.js';
import { rulesOf, translateRules, type Rules } from '../../refute/rules.js';
import { Circuit, FALSE, not, type Bit } from '../../refute/circuit/circuit.js';
import { atomsOf, type Matrix } from '../../refute/circuit/matrix.js';
import { Questions, type Values } from '../../refute/circuit/questions.js';
import { breakSymmetry } from '../../refute/symmetry.js';
import type { Polarity } from '../../refute/terms.js';
import type { Translator } from '../../refute/translate.js';
import { inference } from '../budgets.js';
import type { Budget } from '../../solver/budgets.js';
import { declare, join, mention, quantify, use } from '../../expressions/build.js';
import { topOf } from '../../expressions/columns.js';
import { substitute } from '../../expressions/walk.js';
import { isReified } from './events.js';
import { usesOrder, type System } from './system.js';
import { isEnumerated, type Predicate } from '../inference/vocabulary.js';

export type { Values };

export interface Parameter {
  readonly variable: Variable;
  readonly choices: Matrix;
}

export interface Extent {
  /** Atoms a signature. */
  readonly size: number;
  readonly states: number;
  /** States before those, of which nothing is known. They give the past operators something to see. */
  readonly unknown: number;
}

function scopeOf({ model, command, clock }: System, { size, states }: Extent): Scope {
  const named = (signature: Signature): number =>
    signature.multiplicity === 'one'
      ? 1
      : childrenOf(model, signature).reduce((sum, child) => sum + named(child), 0);
  const signatures = model.signatures
    .filter(
      (one) =>
        !one.parent &&
        !one.subsetOf &&
        !isEnumerated(model, one) &&
        one.multiplicity !== 'lone' &&
        one !== clock?.states,
    )
    .map((signature) => {
      const kinds = childrenOf(model, signature).filter((child) => !isEnumerated(model, child)).length;
      const atoms = Math.max(size, named(signature) + size - 1) + Math.max(0, kinds - 1);
      return { signature, size: atoms, exact: false };
    });
  if (clock) signatures.push({ signature: clock.states, size: states, exact: true });
  return {
    ...command.scope,
    overall: size,
    signatures,
    sequenceLength: Math.min(size, command.scope.sequenceLength),
  };
}

export class Traces {
  readonly circuit = new Circuit(inference.circuitWork);
  /** That the instance is the least of those that differ only in the names of atoms. */
  readonly least: Bit;
  /** That it obeys the declarations, and what holds in every state. */
  readonly root: Bit;
  private readonly questions: Questions;
  private charged = 0;
  private readonly rules: Rules;
  private readonly frame: Frame;
  private readonly translator: Translator;
  private readonly bits = new Map<Expr, Bit[]>();
  private readonly tables = new Map<Predicate, Bit[][]>();
  private readonly random = new Random('traces');

  /** Throws a `Limit` if the model cannot be encoded. */
  constructor(
    private readonly system: System,
    ints: IntegerProfile,
    readonly extent: Extent,
    private readonly budget: Budget,
  ) {
    const { model, command, clock, rigid, laws } = system;
    const { circuit } = this;
    this.rules = rulesOf({ ...model, facts: rigid.map(({ formula }) => ({ label: '', formula })) });
    // The frame must know all strings.
    for (const { formula } of [command, ...model.facts]) this.rules.terms.add(formula, 1);
    const bounds = {
      ...boundsOf(model, scopeOf(system, extent)),
      steps: clock ? 1 : extent.unknown + extent.states,
    };
    const { frame, translator, obeyed } = translateRules(this.rules, bounds, ints, circuit);
    [this.frame, this.translator] = [frame, translator];
    const standing = laws.flatMap(({ formula, isStep }) =>
      isStep ? [] : this.times.map((time) => this.bit(formula, time, 1)),
    );
    this.least = breakSymmetry(circuit, frame, []);
    this.root = circuit.all([obeyed, ...standing]);
    this.questions = new Questions(circuit, this.root);
  }

  get times(): number[] {
    return Array.from({ length: this.extent.states }, (_, time) => time);
  }

  /** That the first state is an initial one. */
  get initial(): Bit {
    return this.circuit.all(this.system.initial.map(({ formula }) => this.bit(formula, 0, 1)));
  }

  /** That a step leads on from this state; by `event`, if that is given. */
  step(time: number, event: Expr = this.system.step.formula): Bit {
    const { laws, step } = this.system;
    const beside = laws.filter((law) => law.isStep && law !== step).map(({ formula }) => formula);
    return this.circuit.all([event, ...beside].map((formula) => this.bit(formula, time, 1)));
  }

  /** With polarity 1, the bit may be false where the formula is not. A formula keeps its first polarity. */
  bit(formula: Expr, time: number, polarity: Polarity = 0): Bit {
    if (!this.bits.has(formula)) this.bits.set(formula, []);
    return (this.bits.get(formula)![time] ??= this.translator.formula(
      this.rules.terms.add(this.placed(formula, time), polarity),
      this.moment(time),
    ));
  }

  relation(expr: Expr, time: number): Matrix {
    return this.translator.relation(this.rules.terms.add(this.placed(expr, time), 0), this.moment(time));
  }

  atomsOf(sort: Signature): readonly number[] {
    return this.frame.relations.get(sort.name)![0].keys;
  }

  /** A bit for each tuple of atoms, the last variable counting fastest. */
  table(predicate: Predicate, time: number): readonly Bit[] {
    if (!this.tables.has(predicate)) this.tables.set(predicate, []);
    return (this.tables.get(predicate)![time] ??= this.tabulate(predicate, time));
  }

  /** The inputs that choose the atoms for a `some`. */
  get witnesses(): Bit[] {
    return this.translator.witnesses.flatMap(({ value }) => [...value.bits]);
  }

  /** The same, for each `some` over atoms by itself. */
  get parameters(): Parameter[] {
    return this.translator.witnesses.flatMap(({ term, value }) => {
      const { variable } = this.rules.terms.table[term];
      return variable?.kind === 'atom' ? { variable, choices: value } : [];
    });
  }

  /** Each tuple that the relation may have in this state, and whether it does. */
  tuples(expr: Expr, time: number): { atoms: number[]; bit: Bit }[] {
    const { keys, bits, arity } = this.relation(expr, time);
    return [...keys].map((key, k) => ({ atoms: atomsOf(key, arity, this.frame.base), bit: bits[k] }));
  }

  /** A bit for each tuple that a state may have, in the same order for all states. */
  state(time: number): Bit[] {
    const { frame, system } = this;
    const { model, clock } = system;
    const matrices = (name: string): readonly Matrix[] => frame.relations.get(name) ?? [];
    if (!clock)
      return [...frame.relations.values()].flatMap((all) => [...(all[this.moment(time)] ?? all[0]).bits]);
    const states = this.atomsOf(clock.states);
    const [now] = this.relation(use(clock.now), time).keys;
    const isKept = (relation: Relation): boolean => {
      const [row] = relation.kind === 'field' ? relation.columns : [[relation]];
      const dated = row.filter((column) => topOf(column) === clock.states).length;
      return dated < 2 && !usesOrder(mention(relation), clock) && !isReified(model, row[0], clock);
    };
    return [...model.signatures, ...model.fields]
      .filter(isKept)
      .flatMap(({ name, arity }) =>
        matrices(name).flatMap(({ keys, bits }) =>
          [...bits].filter((_, k) =>
            atomsOf(keys[k], arity, frame.base).every((atom) => atom === now || !states.includes(atom)),
          ),
        ),
      );
  }

  /** To prefer these is to ask for a solution with no tuple to spare. */
  emptiest(): Bit[] {
    return Array.from({ length: this.frame.inputs }, (_, i) => not(2 * (i + 1)));
  }

  /** To prefer these is to ask for a solution that is far from the emptiest. */
  scattered(): Bit[] {
    const { frame, random } = this;
    return Array.from({ length: frame.inputs >> 2 }, () => 2 * (1 + random.below(frame.inputs)));
  }

  /** `unknown`, if the solver gives up. */
  satisfy(
    bits: readonly Bit[],
    steps: number,
    preferred: readonly Bit[] = [],
  ): Values | 'unsatisfiable' | 'unknown' {
    const { budget, questions } = this;
    if (budget.steps <= 0) throw new Limit('the search for an invariant ran out of steps');
    const answer = questions.ask(bits, preferred, steps);
    budget.steps -= questions.steps - this.charged;
    this.charged = questions.steps;
    return answer;
  }

  /** After `unsatisfiable`: those of the bits that are enough for that. */
  get core(): Bit[] {
    return this.questions.core;
  }

  /** From now on, one of these holds in every solution. */
  require(bits: readonly Bit[]): void {
    this.questions.require(bits);
  }

  /** Inputs, as they are in the solution, that are enough to make the bit true. */
  reasonsFor(bit: Bit, values: Values): Bit[] {
    const { left, right } = this.circuit;
    const needed = new Set([bit]);
    for (const one of needed) {
      const [a, b] = [left[one >> 1], right[one >> 1]];
      if (a === FALSE) continue;
      if ((one & 1) === 0) needed.add(a).add(b);
      else needed.add(not(values(a) || needed.has(not(b)) ? b : a));
    }
    return [...needed].filter((one) => left[one >> 1] === FALSE);
  }

  /** The solution as an instance; and, by the name of its variable, what each `some` within the bit has chosen. */
  decode(values: Values, bit: Bit): { instance: Instance; chosen: Map<string, readonly Tuple[]> } {
    const inputs = new Set(this.reasonsFor(bit, values));
    const witnesses = this.translator.witnesses.filter(({ value }) =>
      value.bits.some((one) => inputs.has(one)),
    );
    const { instance, hints } = decode(this.system.model, this.rules.terms, this.frame, witnesses, values);
    return { instance, chosen: new Map([...hints].reverse().map(([{ name }, [tuples]]) => [name, tuples])) };
  }

  private moment(time: number): number {
    return this.system.clock ? 0 : this.extent.unknown + time;
  }

  private placed(expr: Expr, time: number): Expr {
    const { clock } = this.system;
    if (!clock) return expr;
    const state = (n: number): Expr =>
      n === 0 ? mention(clock.first) : join(state(n - 1), mention(clock.next));
    return substitute(
      expr,
      new Map([
        [clock.now, state(time)],
        [clock.then, state(time + 1)],
      ]),
    );
  }

  private tabulate({ variables, sorts, formula }: Predicate, time: number): Bit[] {
    if (variables.length === 0) return [this.bit(formula, time)];
    const declarations = variables.map((variable, i) => declare(variable, mention(sorts[i])));
    const { keys, bits } = this.relation(quantify('comprehension', declarations, formula), time);
    const atoms = sorts.map((sort) => this.atomsOf(sort));
    const table = new Array<Bit>(atoms.reduce((count, { length }) => count * length, 1)).fill(FALSE);
    keys.forEach((key, k) => {
      const places = atomsOf(key, sorts.length, this.frame.base).map((atom, i) => atoms[i].indexOf(atom));
      table[places.reduce((index, place, i) => index * atoms[i].length + place, 0)] = bits[k];
    });
    return table;
  }
}
