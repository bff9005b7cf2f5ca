// A kernel trace as labelled lines, in the paper's letters. It is told as written, so a faulty one can be read too.
import type { Move } from '../checker/bundle.js';
import type { Replay } from '../checker/derivations.js';
import { formatTerm } from './notation.js';

export interface KernelTraceText {
  readonly index: number;
  readonly fields: readonly (readonly [label: string, text: string])[];
}

const TEXT_LENGTH = 160;
const ITEMS = 12;

const some = <A>(items: readonly A[], text: (item: A) => string, between = ', '): string =>
  [...items.slice(0, ITEMS).map(text), ...(items.length > ITEMS ? ['…'] : [])].join(between);

const moveText = (move: Move): string => {
  if (move.move === 'law') return `${move.law} at port ${some(move.path, String, '.')}`;
  const kind = move.move === 'find' ? 'PC' : 'SC';
  const ids = move.leaves.slice(0, ITEMS * ITEMS).flatMap((leaf) => leaf.slice(0, ITEMS));
  return `${move.move} by ${some(ids, (id) => `${kind} ${id}`)}`;
};

export const kernelTraceText = ({ bundle, terms, theory }: Replay, index: number): KernelTraceText[] => {
  const entry = bundle.kernelTraces?.at(index);
  if (entry === undefined) return [];
  const term = (at: number): string =>
    at < terms.length ? formatTerm(terms[at], { theory: theory.name, maxLength: TEXT_LENGTH }) : '?';
  const lost = (terms.at(entry.source)?.slots.length ?? 0) - entry.inclusion.length;
  const fields = {
    source: term(entry.source),
    'trace ξ': some(entry.trace, moveText, '; ') || 'no move',
    'kernel K': term(entry.kernel),
    'inclusion ι': `{${some(entry.inclusion, term)}}${lost > 0 ? `, without ${lost} of the source's slots` : ''}`,
    shape: term(entry.shape),
    'renaming σ': some(entry.renaming, ([slot, image]) => `${term(slot)} ↦ ${term(image)}`) || 'empty',
  };
  return [{ index, fields: Object.entries(fields) }];
};
