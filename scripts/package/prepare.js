// Builds all that is published: the command line, the page, the library and its declarations. npm runs it to pack or link.
import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { library, root } from './library.js';

// To install from a path, npm runs this without installing the tools that it needs.
if (!['esbuild', 'typescript'].every((tool) => existsSync(join(root, 'node_modules', tool)))) {
  const env = Object.entries(process.env).filter(
    ([name]) => !/^npm_config_(global|location|(local_)?prefix|dry_run)$/i.test(name),
  );
  execSync('npm ci --include=dev --ignore-scripts', {
    cwd: root,
    env: Object.fromEntries(env),
    stdio: ['ignore', 2, 2],
  });
}
const { build } = await import('esbuild');
const { default: ts } = await import('typescript');

rmSync(join(root, 'dist'), { recursive: true, force: true });
delete process.env.OUTDIR;
await import('../build.js');
await import('../page.js');
await build(library);

const source = join(root, 'src');
const entries = Object.values(library.entryPoints).map((entry) => join(root, entry));
const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile);
const program = ts.createProgram(entries, {
  ...ts.parseJsonConfigFileContent(config, ts.sys, root).options,
  declaration: true,
  emitDeclarationOnly: true,
  stripInternal: true,
});

// Only the declarations that an entry point reaches are published.
const reached = new Set(entries);
for (const file of reached) {
  const { diagnostics, emitSkipped } = program.emit(program.getSourceFile(file), (_, text) => {
    const path = join(root, 'dist/types', relative(source, file).replace(/\.ts$/, '.d.ts'));
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
    for (const { fileName } of ts.preProcessFile(text).importedFiles)
      if (fileName.startsWith('.')) reached.add(resolve(dirname(file), fileName.replace(/\.js$/, '.ts')));
  });
  if (emitSkipped || diagnostics.length > 0) {
    console.error(
      `no declarations for ${file}\n${ts.formatDiagnostics(diagnostics, ts.createCompilerHost({}))}`,
    );
    process.exit(1);
  }
}
