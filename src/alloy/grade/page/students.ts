// Every file with its verdict. Each unfolds to its answer, and links to its cluster.
import { escapeMarkup as escape, plural } from '../../../support/text.js';
import { tallyOf, type Report, type Row } from '../report.js';
import { answerView, idOf, labelOf, linkTo, prose } from './markup.js';

/** A longer list starts folded. */
const OPEN_FILES = 200;

const folderOf = (file: string): string => file.replace(/[^/\\]*$/, '');

function nearnessOf({ verdict, distance, nearest, nearestIsReference }: Row): string {
  if (verdict === 'proved' || verdict === 'differs' || distance === null || nearest === null) return '';
  return ` At distance ${distance} from ${nearestIsReference ? 'the reference' : linkTo('file', nearest)}.`;
}

function fileView(row: Row, folder: string, report: Report): string {
  const { file, verdict, hint, cluster, warnings = [] } = row;
  const gist = hint ? `<span class="gist">${prose(hint)}</span>` : '';
  const notes = [
    ...warnings.map((warning) => `Warning: ${prose(warning)}.`),
    ...(cluster ? [`In the cluster ${linkTo('cluster', cluster)}.${nearnessOf(row)}`] : []),
  ];
  // A link to something inside a folded element unfolds it.
  return `<details class="student ${verdict}"><summary>${escape(file.slice(folder.length))} <b>${labelOf(row)}</b>${gist}</summary>
<div id="${idOf('file', file)}">${answerView(row, report)}${notes.map((note) => `<p>${note}</p>`).join('')}</div></details>`;
}

/** By folder, so that a student who has one gets a tally. */
export function studentsView(report: Report): string {
  const { rows } = report;
  const folders = new Map<string, Row[]>();
  for (const row of rows)
    if (!folders.get(folderOf(row.file))?.push(row)) folders.set(folderOf(row.file), [row]);
  const isHeaded = folders.size < rows.length;
  const parts = [...folders].flatMap(([folder, own]) => [
    ...(isHeaded && folder ? [`<h4>${escape(folder)}: ${tallyOf(own)}</h4>`] : []),
    ...own.map((row) => fileView(row, isHeaded ? folder : '', report)),
  ]);
  const list = parts.join('\n');
  return `<h2 id="students">Students</h2>
${rows.length > OPEN_FILES ? `<details><summary>${plural(rows.length, 'file')}</summary>${list}</details>` : list}`;
}
