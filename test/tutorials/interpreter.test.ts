// Tutorial 6. An interpreter for the typed lambda calculus with integers, `if` and recursion: type parameters.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { EGraph, Theory } from '../../src/api/index.js';

const under = (type, of) => ({ form: 'bind', types: [type], of });
const [one, two] = [['A'], ['A', 'B']];

const language = Theory.declare({
  name: 'pcf',
  include: ['arithmetic'],
  // A type is only a name, so the function types that programs need are listed.
  types: ['Bool', 'Fn<Int;Int>', 'Fn<Int;Bool>', 'Fn<Fn<Int;Int>;Fn<Int;Int>>'],
  operators: {
    true: { type: 'Bool' },
    false: { type: 'Bool' },
    '<': { ports: ['Int', 'Int'], type: 'Bool' },
    // Each of these has an instance, such as if<Int>, for each choice of types that fits. The checker sees only those.
    if: { parameters: one, ports: ['Bool', 'A', 'A'], type: 'A' },
    lam: { parameters: two, ports: [under('A', 'B')], type: 'Fn<A;B>' },
    app: { parameters: two, ports: ['Fn<A;B>', 'A'], type: 'B' },
    fix: { ports: [under('Fn<Int;Int>', 'Fn<Int;Int>')], type: 'Fn<Int;Int>' },
  },
  rules: {
    // Substitution avoids capture by itself.
    beta: { parameters: two, left: '(app<A;B> (lam {$x (?body $x)}) ?value)', right: '(?body ?value)' },
    ifTrue: { parameters: one, left: '(if true ?then:A ?else)', right: '?then' },
    ifFalse: { parameters: one, left: '(if false ?then:A ?else)', right: '?else' },
    ifAlike: { parameters: one, left: '(if ?test ?both:A ?both)', right: '?both' },
    less: { left: '(< ?a ?b)', right: 'true', premises: [{ left: '(Int.less ?a ?b)', right: '1' }] },
    notLess: { left: '(< ?a ?b)', right: 'false', premises: [{ left: '(Int.less ?a ?b)', right: '0' }] },
    unroll: {
      left: '(app (fix {$f (?body $f)}) ?n)',
      right: '(app (?body (fix {$f (?body $f)})) ?n)',
      // A condition only holds a rule back, so it needs no proof. This one keeps recursion from running away.
      when: ({ n }, graph) => graph.integer(n) >= 0n,
    },
  },
});

const run = (program) => {
  const graph = new EGraph(language);
  const term = graph.add(program);
  graph.saturate({ afterRound: () => graph.integer(term) !== undefined });
  const value = graph.extract(term).term;
  assert.equal(JSON.parse(graph.certify(term, value).bundle).hypotheses, []);
  return String(value);
};

test('types are inferred from places and arguments', () => {
  assert.is(run('(app (lam {$x (if (< $x 10) (Int.mul $x $x) $x)}) 7)'), '49');
  assert.is(run('(app (lam {$x (< $x -3)}) 7)'), 'false');
  assert.throws(() => run('(if true 1 false)'), /no instance of if fits here/);
});

test('a function of functions', () => {
  const twice = '(lam {$f:Fn<Int;Int> (lam {$x (app $f (app $f $x))})})';
  assert.is(run(`(app (app ${twice} (lam {$x (Int.mul 3 (Int.add $x 1))})) 4)`), '48');
});

test('open terms are simplified too, and nothing is captured', () => {
  assert.is(run('(if $unknown:Bool (Int.add 2 2) (app (lam {$x $x}) 4))'), '4');
  assert.is(
    run('(lam {$y:Int (app (lam {$x:Int (app (lam {$y:Int $x}) 0)}) $y)})'),
    '(lam<Int;Int> {$x0 $x0})',
  );
});

test('the factorial of 6, with a bundle that derives every multiplication', () => {
  const factorial = '(fix {$f (lam {$n (if (< $n 1) 1 (Int.mul $n (app $f (Int.sub $n 1))))})})';
  assert.is(run(`(app ${factorial} 6)`), '720');
});

test.run();
