// Finds the file that an `open` names. As in the Analyzer, a file is known by its real path, however that is spelt.
import { libraryModule } from '../library/index.js';
import { Fault } from '../syntax/error.js';
import { parseModule } from '../syntax/paragraphs.js';
import type { ModuleTree, OpenTree } from '../syntax/tree.js';

export interface Files {
  /** The text at a path, or undefined if there is no such file. */
  readonly read?: (path: string) => string | undefined;
  /** The one spelling of the path of a file or folder: absolute, and through no link. Undefined if there is none. */
  readonly realPath?: (path: string) => string | undefined;
}

export interface Source {
  /** For people: built on the path of the root, where that leads to the file. */
  readonly file: string;
  /** Equal just for the same module. Its own `open`s count from here. */
  readonly identity: string;
  readonly tree: ModuleTree;
  /** Its name in the standard library, if it comes from there. */
  readonly library?: string;
}

/** Without its extension. A file that calls itself `a/b/m` lies two folders below the root from which its `open`s are counted. */
function pathOf(opener: string, name: string, path: string): string {
  const own = name.split('/').slice(0, -1);
  const target = path.split('/');
  let shared = 0;
  while (shared < own.length && shared < target.length - 1 && own[shared] === target[shared]) shared++;
  const folders = opener.split(/[/\\]/).slice(0, -1);
  for (let up = own.length - shared; up > 0; up--) {
    if (folders.at(-1) === '.') folders.pop();
    if (folders.length === 0 || folders.at(-1) === '..') folders.push('..');
    else if (folders.at(-1) !== '') folders.pop();
  }
  return [...folders, ...target.slice(shared)].join('/');
}

export class Sources {
  readonly root: Source;
  private readonly byIdentity = new Map<string, Source>();

  /** The text of each file that is read is added to `texts`. */
  constructor(
    file: string,
    private readonly texts: Map<string, string>,
    private readonly files: Files,
  ) {
    this.root = this.parse(file, files.realPath?.(file) ?? file);
  }

  find(opener: Source, { path, span }: OpenTree): Source {
    const fault = (message: string): Fault => new Fault('syntax', span, message);
    const [shown, real] = [opener.file, opener.identity].map((file) =>
      pathOf(file, opener.tree.name ?? '', path),
    );
    const own = opener.library
      ? undefined
      : (this.at(shown, real, '.als', fault) ?? this.at(shown, real, '.md', fault));
    if (own) return own;
    const entry = libraryModule(path);
    if (entry) this.texts.set(entry.file, entry.text);
    if (entry) return { file: entry.file, identity: entry.file, tree: entry.tree, library: path };
    const sought = this.files.realPath?.(folderOf(shown)) === this.files.realPath?.(folderOf(real));
    throw fault(`the module ${path} cannot be found: there is no file ${sought ? shown : real}.als`);
  }

  private at(
    shown: string,
    real: string,
    extension: string,
    fault: (message: string) => Fault,
  ): Source | undefined {
    const { read, realPath = (path: string): string | undefined => path } = this.files;
    const target = realPath(real + extension);
    if (target === undefined) return undefined;
    // The Analyzer knows `a.md` by the name `a.als`, so it follows no link at the end of that path.
    const named = (): string => `${this.files.realPath?.(folderOf(real))}/${real.replace(/.*\//, '')}.als`;
    const identity = extension === '.md' && this.files.realPath ? named() : target;
    const known = this.byIdentity.get(identity);
    if (known) return known;
    const file = (realPath(shown + extension) === target ? shown : real) + extension;
    let text: string | undefined;
    try {
      text = read?.(file);
    } catch (error) {
      throw fault(`${file} cannot be read: ${error instanceof Error ? error.message : String(error)}`);
    }
    if (text === undefined) return undefined;
    const twin = !this.files.realPath && [...this.texts].find(([, other]) => other === text)?.[0];
    this.texts.set(file, text);
    const source = this.parse(file, identity);
    if (twin && twin !== file && source.tree.signatures.length > 0)
      throw fault(`${file} and ${twin} may be one file or two; the option realPath tells`);
    return source;
  }

  private parse(file: string, identity: string): Source {
    const source = { file, identity, tree: parseModule(file, this.texts.get(file)!) };
    this.byIdentity.set(identity, source);
    return source;
  }
}

const folderOf = (path: string): string => path.replace(/[^/]*$/, '.');
