// Checks the axioms and laws of the Alloy theory in the Alloy Analyzer, with false axioms as controls. Needs a JDK.
// Usage: npx tsx test/bench/analyzer.ts ALLOY.jar [PATTERN for the names to check]
import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import theory from '../../schemas/theories/alloy.json' with { type: 'json' };
import { analyzerModel } from '../../src/alloy/theory/testing/analyzer.js';
import { lawsOf, type Schemas } from '../../src/alloy/theory/testing/schema.js';
import { planted } from '../alloy/theory/planted.js';

const [jar, pattern = ''] = process.argv.slice(2);
if (!jar) {
  console.error('Usage: npx tsx test/bench/analyzer.ts ALLOY.jar [PATTERN]');
  process.exit(3);
}

const { axioms, operators } = theory as Schemas;
const controls = planted.map((axiom) => ({ ...axiom, name: `false_${axiom.name}` }));
const chosen = [...controls, ...axioms, ...lawsOf(operators)].filter(({ name }) =>
  RegExp(pattern).test(name),
);
const { text, omitted } = analyzerModel(
  chosen,
  new Map(operators.map((operator) => [operator.name, operator])),
  () => [],
);
const folder = mkdtempSync(join(tmpdir(), 'slotcert-'));
writeFileSync(join(folder, 'axioms.als'), text);

const runner = fileURLToPath(new URL('Checks.java', import.meta.url));
const java = spawn('java', ['-XX:+UseSerialGC', '-cp', jar, runner, join(folder, 'axioms.als')], {
  stdio: ['ignore', 'pipe', 'pipe'],
});
// The Analyzer logs each phase of each command.
createInterface(java.stderr).on('line', (line) => /^\[main\]|^\s+at /.test(line) || console.error(line));
java.on('error', (error) => console.error(`cannot run java: ${error.message}`));
// A check that never ends must not pass for a long run.
const PATIENCE_MS = 120_000;
const watchdog = setTimeout(() => {
  console.log(`STUCK at ${chosen[done].name}`);
  java.kill();
}, PATIENCE_MS);
let done = 0;
const count = { holds: 0, caught: 0 };
for await (const line of createInterface(java.stdout)) {
  watchdog.refresh();
  if (++done % 100 === 0) console.error(`${done} of ${chosen.length}`);
  const [name, outcome, milliseconds] = line.split('\t');
  const control = name.startsWith('check_false_');
  if (outcome === (control ? 'counterexample' : 'holds')) count[control ? 'caught' : 'holds']++;
  else console.log(`UNEXPECTED ${name}: ${outcome}`);
  if (Number(milliseconds) > 3000) console.log(`slow ${name}: ${milliseconds} ms`);
}
clearTimeout(watchdog);
rmSync(folder, { recursive: true });

for (const reason of omitted) console.log(`NOT EXPRESSED ${reason}`);
const falseOnes = chosen.filter((axiom) => controls.includes(axiom)).length;
console.log(
  `${count.holds} of ${chosen.length - falseOnes} axioms and laws hold; ` +
    `${count.caught} of ${falseOnes} false ones are caught; ${Math.round(performance.now() / 1000)} s`,
);
process.exitCode = chosen.length > 0 && count.holds + count.caught === chosen.length ? 0 : 1;
