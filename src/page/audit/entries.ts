// The section that shows one entry of the bundle: a derivation, a kernel trace, a class, the conclusion, or an axiom's uses.
import type { Unfolding } from '../../checker/bundle.js';
import { nameOfPlace, type Place, type Table } from '../../explain/places.js';
import { byId } from '../dom.js';
import { derivation, obligation, reason, ruleOf, slotMap } from './citations.js';
import { checked, sidesOf, tree } from './data.js';
import { derivationFields, RULES } from './derivation.js';
import { fields, linkTo, make, nodesOf, stacked, type Content, type Field } from './elements.js';
import { formula, unfolded } from './formulas.js';
import { graph, slotsOf } from './graph.js';
import { grounds } from './grounds.js';
import { kernelTraceFields } from './kernel-trace.js';

interface View {
  readonly title: Content;
  readonly about: string;
  readonly fields: readonly Field[];
  readonly isChecked: boolean;
}

const sizes = (): Record<Exclude<Table, 'step'>, number> => ({
  derivation: checked.entries.derivations.length,
  'kernel-trace': checked.entries.kernelTraces?.length ?? 0,
  class: checked.classes.length,
});

function classView(number: number): View {
  const invocation = tree(checked.classes[number]);
  const { head } = invocation;
  const { own = [], users = [] } = graph().classes.get(number) ?? {};
  const given = (live: (typeof own)[number]): Content => [
    obligation(live.id),
    live.until < Infinity && [', until ', linkTo(`step-${live.until}`)],
  ];
  return {
    title: `Class ${number}`,
    about: 'A class is an abbreviation: it stands for a term over its slots.',
    isChecked: true,
    fields: [
      ['invoked as', formula(invocation)],
      ['slots', make('code', '', slotsOf(number) || 'none')],
      head.kind === 'class' && ['stands for', formula(head.body)],
      ['unfolded', unfolded(invocation)],
      ['obligations', stacked(own, given)],
      ['invoked by', stacked(users, given)],
    ],
  };
}

function conclusionView(): View {
  const { left, right, word } = checked.entries.conclusion;
  const side = ({ case: id, extension, trace, path }: Unfolding): Content =>
    fields(
      ['case', obligation(id)],
      ['extension', slotMap(extension)],
      trace !== null && ['trace', derivation(trace)],
      ['path', stacked(path, obligation)],
    );
  const traces = [left.trace, right.trace].filter((trace) => trace !== null);
  return {
    title: 'The conclusion',
    about:
      'Each side of the claim is a case of a class. Parent edges lead from both to one class, whose symmetries make them the same.',
    isChecked: !checked.stop,
    fields: [
      ['left side', side(left)],
      ['right side', side(right)],
      ['symmetries', stacked(word, obligation)],
      ...grounds(traces, [left.case, right.case, ...left.path, ...right.path, ...word]),
    ],
  };
}

function usesView({ name, lines }: (typeof checked.axioms)[number]): View {
  const uses = checked.entries.derivations.flatMap((entry, i) =>
    entry.rule === 'axiom' && entry.name === name ? i : [],
  );
  return {
    title: ['The uses of ', reason(name)],
    about: `Instances of it: ${uses.length.toLocaleString('en')}.`,
    isChecked: true,
    fields: [
      ['axiom', lines.map((line) => make('div', '', make('code', '', line)))],
      ['instances', stacked(uses, derivation)],
    ],
  };
}

function viewOf(kind: string, index: number): View | undefined {
  if (kind === 'conclusion') return conclusionView();
  if (kind === 'uses') return checked.axioms[index] && usesView(checked.axioms[index]);
  if (!(index < sizes()[kind as 'class'])) return undefined;
  if (kind === 'class') return classView(index);
  if (kind === 'kernel-trace')
    return {
      title: `Kernel trace ${index}`,
      about: 'Moves lead from a node to its kernel, and a renaming of slots from its shape to that kernel.',
      fields: kernelTraceFields(index),
      isChecked: index < checked.stages.length,
    };
  const entry = checked.entries.derivations[index];
  return {
    title: `Derivation ${index}, by ${ruleOf(entry)}`,
    about: RULES[entry.rule],
    fields: derivationFields(index),
    isChecked: sidesOf(index) !== undefined,
  };
}

function showRange(): void {
  const size = sizes()[byId('table').value as 'class'];
  byId('index').max = `${size - 1}`;
  byId('range').textContent = size > 0 ? `0 to ${size - 1}` : 'there is none';
}

/** False if there is no such entry. */
export function showEntry(kind: string, index: number): boolean {
  const view = viewOf(kind, index);
  if (!view) return false;
  const place = (kind === 'conclusion' ? kind : `${kind}-${index}`) as Place;
  const state =
    checked.stop?.place === place
      ? make('p', 'message', `The fault is in ${nameOfPlace(place)}.`)
      : !view.isChecked &&
        make('p', 'notice', 'The checker stopped before it. It is shown as the bundle claims it.');
  byId('entry').replaceChildren(
    ...nodesOf([make('h3', '', view.title), state, make('p', 'about', view.about), fields(...view.fields)]),
  );
  byId('entries').dataset.shows = place;
  if (kind in sizes()) byId('table').value = kind;
  byId('index').value = kind in sizes() ? `${index}` : '';
  showRange();
  return true;
}

export function startEntries(): void {
  const go = (): void => {
    const last = sizes()[byId('table').value as 'class'] - 1;
    const index = Math.max(0, Math.min(last, Math.round(Number(byId('index').value))));
    showRange();
    if (last >= 0) showEntry(byId('table').value, index);
  };
  byId('table').onchange = byId('index').onchange = go;
  const [, kind, index] = /^(derivation|kernel-trace)-(\d+)$/.exec(checked.stop?.place ?? '') ?? [];
  showEntry(kind ?? 'conclusion', Number(index));
}
