// Sums and binder blocks of n variables, with certificate and replay, beside egglog with binary AC rules.
//   npx tsx test/bench/egraph.ts [PYTHON]     PYTHON is an interpreter that has the egglog package
import { spawnSync } from 'node:child_process';
import { EGraph, Theory } from '../../src/api/index.js';
import { readTheory, verify } from '../../src/checker/index.js';

const sizes = [4, 8, 12, 16, 20, 24, 32, 64];
const [seconds, kibibytes] = [30, 2 * 2 ** 20];
const python = process.argv.slice(2).find((path) => /python[\d.]*$/.test(path));

const theory = Theory.declare({
  name: 'sums',
  types: ['N'],
  operators: {
    '+': { ports: [{ form: 'bag', of: 'N', min: 1, laws: ['A', 'C'] }], type: 'N' },
    f: { ports: ['N', 'N'], type: 'N' },
    sum: { ports: [{ form: 'block', types: ['N'], flexible: true, laws: ['A', 'C'], of: 'N' }], type: 'N' },
  },
});
const checked = readTheory(theory.toJSON()).right;

const variables = (prefix, n) => Array.from({ length: n }, (_, i) => `$${prefix}${i}`);
const nested = (operator, items) => items.reduceRight((inner, item) => `(${operator} ${item} ${inner})`);
const under = (binders, body) => binders.reduceRight((inner, name) => `(sum {${name} ${inner}})`, body);
const variants = (body) => (n) => {
  const [xs, ys] = [variables('x', n), variables('y', n)];
  return [under(xs, body(xs)), under(ys.toReversed(), body(ys))];
};

const reversal = (n) => [nested('+', variables('x', n)), nested('+', variables('x', n).toReversed())];
const families = {
  'A sum against its reversal': reversal,
  'Commuting binders, reversed and renamed, over a chain f(x1, f(x2, …))': variants((xs) => nested('f', xs)),
  'The same over a cycle f(x1, x2) + … + f(xn, x1)': variants((xs) =>
    nested(
      '+',
      xs.map((x, i) => `(f ${x} ${xs[(i + 1) % xs.length]})`),
    ),
  ),
  'The same over x1 + … + xn, which has all n! symmetries': variants((xs) => nested('+', xs)),
};

/** Processor time, which other work on the machine disturbs less than it does the clock. */
const timed = (work) => {
  const before = process.cpuUsage();
  const result = work();
  const { user, system } = process.cpuUsage(before);
  return [result, (user + system) / 1000];
};

const run = ([left, right]) => {
  const graph = new EGraph(theory);
  const [equal, deciding] = timed(() => graph.equal(left, right));
  if (!equal) throw new Error(`not proved: ${left} = ${right}`);
  const [{ bundle }, certifying] = timed(() => graph.certify(left, right));
  const [{ verdict }, replaying] = timed(() => verify(JSON.parse(bundle), [checked]));
  if (verdict !== 'verified') throw new Error(`not verified: ${left} = ${right}`);
  return { ...graph.size, bytes: bundle.length, deciding, total: deciding + certifying, replaying };
};

const ours = (sides) => {
  const median = Array.from({ length: 5 }, () => run(sides)).sort((a, b) => a.total - b.total)[2];
  const { classes, nodes, bytes, deciding, total, replaying } = median;
  return [classes, nodes, ...[bytes / 1000, deciding, total, replaying].map((value) => value.toFixed(1))];
};

const program = `
import json, resource, sys
from egglog.bindings import EGraph
clock = lambda: sum(resource.getrusage(resource.RUSAGE_SELF)[:2])
graph = EGraph()
run = lambda text: graph.run_program(*graph.parse_program(text))
run('(datatype N (Var i64) (Add N N)) (rewrite (Add a b) (Add b a)) (birewrite (Add a (Add b c)) (Add (Add a b) c))')
start = clock()
run('(let $left %s) (let $right %s) (run 1000 :until (= $left $right)) (check (= $left $right))' % tuple(sys.argv[1:]))
spent = clock() - start
nodes = sum(output.size for output in run('(print-size Add) (print-size Var)'))
print(json.dumps([nodes, round(spent * 1000, 1)]))
`;

let givenUp = false;
const egglog = (n) => {
  if (givenUp) return ['', 'not run'];
  const sides = reversal(n).map((side) => side.replaceAll('+', 'Add').replace(/\$x(\d+)/g, '(Var $1)'));
  const limited = `ulimit -c 0 -t ${seconds} -v ${kibibytes}; exec "$@"`;
  const { status, signal, stdout, stderr } = spawnSync(
    'bash',
    ['-c', limited, '-', python, '-c', program, ...sides],
    {
      encoding: 'utf8',
      env: { ...process.env, RAYON_NUM_THREADS: '1' },
    },
  );
  if (status === 0) return JSON.parse(stdout);
  givenUp = true;
  if (/memory/i.test(stderr)) return ['', `over ${kibibytes / 2 ** 20} GiB`];
  if (signal === 'SIGKILL' || signal === 'SIGXCPU') return ['', `over ${seconds} s`];
  throw new Error(`egglog failed: ${stderr}`);
};

const row = (cells) => console.log(`| ${cells.join(' | ')} |`);
const columns = [
  'n',
  'classes',
  'nodes',
  'bundle, kB',
  'equal, ms',
  'with certificate and replay, ms',
  'replay alone, ms',
];

for (const family of Object.values(families)) for (let i = 0; i < 20; i++) run(family(12));
for (const [title, family] of Object.entries(families)) {
  const beside = family === reversal && python !== undefined;
  const heads = beside ? [...columns, 'egglog nodes', 'egglog, ms'] : columns;
  console.log(`\n${title}\n`);
  row(heads);
  row(heads.map(() => '--:'));
  for (const n of family === reversal ? sizes : [4, 8, 16, 32, 64])
    row([n, ...ours(family(n)), ...(beside ? egglog(n) : [])]);
}
