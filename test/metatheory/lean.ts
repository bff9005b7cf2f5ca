// Installs Lean, builds with it, and runs the checker that it builds.
import { spawnSync } from 'node:child_process';
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from '../../src/results/errors.js';

const VERSION = '4.33.0';
/** Bundles are sent to one process until they make this many bytes. */
const BATCH = 2 ** 26;

const here = fileURLToPath(new URL('.', import.meta.url));

/** The folder that LEAN_HOME names, or else one that micromamba fills the first time. */
function installation(): string {
  const named = process.env.LEAN_HOME;
  if (named && !existsSync(join(named, 'bin/lake')))
    throw new InputError(`LEAN_HOME has no bin/lake: ${named}`);
  if (named) return named;
  const folder = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'slotcert', `lean-${VERSION}`);
  // A conda prefix cannot be moved into place, so a mark says that it is whole.
  const mark = join(folder, '.installed');
  if (existsSync(mark)) return folder;
  console.error(`Installing Lean ${VERSION} (3.7 GB) in ${folder}`);
  rmSync(folder, { recursive: true, force: true });
  const args = ['create', '-y', '-q', '-p', folder, '-c', 'conda-forge', `lean4=${VERSION}`];
  if (spawnSync('micromamba', args, { stdio: ['ignore', 2, 2] }).status !== 0)
    throw new InputError(`micromamba is missing or failed. Install it, or set LEAN_HOME to Lean ${VERSION}`);
  writeFileSync(mark, '');
  return folder;
}

/** Whether it succeeded. All its output goes to standard error. */
export function lake(...args: string[]): boolean {
  const env = { ...process.env, PATH: join(installation(), 'bin') + delimiter + process.env.PATH };
  return spawnSync('lake', args, { cwd: here, env, stdio: ['ignore', 2, 2] }).status === 0;
}

export interface Rechecked {
  readonly verdict: 'verified' | 'rejected' | 'uncheckable';
  readonly statement: string | null;
  readonly message?: string;
}

function ask(texts: readonly string[], theories: readonly string[]): Rechecked[] {
  if (texts.length === 0) return [];
  const input = Buffer.concat(texts.map((text) => Buffer.from(`${Buffer.byteLength(text)}\n${text}`)));
  // The program needs Lean's C++ library, which may have moved since it was linked.
  const env = { ...process.env, LD_LIBRARY_PATH: join(installation(), 'lib') };
  const run = spawnSync(join(here, '.lake/build/bin/recheck'), theories, { input, env, maxBuffer: Infinity });
  if (run.status === 1 || run.status === 3) throw new InputError(run.stderr.toString().trim());
  if (run.stdout === null) throw new InputError(`the Lean checker cannot be started: ${run.error?.message}`);
  const rows = run.stdout
    .toString()
    .split('\n')
    .slice(0, -1)
    .map((line): Rechecked => JSON.parse(line));
  if (rows.length === texts.length) return rows;
  // It has no limits of its own, so it can run out of stack or memory.
  const message = `the Lean checker gave out (${run.signal ?? run.status})`;
  return [
    ...rows,
    { verdict: 'uncheckable', statement: null, message },
    ...ask(texts.slice(rows.length + 1), theories),
  ];
}

/** Each bundle, with the Lean checker's answer. `theories` are files that replace the shipped ones. */
export function* recheck<T extends { readonly text: string }>(
  bundles: Iterable<T>,
  theories: readonly string[],
  clock = { ms: 0 },
): Generator<[T, Rechecked]> {
  let [batch, size]: [T[], number] = [[], 0];
  function* flush(): Generator<[T, Rechecked]> {
    const start = performance.now();
    const rows = ask(
      batch.map(({ text }) => text),
      theories,
    );
    clock.ms += performance.now() - start;
    for (const [i, bundle] of batch.entries()) yield [bundle, rows[i]];
    [batch, size] = [[], 0];
  }
  for (const bundle of bundles) {
    batch.push(bundle);
    if ((size += bundle.text.length) >= BATCH) yield* flush();
  }
  yield* flush();
}
