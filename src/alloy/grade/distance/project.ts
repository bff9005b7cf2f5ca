// From a predicate to its repair projection: the normal form of rewriting, read as a tree of Alloy's operators.
import { extract } from '../../../egraph/extract.js';
import { EGraph } from '../../../egraph/graph.js';
import type { Term } from '../../../terms/terms.js';
import { Lowering, Unsupported } from '../../frontend/lowering/expressions.js';
import { maxArity } from '../../frontend/lowering/formulas.js';
import type { Callable, Model, Variable } from '../../frontend/model.js';
import { Logic } from '../../solver/logic.js';
import { checkSize, normalForm } from '../../prove/rewriting/normal-form.js';
import { Normaliser, OverBudget } from '../../prove/rewriting/normalise.js';
import { Canonicalizer } from './canonical.js';
import { ProjectionError, type Node } from './node.js';
import { placed } from './places.js';
import { Reader } from './reader.js';

export interface Form {
  readonly root: Node;
  readonly parameters: readonly Variable[];
  /** Equal for two predicates of one model just if the forms are. */
  readonly key: string;
}

/** The quotient. */
export interface Projection extends Form {
  /** The form before anything is distributed or folded. One slip can stop a fold, and so leave two quotients far apart. */
  readonly draft: Form;
}

/** The normal forms of one model's predicates, by the keys of their drafts. Many answers have one draft. */
export type NormalForms = Map<string, Term>;

const DEFAULT_BIT_WIDTH = 4;

/** Flat, and without repeats, as an e-graph stores it. */
const stored = (logic: Logic, term: Term): Term =>
  extract(new EGraph(logic.terms), term, (_, children) => children.reduce((a, b) => a + b, 1))!.term;

function projected(model: Model, predicate: Callable, known: NormalForms): Projection {
  const { parameters, body } = predicate;
  const logic = new Logic();
  const bitWidth = model.commands.reduce(
    (most, { scope }) => Math.max(most, scope.bitWidth),
    DEFAULT_BIT_WIDTH,
  );
  const lowering = new Lowering(logic, 'modular', bitWidth);
  const declared = [...model.signatures, ...model.fields].filter(({ arity }) => arity <= maxArity);
  const relations = new Map(declared.map((relation) => [lowering.relation(relation), relation]));
  const given = new Map(
    parameters.map((parameter, i) => [parameter, lowering.symbol(`#${i}`, Number(parameter.sort))]),
  );
  const lowered = lowering.expression(body, given);

  const read = (term: Term): Form => {
    checkSize(term);
    const canonicalizer = new Canonicalizer(model, parameters);
    const reader = new Reader(model, logic, relations, given, body.span, canonicalizer);
    const { node, key } = canonicalizer.arrange(reader.read(stored(logic, term)));
    return { root: placed(node, predicate), parameters, key };
  };
  const drafted = new Normaliser({ logic, relations }, 'draft').normalise(lowered).term;
  const draft = read(drafted);
  if (!known.has(draft.key))
    known.set(draft.key, normalForm(new Normaliser({ logic, relations }, 'paper'), lowered).term);
  const normal = logic.terms.adopt(known.get(draft.key)!);
  return { ...(normal === drafted ? draft : read(normal)), draft };
}

/** Throws a `ProjectionError` if the predicate has no term, or is too large. */
export function project(model: Model, predicate: Callable, known: NormalForms = new Map()): Projection {
  try {
    return projected(model, predicate, known);
  } catch (error) {
    if (error instanceof Unsupported) throw new ProjectionError(`it uses ${error.message}`);
    if (error instanceof OverBudget)
      throw new ProjectionError('it is too large with its calls and equivalences spelled out');
    throw error instanceof RangeError ? new ProjectionError('it is nested too deeply') : error;
  }
}
