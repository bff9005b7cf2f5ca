// A model and its setting in the fragment of a link, which a browser never sends to the host.
import { isWork, type Work } from './work.js';

const through = (bytes: BlobPart, stream: CompressionStream | DecompressionStream): Response =>
  new Response(new Blob([bytes]).stream().pipeThrough(stream));

export async function fragmentOf({ text, ints }: Work): Promise<string> {
  const bytes = new Uint8Array(await through(text, new CompressionStream('deflate')).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  const model = base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  // The model has a checksum and comes last, so a link that is cut short cannot lose just its setting.
  return `#${new URLSearchParams({ ...(ints && { ints }), model })}`;
}

export const isLink = (fragment: string): boolean => /^#(ints|model)=/.test(fragment);

/** Rejects if the link is damaged. */
export async function workIn(fragment: string): Promise<Work> {
  const fields = new URLSearchParams(fragment.slice(1));
  const binary = atob((fields.get('model') ?? '').replaceAll('-', '+').replaceAll('_', '/'));
  const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
  const text = await through(bytes, new DecompressionStream('deflate')).text();
  const work = { text, ints: fields.get('ints') ?? undefined };
  if (!isWork(work)) throw new Error('the link has an unknown setting');
  return work;
}
