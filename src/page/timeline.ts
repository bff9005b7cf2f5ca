// The explain page's script. A link's fragment names what is to be shown, so the browser's Back retraces an audit.
import { data } from './audit/data.js';
import { showEntry, startEntries } from './audit/entries.js';
import { unfoldAt } from './audit/formulas.js';
import { revealItem, startProof } from './audit/proof.js';
import { chooseStep, startSteps } from './audit/steps.js';

/** Shows what the fragment names, and returns the id of the element that has it. */
function reveal(fragment: string): string {
  const [, kind, number] = /^(.*?)(?:-(\d+))?$/.exec(fragment)!;
  if (!data.checked) return fragment;
  if (kind === 'item') revealItem(Number(number));
  if (kind === 'step' && chooseStep(Number(number))) return 'trace';
  return showEntry(kind, Number(number)) ? 'entries' : fragment;
}

function follow(): void {
  const target = document.getElementById(reveal(location.hash.slice(1)));
  if (!target) return;
  if (target instanceof HTMLDetailsElement) target.open = true;
  document.querySelector('.target')?.classList.remove('target');
  target.classList.add('target');
  target.scrollIntoView({ block: target.matches('section, details') ? 'start' : 'center' });
  // The keyboard goes on from there.
  target.tabIndex = -1;
  target.focus({ preventScroll: true });
}

function leave(event: Event, link: Element): void {
  // A step or an entry may have been chosen without a link. Back must lead to it all the same.
  const shown = link.closest<HTMLElement>('[data-shows]')?.dataset.shows;
  if (shown && location.hash !== `#${shown}`) history.pushState(null, '', `#${shown}`);
  if (link.getAttribute('href') !== location.hash) return;
  event.preventDefault();
  follow();
}

addEventListener('hashchange', follow);
addEventListener('click', (event) => {
  const target = event.target as HTMLElement;
  const link = target.closest('a');
  if (link) leave(event, link);
  if (!target.matches('button.more')) return;
  // In a heading, the click would also open its section.
  event.preventDefault();
  unfoldAt(target);
});

if (data.proof) startProof(data.proof);
if (data.checked) {
  startSteps();
  startEntries();
}
follow();
