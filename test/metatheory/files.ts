// Finds and decodes the files that `verify` would read. The Lean checker gets their text.
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { findBundles } from '../../src/cli/bundle-input.js';
import { describeError, InputError } from '../../src/results/errors.js';
import { companionKind } from '../../src/documents/fields.js';
import { readJson } from '../../src/documents/json.js';
import { decodeText } from '../../src/documents/text.js';

export interface Found {
  readonly file: string;
  readonly text: string;
  /** `theory` or `problem`, for such a file in a folder. */
  readonly companion?: string;
}

function textOf(file: string): string {
  let bytes: Buffer;
  try {
    bytes = readFileSync(file === '-' ? 0 : file);
  } catch (error) {
    throw new InputError(`${file} cannot be read: ${describeError(error)}`);
  }
  try {
    if (bytes[0] === 0x1f && bytes[1] === 0x8b) bytes = gunzipSync(bytes);
  } catch {
    // Damaged gzip is no JSON either, and the checker will say so.
  }
  return decodeText(bytes);
}

export function* filesIn(paths: readonly string[]): Generator<Found> {
  for (const input of findBundles(paths)) {
    const text = textOf(input.file);
    const read = /"slotcert-(theory|problem)"/.test(text) && readJson(text);
    const companion = read && 'document' in read ? companionKind(input, read.document) : undefined;
    yield { file: input.file, text, companion };
  }
}

/** Runs a script from the folder in which npm was called, and gives wrong usage the status 3. */
export async function main(usage: string, script: () => number | Promise<number>): Promise<void> {
  try {
    process.chdir(process.env.INIT_CWD ?? '.');
    process.exitCode = await script();
  } catch (error) {
    const misused = error.code?.startsWith?.('ERR_PARSE_ARGS');
    if (!misused && !(error instanceof InputError)) throw error;
    console.error(misused ? `${error.message}\n${usage}` : error.message);
    process.exitCode = 3;
  }
}
