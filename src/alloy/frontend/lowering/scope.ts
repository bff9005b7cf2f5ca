// A command's scope as hypotheses, in the form in which a bounded proof names its atoms. See docs/bounded.md.
import type { Equation } from '../../../terms/proof.js';
import type { Term } from '../../../terms/terms.js';
import { labelOf, sizesUnder, type Assumable } from '../bounds.js';
import type { Command, IntegerProfile, Model } from '../model.js';
import { stepsOf } from '../scope.js';
import { Survey } from '../typing/survey.js';
import { Lowering, maxNumeral } from './expressions.js';
import type { Formulas } from './formulas.js';
import type { Lowered } from './problem.js';

const MAX_STEPS = 64;

export interface Bound extends Equation {
  readonly label: string;
}

/** The set is just those of so many atoms that are in `univ`. They are the same in every state. */
export interface Supply extends Bound {
  readonly set: Term;
  readonly atoms: number;
  /** It has them all. */
  readonly exact: boolean;
}

export interface LoweredScope {
  /** For the top-level signatures, and `String`. */
  readonly supplies: readonly Supply[];
  /** For the other signatures, and `seq/Int`. */
  readonly sizes: readonly Bound[];
  /** The ends of the integers, where the problem does not give them. */
  readonly ends: readonly Bound[];
  /** From one of the first so many states on, all repeats itself. */
  readonly lasso: readonly Bound[];
}

export const boundsIn = ({ supplies, sizes, ends, lasso }: LoweredScope): Bound[] => [
  ...supplies,
  ...sizes,
  ...ends,
  ...lasso,
];

const repeated = (times: number, step: (term: Term) => Term, term: Term): Term =>
  times === 0 ? term : step(repeated(times - 1, step, term));

export function lowerScope(
  logic: Formulas,
  model: Model,
  command: Command,
  { temporal, relations, definitions }: Lowered,
  ints: IntegerProfile,
  assumable: Assumable,
): LoweredScope {
  const { bitWidth, strings = 0, sequenceLength, maxSteps } = command.scope;
  const lowering = new Lowering(logic, ints, bitWidth);
  const holds = (label: string, left: Term): Bound => ({ label, left, right: logic.true });
  const from = (state: number, formula: Term): Term => {
    const time = repeated(state, (t) => logic.op('next', t), logic.op('start'));
    return logic.op('at', time, logic.op('always', formula));
  };
  const has = (set: Term, atoms: number, exact: boolean): Term => {
    const sides = [logic.op('count1', set), lowering.numeral(atoms)];
    return exact ? logic.over('intEqual', sides) : logic.op('lessEqual', ...sides);
  };
  const supply = (label: string, set: Term, atoms: number, exact: boolean): Supply => {
    const body = logic.bind('Value1', (slot) => {
      const all = logic.op('value1', slot);
      const is = logic.over('equal1', [
        set,
        exact ? all : logic.over('intersection1', [all, logic.op('univ')]),
      ]);
      return logic.over('and', [has(all, atoms, true), temporal ? from(0, is) : is]);
    });
    return { ...holds(label, logic.op('exists', body)), set, atoms, exact };
  };

  const [supplies, sizes, ends, lasso]: [Supply[], Bound[], Bound[], Bound[]] = [[], [], [], []];
  for (const [signature, size] of sizesUnder(model, command, assumable, maxNumeral)) {
    const [label, set] = [labelOf(signature, size), lowering.relation(signature)];
    if (signature.parent) sizes.push(holds(label, has(set, size.atoms, size.exact)));
    else supplies.push(supply(label, set, size.atoms, size.exact && !signature.variable));
  }
  if (assumable === 'exact') return { supplies, sizes, ends, lasso };

  const declared = [...model.declarations, ...(command.declarations ?? []), ...model.facts, command];
  const texts = Math.max(strings, new Survey(declared.map(({ formula }) => formula)).literals.size);
  if (texts <= maxNumeral)
    supplies.push(supply(`at most ${texts} String`, lowering.symbol('#String', 1), texts, false));
  const half = 2 ** (bitWidth - 1);
  if (ints !== 'unbounded' && bitWidth > 0 && half <= maxNumeral) {
    const length = Math.min(sequenceLength, half - 1);
    sizes.push(holds(`${length} seq`, has(lowering.symbol('#seqInt', 1), length, true)));
    for (const [end, value] of [
      [logic.op('minInt'), -half] as const,
      [logic.op('maxInt'), half - 1] as const,
    ])
      if (!definitions.has(end))
        ends.push({ label: `${bitWidth} Int`, left: end, right: lowering.numeral(value) });
  }

  const changing = [...relations].filter(([, { variable }]) => variable);
  const steps = stepsOf(model, command.scope);
  if (assumable === 'steps' && changing.length > 0 && maxSteps !== Infinity && steps <= MAX_STEPS) {
    const loops = Array.from({ length: steps }, (_, state) => {
      const returns = changing.map(([term, { arity }]) =>
        logic.over(`equal${arity}`, [
          term,
          repeated(steps - state, (R) => logic.op(`prime${arity}`, R), term),
        ]),
      );
      return from(state, logic.over('and', returns));
    });
    lasso.push(holds(`at most ${steps} steps`, logic.over('or', loops)));
  }
  return { supplies, sizes, ends, lasso };
}
