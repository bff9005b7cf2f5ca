// Our side of egg.ts and slotted.ts, with the arguments of the peers. It runs the built library, as a user would.
import { EGraph, Theory } from '../../../dist/library/index.js';

const [kind, nodes, term, ...sides] = process.argv.slice(2);
const folds = kind === 'folding';
const letters = {
  make: (name, [left, right]) => (left === undefined ? 1 << (name.charCodeAt(0) - 97) : left | right),
  merge: Math.max,
};
const when = kind === 'guarded' ? ({ a }, graph) => (graph.data(letters, a) & 1) === 0 : undefined;
const binary = { ports: ['R', 'R'], type: 'R' };
const constants = (term.match(/(?<!\$)[a-z]/g) ?? []).map((name) => [name, { type: 'R' }]);
const rules = sides.flatMap((left, i) =>
  i % 2 === 0 ? [[`r${i / 2}`, { left, right: sides[i + 1], when }]] : [],
);
if (folds) {
  constants.push(['num', { ports: ['Int'], type: 'R', literal: true }]);
  rules.push(['fold', { left: '(+ (num ?a) (num ?b))', right: '(num (Int.add ?a ?b))' }]);
}
const theory = Theory.declare({
  name: 'ring',
  include: folds ? ['arithmetic'] : [],
  types: ['R'],
  operators: { '+': binary, '*': binary, ...Object.fromEntries(constants) },
  rules: Object.fromEntries(rules),
});

const start = process.cpuUsage();
const graph = new EGraph(theory);
graph.add(term);
graph.saturate({
  limits: { steps: Infinity, classes: Infinity, matches: Infinity, rounds: 1000 },
  afterRound: () => graph.size.nodes >= Number(nodes),
});
const { user, system } = process.cpuUsage(start);
const kibibytes = process.resourceUsage().maxRSS;

// egg has no nodes for digits, or for sums of the type Int.
const count = (pattern) => graph.search(pattern).length;
const size = folds
  ? { nodes: count('(+ ?a ?b)') + count('(num ?n)') + term.match(/[a-z]/g).length, classes: count('?a:R') }
  : graph.size;
console.log(JSON.stringify({ ...size, ms: (user + system) / 1000, kibibytes }));
