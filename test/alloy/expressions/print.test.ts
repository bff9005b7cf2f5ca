import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { printExpr } from '../../../src/alloy/expressions/print.js';
import { formulaOf, printed, tree } from '../support.js';

const AS_WRITTEN = [
  'no A or no B and no C',
  '(no A or no B) and not (no C or no V)',
  'no A implies (no B implies no C) else no V',
  'no A and all x: A | x not in x.f',
  'no A or no B and (all x: A | no x)',
  '(some x: A | no x) iff B != C implies no A',
  "some A - (B - C) + (A + B).^f + V.~(h') + V.(h.h)'",
  "some (A.n)' - (1)",
  '#(A + B) < plus[A.n, -1]',
  'int[A] < 1',
  '(no A implies int[#A] else A.n) = A.n',
  'some {0} - 8',
  'some { disj x, y: A | let z = x.f | y in z }',
  'some "a\\"\\n"',
];
for (const text of AS_WRITTEN) test(`prints ${text}`, () => assert.is(printed(text), text));

test('a variable is renamed where it would hide another name', () => {
  assert.is(printed('all x: A | all x: x.f | some x'), 'all x: A | all x1: x.f | some x1');
  assert.is(printed('all f: A | some f.@f'), 'all f1: A | some f1.f');
});

test('a free variable keeps its name, and what it hides gets an @', () => {
  assert.is(printExpr(formulaOf('all f: A | some f.@f').body), 'some f.@f');
});

test('a variable whose name is no name of Alloy gets one', () => {
  const formula = formulaOf('all x: A | no x');
  formula.declarations[0].variables[0].name = 'some';
  assert.is(printExpr(formula), 'all x: A | no x');
});

const written = (patterns, ...parts) =>
  fc
    .tuple(fc.constantFrom(...patterns), ...parts)
    .map(([pattern, ...texts]) => `(${pattern.replace(/\$(\d)/g, (_, i) => texts[i])})`);
const infix = (tokens) => tokens.split(',').map((token) => `$0 ${token} $1`);
const either = (...options) =>
  fc.oneof({ depthIdentifier: 'all', maxDepth: 6, depthSize: 'large' }, ...options);

const { formula } = fc.letrec((tie) => ({
  set: either(
    fc.constantFrom('A', 'B', 'univ', 'x'),
    written(
      [...infix('+,-,&,++'), "$0'", '$0.$2', '$2.$0', 'let x = $0 | $1'],
      tie('set'),
      tie('set'),
      tie('relation'),
    ),
    written(['{ x: $0 | $1 }', '$1 => $0 else A', '$2 + $0'], tie('set'), tie('formula'), tie('number')),
  ),
  relation: either(
    fc.constantFrom('f', 'iden'),
    written(
      [...infix('+,.'), '~$0', '^$0', "$0'", '$2 -> $2', '($2 + B) <: $0', '$0 :> $2'],
      tie('relation'),
      tie('relation'),
      tie('set'),
    ),
  ),
  number: either(
    fc.constantFrom('1', '-2'),
    written(
      [...infix('fun/add,<<,>>>'), '#$2', 'int[$2]', 'sum x: $2 | $0'],
      tie('number'),
      tie('number'),
      tie('set'),
    ),
  ),
  formula: either(
    written(['no $0', '$0 !in $1', '$2 < 1'], tie('set'), tie('set'), tie('number')),
    written(
      [...infix('and,or,=>,iff,until,;'), '$0 => $1 else $0', 'not $0', 'once $0', 'one x: A | $0'],
      tie('formula'),
      tie('formula'),
    ),
    written(['$0 and $1', '$0 => $1', 'all x: $2 | $0'], tie('formula'), tie('formula'), tie('set')),
  ),
}));

/** With variables numbered by identity, so that a capture shows and a renaming does not. */
function canonical(expr) {
  let count = 0;
  const visit = (node) => {
    for (const variable of node.declarations?.flatMap(({ variables }) => variables) ?? [])
      variable.name = `v${count++}`;
    if (node.kind === 'let') node.variable.name = `v${count++}`;
    const inner = [
      ...(node.args ?? []),
      ...(node.declarations ?? []).map(({ domain }) => domain),
      node.value,
      node.body,
    ];
    inner.filter((child) => child?.kind).forEach(visit);
  };
  visit(expr);
  return tree(expr);
}

test('what is printed reads back as the same expression', () => {
  fc.assert(
    fc.property(formula, (text) => {
      const original = formulaOf(`all x: A | ${text}`);
      const again = formulaOf(printExpr(original));
      assert.is(canonical(again), canonical(original));
    }),
    { seed: 1, numRuns: 500 },
  );
});

test.run();
