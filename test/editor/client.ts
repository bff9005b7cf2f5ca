// A client of the built server, which keeps all that it is told.
import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createProtocolConnection } from 'vscode-languageserver/node';
import { CLI } from '../cli/folder.js';

/** It holds, and neither a proof nor the search of its scope ends soon. */
export const ENDLESS = `open util/ordering[P] as p open util/ordering[H] as h sig P { hole: one H } sig H {}
-- slotcert: effort 1000
check long { some disj a, b: P | a.hole = b.hole } for 20 P, 19 H`;

export async function connect(folder, initializationOptions = {}) {
  const server = spawn(process.execPath, [CLI, 'lsp', '--stdio'], { stdio: ['pipe', 'pipe', 'inherit'] });
  const connection = createProtocolConnection(server.stdout, server.stdin);
  const [diagnostics, log, versions] = [new Map(), [], new Map()];
  let wake = () => {};
  connection.onNotification(
    'textDocument/publishDiagnostics',
    (told) => (diagnostics.set(told.uri, told), wake()),
  );
  for (const method of ['window/logMessage', 'window/showMessage'])
    connection.onNotification(method, ({ message }) => (log.push(message), wake()));
  connection.listen();
  const uriOf = (name) => (name.includes(':') ? name : pathToFileURL(join(folder, name)).href);
  await connection.sendRequest('initialize', {
    processId: null,
    rootUri: uriOf('.'),
    capabilities: {},
    initializationOptions,
  });

  /** Asks again whenever the server has news, until there is an answer. */
  async function until(ask) {
    for (const deadline = Date.now() + 120_000; Date.now() < deadline;) {
      const news = new Promise((resolve) => ((wake = resolve), setTimeout(resolve, 1000).unref()));
      const answer = await ask();
      if (answer) return answer;
      await news;
    }
    throw new Error(`no answer to ${ask}`);
  }
  const ask = (method, name, more) =>
    connection.sendRequest(`textDocument/${method}`, { textDocument: { uri: uriOf(name) }, ...more });
  const lenses = async (name) => (await ask('codeLens', name)).map(({ command }) => command.title);
  const marks = (name) => diagnostics.get(uriOf(name))?.diagnostics;
  return {
    ...{ connection, uriOf, until, ask, lenses, marks, log },
    /** Opens the document or replaces its text, and gives its first diagnostics. */
    async write(name, text, languageId = 'alloy') {
      const [uri, version] = [uriOf(name), versions.set(name, (versions.get(name) ?? 0) + 1).get(name)];
      if (version === 1)
        connection.sendNotification('textDocument/didOpen', {
          textDocument: { uri, version, text, languageId },
        });
      else
        connection.sendNotification('textDocument/didChange', {
          textDocument: { uri, version },
          contentChanges: [{ text }],
        });
      await until(() => diagnostics.get(uri)?.version === version);
      return marks(name);
    },
    settled: (name) =>
      until(async () =>
        ((titles) => !titles.some((title) => title.endsWith('…')) && titles)(await lenses(name)),
      ),
    async end() {
      const ended = new Promise((resolve) => server.on('exit', resolve));
      await connection.sendRequest('shutdown');
      await connection.sendNotification('exit');
      const status = await ended;
      connection.dispose();
      return status;
    },
  };
}
