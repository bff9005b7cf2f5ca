// A call of `prove` or `run` as one HTML page, with no script and nothing to fetch.
import { createHash } from 'node:crypto';
import { escapeMarkup as escape } from '../../support/text.js';
import { badgeOf, badgeView } from './badge.js';
import type { Entry } from './entry.js';
import { REPORT_STYLE } from './style.js';
import { entryView } from './views.js';

/** In a longer report the checks start folded, so that it opens as a list of verdicts. */
const OPEN_CHECKS = 20;

/** `status` is the run's exit status. */
export function report(
  files: ReadonlyMap<string, readonly Entry[]>,
  status: number,
  command = 'prove',
): string {
  const all = [...files.values()].flat();
  const badges = all.map(badgeOf);
  const tallies = [...new Map(badges.map((badge) => [badge.text, badge]))].sort().map(([text, { kind }]) => {
    const { length } = badges.filter((badge) => badge.text === text);
    return badgeView({ text: `${length} ${text}`, kind });
  });
  const ending =
    status === 0
      ? '<b class="ending">The run passed.</b>'
      : `<b class="ending message">The run failed, with status ${status}.</b>`;
  const sections = [...files].map(
    ([file, entries]) =>
      `<h2 class="file">${escape(file)}</h2>${entries.map((entry) => entryView(entry, all.length <= OPEN_CHECKS)).join('\n')}`,
  );
  const hash = createHash('sha256').update(REPORT_STYLE).digest('base64');
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'sha256-${hash}'">
<title>slotcert ${command}</title><style>${REPORT_STYLE}</style></head>
<body><header><h1>slotcert ${command}</h1>${ending}${tallies.join('')}</header>
<main>${sections.join('\n')}</main></body></html>
`;
}
