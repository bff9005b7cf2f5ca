// `npm run recheck`: the verdicts of the checker in Lean, one JSON line a bundle.
import { parseArgs } from 'node:util';
import { InputError } from '../../src/results/errors.js';
import { filesIn, main } from './files.js';
import { lake, recheck } from './lean.js';

const USAGE = 'Usage: npm run -s recheck -- PATH... [--theory FILE]';

function* bundlesIn(paths: readonly string[]) {
  for (const found of filesIn(paths)) if (found.companion === undefined) yield found;
}

await main(USAGE, () => {
  const options = { theory: { type: 'string', multiple: true } } as const;
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  if (positionals.length === 0) throw new InputError(USAGE);
  if (!lake('build', '--quiet', 'recheck')) throw new InputError('the Lean checker does not build');
  const verdicts = new Set<string>();
  for (const [{ file }, row] of recheck(bundlesIn(positionals), values.theory ?? [])) {
    console.log(JSON.stringify({ file, ...row }));
    verdicts.add(row.verdict);
  }
  if (verdicts.size === 0) throw new InputError(`no bundle in ${positionals.join(', ')}`);
  return verdicts.has('rejected') ? 1 : verdicts.has('uncheckable') ? 2 : 0;
});
