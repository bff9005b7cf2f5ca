// Constant folding: each operator of the theory `arithmetic` on numerals is joined with its value, by a derivation.
import { Calculator, evaluate } from '../terms/calculator.js';
import { digitOperators, digitValue, inRange, mostBits } from '../terms/numerals.js';
import type { Equation } from '../terms/proof.js';
import type { Term } from '../terms/terms.js';
import type { Operator } from '../terms/theory.js';
import { classOf, leaderOf, type EClass } from './eclass.js';
import type { Layers } from './layers.js';

/** The integer that a node of the slotted graph spells, directly or within one of `literals`. */
export const integerOf = (
  node: Term,
  literals: readonly Operator[],
  seen = new Set<EClass>(),
): bigint | undefined => {
  const { op, args } = node;
  if (node.kind === 'invoke') {
    const leader = leaderOf(classOf(node));
    if (seen.has(leader) || seen.size > mostBits + 1) return undefined;
    seen.add(leader);
    // 0 is also twice itself, so nodes without children go first.
    for (const arity of [0, 1]) {
      for (const { shape } of leader.cases) {
        const value = shape.args.length === arity ? integerOf(shape, literals, seen) : undefined;
        if (value !== undefined) return value;
      }
    }
    return undefined;
  }
  if (literals.includes(op)) return integerOf(args[0], literals, seen);
  return digitOperators.includes(op.name)
    ? digitValue(op.name, args[0] && integerOf(args[0], literals, seen))
    : undefined;
};

const stepsPerCalculation = 4;

export class Folder {
  /** For each type, two different literals that the graph holds equal, if there are any. */
  readonly clashes = new Map<string, Equation>();
  private readonly calculator: Calculator;
  private readonly operators: ReadonlySet<Operator>;
  private readonly done = new Set<string>();

  constructor(
    private readonly layers: Layers,
    arithmetic: readonly Operator[],
    private readonly literals: readonly Operator[],
  ) {
    this.calculator = new Calculator(layers.slotted.terms);
    this.operators = new Set([...arithmetic, ...literals]);
  }

  /** Finds the clashes, and returns the calculations that are due. */
  survey(): Map<string, [string, ...bigint[]]> {
    const { layers, calculator, done, clashes } = this;
    const { terms, state } = layers.slotted;
    const values = new Map<number, { readonly value: bigint; readonly op: Operator }>();
    const redexes = new Map<string, [string, ...bigint[]]>();
    let waiting: [Operator, number, number[]][] = [];
    layers.visit(this.operators, (...node) => waiting.push(node));
    const written = (op: Operator, value: bigint): Term =>
      this.literals.includes(op) ? terms.apply(op, [calculator.numeral(value)]) : calculator.numeral(value);
    for (let before = Infinity; waiting.length < before && state.meter.spend(waiting.length >> 2);) {
      before = waiting.length;
      waiting = waiting.filter(([op, owner, children]) => {
        const args = children.map((child) => values.get(child)?.value);
        if (!args.every((arg) => arg !== undefined)) return true;
        const isLiteral = this.literals.includes(op);
        const value = isLiteral ? args[0] : evaluate(op.name, args);
        state.meter.cut ||= value !== undefined && !inRange(value);
        if (value === undefined || !inRange(value)) return false;
        const known = values.get(owner) ?? values.set(owner, { value, op }).get(owner)!;
        if (known.value !== value && !clashes.has(op.type))
          clashes.set(op.type, { left: written(known.op, known.value), right: written(op, value) });
        const key = `${op.name} ${args.join()}`;
        if (!isLiteral && !done.has(key)) redexes.set(key, [op.name.slice('Int.'.length), ...args]);
        return false;
      });
    }
    return redexes;
  }

  fold(): void {
    const { layers, calculator, done } = this;
    const { state } = layers.slotted;
    for (const [key, redex] of this.survey()) {
      const before = calculator.size;
      const { term, value, proof } = calculator.calculate(redex);
      done.add(key);
      if (proof !== undefined) layers.union(term, calculator.numeral(value), proof);
      if (!state.meter.spend((calculator.size - before) * stepsPerCalculation)) return;
    }
  }
}
