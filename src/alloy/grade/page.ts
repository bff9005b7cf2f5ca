// The report as one HTML page, with no script and nothing to fetch.
import { escapeMarkup as escape, plural } from '../../support/text.js';
import { showCounterexample } from '../refute/refute.js';
import { coverageOf, tallyOf, type Cluster, type Group, type Report, type Row } from './report.js';

const MAX_RADIUS = 30;
const MARKED_RADII = [1, 2, 5, 10];
/** Of a group's clusters, so many are open at first. */
const OPEN_CLUSTERS = 3;

const STYLE = `
:root { color-scheme: light dark; --line: #8885; --soft: #8881; --proved: #1a8548; --refuted: #cf4534; --unknown: #a87400; }
body { font: 15px/1.5 system-ui, sans-serif; max-width: 68rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere; }
h2 { margin-top: 2.5rem; border-bottom: 1px solid var(--line); }
h4 { margin: .6rem 0 .2rem; }
pre, code { font: 13px/1.45 ui-monospace, monospace; tab-size: 2; }
pre { background: var(--soft); margin: 0; padding: .5rem .7rem; border-radius: 4px; white-space: pre-wrap; }
table { border-collapse: collapse; }
th, td { text-align: left; vertical-align: top; padding: .15rem 1.2rem .15rem 0; border-bottom: 1px solid var(--line); }
th { white-space: nowrap; }
.cluster td:first-child { width: 35%; }
summary { cursor: pointer; }
details details { margin-top: .6rem; }
.cluster { border: 1px solid var(--line); border-left: 4px solid var(--tone); border-radius: 4px; margin: .5rem 0; padding: .4rem .8rem; }
.cluster > summary { white-space: nowrap; overflow: hidden; text-overflow: ellipsis; }
.cluster > summary b { color: var(--tone); margin: 0 .6rem; }
.cluster[open] > summary code { display: none; }
.proved { --tone: var(--proved); } .refuted { --tone: var(--refuted); } .unknown, .differs { --tone: var(--unknown); }
.sides { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(22rem, 100%), 1fr)); gap: 0 1.5rem; align-items: start; }
svg { width: 100%; max-width: 34rem; } svg text { font-size: 12px; fill: currentColor; }
.grid { stroke: var(--line); } .curve { fill: none; stroke: #3b7dd8; stroke-width: 2; } circle { fill: #3b7dd8; }`;

const prose = (text: string): string => escape(text).replace(/`([^`]*)`/g, '<code>$1</code>');
const listing = (title: string, text: string): string => `<h4>${title}</h4><pre>${escape(text)}</pre>`;
const percent = (share: number): string => `${(100 * share).toFixed(0)}%`;
const rowsOf = ({ answers }: Cluster): Row[] => answers.flatMap(({ rows }) => rows);

const table = (head: readonly string[], rows: readonly (readonly string[])[]): string =>
  `<table><tr><th>${head.join('<th>')}${rows.map((cells) => `\n<tr><td>${cells.join('<td>')}`).join('')}</table>`;

function curve(rows: readonly Row[]): string {
  const shares = coverageOf(rows, MAX_RADIUS);
  if (shares.length === 0) return '<p>No answer is refuted.</p>';
  const x = (radius: number): number => 44 + (450 * radius) / MAX_RADIUS;
  const y = (share: number): number => Math.round(200 - 188 * share);
  const marks = MARKED_RADII.map((radius) => `${percent(shares[radius])} within ${radius}`).join(', ');
  return [
    `<svg viewBox="0 0 510 240" role="img" aria-label="Coverage curve: ${marks}">`,
    ...[0, 0.25, 0.5, 0.75, 1].map(
      (share) =>
        `<path class="grid" d="M${x(0)} ${y(share)}H${x(MAX_RADIUS)}"/><text x="38" y="${y(share) + 4}" text-anchor="end">${percent(share)}</text>`,
    ),
    ...shares.flatMap((_, radius) =>
      radius % 5 === 0 ? `<text x="${x(radius)}" y="217" text-anchor="middle">${radius}</text>` : [],
    ),
    `<text x="${x(MAX_RADIUS / 2)}" y="236" text-anchor="middle">repair distance to the nearest proved answer</text>`,
    `<path class="curve" d="M${x(0)} ${y(0)}${shares.map((share, radius) => `H${x(radius)}V${y(share)}`).join('')}"/>`,
    ...MARKED_RADII.map((radius) => `<circle cx="${x(radius)}" cy="${y(shares[radius])}" r="3.5"/>`),
    `</svg><p>Of the refuted answers: ${marks}.</p>`,
  ].join('\n');
}

function fileCells({ file, distance, hint, repair, warnings = [] }: Row): string[] {
  const notes = [hint ?? [], warnings.map((warning) => `Warning: ${warning}.`)]
    .flat()
    .map(prose)
    .join('<br>');
  return [escape(file), String(distance ?? ''), notes + (repair ? `<pre>${escape(repair.text)}</pre>` : '')];
}

function clusterSection(cluster: Cluster, index: number): string {
  const { verdict, kind, counterexample, reason, answers } = cluster;
  const rows = rowsOf(cluster);
  const [
    {
      text,
      rows: [{ hint, repair }],
    },
  ] = answers;
  const label = kind === 'both' ? 'over- and underconstrained' : (kind ?? verdict);
  const gist = text
    .slice(text.indexOf('{') + 1, -1)
    .replace(/\s+/g, ' ')
    .slice(0, 160);
  const members = answers.map(
    (answer, i) =>
      `${answers.length > 1 ? listing(`Answer ${i + 1}`, answer.text) : ''}${table(['File', 'Distance', 'Hint'], answer.rows.map(fileCells))}`,
  );
  return `<details class="cluster ${verdict}"${index < OPEN_CLUSTERS ? ' open' : ''}>
<summary>Cluster ${index + 1}: ${plural(rows.length, 'file')} <b>${label}</b> <code>${escape(gist)}</code></summary>
<div class="sides"><div>${listing(answers.length > 1 ? 'Commonest answer' : 'Answer', text)}${hint ? `<h4>Hint</h4>${prose(hint)}` : ''}${repair ? listing(`Proved repair, ${plural(repair.edits, 'edit')}`, repair.text) : ''}</div>
<div>${counterexample ? listing('Counterexample', showCounterexample(counterexample)) : reason ? `<h4>Why unknown</h4>${escape(reason)}` : ''}</div></div>
<details><summary>${plural(rows.length, 'file')}, ${plural(answers.length, 'distinct answer')}</summary>${members.join('\n')}</details>
</details>`;
}

const groupSection = ({ name, reference, difference, clusters }: Group, index: number): string =>
  `<h2 id="g${index}">${escape(name)}</h2>
<p>${tallyOf(clusters.flatMap(rowsOf))}; ${plural(clusters.length, 'cluster')}.</p>
${difference ? `<p><b>Set apart:</b> ${escape(difference)}.</p>` : ''}${listing('Reference', reference)}
${clusters.map(clusterSection).join('\n')}`;

export function pageOf({ rows, groups }: Report): string {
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
  const faults = errors.map(({ file, hint }) => [escape(file), escape(hint ?? '')]);
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Grading report</title>
<style>${STYLE}</style>
<h1>Grading report</h1>
<p>${plural(rows.length, 'file')}: ${tallyOf(rows)}. The answers of one cluster are proved equal to one another.</p>
<div class="sides"><div><h3>Exercises</h3>${table(['Group', 'Files', 'Proved', 'Clusters'], overview)}</div>
<div><h3>Coverage</h3>${curve(rows)}</div></div>
${groups.map(groupSection).join('\n')}
${errors.length > 0 ? `<h2>Files in error</h2>\n${table(['File', 'Error'], faults)}` : ''}
</html>
`;
}
