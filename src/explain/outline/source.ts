// What a model adds to an outline: the names and lines of its facts, predicates, functions and variables, which terms do not keep.
import { usesOf } from '../../alloy/expressions/uses.js';
import { Lowering, Unsupported } from '../../alloy/frontend/lowering/expressions.js';
import { conjunctsOf } from '../../alloy/frontend/lowering/problem.js';
import { Formulas } from '../../alloy/frontend/lowering/formulas.js';
import type {
  Command,
  Constraint,
  Expr,
  IntegerProfile,
  Model,
  Variable,
} from '../../alloy/frontend/model.js';
import { placeOf } from '../../alloy/frontend/places.js';
import { defaultLimits, statementOf } from '../../checker/replay.js';
import type { Theory as CheckedTheory } from '../../checker/theory.js';
import { writeStatement } from '../../terms/statement.js';
import type { Term } from '../../terms/terms.js';
import { Theory } from '../../terms/theory.js';
import type { Tree } from '../notation/view.js';
import type { Cited, Glossary } from './glossary.js';

export interface Source {
  readonly model: Model;
  readonly command: Command;
  readonly ints?: IntegerProfile;
}

/** It notes the variables of each quantifier that it lowers. */
class Noting extends Lowering {
  readonly quantifiers = new Map<Term, readonly string[]>();

  override expression(expr: Expr, scope?: ReadonlyMap<Variable, Term>): Term {
    const term = super.expression(expr, scope);
    if (expr.kind === 'quantified' && !this.quantifiers.has(term))
      this.quantifiers.set(
        term,
        expr.declarations.flatMap(({ variables }) => variables.map(({ name }) => name)),
      );
    return term;
  }
}

const supported = <A>(make: () => A): A[] => {
  try {
    return [make()];
  } catch (error) {
    if (error instanceof Unsupported) return [];
    throw error;
  }
};

export function glossaryOf(theory: CheckedTheory, { model, command, ints }: Source): Glossary | undefined {
  const operators = [...theory.operators.values()].filter((head) => head.kind === 'operator');
  const logic = new Formulas(
    new Theory({ format: 'slotcert-theory', version: 1, name: 'alloy', types: [], operators, axioms: [] }),
  );
  const lowering = new Noting(logic, ints ?? 'modular', command.scope.bitWidth);
  supported(() => lowering.expression(command.formula));
  const lowered = (
    constraints: readonly Constraint[],
    fact: boolean,
  ): (Omit<Cited, 'term'> & { term: Term })[] =>
    constraints.flatMap((whole) => {
      const { label, formula } = whole;
      const { line } = placeOf(model, formula.span);
      const { file } = formula.span;
      const place =
        file === command.span.file ? `line ${line}` : `${file.split(/[\\/]/).at(-1)}, line ${line}`;
      const parts = new Set([formula, ...(fact ? conjunctsOf(whole).map((part) => part.formula) : [])]);
      return [...parts].flatMap((part) =>
        supported(() => ({
          term: lowering.constraint(part),
          label,
          place,
          fact,
          line: placeOf(model, part.span).line,
          lastLine: placeOf(model, { ...part.span, start: part.span.end }).line,
          file: part.span.file,
        })),
      );
    });
  const constraints = [
    ...lowered([...model.declarations, ...(command.declarations ?? [])], false),
    ...lowered(model.facts, true),
  ];
  const callables = model.callables.flatMap(({ name, parameters, body, span }) => {
    const isFunction = body.sort !== 'formula';
    if (parameters.some(({ sort }) => typeof sort !== 'number')) return [];
    // A function of its arguments alone, or one of a module, would be found where nobody meant it.
    if (isFunction && (usesOf(body).relations.size === 0 || span.file !== command.span.file)) return [];
    return supported(() => {
      const symbols = parameters.map(({ sort }, i) => lowering.symbol(`?${i}:${sort}`, Number(sort)));
      return {
        name,
        isFunction,
        term: lowering.expression(body, new Map(parameters.map((p, i) => [p, symbols[i]]))),
      };
    });
  });
  const quantifiers = [...lowering.quantifiers].map(([term, names]) => ({ term, names }));

  // The checker reads them as one statement, so that they are terms of its kind.
  const sides = [...constraints, ...callables, ...quantifiers].map(({ term }) => ({
    left: term,
    right: term,
  }));
  const text = writeStatement({ left: logic.true, right: logic.true }, sides);
  const stated = statementOf(JSON.parse(text), theory, defaultLimits);
  if (stated._tag === 'Left') return undefined;
  let next = 0;
  const read = <A>(entries: readonly A[]): (Omit<A, 'term'> & { term: Tree })[] =>
    entries.map((entry) => ({ ...entry, term: stated.right.hypotheses[next++].left }));
  return {
    constraints: read(constraints),
    callables: read(callables),
    quantifiers: read(quantifiers),
    columns: new Map(
      model.fields.map(({ name, columns: [first = []] }) => [
        `@${name}`,
        first.map((column) => (typeof column === 'string' ? column : column.name)),
      ]),
    ),
  };
}
