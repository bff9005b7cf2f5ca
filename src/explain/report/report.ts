// A call of `prove` or `run` as one HTML page, with no script and nothing to fetch.
import { createHash } from 'node:crypto';
import { escapeMarkup as escape } from '../../support/text.js';
import { badgeOf } from './badge.js';
import type { Entry } from './entry.js';
import { REPORT_STYLE } from './style.js';
import { outcomeOf, OUTCOMES, talliesView, type Outcome } from './tallies.js';
import { entryView } from './views.js';

/** A longer report opens only its first failures, so that the rest is a list of verdicts. */
const OPEN_CHECKS = 20;

const TITLES: Record<Outcome, string> = { fails: 'Failed', open: 'Undecided', passes: 'Passed' };

const outcomeFor = (entry: Entry): Outcome => entry.outcome ?? outcomeOf(badgeOf(entry).kind);

/** `status` is the run's exit status. */
export function report(
  files: ReadonlyMap<string, readonly Entry[]>,
  status: number,
  command = 'prove',
): string {
  const all = [...files.values()].flat();
  const ending =
    status === 0
      ? '<b class="ending">The run passed.</b>'
      : `<b class="ending message">The run failed, with status ${status}.</b>`;
  let shown = 0;
  const groups = OUTCOMES.flatMap((outcome) => {
    const isOpen = (): boolean => (outcome === 'passes' ? all.length <= OPEN_CHECKS : shown++ < OPEN_CHECKS);
    const parts = [...files].flatMap(([file, entries]) => {
      const views = entries
        .filter((one) => outcomeFor(one) === outcome)
        .map((one) => entryView(one, isOpen()));
      return views.length > 0
        ? `<div class="group"><h3 class="file">${escape(file)}</h3>${views.join('\n')}</div>`
        : [];
    });
    return parts.length > 0
      ? `<div class="group"><h2 class="outcome">${TITLES[outcome]}</h2>${parts.join('\n')}</div>`
      : [];
  });
  const tallies = talliesView(all.map((entry) => badgeOf(entry).kind));
  return documentOf(
    `slotcert ${command}`,
    `<header><h1>slotcert ${command}</h1>${ending}${tallies}</header>\n<main>${groups.join('\n')}</main>`,
  );
}

/** One command by itself, for an editor. */
export const entryPage = (entry: Entry): string =>
  documentOf(escape(entry.claim), `<main>${entryView(entry)}</main>`);

function documentOf(title: string, body: string): string {
  const hash = createHash('sha256').update(REPORT_STYLE).digest('base64');
  return `<!doctype html>
<html lang="en" class="filtered"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'sha256-${hash}'">
<title>${title}</title><style>${REPORT_STYLE}</style></head>
<body>${body}</body></html>
`;
}
