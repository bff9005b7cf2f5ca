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

/** The esbuild plugin that gives that text to `import text from 'page:NAME'`. */
export const pageScripts = {
  name: 'page-scripts',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^page:/ }, ({ path }) => ({ path: path.slice('page:'.length), namespace: 'page' }));
    onLoad({ filter: /./, namespace: 'page' }, ({ path }) => ({
      contents: pageScript(path),
      loader: 'text',
    }));
  },
};
