// The model that `--source` matched, and where in it each hypothesis comes from.
import type { Stated, Statement } from '../checker/statement.js';
import { boundIn } from './outline/bounded.js';
import { labelOf } from './outline/citations.js';
import { Formulas, familyOf, nameOf, unlessTooLarge } from './outline/formulas.js';
import { Lookup, type Cited, type Glossary } from './outline/glossary.js';
import { listed } from './outline/wording.js';

export interface Matched {
  /** As the user named it. */
  readonly path: string;
  readonly check: string;
  /** Of the check, with `file` as in `texts`. */
  readonly file: string;
  readonly line: number;
  readonly ints: string;
  /** The bounds of the command that are among the hypotheses. */
  readonly assumes: readonly string[];
  /** Of the model and its modules. */
  readonly texts: ReadonlyMap<string, string>;
  readonly glossary?: Glossary;
}

export const extentText = ({ ints, assumes }: Matched): string =>
  `${assumes.length > 0 ? `assuming ${listed(assumes)}` : 'at every scope'}, with ${ints} integers`;

export interface Origin {
  /** With formulas as in an outline. */
  readonly label: string;
  readonly cited?: Cited;
}

/** For a hypothesis that no line of the model states. */
function implicit({ left, right }: Stated): string {
  if (familyOf(left) === 'prime' && left.args[0] === right) return 'a relation without `var` never changes';
  if (nameOf(left) === 'univ') return 'the meaning of `univ`';
  if (/^(min|max)Int$/.test(nameOf(left))) return "the command's bit width";
  const bound = boundIn(left);
  return bound ? `the command's scope: ${bound}` : "the command's scope, or the meaning of `seq`";
}

export function originsOf({ hypotheses }: Statement, { glossary }: Matched): Origin[] {
  const formulas = new Formulas();
  const lookup = glossary && unlessTooLarge(() => new Lookup(formulas, glossary));
  return hypotheses.map((hypothesis) => {
    const found = unlessTooLarge(() => lookup?.constraintsOf(formulas.of(hypothesis.left)));
    if (!found) return { label: 'the model' };
    const [cited] = hypothesis.right.head.key === 'true' ? found : [];
    return cited ? { label: labelOf(cited), cited } : { label: implicit(hypothesis) };
  });
}
