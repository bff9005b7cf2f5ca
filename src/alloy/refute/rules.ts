// What every instance of a model must obey: its declarations, its facts and a scope.
import type { Expr, IntegerProfile, Model, Relation, Signature } from '../frontend/model.js';
import { isSizedOverTrace } from '../frontend/scope.js';
import { makeFrame, type Bounds, type Frame, type Ordering } from './frame.js';
import { FALSE, type Bit, type Circuit } from './circuit/circuit.js';
import { Terms, type Term } from './terms.js';
import { Translator } from './translate.js';

export interface Rules {
  readonly model: Model;
  /** The claim is added to these, after the rules. */
  readonly terms: Terms;
  readonly formulas: readonly Term[];
}

export function rulesOf(model: Model, witnessDepth = 0): Rules {
  const terms = new Terms(model, witnessDepth);
  const declarations = model.declarations.map(({ formula }) => terms.addInvariant(formula));
  return {
    model,
    terms,
    formulas: [...declarations, ...model.facts.map(({ formula }) => terms.add(formula, 1))],
  };
}

/** The order of an enum is declared as `next = A->B + B->C`. */
function membersOf(
  { declarations }: Model,
  { enumeration, name }: Signature,
  next: Relation,
): Signature[] | undefined {
  const leaves = (expr: Expr): Relation[] =>
    expr.kind === 'apply' ? expr.args.flatMap(leaves) : expr.kind === 'relation' ? [expr.relation] : [];
  const [, ...links] =
    declarations
      .flatMap(({ label, formula }) => (enumeration && label === `enum ${name}` ? [leaves(formula)] : []))
      .find(([defined]) => defined === next) ?? [];
  const members = [...new Set(links)].filter((member) => member.kind === 'signature');
  return members.length > 0 && members.every(({ variable }) => !variable) ? members : undefined;
}

/** Finds `totalOrder[S, first, next]` among the conjuncts, which is how `util/ordering` is declared. */
function orderingsOf({ model, formulas }: Rules): Ordering[] {
  const relations = [...model.signatures, ...model.fields];
  const search = ({ op, args, timed }: Term): Ordering[] => {
    if (op === 'and') return args.flatMap(search);
    if (op !== 'totalOrder' || timed || args.some((arg) => arg.op !== 'relation')) return [];
    const [elements, first, next] = args.map(({ text }) => relations.find(({ name }) => name === text)!);
    const isFree = first.kind === 'signature' && first.subsetOf !== undefined;
    if (elements.kind !== 'signature' || !isFree) return [];
    return [{ elements, first, next, members: membersOf(model, elements, next) }];
  };
  return formulas.flatMap(search);
}

/** `obeyed` is true for just the inputs that describe an instance. */
export function translateRules(
  rules: Rules,
  bounds: Bounds,
  ints: IntegerProfile,
  circuit: Circuit,
): { frame: Frame; translator: Translator; obeyed: Bit } {
  const { model, terms, formulas } = rules;
  const frame = makeFrame(model, bounds, [...terms.strings], orderingsOf(rules), circuit);
  const translator = new Translator(circuit, frame, ints, terms.table.length);
  let obeyed = circuit.exactlyOne(frame.loop);
  for (const [signature, { atoms }] of bounds.sizes) {
    const states = frame.relations.get(signature.name)!.map(({ bits }) => bits);
    const ever = (): Bit[] => states[0].map((_, i) => circuit.any(states.map((bits) => bits[i])));
    for (const bits of states[0].length > atoms && isSizedOverTrace(signature) ? [ever()] : states)
      obeyed = circuit.and(obeyed, circuit.atMost(atoms, bits));
  }
  for (const formula of formulas)
    if (obeyed !== FALSE) obeyed = circuit.and(obeyed, translator.formula(formula));
  return { frame, translator, obeyed };
}
