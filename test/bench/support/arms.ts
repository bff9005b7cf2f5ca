// The arms of the paper's ablation. The first five are small baselines that share one normal form, and differ in
// how they store it. Then comes the product: with the appendix's rules alone, and with all, without and with its certificate.
import { printExpr } from '../../../src/alloy/expressions/print.js';
import { Prover } from '../../../src/alloy/prove/decide.js';
import { problemOf } from '../../../src/alloy/solver/problem.js';
import { normalForm } from '../../../src/alloy/prove/rewriting/normal-form.js';
import { Normaliser, withinBudget } from '../../../src/alloy/prove/rewriting/normalise.js';
import { proveByRewriting } from '../../../src/alloy/prove/rewriting/saturation.js';
import { sum } from './harness.js';

const duals = {
  and: 'or',
  all: 'some',
  true: 'false',
  always: 'eventually',
  historically: 'once',
  until: 'releases',
  since: 'triggered',
};
for (const [op, dual] of Object.entries(duals)) duals[dual] = op;
duals.after = 'after';
const aci = new Set(['and', 'or', 'union', 'intersection']);
const commutative = new Set(['equal', 'intEqual', 'plus', 'mul', 'disjoint']);

const node = (op, kids) => ({ op, kids });

/** Joins two formulas, and pulls out the quantifiers that may pass. */
const connect = (op, a, b) => {
  const passes = op === 'and' ? 'some' : 'all';
  if (a.variable && a.op === passes) return { ...a, kids: [connect(op, a.kids[0], b)] };
  return b.variable && b.op === passes ? { ...b, kids: [connect(op, a, b.kids[0])] } : node(op, [a, b]);
};

/** Calls and lets inlined, branches eliminated, negations at the atoms, domains as guards. */
const normal = (expr, scope, negated = false) => {
  const signed = (atom) => (negated ? node('not', [atom]) : atom);
  const turn = (op) => (negated ? duals[op] : op);
  const sub = (part, flip = false) => normal(part, scope, negated !== flip);
  const deferred = (value) => ({ value, scope });
  switch (expr.kind) {
    case 'call':
      return normal(
        expr.callee.body,
        new Map(expr.callee.parameters.map((p, i) => [p, deferred(expr.args[i])])),
        negated,
      );
    case 'let':
      return normal(expr.body, new Map(scope).set(expr.variable, deferred(expr.value)), negated);
    case 'variable': {
      const known = scope.get(expr.variable);
      return known.value ? normal(known.value, known.scope, negated) : { use: known, kids: [] };
    }
    case 'quantified':
      return quantified(expr, scope, negated);
    case 'apply':
      break;
    default:
      return node(String(expr.relation?.name ?? expr.value), []);
  }
  const { op, args } = expr;
  const implication = (a, b) => connect(turn('or'), sub(a, true), sub(b));
  if (op === 'not') return sub(args[0], true);
  if (op === 'implies') return implication(...args);
  if (op === 'iff') return connect(turn('and'), implication(...args), implication(args[1], args[0]));
  if (op === 'and' || op === 'or')
    return args.map((arg) => sub(arg)).reduce((a, b) => connect(turn(op), a, b));
  if (op in duals && op !== 'some')
    return node(
      turn(op),
      args.map((arg) => sub(arg)),
    );
  const operands = args.map((arg) => normal(arg, scope));
  if (op === 'no') return negated ? node('some', operands) : node('not', [node('some', operands)]);
  return signed(node(op, operands));
};

const quantified = ({ quantifier, declarations, body }, outer, negated) => {
  const scope = new Map(outer);
  const plain = ['all', 'some', 'no'].includes(quantifier);
  const op = !plain ? quantifier : (quantifier === 'some') !== negated ? 'some' : 'all';
  const bound = declarations.flatMap(({ variables, domain, disjoint }) => {
    const range = normal(domain, scope);
    const uses = variables.map((variable) => ({
      use: scope.set(variable, { name: variable.name }).get(variable),
      kids: [],
    }));
    return uses.map((use, i) => {
      const apart = (disjoint ? uses.slice(0, i) : []).map((other) => node('equal', [other, use]));
      const member = node('in', [use, range]);
      const guards =
        op === 'all'
          ? [node('not', [member]), ...apart]
          : [member, ...apart.map((same) => node('not', [same]))];
      return { variable: use.use, guards };
    });
  });
  const matrix = normal(body, scope, plain && (quantifier === 'no') !== negated);
  const result = bound.reduceRight(
    (inner, { variable, guards }) => ({
      op,
      variable,
      kids: [guards.reduce((sofar, guard) => connect(op === 'all' ? 'or' : 'and', guard, sofar), inner)],
    }),
    matrix,
  );
  return negated && !plain ? node('not', [result]) : result;
};

const frontier = 500;
const maxPermutations = 720;

/** The least bracketing that a bounded search by the binary A, C and I rules reaches. */
const leastBinary = (start) => {
  const text = (tree) => (typeof tree === 'string' ? tree : `(${text(tree[0])},${text(tree[1])})`);
  const moves = (tree) => {
    if (typeof tree === 'string') return [];
    const [a, b] = tree;
    const here = [
      ...(text(a) === text(b) ? [a] : []),
      [b, a],
      ...(typeof a === 'string' ? [] : [[a[0], [a[1], b]]]),
    ];
    return [...here, ...moves(a).map((left) => [left, b]), ...moves(b).map((right) => [a, right])];
  };
  const seen = new Map([[text(start), start]]);
  for (const tree of seen.values()) {
    if (seen.size >= frontier) break;
    for (const next of moves(tree)) seen.set(text(next), next);
  }
  return [...seen.keys()].sort((a, b) => a.length - b.length || (a < b ? -1 : 1))[0];
};

const permutations = (items) =>
  items.length < 2
    ? [items]
    : items.flatMap((item, i) => permutations(items.toSpliced(i, 1)).map((rest) => [item, ...rest]));
const factorial = (n) => (n < 2 ? 1 : n * factorial(n - 1));

const byText = (a, b) => (a.text < b.text ? -1 : a.text > b.text ? 1 : 0);
const texts = (forms) => forms.map(({ text }) => text).join();
const sizes = (forms) => sum(forms.map(({ size }) => size));

/** The stored form's `text`, and its `size` in nodes. `binders` is `names`, `indices` or `slots`; slots may be permuted within a block. */
const formOf = (root, flat, binders) => {
  const form = (tree, bound) => {
    const { op, kids, use, variable } = tree;
    if (use) return { text: binders === 'names' ? use.name : `#${bound.indexOf(use)}`, size: 1 };
    if (variable) {
      const block = [];
      let body = tree;
      for (; body.variable && body.op === op; body = body.kids[0]) block.push(body.variable);
      const free =
        binders === 'slots' && (op === 'all' || op === 'some') && factorial(block.length) <= maxPermutations;
      const names = binders === 'names' ? block.map(({ name }) => name).join() : block.length;
      const [least] = (free ? permutations(block) : [block])
        .map((order) => form(body, [...bound, ...order]))
        .sort(byText);
      return { text: `${op} ${names}.${least.text}`, size: block.length + least.size };
    }
    if (!aci.has(op)) {
      const parts = kids.map((kid) => form(kid, bound));
      if (commutative.has(op)) parts.sort(byText);
      return { text: `${op}(${texts(parts)})`, size: 1 + sizes(parts) };
    }
    const operands = (part) => (part.op === op ? part.kids.map(operands) : form(part, bound));
    const nested = operands(tree);
    const distinct = [...new Map(nested.flat(Infinity).map((part) => [part.text, part])).values()].sort(
      byText,
    );
    if (flat) return { text: `${op}{${texts(distinct)}}`, size: 1 + sizes(distinct) };
    // Short labels keep the search cheap.
    const labelled = (part) =>
      Array.isArray(part)
        ? part.map(labelled)
        : String.fromCharCode(97 + distinct.findIndex(({ text }) => text === part.text));
    const bracketing = leastBinary(labelled(nested));
    const leaves = bracketing.match(/[^(),]/g).map((label) => distinct[label.charCodeAt(0) - 97]);
    return { text: `${op}${bracketing}{${texts(distinct)}}`, size: leaves.length - 1 + sizes(leaves) };
  };
  return form(root, []);
};

const baseline = (flat, binders) => {
  const forms = (command) =>
    command.formula.args.map((side) => formOf(normal(side, new Map()), flat, binders));
  return {
    equal: (_, command) => forms(command).reduce((left, right) => left.text === right.text),
    size: (_, command) => sizes(forms(command)),
  };
};

/** As a baseline counts: a node for each bound variable, and none for a list or for the cast of a variable to a set. */
const nodesOf = ({ kind, op, args, bound }) =>
  (kind === 'bind' ? bound.length - 1 : kind === 'list' || op.name === 'atom' ? 0 : 1) +
  sum(args.map(nodesOf));

const rewriting = (effort) => ({
  equal: (model, command) => proveByRewriting(problemOf(model, command, 'modular'), effort) !== undefined,
  size: (model, command) => {
    const problem = problemOf(model, command, 'modular');
    const normaliser = new Normaliser(problem, effort);
    const { left, right } = problem.sides;
    return withinBudget(() => sum([left, right].map((side) => nodesOf(normalForm(normaliser, side).term))));
  },
});

const fast = rewriting('paper');

/** For a check `P <=> Q`: whether an arm finds its sides `equal`, and the `size` of their two forms, if it reaches them. */
export const measures = {
  raw: baseline(false, 'names'),
  'raw + de Bruijn': baseline(false, 'indices'),
  variadic: baseline(true, 'names'),
  'variadic + de Bruijn': baseline(true, 'indices'),
  slotted: baseline(true, 'slots'),
  "the appendix's rules": rewriting('appendix'),
  'fast rewrite': fast,
  certified: {
    equal: (model, command) => new Prover(model, command, {}).byRewriting('paper') !== undefined,
    size: fast.size,
  },
};

export const arms = Object.fromEntries(Object.entries(measures).map(([name, { equal }]) => [name, equal]));

/** Whether the two predicates of a check `P <=> Q` have one syntax tree, names included. */
export const sameTree = ({ formula }) => {
  const [left, right] = formula.args.map((side) => printExpr(side.callee?.body ?? side));
  return left === right;
};
