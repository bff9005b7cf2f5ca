// The open documents as models. An opened module is read from the editor if it is there, and else from disk.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { TextDocuments, type Location, type Range } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { Analysis } from '../alloy/assist/analysis.js';
import type { Declared } from '../alloy/assist/names.js';
import { isLiterate, type Files } from '../alloy/frontend/load.js';
import type { Span } from '../alloy/frontend/model.js';
import { isInLibrary } from '../alloy/warnings/warning.js';

/** All that was asked of the files, so that a thread can read the same model, and a change is noticed. */
export interface Reading {
  readonly file: string;
  readonly text: string;
  readonly texts: Map<string, string | undefined>;
  readonly realPaths: Map<string, string | undefined>;
}

export interface Open {
  readonly document: TextDocument;
  readonly analysis: Analysis;
  readonly reading: Reading;
}

/** Entries that the search for a name's uses looks at, in each folder of the workspace. */
const MAX_ENTRIES = 50_000;

export const pathOf = (uri: string): string =>
  uri.startsWith('file:') ? fileURLToPath(uri) : uri.replaceAll('/', '%2F');

function modelsUnder(root: string): string[] {
  const [folders, found] = [[root], [] as string[]];
  for (let left = MAX_ENTRIES; folders.length > 0 && left > 0;) {
    const folder = folders.shift()!;
    for (const entry of orNothing(() => readdirSync(folder, { withFileTypes: true })) ?? []) {
      left--;
      if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
      if (entry.isDirectory()) folders.push(join(folder, entry.name));
      else if (/\.(als|md)$/i.test(entry.name)) found.push(join(folder, entry.name));
    }
  }
  return found;
}

function orNothing<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** Markdown with no model in it is none of our business. */
const isModel = (file: string, text: string, language = ''): boolean =>
  !(language === 'markdown' || /\.md$/i.test(file)) || isLiterate(text);

export class Workspace {
  readonly documents = new TextDocuments(TextDocument);
  folders: readonly string[] = [];
  private readonly known = new WeakMap<TextDocument, Open>();
  private readonly files: Required<Files> = {
    read: (path) => this.documentAt(path)?.getText() ?? this.disk.read?.(path),
    realPath: (path) => this.disk.realPath?.(path) ?? (this.documentAt(path) && path),
  };

  constructor(private readonly disk: Files) {}

  open(uri: string): Open | undefined {
    const document = this.documents.get(uri);
    if (!document) return undefined;
    const [file, text, known] = [pathOf(uri), document.getText(), this.known.get(document)];
    if (known?.reading.text === text && this.isCurrent(known.reading)) return known;
    if (!isModel(file, text, document.languageId)) return undefined;
    const reading: Reading = { file, text, texts: new Map(), realPaths: new Map() };
    const analysis = new Analysis(file, text, {
      read: (path) => reading.texts.set(path, undefined).set(path, this.files.read(path)).get(path),
      realPath: (path) => reading.realPaths.set(path, this.files.realPath(path)).get(path),
    });
    const open = { document, analysis, reading };
    this.known.set(document, open);
    return open;
  }

  /** The models that may use a name of this one: itself, and those of the workspace that read the name's file. */
  usersOf({ kind, name }: Declared, own: Analysis): Analysis[] {
    if (kind === 'variable' || isInLibrary(name.span)) return [own];
    const files = new Set([...this.documents.keys().map(pathOf), ...this.folders.flatMap(modelsUnder)]);
    const others = [...files].flatMap((file) => {
      const text = file === own.file ? undefined : orNothing(() => this.files.read(file));
      if (!text?.includes(name.text) || !isModel(file, text)) return [];
      const other = new Analysis(file, text, this.files);
      return other.sources.has(name.span.file) ? [other] : [];
    });
    return [own, ...others];
  }

  locationOf(span: Span, models: readonly Analysis[]): Location {
    const text = models.find(({ sources }) => sources.has(span.file))!.sources.get(span.file)!;
    const document =
      this.documentAt(span.file) ?? TextDocument.create(pathToFileURL(span.file).href, 'alloy', 0, text);
    return { uri: document.uri, range: rangeIn(document, span) };
  }

  private documentAt(path: string): TextDocument | undefined {
    const all = this.documents.all();
    const real = this.disk.realPath?.(path);
    return (
      all.find(({ uri }) => pathOf(uri) === path) ??
      all.find(({ uri }) => real !== undefined && this.disk.realPath?.(pathOf(uri)) === real)
    );
  }

  private isCurrent({ texts, realPaths }: Reading): boolean {
    return (
      [...realPaths].every(([path, real]) => this.files.realPath(path) === real) &&
      [...texts].every(([path, text]) => orNothing(() => this.files.read(path)) === text)
    );
  }
}

export const rangeIn = (document: TextDocument, { start, end }: Pick<Span, 'start' | 'end'>): Range => ({
  start: document.positionAt(start),
  end: document.positionAt(end),
});
