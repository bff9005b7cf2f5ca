// Stands in for `node:crypto` when the page is bundled, so that the checker and the prover run there unchanged.
import { sha256 } from '@noble/hashes/sha2';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils';

interface Hash {
  update(text: string): Hash;
  digest(encoding: 'hex' | 'base64'): string;
}

export function createHash(algorithm: string): Hash {
  if (algorithm !== 'sha256') throw new Error(`the page has no ${algorithm}`);
  const state = sha256.create();
  return {
    update(text) {
      state.update(utf8ToBytes(text));
      return this;
    },
    digest: (encoding) =>
      encoding === 'hex' ? bytesToHex(state.digest()) : btoa(String.fromCharCode(...state.digest())),
  };
}
