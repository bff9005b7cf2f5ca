// A new line is indented as the one above, and further after an opening bracket. A closing bracket takes that back.
import { matchBrackets } from '@codemirror/language';
import { EditorState, Prec, type Extension } from '@codemirror/state';
import { keymap, type EditorView } from '@codemirror/view';
import { scan } from '../../alloy/frontend/syntax/scanner.js';

const marginOf = (line: string): string => /^[ \t]*/.exec(line)![0];

function breakLine(view: EditorView): true {
  const { state } = view;
  const { from, to } = state.selection.main;
  const before = state.sliceDoc(state.doc.lineAt(from).from, from);
  const after = state.sliceDoc(to, state.doc.lineAt(to).to);
  const last = scan(before).tokens.findLast(({ kind }) => kind !== 'end')?.kind ?? '';
  const opens = ['{', '(', '['].includes(last);
  const margin = marginOf(before);
  const head = `\n${margin}${opens ? (margin.includes('\t') ? '\t' : '  ') : ''}`;
  const tail = opens && /^\s*[})\]]/.test(after) ? `\n${margin}` : '';
  // Before a line's first word, the line only moves down.
  const blanks = before === margin ? 0 : marginOf(after).length;
  view.dispatch({
    changes: { from, to: to + blanks, insert: head + tail },
    selection: { anchor: from + head.length },
    userEvent: 'input.type',
    scrollIntoView: true,
  });
  return true;
}

const alignBracket = EditorState.transactionFilter.of((typed) => {
  if (!typed.isUserEvent('input.type') || typed.isUserEvent('input.type.compose')) return typed;
  const { head } = typed.newSelection.main;
  const { from } = typed.newDoc.lineAt(head);
  const isFirst = /^[ \t]*[})\]]$/.test(typed.newDoc.sliceString(from, head));
  const match =
    isFirst &&
    typed.newDoc.length === typed.startState.doc.length + 1 &&
    matchBrackets(typed.state, head, -1);
  if (!match || !match.end) return typed;
  const insert = marginOf(typed.newDoc.lineAt(match.end.from).text);
  return [typed, { changes: { from, to: head - 1, insert }, sequential: true }];
});

export const indentation: Extension = [
  Prec.high(keymap.of([{ key: 'Enter', run: breakLine, shift: breakLine }])),
  alignBracket,
];
