// npm run test:install [pack] [path] [git]: installs the last commit in an empty folder each way, and uses it.
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { root } from './library.js';

const scratch = mkdtempSync(join(tmpdir(), 'slotcert-install-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, stdio: ['ignore', 'inherit', 'inherit'] });

const clone = (name) => {
  run(scratch, 'git', 'clone', '--quiet', root, name);
  return join(scratch, name);
};
const ways = {
  pack() {
    run(clone('packed'), 'npm', 'pack', '--silent', '--pack-destination', scratch);
    return join(
      scratch,
      readdirSync(scratch).find((name) => name.endsWith('.tgz')),
    );
  },
  path: () => clone('linked'),
  git: () => `git+${pathToFileURL(clone('cloned'))}`,
};
const settings = [
  ['--module', 'nodenext'],
  ['--module', 'nodenext', '--skipLibCheck'],
  ['--module', 'esnext', '--moduleResolution', 'bundler'],
  ['--module', 'esnext', '--moduleResolution', 'bundler', '--skipLibCheck'],
];

for (const way of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(ways)) {
  const folder = join(scratch, way);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{"type":"module"}');
  run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ways[way]());

  const slotcert = (...args) => run(folder, join(folder, 'node_modules/.bin/slotcert'), ...args);
  copyFileSync(join(root, 'bundles/social-media.als'), join(folder, 'model.als'));
  slotcert('prove', 'model.als', '--out', 'proofs');
  slotcert('verify', 'proofs', '--source', 'model.als', '--quiet');
  slotcert('page', '--out', 'site');
  slotcert('saturate', join(root, 'test/frozen/problems/rings.json'), '--out', 'rings');
  slotcert('verify', 'rings', '--theory', 'rings/rings.theory.json', '--quiet');

  copyFileSync(join(root, 'scripts/package/consumer.ts'), join(folder, 'consumer.ts'));
  const tsc = [
    join(root, 'node_modules/typescript/bin/tsc'),
    'consumer.ts',
    '--strict',
    '--target',
    'es2022',
    '--lib',
    'es2022',
  ];
  // The declarations are the same whichever way they came.
  for (const flags of way === 'pack' ? settings : settings.slice(0, 1))
    run(folder, process.execPath, ...tsc, ...flags);
  run(folder, process.execPath, 'consumer.js');
  console.log(`installed by ${way}: it works`);
}
