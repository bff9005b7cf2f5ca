// Shows the report of one command: in the editor if that has a browser, and else from a file that lasts as long as the server.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Connection, InitializeParams } from 'vscode-languageserver';
import type { Entry } from '../explain/report/entry.js';

export interface Page {
  readonly title: string;
  readonly html: string;
}

export async function show(
  connection: Connection,
  client: InitializeParams,
  entry: Entry,
): Promise<Page | null> {
  const html = (await import('../explain/report/report.js')).entryPage(entry);
  if (client.initializationOptions?.showsPages) return { title: entry.claim, html };
  const folder = mkdtempSync(join(tmpdir(), 'slotcert-'));
  process.setMaxListeners(0).on('exit', () => rmSync(folder, { recursive: true, force: true }));
  const path = join(folder, 'report.html');
  writeFileSync(path, html);
  const shown =
    client.capabilities.window?.showDocument?.support &&
    (await connection.window.showDocument({ uri: pathToFileURL(path).href, external: true })).success;
  if (!shown)
    void connection.sendNotification('window/showMessage', {
      type: 3,
      message: `Open ${path} in a browser.`,
    });
  return null;
}
