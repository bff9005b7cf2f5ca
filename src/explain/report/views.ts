// One check as HTML, for the report and the page alike. It needs no script, and every text in it is escaped.
import { showChanges, showEvent, showLoop, showTables } from '../../alloy/refute/show.js';
import type { Story } from '../../alloy/refute/story.js';
import { excerptView } from '../../support/excerpts.js';
import { escapeMarkup as escape } from '../../support/text.js';
import { graphOf } from '../instance/graph.js';
import { painterOf } from '../instance/picture.js';
import { badgeOf, badgeView } from './badge.js';
import type { Entry } from './entry.js';
import { legendOf } from './legend.js';

const prose = (text: string): string => escape(text).replace(/`([^`]+)`/g, '<code>$1</code>');
const listing = (lines: readonly string[]): string => `<pre>${escape(lines.join('\n'))}</pre>`;

/** Each line wraps under its own indentation. */
const outline = (lines: readonly string[]): string =>
  `<div class="outline">${lines
    .map((line) => /^( *)(.*)/s.exec(line)!)
    .map(([, margin, rest]) => `<div><span>${margin}</span><span>${prose(rest)}</span></div>`)
    .join('')}</div>`;

/** For each state, its picture and its tables. An instance without states has one frame. */
function framesOf({ fixed, states, failure }: Story, kinds: readonly string[]): string[] {
  const tables = states.length > 0 ? states.map((state) => ({ ...fixed, ...state.tables })) : [fixed];
  const graphs = tables.map((one) => graphOf(one, (name) => !kinds.includes(name)));
  const paint = painterOf(graphs);
  const witnesses = failure?.witnesses.flatMap(({ tuples }) => tuples.flat());
  return graphs.map((graph, i) => {
    const lines = showTables(tables[i]);
    if (!paint) return listing(lines.length > 0 ? lines : ['The instance is empty.']);
    const shown = [graph, graphs[i - 1], (failure?.state ?? i) === i ? witnesses : []] as const;
    return `<div class="picture">${paint(...shown)}</div>${legendOf(...shown)}<details><summary>Tables</summary>${listing(lines)}</details>`;
  });
}

function changesInto({ states }: Story, i: number): string {
  if (i === 0) return '';
  const changes = showChanges(states[i - 1].tables, states[i].tables);
  return `<pre class="changes">${escape(changes.join('\n') || 'nothing changes')}</pre>`;
}

const eventInto = ({ states }: Story, i: number): string => {
  const event = states[i - 1]?.event;
  return event ? `<code>${escape(showEvent(event))}</code>` : '';
};

/** Radio buttons choose the state, so the arrow keys step through it. The form keeps their name to itself. */
function traceView(story: Story, kinds: readonly string[]): string {
  const { states, failure, loop: first } = story;
  const frames = framesOf(story, kinds);
  if (states.length === 0) return frames[0];
  // A claim that fails in no one state, as one of liveness does, fails in the loop.
  const opening = failure?.state ?? (failure && first) ?? 0;
  const steps = states.map(({ name }, i) => {
    const fails = failure?.state === i;
    const repeats = first !== undefined && i >= first && first < states.length - 1;
    const tab = `<label${fails ? ' class="fails"' : ''}><input type="radio" name="state"${i === opening ? ' checked' : ''}><b>${escape(name)}</b> ${escape(states[i - 1]?.event?.name ?? '')}${repeats ? ' <span title="in the loop">↻</span>' : ''}</label>`;
    const event = eventInto(story, i);
    const title = `<p><b>${escape(name)}</b>${event && `, after ${event}`}${fails ? ' <span class="message">The claim fails here.</span>' : ''}${repeats && i === first ? ' <span class="why">↻ The loop starts here.</span>' : ''}</p>`;
    const [loop, ...undone] = i === states.length - 1 ? showLoop(story) : [];
    const end = loop ? `<p>${escape(loop)}</p>${undone.length > 0 ? listing(undone) : ''}` : '';
    return `${tab}<div class="frame">${title}${frames[i]}${changesInto(story, i)}${end}</div>`;
  });
  return `<form class="stepper" autocomplete="off" aria-label="States">${steps.join('')}</form>`;
}

function stepView(step: Story, kinds: readonly string[]): string {
  const [before, after] = framesOf(step, kinds);
  return `<div class="sides"><div><p><b>Before</b>, perhaps unreachable</p>${before}</div><div><p><b>After</b> ${eventInto(step, 1)}</p>${after}${changesInto(step, 1)}</div></div>`;
}

export function entryView(entry: Entry, open = true): string {
  const { claim, line, text = [], verdict, notes, warnings = [], story, step, kinds = [] } = entry;
  const body = [
    text.length > 0 ? excerptView(text, story?.failure?.line) : '',
    ...notes.map((note) => `<p>${prose(note)}</p>`),
    ...warnings.map((warning) => `<p class="notice">Warning: ${prose(warning)}</p>`),
    entry.listing && (verdict === 'error' ? listing : outline)(entry.listing),
    story && traceView(story, kinds),
    step && stepView(step, kinds),
  ];
  const place = line === undefined ? '' : ` <span class="why">line ${line}</span>`;
  const badge = badgeOf(entry);
  return `<details class="check" data-kind="${escape(badge.kind)}"${open ? ' open' : ''}><summary>${badgeView(badge)} <b>${escape(claim)}</b>${place}</summary>${body.join('')}</details>`;
}
