// Errors, hover and completion in the editor. A worker answers, with the code that serves other editors.
import { autocompletion, type CompletionContext, type CompletionResult } from '@codemirror/autocomplete';
import { linter, lintGutter, type Diagnostic } from '@codemirror/lint';
import type { Extension } from '@codemirror/state';
import { hoverTooltip, type EditorView, type Tooltip } from '@codemirror/view';
import { add } from '../dom.js';
import { Helper } from './helper.js';
import type { Assistance } from './messages.js';

const helper = new Helper();
let turn: Promise<unknown> = Promise.resolve();

/** One at a time, since a new job would end the worker. */
function ask(topic: keyof Assistance, text: string, offset = 0): Promise<Assistance> {
  const ending = turn.then(() => helper.ask({ kind: 'assist', topic, text, offset }));
  turn = ending;
  return ending.then((reply) => (reply.kind === 'done' ? reply : {}));
}

async function lint({ state: { doc } }: EditorView): Promise<Diagnostic[]> {
  const { diagnostics = [] } = await ask('diagnostics', doc.toString());
  return diagnostics.map(({ span: { start, end }, severity, message }) => ({
    from: start,
    to: end,
    severity,
    message,
  }));
}

async function hover(
  { state: { doc } }: EditorView,
  position: number,
  side: number,
): Promise<Tooltip | null> {
  const { hover: found } = await ask('hover', doc.toString(), side < 0 ? position - 1 : position);
  if (!found) return null;
  const dom = Object.assign(document.createElement('div'), { className: 'typed' });
  add(dom, 'pre', found.code);
  if (found.comment) add(dom, 'p', found.comment);
  return { pos: found.span.start, end: found.span.end, create: () => ({ dom }) };
}

async function complete(context: CompletionContext): Promise<CompletionResult | null> {
  if (!context.explicit && !context.matchBefore(/[\p{L}_./]$/u)) return null;
  const { completions } = await ask('completions', context.state.doc.toString(), context.pos);
  if (!completions) return null;
  const options = completions.items.map(({ label, detail }, i) => ({
    label,
    detail,
    boost: -Math.min(i, 99),
  }));
  return { from: completions.from, options, validFor: /^[\p{L}\p{N}_]*$/u };
}

export const assistance: Extension = [
  linter(lint, { delay: 100 }),
  lintGutter(),
  hoverTooltip(hover, { hideOnChange: true }),
  // Nothing is chosen until an arrow key does, so Enter still breaks the line.
  autocompletion({ override: [complete], selectOnOpen: false, icons: false }),
];
