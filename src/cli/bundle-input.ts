// Bundles and theories from files or standard input: plain or gzipped, within a limit on bytes.
import { isUtf8 } from 'node:buffer';
import { createHash } from 'node:crypto';
import { closeSync, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { readTheory, type Theory } from '../checker/index.js';
import { guarded } from '../checker/verdict.js';
import { readJson, type Read, type Unread } from '../documents/json.js';
import { readLargeJson, type Bytes } from '../documents/large-json.js';
import { decodeText } from '../documents/text.js';
import { shippedTheory } from '../documents/theories.js';
import { plural } from '../support/text.js';
import { endingIn, expandPaths, takeShard, type Input, type Shard } from './paths.js';
import { describeError, InputError } from './status.js';

export type { Read, Unread };

export const STDIN = '-';
export const DEFAULT_MAX_BYTES = 256 * 2 ** 20;
const BLOCK = 2 ** 16;
/** The longest string in Node. */
const MAX_TEXT = 2 ** 29 - 24;
/** Up to here, a bundle is read at once, which is faster. */
const LARGE = 32 * 2 ** 20;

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

const pastLimit = (message: string): Read => ({
  refusal: { verdict: 'uncheckable', code: 'limit', at: '', message },
});
const tooLarge = (maxBytes: number): Read => pastLimit(`there are more than ${maxBytes} bytes`);

const isGzip = (bytes: Uint8Array): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;

function atOnce(bytes: Buffer): Read {
  if (bytes.length > MAX_TEXT) return tooLarge(MAX_TEXT);
  const text = decodeText(bytes);
  // Two names that differ in the file could be read as one. No JSON has a bare U+0000.
  const at = text.search(isUtf8(bytes) ? /\0/ : /[\0\ufffd]/);
  if (at < 0) return readJson(text);
  const message = `line ${text.slice(0, at).split('\n').length} is neither UTF-8 nor UTF-16 with a byte-order mark; save the file as UTF-8`;
  return { refusal: { verdict: 'rejected', code: 'not-json', at: '', message } };
}

/** Never throws. */
export function decodeDocument(bytes: Buffer, maxBytes = DEFAULT_MAX_BYTES, read = atOnce): Read {
  if (!isGzip(bytes)) return read(bytes);
  try {
    return read(gunzipSync(bytes, { maxOutputLength: maxBytes }));
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === 'ERR_BUFFER_TOO_LARGE') return tooLarge(maxBytes);
    return {
      refusal: { verdict: 'rejected', code: 'not-json', at: '', message: `damaged gzip: ${message}` },
    };
  }
}

/** `path` may be `-`. If it cannot be read, throws an `InputError` that gives the cause; the caller names the file. */
export function readDocument(path: string, maxBytes = DEFAULT_MAX_BYTES, read = atOnce): Read {
  try {
    const bytes = readBytes(path, maxBytes);
    return bytes === undefined ? tooLarge(maxBytes) : decodeDocument(bytes, maxBytes, read);
  } catch (error) {
    throw new InputError(`cannot be read: ${describeError(error)}`);
  }
}

/** What the checker replays must be what it has decoded, so a range that is read again must have the same digest. */
export function rangesOf(path: string): Bytes {
  const digests = new Map<string, string>();
  return (from, to) => {
    const [descriptor, bytes] = [openSync(path, 'r'), Buffer.alloc(to - from)];
    try {
      readSync(descriptor, bytes, 0, bytes.length, from);
    } finally {
      closeSync(descriptor);
    }
    const [range, digest] = [`${from} ${to}`, createHash('sha256').update(bytes).digest('base64')];
    if ((digests.get(range) ?? digest) !== digest) throw new Error('the file has changed while it was read');
    digests.set(range, digest);
    return bytes;
  };
}

/** Text with a fault, or in another encoding, is left to `whole`, if a string can hold it. */
function inPieces(bytes: Bytes, size: number, whole: () => Read): Read {
  if (size <= LARGE) return whole();
  const read = readLargeJson(bytes, size);
  if ('document' in read) return read;
  if (size <= MAX_TEXT) return whole();
  return pastLimit(
    `more than ${MAX_TEXT} bytes must be an object of faultless JSON in UTF-8; see from byte ${read.stuckAt} on`,
  );
}

/** Zero for what must be read from start to end, or cannot be read. */
function sizeOnDisk(path: string): number {
  try {
    const stats = statSync(path);
    return path !== STDIN && stats.isFile() && stats.size > LARGE && !isGzip(rangesOf(path)(0, 2))
      ? stats.size
      : 0;
  } catch {
    return 0;
  }
}

/** `readDocument` for the checker, which reads tables in order. Those of a large bundle are parsed as it goes. */
export function streamDocument(path: string, maxBytes = DEFAULT_MAX_BYTES): Read {
  const size = sizeOnDisk(path);
  if (size > 0 && size <= maxBytes) return inPieces(rangesOf(path), size, () => readDocument(path, maxBytes));
  return readDocument(path, maxBytes, (bytes) =>
    inPieces(
      (from, to) => bytes.subarray(from, to),
      bytes.length,
      () => atOnce(bytes),
    ),
  );
}

/** `file:line:column`, as far as these are known. */
export const placeIn = (file: string, { line, column }: { line?: number; column?: number }): string =>
  line === undefined ? file : `${file}:${line}:${column}`;

/** A field of a value that nothing has checked yet. */
export const fieldOf = (value: unknown, key: string): unknown =>
  typeof value === 'object' && value !== null ? (value as Record<string, unknown>)[key] : undefined;

class MalformedTheory extends InputError {
  constructor(
    message: string,
    readonly document: unknown,
  ) {
    super(message);
  }
}

const theoryFiles = new Map<string, Theory>();

/** Throws an `InputError` that names the file, the place and the cause. */
export function readTheoryFile(file: string): Theory {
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
  if (theory._tag === 'Left') {
    const { code, at, message } = theory.left;
    const text = `${file} is no valid theory: ${at === '' ? '' : `at ${at}: `}${message}`;
    throw code === 'malformed' ? new MalformedTheory(text, document) : new InputError(text);
  }
  theoryFiles.set(file, theory.right);
  return theory.right;
}

/** The same for several files, with a fault of form in the schema's words. */
export async function readTheoryFiles(files: readonly string[]): Promise<Theory[]> {
  const theories: Theory[] = [];
  for (const file of files) {
    try {
      theories.push(readTheoryFile(file));
    } catch (error) {
      if (!(error instanceof MalformedTheory)) throw error;
      const fault = (await import('../documents/schemas.js')).schemaFault('theory', error.document);
      throw fault === undefined ? error : new InputError(`${file} is no valid theory: ${fault}`);
    }
  }
  return theories;
}

/** The theories of `--theory`. Without any, the shipped one that the bundle names, if there is one. */
export async function theoriesFor(
  document: unknown,
  files: string | readonly string[] = [],
): Promise<Theory[]> {
  if (files.length > 0) return readTheoryFiles([files].flat());
  const shipped = await shippedTheory(fieldOf(fieldOf(document, 'theory'), 'name'));
  return shipped ? [shipped] : [];
}

const BUNDLE_FILES = endingIn('.json', '.json.gz');

/** A folder without a bundle is an error, unless it `mayBeEmpty`. */
export function findBundles(paths: readonly string[], shard?: Shard, mayBeEmpty = false): Input[] {
  if (paths.indexOf(STDIN) !== paths.lastIndexOf(STDIN))
    throw new InputError('standard input is named twice');
  const all = paths.flatMap((path) => {
    if (path === STDIN) return [{ file: path, named: true }];
    const found = expandPaths([path], BUNDLE_FILES);
    if (found.length === 0 && !mayBeEmpty) throw new InputError(`no ${BUNDLE_FILES.name} file in ${path}`);
    return found;
  });
  if (shard !== undefined && shard.index > all.length) {
    throw new InputError(`shard ${shard.index}/${shard.count} of ${plural(all.length, 'file')} is empty`);
  }
  return shard ? takeShard(all, shard) : all;
}

/** Theories and problems may lie beside bundles in a folder. Any other JSON there is taken for a damaged bundle. */
export function companionKind({ named }: Input, document: unknown): string | undefined {
  const format = fieldOf(document, 'format');
  if (named || fieldOf(document, 'steps') !== undefined) return undefined;
  return ['theory', 'problem'].find((kind) => format === `slotcert-${kind}`);
}
