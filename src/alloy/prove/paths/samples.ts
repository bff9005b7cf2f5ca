// Small instances of a model in which some premises hold, and the values of binary relations in them.
import { Random } from '../../../support/random.js';
import type { Command, Expr, IntegerProfile, Model, Signature } from '../../frontend/model.js';
import { mention } from '../../expressions/build.js';
import { boundsOf } from '../../refute/bounds.js';
import { Circuit, not, TRUE, type Bit } from '../../refute/circuit/circuit.js';
import { lookUp, type Algebra, type Matrix } from '../../refute/circuit/matrix.js';
import { Questions, type Values } from '../../refute/circuit/questions.js';
import { rulesOf, translateRules } from '../../refute/rules.js';
import { paths as budget } from '../budgets.js';

/** A relation in all samples. For each pair of atoms in turn it has `WORDS` words, with a bit for each sample. */
export type Table = Int32Array;
export const WORDS = 4;

export class Samples {
  readonly algebra: Algebra;
  /** One for each of the relations. */
  readonly matrices: readonly Matrix[];
  /** The numbers of the carrier's atoms. */
  readonly atoms: readonly number[];
  size = 0;
  private readonly base: number;
  private readonly questions: Questions;
  private readonly inputs: readonly (readonly Bit[])[];
  private readonly tables: readonly Table[];
  private readonly random = new Random('paths');

  /** Throws a `Limit` if the circuit grows too large. */
  constructor(
    model: Model,
    command: Command,
    ints: IntegerProfile,
    premises: readonly Expr[],
    carrier: Signature,
    relations: readonly Expr[],
  ) {
    const rules = rulesOf({
      ...model,
      facts: [...model.facts, ...premises.map((formula) => ({ label: 'a premise', formula }))],
    });
    const [all, ...terms] = [mention(carrier), ...relations].map((relation) => rules.terms.add(relation, 0));
    const scope = {
      ...command.scope,
      overall: budget.others,
      signatures: [{ signature: carrier, size: budget.atoms, exact: false }],
    };
    const circuit = new Circuit(budget.circuitWork);
    const { frame, translator, obeyed } = translateRules(rules, boundsOf(model, scope), ints, circuit);
    [this.algebra, this.base] = [translator.algebra, frame.base];
    this.atoms = translator.relation(all, 0).keys;
    this.matrices = terms.map((term) => translator.relation(term, 0));
    this.tables = terms.map(() => new Int32Array(this.atoms.length ** 2 * WORDS));
    this.inputs = [...frame.relations].map(([name, [{ bits }]]) =>
      frame.topLevel.includes(name) ? [] : bits,
    );
    this.questions = new Questions(circuit, obeyed);
  }

  get isFull(): boolean {
    return this.size === 32 * WORDS || this.questions.steps > budget.sat.total;
  }

  table(relation: number): Table {
    return this.tables[relation];
  }

  /** Adds a random instance in which the bit is true, and says whether one was found. */
  draw(wanted: Bit = TRUE): boolean {
    const { random } = this;
    const wishes = this.inputs.flatMap((bits) => {
      const density = random.pick(budget.densities);
      return bits
        .filter((bit) => bit > TRUE)
        .map((bit) => ({ bit: random.next() < density ? bit : not(bit), place: random.next() }));
    });
    const preferred = wishes.sort((a, b) => a.place - b.place).map(({ bit }) => bit);
    const values = this.isFull ? 'unknown' : this.questions.ask([wanted], preferred, budget.sat.question);
    if (typeof values === 'string') return false;
    this.matrices.forEach((matrix, i) => this.record(this.tables[i], matrix, values));
    this.size++;
    return true;
  }

  private record(table: Table, matrix: Matrix, values: Values): void {
    const { atoms, base, size } = this;
    atoms.forEach((from, a) =>
      atoms.forEach((to, b) => {
        if (values(lookUp(matrix, from * base + to)))
          table[(a * atoms.length + b) * WORDS + (size >> 5)] |= 1 << size;
      }),
    );
  }
}

export function joined(left: Table, right: Table): Table {
  const n = Math.sqrt(left.length / WORDS);
  const result = new Int32Array(left.length);
  for (let a = 0; a < n; a++)
    for (let b = 0; b < n; b++)
      for (let w = 0; w < WORDS; w++) {
        const first = left[(a * n + b) * WORDS + w];
        for (let c = 0; first !== 0 && c < n; c++)
          result[(a * n + c) * WORDS + w] |= first & right[(b * n + c) * WORDS + w];
      }
  return result;
}

export const united = (a: Table, b: Table): Table => a.map((word, i) => word | b[i]);
export const meets = (a: Table, b: Table): boolean => a.some((word, i) => (word & b[i]) !== 0);
export const isWithin = (a: Table, b: Table): boolean => a.every((word, i) => (word & ~b[i]) === 0);
export const isEmpty = (table: Table): boolean => table.every((word) => word === 0);

export function closed(table: Table): Table {
  const longer = united(table, joined(table, table));
  return isWithin(longer, table) ? table : closed(longer);
}

export function meetsDiagonal(table: Table): boolean {
  const stride = Math.sqrt(table.length / WORDS) + 1;
  return table.some((word, i) => word !== 0 && Math.floor(i / WORDS) % stride === 0);
}

export const hasCycle = (table: Table): boolean => meetsDiagonal(closed(table));
