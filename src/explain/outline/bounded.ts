// The outline of a proof by grounding, which has no argument to tell: what it assumes, and which facts it needs.
import type { Term } from '../../checker/kernel/terms.js';
import type { Statement } from '../../checker/statement.js';
import type { Citations } from './citations.js';
import { listed } from './wording.js';

const is = (term: Term | undefined, name: string): boolean => term?.head.key === name;
const itemsOf = ({ args }: Term): readonly Term[] => (is(args[0], '[]') ? args[0].args : args);
const valueOf = (term: Term): number =>
  is(term, 'increment') ? valueOf(term.args[0]) + 1 : is(term, 'zero') ? 0 : NaN;
const isAlways = (term: Term): boolean => is(term, 'at') && is(term.args[1], 'always');

/** Of `#S = n` or `#S <= n`. */
function sizeIn(formula: Term): { set: Term; atoms: number } | undefined {
  const [count, numeral] = is(formula, 'intEqual') || is(formula, 'lessEqual') ? itemsOf(formula) : [];
  const atoms = is(count, 'count1') ? valueOf(numeral) : NaN;
  return atoms >= 0 ? { set: count.args[0], atoms } : undefined;
}

function sized(set: Term, atoms: number, isExact: boolean): string | undefined {
  const name = /^@#?(.*)/.exec(set.head.key)?.[1];
  return name === 'seqInt' ? `${atoms} seq` : name && `${isExact ? 'exactly' : 'at most'} ${atoms} ${name}`;
}

/** In the words of a scope, if it has the form of a bound. */
export function boundIn(formula: Term): string | undefined {
  const size = sizeIn(formula);
  if (size) return sized(size.set, size.atoms, is(formula, 'intEqual'));
  if (is(formula, 'or') && itemsOf(formula).every(isAlways))
    return `at most ${itemsOf(formula).length} steps`;
  const [count, part] =
    is(formula, 'exists') && is(formula.args[0], '{Value1}') ? itemsOf(formula.args[0].args[0]) : [];
  const atoms = part && sizeIn(count)?.atoms;
  if (atoms === undefined) return undefined;
  const [set, all] = itemsOf(isAlways(part) ? part.args[1].args[0] : part);
  return set && sized(set, atoms, is(all, 'value1'));
}

export function boundedLines(citations: Citations, statement: Statement, steps: number): string[] {
  const bounds = statement.hypotheses.map(({ left }) => boundIn(left));
  const others = [...bounds.keys()].filter((i) => bounds[i] === undefined);
  const [assumed, cited] = [bounds.filter((bound) => bound !== undefined), citations.briefly(others)];
  return [
    assumed.length > 0 ? `Assume ${listed(assumed)}.` : 'Assume no bound.',
    `Name the atoms, and suppose that the claim fails. Each case ends in a contradiction, in ${steps.toLocaleString('en')} steps in all.`,
    [
      cited.length > 0 ? `This uses ${listed(cited)}.` : 'This uses no fact.',
      ...citations.notes(others),
    ].join(' '),
  ];
}
