import { STYLE } from '../page-style.js';

/** The style that all pages share, and what only the explain page needs. */
export const AUDIT_STYLE = `${STYLE}
#match { margin: 1rem 0 0; padding: .6rem 1.25rem; background: var(--tint); border-radius: 8px; overflow-wrap: anywhere; }
[tabindex="-1"]:focus { outline: none; }
:target:not(section) { background: none; }
.target:not(section, details):not(#match), details.target > summary { background: var(--tint); }
.about { color: var(--dim); font-size: 13px; }
h3, summary, .line, dd { overflow-wrap: anywhere; }
select, input { font: inherit; }
#index { width: 7rem; }
#range { color: var(--dim); font-size: 13px; }
button.more, button.rest { padding: 0 .45em; color: var(--link); background: var(--tint); border: 1px solid var(--link); border-radius: 4px;
  line-height: 1.2; cursor: pointer; }
button.rest { margin: .2rem 0; font-size: 13px; }
.equals { color: var(--dim); }
.line { display: grid; grid-template-columns: auto minmax(0, 1fr) fit-content(32%); padding: .15rem 0; align-items: baseline; }
.line:hover { background: var(--page); }
.line > .why { padding-left: 1rem; text-align: right; }
.line a, .why a[href^="#derivation"], .why a[href^="#step"] { white-space: nowrap; }
.line code, summary code, .about code, .why code { padding: 0 .2em; background: var(--page); border-radius: 3px; }
.margin { white-space: pre; font-family: monospace; }
summary { padding: .3rem 0; cursor: pointer; }
.part { border-top: 1px solid var(--rule); }
.part[open] { padding-bottom: .6rem; }
.part[open] > summary { font-weight: 600; }
.part > summary > .why { float: right; margin: .15rem 0 0 1rem; font-weight: 400; }
.lemma .row:not(:first-child) { border-top: 0; }
.lemma .row:first-child { border-top: 1px solid var(--rule); }
.fields { grid-template-columns: 6.2rem minmax(0, 1fr); gap: .45rem 1rem; }
.fields .fields { gap: .1rem .8rem; margin-top: .1rem; }
.item + .item { margin-top: .35rem; }
.faulty { padding: .3rem .6rem; border: 2px solid var(--bad); border-radius: 6px; }
.source { padding: .2rem 0; background: var(--page); border-radius: 6px; }
.source > div { display: grid; grid-template-columns: 3rem minmax(0, 1fr); gap: .8rem; align-items: baseline; }
.source > div > :first-child { text-align: right; font-size: 13px; user-select: none; }
.source span { color: var(--dim); }
#axioms dt a { margin-left: .4rem; }
.trace { grid-template-columns: minmax(0, 3fr) minmax(0, 2fr); align-items: start; }
.trace figure { position: sticky; top: 4.5rem; }
#picture { height: min(34rem, 70vh); }
#picture a:hover { text-decoration: none; }
#picture a:hover rect { stroke: var(--link); }
tr.suspect:not(.fault) { outline: 2px dashed var(--bad); outline-offset: -2px; }
@media (max-width: 60rem) {
  html { scroll-padding-top: .5rem; }
  .trace { grid-template-columns: minmax(0, 1fr); }
  .trace figure { position: static; min-width: 0; }
}
@media (max-width: 40rem) {
  main { padding: 0 .5rem 2rem; }
  section, #match { padding: .8rem .7rem; }
  .row { gap: 0 .5rem; }
  .line { grid-template-columns: auto minmax(0, 1fr); }
  .line > .why { grid-column: 2; padding: 0; text-align: left; }
  .fields, #axioms dl { grid-template-columns: minmax(0, 1fr); gap: 0; }
  .fields > dt, #axioms dt { margin-top: .5rem; }
  .fields .fields { grid-template-columns: 5rem minmax(0, 1fr); gap: 0 .4rem; }
  .fields .fields > dt { margin: 0; }
  #slider { flex-basis: 50%; }
  table, thead, tbody { display: block; }
  tr { display: grid; grid-template-columns: 3.6rem minmax(0, 1fr) 6rem; }
  tr > :nth-child(n) { width: auto; padding-block: 0; }
  tr > :last-child { grid-column: 2 / -1; }
  button.more, button.rest { padding: .2em .7em; }
}
`;
