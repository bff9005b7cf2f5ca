// Integers in an outline. `plus`, `minus` and `mul` are Alloy's and may wrap, where `+`, `-` and `*` are exact.
import type { Term } from '../../checker/kernel/terms.js';
import { operation, type Tree } from '../notation/view.js';
import { familyOf, itemsOf, nameOf } from './formulas.js';

type Summand = readonly [sign: number, term: Term];

const RENAMED: Readonly<Record<string, string>> = {
  times: 'mul',
  checkedPlus: 'plus',
  checkedMinus: 'minus',
  checkedTimes: 'mul',
};

export const word = (key: string): Tree => ({ head: { kind: 'slot', key, type: '', slot: 0 }, args: [] });

/** Those that are added go first. */
function linear(root: Term): { summands: Summand[]; constant: number } {
  const summands: Summand[] = [];
  let constant = 0;
  for (let pending: Summand[] = [[1, root]], steps = 0; pending.length > 0; steps++) {
    const [sign, term] = pending.pop()!;
    const name = steps < 10_000 ? nameOf(term) : '';
    if (name === 'increment' || name === 'decrement') {
      constant += name === 'increment' ? sign : -sign;
      pending.push([sign, term.args[0]]);
    } else if (name === 'exactPlus')
      pending.push(
        ...itemsOf(term)
          .map((item): Summand => [sign, item])
          .reverse(),
      );
    else if (name === 'exactMinus') pending.push([-sign, term.args[1]], [sign, term.args[0]]);
    else if (name !== 'zero') summands.push([sign, term]);
  }
  return { summands: summands.sort(([a], [b]) => b - a), constant };
}

function sumOf(term: Term, [plus, minus]: readonly string[], inner: (term: Term) => Tree): Tree {
  const { summands, constant } = linear(term);
  const parts = summands.map(([sign, summand]) => [sign, inner(summand)] as const);
  const isLed = summands[0]?.[0] > 0;
  if (isLed && constant !== 0) parts.push([constant, word(`${Math.abs(constant)}`)]);
  const first = isLed ? parts.shift()![1] : word(`${constant}`);
  return parts.reduce((sum, [sign, part]) => operation(sign > 0 ? plus : minus, [sum, part]), first);
}

/** Nothing, for a term that is no operation on integers. A set and its sum are written alike, as in Alloy. */
export function numberTree(term: Term, inner: (term: Term) => Tree): Tree | undefined {
  const [name, [first]] = [nameOf(term), term.args];
  if (name === 'toInteger' || name === 'toAtom') return inner(first);
  if (Object.hasOwn(RENAMED, name)) return operation(RENAMED[name], itemsOf(term).map(inner));
  if (/^(increment|decrement|exactPlus|exactMinus)$/.test(name))
    return sumOf(term, ['exactSum', 'exactDifference'], inner);
  if (name === 'exactTimes') return operation('exactProduct', itemsOf(term).map(inner));
  // `#R` is Alloy's, which may overflow.
  if (familyOf(term) === 'count') return operation('size', term.args.map(inner));
  if (name !== 'wrap' && name !== 'fit') return undefined;
  if (familyOf(first) === 'count') return operation('count', first.args.map(inner));
  if (nameOf(first) === 'exactTimes') return operation('mul', itemsOf(first).map(inner));
  if (/^(toInteger|sum|div|rem|shift)/.test(nameOf(first))) return inner(first);
  const isSum =
    /^(increment|decrement|exactPlus|exactMinus)$/.test(nameOf(first)) && linear(first).summands.length > 0;
  return isSum ? sumOf(first, ['plus', 'minus'], inner) : undefined;
}
