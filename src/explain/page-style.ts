export const STYLE = `
:root { color-scheme: light dark; --ink: #1d2430; --dim: #5d6877; --page: #f5f6f8; --card: #fff; --rule: #dde1e7;
  --link: #1f5fbf; --mark: #fff0b3; --good: #17753c; --bad: #b3261e; --odd: #8a5a00; --tint: #e8f0fd; --sym: #7b3fb3; }
@media (prefers-color-scheme: dark) { :root { --ink: #e3e7ee; --dim: #9aa5b4; --page: #14171c; --card: #1d2128; --rule: #343b46;
  --link: #86b4ff; --mark: #574a14; --good: #55c383; --bad: #ff8a80; --odd: #e5b454; --tint: #22324d; --sym: #c9a0f0; } }
* { box-sizing: border-box; }
html { scroll-padding-top: 4.5rem; }
body { margin: 0; font: 15px/1.5 system-ui, sans-serif; color: var(--ink); background: var(--page); }
code, pre, svg, td { font: 13px/1.55 ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace; }
code, pre { white-space: pre-wrap; overflow-wrap: anywhere; }
pre { margin: 0; }
a { color: var(--link); text-decoration: none; }
a:hover { text-decoration: underline; }
mark { background: var(--mark); color: inherit; border-radius: 3px; }
header { position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; gap: .4rem 1rem; align-items: center;
  padding: .6rem 1.5rem; background: var(--card); border-bottom: 1px solid var(--rule); }
h1 { flex: 1 1 12rem; margin: 0; font-size: 1rem; overflow-wrap: anywhere; }
h2 { margin: 0 0 .7rem; font-size: 1.15rem; }
h3 { margin: 1.1rem 0 .3rem; font-size: .95rem; }
nav { display: flex; flex-wrap: wrap; gap: 0 1rem; }
main { max-width: 90rem; margin: auto; padding: 0 1rem 2rem; }
section { margin-top: 1rem; padding: 1rem 1.25rem; background: var(--card); border: 1px solid var(--rule); border-radius: 8px; }
p { margin: .3rem 0; }
.verdict { padding: .1rem .7rem; border-radius: 1rem; font-weight: 600; color: var(--card); background: var(--odd); }
.verified { background: var(--good); }
.rejected { background: var(--bad); }
#fault { border: 2px solid var(--bad); }
.message { font-weight: 600; color: var(--bad); overflow-wrap: anywhere; }
.notice { color: var(--odd); }
.claim { padding: .7rem 1rem; background: var(--tint); border-radius: 6px; }
.claim code { font-size: 15px; }
.digest, figcaption, .why, .label, th, #extent, dt { color: var(--dim); font-size: 13px; }
.digest { margin-top: .8rem; }
.list { max-height: 85vh; overflow: auto; }
.block { content-visibility: auto; contain-intrinsic-size: auto 1600px; }
.row { display: grid; grid-template-columns: 3.4rem minmax(0, 5fr) minmax(0, 2fr); gap: 0 1rem; padding: .25rem 0;
  align-items: baseline; border-top: 1px solid var(--rule); }
.label { text-align: right; }
.why { overflow-wrap: anywhere; }
.lemma .row:not([id]) { border-top: 0; }
:target:not(section) { background: var(--tint); }
dl { display: grid; align-items: baseline; grid-template-columns: fit-content(30%) minmax(0, 1fr); gap: .3rem 1.2rem; margin: .5rem 0 0; }
dt { overflow-wrap: anywhere; }
dd { margin: 0; }
.controls { display: flex; flex-wrap: wrap; gap: .5rem; align-items: center; margin-bottom: .7rem; }
button { padding: .2rem .8rem; font: inherit; }
#slider { flex: 1; }
#number { width: 6rem; }
.trace { display: grid; grid-template-columns: minmax(0, 1fr) minmax(0, 1fr); gap: 1.2rem; }
table { width: 100%; border-collapse: collapse; table-layout: fixed; }
th { text-align: left; font-weight: 500; }
th:nth-child(1) { width: 4rem; } th:nth-child(2) { width: 10.8rem; } th:nth-child(3) { width: 6.5rem; }
td, th { padding: .15rem .4rem; white-space: nowrap; overflow: hidden; text-overflow: ellipsis; }
tbody tr { cursor: pointer; border-top: 1px solid var(--rule); }
tr.now { background: var(--tint); font-weight: 600; }
tr.taken { background: var(--mark); }
tr.later { color: var(--dim); }
tr.fault { color: var(--bad); outline: 2px solid var(--bad); outline-offset: -2px; }
figure { margin: 0; }
#picture { height: 34rem; overflow: auto; background: var(--page); border: 1px solid var(--rule); border-radius: 6px; }
svg { display: block; margin: auto; font-size: 12px; }
svg text { fill: var(--ink); white-space: pre; }
svg rect { fill: var(--card); stroke: var(--dim); }
svg g { cursor: pointer; }
svg .now rect { fill: var(--tint); stroke: var(--link); stroke-width: 2; }
svg .name { font-weight: 700; }
svg .body { fill: var(--dim); font-style: italic; }
svg .symmetry { fill: var(--sym); }
svg path { fill: none; stroke: var(--dim); stroke-opacity: .6; marker-end: url(#tip); }
svg path.parent { stroke: var(--link); stroke-opacity: 1; stroke-width: 1.6; stroke-dasharray: 6 4; }
svg polygon { fill: var(--dim); }
@media (max-width: 60rem) { .trace { grid-template-columns: minmax(0, 1fr); } header { position: static; }
  .row { grid-template-columns: 2.6rem minmax(0, 1fr); } .why { grid-column: 2; } }
@media print { .list { max-height: none; } .block { content-visibility: visible; } header { position: static; } }
`;
