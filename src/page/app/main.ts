// The page's script: it ties the editor, the buttons and the results to the workers.
import { add, byId } from '../dom.js';
import { Desk } from './desk.js';
import { onDrop } from './drops.js';
import { isModel, readModel, save } from './files.js';
import { Helper } from './helper.js';
import { fragmentOf } from './link.js';
import type { Reply } from './messages.js';
import { Review } from './review.js';
import { showLink } from './tab.js';
import { tally } from './tally.js';
import { same } from './work.js';

type Check = Reply & { kind: 'check' };

const examples: Record<string, string> = JSON.parse(byId('models').textContent!);
const [reader, prover] = [new Helper(), new Helper()];
const results = byId('results');
let checks: Check[] = [];

const say = (text: string): void => void (byId('status').textContent = text);

const desk = new Desk({
  async faultIn(text) {
    const ending = await reader.ask({ kind: 'read', text });
    return ending.kind === 'done' ? ending.fault : undefined;
  },
  changed: outdate,
  prove,
});
const { editor } = desk;
const review = new Review({ edit: (work) => desk.open(work), take });

function outdate(): void {
  stop();
  checks = [];
  results.classList.add('stale');
  say('The model has changed. Press Prove, or Ctrl+Enter.');
}

function setBusy(busy: boolean): void {
  [byId('prove').disabled, byId('stop').disabled] = [busy, !busy];
}

function stop(): void {
  prover.stop();
  setBusy(false);
  for (const badge of results.querySelectorAll('.waiting, .proving'))
    Object.assign(badge, { className: 'verdict stopped', textContent: 'stopped' });
  checks = checks.map((one) =>
    ['waiting', 'proving'].includes(one.verdict) ? { ...one, verdict: 'stopped' } : one,
  );
}

function show(check: Check): void {
  const { index, html, bundle, claim } = check;
  checks[index] = check;
  editor.showVerdicts(checks);
  const place = results.children[index] ?? add(results, 'div');
  place.innerHTML = html;
  if (bundle === undefined) return;
  const file = new File([bundle], `${claim}.json`, { type: 'application/json' });
  const actions = add(place.firstElementChild!, 'p', '', { class: 'actions' });
  add(actions, 'button', 'Full derivation').onclick = () => review.check([file]);
  add(actions, 'button', 'Save the bundle').onclick = () => save(file);
}

async function prove(): Promise<void> {
  checks = [];
  editor.showVerdicts(checks);
  results.replaceChildren();
  results.classList.remove('stale');
  setBusy(true);
  say('Proving …');
  const ending = await prover.ask({ kind: 'prove', ...desk.work }, show);
  if (ending.kind === 'stopped') return;
  stop();
  editor.showVerdicts(checks);
  if (ending.kind === 'failed') return say(`The prover failed: ${ending.message}`);
  if (ending.html) add(results, 'div').innerHTML = ending.html;
  if (ending.fault) return say('The model has an error.');
  say(
    tally(checks.map(({ verdict }) => verdict)) ||
      'The model has no check. Add one, such as: check { some univ }',
  );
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

for (const name of Object.keys(examples)) add(byId('examples'), 'option', name);
byId('examples').onchange = () => {
  desk.open({ text: examples[byId('examples').value] });
  byId('examples').value = '';
};
byId('prove').onclick = prove;
byId('stop').onclick = () => {
  stop();
  editor.showVerdicts(checks);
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
