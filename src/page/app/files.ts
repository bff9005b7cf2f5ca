// Reads the user's models, and saves their bundles.
import { decodeText } from '../../documents/text.js';

export const isModel = ({ name }: File): boolean => /\.als$/i.test(name);

/** In the encodings that the command line reads. */
export async function readModel(file: File): Promise<string> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  try {
    return decodeText(bytes);
  } catch {
    // Its last resort, Latin-1, needs Node.
    return Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
  }
}

export function save(file: File): void {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement('a'), { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
