import { EXCERPT_STYLE } from '../../../support/excerpts.js';

export const STYLE = `${EXCERPT_STYLE}
:root { color-scheme: light dark; --line: #8885; --soft: #8881; --proved: #1a8548; --refuted: #cf4534; --unknown: #a87400; }
body { font: 15px/1.5 system-ui, sans-serif; max-width: 68rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere; }
h2 { margin-top: 2.5rem; border-bottom: 1px solid var(--line); }
h4 { margin: .6rem 0 .2rem; }
pre, code { font: 13px/1.45 ui-monospace, monospace; tab-size: 2; }
pre { background: var(--soft); margin: 0; padding: .5rem .7rem; border-radius: 4px; white-space: pre-wrap; }
table { border-collapse: collapse; }
th, td { text-align: left; vertical-align: top; padding: .15rem 1.2rem .15rem 0; border-bottom: 1px solid var(--line); }
th { white-space: nowrap; }
td + td { white-space: nowrap; }
nav { display: flex; flex-wrap: wrap; gap: 0 1.2rem; }
summary { cursor: pointer; }
details details { margin-top: .6rem; }
.cluster { border: 1px solid var(--line); border-left: 4px solid var(--tone); border-radius: 4px; margin: .5rem 0; padding: .4rem .8rem; }
.cluster > summary b { color: var(--tone); margin: 0 .6rem; }
.gist { display: -webkit-box; overflow: hidden; -webkit-box-orient: vertical; -webkit-line-clamp: 2; }
[open] > summary > .gist { display: none; }
.student { padding: .2rem .6rem; border-left: 4px solid var(--tone); border-bottom: 1px solid var(--line); }
.student[open] { padding-bottom: .6rem; }
.student > summary b { color: var(--tone); margin-left: .6rem; }
.student .gist { font-size: 13px; opacity: .8; }
.student p, .cluster p { margin: .4rem 0; }
:target { scroll-margin-top: 5rem; }
details:has(> :target) { box-shadow: 0 0 0 2px #3b7dd8; }
.proved { --tone: var(--proved); } .refuted, .error { --tone: var(--refuted); } .unknown, .differs { --tone: var(--unknown); }
.sides { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(22rem, 100%), 1fr)); gap: 0 1.5rem; align-items: start; }
svg { width: 100%; max-width: 34rem; } svg text { font-size: 12px; fill: currentColor; }
.grid { stroke: var(--line); } .curve { fill: none; stroke: #3b7dd8; stroke-width: 2; } circle { fill: #3b7dd8; }`;
