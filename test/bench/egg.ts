// Saturation beside egg, on the same rules and with no back-off. It needs cargo and Linux.
//   npm run prepare && npx tsx test/bench/egg.ts [RUNS]
import { heading, laws, measure, nested, ours, peer, ring, row } from './egg/sides.js';

const runs = Number(process.argv[2] ?? 3);
const sum = (items) => nested('+', items);
const product = '(* (+ a b) (* (+ c d) (* (+ e f) (+ g h))))';

// Both run whole rounds, since only then must their graphs agree. The number is the size at which they start no more.
const problems = {
  'sum of 9': ['plain', 1e9, sum('abcdefghi'), ...laws('+')],
  'sum of 10': ['plain', 1e9, sum('abcdefghij'), ...laws('+')],
  'product, to about 50,000': ['plain', 45_000, product, ...ring],
  'product, past 300,000': ['plain', 300_000, product, ...ring],
  'sum of 10, with a condition': ['guarded', 1e9, sum('bcdefghija'), ...laws('+')],
  'sum of 10, with folding': ['folding', 1e9, sum('a1b2c4d8ef'), ...laws('+')],
};
const sides = {
  slotcert: ours,
  'egg with explanations': peer('egg', 'on'),
  'egg without': peer('egg', 'off'),
};

heading(Object.keys(sides).flatMap((side) => [`${side}, ms`, 'MiB']));
for (const [name, args] of Object.entries(problems)) {
  const { size, figures } = measure(name, args, Object.values(sides), runs);
  row([name, size, ...figures.flatMap(({ ms, mebibytes }) => [ms, mebibytes]).map(Math.round)]);
}
