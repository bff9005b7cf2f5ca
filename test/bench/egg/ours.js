// Our side of test/bench/egg.ts, with the arguments of src/main.rs. It runs the built library, as a user would.
import { EGraph, Theory } from '../../../dist/library/index.js';

const [nodes, term, ...sides] = process.argv.slice(2);
const binary = { ports: ['R', 'R'], type: 'R' };
const constants = term.match(/[^\s()+*]+/g).map((name) => [name, { type: 'R' }]);
const rules = sides.flatMap((left, i) => (i % 2 === 0 ? [[`r${i / 2}`, { left, right: sides[i + 1] }]] : []));
const theory = Theory.declare({
  name: 'ring',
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
console.log(
  JSON.stringify({ ...graph.size, ms: (user + system) / 1000, kibibytes: process.resourceUsage().maxRSS }),
);
