// Follows `open`: instantiates the files, binds their parameters, and merges instances that are the same.
import { Fault } from '../syntax/error.js';
import { LIMITS } from '../syntax/limits.js';
import { hasHeader, isLiterate } from '../syntax/markdown.js';
import type { Name, OpenTree, SignatureTree } from '../syntax/tree.js';
import { typeHeader } from './functions.js';
import { Sources, type Files, type Source } from './sources.js';
import { Module, SignatureSymbol, type SignatureOrBuiltIn } from './symbols.js';

/** An instance whose parameters wait for the signatures that `opener` names. */
interface Unbound {
  readonly opener: Module;
  readonly open: OpenTree;
  readonly module: Module;
}

export function signatureNamed(module: Module, { text, span }: Name): SignatureOrBuiltIn {
  const found = module.signaturesNamed(text);
  if (found.length === 1) return found[0];
  throw new Fault(
    'syntax',
    span,
    `the signature "${text}" ${found.length > 0 ? 'is ambiguous' : 'cannot be found'}`,
  );
}

/** Without `as`, a module goes by the last part of its path, unless that is taken. */
function aliased(opens: readonly OpenTree[]): Map<string, OpenTree> {
  const explicit = (open: OpenTree): string | undefined =>
    open.alias ?? (open.args.length === 0 && !open.path.includes('/') ? open.path : undefined);
  const written = ({ path, args }: OpenTree): string => `${path}[${args.map(({ text }) => text).join()}]`;
  const taken = new Set(opens.map(explicit));
  const byAlias = new Map<string, OpenTree>();
  for (const open of opens) {
    const last = open.path.slice(open.path.lastIndexOf('/') + 1);
    const alias =
      explicit(open) ?? (taken.has(last) || byAlias.has(last) ? `open$${byAlias.size + 1}` : last);
    const other = byAlias.get(alias);
    if (!other) byAlias.set(alias, open);
    else if (written(other) !== written(open)) {
      throw new Fault('syntax', open.span, `two different modules are opened as "${alias}"`);
    }
  }
  return byAlias;
}

function declare(module: Module, tree: SignatureTree): SignatureSymbol {
  const { text, span } = tree.name;
  if (module.signatures.has(text)) throw new Fault('syntax', span, `there is already a signature "${text}"`);
  const symbol = new SignatureSymbol(module, tree);
  module.signatures.set(text, symbol);
  return symbol;
}

class Loader {
  readonly modules: Module[] = [];
  readonly unbound: Unbound[] = [];
  /** The one instance of each file without parameters. */
  private readonly shared = new Map<string, Module>();

  constructor(private readonly sources: Sources) {}

  instantiate(source: Source, openers: readonly string[]): Module {
    const { file, identity, tree, library } = source;
    const module = new Module(file, tree, library, typeHeader);
    this.modules.push(module);
    if (tree.parameters.length === 0) this.shared.set(identity, module);
    const declared = new Set(tree.signatures.map(({ name }) => name.text));
    for (const { text, span } of tree.parameters.map(({ name }) => name)) {
      if (declared.has(text)) throw new Fault('syntax', span, `"${text}" is declared twice in this module`);
      declared.add(text);
    }
    // The root module's parameters are plain signatures.
    for (const { name, exact } of openers.length === 0 ? tree.parameters : []) {
      declare(module, { name, qualifiers: new Set(), parents: [], fields: [] }).exact = exact;
    }
    for (const signature of tree.signatures) declare(module, signature);
    const span = { file, start: 0, end: 0 };
    const integer = { path: 'util/integer', args: [], alias: 'integer', private: false, span };
    const opens = /util[/\\]integer\.als$/.test(identity) ? tree.opens : [integer, ...tree.opens];
    for (const [alias, open] of aliased(opens)) {
      const opened = this.open(module, open, this.sources.find(source, open), [...openers, identity]);
      module.opens.set(alias, { module: opened, private: open.private });
    }
    return module;
  }

  private open(opener: Module, open: OpenTree, source: Source, openers: readonly string[]): Module {
    const fault = (message: string): Fault => new Fault('syntax', open.span, message);
    if (openers.includes(source.identity))
      throw fault(`the module ${open.path} opens itself, directly or not`);
    const wanted = source.tree.parameters.length;
    if (wanted !== open.args.length)
      throw fault(`${open.path} takes ${wanted} signatures, but got ${open.args.length}`);
    if (this.modules.length >= LIMITS.modules)
      throw fault(`the model opens more than ${LIMITS.modules} modules`);
    const module = this.shared.get(source.identity) ?? this.instantiate(source, openers);
    if (wanted > 0) this.unbound.push({ opener, open, module });
    return module;
  }
}

/** An argument may be a parameter of the opener, so this goes round until all are bound. */
function bindParameters(unbound: readonly Unbound[]): void {
  for (let waiting = unbound; waiting.length > 0;) {
    const stuck = waiting.filter(({ opener, open, module }) => {
      if (open.args.some(({ text }) => opener.signaturesNamed(text).length === 0)) return true;
      for (const [i, { name, exact }] of module.tree.parameters.entries()) {
        const arg = signatureNamed(opener, open.args[i]);
        const fault = (why: string): Fault =>
          new Fault('syntax', open.span, `${open.path} cannot take ${why}`);
        if (arg === 'none') throw fault('none');
        if (typeof arg === 'string' && module.library === 'util/ordering')
          throw fault('a built-in signature');
        if (exact && typeof arg !== 'string') {
          if (arg.tree.qualifiers.has('var'))
            throw fault('a var signature, because it makes its scope exact');
          arg.exact = true;
        }
        module.parameters.set(name.text, arg);
      }
      return false;
    });
    // An opener comes after the modules that it opens, and its own failure is the cause of theirs.
    const { opener, open } = stuck[stuck.length - 1] ?? waiting[0];
    if (stuck.length === waiting.length) open.args.forEach((arg) => signatureNamed(opener, arg));
    waiting = stuck;
  }
}

/** Instances of one file with the same arguments become one, which may make further arguments the same. */
function mergeInstances(all: readonly Module[]): void {
  const same = (a: Module, b: Module): boolean =>
    a !== b && a.tree === b.tree && [...a.parameters].every(([name, arg]) => b.parameters.get(name) === arg);
  const modules = new Set(all);
  for (let merged = true; merged;) {
    merged = false;
    for (const copy of modules) {
      const kept = [...modules].find((other) => same(other, copy));
      if (!kept) continue;
      merged = modules.delete(copy);
      for (const module of modules) {
        module.forgetVisible();
        for (const opened of module.opens.values()) if (opened.module === copy) opened.module = kept;
        for (const [name, arg] of module.parameters) {
          const twin =
            typeof arg !== 'string' && arg.module === copy && kept.signatures.get(arg.tree.name.text);
          if (!twin) continue;
          twin.exact ||= arg.exact;
          module.parameters.set(name, twin);
        }
      }
    }
  }
}

/** The root module first, then all that it opens. The text of each file that is read is added to `texts`. */
export function loadModules(file: string, text: string, texts: Map<string, string>, files: Files): Module[] {
  // Only of the root does the name count: an opened `.md` file without a header is plain Alloy.
  if ((hasHeader(text) || /\.md$/i.test(file)) && !isLiterate(text)) {
    // The Analyzer would read an empty model, and so lose every check in silence.
    const cause = hasHeader(text) ? 'its first line is "---"' : 'it is named .md';
    const form = 'a header between two lines "---" and then a line "```alloy", with no spaces around them';
    const message = `the file is Markdown, as ${cause}, but has no model: that needs ${form}`;
    throw new Fault('syntax', { file, start: 0, end: 0 }, message);
  }
  const sources = new Sources(file, texts, files);
  const loader = new Loader(sources);
  const root = loader.instantiate(sources.root, []);
  bindParameters(loader.unbound);
  if (loader.unbound.length > 1) mergeInstances(loader.modules);
  // Each module is named by its shortest path of aliases.
  const reached = new Set([root]);
  for (const opener of reached) {
    for (const [alias, { module }] of opener.opens) {
      if (!reached.has(module)) module.prefix = `${opener.prefix}${alias}/`;
      reached.add(module);
    }
  }
  return [...reached];
}
