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
} from 'node:fs';
import { dirname, join } from 'node:path';
import { decodeText } from '../documents/text.js';
import { describeError, InputError } from './status.js';

const MAX_MEBIBYTES = 256;

/** Throws an `InputError` that gives the cause; the caller names the file. */
export function readText(path: string): string {
  try {
    if (statSync(path).size > MAX_MEBIBYTES * 2 ** 20) {
      throw new InputError(`it is larger than ${MAX_MEBIBYTES} MiB`);
    }
    return decodeText(readFileSync(path));
  } catch (error) {
    throw new InputError(`cannot be read: ${describeError(error)}`);
  }
}

/** Enough of a file's start to tell its kind. */
export function readHead(path: string): Buffer {
  const [descriptor, head] = [openSync(path, 'r'), Buffer.alloc(4096)];
  try {
    return head.subarray(0, readSync(descriptor, head));
  } finally {
    closeSync(descriptor);
  }
}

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

/** A device or a pipe. */
export function isStream(path: string): boolean {
  try {
    const stats = statSync(path);
    return !stats.isFile() && !stats.isDirectory();
  } catch {
    return false;
  }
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
