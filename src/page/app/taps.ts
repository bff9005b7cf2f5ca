// A finger cannot hover, so a tap on a line shows its errors and warnings.
import { forEachDiagnostic } from '@codemirror/lint';
import { StateEffect, StateField, type EditorState, type Extension } from '@codemirror/state';
import { EditorView, showTooltip, ViewPlugin, type Tooltip } from '@codemirror/view';
import { add } from '../dom.js';

function tooltipAt(state: EditorState, position: number): Tooltip | null {
  const line = state.doc.lineAt(position);
  const dom = Object.assign(document.createElement('ul'), { className: 'cm-tooltip-lint tapped' });
  forEachDiagnostic(state, ({ message, severity }, from, to) => {
    if (from <= line.to && to >= line.from)
      add(dom, 'li', message, { class: `cm-diagnostic cm-diagnostic-${severity}` });
  });
  return dom.hasChildNodes() ? { pos: position, create: () => ({ dom }) } : null;
}

const tap = StateEffect.define<number | null>();

const tapped = StateField.define<Tooltip | null>({
  create: () => null,
  update(old, { effects, docChanged, state }) {
    const effect = effects.find((one) => one.is(tap));
    if (effect) return effect.value === null ? null : tooltipAt(state, effect.value);
    return docChanged ? null : old;
  },
  provide: (field) => showTooltip.from(field),
});

/** It listens to the margin too. A finger that scrolls ends in `pointercancel` instead. */
const listener = ViewPlugin.define((view) => {
  const lift = ({ pointerType, x, y }: PointerEvent): void =>
    view.dispatch({ effects: tap.of(pointerType === 'mouse' ? null : view.posAtCoords({ x, y })) });
  view.scrollDOM.addEventListener('pointerup', lift);
  return { destroy: () => view.scrollDOM.removeEventListener('pointerup', lift) };
});

export const errorsOnTap: Extension = [
  tapped,
  listener,
  // A browser may follow a tap with a mouse's events, which would show the message twice.
  EditorView.theme({ '&:has(.tapped) .cm-tooltip:not(.tapped)': { display: 'none' } }),
];
