// `#alloy-document` for the command line: a copy beside its code. As a module it takes longer to compile than a small proof to replay.
import { readFileSync } from 'node:fs';
import type { Shipped } from './checked-theory.js';

/** The text has one axiom a line, with the name first. So an axiom can be parsed without the others. */
export function inLines(text: string): Shipped {
  const axiomsAt = text.indexOf('\n"axioms":[');
  const withoutComma = (from: number, to: number): string => text.slice(from, to).trimEnd().replace(/,$/, '');
  let all: Shipped['axioms'] | undefined;
  return {
    ...JSON.parse(`${withoutComma(0, axiomsAt)}}`),
    get axioms() {
      return (all ??= JSON.parse(text).axioms);
    },
    axiomsNamed(name: string) {
      const at = text.indexOf(`\n{"name":${JSON.stringify(name)},`, axiomsAt);
      return at < 0 ? [] : [JSON.parse(withoutComma(at, text.indexOf('\n', at + 1)))];
    },
  };
}

export const loadAlloy = (): Shipped => inLines(readFileSync(new URL('alloy.json', import.meta.url), 'utf8'));
