import { buildSync } from 'esbuild';
import { fileURLToPath } from 'node:url';

/** A script of src/page/ as the text that a page embeds. */
export const pageScript = (name) =>
  buildSync({
    absWorkingDir: fileURLToPath(new URL('../src/page', import.meta.url)),
    entryPoints: [`${name}.ts`],
    bundle: true,
    format: 'iife',
    write: false,
  }).outputFiles[0].text;
