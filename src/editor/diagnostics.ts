// What is underlined in a document: errors, warnings, and the parts of checks that fail.
import { DiagnosticSeverity, type Diagnostic as Marked } from 'vscode-languageserver';
import { distinct, type Diagnostic } from '../alloy/assist/analysis.js';
import { codeOf, paragraphsOf } from '../alloy/assist/paragraphs.js';
import { openOf } from '../alloy/assist/recovery.js';
import type { Command, Span } from '../alloy/frontend/model.js';
import { isInLibrary } from '../alloy/warnings/warning.js';
import { badgeOf } from '../explain/report/badge.js';
import type { Task } from './verdicts.js';
import { rangeIn, type Open, type Workspace } from './workspace.js';

/** Its label, keyword and name, without its block. */
export function headOf({ span }: Command, text: string): Span {
  const [head] = /^[^{\r\n]*[^{\s]/.exec(text.slice(span.start, span.end))!;
  return { ...span, end: span.start + head.length };
}

function failuresOf({ open: { analysis }, command, answer }: Task): Diagnostic[] {
  if (!answer) return [];
  const { entry, warnings } = answer;
  const { kind, text } = badgeOf(entry);
  const own = warnings.map((warning): Diagnostic => ({ ...warning, severity: 'warning' }));
  if (kind !== 'refuted' && kind !== 'failed') return own;
  const part = kind === 'refuted' ? entry.story?.failure?.span : undefined;
  const span = part?.file === analysis.file ? part : headOf(command, analysis.text);
  const reasons = kind === 'failed' && entry.standing ? (entry.warnings ?? []) : entry.notes;
  return [
    { span, severity: 'error', message: [`${command.kind} ${command.name}: ${text}`, ...reasons].join('\n') },
    ...own,
  ];
}

export function diagnosticsOf(
  { document, analysis }: Open,
  tasks: readonly Task[],
  workspace: Workspace,
): Marked[] {
  const { file, text } = analysis;
  const all = [...analysis.diagnostics, ...tasks.flatMap(failuresOf)];
  return distinct(all).flatMap(({ span, severity, message }): Marked[] => {
    const marked = {
      severity: severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
      source: 'slotcert',
      message,
    };
    if (span.file === file) return [{ ...marked, range: rangeIn(document, span) }];
    // A module's warnings are shown when it is open itself.
    if (severity === 'warning') return [];
    const tokens = openOf(paragraphsOf(codeOf(text)), span.file)?.tokens;
    const range = rangeIn(document, { start: tokens?.[0].start ?? 0, end: tokens?.at(-1)!.end ?? 0 });
    if (isInLibrary(span)) return [{ ...marked, range }];
    const location = workspace.locationOf(span, [analysis]);
    const place = `${span.file.replace(/^.*[/\\]/, '')}, line ${location.range.start.line + 1}`;
    return [
      { ...marked, range, message: `${place}: ${message}`, relatedInformation: [{ location, message }] },
    ];
  });
}
