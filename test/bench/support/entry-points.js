// A short program on each entry point of the built library: node entry-points.js ENTRY FILE...
import { readFileSync } from 'node:fs';

const [entry, ...files] = process.argv.slice(2);

/** Each takes an entry point and a file's text, and gives verdicts. */
const programs = {
  slotcert({ EGraph, Theory }, text) {
    const { theory, symbols, goals, simplify } = JSON.parse(text);
    const declared = Theory.declare(theory);
    return [...goals, ...simplify].map(({ left, right, term = left }) => {
      const graph = new EGraph(declared);
      for (const [name, symbol] of Object.entries(symbols)) graph.declare(name, symbol);
      graph.add(term);
      graph.saturate(right && { goal: [left, right] });
      return graph.certify(term, right ?? graph.extract(term).term) ? 'proved' : 'unknown';
    });
  },
  'slotcert/checker': ({ alloyTheory, verify }, text) => [verify(JSON.parse(text), [alloyTheory()]).verdict],
  'slotcert/alloy': ({ decide, parse }, text) => decide(parse(text)).map(({ verdict }) => verdict),
};

const library = await import(entry);
const tally = {};
for (const file of files)
  for (const verdict of programs[entry](library, readFileSync(file, 'utf8')))
    tally[verdict] = (tally[verdict] ?? 0) + 1;
console.error(
  `done: ${Object.entries(tally)
    .map(([verdict, count]) => `${count} ${verdict}`)
    .join(', ')}`,
);
