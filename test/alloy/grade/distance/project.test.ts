import fc from 'fast-check';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { equivalence } from '../../../../src/alloy/frontend/claims.js';
import { loadModel } from '../../../../src/alloy/frontend/load.js';
import { project } from '../../../../src/alloy/grade/distance/project.js';
import { printQuotient } from '../../../../src/alloy/grade/distance/quotient.js';
import { decide } from '../../../../src/alloy/prove/decide.js';
import { refuteQuickly } from '../../../../src/alloy/refute/refute.js';
import { formulaFrom, modelWith, seeds, STATIC, TEMPORAL, viewsOf } from './formulas.js';

const quotientOf = (body, prelude = TEMPORAL) => printQuotient(viewsOf(prelude, body)[0].projection);

function claimAbout(body, prelude) {
  const model = modelWith(prelude, body, quotientOf(body, prelude));
  return [model, equivalence(model, ...model.callables.slice(-2))];
}

test("both of the paper's predicates print its shared quotient", () => {
  const social =
    'sig User { follows: set User, sees, posts: set Photo } sig Photo {} sig Ad extends Photo {}';
  for (const body of [
    'all u: User, p: Photo | p in u.sees implies (p not in Ad) implies p in u.follows.posts or p in Ad',
    'all user: User, photo: Photo | photo in user.sees implies photo in user.follows.posts or photo in Ad',
  ]) {
    assert.is(
      quotientOf(body, social),
      'all _q0: User, _q1: Photo | _q1 not in _q0.sees or _q1 in _q0.follows.posts or _q1 in Ad',
    );
  }
});

const RULES = [
  ['not (some A and #B < 2)', '2 <= #B or no A'],
  ['not always (some V until no W)', 'eventually (no V releases some W)'],
  ['not before some V', 'not before some V'],
  ['no x: A | x in x.f', 'all _q0: A | _q0 not in _q0.f'],
  ['not one x: A | x in x.f', 'not one _q0: A | _q0 in _q0.f'],
  ['some x: C.f | no x.f', 'some _q0: A | no _q0.f and _q0 in C.f'],
  ['all x: S | x in A', 'S in A'],
  ['some A or not some A', '{}'],
  ['some (A + none + A) & (C & A)', 'some C'],
  ['all x: none | some x.f', '{}'],
  ['some x: A | x in none', 'some none'],
  // An empty signature would tell these from their prenex forms.
  ['some B and all x: A | one x.f', '(all _q0: A | one _q0.f) and some B'],
  ['all x: A | some none', 'no A'],
  ['some B or always (all x: V | one x.h)', 'always (all _q0: V | one _q0.h) or some B'],
  // The atoms of another state need not be in a `var` signature now.
  ["all x: V' | one x.h", "all _q0: V' | one _q0.h"],
  ["all x: V' | no x.h", "no V'.h"],
  ["not one disj x, y: V' | y.*f != y", undefined],
  ['all x: V | after all y: x | y in V', "V in V'"],
  ["all x: W' | one x.f", "all _q0: A | _q0 not in W' or one _q0.f"],
  ['let s = V | after no s', 'after no V'],
  ['all x: A | let s = x.f | some x: A | x in s', 'all _q0: A | some _q0.f'],
  ['some { y: B, x: A | y in x.g }', 'some { _q0: B, _q1: A | _q0 in _q1.(A<:g) }'],
  ['(sum disj x, y: A | #x.f) = plus[1, plus[#A, #B]]', undefined],
  ['some s: lone A | s = s.f', undefined],
  ['(some A implies 1 else #B) in 1 + 2', undefined],
  ['f in A lone -> some A', undefined],
];

for (const [body, quotient] of RULES) {
  test(`the quotient of ${body}`, () => {
    if (quotient !== undefined) assert.is(quotientOf(body), quotient);
    assert.is(refuteQuickly(...claimAbout(body, TEMPORAL)), undefined);
  });
}

test('a random formula has a quotient that parses, and agrees with it', () => {
  fc.assert(
    fc.property(seeds, fc.boolean(), (numbers, temporal) => {
      const prelude = temporal ? TEMPORAL : STATIC;
      const body = formulaFrom(numbers, { temporal });
      assert.is(refuteQuickly(...claimAbout(body, prelude)), undefined, body);
    }),
    { seed: 1, numRuns: 150, endOnFailure: true },
  );
});

test('each side of each case is proved equal to its quotient, or nearly each', () => {
  const folder = new URL('../../../cases/', import.meta.url);
  const verdicts = readdirSync(folder)
    .filter((name) => name.endsWith('.als'))
    .flatMap((name) => {
      const text = readFileSync(new URL(name, folder), 'utf8');
      const model = loadModel(name, text);
      const sideOf = ({ formula, span }) => ({
        name: 'side',
        parameters: [],
        declarations: [],
        span,
        body: formula.op === 'iff' ? formula.args[0] : formula,
      });
      const quotients = model.commands.map(
        (command, i) => `pred quotient${i} { ${printQuotient(project(model, sideOf(command)))} }`,
      );
      const again = loadModel(name, `${text}\n${quotients.join('\n')}`);
      return again.commands.map((command, i) => {
        const claim = equivalence(model, sideOf(command), again.callables.at(i - quotients.length));
        return `${decide(again, { ...claim, scope: command.scope }).verdict} ${name} ${command.name}`;
      });
    });
  const others = verdicts.filter((verdict) => !verdict.startsWith('proved'));
  assert.ok(
    others.every((verdict) => verdict.startsWith('unknown')) && others.length < 0.05 * verdicts.length,
    others.join('\n'),
  );
});

test('a large block is ordered without trying every permutation', () => {
  const names = [...'abcdeghijklm'].map((letter) => `${letter}1`);
  const ring = (order) =>
    order.map((name, i) => `${name} in ${order[(i + 1) % order.length]}.f`).join(' and ');
  const [a, b, triangles] = viewsOf(
    STATIC,
    `some disj ${names}: A | ${ring(names)}`,
    `some disj ${names}: A | ${ring(names.map((_, i) => names[(5 * i) % 12]))}`,
    `some disj ${names}: A | ${ring(names.slice(0, 3))} and ${ring(names.slice(3))}`,
  );
  assert.is(a.projection.key, b.projection.key);
  assert.is.not(a.projection.key, triangles.projection.key);
});

test('recursion and blow-up are refused', () => {
  assert.throws(() => quotientOf('some A and p0'), /recursion, in p0/);
  const nested = Array.from({ length: 40 }).reduce((inner) => `(some A.f iff ${inner})`, 'some B');
  assert.throws(() => quotientOf(nested), /too large/);
});

test.run();
