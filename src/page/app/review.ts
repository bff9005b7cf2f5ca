// The dialog that checks files: a worker replays each bundle and proves each model, and each gets a row.
import { outcomeOf } from '../../explain/report/tallies.js';
import { add, byId } from '../dom.js';
import { isModel, readModel } from './files.js';
import { Helper } from './helper.js';
import type { Check } from './messages.js';
import { ProgressLine } from './progress.js';
import { failuresFirst } from './results.js';
import { tally } from './tally.js';
import type { Work } from './work.js';

interface Outcome {
  /** That of a bundle, or those of a model's checks. */
  readonly verdicts: readonly string[];
  readonly draw: () => void;
}

interface Hooks {
  readonly edit: (work: Work) => void;
  /** For files that are dropped on a bundle's frame. */
  readonly take: (files: File[]) => void;
}

const [list, view] = [byId('files'), byId('view')];
const dialog = view.closest('dialog')!;
const passes = (verdict: string): boolean => verdict === 'verified' || outcomeOf(verdict) === 'passes';

// Without a base of its own, the frame's links would lead to this page. The script precedes the frame's own policy.
const HEAD = `<head><base href="about:srcdoc"><script>${JSON.parse(byId('frame').textContent!)}</script>`;

const unread = ({ name }: File, why: string): Outcome => ({
  verdicts: ['error'],
  draw: () => add(view, 'p', `${name} cannot be read: ${why}`, { class: 'message' }),
});

export class Review {
  private readonly helper = new Helper();
  private files: readonly File[] = [];

  constructor(private readonly hooks: Hooks) {
    dialog.addEventListener('close', () => dialog.open || this.reset([]));
    addEventListener('message', ({ source, data }) => {
      if (source && source === view.querySelector('iframe')?.contentWindow) hooks.take(data);
    });
  }

  /** Replaces all that was shown. The first file that fails is opened, unless the user chooses one. */
  async check(given: readonly File[]): Promise<void> {
    // A model may take long, and must not hold up a bundle.
    const files = given.toSorted((one, other) => Number(isModel(one)) - Number(isModel(other)));
    this.reset(files);
    if (!dialog.open) dialog.showModal();
    const subject = files.length === 1 ? files[0].name : `${files.length} files`;
    const rows = files.map(addRow);
    const verdicts: string[] = [];
    let chosen = false;
    for (const [i, file] of files.entries()) {
      byId('checking').textContent = `Checking ${file.name} …`;
      const outcome = await (isModel(file) ? this.prove(file) : this.replay(file));
      if (!outcome || this.files !== files) return;
      const show = (): void => {
        for (const row of rows) row.ariaPressed = `${row === rows[i]}`;
        rows[i].scrollIntoView({ block: 'nearest' });
        view.replaceChildren();
        outcome.draw();
      };
      const fault = outcome.verdicts.find((verdict) => !passes(verdict));
      const label = isModel(file) ? tally(outcome.verdicts) : outcome.verdicts[0];
      Object.assign(rows[i].firstElementChild!, {
        className: `verdict ${fault ?? outcome.verdicts[0]}`,
        textContent: label,
      });
      Object.assign(rows[i], { disabled: false, onclick: () => ((chosen = true), show()) });
      if (!chosen && (fault || i === 0)) show();
      chosen ||= fault !== undefined;
      verdicts.push(...outcome.verdicts);
    }
    byId('checking').textContent = `Checked ${subject} in this browser: ${tally(verdicts)}.`;
  }

  private reset(files: readonly File[]): void {
    this.files = files;
    this.helper.stop();
    list.replaceChildren();
    list.hidden = files.length < 2;
    view.replaceChildren();
  }

  private async replay(bundle: File): Promise<Outcome | undefined> {
    const ending = await this.helper.ask({ kind: 'explain', name: bundle.name, bundle });
    if (ending.kind === 'stopped') return undefined;
    if (ending.kind === 'failed') return unread(bundle, ending.message);
    const srcdoc = ending.html!.replace('<head>', () => HEAD);
    const frame = { title: 'The bundle, explained', sandbox: 'allow-scripts', srcdoc };
    return { verdicts: [ending.verdict!], draw: () => add(view, 'iframe', '', frame) };
  }

  private async prove(file: File): Promise<Outcome | undefined> {
    const text = await readModel(file).catch((error: Error) => error);
    if (!this.files.includes(file)) return undefined;
    if (typeof text !== 'string') return unread(file, text.message);
    const checks: Check[] = [];
    const progress = new ProgressLine(byId('checking'));
    const ending = await this.helper.ask({ kind: 'prove', text }, (news) =>
      news.kind === 'check' ? (checks[news.index] = news) : progress.show(news),
    );
    progress.remove();
    if (ending.kind === 'stopped') return undefined;
    if (ending.kind === 'failed') return unread(file, ending.message);
    const entries = ending.html ? [{ verdict: 'error', html: ending.html }] : checks;
    const draw = (): void => {
      const results = add(view, 'div');
      add(results, 'button', 'Open in the editor').onclick = () => this.hooks.edit({ text });
      if (entries.length === 0) add(results, 'p', 'The model has no command.');
      for (const { html } of failuresFirst(entries)) add(results, 'div').innerHTML = html;
    };
    return { verdicts: entries.length > 0 ? entries.map(({ verdict }) => verdict) : ['unchecked'], draw };
  }
}

function addRow({ name }: File): HTMLElement {
  const row = add(list, 'button', '', { disabled: '' });
  add(row, 'span', 'waiting', { class: 'verdict waiting' });
  row.append(` ${name}`);
  return row;
}
