// Text as words and brackets.
import { unwind, type Recursion } from './recursion.js';

export class NotationError extends Error {
  constructor(
    problem: string,
    readonly text: string,
    readonly offset: number,
  ) {
    const excerpt = text.length > 200 ? `… ${text.slice(Math.max(0, offset - 40), offset + 80)} …` : text;
    super(`${problem}, at column ${offset + 1} of ${excerpt}`);
  }
}

/** A word, or what stands between two brackets. `...x` is the bracket `...` around x. */
export interface Form {
  readonly word: string;
  readonly items?: readonly Form[];
  readonly offset: number;
}

const closers: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };

export const readForm = (text: string): Form => {
  const tokens = [...text.matchAll(/\.\.\.|[()[\]{}]|[^\s()[\]{}]+/g)];
  let at = 0;
  function* next(): Recursion<Form> {
    if (at === tokens.length) throw new NotationError('the text ends too soon', text, text.length);
    const { 0: word, index: offset } = tokens[at++];
    if (word === '...') return { word, offset, items: [yield next()] };
    if (/^[)\]}]$/.test(word)) throw new NotationError(`unexpected ${word}`, text, offset);
    if (!/^[([{]$/.test(word)) return { word, offset };
    const items: Form[] = [];
    while (tokens[at]?.[0] !== closers[word]) items.push(yield next());
    at++;
    return { word, offset, items };
  }
  const form = unwind(next());
  if (at < tokens.length) throw new NotationError(`unexpected ${tokens[at][0]}`, text, tokens[at].index);
  return form;
};

/** `$x:T` as its name and its type. */
export const annotated = (word: string): [name: string, type?: string] => {
  const colon = word.indexOf(':');
  return colon < 0 ? [word] : [word.slice(0, colon), word.slice(colon + 1)];
};
