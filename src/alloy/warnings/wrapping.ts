// Verdicts that rest on a result that wraps around the bit width.
import type { Command, Expr, Model, Operator } from '../frontend/model.js';
import { reachedFrom } from '../expressions/walk.js';
import { confirm } from '../refute/confirm.js';
import { Evaluator } from '../refute/evaluator/evaluate.js';
import { attempt, Limit } from '../refute/limit.js';
import { narrowingOf } from '../refute/narrowing.js';
import { Refuter, type Counterexample } from '../refute/refute.js';
import { isWritten, quoted, type Warning } from './warning.js';

const GROWING: readonly Operator[] = ['plus', 'minus', 'mul', 'count', 'shiftLeft'];
const computes = (expr: Expr): boolean =>
  [...reachedFrom([expr])].some((part) => part.kind === 'apply' && GROWING.includes(part.op));
const formulasOf = ({ facts }: Model, { formula }: Command): Expr[] => [
  formula,
  ...facts.map((fact) => fact.formula),
];

/** The innermost part that the user wrote around an operation, which may be the library's. */
function writtenAround(model: Model, check: Command, isIt: (part: Expr) => boolean): Expr {
  const holds = (part: Expr): boolean => [...reachedFrom([part])].some(isIt);
  const parts = [...reachedFrom(formulasOf(model, check))].filter(
    (part) => isWritten(model, part.span) && computes(part) && holds(part),
  );
  const size = ({ span }: Expr): number => span.end - span.start;
  return parts.sort((a, b) => size(a) - size(b))[0] ?? check.formula;
}

function overflowIn(model: Model, check: Command, { instance }: Counterexample): Evaluator['overflow'] {
  const evaluator = new Evaluator(instance, 'modular');
  attempt(() => formulasOf(model, check).forEach((formula) => evaluator.evaluate(formula)));
  return evaluator.overflow;
}

/** One in which nothing overflows, if such is found; or else this one, with a warning. */
export function withoutOverflow(
  model: Model,
  check: Command,
  found: Counterexample,
): [Counterexample, Warning[]] {
  const overflow = formulasOf(model, check).some(computes) ? overflowIn(model, check, found) : undefined;
  if (!overflow) return [found, []];
  const narrowed = { ...model, declarations: [...model.declarations, ...narrowingOf(model, check)] };
  const instance = new Refuter(narrowed, check, { ints: 'unbounded' }).begin()?.instance;
  const other =
    instance &&
    attempt(() => confirm(model, check, 'modular', { instance, hints: new Map(), withinScope: true }));
  if (other && !(other instanceof Limit) && !overflowIn(model, check, other)) return [other, []];
  const { span } = writtenAround(model, check, (part) => part === overflow.expr);
  const read = BigInt.asIntN(check.scope.bitWidth, BigInt(overflow.exact));
  const message =
    `${quoted(model, span)} overflows here: ${overflow.exact} is read as ${read}. No counterexample without an overflow was found, ` +
    'and the Analyzer hides this one while its option "Prevent overflows" is on';
  return [found, [{ message, span }]];
}

/** For a claim that is proved: whether it fails in its scope if results are exact. */
export function wrappingOf(model: Model, check: Command): Warning[] {
  if (!formulasOf(model, check).some(computes)) return [];
  const refuter = new Refuter(model, check, { ints: 'unbounded' });
  // The evaluator refuses an instance in which a result has no atom, which is just what is sought.
  if (!refuter.glance() && !refuter.isUnconfirmed) return [];
  const { span } = writtenAround(model, check, () => true);
  return [
    {
      message: `the claim holds only because a result wraps around the bit width, as ${quoted(model, span)} may`,
      span,
    },
  ];
}
