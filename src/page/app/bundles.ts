// Shows a bundle: the checker replays it in a worker, and the page of `explain` opens in a dialog.
import { add, byId } from '../dom.js';
import { Helper } from './helper.js';

const helper = new Helper();
const dialog = document.querySelector('dialog')!;

export async function showBundle(name: string, bundle: Blob): Promise<void> {
  dialog.querySelector('iframe')?.remove();
  byId('checking').textContent = `Checking ${name} …`;
  if (!dialog.open) dialog.showModal();
  const ending = await helper.ask({ kind: 'explain', name, bundle });
  if (ending.kind === 'failed') byId('checking').textContent = `${name} cannot be read: ${ending.message}`;
  if (ending.kind !== 'done') return;
  byId('checking').textContent = 'Replayed by the checker, in this browser.';
  // Without a base of its own, its links would lead to this page.
  const srcdoc = ending.html!.replace('<head>', '<head><base href="about:srcdoc">');
  add(dialog, 'iframe', '', { title: 'The bundle, explained', sandbox: 'allow-scripts', srcdoc });
}

export function saveBundle(name: string, bundle: Blob): void {
  const href = URL.createObjectURL(bundle);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

dialog.addEventListener('close', () => dialog.open || helper.stop());
