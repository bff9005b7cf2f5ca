// How the three entry points of the library are bundled. What they share goes into chunks.
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

export const library = {
  absWorkingDir: root,
  entryPoints: { index: 'src/api/index.ts', checker: 'src/api/checker.ts', alloy: 'src/api/alloy.ts' },
  outdir: 'dist/library',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'neutral',
  target: 'es2023',
  packages: 'external',
  external: ['node:crypto'],
  logLevel: 'warning',
};
