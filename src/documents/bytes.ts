// From the bytes of a file to a document, or to the reason why there is none.
import { isUtf8 } from 'node:buffer';
import { createHash } from 'node:crypto';
import { gunzipSync } from 'node:zlib';
import { readJson, type Read } from './json.js';
import { readLargeJson, type Bytes } from './large-json.js';
import { decodeText } from './text.js';

export const DEFAULT_MAX_BYTES = 256 * 2 ** 20;
/** The longest string in Node. */
export const MAX_TEXT = 2 ** 29 - 24;
/** Up to here, a bundle is read at once, which is faster. */
export const LARGE = 32 * 2 ** 20;

const pastLimit = (message: string): Read => ({
  refusal: { verdict: 'uncheckable', code: 'limit', at: '', message },
});
export const tooLarge = (maxBytes: number): Read => pastLimit(`there are more than ${maxBytes} bytes`);

export const isGzip = (bytes: Uint8Array): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;

export function atOnce(bytes: Buffer): Read {
  if (bytes.length > MAX_TEXT) return tooLarge(MAX_TEXT);
  const text = decodeText(bytes);
  // Two names that differ in the file could be read as one. No JSON has a bare U+0000.
  const at = text.search(isUtf8(bytes) ? /\0/ : /[\0\ufffd]/);
  if (at < 0) return readJson(text);
  const message = `line ${text.slice(0, at).split('\n').length} is neither UTF-8 nor UTF-16 with a byte-order mark; save the file as UTF-8`;
  return { refusal: { verdict: 'rejected', code: 'not-json', at: '', message } };
}

/** Text with a fault, or in another encoding, is left to `whole`, if a string can hold it. */
export function inPieces(bytes: Bytes, size: number, whole: () => Read): Read {
  if (size <= LARGE) return whole();
  const read = readLargeJson(bytes, size);
  if ('document' in read) return read;
  if (size <= MAX_TEXT) return whole();
  return pastLimit(
    `more than ${MAX_TEXT} bytes must be an object of faultless JSON in UTF-8; see from byte ${read.stuckAt} on`,
  );
}

export const inPiecesOf = (bytes: Buffer): Read =>
  inPieces(
    (from, to) => bytes.subarray(from, to),
    bytes.length,
    () => atOnce(bytes),
  );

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

/** What the checker replays must be what it has decoded, so a range that is read again must have the same digest. */
export function unchanging(read: Bytes): Bytes {
  const digests = new Map<string, string>();
  return (from, to) => {
    const bytes = read(from, to);
    const [range, digest] = [`${from} ${to}`, createHash('sha256').update(bytes).digest('base64')];
    if ((digests.get(range) ?? digest) !== digest) throw new Error('the file has changed while it was read');
    digests.set(range, digest);
    return bytes;
  };
}
