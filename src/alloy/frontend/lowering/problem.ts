// A check as an equation, under the model's declarations and facts as hypotheses.
import type { Equation } from '../../../terms/proof.js';
import type { Term } from '../../../terms/terms.js';
import type { Command, Constraint, IntegerProfile, Model, Relation } from '../model.js';
import { Lowering, maxNumeral, Unsupported } from './expressions.js';
import { maxArity, type Formulas } from './formulas.js';

export interface Lowered {
  /** The claim's sides as written. `right` is `true` unless the claim is an equivalence. */
  readonly sides: Equation;
  /** The sides; in a temporal model, as they are in the first state. */
  readonly claim: Equation;
  readonly temporal: boolean;
  /** Each is `formula = true`, in every state. */
  readonly declarations: readonly Equation[];
  /** Each is `formula = true`; in a temporal model, the formula is about the first state. */
  readonly facts: readonly Equation[];
  /** What `univ` and the ends of the integers are, and which relations never change. By left side. */
  readonly definitions: ReadonlyMap<Term, Equation>;
  readonly relations: ReadonlyMap<Term, Relation>;
  /** Constraints that have no term. Leaving a hypothesis out is sound. */
  readonly omitted: readonly string[];
}

export const hypothesesOf = ({ declarations, facts, definitions }: Lowered): Equation[] => [
  ...declarations,
  ...facts,
  ...definitions.values(),
];

/** Each says no more than the fact does, so a proof may assume it by itself. */
export const conjunctsOf = ({ label, formula }: Constraint): Constraint[] =>
  formula.kind === 'apply' && formula.op === 'and' && !formula.unclear
    ? formula.args.flatMap((arg) => conjunctsOf({ label, formula: arg }))
    : [{ label, formula }];

/** `seq/Int` is the integers from 0 up to some length, which the bit width can hold. */
function meaningOfIndices(logic: Formulas, indices: Term): Term[] {
  const length = logic.op('count1', indices);
  const isIndex = (x: Term): Term => {
    const value = logic.op('toInteger', logic.op('atom', x));
    const bounds = [logic.op('lessEqual', logic.op('zero'), value), logic.op('less', value, length)];
    return logic.over('and', [logic.op('has1', logic.op('Int'), x), ...bounds]);
  };
  return [
    logic.over('equal1', [indices, logic.op('comprehension1', logic.bind('Atom', isIndex))]),
    logic.op('lessEqual', length, logic.op('maxInt')),
  ];
}

/** Throws `Unsupported` if the claim itself has no term. */
export const lower = (
  logic: Formulas,
  model: Model,
  { formula, scope, declarations: further = [] }: Command,
  ints: IntegerProfile,
): Lowered => {
  const lowering = new Lowering(logic, ints, scope.bitWidth);
  const equivalence = formula.kind === 'apply' && formula.op === 'iff';
  const [left, right = logic.true] = (equivalence ? formula.args : [formula]).map((side) =>
    lowering.expression(side),
  );

  const omitted: string[] = [];
  const formulasOf = (constraints: readonly Constraint[]): Term[] =>
    constraints.flatMap(({ label, formula: constraint }) => {
      try {
        return [lowering.constraint(constraint)];
      } catch (error) {
        if (!(error instanceof Unsupported)) throw error;
        omitted.push(`${label} uses ${error.message}`);
        return [];
      }
    });
  const [declarations, facts] = [[...model.declarations, ...further], model.facts].map(formulasOf);

  const indices = lowering.uses.sequences && scope.bitWidth > 0 ? [lowering.symbol('#seqInt', 1)] : [];
  declarations.push(...indices.flatMap((set) => meaningOfIndices(logic, set)));

  const declared = [...model.signatures, ...model.fields];
  const relations = new Map(
    declared
      .filter(({ arity }) => arity <= maxArity)
      .map((relation) => [lowering.relation(relation), relation]),
  );
  const temporal = lowering.uses.time || declared.some(({ variable }) => variable);
  const initially = (term: Term): Term => (temporal ? logic.op('at', logic.op('start'), term) : term);
  const holds = (term: Term): Equation => ({ left: term, right: logic.true });

  const definitions = new Map<Term, Equation>();
  const define = (name: Term, meaning: Term): unknown =>
    definitions.set(name, { left: name, right: meaning });
  const strings = lowering.symbol('#String', 1);
  const topLevel = model.signatures.filter(({ parent, subsetOf }) => !parent && !subsetOf);
  define(
    logic.op('univ'),
    logic.over('union1', [
      ...topLevel.map((signature) => lowering.relation(signature)),
      lowering.integers,
      strings,
    ]),
  );
  const half = 2 ** (scope.bitWidth - 1);
  if ((lowering.uses.integers || indices.length > 0) && ints !== 'unbounded' && half <= maxNumeral) {
    define(logic.op('minInt'), lowering.numeral(-half));
    define(logic.op('maxInt'), lowering.numeral(half - 1));
  }
  if (temporal) {
    for (const set of [strings, ...lowering.uses.literals, ...indices]) define(logic.op('prime1', set), set);
    for (const [term, { variable, arity }] of relations)
      if (!variable) define(logic.op(`prime${arity}`, term), term);
  }

  return {
    sides: { left, right },
    claim: { left: initially(left), right: equivalence ? initially(right) : right },
    temporal,
    declarations: declarations.map(holds),
    facts: facts.map(initially).map(holds),
    definitions,
    relations,
    omitted,
  };
};
