// The editor: Alloy's colours, and a verdict beside each check.
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import { StateEffect, StateField, Transaction } from '@codemirror/state';
import { Decoration, EditorView, WidgetType, type DecorationSet, type ViewUpdate } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { basicSetup } from 'codemirror';
import { scan } from '../../alloy/frontend/syntax/scanner.js';
import { assistance } from './assistance.js';
import { indentation } from './indent.js';
import { errorsOnTap } from './taps.js';
import { verbatim } from './verbatim.js';

const alloy = StreamLanguage.define({
  languageData: { commentTokens: { line: '//' } },
  startState: () => ({ inComment: false }),
  token(stream, state) {
    if (state.inComment || stream.match('/*')) {
      state.inComment = !stream.match(/^.*?\*\//);
      if (state.inComment) stream.skipToEnd();
      return 'comment';
    }
    if (stream.match(/^(\/\/|--).*/)) return 'comment';
    if (stream.match(/^("(\\.|[^"\\])*"|\d+)/)) return 'literal';
    if (stream.match(/^\p{L}[\p{L}\p{N}_$"]*/u))
      return scan(stream.current()).tokens[0].kind === 'name' ? null : 'keyword';
    stream.next();
    return null;
  },
});

const colours = [
  { tag: tags.keyword, color: 'var(--link)', fontWeight: '600' },
  { tag: tags.comment, color: 'var(--dim)' },
  { tag: tags.literal, color: 'var(--sym)' },
];

class Badge extends WidgetType {
  constructor(private readonly verdict: string) {
    super();
  }

  toDOM(): HTMLElement {
    return Object.assign(document.createElement('span'), {
      className: `verdict ${this.verdict}`,
      textContent: this.verdict,
    });
  }
}

const setBadges = StateEffect.define<DecorationSet>();

/** A verdict is about the text that was proved, so any edit takes them all away. */
const badges = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (old, { effects, docChanged }) =>
    effects.find((effect) => effect.is(setBadges))?.value ?? (docChanged ? Decoration.none : old),
  provide: (field) => EditorView.decorations.from(field),
});

export interface Edit {
  /** It leaves nothing of the text before. */
  readonly whole: boolean;
  /** By undo or redo. */
  readonly undone: boolean;
}

/** Undefined unless the user changed the text. */
function editIn({ docChanged, changes, transactions }: ViewUpdate): Edit | undefined {
  const is = (event: string): boolean => transactions.some((one) => one.isUserEvent(event));
  if (!docChanged || is('load')) return undefined;
  let whole = true;
  changes.iterGaps(() => (whole = false));
  return { whole, undone: is('undo') || is('redo') };
}

export interface Hooks {
  readonly changed: (edit: Edit) => void;
}

export class Editor {
  private readonly view: EditorView;

  constructor(parent: Element, { changed }: Hooks) {
    const extensions = [
      basicSetup,
      verbatim,
      indentation,
      errorsOnTap,
      alloy,
      syntaxHighlighting(HighlightStyle.define(colours)),
      badges,
      assistance,
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': 'Alloy model' }),
      EditorView.updateListener.of((update) => {
        const edit = editIn(update);
        if (edit) changed(edit);
      }),
    ];
    this.view = new EditorView({ parent, extensions });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  load(insert: string, undoable: boolean): void {
    this.view.dispatch({
      changes: { from: 0, to: this.view.state.doc.length, insert },
      selection: { anchor: 0 },
      scrollIntoView: true,
      userEvent: 'load',
      annotations: Transaction.addToHistory.of(undoable),
    });
  }

  showVerdicts(checks: readonly { readonly line?: number; readonly verdict: string }[]): void {
    const { doc } = this.view.state;
    const marks = checks.flatMap(({ line, verdict }) =>
      line === undefined || line > doc.lines
        ? []
        : Decoration.widget({ widget: new Badge(verdict), side: 1 }).range(doc.line(line).to),
    );
    this.view.dispatch({ effects: setBadges.of(Decoration.set(marks, true)) });
  }
}
