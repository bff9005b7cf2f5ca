// Two ESLint rules: each room imports only what it may, and no files import one another in a circle.
// The published plugins pass over `import type`, which ties two files together for a reader all the same.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const source = fileURLToPath(new URL('../../src', import.meta.url));

/**
 * A room may import those before it, or just its `only`. Of what lies outside src/ it may import its `outside`.
 * docs/architecture.md has the same table.
 */
export const rooms = [
  { name: 'checker/kernel', only: [], outside: /^fp-ts\// },
  { name: 'checker', outside: /^(fp-ts\/|io-ts$|node:crypto$)/ },
  { name: 'terms', only: [] },
  { name: 'support', only: [], outside: /^pure-rand\// },
  { name: 'sat', only: ['support'] },
  { name: 'egraph', only: ['terms', 'support'], outside: /^node:crypto$/ },
  {
    name: 'documents',
    outside:
      /^(node:(buffer|crypto|fs|zlib)$|#alloy-document$|ajv$|jsonc-parser$|@exodus\/bytes\/)|\/schemas\//,
  },
  { name: 'alloy/frontend', only: ['checker/kernel', 'checker', 'terms'] },
  { name: 'alloy/expressions' },
  { name: 'alloy/theory' },
  { name: 'alloy/refute' },
  { name: 'alloy/solver' },
  { name: 'alloy/prove' },
  { name: 'alloy/warnings' },
  { name: 'alloy/assist' },
  { name: 'alloy/grade', outside: /^node:crypto$/ },
  { name: 'explain', outside: /^(node:crypto|@dagrejs\/dagre)$/ },
  { name: 'mutate' },
  { name: 'gate' },
  { name: 'api' },
  { name: 'results', outside: /^(node:(path|url)|sarif)$|\/package\.json$/ },
  { name: 'page', outside: /^(codemirror$|@(codemirror|lezer|noble)\/|page:)/ },
  { name: 'editor', outside: /^(vscode|node:)/ },
  { name: 'cli', outside: /./ },
];

export const roomOf = (file) =>
  rooms.find(({ name }) => relative(source, file).replaceAll(sep, '/').startsWith(`${name}/`));

const importsIn = (file, text) =>
  ts.preProcessFile(text, true, true).importedFiles.map(({ fileName: specifier, pos }) => ({
    specifier,
    pos,
    target: specifier.startsWith('.') ? resolve(dirname(file), specifier.replace(/\.js$/, '.ts')) : undefined,
  }));

/** `fault` words what is wrong with one import, if anything is. */
const onImports = (fault) => ({
  create: ({ filename, sourceCode, report }) => ({
    Program() {
      for (const imported of importsIn(filename, sourceCode.text)) {
        const message = fault(filename, imported);
        if (message) report({ loc: sourceCode.getLocFromIndex(imported.pos), message });
      }
    },
  }),
});

function trespass(file, { specifier, target }) {
  const [room, other] = [roomOf(file), target && roomOf(target)];
  if (!room) return 'This file is in no room: see docs/architecture.md.';
  const allowed = other
    ? other === room || (room.only?.includes(other.name) ?? rooms.indexOf(other) < rooms.indexOf(room))
    : room.outside?.test(specifier);
  return allowed ? undefined : `The room ${room.name} may not import ${other?.name ?? specifier}.`;
}

const targets = new Map();

function circle(file, { target }) {
  const ways = new Map(target?.startsWith(join(source, sep)) ? [[target, [target]]] : []);
  for (const [from, way] of ways) {
    if (from === file)
      return `An import circle: ${[file, ...way].map((f) => relative(source, f)).join(' > ')}`;
    if (!targets.has(from)) {
      const text = from.endsWith('.ts') && existsSync(from) ? readFileSync(from, 'utf8') : '';
      targets.set(
        from,
        importsIn(from, text).flatMap((imported) => imported.target ?? []),
      );
    }
    for (const to of targets.get(from)) if (!ways.has(to)) ways.set(to, [...way, to]);
  }
  return undefined;
}

export default { rules: { 'one-way': onImports(trespass), 'no-circle': onImports(circle) } };
