// Packs the extension for VS Code, with the server, as out/slotcert.vsix.
import { build } from 'esbuild';
import { execFileSync, execSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const [source, folder] = ['src/editor/vscode', 'out/vsix'];
const read = (path) => JSON.parse(readFileSync(path, 'utf8'));

rmSync(folder, { recursive: true, force: true });
mkdirSync(folder, { recursive: true });
execFileSync(process.execPath, ['scripts/build.js'], {
  env: { ...process.env, OUTDIR: join(folder, 'server') },
  stdio: 'inherit',
});
await build({
  entryPoints: [join(source, 'extension.ts')],
  outfile: join(folder, 'extension.js'),
  bundle: true,
  minify: true,
  platform: 'node',
  target: 'node20',
  external: ['vscode'],
});
for (const name of ['language.json', 'grammar.json', 'markdown.json'])
  copyFileSync(join(source, name), join(folder, name));
copyFileSync('LICENSE', join(folder, 'LICENSE'));
writeFileSync(
  join(folder, 'package.json'),
  JSON.stringify({ ...read(join(source, 'manifest.json')), version: read('package.json').version }),
);
// The packer has some hundred dependencies, which only this script should have to install.
execSync(
  'npx --yes @vscode/vsce@3.6.0 package --no-dependencies --allow-missing-repository --out ../slotcert.vsix',
  { cwd: folder, stdio: 'inherit' },
);
