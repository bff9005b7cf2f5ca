// An explanation as one HTML page that needs nothing else. Every text from a bundle is escaped, or set as text.
import { createHash } from 'node:crypto';
import { escapeMarkup as escape, terminalSafe } from '../support/text.js';
import type { Explanation, Refusal, StatementText } from './explanation.js';
import { changeIn, type Chain, type Line, type Narrative } from './narrative.js';
import { STYLE } from './page-style.js';

const formula = (text: string, before?: string): string => {
  const [head, change, tail] = before === undefined ? [text, '', ''] : changeIn(text, before);
  return `<code>${escape(head)}${change && (head || tail) ? `<mark>${escape(change)}</mark>` : escape(change)}${escape(tail)}</code>`;
};

const section = (id: string, title: string, body: string): string =>
  `<section id="${id}"><h2>${title}</h2>${body}</section>`;

const row = (label: string, body: string, note = '', id = ''): string =>
  `<div class="row"${id && ` id="${id}"`}><span class="label">${label}</span>${body}<span class="why">${note}</span></div>`;

const proofHtml = ({ items, main, complete }: Narrative, { axioms }: StatementText): string => {
  const anchors = new Map(axioms.map(({ name }, i) => [name, `axiom-${i}`]));
  const link = (name: string): string => {
    const anchor = /^hypothesis \d+$/.test(name) ? name.replace(' ', '-') : anchors.get(name);
    return anchor ? `<a href="#${anchor}">${escape(name)}</a>` : escape(name);
  };
  const reason = ({ by, from }: Line): string =>
    [by.map(link).join(', '), from.map((n) => `<a href="#item-${n}">(${n})</a>`).join(' ')]
      .filter(Boolean)
      .join(' from ');
  const chain = ({ start, lines, complete: whole }: Chain, label = '', id = ''): string =>
    row(label, formula(start), label && 'lemma', id) +
    blocks(lines.map((line, i) => row('≡', formula(line.text, lines[i - 1]?.text ?? start), reason(line)))) +
    (whole ? '' : row('≡', formula('…')));
  const numbered = items.map((item) =>
    'clause' in item
      ? row(`(${item.number})`, formula(item.clause.text), reason(item.clause), `item-${item.number}`)
      : `<div class="lemma">${chain(item.lemma, `(${item.number})`, `item-${item.number}`)}</div>`,
  );
  const heading = items.some((item) => 'clause' in item)
    ? '<h3>Refutation</h3><p>Each clause holds if the goal fails. <code>$n</code> names a witness.</p>'
    : '<h3>Lemmas</h3>';
  return [
    complete
      ? ''
      : '<p class="notice">The proof is longer than this. Raise --max-lines to see all of it.</p>',
    main.complete && main.lines.length === 0
      ? '<p>The two sides are the same term.</p>'
      : `<div class="list">${chain(main)}</div>`,
    items.length > 0 ? `${heading}<div class="list">${blocks(numbered)}</div>` : '',
  ].join('');
};

const BLOCK = 50;

/** The browser lays out only the blocks that are in view. */
const blocks = (rows: readonly string[]): string =>
  rows.length <= BLOCK
    ? rows.join('')
    : Array.from(
        { length: Math.ceil(rows.length / BLOCK) },
        (_, i) => `<div class="block">${rows.slice(i * BLOCK, (i + 1) * BLOCK).join('')}</div>`,
      ).join('');

const faultHtml = ({ message, at, entry, expected, found }: Refusal): string =>
  `<p class="message">${escape(message)}</p><dl>` +
  [
    ['at', at && formula(at)],
    ['entry', entry && formula(entry)],
    ['expected', expected && formula(expected, found)],
    ['found', found && formula(found, expected)],
  ]
    .map(([label, html]) => (html ? `<dt>${label}</dt><dd>${html}</dd>` : ''))
    .join('') +
  '</dl>';

const statementHtml = ({ claim, hypotheses, theory, digest }: StatementText): string =>
  `<p class="claim">${claim.map((line) => formula(line)).join('<br>')}</p>` +
  (hypotheses.length === 0
    ? '<p>With no hypothesis.</p>'
    : `<h3>Hypotheses</h3><div class="list">${blocks(hypotheses.map((text, i) => row(`${i + 1}`, formula(text), '', `hypothesis-${i + 1}`)))}</div>`) +
  `<p class="digest">Theory ${escape(theory)} · statement <code>${digest}</code></p>`;

const axiomsHtml = ({ axioms }: StatementText): string =>
  axioms.length === 0
    ? '<p>None.</p>'
    : `<dl>${axioms.map(({ name, lines }, i) => `<dt id="axiom-${i}">${escape(name)}</dt><dd>${lines.map((line) => formula(line)).join('<br>')}</dd>`).join('')}</dl>`;

const TRACE = `<div class="controls"><button id="back" aria-label="Previous step">←</button><button id="on" aria-label="Next step">→</button>
<input id="slider" type="range" aria-label="Step"><label>step <input id="number" type="number"></label><span id="extent"></span></div>
<div class="trace"><div><table><thead><tr><th>step<th>kind<th>takes<th>gives<tbody id="steps"></table><div id="detail"></div></div>
<figure><div id="picture"></div><figcaption><span id="caption"></span> A box is a class, with its slots, its cases (EC) and its symmetries (SC, ↻).
A grey arrow leads from a case to a class that it invokes; a dashed one (PC) to the class's parent.</figcaption></figure></div>
<noscript>The timeline needs JavaScript.</noscript>`;

/** `script` is the built text of src/page/timeline.ts. */
export const page = (
  file: string,
  { refusal, outline, statement, timeline, narrative }: Explanation,
  script: string,
): string => {
  const trace = timeline && timeline.moments.length > 0 && (['trace', 'Trace and e-graph', TRACE] as const);
  const parts = [
    refusal && (['fault', 'Fault', faultHtml(refusal)] as const),
    refusal && trace,
    outline && (['outline', 'Outline', `<pre>${escape(outline.join('\n'))}</pre>`] as const),
    statement &&
      (['statement', refusal ? 'Claimed, and not proved' : 'Statement', statementHtml(statement)] as const),
    statement && narrative && (['proof', 'Proof', proofHtml(narrative, statement)] as const),
    !refusal && trace,
    statement && (['axioms', 'Axioms', axiomsHtml(statement)] as const),
  ].filter((part) => !!part);
  const data = JSON.stringify(timeline, (_, value) =>
    typeof value === 'string' ? terminalSafe(value) : value,
  );
  const hash = (text: string): string => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
  const verdict = refusal?.verdict ?? 'verified';
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src ${hash(STYLE)}; script-src ${hash(script)}">
<title>${verdict}: ${escape(file)}</title><style>${STYLE}</style></head>
<body><header><span class="verdict ${verdict}">${verdict}${refusal ? `: ${escape(refusal.code)}` : ''}</span><h1>${escape(file)}</h1>
<nav>${parts.map(([id, title]) => `<a href="#${id}">${title}</a>`).join('')}</nav></header>
<main>${parts.map(([id, title, body]) => section(id, title, body)).join('\n')}</main>
${trace ? `<script id="data" type="application/json">${data.replaceAll('<', '\\u003c')}</script>\n<script>${script}</script>` : ''}</body></html>
`;
};
