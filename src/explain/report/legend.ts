// What the marks of one picture mean. It lists only those that the picture has.
import { escapeMarkup as escape } from '../../support/text.js';
import type { Arrow, Graph } from '../instance/graph.js';

const tupleOf = ({ from, to, between }: Arrow): string => [from, ...between, to].join('->');

const contentsOf = ({ nodes, arrows }: Graph): Set<string> =>
  new Set([
    ...arrows.keys(),
    ...[...nodes].flatMap(([atom, lines]) => [atom, ...lines.map((line) => `${atom} ${line}`)]),
  ]);

/** It takes what the painter takes. */
export function legendOf(graph: Graph, before: Graph = graph, witnesses: readonly string[] = []): string {
  const [now, then] = [contentsOf(graph), contentsOf(before)];
  const arrows = [...graph.arrows.values()];
  const wide = arrows.find(({ between }) => between.length > 0);
  const hasLines = [...graph.nodes.values()].some(({ length }) => length > 0);
  const keys: [mark: string, applies: boolean, meaning: string][] = [
    ['box', true, hasLines ? 'an atom, with its sets and values' : 'an atom'],
    [
      'line',
      arrows.length > 0,
      `a tuple of a field${wide ? `, as <code>${escape(wide.label)}</code> for <code>${escape(tupleOf(wide))}</code>` : ''}`,
    ],
    ['new', [...now].some((one) => !then.has(one)), 'gained in this step'],
    ['gone', [...then].some((one) => !now.has(one)), 'lost in this step'],
    ['thick', witnesses.some((atom) => graph.nodes.has(atom)), 'a witness of the failure'],
  ];
  const items = keys.flatMap(([mark, applies, meaning]) =>
    applies ? `<li class="key-${mark}">${meaning}</li>` : [],
  );
  return `<ul class="legend" aria-label="Legend">${items.join('')}</ul>`;
}

export const LEGEND_STYLE = `
.legend { display: flex; flex-wrap: wrap; gap: 0 1.2rem; margin: 0 0 .3rem; padding: 0; font-size: 13px; color: var(--dim); list-style: none; }
.legend li::before { content: ''; display: inline-block; box-sizing: border-box; width: 1.3rem; margin-right: .4rem; vertical-align: middle; }
.key-box::before, .key-thick::before { height: .8rem; background: var(--tint); border: 1px solid var(--link); border-radius: 4px; }
.key-thick::before { border: 3px solid var(--ink); }
.key-line::before { height: 7px; background: var(--dim); clip-path: polygon(0 43%, 65% 43%, 65% 0, 100% 50%, 65% 100%, 65% 57%, 0 57%); }
.key-new::before { border-top: 3px solid var(--good); }
.key-gone::before { border-top: 2px dashed var(--bad); }`;
