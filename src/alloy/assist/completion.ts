// What may be written at the cursor.
import { TEXTS } from '../frontend/library/index.js';
import { profiles } from '../frontend/model.js';
import { KINDS } from '../frontend/syntax/hints.js';
import { KEYWORDS, scan } from '../frontend/syntax/scanner.js';
import { hasTuple, join, overlaps, type Type } from '../frontend/typing/types.js';
import type { Analysis } from './analysis.js';
import { Mentions } from './mentions.js';
import { ofAssertion, visibleFrom, type Declared, type Kind } from './names.js';
import { blanked, codeOf, paragraphAt, paragraphsOf, type Paragraph } from './paragraphs.js';
import { recover } from './recovery.js';

export interface Completion {
  readonly label: string;
  readonly kind: Kind | 'keyword' | 'module';
  readonly detail?: string;
}

/** Each replaces the text from `from` to the cursor. The likeliest come first. */
export interface Completions {
  readonly from: number;
  readonly items: readonly Completion[];
}

const HOLE = 'slotcertHole';
const CLOSING: Readonly<Record<string, string>> = { '{': '}', '[': ']', '(': ')' };
const PARAGRAPHS =
  'sig abstract one lone some var enum fact pred fun assert check run let open private module'.split(' ');

const words = (kind: Completion['kind'], labels: Iterable<string>): Completion[] =>
  Array.from(labels, (label) => ({ label, kind }));

/** Overloads share a row. */
function offers(all: readonly Declared[]): Completion[] {
  const rows = new Map<string, Completion>();
  for (const { name, kind, heading } of all) {
    const known = rows.get(name.text);
    const detail = !known
      ? heading
      : known.kind === 'variable'
        ? known.detail
        : `${known.detail}; ${heading}`;
    rows.set(name.text, { label: name.text, kind: known?.kind ?? kind, detail });
  }
  return [...rows.values()];
}

const ofKinds = (all: readonly Declared[], ...kinds: Kind[]): Completion[] =>
  offers(all.filter(({ kind }) => kinds.includes(kind)));

const rootNames = ({ recovered: { modules } }: Analysis): Declared[] =>
  modules.length > 0 ? visibleFrom(modules[0], 'this') : [];

function inHint(analysis: Analysis, written: string): Completion[] {
  if (written === '') return words('keyword', KINDS);
  const [kind] = written.split(/\s/);
  if (kind === 'ints') return words('keyword', profiles);
  if (kind !== 'using')
    return kind === 'invariant' || kind === 'rank'
      ? ofKinds(rootNames(analysis), kind === 'rank' ? 'function' : 'predicate')
      : [];
  const checks =
    analysis.recovered.modules[0]?.tree.commands.filter((command) => command.kind === 'check') ?? [];
  return words('assertion', new Set(checks.map(({ name }) => name).filter((name) => !name.includes('$'))));
}

/** The brackets that are open at this offset, the innermost first. */
function openAt({ tokens }: Paragraph, offset: number): string[] {
  const open: string[] = [];
  for (const { kind, start } of tokens) {
    if (start < offset && kind in CLOSING) open.unshift(CLOSING[kind]);
    else if (start < offset && kind === open[0]) open.shift();
  }
  return open;
}

const declaredBefore = ({ tokens }: Paragraph, offset: number): string[] =>
  tokens.flatMap(({ kind, text, end }, i) =>
    kind === 'name' && end < offset && tokens[i + 1]?.kind === ':' ? text : [],
  );

const follows = (left: Type, { kind, takes }: Declared): boolean =>
  takes !== undefined &&
  (hasTuple(join(left, takes)) || (kind !== 'field' && kind !== 'variable' && overlaps(left, takes)));

/** A name is put at the cursor and the paragraph is closed after it, so that the text before it can be typed. */
function inExpression(analysis: Analysis, paragraph: Paragraph, from: number, alias?: string): Completion[] {
  const { file, text, files } = analysis;
  const closers = openAt(paragraph, from).join('');
  const code = codeOf(text);
  const rest = blanked(text, from, paragraph.end);
  // The cursor may be in a quantifier's declarations, at any depth, or in a header.
  const bodies = Array.from(
    closers.slice(0, 6),
    (_, i) => `${closers.slice(0, i)} | no none ${closers.slice(i)}`,
  );
  const endings = [closers, ...bodies, `${closers} {}`];
  for (const ending of endings) {
    const recovered = recover(
      file,
      `${text.slice(0, from)}${HOLE}${ending}${rest}${text.slice(paragraph.end)}`,
      files,
    );
    const mentions = new Mentions(recovered);
    const { scope, receiver } = mentions.at(file, from + 1) ?? {};
    if (!scope) continue;
    const declared = visibleFrom(scope.context.module, alias);
    if (alias !== undefined) return offers(declared);
    const all = [...scope.variables, ...declared];
    const left =
      receiver && /\.\s*[~^*]*$/.test(code.slice(paragraph.start, from)) && mentions.typeOf(receiver, scope);
    if (left)
      return offers(
        all
          .filter((one) => follows(left, one))
          .sort((a, b) => Number(b.kind === 'field') - Number(a.kind === 'field')),
      );
    return [
      ...offers(all),
      ...words(
        'keyword',
        [...KEYWORDS.keys()].filter(
          (word) => !PARAGRAPHS.includes(word) || /^(one|lone|some|let)$/.test(word),
        ),
      ),
    ];
  }
  // The bound of a field or a parameter: the hole is a fault of the declaration.
  const [root] = analysis.recovered.modules;
  return [
    ...ofKinds(root ? visibleFrom(root, alias) : [], 'signature'),
    ...words(paragraph.kind === 'sig' ? 'field' : 'variable', declaredBefore(paragraph, from)),
    ...words('keyword', 'set one lone some seq Int String univ var disj'.split(' ')),
  ];
}

export function completionsAt(analysis: Analysis, offset: number): Completions {
  const code = codeOf(analysis.text);
  const line = /[^\r\n]*$/.exec(code.slice(Math.max(0, offset - 1000), offset))![0];
  const starting = (pattern: RegExp): number => offset - pattern.exec(line)![0].length;
  const hint = /^\s*(?:--|\/\/)\s*slotcert:\s*(.*?)[\w-]*$/.exec(line);
  if (hint) return { from: starting(/[\w-]*$/), items: inHint(analysis, hint[1]) };
  if (/\bopen\s+[\w/]*$/.test(line))
    return { from: starting(/[\w/]*$/), items: words('module', TEXTS.keys()) };

  const from = starting(/[\p{L}\p{N}_"]*$/u);
  const paragraph = paragraphAt(paragraphsOf(code), from - 1);
  // In a comment or a string, the hole is no token.
  const { tokens } = scan(`${code.slice(paragraph?.start ?? 0, from)}${HOLE}`);
  const isProse = analysis.text.slice(from - 1, offset) !== code.slice(from - 1, offset);
  if (tokens.at(-2)?.text !== HOLE || isProse) return { from, items: [] };
  const previous = tokens.at(-3)?.kind;
  const [root] = analysis.recovered.modules;
  const done = (items: Completion[]): Completions => ({ from, items });
  if (previous === 'check')
    return done(offers([...(root?.assertions.values() ?? [])].map(({ name }) => ofAssertion(name!))));
  if (previous === 'run') return done(ofKinds(rootNames(analysis), 'predicate', 'function'));
  if (
    paragraph &&
    (openAt(paragraph, from).length > 0 ||
      (paragraph.kind === 'let' && line.trim() !== code.slice(from, offset)))
  )
    return done(
      inExpression(
        analysis,
        paragraph,
        from,
        /([\p{L}\p{N}_]+)\/$/u.exec(line.slice(0, from - offset || undefined))?.[1],
      ),
    );
  const signatures = ofKinds(root ? visibleFrom(root) : [], 'signature');
  const isResult = paragraph?.kind === 'fun' && !tokens.some(({ kind }) => kind === '{');
  if (isResult || ['extends', 'in', '+', 'number'].includes(previous ?? ''))
    return done([
      ...signatures,
      ...words(
        'keyword',
        previous === 'number' ? ['Int', 'seq', 'steps', 'but', 'expect', ...PARAGRAPHS] : [],
      ),
    ]);
  return done(words('keyword', [...PARAGRAPHS, 'extends', 'in', 'for', 'but', 'exactly', 'expect']));
}
