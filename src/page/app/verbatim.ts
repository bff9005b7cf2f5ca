// The editor's text is what was typed: but for indentation, a key inserts its own character and nothing else.
import { indentUnit } from '@codemirror/language';
import { EditorState, type Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';

function type(view: EditorView, text: string): true {
  view.dispatch(view.state.replaceSelection(text), { userEvent: 'input.type', scrollIntoView: true });
  return true;
}

const spansLines = ({ state: { doc, selection } }: EditorView): boolean =>
  doc.lineAt(selection.main.from).to < selection.main.to;

export const verbatim: Extension = [
  // In Alloy `'` is a prime and `"` may end a name. And a bracket that is closed for you gets closed twice.
  EditorState.languageData.of(() => [{ closeBrackets: { brackets: [] } }]),
  // Backspace takes a whole unit of indentation.
  indentUnit.of(' '),
  // A browser that joins two lines turns what is drawn in them, such as a verdict, into text. So we join them.
  EditorView.domEventHandlers({
    beforeinput: ({ inputType, data, cancelable }, view) =>
      cancelable &&
      /^(insertText|deleteContent)/.test(inputType) &&
      spansLines(view) &&
      type(view, data ?? ''),
    compositionstart(_, view) {
      if (spansLines(view)) type(view, '');
    },
  }),
];
