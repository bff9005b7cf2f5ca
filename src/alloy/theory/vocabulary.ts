// The types and operators of the Alloy theory. docs/alloy-theory.md gives the models in which they are read.
import type { Operator, Port } from '../../terms/theory.js';
import { maxArity, maxQuantified } from '../frontend/lowering/formulas.js';

export const arities = Array.from({ length: maxArity }, (_, i) => i + 1);
export const quantifiedArities = arities.slice(0, maxQuantified);

const pairs = arities.flatMap((m) => arities.map((n) => [m, n] as const));
export const joins = pairs.filter(([m, n]) => m + n > 2 && m + n - 2 <= maxArity);
export const products = pairs.filter(([m, n]) => m + n <= maxArity);

/** The types of Alloy's expressions, whose values may change from state to state. */
export const sorts = ['Formula', 'Integer', ...arities.map((n) => `Rel${n}`)];
/** The types that are quantified over, whose values never change. */
export const rigidTypes = ['Atom', 'Time', ...quantifiedArities.map((n) => `Value${n}`)];

const F = 'Formula';
const I = 'Integer';
const R1 = 'Rel1';
const R2 = 'Rel2';

const flatSet = (of: string): Port => ({ form: 'set', of, min: 1, laws: ['A', 'C', 'I'] });
const connective = (unit: string): Port => ({ form: 'set', of: F, laws: ['A', 'C', 'I', 'U'], unit });
const flatBag: Port = { form: 'bag', of: I, min: 1, laws: ['A', 'C'] };
const pair = (of: string): Port => ({ form: 'bag', of, min: 2, max: 2, laws: ['C'] });
const bind = (type: string, of: string): Port => ({ form: 'bind', types: [type], of });
const block: Port = { form: 'block', types: rigidTypes, flexible: true, laws: ['A', 'C'], of: F };
const atoms = (n: number): string[] => Array<string>(n).fill('Atom');

const ops = (names: string, ports: readonly Port[], type: string, about?: string): Operator[] =>
  names.split(' ').map((name) => ({ name, ports, type, ...(about && { about }) }));

const logic = [
  ops('true false', [], F),
  ops('not', [F], F),
  ops('and', [connective('true')], F),
  ops('or', [connective('false')], F),
  ops('implies', [F, F], F),
  ops('iff', [pair(F)], F),
  ops('forall exists', [block], F, 'over every value of the type, whether or not it is in univ'),
  ops('all some no', [R1, bind('Atom', F)], F, "Alloy's quantifiers, over a domain"),
  ...sorts.map((sort) => ops(`if${sort}`, [F, sort, sort], sort)),
  ...sorts.flatMap((from) =>
    sorts.map((to) => ops(`let${from}In${to}`, [from, bind(from, to)], to, 'by name')),
  ),
  ops('sameAtom', [pair('Atom')], F),
  ops('anyAtom', [], 'Atom', 'a fixed atom, which need not be in univ'),
];

const relations = [
  ops('univ', [], R1, "any set; a model's hypotheses say which"),
  ops('iden', [], R2),
  ops('atom', ['Atom'], R1, 'the singleton'),
  ops('transpose closure reflexiveClosure', [R2], R2),
  ops('totalOrder', [R1, R1, R2], F, 'elements, first, next'),
  ...arities.flatMap((n) => {
    const R = `Rel${n}`;
    return [
      ops(`has${n}`, [R, ...atoms(n)], F, 'the relation holds this tuple'),
      ops(`none${n}`, [], R),
      ops(`union${n} intersection${n}`, [flatSet(R)], R),
      ops(`difference${n} override${n}`, [R, R], R),
      ops(`domainRestriction${n}`, [R1, R], R),
      ops(`rangeRestriction${n}`, [R, R1], R),
      ops(
        `comprehension${n}`,
        [{ form: 'block', types: atoms(n), of: F }],
        R,
        'its columns may not be permuted',
      ),
      n > maxQuantified ? [] : ops(`value${n}`, [`Value${n}`], R, 'a relation that never changes'),
      ops(`prime${n}`, [R], R),
      ops(`in${n}`, [R, R], F),
      ops(`equal${n}`, [pair(R)], F),
      ops(`no${n} some${n} lone${n} one${n}`, [R], F),
      ops(`disjoint${n}`, [{ form: 'bag', of: R, min: 1, laws: ['C'] }], F),
      ops(`count${n}`, [R], I, 'exact'),
    ];
  }),
  ...joins.map(([m, n]) => ops(`join${m}_${n}`, [`Rel${m}`, `Rel${n}`], `Rel${m + n - 2}`)),
  ...products.map(([m, n]) => ops(`product${m}_${n}`, [`Rel${m}`, `Rel${n}`], `Rel${m + n}`)),
];

const time = [
  ops('always eventually after historically once before', [F], F),
  ops('until releases since triggered', [F, F], F),
  ops('start', [], 'Time', 'the first state'),
  ops('next', ['Time'], 'Time'),
  ops('notLater', ['Time', 'Time'], F),
  ops('sameTime', [pair('Time')], F),
  ops('at', ['Time', F], F, 'the formula in that state'),
  ops('relationAt', ['Time', R2], R2, 'the relation in that state'),
  ops('integerAt', ['Time', I], I, 'the integer in that state'),
];

const integers = [
  ops('zero', [], I),
  ops('increment decrement', [I], I, 'exact'),
  ops('minInt maxInt', [], I, 'the ends of the range of the bit width'),
  ops('less lessEqual greater greaterEqual', [I, I], F),
  ops('intEqual', [pair(I)], F),
  ops('wrap', [I], I, 'into the range, modulo 2 to the bit width'),
  ops('fit', [I], I, 'itself if in the range, else some integer of the range'),
  ops('exactPlus exactTimes', [flatBag], I),
  ops('exactMinus', [I, I], I),
  ops('plus times', [flatBag], I, 'wrapping'),
  ops('checkedPlus checkedTimes', [pair(I)], I, 'exact if in the range, else some integer of the range'),
  ops('checkedMinus', [I, I], I, 'exact if in the range, else some integer of the range'),
  ops('div rem', [I, I], I, 'towards zero; by zero, minus the sign and the dividend'),
  ops(
    'shiftLeft shiftRight shiftRightZero',
    [I, I],
    I,
    'exact, by so many bits of the distance as the bit width needs',
  ),
  ops('sum', [R1, bind('Atom', I)], I, 'exact'),
  ops('toInteger', [R1], I, 'the exact sum of the Int atoms in the set'),
  ops('toAtom', [I], R1, 'the Int atom of an integer in the range, else the empty set'),
  ops('Int', [], R1, 'one atom for each integer of the range'),
  ops('intNext', [], R2),
];

export const types = [...sorts, ...rigidTypes];
export const operators = [...logic, ...relations, ...time, ...integers].flat();
