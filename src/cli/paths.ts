// From the paths on the command line to the files that they stand for.
import { readdirSync, realpathSync, statSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import { describeError, InputError } from '../results/errors.js';
import { plural } from '../support/text.js';
import { statOf } from './files.js';

export interface Input {
  /** The path as given, or joined to the folder given. */
  readonly file: string;
  /** Named on the command line, not found in a folder. */
  readonly named: boolean;
  /** Why it cannot be read, if that is known already. */
  readonly error?: string;
}

export interface Shard {
  /** From 1. */
  readonly index: number;
  readonly count: number;
}

/** What to look for in folders. */
export interface FileKind {
  /** For people, as in `.als`. */
  readonly name: string;
  has(path: string): boolean;
}

export const endingIn = (...extensions: string[]): FileKind => ({
  name: extensions.join(' or '),
  has: (path) => extensions.some((extension) => path.toLowerCase().endsWith(extension)),
});

export const isFolder = (path: string): boolean => statOf(path)?.isDirectory() ?? false;

/**
 * Folders are searched in the order of code units, which is the same everywhere, for files of a kind or with
 * an extension. Hidden entries and `node_modules` are passed over, and no folder is entered twice.
 */
export function expandPaths(paths: readonly string[], sought: FileKind | string): Input[] {
  const kind = typeof sought === 'string' ? endingIn(sought) : sought;
  const inputs: Input[] = [];
  const visit = (path: string, named: boolean, entered: Set<string>): void => {
    const wanted = named || kind.has(path);
    try {
      const stats = statSync(path);
      if (stats.isDirectory()) search(path, entered);
      else if (wanted && (named || stats.isFile())) inputs.push({ file: path, named });
    } catch (error) {
      if (wanted || isFolder(path)) {
        inputs.push({ file: path, named, error: `cannot be read: ${describeError(error)}` });
      }
    }
  };
  const search = (folder: string, entered: Set<string>): void => {
    const real = realpathSync(folder);
    if (entered.has(real)) return;
    entered.add(real);
    const prefix = folder.endsWith(sep) || folder.endsWith('/') ? folder : folder + sep;
    const entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
    for (const entry of entries) {
      if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
      const file = prefix + entry.name;
      if (!entry.isFile()) visit(file, false, entered);
      else if (kind.has(file)) inputs.push({ file, named: false });
    }
  };
  for (const path of paths) visit(path, true, new Set());
  return inputs;
}

/** Deals the inputs out in turn, so that shards get a like share of each folder. */
export function takeShard(inputs: readonly Input[], shard?: Shard): readonly Input[] {
  if (shard === undefined) return inputs;
  const { index, count } = shard;
  if (index > inputs.length)
    throw new InputError(`shard ${index}/${count} of ${plural(inputs.length, 'file')} is empty`);
  return inputs.filter((_, i) => i % count === index - 1);
}

export function findInputs(paths: readonly string[], kind: FileKind, shard?: Shard): readonly Input[] {
  const all = expandPaths(paths, kind);
  if (all.length === 0) throw new InputError(`no ${kind.name} file in ${paths.join(', ')}`);
  return takeShard(all, shard);
}

/** The deepest folder that holds all the paths: output trees mirror what lies below it. */
export function commonFolder(paths: readonly string[]): string {
  const folders = paths.map((path) => (isFolder(path) ? resolve(path) : dirname(resolve(path))));
  return folders.reduce((common, folder) => {
    while (relative(common, folder).split(sep)[0] === '..') common = dirname(common);
    return common;
  });
}
