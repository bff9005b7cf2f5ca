// Saturation of terms with slots beside the crate slotted-egraphs, with no back-off. It needs cargo and Linux.
//   npm run prepare && npx tsx test/bench/slotted.ts [RUNS] [SECONDS]
import { heading, laws, measure, nested, ours, peer, ring, row } from './egg/sides.js';

const [runs = 3, seconds = 20] = process.argv.slice(2).map(Number);

const slots = (letters) => [...letters].map((letter) => `$${letter}`);
const sumOver = (letters) => [nested('+', slots(letters)), ...laws('+')];
const sumOf = (n) => [`sum of ${n}`, ...sumOver('abcdefghijklmnop'.slice(0, n))];
const productOf = (...sums) => [
  sums.map((sum) => (sum.length > 1 ? `(${[...sum].join(' + ')})` : sum)).join(''),
  nested(
    '*',
    sums.map((sum) => nested('+', slots(sum))),
  ),
  ...ring,
];
const sumOfProducts = (...products) => [
  products.join(' + '),
  nested(
    '+',
    products.map((product) => nested('*', slots(product))),
  ),
  ...ring,
];

const problems = [
  ...[7, 8, 9, 16].map(sumOf),
  sumOfProducts('ab', 'cd', 'ef', 'gh', 'ij'),
  productOf('ab', 'cd'),
  productOf('a', 'bcdefg'),
  productOf('ab', 'cde'),
  productOf('a', 'b', 'cd', 'ef'),
  productOf('ab', 'cd', 'ef'),
  productOf('abc', 'def'),
  productOf('ab', 'ab', 'ab'),
  productOf('abc', 'abc'),
  // Not tuned on.
  ...['aabbccdd', 'aaabbbccc'].map((letters) => [[...letters].join(' + '), ...sumOver(letters)]),
  productOf('ab', 'abc'),
  productOf('aab', 'abb'),
  productOf('aa', 'ab', 'ab'),
  productOf('ab', 'ac', 'bc'),
  productOf('ab', 'abcd'),
];
const sides = [ours, peer('slotted')];

heading(['slotcert, ms', 'slotted-egraphs, ms', 'ratio']);
for (const [name, ...args] of problems) {
  const { size, figures } = measure(name, ['plain', 1e9, ...args], sides, runs, seconds);
  const [own, other] = figures;
  const times = figures.map((figure) => (figure ? Math.round(figure.ms) : `over ${seconds} s`));
  row([name, size, ...times, own && other ? (own.ms / other.ms).toFixed(2) : '']);
}
