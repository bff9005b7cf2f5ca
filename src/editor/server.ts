// The language server. Errors are told at each edit, and searches start once the typing pauses.
import {
  CodeLensRefreshRequest,
  createConnection,
  TextDocumentSyncKind,
  type InitializeParams,
  type ServerCapabilities,
} from 'vscode-languageserver/node';
import type { Files } from '../alloy/frontend/load.js';
import { actionsOn, hoverOn, lensesOf, SHOW } from './commands.js';
import { diagnosticsOf } from './diagnostics.js';
import { serveLanguage, typeHover } from './language.js';
import { show } from './pictures.js';
import { Verdicts } from './verdicts.js';
import { pathOf, Workspace } from './workspace.js';

const PAUSE_MS = 250;

const capabilities: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  renameProvider: { prepareProvider: true },
  documentSymbolProvider: true,
  completionProvider: { triggerCharacters: ['.', '/'] },
  codeLensProvider: { resolveProvider: false },
  codeActionProvider: true,
  executeCommandProvider: { commands: [SHOW] },
};

export function serve(disk: Files, version: string): void {
  const connection = createConnection(process.stdin, process.stdout);
  const workspace = new Workspace(disk);
  const { documents } = workspace;
  let client: InitializeParams;
  let pause: NodeJS.Timeout | undefined;

  /** A fault of ours in one document must not end the server for all. */
  const guarded = (work: () => void): void => {
    try {
      work();
    } catch (error) {
      connection.console.error(String((error as Error).stack));
    }
  };
  const publish = (uri: string, withVerdicts = true): void => {
    const open = workspace.open(uri);
    const diagnostics = open
      ? diagnosticsOf(open, withVerdicts ? verdicts.tasksOf(open) : [], workspace)
      : [];
    void connection.sendDiagnostics({ uri, version: documents.get(uri)?.version, diagnostics });
  };
  const refresh = (uris: readonly string[]): void => {
    for (const uri of uris) guarded(() => publish(uri));
    if (client.capabilities.workspace?.codeLens?.refreshSupport)
      connection.sendRequest(CodeLensRefreshRequest.type).catch(() => {});
  };
  const verdicts = new Verdicts(
    workspace,
    (uri) => refresh([uri]),
    (message) => connection.console.log(message),
  );
  /** Any file may be a module of any other. */
  const afterPause = (): void => {
    clearTimeout(pause);
    pause = setTimeout(() => {
      guarded(() => verdicts.advance());
      refresh(documents.keys());
    }, PAUSE_MS);
  };

  connection.onInitialize((params) => {
    client = params;
    const folders = params.workspaceFolders?.map(({ uri }) => uri) ?? [params.rootUri ?? ''];
    workspace.folders = folders.filter((uri) => uri.startsWith('file:')).map(pathOf);
    return { capabilities, serverInfo: { name: 'slotcert', version } };
  });
  connection.onShutdown(() => {
    clearTimeout(pause);
    verdicts.stop();
  });
  documents.onDidChangeContent(({ document }) => {
    guarded(() => publish(document.uri, false));
    afterPause();
  });
  documents.onDidClose(({ document: { uri } }) => {
    void connection.sendDiagnostics({ uri, diagnostics: [] });
    afterPause();
  });
  documents.onDidSave(afterPause);
  connection.onDidChangeWatchedFiles(afterPause);

  connection.onCodeLens(({ textDocument }) => {
    const open = workspace.open(textDocument.uri);
    return open ? lensesOf(open, verdicts) : [];
  });
  connection.onHover(({ textDocument, position }) => {
    const open = workspace.open(textDocument.uri);
    const offset = open?.document.offsetAt(position) ?? 0;
    return open && (hoverOn(open, offset, verdicts) ?? typeHover(open, offset));
  });
  connection.onCodeAction(({ textDocument, range }) => {
    const open = workspace.open(textDocument.uri);
    if (!open) return [];
    const lineOf = (offset: number): number => open.document.positionAt(offset).line;
    const touches = ({ start, end }: { start: number; end: number }): boolean =>
      lineOf(start) <= range.end.line && range.start.line <= lineOf(end);
    return verdicts.tasksOf(open).flatMap((task) => {
      const part = task.answer?.entry.story?.failure?.span;
      const isHere = touches(task.command.span) || (part?.file === open.analysis.file && touches(part));
      return isHere ? actionsOn(task, verdicts.knownOf(task)) : [];
    });
  });
  connection.onExecuteCommand(({ arguments: [uri, index] = [] }) => {
    const open = workspace.open(uri);
    const task = open && verdicts.tasksOf(open)[index];
    const known = task && verdicts.knownOf(task);
    return known ? show(connection, client, known.entry) : null;
  });
  serveLanguage(connection, workspace);

  documents.listen(connection);
  connection.listen();
}
