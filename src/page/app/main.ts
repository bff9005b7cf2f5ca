// The page's script: it ties the editor, the buttons and the results to the workers.
import { byId } from '../dom.js';
import { Desk } from './desk.js';
import { onDrop } from './drops.js';
import { examples, offerExamples } from './examples.js';
import { isModel, readModel } from './files.js';
import { Helper } from './helper.js';
import { fragmentOf } from './link.js';
import type { Check, Progress } from './messages.js';
import { Results } from './results.js';
import { Review } from './review.js';
import { showLink } from './tab.js';
import { tally } from './tally.js';
import { same } from './work.js';

const prover = new Helper();
const results = new Results((bundle) => review.check([bundle]));

/** What the tallies show as well is said to screen readers alone. */
function say(text: string, isShown = true): void {
  byId('status').textContent = text;
  byId('status').classList.toggle('spoken', !isShown);
}

const desk = new Desk({ changed: outdate, prove });
const { editor } = desk;
const review = new Review({ edit: (work) => desk.open(work), take });

function outdate(): void {
  stop();
  results.outdate();
  say('The model has changed. Press Prove, or Ctrl+Enter.');
}

function setBusy(busy: boolean): void {
  [byId('prove').disabled, byId('stop').disabled] = [busy, !busy];
}

function stop(): void {
  prover.stop();
  setBusy(false);
  results.stop();
}

function hear(news: Check | Progress): void {
  if (news.kind === 'progress') return results.advance(news);
  results.show(news);
  const { checks } = results;
  editor.showVerdicts(checks);
  if (news.verdict === 'proving') say(`Proving ${news.claim}, ${news.index + 1} of ${checks.length} …`);
}

async function prove(): Promise<void> {
  results.clear();
  editor.showVerdicts([]);
  setBusy(true);
  say('Proving …');
  const ending = await prover.ask({ kind: 'prove', ...desk.work }, hear);
  if (ending.kind === 'stopped') return;
  stop();
  const { checks } = results;
  editor.showVerdicts(checks);
  if (ending.kind === 'failed') return say(`The prover failed: ${ending.message}`);
  if (ending.html) {
    results.showError(ending.html);
    return say('The model has an error.');
  }
  if (checks.length === 0)
    return say(
      'The model has no command. To see an instance, add “run {}”. To prove a claim, add one such as “check { Int in univ }”.',
    );
  results.showTallies();
  say(tally(checks.map(({ verdict }) => verdict)), false);
}

async function arrive(): Promise<void> {
  if (await desk.arrive({ text: Object.values(examples)[0] })) return;
  outdate();
  say('This link is damaged or cut short, so its model cannot be read.');
}

/** A lone model goes to the editor, and all else to the review. */
async function take(files: readonly File[]): Promise<void> {
  const models = files.filter(isModel);
  const text = models.length === 1 ? await readModel(models[0]).catch(() => undefined) : undefined;
  if (text !== undefined) desk.open({ text });
  const rest = text === undefined ? files : files.filter((file) => !isModel(file));
  if (rest.length > 0) await review.check(rest);
}

offerExamples((text) => desk.open({ text }));
byId('prove').onclick = prove;
// It comes before the editor, and before a button that has the focus, which would both take the key for their own.
addEventListener(
  'keydown',
  (event) => {
    if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey) || document.querySelector('dialog[open]'))
      return;
    event.preventDefault();
    event.stopPropagation();
    void prove();
  },
  { capture: true },
);
byId('stop').onclick = () => {
  stop();
  editor.showVerdicts(results.checks);
  say('Stopped.');
};
byId('share').onclick = async () => {
  const { work } = desk;
  const fragment = await fragmentOf(work);
  if (!same(work, desk.work)) return;
  showLink(fragment);
  try {
    await navigator.clipboard.writeText(location.href);
    say('Copied a link that holds this model.');
  } catch {
    say('The address bar now has a link that holds this model.');
  }
};
byId('open').onclick = () => byId('file').click();
byId('file').onchange = () => {
  void take([...byId('file').files!]);
  byId('file').value = '';
};
onDrop(take);
addEventListener('popstate', arrive);
void arrive();
