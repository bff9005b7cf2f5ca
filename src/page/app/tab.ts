// What this tab shows, and the draft that its edits go to. Both are in the tab's history, which outlives a reload
// even where there is no storage, and lets Back return to a model that was replaced.
import { allDrafts, refusedDrafts, saveDraft, type Draft } from './drafts.js';
import { isWork, same, type Work } from './work.js';

interface Entry {
  readonly tab: string;
  readonly work: Work;
  readonly id?: string;
  readonly refused: readonly Draft[];
}

/** Browsers allow some ten changes of the history a second, which a held key exceeds. */
const DELAY = 500;

// `randomUUID` is missing on a host without TLS.
const newId = (): string => crypto.getRandomValues(new BigUint64Array(1))[0].toString(36);
const entry = (): Entry | undefined => (isWork(history.state?.work) ? history.state : undefined);

// A duplicated tab starts with a copy of the history, and must not pass for the original.
const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
const tab = (navigation?.type === 'reload' && entry()?.tab) || newId();

let work: Work | undefined;
let id: string | undefined;
let timer: number | undefined;

function record(fragment = location.hash, method: 'pushState' | 'replaceState' = 'replaceState'): void {
  clearTimeout(timer);
  timer = undefined;
  if (!work) return;
  const state: Entry = { tab, work, id, refused: refusedDrafts() };
  try {
    history[method](state, '', location.href.split('#')[0] + fragment);
  } catch {
    // The draft is still in the storage, or leaving will ask first.
  }
}

const ownDraft = (of: Work): string | undefined =>
  allDrafts().find((draft) => draft.tab === tab && same(draft, of))?.id;

/** What the present entry of the history showed last. Its draft is never behind it. */
export const remembered = (): Work | undefined =>
  allDrafts().find((draft) => draft.id === entry()?.id) ?? entry()?.work;

/** The editor shows `next`, which the user `chose` in the page, or else the browser came to. */
export function noteShown(next: Work, chose: boolean): void {
  if (chose) record();
  [work, id] = [next, ownDraft(next)];
  if (chose) record('', 'pushState');
  else record();
}

/** An edit that leaves nothing of the text begins `anew`, and so spares the draft of that text. */
export function noteEdit(next: Work, anew: boolean): void {
  const last = id;
  work = next;
  if (anew) id = ownDraft(next);
  if (next.text !== '') saveDraft({ ...next, id: (id ??= newId()), tab, time: Date.now() });
  // A link in the address bar is now that of an older model.
  if (id !== last || anew || location.hash) record('');
  else timer ??= window.setTimeout(() => record(), DELAY);
}

export const showLink = (fragment: string): void => record(fragment);

for (const draft of entry()?.refused ?? [])
  if (!allDrafts().some((known) => known.id === draft.id && known.time >= draft.time)) saveDraft(draft);

addEventListener('beforeunload', (event) => {
  record();
  if (refusedDrafts().length > 0) event.preventDefault();
});
