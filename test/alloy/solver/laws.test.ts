import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { laws } from '../../../src/alloy/solver/laws/laws.js';
import { solverContextOf } from '../../../src/alloy/solver/search.js';
import { EGraph } from '../../../src/egraph/graph.js';
import { verify } from '../../../src/checker/index.js';
import { checkedAlloyTheory } from '../../../src/documents/alloy-theory.js';
import { prover } from '../claims.js';

for (const [name, { names }] of laws)
  test(`the checker accepts the law ${name}`, () => {
    const { problem } = prover('var sig A { var r, s: set A } var sig B, C in A {}', 'always some A');
    const { logic } = problem;
    const symbol = (text) => [...problem.relations].find(([, relation]) => relation.name === text)[0];
    const [A, E, F, R, S] = ['A', 'B', 'C', 'r', 's'].map(symbol);
    const [G, P, Q] = [A, E, F].map((set) => logic.op('some1', set));
    const [a, b] = [A, E].map((set) => logic.op('count1', set));
    const values = Object.entries({
      A,
      E,
      F,
      R,
      S,
      T: logic.op('transpose', R),
      G,
      H: logic.not(G),
      P,
      Q,
      a,
      b,
    }).filter(([key]) => names.includes(key));
    const { formula, proof } = solverContextOf(problem).library.instance(name, Object.fromEntries(values));
    const graph = new EGraph(logic.terms);
    for (const side of [logic.true, formula]) graph.addWhole(side);
    graph.union(logic.true, formula, proof);
    const bundle = JSON.parse(graph.certify(formula, logic.true, {}));
    assert.is(verify(bundle, [checkedAlloyTheory()]).verdict, 'verified');
  });

test.run();
