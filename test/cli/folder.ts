import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const scratch = mkdtempSync(join(tmpdir(), 'slotcert-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

/** A new folder with these files, which is removed when the tests end. */
export function folderWith(files) {
  const folder = mkdtempSync(join(scratch, 'test-'));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export const CLI = resolve(
  process.env.OUTDIR || fileURLToPath(new URL('../../dist', import.meta.url)),
  'cli.js',
);

/** Runs the built command line in a folder. `rows` is its output under `--json`. */
export function slotcert(cwd, ...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], { cwd, encoding: 'utf8' });
  const rows = args.includes('--json')
    ? stdout
        .split('\n')
        .slice(0, -1)
        .map((line) => JSON.parse(line))
    : [];
  return { status, stdout, stderr, rows };
}
