// How many checks have each kind of badge, as radio buttons that show one kind alone. The style does the filtering.
import { escapeMarkup as escape } from '../../support/text.js';

/** The worst first. */
const FAILING = ['error', 'failed', 'refuted'];
const OPEN = ['unknown', 'proving', 'waiting', 'stopped'];
const PASSING = ['expected', 'bounded', 'satisfiable', 'proved'];
const KINDS = [...FAILING, ...OPEN, ...PASSING];

export type Outcome = 'fails' | 'open' | 'passes';
export const OUTCOMES: readonly Outcome[] = ['fails', 'open', 'passes'];

export const outcomeOf = (kind: string): Outcome =>
  FAILING.includes(kind) ? 'fails' : PASSING.includes(kind) ? 'passes' : 'open';

/** `kinds` has that of each check. */
export function talliesView(kinds: readonly string[]): string {
  const present = [...new Set(kinds)].sort((a, b) => KINDS.indexOf(a) - KINDS.indexOf(b));
  const filters = present.length > 1;
  const tallies = present.map((kind) => {
    const count = kinds.filter((other) => other === kind).length;
    const badge = `<span class="verdict ${escape(kind)}">${count} ${escape(kind)}</span>`;
    return filters
      ? `<label><input type="radio" name="show" value="${escape(kind)}">${badge}</label>`
      : badge;
  });
  const all = `<label><input type="radio" name="show" value="" checked><span class="all">all ${kinds.length}</span></label>`;
  return `<form class="tallies" autocomplete="off" aria-label="Checks to show">${filters ? all : ''}${tallies.join('')}</form>`;
}

/** Within the element of the class `filtered`, it hides the other checks, and each `group` that has no other. */
const filterOf = (kind: string): string =>
  `.filtered:has(.tallies [value="${kind}"]:checked) :is(.check:not([data-kind="${kind}"]), .group:not(:has([data-kind="${kind}"])))`;

export const TALLIES_STYLE = `
.tallies { display: flex; flex-wrap: wrap; gap: .5rem; }
.tallies label { display: flex; position: relative; border-radius: 1rem; }
.tallies .all { padding: .1rem .7rem; background: var(--tint); border-radius: 1rem; }
.tallies label:has(:checked) { box-shadow: 0 0 0 2px var(--card), 0 0 0 4px var(--link); }
${KINDS.map(filterOf).join(',\n')} { display: none; }`;
