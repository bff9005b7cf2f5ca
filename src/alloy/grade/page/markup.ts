// What the parts of the grading page have in common.
import { excerptView, numbered } from '../../../support/excerpts.js';
import { escapeMarkup as escape, plural } from '../../../support/text.js';
import { lineCitedIn } from '../hints.js';
import type { Cluster, Report, Row } from '../report.js';

export const prose = (text: string): string => escape(text).replace(/`([^`]*)`/g, '<code>$1</code>');
export const listing = (title: string, text: string): string => `<h4>${title}</h4><pre>${escape(text)}</pre>`;
export const percent = (share: number): string => `${(100 * share).toFixed(0)}%`;
export const rowsOf = ({ answers }: Cluster): Row[] => answers.flatMap(({ rows }) => rows);

/** Of a file's path or a cluster's name, in characters that a link need not encode. */
export const idOf = (kind: 'file' | 'cluster', name: string): string =>
  `${kind}-${name.replace(/[^\w./-]/g, (character) => `~${character.charCodeAt(0)}~`)}`;

export const linkTo = (kind: 'file' | 'cluster', name: string): string =>
  `<a href="#${idOf(kind, name)}">${escape(name)}</a>`;

export const labelOf = ({ verdict, kind }: Pick<Row | Cluster, 'verdict' | 'kind'>): string =>
  kind === 'both' ? 'over- and underconstrained' : (kind ?? (verdict === 'differs' ? 'set apart' : verdict));

/** A file's answer with its own line numbers, and then the hint and the repair that cite them. */
export function answerView({ file, hint, repair }: Row, { listings }: Report): string {
  const own = listings.get(file);
  return [
    own && excerptView(own.excerpt, lineCitedIn(hint ?? '')),
    hint && `<p class="hint">${prose(hint)}</p>`,
    repair &&
      `<h4>Proved repair, ${plural(repair.edits, 'edit')}</h4>${excerptView(numbered(repair.text, own!.line), repair.line)}`,
  ].join('');
}
