// What was typed, in the browser's storage. Each draft has a key of its own, so that no tab overwrites another's.
import { isWork, type Work } from './work.js';

export interface Draft extends Work {
  readonly id: string;
  /** The only tab that may change it. */
  readonly tab: string;
  readonly time: number;
}

const PREFIX = 'slotcert draft ';

/** Those that the storage refused, because it is full or forbidden. */
const refused = new Map<string, Draft>();

/** Even the name `localStorage` may throw. */
function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

function stored(key: string): Draft[] {
  const draft = attempt(() => JSON.parse(localStorage[key]) as Draft);
  return isWork(draft) && key === PREFIX + draft.id && Number.isFinite(draft.time) ? [draft] : [];
}

export const refusedDrafts = (): Draft[] => [...refused.values()];

/** The newest first. */
export function allDrafts(): Draft[] {
  const keys = (attempt(() => Object.keys(localStorage)) ?? []).filter((key) => key.startsWith(PREFIX));
  const drafts = keys.flatMap(stored).filter(({ id }) => !refused.has(id));
  return [...drafts, ...refused.values()].sort((one, other) => other.time - one.time);
}

export function saveDraft(draft: Draft): void {
  refused.set(draft.id, draft);
  attempt(() => {
    localStorage.setItem(PREFIX + draft.id, JSON.stringify(draft));
    refused.delete(draft.id);
  });
}

export function deleteDraft({ id }: Draft): void {
  refused.delete(id);
  attempt(() => localStorage.removeItem(PREFIX + id));
  // There may be room for them now.
  refusedDrafts().forEach(saveDraft);
}
