// The translation to circuits and the evaluator are written apart. Here each checks the other on random formulas.
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { loadModel } from '../../../src/alloy/frontend/load.js';
import { evaluate, refute, refuteQuickly } from '../../../src/alloy/refute/refute.js';

const filled = (templates, parts) =>
  fc.constantFrom(...templates).chain((template) => {
    const holes = template.match(/\b[FSRN]\b/g) ?? [];
    return fc.tuple(...holes.map((hole) => parts[hole])).map((texts) => {
      const rest = [...texts];
      return `(${template.replace(/\b[FSRN]\b/g, () => rest.shift())})`;
    });
  });

const LEAVES = {
  F: ['some On', 'x in On', 'some e & ~e'],
  S: ['A', 'On', 'x', 'x.e'],
  R: ['e', 'iden', 'A -> On'],
  N: ['#On', '#e', '3', '-8', '0', '-3'],
};
const FORMS = {
  F: [
    ...[
      'not F',
      'F and F',
      'F or F',
      'F => F',
      'F <=> F',
      'F => F else F',
      'S in S',
      'R = R',
      'lone S',
      'one R',
      'no S',
    ],
    ...[
      'N < N',
      'N >= N',
      'N = N',
      'all x: S | F',
      'all y, x: univ | x in S and y in x.e => F',
      'some s: set A | s in S and F',
      'some disj x, y: S | F',
      'one x: S | F',
      'lone x, y: S | F',
      'let y = S | after some y',
    ],
    ...['always F', 'eventually F', 'after F', 'F until F', 'F releases F', 'disj[S, S, S]'],
    ...[
      'historically F',
      'once F',
      'before F',
      'F since F',
      'F triggered F',
      'always eventually F',
      'after after after F',
    ],
  ],
  S: ['S + S', 'S - S', 'S & S', 'S.R', 'R.S', "S'", '{ x: S | F }', 'F => S else S'],
  R: ['R + R', 'R ++ R', 'R.R', '~R', '^R', '*R', 'S <: R', 'R :> S', 'S -> S', "R'", '{ x, y: S | F }'],
  N: [
    '#S',
    '#R',
    'plus[N, N]',
    'minus[N, N]',
    'mul[N, N]',
    'div[N, N]',
    'rem[N, N]',
    'N << 2',
    'N >> 1',
    'N >>> 3',
    'sum x: S | N',
    'F => N else N',
  ],
};

function expressions(depth) {
  const inner = depth === 0 ? undefined : expressions(depth - 1);
  const ofSort = (sort) => {
    const leaf = filled(LEAVES[sort], {});
    return inner ? fc.oneof(leaf, { arbitrary: filled(FORMS[sort], inner), weight: 5 }) : leaf;
  };
  return Object.fromEntries(Object.keys(FORMS).map((sort) => [sort, ofSort(sort)]));
}

const SIGS = 'sig A { var e: set A } var sig On in A {}';

test('the solver finds an instance with either value only where the evaluator agrees', () => {
  let found = 0;
  const property = fc.property(expressions(4).F, (formula) => {
    const checks = ['all x: A | F', 'all x: A | not F'].map(
      (form) => `check { ${form.replace('F', formula)} } for 2 but 3 steps`,
    );
    const model = loadModel('random.als', [SIGS, ...checks].join('\n'));
    const results = model.commands.map((command) => refute(model, command));
    for (const { searched } of results) assert.not.match(searched, 'because');
    const instances = results.flatMap(({ counterexample }) => counterexample?.instance ?? []);
    assert.ok(instances.length > 0);
    // A claim that the solver finds true must be true in the other's instance.
    results.forEach(
      ({ counterexample }, i) =>
        counterexample || assert.is(evaluate(model.commands[i].formula, instances[0]), true),
    );
    found += instances.length;
  });
  fc.assert(property, { seed: 5, numRuns: Number(process.env.RUNS ?? 200) });
  assert.ok(found > 250);
});

// The pool breaks no symmetry, and picks no value for a claim's variables.
test('the solver misses no counterexample that sampling finds', () => {
  const sigs = `${SIGS.replace('set A', 'set A, n: lone Int')} fact { all a: A | some b: A | a in b.e or a = b }`;
  const { F, S } = expressions(3);
  const shapes = filled(
    [
      'all x, y: A | x = y or no x.e & y or F',
      'always (all x: A | eventually (all y: S | x.n < y.n or F))',
      'all x: A | some y: A | all z: y.e | z in S or F',
      'all x: A | always (F or after (all y: A - x | plus[x.n, y.n] != 3 or y in S))',
    ],
    { F, S },
  );
  let found = 0;
  const property = fc.property(shapes, (formula) => {
    const model = loadModel('random.als', `${sigs} check { ${formula} } for 3 but 3 steps`);
    const { counterexample, searched } = refute(model, model.commands[0]);
    assert.not.match(searched, 'because');
    if (counterexample) found++;
    else assert.is(refuteQuickly(model, model.commands[0]), undefined);
  });
  fc.assert(property, { seed: 5, numRuns: Number(process.env.RUNS ?? 60) });
  assert.ok(found > 20);
});

test('arithmetic circuits meet the laws of division for all operands', () => {
  const laws =
    'all a, b: Int | plus[mul[div[a, b], b], rem[a, b]] = a and (b > 0 and a >= 0 => rem[a, b] < b and rem[a, b] >= 0)';
  const model = loadModel('laws.als', `check { ${laws} }`);
  assert.equal(refute(model, model.commands[0]), {
    searched: "no counterexample within the command's scope",
  });
});

test('past operators see each pass through the loop anew', () => {
  const state = (on) => ({ On: on ? [['a']] : [], e: [] });
  const trace = { states: [state(false), state(false), state(true)], loop: 1 };
  const instance = {
    relations: { A: [['a']] },
    trace,
    topLevel: ['A'],
    strings: [],
    bitWidth: 4,
    sequenceLength: 3,
  };
  const value = (formula) =>
    evaluate(loadModel('m.als', `${SIGS} check { ${formula} }`).commands[0].formula, instance);
  assert.is(value('after before some On'), false);
  assert.is(value('after after after before some On'), true);
  assert.is(value('eventually (some On and before once (some On and before once some On))'), true);
  assert.is(value('always eventually historically no On'), false);
  assert.is(value("let s = On | no s and after after some s and some s''"), true);
});

test.run();
