// npm run bench -- FOLDER [SECTION...]: each section is a script in test/bench/, bundled as the product is.
import { buildSync } from 'esbuild';
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

const usual = ['corpus', 'targeted', 'ablation', 'speed', 'jobs', 'distance', 'grade'];
const [folder, ...chosen] = process.argv.slice(2);
const sections = chosen.length > 0 ? chosen : usual;
const missing = sections.find((section) => !existsSync(`test/bench/${section}.ts`));
const path = folder && resolve(process.env.INIT_CWD ?? '.', folder);
if (!path || !existsSync(path) || missing) {
  if (path) console.error(missing ? `there is no section ${missing}` : `there is no folder ${folder}`);
  console.error(`usage: npm run bench -- FOLDER [SECTION...]\nwithout sections: ${usual.join(' ')}`);
  process.exit(3);
}
// It slows every start of Node, which would flatter each ratio to a floor.
delete process.env.NODE_EXTRA_CA_CERTS;
for (const section of sections) {
  const outfile = `out/bench/${section}.js`;
  buildSync({
    entryPoints: [`test/bench/${section}.ts`],
    outfile,
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
  });
  console.log(`\n## ${section}\n`);
  if (spawnSync(process.execPath, [outfile, path], { stdio: 'inherit' }).status !== 0) process.exitCode = 1;
}
