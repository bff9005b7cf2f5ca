// The statement on the page, the model that it was matched with, and the axioms.
import { escapeMarkup as escape } from '../../support/text.js';
import type { Equation, StatementText } from '../explanation.js';
import { extentText, type Matched } from '../model.js';
import type { Listing } from './listing.js';
import { blocks, link, row, type Markup } from './markup.js';

/** What the hypotheses show before they are unfolded: together, and each. */
const [CHARACTERS, SHORTEST, LONGEST] = [1_000_000, 40, 600];

export const matchHtml = (matched: Matched, isProved: boolean): string =>
  `${isProved ? 'It proves' : 'It claims, and does not prove,'} check <code>${escape(matched.check)}</code> of <code>${escape(matched.path)}</code>` +
  ` (${link(`line-${matched.line}`, `line ${matched.line}`)}), ${escape(extentText(matched))}.`;

export function statementHtml(
  { theory, digest, claim, hypotheses, witnesses }: StatementText,
  markup: Markup,
  listing?: Listing,
): string {
  const each = Math.max(SHORTEST, Math.min(LONGEST, Math.floor(CHARACTERS / hypotheses.length)));
  const sidesHtml = ({ sides, note }: Equation, between: string, length: number): string =>
    [
      sides.map((side) => markup.term(side, length)).join(`${between}<code>≡  </code>`),
      note && `<span class="about">${escape(note)}</span>`,
    ]
      .filter(Boolean)
      .join(between);
  const rows = [
    ...hypotheses.map((hypothesis, i) => {
      const label = listing?.quotations[i].label ?? '';
      return row(
        `${i + 1}`,
        sidesHtml(hypothesis, '<code>  </code>', each),
        markup.sentence(label),
        `hypothesis-${i + 1}`,
      );
    }),
    ...witnesses.map((text, i) => row(`${hypotheses.length + i + 1}`, markup.formula(text))),
  ];
  return (
    `<p class="claim">${sidesHtml(claim, '<br>', 2 * LONGEST)}</p>` +
    (rows.length === 0
      ? '<p>With no hypothesis.</p>'
      : `<h3>Hypotheses</h3><div class="list">${blocks(rows)}</div>`) +
    `<p class="digest">Theory ${escape(theory)} · statement <code>${digest}</code></p>`
  );
}

export const modelHtml = ({ files }: Listing): string =>
  files
    .map(({ name, anchor, lines }) => {
      const rows = lines.map(
        (text, i) => `<div id="${anchor}${i + 1}"><span>${i + 1}</span><code>${escape(text)}</code></div>`,
      );
      return `<h3>${escape(name)}</h3><div class="list source">${rows.join('')}</div>`;
    })
    .join('');

export const axiomsHtml = ({ axioms }: StatementText, markup: Markup): string =>
  axioms.length === 0
    ? '<p>None.</p>'
    : `<dl>${axioms.map(({ name, lines }, i) => `<dt id="axiom-${i}">${escape(name)} ${link(`uses-${i}`, 'uses')}</dt><dd>${lines.map((line) => markup.formula(line)).join('<br>')}</dd>`).join('')}</dl>`;
