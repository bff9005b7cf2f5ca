// Saturation beside egg, on the same rules and with no back-off. It needs cargo and Linux.
//   npm run prepare && npx tsx test/bench/egg.ts [RUNS]
import { execFileSync } from 'node:child_process';

const runs = Number(process.argv[2] ?? 3);
const folder = 'test/bench/egg';
const peer = 'out/egg/release/egg-peer';

const laws = (op) => [
  `(${op} ?a ?b)`,
  `(${op} ?b ?a)`,
  `(${op} ?a (${op} ?b ?c))`,
  `(${op} (${op} ?a ?b) ?c)`,
];
const distribution = ['(* ?a (+ ?b ?c))', '(+ (* ?a ?b) (* ?a ?c))'];
const ring = [...laws('+'), ...laws('*'), ...distribution, ...distribution.toReversed()];
const sum = (items) => [...items].reduceRight((inner, name) => `(+ ${name} ${inner})`);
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
  slotcert: [process.execPath, `${folder}/ours.js`],
  'egg with explanations': [peer, 'on'],
  'egg without': [peer, 'off'],
};

execFileSync(
  'cargo',
  ['build', '--quiet', '--release', '--manifest-path', `${folder}/Cargo.toml`, '--target-dir', 'out/egg'],
  { stdio: 'inherit' },
);

const row = (cells) => console.log(`| ${cells.join(' | ')} |`);
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const heads = ['nodes', 'classes', ...Object.keys(sides).flatMap((side) => [`${side}, ms`, 'MiB'])];
row(['problem', ...heads]);
row(['---', ...heads.map(() => '--:')]);
for (const [name, args] of Object.entries(problems)) {
  // The sides take turns, so that a busy machine slows them alike.
  const results = Array.from({ length: runs }, () =>
    Object.values(sides).map(([program, first]) =>
      JSON.parse(execFileSync(program, [first, ...args.map(String)], { encoding: 'utf8' })),
    ),
  );
  const sizes = new Set(results.flat().map(({ nodes, classes }) => `${nodes} | ${classes}`));
  if (sizes.size > 1)
    throw new Error(`${name}: the graphs differ, in nodes | classes: ${[...sizes].join(' against ')}`);
  const figures = Object.keys(sides).flatMap((_, i) => [
    median(results.map((run) => run[i].ms)),
    median(results.map((run) => run[i].kibibytes / 1024)),
  ]);
  row([name, ...sizes, ...figures.map(Math.round)]);
}
