// The solver by itself, on random first-order formulas, against every structure of up to three atoms.
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { strategies, techniques } from '../../../src/alloy/solver/budgets.js';
import { emptyProblem } from '../../../src/alloy/solver/problem.js';
import { Search, settingOf } from '../../../src/alloy/solver/search.js';
import { verify } from '../../../src/checker/index.js';
import { checkedAlloyTheory } from '../../../src/documents/alloy-theory.js';
import { EGraph } from '../../../src/egraph/graph.js';
import { prover } from '../claims.js';

function mentions([op, ...parts], x) {
  if (op === 'forall' || op === 'exists') return parts[0] !== x && mentions(parts[1], x);
  return parts.some((part) => (Array.isArray(part) ? mentions(part, x) : part === x));
}

/** In Alloy every variable occurs, in its guard at least. */
const quantified = ([quantifier, x, body]) => (mentions(body, x) ? [quantifier, x, body] : body);

const variable = fc.constantFrom(0, 1, 2);
const { formula } = fc.letrec((tie) => ({
  formula: fc.oneof(
    { maxDepth: 4, depthSize: 'large' },
    fc.oneof(
      fc.tuple(fc.constantFrom('p', 'q'), variable),
      fc.tuple(fc.constantFrom('r', 'r', 'path', 'same'), variable, variable),
    ),
    fc.tuple(fc.constant('not'), tie('formula')),
    { weight: 3, arbitrary: fc.tuple(fc.constantFrom('and', 'or', 'iff'), tie('formula'), tie('formula')) },
    {
      weight: 3,
      arbitrary: fc.tuple(fc.constantFrom('forall', 'exists'), variable, tie('formula')).map(quantified),
    },
  ),
}));

const closed = fc
  .tuple(formula, fc.array(fc.constantFrom('forall', 'forall', 'exists'), { minLength: 3, maxLength: 3 }))
  .map(([body, prefix]) => prefix.reduce((inner, quantifier, x) => quantified([quantifier, x, inner]), body));

/** `p`, `q` and `r` have a bit for each tuple. */
function holds([op, a, b], world, values) {
  const { atoms, p, q, r, path } = world;
  if (op === 'p' || op === 'q') return has(op === 'p' ? p : q, values[a]);
  if (op === 'r' || op === 'path') return has(op === 'r' ? r : path, atoms.length * values[a] + values[b]);
  if (op === 'same') return values[a] === values[b];
  if (op === 'forall') return atoms.every((x) => holds(b, world, values.with(a, x)));
  if (op === 'exists') return atoms.some((x) => holds(b, world, values.with(a, x)));
  const left = holds(a, world, values);
  if (op === 'not') return !left;
  if (op === 'iff') return left === holds(b, world, values);
  return left === (op === 'or') ? left : holds(b, world, values);
}

const has = (bits, place) => ((bits >> place) & 1) === 1;

function closureOf(r, atoms) {
  const n = atoms.length;
  let path = r;
  for (const y of atoms)
    for (const x of atoms)
      for (const z of atoms) if (has(path, n * x + y) && has(path, n * y + z)) path |= 1 << (n * x + z);
  return path;
}

const worlds = [[0], [0, 1], [0, 1, 2]].flatMap((atoms) => {
  const n = atoms.length;
  return Array.from({ length: 2 ** (2 * n + n * n) }, (_, bits) => {
    const r = bits >> (2 * n);
    return { atoms, p: bits, q: bits >> n, r, path: closureOf(r, atoms) };
  });
});

function termOf(logic, [op, a, b], slots) {
  const symbol = (name, type) => logic.terms.apply(logic.terms.symbol(`@${name}`, [], type), []);
  if (op === 'p' || op === 'q') return logic.op('has1', symbol(op, 'Rel1'), slots[a]);
  if (op === 'same') return logic.over('sameAtom', [slots[a], slots[b]]);
  if (op === 'r' || op === 'path') {
    const r = symbol('r', 'Rel2');
    return logic.op('has2', op === 'r' ? r : logic.op('closure', r), slots[a], slots[b]);
  }
  if (op === 'not') return logic.not(termOf(logic, a, slots));
  if (op === 'forall' || op === 'exists')
    return logic.op(
      op,
      logic.bind('Atom', (x) => termOf(logic, b, slots.with(a, x))),
    );
  return logic.over(
    op,
    [a, b].map((part) => termOf(logic, part, slots)),
  );
}

function replay({ logic }, { formula: goal, proof }) {
  const graph = new EGraph(logic.terms);
  for (const side of [logic.true, goal]) graph.addWhole(side);
  graph.union(logic.true, goal, proof);
  const verdict = verify(JSON.parse(graph.certify(goal, logic.true, {})), [checkedAlloyTheory()]);
  assert.is(verdict.verdict, 'verified', verdict.message);
}

for (const without of [[], ...techniques.slice(0, techniques.indexOf('closure')).map((one) => [one])]) {
  test(`refutes just what has no small model, and each refutation replays${without.map((it) => `, without ${it}`)}`, () => {
    const tally = { refuted: 0, missed: 0 };
    const property = fc.property(fc.array(closed, { minLength: 3, maxLength: 5 }), (formulas) => {
      const problem = { ...emptyProblem(), temporal: false };
      const { logic } = problem;
      // Without one atom to start from, a universal formula would have no instance.
      const parts = [['exists', 0, ['or', ['p', 0], ['not', ['p', 0]]]], ...formulas];
      const goal = logic.over(
        'or',
        parts.map((one) => logic.not(termOf(logic, one, [...Array(3)]))),
      );
      const outcome = new Search(problem, goal, { premises: [] }, { ...strategies[0], without }).run(100_000);
      const isModel = (world) => formulas.every((one) => holds(one, world, [0, 0, 0]));
      if (typeof outcome !== 'object') return void (tally.missed += Number(!worlds.some(isModel)));
      // A refutation is also replayed, so two atoms are enough here.
      assert.not(worlds.some((world) => world.atoms.length < 3 && isModel(world)));
      replay(problem, outcome);
      tally.refuted++;
    });
    const numRuns = Number(process.env.RUNS ?? (without.length > 0 ? 50 : 300));
    fc.assert(property, { seed: 25, numRuns, endOnFailure: true, includeErrorInReport: true });
    // The rest need a larger model, or more steps.
    assert.ok(tally.refuted > numRuns / 4 && tally.missed <= tally.refuted / 20, JSON.stringify(tally));
  });
}

const MODEL = 'sig N { f, g: one N, r: set N } var sig S in N {} one sig C in N {}';

function search(claim, without, model = MODEL.replace('var ', '')) {
  const { problem } = prover(model, claim, { ints: 'unbounded' });
  const solver = new Search(problem, problem.claim.left, settingOf(problem), { ...strategies[0], without });
  const outcome = solver.run(300_000);
  if (typeof outcome === 'object') replay(problem, outcome);
  return typeof outcome === 'object';
}

const NEEDED = {
  closure: ['r.r in ^r'],
  paths: ['all x: N | x in x.^r implies some x.r'],
  time: ["(no S and always S' in S) implies always no S", MODEL],
  integers: ['#(S + C) >= #S'],
  relations: ['some s: set N | s = S + C'],
};

for (const technique of techniques) {
  test(`a claim about functions is proved without ${technique}`, () =>
    assert.ok(
      search('(all x: N | x.f in S implies x.g.f in S) and C.f in S implies C.g.g.f in S', [technique]),
    ));
  if (!(technique in NEEDED)) continue;
  const [claim, model] = NEEDED[technique];
  test(`${claim} needs the theory ${technique}`, () =>
    assert.equal([search(claim, [], model), search(claim, [technique], model)], [true, false]));
}

test('a multiplicity that a fact gives to part of a field does not make it a function', () => {
  const model = 'sig N { r: set N } sig M extends N {} { one r } sig S in N {}';
  assert.ok(search('all x: M | some x.r & S implies x.r in S', [], model));
  assert.not(search('all x: N | some x.r & S implies x.r in S', [], model));
});

test.run();
