// All short traces of a system's small instances, as a circuit. They suggest invariants, and prove nothing.
import { Random } from '../../../support/random.js';
import type { Expr, IntegerProfile, Scope, Signature } from '../../frontend/model.js';
import { childrenOf } from '../../frontend/scope.js';
import { boundsOf } from '../../refute/bounds.js';
import { decode } from '../../refute/decode.js';
import type { Frame } from '../../refute/frame.js';
import type { Instance } from '../../refute/instance.js';
import { Limit } from '../../refute/limit.js';
import { rulesOf, translateRules, type Rules } from '../../refute/rules.js';
import { Circuit, FALSE, type Bit } from '../../refute/sat/circuit.js';
import { encode } from '../../refute/sat/clauses.js';
import { atomsOf, type Matrix } from '../../refute/sat/matrix.js';
import { breakSymmetry } from '../../refute/symmetry.js';
import type { Polarity } from '../../refute/terms.js';
import type { Translator } from '../../refute/translate.js';
import { inference } from '../budgets.js';
import type { Budget } from '../search/solver.js';
import { declare, join, mention, quantify, substitute } from './expressions.js';
import type { System } from './system.js';
import { isEnumerated, type Predicate } from './vocabulary.js';

/** The value of each bit that the circuit had when it was solved. */
export type Values = (bit: Bit) => boolean;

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
  /** The declarations, and what holds in every state. */
  private readonly lawful: Bit;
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
    this.lawful = circuit.all([obeyed, breakSymmetry(circuit, frame, []), ...standing]);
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

  /** `unknown`, if the solver gives up. With `varied`, the solution is far from the emptiest. */
  satisfy(bits: readonly Bit[], steps: number, varied = false): Values | 'unsatisfiable' | 'unknown' {
    const { circuit, budget, random } = this;
    if (budget.steps <= 0) throw new Limit('the search for an invariant ran out of steps');
    const root = circuit.all([this.lawful, ...bits]);
    if (root === FALSE) return 'unsatisfiable';
    const { solver, holds, literal } = encode(circuit, root);
    const input = (): number => literal(2 * (1 + random.below(this.frame.inputs)));
    const preferred = varied ? Array.from({ length: this.frame.inputs >> 2 }, input) : [];
    const answer = solver.solve(steps, preferred);
    budget.steps -= solver.steps + inference.perGate * circuit.size;
    if (answer !== 'satisfiable') return answer;
    const { left, right, size } = circuit;
    const values = new Uint8Array(size);
    const value = (bit: Bit): number => values[bit >> 1] ^ (bit & 1);
    for (let node = 1; node < size; node++)
      values[node] = left[node] === 0 ? Number(holds(2 * node)) : value(left[node]) & value(right[node]);
    return (bit) => value(bit) === 1;
  }

  /** The states as they stand in the solution, and the tuples of some relations there. */
  decode(values: Values, relations: readonly Matrix[]): { instance: Instance; tuples: string[][][] } {
    const { model } = this.system;
    const { frame } = this;
    const extra = relations.map((matrix, i) => ({ ...model.fields[0], name: ` ${i}`, variable: false }));
    const wider = {
      ...frame,
      relations: new Map([
        ...frame.relations,
        ...extra.map(({ name }, i) => [name, [relations[i]]] as const),
      ]),
    };
    const { instance } = decode(
      { ...model, fields: [...model.fields, ...extra] },
      this.rules.terms,
      wider,
      [],
      values,
    );
    return { instance, tuples: extra.map(({ name }) => instance.relations[name].map((tuple) => [...tuple])) };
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
