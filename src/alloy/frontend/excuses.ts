// Checks that `verify --complete` lets pass without a proof.
import type { Command, Model } from './model.js';

// The comment fills its line, and the command starts the next: so it cannot be meant for a neighbour.
const BOUNDED = /(?:^|[\r\n])[ \t]*(?:--|\/\/)[ \t]*slotcert:[ \t]*bounded(?![\w-]).*(?:\r\n?|\n)[ \t]*$/;

export function excuseOf(
  { sources }: Model,
  { expect = 0, span }: Command,
): 'expect 1' | 'bounded' | undefined {
  if (expect > 0) return 'expect 1';
  return BOUNDED.test(sources.get(span.file)!.slice(0, span.start)) ? 'bounded' : undefined;
}
