// Bundles and theories from files or standard input: plain or gzipped, within a limit on bytes.
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { readTheory, type Theory } from '../checker/index.js';
import { guarded } from '../checker/verdict.js';
import {
  atOnce,
  decodeDocument,
  DEFAULT_MAX_BYTES,
  inPieces,
  inPiecesOf,
  isGzip,
  LARGE,
  MAX_TEXT,
  tooLarge,
  unchanging,
} from '../documents/bytes.js';
import { fieldOf } from '../documents/fields.js';
import type { Read } from '../documents/json.js';
import { shippedTheory } from '../documents/theories.js';
import { describeError, InputError } from '../results/errors.js';
import { placeIn } from '../results/verify-text.js';
import { readable, readRange, statOf } from './files.js';
import { endingIn, expandPaths, takeShard, type Input, type Shard } from './paths.js';

const STDIN = '-';
const BLOCK = 2 ** 16;

/** Whoever started us may have left standard input non-blocking. */
function readBlock(descriptor: number, block: Buffer): number {
  for (;;) {
    try {
      return readSync(descriptor, block);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EOF') return 0;
      if (code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}

/** Undefined if there are more than `maxBytes`. A pipe has no size, so the bytes are counted as they come. */
function readBytes(path: string, maxBytes: number): Buffer | undefined {
  const descriptor = path === STDIN ? 0 : openSync(path, 'r');
  try {
    const stats = fstatSync(descriptor);
    if (stats.size > maxBytes) return undefined;
    const blocks: Buffer[] = [];
    for (let total = 0; total <= maxBytes;) {
      const block = Buffer.allocUnsafe(Math.min(Math.max(stats.size - total, 0), MAX_TEXT) || BLOCK);
      const length = readBlock(descriptor, block);
      if (length === block.length && length === stats.size && total === 0 && stats.isFile()) return block;
      if (length === 0) return Buffer.concat(blocks);
      blocks.push(block.subarray(0, length));
      total += length;
    }
    return undefined;
  } finally {
    if (path !== STDIN) closeSync(descriptor);
  }
}

/** `path` may be `-`. If it cannot be read, throws as `readable` does. */
export function readDocument(path: string, maxBytes = DEFAULT_MAX_BYTES, read = atOnce): Read {
  const bytes = readable(() => readBytes(path, maxBytes));
  return bytes === undefined ? tooLarge(maxBytes) : decodeDocument(bytes, maxBytes, read);
}

/** `readDocument` for the checker, which reads tables in order. Those of a large bundle are parsed as it goes. */
export function streamDocument(path: string, maxBytes = DEFAULT_MAX_BYTES): Read {
  const size = path === STDIN ? 0 : Number(statOf(path)?.size);
  const bytes = (from: number, to: number): Buffer => readRange(path, from, to);
  if (size > LARGE && size <= maxBytes && !isGzip(readable(() => bytes(0, 2))))
    return inPieces(unchanging(bytes), size, () => readDocument(path, maxBytes));
  return readDocument(path, maxBytes, inPiecesOf);
}

const theoryFiles = new Map<string, Theory>();

/** Throws an `InputError` that names the file, the place and the cause. */
export async function readTheoryFile(file: string): Promise<Theory> {
  const known = theoryFiles.get(file);
  if (known !== undefined) return known;
  let read: Read;
  try {
    read = readDocument(file);
  } catch (error) {
    throw new InputError(`the theory ${file} ${describeError(error)}`);
  }
  if ('refusal' in read) throw new InputError(`${placeIn(file, read.refusal)}: ${read.refusal.message}`);
  const { document } = read;
  const theory = guarded(() => readTheory(document));
  if (theory._tag === 'Right') return theoryFiles.set(file, theory.right).get(file)!;
  const { code, at, message } = theory.left;
  const inSchema =
    code === 'malformed' && (await import('../documents/schemas.js')).schemaFault('theory', document);
  throw new InputError(`${file} is no valid theory: ${inSchema || (at ? `at ${at}: ${message}` : message)}`);
}

export const readTheoryFiles = (files: readonly string[] = []): Promise<Theory[]> =>
  Promise.all(files.map(readTheoryFile));

/** The theories of `--theory`. Without any, the shipped one that the bundle names, if there is one. */
export async function theoriesFor(document: unknown, files?: readonly string[]): Promise<Theory[]> {
  if (files !== undefined) return readTheoryFiles(files);
  const shipped = await shippedTheory(fieldOf(fieldOf(document, 'theory'), 'name'));
  return shipped ? [shipped] : [];
}

const BUNDLE_FILES = endingIn('.json', '.json.gz');

/** A folder without a bundle is an error, unless it `mayBeEmpty`. */
export function findBundles(paths: readonly string[], shard?: Shard, mayBeEmpty = false): readonly Input[] {
  if (paths.indexOf(STDIN) !== paths.lastIndexOf(STDIN))
    throw new InputError('standard input is named twice');
  const all = paths.flatMap((path) => {
    if (path === STDIN) return [{ file: path, named: true }];
    const found = expandPaths([path], BUNDLE_FILES);
    if (found.length === 0 && !mayBeEmpty) throw new InputError(`no ${BUNDLE_FILES.name} file in ${path}`);
    return found;
  });
  return takeShard(all, shard);
}
