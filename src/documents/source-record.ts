// The record, in a bundle or a theory, of the source that it was written for.
import { fieldOf } from './fields.js';
import type { Read } from './json.js';

/** A theory has no `origin`, so its `about` ends with the record. */
const THEORY_OF = 'Written by slotcert saturate for ';

/** `head` gives the start of the text. */
export function sourceOf(read: Read, head: () => string): unknown {
  if ('document' in read) {
    const [, problem] = String(fieldOf(read.document, 'about')).split(THEORY_OF);
    return fieldOf(fieldOf(read.document, 'origin'), 'model') ?? problem;
  }
  // A damaged bundle may still say whose it is.
  const [, text] = /"model":\s*("(?:[^"\\\p{Cc}]|\\["\\])*")/u.exec(head()) ?? [];
  return text && JSON.parse(text);
}

export function theoryWithSource(text: string, record: string): string {
  const document = JSON.parse(text);
  const about = [document.about ?? [], THEORY_OF + record].flat().join('\n');
  return `${JSON.stringify({ ...document, about }, undefined, 2)}\n`;
}
