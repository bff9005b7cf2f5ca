// A hint gives the place and the kind of a change, and never the new text.
import type { Model, Span } from '../frontend/model.js';
import { scan } from '../frontend/syntax/scanner.js';
import type { Kind } from './clusters.js';
import type { Edit } from './distance/edits.js';
import { placeOf } from '../frontend/places.js';

export type Pointer = Pick<Edit, 'kind' | 'subject' | 'span'>;

const EXCERPT = 48;

const DIAGNOSES: Record<Kind, string> = {
  overconstrained: 'Allows too little.',
  underconstrained: 'Allows too much.',
  both: 'Allows both too much and too little.',
};

const NOUNS: Record<Edit['subject'], string> = {
  temporal: 'temporal operator',
  prime: 'prime',
  connective: 'logical operator',
  literal: 'comparison or multiplicity',
  operator: 'relational operator',
  name: 'name',
  quantifier: 'quantifier',
  domain: 'domain',
  formula: 'condition',
  expression: 'expression',
};

/** The edit to mention first. Time and quantifiers shape the rest, and a replacement has the surest place. */
export function firstOf(edits: readonly Edit[]): Edit | undefined {
  const rank = ({ part, kind }: Edit): number => 2 * Number(part === 'matrix') + Number(kind !== 'replace');
  return edits.toSorted((a, b) => rank(a) - rank(b))[0];
}

export const textAt = ({ sources }: Model, { file, start, end }: Span): string =>
  sources.get(file)?.slice(start, end) ?? '';

function advice({ kind, subject }: Pointer, excerpt: string): string {
  const noun = NOUNS[subject];
  if (kind === 'insert') return `${/^[aeiou]/.test(noun) ? 'an' : 'a'} ${noun} is missing at ${excerpt}`;
  if (kind === 'delete' && subject === 'quantifier')
    return `one variable too many is quantified in ${excerpt}`;
  const verb = { replace: 'change', delete: 'remove', move: 'move' }[kind];
  const isWhole = ['name', 'domain', 'formula', 'expression'].includes(subject);
  return `${verb} the ${noun} ${isWhole ? '' : 'of '}${excerpt}`;
}

export function hintOf(source: Model, kind: Kind | undefined, pointer?: Pointer): string {
  const diagnosis = kind ? DIAGNOSES[kind] : 'Not proved right.';
  if (!pointer) return diagnosis;
  const { line, column } = placeOf(source, pointer.span);
  const text = textAt(source, pointer.span).replace(/\s+/g, ' ');
  const excerpt = `\`${text.length > EXCERPT ? `${text.slice(0, EXCERPT - 3)}...` : text}\``;
  const [first, second] = scan(textAt(source, pointer.span)).tokens;
  const isBlank = first.kind === '{' && second.kind === '}';
  return `${diagnosis} Line ${line}, column ${column}: ${isBlank ? 'the block is empty' : advice(pointer, excerpt)}.`;
}

export function lineCitedIn(hint: string): number | undefined {
  const cited = /\bLine (\d+), column/.exec(hint);
  return cited ? Number(cited[1]) : undefined;
}
