import { EXCERPT_STYLE } from '../../support/excerpts.js';
import { STYLE } from '../page-style.js';
import { LEGEND_STYLE } from './legend.js';
import { TALLIES_STYLE } from './tallies.js';

const kinds = ['#3b82f6', '#f59e0b', '#a855f7', '#14b8a6', '#ec4899', '#78716c']
  .map((colour, i) => `.instance .kind${i} { --kind: ${colour}; }`)
  .join('\n');

/** A shade at each edge beyond which there is more, since a phone draws no scroll bar. What scrolls along covers it. */
const SHADES = [
  'linear-gradient(to right, var(--page) 50%, transparent) left / 3rem 100% no-repeat local',
  'linear-gradient(to left, var(--page) 50%, transparent) right / 3rem 100% no-repeat local',
  'linear-gradient(to right, #8889, transparent) left / 1rem 100% no-repeat',
  'linear-gradient(to left, #8889, transparent) right / 1rem 100% no-repeat',
].join(', ');

/** That of the explain page, and what views.ts needs beside it. */
export const REPORT_STYLE = `${STYLE}${EXCERPT_STYLE}${LEGEND_STYLE}${TALLIES_STYLE}
.proved, .satisfiable, .bounded, .expected { background: var(--good); }
.refuted, .error, .failed { background: var(--bad); }
.check { margin-top: .8rem; padding: .6rem .9rem; background: var(--card); border: 1px solid var(--rule); border-radius: 8px; overflow-wrap: anywhere; }
.check summary { cursor: pointer; }
.check[open] > summary { margin-bottom: .6rem; }
.check details summary { color: var(--dim); font-size: 13px; }
.check pre { margin: .4rem 0; overflow-x: auto; font: 13px/1.55 ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace; }
.check code { padding: 0 .2em; background: var(--page); border-radius: 3px; }
.check .excerpt { max-height: 16rem; }
.check .changes { white-space: pre-wrap; }
.check .outline { max-height: 32rem; overflow: auto; font-size: 14px; margin: .6rem 0; padding: .1rem .8rem; border-left: 3px solid var(--rule); }
.check .outline > div { display: flex; min-height: .6rem; margin: .15rem 0; }
.check .outline span:first-child { flex: none; white-space: pre; font-family: monospace; }
.outcome { margin: 1.8rem 0 0; border-bottom: 1px solid var(--rule); }
.file { margin: 1rem 0 0; font-size: 1rem; overflow-wrap: anywhere; }
.stepper { display: flex; flex-wrap: wrap; gap: .3rem; margin-top: .6rem; }
.stepper label { position: relative; padding: .1rem .6rem; font-size: 13px; border: 1px solid var(--rule); border-radius: 6px; cursor: pointer; }
:is(.stepper, .tallies) input { position: absolute; inset: 0; width: 100%; height: 100%; margin: 0; opacity: 0; cursor: pointer; }
.stepper .fails { color: var(--bad); border-color: var(--bad); }
.stepper label:has(:checked) { background: var(--tint); box-shadow: 0 0 0 2px var(--link); }
:is(.stepper, .tallies) label:has(:focus-visible) { outline: 2px solid var(--ink); outline-offset: 4px; }
.frame { display: none; order: 1; width: 100%; }
.stepper label:has(:checked) + .frame { display: block; }
.sides { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(18rem, 100%), 1fr)); gap: 1rem; margin-top: .6rem; }
.sides > div { min-width: 0; }
.picture { margin: .4rem 0; padding: .5rem; overflow-x: auto; border-radius: 6px; background: ${SHADES}, var(--page); }
.instance g { cursor: default; }
.instance text { text-anchor: middle; }
.instance path { stroke-opacity: 1; marker-end: none; }
.instance .arrow text { paint-order: stroke; stroke: var(--page); stroke-width: 5px; stroke-linejoin: round; }
.instance rect { fill: color-mix(in srgb, var(--kind) 16%, var(--card)); stroke: var(--kind); }
${kinds}
.instance .gained > :is(path, rect) { stroke: var(--good); stroke-width: 2.5; }
.instance text.gained, .instance .gained polygon { fill: var(--good); font-weight: 700; }
.instance .lost > :is(path, rect) { stroke: var(--bad); stroke-dasharray: 4 4; fill: none; }
.instance text.lost, .instance .lost :is(polygon, .name) { fill: var(--bad); text-decoration: line-through; }
.instance .arrow text.lost { text-decoration: none; }
.instance .witness > rect { stroke: var(--ink); stroke-width: 3; }
@media print { .frame { display: block; } .stepper label { display: none; } .instance { max-width: 100%; height: auto; }
  .check :is(.excerpt, .outline) { max-height: none; } }
`;
