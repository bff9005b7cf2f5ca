// A flat sum of slots against its reversal: reading, deciding, writing the bundle, and replaying it.
//   npx tsx test/bench/flat-sum.ts
import { EGraph, Theory } from '../../src/api/index.js';

const theory = Theory.declare({
  name: 'sums',
  types: ['N'],
  operators: { '+': { ports: [{ form: 'bag', of: 'N', min: 1, laws: ['A', 'C'] }], type: 'N' } },
});

const run = (n) => {
  const slots = Array.from({ length: n }, (_, i) => `$x${i}`);
  const start = process.cpuUsage();
  const { bundle } = new EGraph(theory).certify(
    `(+ ${slots.join(' ')})`,
    `(+ ${slots.toReversed().join(' ')})`,
  );
  const { user, system } = process.cpuUsage(start);
  return { ms: Math.round((user + system) / 1000), kB: Math.round(bundle.length / 1000) };
};

for (let i = 0; i < 3; i++) run(1_000);
console.log('| n | bundle, kB | ms | peak MiB |\n| --: | --: | --: | --: |');
for (const n of [1_000, 10_000]) {
  const { ms, kB } = [n, n, n].map(run).sort((a, b) => a.ms - b.ms)[1];
  console.log(`| ${n} | ${kB} | ${ms} | ${process.resourceUsage().maxRSS >> 10} |`);
}
