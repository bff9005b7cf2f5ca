// `npm run metatheory`: builds every proof and the checker in Lean, and compares that checker with ours.
import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { InputError } from '../../src/results/errors.js';
import { compare, groupsIn, mutants } from './compare.js';
import { corners } from './corners.js';
import { main } from './files.js';
import { lake } from './lean.js';

const USAGE = 'Usage: npm run metatheory -- [PATH...] [--mutants N] [--seed N]';

const root = fileURLToPath(new URL('../..', import.meta.url));
const out = join(root, 'out/metatheory');

/** The bundles of the repository, and fresh proofs of its cases, which use today's axioms. */
function sample(): string[] {
  const proofs = join(out, 'cases');
  const args = [join(root, 'dist/cli.js'), 'prove', join(root, 'test/cases'), '--json', '--out', proofs];
  spawnSync(process.execPath, args, { stdio: 'ignore' });
  return [join(root, 'bundles'), join(root, 'test/frozen'), proofs];
}

await main(USAGE, async () => {
  const options = {
    mutants: { type: 'string', default: '3000' },
    seed: { type: 'string', default: '1' },
  } as const;
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const [count, seed] = [values.mutants, values.seed].map((text) => {
    if (!/^\d{1,9}$/.test(text)) throw new InputError(`"${text}" is not a count\n${USAGE}`);
    return Number(text);
  });
  if (!lake('build')) return 1;
  rmSync(out, { recursive: true, force: true });
  const groups = await groupsIn(positionals.length > 0 ? positionals : sample());
  const agreements = [
    compare('bundles', groups, ({ bundles }) => bundles, out),
    compare('corners', groups.slice(0, 1), corners, out),
    compare('mutants', groups, mutants(groups, count, seed), out),
  ];
  return agreements.every(Boolean) ? 0 : 1;
});
