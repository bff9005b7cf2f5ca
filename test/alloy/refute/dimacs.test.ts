import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { loadModel } from '../../../src/alloy/frontend/load.js';
import { refute } from '../../../src/alloy/refute/refute.js';
import { Solver } from '../../../src/sat/solver.js';

/** Reads and writes as a solver of the SAT competitions does. */
function program(dimacs) {
  const [header, ...lines] = dimacs.trim().split('\n');
  const [variables, count] = /^p cnf (\d+) (\d+)$/.exec(header).slice(1).map(Number);
  assert.is(lines.length, count);
  const solver = new Solver(variables);
  const literal = (n) => 2 * (Math.abs(n) - 1) + Number(n < 0);
  for (const line of lines) solver.add(line.split(' ').slice(0, -1).map(literal));
  if (solver.solve(Infinity) === 'unsatisfiable') return 'c 12 conflicts\ns UNSATISFIABLE\n';
  const values = Array.from({ length: variables }, (_, i) => `v ${solver.holds(2 * i) ? '' : '-'}${i + 1}\n`);
  return `c 3 conflicts\ns SATISFIABLE\n${values.join('')}v 0\n`;
}

const search = (claim, sat) => {
  const model = loadModel('model.als', `sig A { r: one A } check { ${claim} }`);
  return refute(model, model.commands[0], { sat });
};

test('an outside solver finds counterexamples, and clears scopes', () => {
  for (const sat of [program, (dimacs) => program(dimacs).replaceAll('\n', '\r\n')]) {
    assert.is(search('#A.r < 3', sat).counterexample.instance.relations.r.length, 3);
    assert.equal(search('#r = #A', sat), { searched: "no counterexample within the command's scope" });
  }
});

test('its solutions are confirmed, and its silence is named', () => {
  for (const [output, why] of [
    ['s SATISFIABLE\nv 1 0\n', 'the evaluator rejects'],
    ['s SATISFIABLE\n', 'printed no solution'],
    ['s UNKNOWN\n', 'gave no answer'],
    ['', 'gave no answer'],
  ]) {
    const { counterexample, searched } = search('#r = #A', () => output);
    assert.not(counterexample);
    assert.match(searched, why);
  }
});

test.run();
