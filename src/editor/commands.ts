// What the editor shows at a `check` or a `run`: its lens, its hover and its actions.
import {
  CodeActionKind,
  TextEdit,
  type CodeAction,
  type CodeLens,
  type Command,
  type Hover,
  type Range,
} from 'vscode-languageserver';
import { markingBounded, statingInvariant, type Insertion } from '../alloy/assist/edits.js';
import { badgeOf } from '../explain/report/badge.js';
import { headOf } from './diagnostics.js';
import { markdownOf } from './markdown.js';
import type { Known, Task, Verdicts } from './verdicts.js';
import { rangeIn, type Open } from './workspace.js';

export const SHOW = 'slotcert.show';

const SIGNS: Readonly<Record<string, string>> = {
  proved: '✓',
  satisfiable: '✓',
  bounded: '✓',
  expected: '✓',
  unknown: '?',
};

function titleOf({ entry, result }: Known): string {
  const { kind, text } = badgeOf(entry);
  const decision = result && 'decision' in result ? result.decision : undefined;
  const extent =
    decision?.verdict === 'proved' && kind === 'proved'
      ? decision.assumes
        ? ` assuming ${decision.assumes.join(' and ')}`
        : ' at every scope'
      : decision?.verdict === 'unknown' && kind === 'unknown' && decision.searched.complete
        ? `: ${decision.cause === 'scope' ? 'true within its scope, and false beyond it' : 'no counterexample within its scope, and no proof'}`
        : '';
  const { length } = entry.warnings ?? [];
  return `${SIGNS[kind] ?? '✗'} ${text}${extent}${length > 0 && kind !== 'failed' ? ', with a warning' : ''}`;
}

const showing = (title: string, { open, command }: Task): Command => ({
  title,
  command: SHOW,
  arguments: [open.document.uri, open.analysis.model!.commands.indexOf(command)],
});

export function lensesOf(open: Open, verdicts: Verdicts): CodeLens[] {
  const { document, analysis } = open;
  const at = (start: number): Range => rangeIn(document, { start, end: start });
  // The lenses stay while the text has an error, or its lines would jump at each key.
  if (!analysis.model)
    return (analysis.recovered.modules[0]?.tree.commands ?? []).map(({ span }) => ({
      range: at(span.start),
      command: { title: 'waits for the errors to be mended', command: '' },
    }));
  return verdicts.tasksOf(open).map((task) => {
    const known = verdicts.knownOf(task);
    const pending = { title: verdicts.isRunning(task) ? 'searching …' : 'waiting …', command: '' };
    return { range: at(task.command.span.start), command: known ? showing(titleOf(known), task) : pending };
  });
}

export function hoverOn(open: Open, offset: number, verdicts: Verdicts): Hover | undefined {
  const { document, analysis } = open;
  for (const task of verdicts.tasksOf(open)) {
    const head = headOf(task.command, analysis.text);
    const known = verdicts.knownOf(task);
    const end = head.start + analysis.text.slice(head.start, head.end).search(/\sfor\s|$/);
    if (known && head.start <= offset && offset < end)
      return {
        range: rangeIn(document, { ...head, end }),
        contents: { kind: 'markdown', value: markdownOf(known.entry) },
      };
  }
  return undefined;
}

export function actionsOn(task: Task, known: Known | undefined): CodeAction[] {
  const { command, open } = task;
  const { document, analysis } = open;
  const editing = (title: string, insertions?: readonly Insertion[]): CodeAction[] => {
    const edits = insertions?.map(({ offset, text }) => TextEdit.insert(document.positionAt(offset), text));
    return edits
      ? [{ title, kind: CodeActionKind.QuickFix, edit: { changes: { [document.uri]: edits } } }]
      : [];
  };
  const decision = known?.result && 'decision' in known.result ? known.result.decision : undefined;
  const invariant =
    decision?.verdict === 'proved' && !command.hints.invariants?.length ? decision.invariant : undefined;
  const mayBeBounded =
    command.kind === 'check' && !command.hints.bounded && (decision?.verdict ?? 'unknown') === 'unknown';
  const pictures = known?.entry.story ?? known?.entry.step;
  const title = pictures ? 'Open the pictures' : 'Open the report';
  return [
    ...(invariant
      ? editing(
          'Put the invariant that was found into the model',
          statingInvariant(analysis, command, invariant),
        )
      : []),
    ...(mayBeBounded
      ? editing('Mark this check bounded: claim it only for its scope', markingBounded(analysis, command))
      : []),
    ...(known ? [{ title, kind: CodeActionKind.QuickFix, command: showing(title, task) }] : []),
  ];
}
