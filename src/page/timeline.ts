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

addEventListener('hashchange', follow);
addEventListener('click', (event) => {
  const target = event.target as Element;
  if (target.matches('button.more')) {
    // In a heading, the click would also open its section.
    event.preventDefault();
    unfoldAt(target as HTMLElement);
  }
  // The fragment stays as it is, though something else may have been chosen since.
  else if (target.closest('a')?.getAttribute('href') === location.hash) {
    event.preventDefault();
    follow();
  }
});

if (data.proof) startProof(data.proof);
if (data.checked) {
  startSteps();
  startEntries();
}
follow();
