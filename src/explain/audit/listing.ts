// The model's text on the page: the files that the hypotheses come from, and the lines of each hypothesis.
import type { Statement } from '../../checker/statement.js';
import { originsOf, type Matched } from '../model.js';

export interface Quotation {
  /** With formulas as in an outline. */
  readonly label: string;
  /** Its lines are `anchor` followed by a number. */
  readonly lines?: { readonly anchor: string; readonly first: number; readonly last: number };
}

export interface Listing {
  /** The one with the check comes first. */
  readonly files: readonly {
    readonly name: string;
    readonly anchor: string;
    readonly lines: readonly string[];
  }[];
  /** For each hypothesis. */
  readonly quotations: readonly Quotation[];
}

export function listingOf(statement: Statement, matched: Matched): Listing {
  const origins = originsOf(statement, matched);
  const cited = origins.flatMap((origin) => origin.cited?.file ?? []);
  const names = [...new Set([matched.file, ...cited])].filter((name) => matched.texts.has(name));
  const files = names.map((name, i) => ({
    name: i === 0 ? matched.path : name.split(/[\\/]/).at(-1)!,
    anchor: i === 0 ? 'line-' : `module-${i}-line-`,
    lines: matched.texts
      .get(name)!
      .trimEnd()
      .split(/\r\n?|\n/),
  }));
  const quotations = origins.map(({ label, cited: place }): Quotation => {
    const file = place && files[names.indexOf(place.file)];
    return { label, lines: file && { anchor: file.anchor, first: place.line, last: place.lastLine } };
  });
  return { files, quotations };
}
