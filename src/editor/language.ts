// The requests about names: definition, references, rename, symbols, completion, and the hover that gives types.
import {
  CompletionItemKind,
  LSPErrorCodes,
  ResponseError,
  SymbolKind,
  type Connection,
  type DocumentSymbol,
  type Hover,
  type TextDocumentPositionParams,
  type TextEdit,
} from 'vscode-languageserver';
import { completionsAt, type Completion } from '../alloy/assist/completion.js';
import { hoverAt } from '../alloy/assist/hover.js';
import type { Mention } from '../alloy/assist/mentions.js';
import { isSamePlace } from '../alloy/assist/names.js';
import { obstacleTo, referencesTo, renaming } from '../alloy/assist/renaming.js';
import { symbolsOf, type Item } from '../alloy/assist/symbols.js';
import { isInLibrary } from '../alloy/warnings/warning.js';
import { escaped, fenced } from './markdown.js';
import { rangeIn, type Open, type Workspace } from './workspace.js';

const KINDS = {
  signature: 'Class',
  field: 'Field',
  predicate: 'Method',
  function: 'Function',
  macro: 'Constant',
  assertion: 'Interface',
  variable: 'Variable',
  fact: 'Property',
  command: 'Event',
  module: 'Module',
} as const satisfies Record<Exclude<Item['kind'] | Completion['kind'], 'keyword'>, keyof typeof SymbolKind>;

export function typeHover({ document, analysis }: Open, offset: number): Hover | undefined {
  const hover = hoverAt(analysis, offset);
  const value =
    hover && `${fenced(hover.code, 'alloy')}${hover.comment ? `\n\n${escaped(hover.comment)}` : ''}`;
  return hover && { range: rangeIn(document, hover.span), contents: { kind: 'markdown', value: value! } };
}

const refusal = (why: string): ResponseError =>
  new ResponseError(LSPErrorCodes.RequestFailed, `It cannot be renamed: ${why}.`);

export function serveLanguage(connection: Connection, workspace: Workspace): void {
  const at = ({
    textDocument,
    position,
  }: TextDocumentPositionParams): (Open & { offset: number; mention?: Mention }) | undefined => {
    const open = workspace.open(textDocument.uri);
    const offset = open?.document.offsetAt(position) ?? 0;
    return open && { ...open, offset, mention: open.analysis.mentions.at(open.analysis.file, offset) };
  };

  connection.onDefinition((params) => {
    const { analysis, mention, offset = 0 } = at(params) ?? {};
    const root = analysis?.recovered.modules[0];
    if (!root) return null;
    const line = root.tree.opens.find(({ span }) => span.start <= offset && offset <= span.end);
    const opened = [...root.opens.values()].filter(
      ({ module }) => line && module.file.replace(/\.\w+$/, '').endsWith(line.path.replace(/.*\//, '/')),
    );
    const spans =
      mention?.meanings.map(({ name }) => name.span) ??
      opened.map(({ module: { file } }) => ({ file, start: 0, end: 0 }));
    return spans.filter((span) => !isInLibrary(span)).map((span) => workspace.locationOf(span, [analysis]));
  });

  connection.onReferences((params) => {
    const { analysis, mention } = at(params) ?? {};
    return mention?.meanings.flatMap((declared) => {
      const models = workspace.usersOf(declared, analysis!);
      return referencesTo(declared, models)
        .filter((span) => params.context.includeDeclaration || !isSamePlace(span, declared.name.span))
        .map((span) => workspace.locationOf(span, models));
    });
  });

  connection.onPrepareRename((params) => {
    const { document, analysis, mention } = at(params) ?? {};
    if (!mention?.meanings.length) return null;
    const obstacle = obstacleTo(mention.meanings[0], [analysis!]);
    if (obstacle) throw refusal(obstacle);
    return rangeIn(document!, mention.span);
  });

  connection.onRenameRequest((params) => {
    const { analysis, mention } = at(params) ?? {};
    const [declared] = mention?.meanings ?? [];
    if (!declared) return null;
    const models = workspace.usersOf(declared, analysis!);
    const spans = renaming(declared, params.newName, models);
    if (typeof spans === 'string') throw refusal(spans);
    const changes: Record<string, TextEdit[]> = {};
    for (const { uri, range } of spans.map((span) => workspace.locationOf(span, models)))
      (changes[uri] ??= []).push({ range, newText: params.newName });
    return { changes };
  });

  connection.onDocumentSymbol(({ textDocument }) => {
    const open = workspace.open(textDocument.uri);
    const symbolOf = ({ kind, name, heading, extent, fields }: Item): DocumentSymbol => ({
      name: name.text,
      detail: heading,
      kind: SymbolKind[KINDS[kind]],
      range: rangeIn(open!.document, extent),
      selectionRange: rangeIn(open!.document, name.span),
      children: fields.map(symbolOf),
    });
    return open && symbolsOf(open.analysis).map(symbolOf);
  });

  connection.onCompletion(({ textDocument, position }) => {
    const open = workspace.open(textDocument.uri);
    if (!open) return null;
    const { from, items } = completionsAt(open.analysis, open.document.offsetAt(position));
    const range = { start: open.document.positionAt(from), end: position };
    return items.map(({ label, kind, detail }, i) => ({
      label,
      detail,
      kind: CompletionItemKind[kind === 'keyword' ? 'Keyword' : KINDS[kind]],
      sortText: `${i}`.padStart(5, '0'),
      textEdit: { range, newText: label },
    }));
  });
}
