import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Circuit, not, TRUE } from '../../src/alloy/refute/circuit/circuit.js';
import { encode } from '../../src/alloy/refute/circuit/clauses.js';
import { CnfWriter, load } from '../../src/sat/cnf.js';
import { simplify } from '../../src/sat/eliminate.js';
import { Random } from '../../src/support/random.js';

const times = (n, make) => Array.from({ length: n }, (_, i) => make(i));

function pigeons(count, holes) {
  const circuit = new Circuit(Infinity);
  const sits = times(count, () => times(holes, () => circuit.input()));
  const unshared = times(holes, (hole) =>
    circuit.atMost(
      1,
      sits.map((row) => row[hole]),
    ),
  );
  return encode(circuit, circuit.all([...sits.map((row) => circuit.any(row)), ...unshared])).solver;
}

test('agrees with truth tables on random circuits', () => {
  const INPUTS = 5;
  const gate = fc.tuple(fc.constantFrom('and', 'or', 'xor'), fc.nat(), fc.nat());
  const property = fc.property(fc.array(gate, { minLength: 1, maxLength: 40, size: 'max' }), (gates) => {
    const circuit = new Circuit(Infinity);
    // A truth table of five inputs is one word.
    const wires = [0xaaaaaaaa, 0xcccccccc, 0xf0f0f0f0, 0xff00ff00, 0xffff0000].map((table) => [
      circuit.input(),
      table,
    ]);
    const pick = (n) => {
      const [bit, table] = wires[(n >> 1) % wires.length];
      return n & 1 ? [not(bit), ~table] : [bit, table];
    };
    for (const [op, i, j] of gates) {
      const [[a, x], [b, y]] = [pick(i), pick(j)];
      wires.push([circuit[op](a, b), { and: x & y, or: x | y, xor: x ^ y }[op]]);
    }
    const last = wires.slice(-3);
    const table = last.reduce((all, [, each]) => all & each, -1);
    const { solver, holds } = encode(circuit, circuit.all(last.map(([bit]) => bit)));
    assert.is(solver.solve(Infinity), table === 0 ? 'unsatisfiable' : 'satisfiable');
    const row = times(INPUTS, (i) => Number(holds(wires[i][0])) << i).reduce((a, b) => a + b);
    if (table !== 0) assert.is((table >> row) & 1, 1);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('decides problems that need thousands of conflicts', () => {
  assert.is(pigeons(9, 8).solve(Infinity), 'unsatisfiable');
  assert.is(pigeons(9, 9).solve(Infinity), 'satisfiable');
});

test('fewer clauses have a solution just if the original ones do, and it extends to them', () => {
  const random = new Random('clauses');
  const answers = times(150, (round) => {
    const variables = round % 30 === 0 ? 170 : 5 + random.below(40);
    const widths = variables > 100 ? [3] : [2, 3, 3, 4];
    const clauses = times(Math.round(variables * (variables > 100 ? 4.25 : 2 + 2 * random.next())), () => {
      const chosen = new Set(times(random.pick(widths), () => random.below(variables)));
      return [...chosen].map((variable) => 2 * variable + random.below(2));
    });
    const writer = new CnfWriter();
    for (const clause of clauses) writer.add(clause);
    const cnf = { variables, literals: writer.literals };
    const fewer = simplify(cnf, random.pick([1000, Infinity, Infinity]));
    const [plain, solver] = [cnf, fewer].map(load);
    const answer = plain.solve(Infinity);
    assert.is(solver.solve(Infinity), answer);
    if (answer === 'satisfiable') {
      for (const holds of [
        (literal) => plain.holds(literal),
        fewer.extend((literal) => solver.holds(literal)),
      ])
        assert.ok(clauses.every((clause) => clause.some(holds)));
    }
    return answer;
  });
  assert.is(new Set(answers).size, 2);
});

test('clauses can be added between searches', () => {
  const circuit = new Circuit(Infinity);
  const bits = times(5, () => circuit.input());
  const { solver, literal, holds } = encode(circuit, circuit.atMost(2, bits));
  let solutions = 0;
  for (; solver.solve(Infinity) === 'satisfiable'; solutions++)
    solver.add(bits.map((bit) => literal(holds(bit) ? not(bit) : bit)));
  assert.is(solutions, 1 + 5 + 10);
});

test('stops when its steps are spent', () => {
  const solver = pigeons(14, 13);
  assert.is(solver.solve(100_000), 'unknown');
  assert.ok(solver.steps < 110_000);
});

test('keeps the preferred literals that the clauses allow', () => {
  const circuit = new Circuit(Infinity);
  const bits = times(4, () => circuit.input());
  const { solver, literal, holds } = encode(circuit, circuit.atMost(2, bits));
  solver.solve(Infinity, bits.toReversed().map(literal));
  assert.equal([TRUE, ...bits].map(holds), [true, false, false, true, true]);
});

test.run();
