// The list of results beside the editor: failures first, with tallies that filter it.
import { outcomeOf, OUTCOMES, talliesView } from '../../explain/report/tallies.js';
import { add, byId } from '../dom.js';
import { save } from './files.js';
import type { Check, Progress } from './messages.js';
import { ProgressLine } from './progress.js';

const [list, tallies] = [byId('results'), byId('tallies')];

export const failuresFirst = <T extends Pick<Check, 'verdict'>>(checks: readonly T[]): T[] =>
  OUTCOMES.flatMap((outcome) => checks.filter(({ verdict }) => outcomeOf(verdict) === outcome));

export class Results {
  /** In the order of the model. */
  checks: Check[] = [];
  private places: HTMLElement[] = [];
  private progress: ProgressLine | undefined;

  constructor(private readonly audit: (bundle: File) => void) {}

  clear(): void {
    this.stop();
    [this.checks, this.places] = [[], []];
    for (const part of [list, tallies]) part.replaceChildren();
    list.classList.remove('stale');
  }

  /** They are those of an older text. */
  outdate(): void {
    this.checks = [];
    tallies.replaceChildren();
    list.classList.add('stale');
  }

  show(check: Check): void {
    const { index, html, bundle, claim, verdict } = check;
    this.progress?.remove();
    this.checks[index] = check;
    const place = (this.places[index] ??= add(list, 'div'));
    place.innerHTML = html;
    const order = failuresFirst(this.checks);
    list.insertBefore(place, this.places[order[order.indexOf(check) + 1]?.index] ?? null);
    if (verdict === 'proving') this.progress = new ProgressLine(byId('progress'));
    if (bundle === undefined) return;
    const file = new File([bundle], `${claim}.json`, { type: 'application/json' });
    const actions = add(place.firstElementChild!, 'p', '', { class: 'actions' });
    add(actions, 'button', 'Full derivation').onclick = () => this.audit(file);
    add(actions, 'button', 'Save the bundle').onclick = () => save(file);
  }

  advance(progress: Progress): void {
    this.progress?.show(progress);
  }

  showError(html: string): void {
    add(list, 'div').innerHTML = html;
  }

  showTallies(): void {
    tallies.innerHTML = talliesView(this.checks.map(({ verdict }) => verdict));
  }

  stop(): void {
    this.progress?.remove();
    for (const badge of list.querySelectorAll('.waiting, .proving'))
      Object.assign(badge, { className: 'verdict stopped', textContent: 'stopped' });
    this.checks = this.checks.map((one) =>
      ['waiting', 'proving'].includes(one.verdict) ? { ...one, verdict: 'stopped' } : one,
    );
  }
}
