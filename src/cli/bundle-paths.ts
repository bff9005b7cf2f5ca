import { readdirSync } from 'node:fs';
import { basename, dirname, extname, join, relative } from 'node:path';

export const MODEL_EXTENSIONS = ['.als', '.md'];

export interface Placing {
  readonly out: string;
  /** The folder whose tree `out` mirrors. */
  readonly root: string;
  readonly file: string;
  /** Those that the name drops, in any case. The first is the usual one. */
  readonly extensions: readonly string[];
}

const escape = (text: string, unsafe: RegExp): string =>
  text.replace(unsafe, (character) => Buffer.from(character).toString('hex').replace(/../g, '%$&'));

/** Beside `a.als`, `a.ALS` and `a.md` keep their extensions, so that the three stay apart. */
function dropsExtension({ file, extensions }: Placing): boolean {
  const extension = extname(file);
  if (extension === extensions[0]) return true;
  const stem = basename(file, extension);
  const alike = (name: string): boolean =>
    name.startsWith(stem) && extensions.includes(name.slice(stem.length).toLowerCase());
  return alike(basename(file)) && readdirSync(dirname(file)).filter(alike).length === 1;
}

/** What the paths of one file's bundles start with: `root/a/b.als` gives `out/a/b`. */
export function bundleStem(placing: Placing): string {
  const path = escape(relative(placing.root, placing.file), /%/g);
  return join(placing.out, dropsExtension(placing) ? path.slice(0, -extname(path).length) : `${path}%`);
}

/** The stem of a path that has the form of a bundle's. The claim's part never has a dot. */
export const stemOfBundle = (path: string): string | undefined =>
  /^(.+)\.[\p{L}\p{N}_%~-]+\.json(\.gz)?$/su.exec(path)?.[1];

/**
 * Where the bundles of one file's claims go: `root/a/b.als` and its claim `c` give `out/a/b.c.json`.
 * No two claims get one path, even where the file system ignores case, and none gets a path that is `taken`.
 */
export function bundlePaths(
  placing: Placing,
  claims: readonly string[],
  taken: readonly string[] = [],
): string[] {
  const stem = bundleStem(placing);
  const used = new Set(taken.map((path) => path.toLowerCase().replace(/\.gz$/, '')));
  return claims.map((claim) => {
    const words = claim.replaceAll(' <=> ', '-iff-').replaceAll('$', '-');
    const name = escape(words, /[^\p{L}\p{N}_-]/gu).slice(0, 64);
    let path = `${stem}.${name}.json`;
    for (let use = 2; used.has(path.toLowerCase()); use++) path = `${stem}.${name}~${use}.json`;
    used.add(path.toLowerCase());
    return path;
  });
}
