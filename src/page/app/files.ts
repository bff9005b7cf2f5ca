// Reads the user's models, and saves their bundles.
import { decodeText } from '../../documents/text.js';

export const isModel = ({ name }: File): boolean => /\.als$/i.test(name);

/** In the encodings that the command line reads. */
export const readModel = async (file: File): Promise<string> =>
  decodeText(new Uint8Array(await file.arrayBuffer()));

export function save(file: File): void {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement('a'), { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
