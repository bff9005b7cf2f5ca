// The extension for VS Code: it starts the server that is packed with it, and shows that server's pages.
import { ViewColumn, window, workspace, type ExtensionContext, type WebviewPanel } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import type { Page } from '../pictures.js';

let panel: WebviewPanel | undefined;

/** The page has no script, and gets no leave to run one. */
function show({ title, html }: Page): void {
  const beside = { viewColumn: ViewColumn.Beside, preserveFocus: true };
  if (!panel) {
    panel = window.createWebviewPanel('slotcert', title, beside, { localResourceRoots: [] });
    panel.onDidDispose(() => (panel = undefined));
  }
  panel.title = title;
  panel.webview.html = html;
  panel.reveal(undefined, true);
}

export async function activate(context: ExtensionContext): Promise<void> {
  const watcher = workspace.createFileSystemWatcher('**/*.{als,md}');
  const server = {
    module: context.asAbsolutePath('server/cli.js'),
    args: ['lsp'],
    transport: TransportKind.stdio,
  };
  const client = new LanguageClient('slotcert', 'slotcert', server, {
    documentSelector: ['alloy', 'markdown'].flatMap((language) =>
      ['file', 'untitled'].map((scheme) => ({ language, scheme })),
    ),
    initializationOptions: { showsPages: true },
    synchronize: { fileEvents: watcher },
    middleware: {
      async executeCommand(command, args, next) {
        const page: Page | null = await next(command, args);
        if (page) show(page);
      },
    },
  });
  context.subscriptions.push(watcher, client);
  await client.start();
}
