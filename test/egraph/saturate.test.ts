// Random terms under rules with binders, rests, premises and redundant slots. The checker judges every result.
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { EGraph, Theory } from '../../src/api/index.js';
import { brokenInvariants } from './invariants.js';
import { toyDocument } from '../support/toy.js';

const rule = (left, right, more = {}) => ({ left, right, ...more });
const rules = {
  beta: rule('(at {$x (?b $x)} ?v)', '(?b ?v)'),
  single: rule('(add ?x)', '?x'),
  absorb: rule('(add ?x zero)', 'zero'),
  twice: rule('(same ?x ?x)', 'c'),
  swap: rule('(g ?x ?y)', '(g ?y ?x)'),
  guarded: rule('(g ?x ?y)', '(f ?x)', { premises: [rule('(f ?y)', '(f ?x)')] }),
  forget: rule('(k ?u ?v ?x)', '(f ?x)'),
  constant: rule('(h ?u)', 'c'),
  unused: rule('(sum {$x ?b})', '?b'),
  unusedEmpty: rule('(sum {$u:U (f (?b $u))})', '(f (sum {$u:U (?b $u)}))'),
  pull: rule('(sum {$x (add ?a ...(?r $x))})', '(add ?a (sum {$x (add ...(?r $x))}))'),
  peel: rule('(max (f ?x) ...?r)', '(f (max ?x ...?r))', { direction: 'both' }),
  middle: rule('(first ?x (f ?y))', '(f ?y)'),
  turn: rule('(cycle {$x $y $z (g $x (?b $y $z))})', '(sum {$y $z (?b $y $z)})'),
  pair: rule('(pairs [?x ?x] ...?r)', '(pairs ...?r)'),
  sums: rule('(sums {$u ?b} ...?r)', '(max ?b (sums ...?r))'),
  shared: rule('(g (add ...?r) (add ?x ...?r))', '?x'),
};
const operators = Object.fromEntries(toyDocument.operators.map(({ name, ...rest }) => [name, rest]));
const theory = Theory.declare({ name: 'toy', types: ['N', 'U'], operators, rules });

const termOf = (tape) => {
  let at = 0;
  const pick = (items) => items[tape[at++ % tape.length] % items.length];
  const slots = { N: ['$a', '$b', '$c'], U: ['$u', '$v'] };
  const value = (port, depth) => {
    if (port === 'U' || (port === 'N' && (depth === 0 || pick([0, 1, 2, 3, 4]) === 0)))
      return pick(slots[port]);
    if (port === 'N') {
      const { name, ports } = pick(toyDocument.operators);
      return `(${name} ${ports.map((inner) => value(inner, depth - 1)).join(' ')})`;
    }
    if (port.types) {
      const names = port.flexible
        ? pick(['$a', '$b $a', '$u:U', '$c $v:U'])
        : port.types.length > 1
          ? '$b $c $a'
          : pick(slots[port.types[0]]);
      return `{${names} ${value(port.of, depth)}}`;
    }
    const items = Array.from({ length: port.max ?? (port.min ?? 0) + pick([0, 1, 2]) }, () =>
      value(port.of, depth),
    );
    return port.form === 'seq' && port.max ? `[${items.join(' ')}]` : items.join(' ');
  };
  return `(g ${value('N', 3)} (at {$a ${value('N', 3)}} ${value('N', 2)}))`;
};

test('whatever saturation and extraction find, the checker accepts', () => {
  let shrunk = 0;
  const numRuns = Number(process.env.RUNS ?? 40);
  fc.assert(
    fc.property(fc.array(fc.nat(10_000), { minLength: 100, maxLength: 100 }).map(termOf), (text) => {
      const graph = new EGraph(theory);
      const term = graph.add(text);
      assert.is(graph.term(String(term)), term, 'a term does not read back');
      const before = graph.extract(term).cost;
      graph.saturate({ limits: { steps: 4_000, rounds: 5 } });
      assert.is(brokenInvariants(graph.core).join(), '');
      const best = graph.extract(term);
      assert.ok(graph.certify(term, String(best.term), { fullTrace: true }), 'the extracted term is lost');
      assert.ok(graph.certify(term, best.term));
      assert.ok(best.cost <= before, 'saturation made the best term worse');
      if (best.cost < before) shrunk++;
    }),
    {
      seed: Number(process.env.SEED ?? 1),
      numRuns,
      endOnFailure: true,
      unbiased: true,
      includeErrorInReport: true,
    },
  );
  assert.ok(shrunk > numRuns / 2);
});

test.run();
