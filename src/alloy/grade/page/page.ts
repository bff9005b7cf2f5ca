// The report as one HTML page, with no script and nothing to fetch.
import { escapeMarkup as escape, plural } from '../../../support/text.js';
import { scan } from '../../frontend/syntax/scanner.js';
import { showCounterexample } from '../../refute/refute.js';
import { tallyOf, type Cluster, type Group, type Report } from '../report.js';
import { curve } from './curve.js';
import { answerView, idOf, labelOf, linkTo, listing, percent, rowsOf } from './markup.js';
import { studentsView } from './students.js';
import { STYLE } from './style.js';

/** Of a group's clusters, so many are open at first. */
const OPEN_CLUSTERS = 3;
const GIST = 300;

const table = (head: readonly string[], rows: readonly (readonly string[])[]): string =>
  `<table><tr><th>${head.join('<th>')}${rows.map((cells) => `\n<tr><td>${cells.join('<td>')}`).join('')}</table>`;

/** A predicate's body on one line, without the comments, which would take its place. */
function gistOf(text: string): string {
  const bare = scan(text).comments.reduceRight(
    (rest, { start, end }) => `${rest.slice(0, start)} ${rest.slice(end)}`,
    text,
  );
  const body = bare.slice(bare.indexOf('{') + 1, -1);
  return body.replace(/\s+/g, ' ').trim().slice(0, GIST) || '{}';
}

function clusterSection(cluster: Cluster, index: number, report: Report): string {
  const { name, verdict, counterexample, reason, answers } = cluster;
  const rows = rowsOf(cluster);
  const files = plural(rows.length, 'file');
  const members = answers.map(
    (answer, i) =>
      `${answers.length > 1 ? listing(`Answer ${i + 1}`, answer.text) : ''}<p>${answer.rows.map(({ file }) => linkTo('file', file)).join(', ')}</p>`,
  );
  return `<details class="cluster ${verdict}"${index < OPEN_CLUSTERS ? ' open' : ''}>
<summary>Cluster ${index + 1}: ${files} <b>${labelOf(cluster)}</b> <code class="gist">${escape(gistOf(answers[0].text))}</code></summary>
<div class="sides" id="${idOf('cluster', name)}"><div><h4>${answers.length > 1 ? 'Commonest answer' : 'Answer'}, as in ${linkTo('file', rows[0].file)}</h4>${answerView(rows[0], report)}</div>
<div>${counterexample ? listing('Counterexample', showCounterexample(counterexample)) : reason ? `<h4>Why unknown</h4>${escape(reason)}` : ''}</div></div>
<details><summary>${files}, ${plural(answers.length, 'distinct answer')}</summary>${members.join('\n')}</details>
</details>`;
}

const groupSection = (
  { name, reference, difference, clusters }: Group,
  index: number,
  report: Report,
): string =>
  `<h2 id="g${index}">${escape(name)}</h2>
<p>${tallyOf(clusters.flatMap(rowsOf))}; ${plural(clusters.length, 'cluster')}.</p>
${difference ? `<p><b>Set apart:</b> ${escape(difference)}.</p>` : ''}${listing('Reference', reference)}
${clusters.map((cluster, i) => clusterSection(cluster, i, report)).join('\n')}`;

export function pageOf(report: Report): string {
  const { rows, groups } = report;
  const errors = rows.filter(({ verdict }) => verdict === 'error');
  const overview = groups.map(({ name, clusters }, i) => {
    const own = clusters.flatMap(rowsOf);
    const proved = own.filter(({ verdict }) => verdict === 'proved').length;
    return [
      `<a href="#g${i}">${escape(name)}</a>`,
      `${own.length}`,
      percent(proved / own.length),
      `${clusters.length}`,
    ];
  });
  const faults = errors.map(({ file, hint }) => `<p>${linkTo('file', file)}: ${escape(hint ?? '')}</p>`);
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Grading report</title>
<style>${STYLE}</style>
<h1>Grading report</h1>
<p>${plural(rows.length, 'file')}: ${tallyOf(rows)}. The answers of one cluster are proved equal to one another.</p>
<nav><a href="#students">Students</a>${groups.length > 0 ? '<a href="#g0">Clusters</a>' : ''}${errors.length > 0 ? '<a href="#errors">Files in error</a>' : ''}</nav>
<div class="sides"><div><h3>Exercises</h3>${table(['Group', 'Files', 'Proved', 'Clusters'], overview)}</div>
<div><h3>Coverage</h3>${curve(rows)}</div></div>
${studentsView(report)}
${groups.map((group, i) => groupSection(group, i, report)).join('\n')}
${errors.length > 0 ? `<h2 id="errors">Files in error</h2>\n${faults.join('\n')}` : ''}
</html>
`;
}
