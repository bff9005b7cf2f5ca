// Reading and writing single files.
import {
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  readFileSync,
  readSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  type BigIntStats,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { decodeText } from '../documents/text.js';
import { describeError, InputError } from '../results/errors.js';

const MAX_MEBIBYTES = 256;

/** Any error becomes an `InputError` that gives the cause. The caller names the file. */
export function readable<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw new InputError(`cannot be read: ${describeError(error)}`);
  }
}

export const readText = (path: string): string =>
  readable(() => {
    if (statSync(path).size > MAX_MEBIBYTES * 2 ** 20)
      throw new InputError(`it is larger than ${MAX_MEBIBYTES} MiB`);
    return decodeText(readFileSync(path));
  });

/** Past the file's end there are no bytes. */
export function readRange(path: string, from: number, to: number): Buffer {
  const [descriptor, bytes] = [openSync(path, 'r'), Buffer.alloc(to - from)];
  try {
    return bytes.subarray(0, readSync(descriptor, bytes, 0, bytes.length, from));
  } finally {
    closeSync(descriptor);
  }
}

/** Enough of a file's start to tell its kind. */
export const readHead = (path: string): string => decodeText(readRange(path, 0, 4096));

// Threads share a process id, so that alone would not keep their temporary files apart.
const temporaryName = `.slotcert-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`;

/** Node's own recursive `mkdirSync` never returns on a file system that refuses with ENOENT, as /proc does. */
function makeFolder(path: string): void {
  if (existsSync(path)) return;
  if (dirname(path) !== path) makeFolder(dirname(path));
  try {
    mkdirSync(path);
  } catch (error) {
    // Another thread may have been quicker.
    if (!existsSync(path)) throw error;
  }
}

/** Undefined for whatever cannot be reached. */
export function statOf(path: string): BigIntStats | undefined {
  try {
    return statSync(path, { bigint: true, throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** A device or a pipe. */
export function isStream(path: string): boolean {
  const stats = statOf(path);
  return stats !== undefined && !stats.isFile() && !stats.isDirectory();
}

/** Readers see the old file or the new one, never a part. Makes the folder if need be. */
export function writeAtomically(path: string, text: string | Uint8Array): void {
  const temporary = join(dirname(path), temporaryName);
  try {
    // Renaming over a device or a pipe would replace it.
    if (isStream(path)) return writeFileSync(path, text);
    makeFolder(dirname(path));
    try {
      writeFileSync(temporary, text);
      renameSync(temporary, path);
    } catch (error) {
      rmSync(temporary, { force: true });
      throw error;
    }
  } catch (error) {
    throw new InputError(`cannot write ${path}: ${describeError(error)}`);
  }
}
