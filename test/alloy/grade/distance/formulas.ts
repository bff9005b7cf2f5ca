// Random formulas over a model with the awkward corners: subsets, `var` signatures and an overloaded field.
import fc from 'fast-check';
import { loadModel } from '../../../../src/alloy/frontend/load.js';
import { project } from '../../../../src/alloy/grade/distance/project.js';
import { viewOf } from '../../../../src/alloy/grade/distance/view.js';

export const STATIC = 'sig A { f: set A, g: set B } sig B { g: set A } sig C extends A {} sig S in A + B {}';
export const TEMPORAL = `${STATIC} var sig V { var h: set V } var sig W in A {}`;

export const modelWith = (prelude, ...bodies) =>
  loadModel('m.als', `${prelude}\n${bodies.map((body, i) => `pred p${i} { ${body} }`).join('\n')}`);

export function viewsOf(prelude, ...bodies) {
  const model = modelWith(prelude, ...bodies);
  return bodies.map((_, i) =>
    viewOf(
      project(
        model,
        model.callables.find(({ name }) => name === `p${i}`),
      ),
    ),
  );
}

export const seeds = fc.array(fc.noBias(fc.nat(1000)), { minLength: 60, maxLength: 60 });

/**
 * The formula that the numbers choose. With `disguise`, the same one with other bound names, and with the
 * operands of commutative operators and the variables of blocks the other way round.
 */
export function formulaFrom(numbers, { depth = 3, temporal = false, disguise = false } = {}) {
  let at = 0;
  const pick = (options) => options[numbers[at++ % numbers.length] % options.length];
  const either = (a, glue, b) => (disguise ? `${b}${glue}${a}` : `${a}${glue}${b}`);
  const fresh = (scope) => (disguise ? `y${9 - scope.length}` : `x${scope.length}`);
  const names = ['A', 'A', 'B', 'C', 'S', ...(temporal ? ['V', 'W', "V'"] : [])];
  const set = (scope, left) =>
    pick([
      () => pick([...scope, ...scope, ...scope, ...names]),
      () => pick([...scope, ...scope, ...scope, ...names, 'none', 'univ']),
      ...(left > 0
        ? [
            () =>
              `${set(scope, left - 1)}.${pick(['f', '*f', '(A<:g)', '(B<:g)', ...(temporal ? ['h', "h'"] : [])])}`,
            () => `(${either(set(scope, left - 1), pick([' + ', ' & ']), set(scope, left - 1))})`,
          ]
        : []),
    ])();
  const formula = (scope, left) => {
    const part = (inner = scope) => formula(inner, left - 1);
    const [x, y] = [fresh(scope), fresh([...scope, ''])];
    const quantifier = () => pick(['all', 'all', 'some', 'some', 'no', 'one', 'lone']);
    const literals = [
      () => `${set(scope, 1)} ${pick(['in', 'not in'])} ${set(scope, 1)}`,
      () => either(set(scope, 1), pick([' = ', ' != ']), set(scope, 0)),
      () => `${pick(['some', 'no', 'one', 'lone'])} ${set(scope, 1)}`,
    ];
    const compounds = [
      () => either(part(), pick([' and ', ' or ']), part()),
      () => either(part(), pick([' and ', ' or ', ' iff ']), part()),
      () => pick([() => `not ${part()}`, () => `${part()} implies ${part()}`])(),
      () => `${quantifier()} ${x}: ${set(scope, 1)} | ${part([...scope, x])}`,
      () =>
        `${quantifier()} ${pick(['', 'disj '])}${either(x, ', ', y)}: ${set(scope, 0)} | ${part([...scope, x, y])}`,
      ...(temporal
        ? [
            () => `${pick(['always', 'eventually', 'after', 'before', 'once'])} ${part()}`,
            () => `${part()} ${pick(['until', 'releases', 'since'])} ${part()}`,
          ]
        : []),
    ];
    return `(${pick(left > 0 ? [...compounds, pick(literals)] : literals)()})`;
  };
  return formula([], depth);
}
