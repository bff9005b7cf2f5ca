// The dialog that lists the drafts.
import { add, byId } from '../dom.js';
import { allDrafts, deleteDraft, saveDraft, type Draft } from './drafts.js';
import { same, type Work } from './work.js';

/** Several tabs may have stored the same work. They share one row. */
function addRow(list: Element, copies: readonly Draft[], isShown: boolean, open: () => void): void {
  const [{ text, ints, time }] = copies;
  const row = add(list, 'div', '', { class: 'check draft' });
  const head = add(row, 'p', '', { class: 'actions' });
  const facts = [
    new Date(time).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' }),
    ints && byId('ints').querySelector(`[value="${ints}"]`)!.textContent,
    isShown && 'in the editor',
  ];
  add(head, 'span', facts.filter(Boolean).join(' · '), { class: 'why' });
  add(head, 'button', 'Open').onclick = open;
  const remove = add(head, 'button', 'Delete');
  remove.onclick = () => {
    const deleted = row.classList.toggle('deleted');
    copies.forEach(deleted ? deleteDraft : saveDraft);
    remove.textContent = deleted ? 'Restore' : 'Delete';
  };
  add(row, 'pre', text);
}

export function listDrafts(shown: Work, open: (work: Work) => void): void {
  const [list, drafts] = [byId('draft-list'), allDrafts()];
  list.replaceChildren();
  for (const draft of drafts) {
    const copies = drafts.filter((other) => same(draft, other));
    if (copies[0] === draft) addRow(list, copies, same(draft, shown), () => open(draft));
  }
  if (drafts.length === 0) add(list, 'p', 'There are none yet. A model is listed here once you edit it.');
  list.closest('dialog')!.showModal();
}
