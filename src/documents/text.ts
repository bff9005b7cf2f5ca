// Text as people save it.

/** The byte order of UTF-16, from its mark or else from the zero halves of its ASCII characters. */
function utf16Order(bytes: Uint8Array): 'le' | 'be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'be';
  if (bytes.length % 2 === 1 || !bytes.includes(0)) return undefined;
  const zeros = [0, 0];
  for (let i = 0; i < bytes.length; i++) if (bytes[i] === 0) zeros[i % 2]++;
  if (Math.max(...zeros) < bytes.length / 16) return undefined;
  if (zeros[1] > 4 * zeros[0]) return 'le';
  return zeros[0] > 4 * zeros[1] ? 'be' : undefined;
}

const utf8 = new TextDecoder('utf-8', { fatal: true });

/** Reads UTF-8 or UTF-16, with or without a byte-order mark. Anything else is taken as Latin-1. */
export function decodeText(bytes: Uint8Array): string {
  const order = utf16Order(bytes);
  if (order !== undefined) return new TextDecoder(`utf-16${order}`).decode(bytes);
  try {
    return utf8.decode(bytes);
  } catch {
    return new TextDecoder('utf-16le').decode(Uint16Array.from(bytes)).replace(/^\xef\xbb\xbf/, '');
  }
}
