import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { EGraph, InputError, Theory } from '../../src/api/index.js';

const rule = (left, right, more = {}) => ({ left, right, ...more });
const theory = Theory.declare({
  name: 't',
  types: ['N', 'Empty'],
  operators: {
    zero: { type: 'N' },
    f: { ports: ['N'], type: 'N' },
    g: { ports: ['N', 'N'], type: 'N' },
    h: { ports: ['Empty'], type: 'N' },
    lam: { ports: [{ form: 'bind', types: ['N'], of: 'N' }], type: 'N' },
    add: { ports: [{ form: 'bag', of: 'N', min: 2, laws: ['A', 'C'] }], type: 'N' },
    cat: { ports: [{ form: 'seq', of: 'N', min: 1, laws: ['A'] }], type: 'N' },
  },
  rules: {
    twice: rule('(f (f ?x))', '?x'),
    drop: rule('(add zero ...?rest)', '(add ...?rest)'),
    stutter: rule('(cat ?x ?x)', '?x'),
    shared: rule('(g (add ...?rest) (add ?x ...?rest))', '?x'),
    first: rule('(g ?x (f ?y))', '?x'),
    grow: rule('(g ?x ?y)', '(g (f ?x) ?y)'),
    guarded: rule('(g ?x ?y)', '?y', { premises: [rule('(f ?x)', '?y')], direction: 'none' }),
  },
});

const proves = (name, left, right) => {
  const graph = new EGraph(theory);
  graph.saturate({ goal: [left, right], rules: [name] });
  return graph.certify(left, right) !== undefined;
};
const refuses = (act, message) =>
  assert.throws(act, (error) => error instanceof InputError && error.message.includes(message), message);

test('a rest pattern never makes a port hold fewer items than it admits', () => {
  assert.ok(proves('drop', '(add $a zero $b)', '(add $b $a)'));
  const graph = new EGraph(theory);
  graph.add('(add zero $a)');
  graph.saturate();
  assert.is(graph.size.nodes, 3);
  assert.is(graph.rewrite('drop', '(add zero $a)'), undefined);
});

test('in a sequence a rule applies to neighbours only', () => {
  assert.ok(proves('stutter', '(cat $a $b $b $c)', '(cat $a $b $c)'));
  assert.not.ok(proves('stutter', '(cat $b $a $b)', '(cat $b $a)'));
});

test('a rest pattern used twice matches the same items in any order', () => {
  for (const x of ['$a', '$b', '$c']) {
    const others = ['$a', '$b', '$c'].filter((slot) => slot !== x).join(' ');
    assert.ok(proves('shared', `(g (add ${others} zero) (add zero $c $b $a))`, x));
  }
  assert.not.ok(proves('shared', '(g (add $a $b) (add $a $c $d))', '$c'));
});

test('matching sees a class under its symmetries', () => {
  const graph = new EGraph(theory);
  graph.assume('(g $a (f $b))', '(g $b (f $a))');
  graph.saturate({ rules: ['first'] });
  assert.ok(graph.certify('(g $a (f $b))', '$b'));
});

test('a run says which limit stopped it', () => {
  for (const [name, limit] of Object.entries({ steps: 100, rounds: 2, classes: 20 })) {
    const graph = new EGraph(theory);
    graph.add('(g $a $b)');
    assert.is(graph.saturate({ rules: ['grow'], limits: { [name]: limit } }).stopped, name);
  }
  refuses(() => new EGraph(theory).saturate({ limits: { rounds: -1 } }), 'whole number');
  refuses(() => new EGraph(theory).saturate({ rules: ['guarded'] }), 'no rule guarded');
});

test('back-off holds a prolific rule while the others go on, and then lets it run', () => {
  const graph = new EGraph(theory);
  const many = ['$a', 'zero', '(f $a)', '(f zero)', '(lam {$x $x})'].map((item) => `(cat ${item} ${item})`);
  many.forEach((term) => graph.add(term));
  graph.add('(f (f $a))');
  graph.saturate({ limits: { matches: 3, rounds: 1 } });
  assert.equal([graph.equal('(f (f $a))', '$a'), graph.equal(many[0], '$a')], [true, false]);
  assert.is(graph.saturate({ limits: { matches: 3 } }).stopped, 'saturated');
  assert.ok(graph.equal(many[0], '$a'));
});

test('an equation that would need a term of an empty type is not recorded', () => {
  const graph = new EGraph(theory);
  assert.ok(graph.assume('(h $e)', 'zero'));
  graph.assume('(h $e)', '(f zero)');
  assert.not.ok(graph.equal('zero', '(f zero)'));
  assert.is(String(graph.extract('zero', (op) => (op === 'zero' ? 9 : 1)).term), 'zero');
});

test('extraction fills a redundant slot from the scope, and survives any cost function', () => {
  const graph = new EGraph(theory);
  graph.assume('(g $a $a)', 'zero');
  const noZero = (op, children) => (op === 'zero' ? Infinity : children.reduce((a, b) => a + b, 1));
  const { term } = graph.extract('(lam {$x (f zero)})', noZero);
  assert.is(String(term), '(lam {$x0 (f (g $x0 $x0))})');
  assert.ok(graph.certify('(lam {$x (f zero)})', term));
  graph.assume('(f zero)', 'zero');
  const lowering = (op, [child = 0]) => (op === 'f' ? child - 1 : 0);
  assert.ok(graph.certify('zero', graph.extract('zero', lowering).term));
});

test('terms are built from values, taken apart, and substituted without capture', () => {
  const graph = new EGraph(theory);
  const term = graph.term('(lam {$x (add ?first ...?others)})', {
    first: '$y',
    others: ['$x', graph.term('zero')],
  });
  assert.is(String(term), '(lam {$x0 (add $y $x0 zero)})');
  assert.equal([term.kind, term.name, term.type, term.free.map(String)], ['apply', 'lam', 'N', ['$y']]);
  assert.is(String(graph.term('(?body (f $y))', { body: term.args[0] })), '(add $y (f $y) zero)');
  assert.equal(graph.size, { classes: 0, nodes: 0 });
  refuses(() => graph.term('(f ?x)'), 'no value is given for ?x');
  refuses(() => graph.add('(f ?x)'), 'a slot is written $x');
  refuses(() => graph.add('(g $x (h $x))'), 'expected Empty, found N');
  refuses(() => graph.term('(add ...?xs)', { xs: ['zero'] }), 'no well-typed term');
  refuses(() => new EGraph(theory).add(term), 'another graph');
  refuses(() => graph.declare('a', { type: 'N' }), 'starts with @');
});

test('a proof made by hand enters the graph, and the checker accepts it', () => {
  const graph = new EGraph(theory);
  const given = graph.hypothesis('(f $x)', '(f (f (add $x $y)))');
  const body = graph
    .instance('guarded', { x: '$x', y: given.right }, [given])
    .followedBy(graph.rewrite('twice', given.right))
    .followedBy(graph.justify('(add $y $x)', '(add $x $y)').reversed());
  const proof = graph.congruence('(lam {$x (f ?body)})', { body });
  assert.is(String(proof.right), '(lam {$x0 (f (add $y $x0))})');
  graph.add(proof.left, { opaque: true });
  assert.ok(graph.union(proof));
  assert.is(JSON.parse(graph.certify(proof.left, proof.right).bundle).hypotheses.length, 1);
  assert.is(String(graph.extract(proof.left).term).length, String(proof.right).length);
  refuses(() => given.followedBy(given), 'cannot go on');
  refuses(
    () => graph.instance('guarded', { x: 'zero', y: 'zero' }, [given]),
    'needs a proof of (f zero) = zero',
  );
});

test('the exports hold every class and node, and no edge dangles', () => {
  const graph = new EGraph(theory);
  const term = graph.add('(lam {$x (add $y (f (f $x)))})');
  graph.saturate();
  const { nodes, root_eclasses: roots, class_data: classes } = graph.serialize([term]);
  assert.equal({ classes: Object.keys(classes).length, nodes: Object.keys(nodes).length }, graph.size);
  for (const node of Object.values(nodes))
    assert.ok(node.eclass in classes && node.children.every((id) => id in nodes));
  assert.is(nodes[`${roots[0]}.0`].op.slice(0, 8), 'lam {$1 ');
  const dot = graph.toDot();
  assert.is(dot.match(/subgraph/g).length, graph.size.classes);
  assert.is(dot.match(/->/g).length, Object.values(nodes).flatMap(({ children }) => children).length);
});

test.run();
