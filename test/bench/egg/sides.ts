// What egg.ts and slotted.ts share: the laws, and a table of the same problems on several sides. It needs cargo and Linux.
import { execFileSync } from 'node:child_process';

const folder = 'test/bench/egg';

export const laws = (op) => [
  `(${op} ?a ?b)`,
  `(${op} ?b ?a)`,
  `(${op} ?a (${op} ?b ?c))`,
  `(${op} (${op} ?a ?b) ?c)`,
];
const distribution = ['(* ?a (+ ?b ?c))', '(+ (* ?a ?b) (* ?a ?c))'];
export const ring = [...laws('+'), ...laws('*'), ...distribution, ...distribution.toReversed()];
export const nested = (op, items) => [...items].reduceRight((inner, item) => `(${op} ${item} ${inner})`);

export const ours = [process.execPath, `${folder}/ours.js`];

/** The command of a program in src/bin, which it builds. */
export const peer = (name, ...args) => {
  const options = ['--quiet', '--release', '--bin', name, '--target-dir', 'out/egg'];
  execFileSync('cargo', ['build', '--manifest-path', `${folder}/Cargo.toml`, ...options], {
    stdio: 'inherit',
  });
  return [`out/egg/release/${name}`, ...args];
};

export const row = (cells) => console.log(`| ${cells.join(' | ')} |`);

export const heading = (heads) => {
  row(['problem', 'nodes', 'classes', ...heads]);
  row(['---', '--:', '--:', ...heads.map(() => '--:')]);
};

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Nothing if it takes longer than that. */
const run = ([program, ...first], args, seconds) => {
  try {
    const options = { encoding: 'utf8', timeout: seconds && 1000 * seconds };
    return JSON.parse(execFileSync(program, [...first, ...args.map(String)], options));
  } catch (error) {
    if (error.code === 'ETIMEDOUT') return undefined;
    throw error;
  }
};

/** The size of the graph, on which all sides must agree, and the medians of each side that ends in time. */
export const measure = (name, args, sides, runs, seconds) => {
  const results = sides.map(() => []);
  // The sides take turns, so that a busy machine slows them alike.
  for (let i = 0; i < runs; i++)
    sides.forEach((side, k) => results[k].includes(undefined) || results[k].push(run(side, args, seconds)));
  const sizes = new Set(
    results.flat().flatMap((result) => (result ? `${result.nodes} | ${result.classes}` : [])),
  );
  if (sizes.size > 1)
    throw new Error(`${name}: the graphs differ, in nodes | classes: ${[...sizes].join(' against ')}`);
  const medians = (own) => ({
    ms: median(own.map(({ ms }) => ms)),
    mebibytes: median(own.map(({ kibibytes }) => kibibytes / 1024)),
  });
  return {
    size: [...sizes][0],
    figures: results.map((own) => (own.includes(undefined) ? undefined : medians(own))),
  };
};
