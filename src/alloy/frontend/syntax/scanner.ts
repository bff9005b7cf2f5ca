// Text to tokens. Two spellings of one operator get one kind.

export interface Token {
  /** A keyword or symbol, or `name`, `number`, `string`, `comment`, `end` or `invalid`. */
  readonly kind: string;
  /** The name, the digits, the string's content, or what is wrong with an `invalid` token. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

export const KEYWORDS = new Map(
  `abstract after all always and as assert before but check disj else enum eventually exactly expect extends
   fact for fun historically iden iff implies in Int int let lone module no none not once one open or pred
   private releases run seq set sig since some steps String sum this triggered univ until var`
    .split(/\s+/)
    .map((word) => [word, word]),
);

const SYNONYMS: Readonly<Record<string, string>> = {
  '&&': 'and',
  '||': 'or',
  '!': 'not',
  '=>': 'implies',
  '<=>': 'iff',
  '=<': '<=',
  '::': '.',
  '‘': "'",
  '’': "'",
};

/** By first character, the longest first. */
const SYMBOLS = new Map<number, [spelling: string, kind: string][]>();
for (const spelling of `<=> >>> && || => =< <= >= :: :> <: << >> ++ -> ! # & ( ) * + , - . / : < = > @ [ ] ^ { | } ~ ; ' ‘ ’`.split(
  ' ',
)) {
  const code = spelling.charCodeAt(0);
  SYMBOLS.set(code, [...(SYMBOLS.get(code) ?? []), [spelling, SYNONYMS[spelling] ?? spelling]]);
}

/** After one of these a `-` is a difference. Elsewhere, before a number, it is that number's sign. */
const OPERAND_ENDS = new Set(
  ') ] } disj pred/totalOrder int sum name number string iden this fun/min fun/max fun/next univ Int none'.split(
    ' ',
  ),
);
const COMPARISONS = new Set(['in', '=', '<', '<=', '>', '>=']);
const BUILT_INS = new Set(
  'pred/totalOrder fun/add fun/sub fun/mul fun/div fun/rem fun/min fun/max fun/next'.split(' '),
);

const NAME = /[\p{L}\p{Nl}\p{Sc}\p{Pc}][\p{L}\p{Nl}\p{Sc}\p{Pc}\p{Nd}\p{Mn}\p{Mc}"]*/uy;
const NUMBER = /0x(?:_*[\da-fA-F]{2})+_*|0b(?:_*[01])+_*|\d+/y;
const NAME_PART = /[\p{L}\p{Nl}\p{Sc}\p{Pc}\p{Nd}"]/uy;
const LINE = /[^\r\n]*/y;

/** Where a match of the sticky `pattern` at `start` ends; `start` if there is none. */
function matchEnd(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : start;
}

const token = (kind: string, text: string, start: number, end: number): Token => ({ kind, text, start, end });
const invalid = (why: string, start: number): Token => token('invalid', why, start, start + 1);

/** The Analyzer reads `/**` as one token, so that a `/` right after it ends no comment if anything later can. */
const runsOn = (text: string, at: number): boolean =>
  text.startsWith('/**/', at) && text.includes('*/', at + 3);

/** Adds the line comments that it passes to `comments`. */
function skipBlanks(text: string, from: number, comments: Token[]): number {
  for (let at = from; ;) {
    const code = text.charCodeAt(at);
    if (code === 32 || code === 10 || code === 9 || code === 13 || code === 12) at++;
    else if (code !== 45 && code !== 47) return at;
    else if (text.charCodeAt(at + 1) === code) {
      const end = matchEnd(LINE, text, at);
      comments.push(token('comment', text.slice(at + 2, end), at, end));
      at = end;
    } else {
      const close = text.startsWith('/*', at) && !runsOn(text, at) ? text.indexOf('*/', at + 2) : -1;
      if (close < 0) return at;
      at = close + 2;
    }
  }
}

const codePoint = (point: number): string => `U+${point.toString(16).toUpperCase().padStart(4, '0')}`;

/** What a wrong encoding leaves in a text. */
const MISREAD: Readonly<Record<string, string>> = {
  '\ufffd': 'this is not UTF-8 (it is read as U+FFFD); save the file as UTF-8',
  '\0': 'the character U+0000 is not part of Alloy; if the file is UTF-16 with no byte-order mark, save it as UTF-8',
};

function stringAt(text: string, start: number): Token {
  let value = '';
  let at = start + 1;
  for (; text[at] !== '"'; at++) {
    if (at >= text.length || '\r\n'.includes(text[at]))
      return invalid('this string has no closing quote', start);
    // Two strings that differ in the file could be read as one.
    if (text[at] === '\ufffd') return invalid(MISREAD[text[at]], at);
    // The Analyzer reads each as a space, so two strings that differ to us would be one atom to it.
    if (text[at] < ' ' && text[at] !== '\t')
      return invalid(`a string cannot hold the control character ${codePoint(text.charCodeAt(at))}`, at);
    if (text[at] !== '\\') value += text[at];
    else if (text[++at] === 'n') value += '\n';
    else if (text[at] === '\\' || text[at] === '"') value += text[at];
    else return invalid('the only escapes in a string are \\\\, \\n and \\"', at - 1);
  }
  if (value === '') return invalid('a string cannot be empty', start);
  if (matchEnd(NAME_PART, text, at + 1) > at + 1) return invalid('expected a space after this string', start);
  return token('string', value, start, at + 1);
}

function tokenAt(text: string, start: number): Token {
  if (start >= text.length) return token('end', '', start, start);
  const code = text.charCodeAt(start);
  if (code === 47 && runsOn(text, start))
    return invalid('to the Analyzer this comment goes on to the next */; write /* */ or delete it', start);
  if (code === 47 && text[start + 1] === '*') return invalid('this comment has no closing */', start);
  const symbols = SYMBOLS.get(code);
  if (symbols) {
    for (const [spelling, kind] of symbols) {
      if (text.startsWith(spelling, start)) return token(kind, spelling, start, start + spelling.length);
    }
  }
  if (code === 34) return stringAt(text, start);
  if (code >= 48 && code <= 57) {
    const end = matchEnd(NUMBER, text, start);
    const digits = text.slice(start, end).replaceAll('_', '');
    if (matchEnd(NAME_PART, text, end) > end) {
      const isHex = text.startsWith('0x', start);
      return invalid(isHex ? 'hexadecimal digits come in pairs' : 'a name cannot start with a digit', start);
    }
    if (Number(digits) >= 2 ** 31) return invalid('this number does not fit in 32 bits', start);
    return token('number', String(Number(digits)), start, end);
  }
  const end = matchEnd(NAME, text, start);
  const word = text.slice(start, end);
  if (end > start) return token(KEYWORDS.get(word) ?? 'name', word, start, end);
  const point = text.codePointAt(start) ?? code;
  const glyph = point > 32 && point < 127 ? `"${text[start]}"` : codePoint(point);
  return invalid(MISREAD[text[start]] ?? `the character ${glyph} is not part of Alloy`, start);
}

/** Appends `next`, or fuses it with the tokens before it: `not in`, `fun/add`, `-1`. */
function append(tokens: Token[], next: Token): void {
  const last = tokens.at(-1);
  const second = tokens.at(-2);
  if (last?.kind === 'not' && COMPARISONS.has(next.kind)) {
    tokens.splice(-1, 1, token(`!${next.kind}`, `!${next.text}`, last.start, next.end));
  } else if (last?.kind === '-' && next.kind === 'number' && !OPERAND_ENDS.has(second?.kind ?? '')) {
    tokens.splice(-1, 1, token('number', `-${next.text}`, last.start, next.end));
  } else if (
    last?.kind === '/' &&
    second &&
    next.kind === 'name' &&
    BUILT_INS.has(`${second.kind}/${next.text}`)
  ) {
    const name = `${second.kind}/${next.text}`;
    tokens.splice(-2, 2, token(name, name, second.start, next.end));
  } else tokens.push(next);
}

/** The last token is `end` or `invalid`, so that the parser reports whichever fault comes first. */
export function scan(text: string): { tokens: Token[]; comments: Token[] } {
  const tokens: Token[] = [];
  const comments: Token[] = [];
  for (let at = 0; ;) {
    const next = tokenAt(text, skipBlanks(text, at, comments));
    append(tokens, next);
    if (next.kind === 'end' || next.kind === 'invalid') return { tokens, comments };
    at = next.end;
  }
}
