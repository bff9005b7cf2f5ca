import { join, relative } from 'node:path';

const escape = (text: string, unsafe: RegExp): string =>
  text.replace(unsafe, (character) => Buffer.from(character).toString('hex').replace(/../g, '%$&'));

/**
 * Where the bundles of one file's claims go: `root/a/b.als` and its claim `c` give `out/a/b.c.json`.
 * No two claims get one path, even where the file system ignores case.
 */
export function bundlePaths(
  { out, root, file, extension }: { out: string; root: string; file: string; extension: string },
  claims: readonly string[],
): string[] {
  const path = escape(relative(root, file), /%/g);
  const stem = path.endsWith(extension) ? path.slice(0, -extension.length) : `${path}%`;
  const uses = new Map<string, number>();
  return claims.map((claim) => {
    const words = claim.replaceAll(' <=> ', '-iff-').replaceAll('$', '-');
    const name = escape(words, /[^\p{L}\p{N}_-]/gu).slice(0, 64);
    const use = (uses.get(name.toLowerCase()) ?? 0) + 1;
    uses.set(name.toLowerCase(), use);
    return join(out, `${stem}.${name}${use === 1 ? '' : `~${use}`}.json`);
  });
}
