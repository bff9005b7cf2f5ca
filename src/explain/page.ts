// An explanation as one HTML page that needs nothing else. Every text from a bundle is escaped, or set as text.
import { createHash } from 'node:crypto';
import { escapeMarkup as escape, terminalSafe } from '../support/text.js';
import { checkedOf, proofDataOf, type PageData } from './audit/data.js';
import { listingOf } from './audit/listing.js';
import { folded, link, linkTo, Markup } from './audit/markup.js';
import { outlineHtml } from './audit/outline.js';
import { proofHtml } from './audit/proof.js';
import { axiomsHtml, matchHtml, modelHtml, statementHtml } from './audit/statement.js';
import { AUDIT_STYLE } from './audit/style.js';
import { ENTRY_LENGTH, type Explanation, type Refusal } from './explanation.js';
import { stopText } from './stop.js';

const faultHtml = (refusal: Refusal, { replay, stop }: Explanation, markup: Markup): string => {
  const { message, at, entry, expected, found, terms } = refusal;
  const manner = { literal: terms?.literal, invokes: true };
  const fields = {
    at: at && markup.formula(at),
    entry: entry && folded(entry, ENTRY_LENGTH),
    expected: expected && markup.formula(expected, terms?.expected, { ...manner, before: found }),
    found: found && markup.formula(found, terms?.found, { ...manner, before: expected }),
  };
  return (
    `<p class="message">${escape(message)}</p>` +
    (replay && stop ? `<p>${stopText(stop, replay.bundle.steps.length, linkTo)}</p>` : '') +
    `<dl>${Object.entries(fields)
      .map(([label, html]) => (html ? `<dt>${label}</dt><dd>${html}</dd>` : ''))
      .join('')}</dl>`
  );
};

const TRACE = `<div class="controls"><button id="back" aria-label="Previous step">←</button><button id="on" aria-label="Next step">→</button>
<input id="slider" type="range" aria-label="Step"><label>step <input id="number" type="number"></label><span id="extent"></span></div>
<div class="trace"><div><table><thead><tr><th>step<th>kind<th>takes<th>gives<tbody id="steps"></table><div id="detail"></div></div>
<figure><div id="picture" tabindex="0"></div><figcaption><span id="caption"></span> A box is a class, with its slots, its cases (EC) and its symmetries (SC, ↻); choose it to read it in full.
A grey arrow leads from a case to a class that it invokes; a dashed one (PC) to the class's parent.</figcaption></figure></div>`;

const ENTRIES = `<div class="controls"><select id="table" aria-label="Table"><option value="derivation">derivation<option value="kernel-trace">kernel trace<option value="class">class</select>
<input id="index" type="number" min="0" aria-label="Its number"><span id="range"></span>${link('conclusion', 'the conclusion')}</div><div id="entry"></div>`;

const hash = (text: string): string => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

/** `script` is the built text of src/page/timeline.ts. */
export const page = (file: string, explanation: Explanation, script: string): string => {
  const { refusal, outline, statement, narrative, replay, stop, matched } = explanation;
  const listing = replay && matched && listingOf(replay.statement, matched);
  const markup = new Markup(statement?.theory ?? refusal?.terms?.theory ?? '', outline?.abridged, listing);
  const { trees } = markup;
  const checked = replay && checkedOf(replay, explanation, trees, listing);
  const trace =
    checked && checked.entries.steps.length > 0 && (['trace', 'Trace and e-graph', TRACE] as const);
  const entries = checked && (['entries', 'Derivations', ENTRIES] as const);
  const isStep = !stop?.place || stop.place.startsWith('step');
  const parts = [
    refusal && (['fault', 'Fault', faultHtml(refusal, explanation, markup)] as const),
    ...(refusal ? (isStep ? [trace, entries] : [entries, trace]) : []),
    outline &&
      narrative &&
      replay &&
      (['outline', 'Outline', outlineHtml(outline, narrative, replay, markup)] as const),
    statement &&
      ([
        'statement',
        refusal ? 'Claimed, and not proved' : 'Statement',
        statementHtml(statement, markup, listing),
      ] as const),
    outline && narrative && (['proof', 'Proof', proofHtml(narrative, outline, markup)] as const),
    ...(refusal ? [] : [trace, entries]),
    listing && (['model', 'Model', modelHtml(listing)] as const),
    statement && (['axioms', 'Axioms', axiomsHtml(statement, markup)] as const),
  ].filter((part) => !!part);
  const data: PageData = {
    theory: markup.theory,
    checked,
    proof: narrative && proofDataOf(narrative, trees),
    trees: trees.table,
  };
  // What is spelled out is still the same JSON.
  const json = terminalSafe(JSON.stringify(data)).replaceAll('<', '\\u003c');
  const verdict = refusal?.verdict ?? 'verified';
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src ${hash(AUDIT_STYLE)}; script-src ${hash(script)}">
<title>${verdict}: ${escape(file)}</title><style>${AUDIT_STYLE}</style></head>
<body><header><span class="verdict ${verdict}">${verdict}${refusal ? `: ${escape(refusal.code)}` : ''}</span><h1>${escape(file)}</h1>
<nav>${parts.map(([id, title]) => link(id, title)).join('')}</nav></header>
<main>${matched ? `<p id="match">${matchHtml(matched, !refusal)}</p>` : ''}${parts.map(([id, title, body]) => `<section id="${id}"><h2>${title}</h2>${body}</section>`).join('\n')}
<noscript>The proof, the trace and the derivations need JavaScript.</noscript></main>
<script id="data" type="application/json">${json}</script>
<script>${script}</script></body></html>
`;
};
