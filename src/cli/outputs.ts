// What `--out` and `--xml` write. The user chose no name, so only what slotcert wrote for the same source is replaced.
import { existsSync, lstatSync, realpathSync, rmSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import { gzipSync } from 'node:zlib';
import { sourceOf, theoryWithSource } from '../documents/source-record.js';
import { withOrigin } from '../egraph/trace/origin.js';
import { InputError } from '../results/errors.js';
import { oneLine } from '../support/text.js';
import { readDocument } from './bundle-input.js';
import { readHead, writeAtomically } from './files.js';
import { contentOf, identityOf } from './overwriting.js';
import { isFolder } from './paths.js';

/** Also of a folder that is yet to be made. */
const realFolder = (path: string): string =>
  existsSync(path) || dirname(path) === path
    ? realpathSync.native(path)
    : resolve(realFolder(dirname(path)), relative(dirname(path), path));

/** Counted from the bundle, it holds in every checkout, and from wherever the command runs. */
const recordOf = (path: string, source: string): string =>
  relative(realFolder(dirname(resolve(path))), realpathSync.native(source)).replaceAll(sep, '/');

const recordIn = (path: string): unknown => sourceOf(readDocument(path), () => readHead(path));

/** The other source that the bundle at `path` was written for, if any. One with no record is taken to be of `source`. */
export function otherSourceOf(path: string, source: string): string | undefined {
  const record = recordIn(path);
  if (typeof record !== 'string') return undefined;
  const recorded = resolve(realFolder(dirname(resolve(path))), record);
  return identityOf(recorded) === identityOf(source) ? undefined : relative('.', recorded);
}

/** By anything, even a link to nothing. */
export const isTaken = (path: string): boolean =>
  isFolder(dirname(path)) && lstatSync(path, { throwIfNoEntry: false }) !== undefined;

export const clash = (path: string, other?: string): InputError => {
  const whose = other === undefined ? 'which slotcert did not write' : `which was written for ${other}`;
  return new InputError(oneLine(`will not replace ${path}, ${whose}; move it, or choose another folder`));
};

/** Throws an `InputError` unless `path` is free, or holds a bundle of `source`. */
export function refuseClash(path: string, source: string): void {
  if (!isTaken(path)) return;
  if (contentOf(path) !== 'bundle') throw clash(path);
  const other = otherSourceOf(path, source);
  if (other !== undefined) throw clash(path, other);
}

/** `source` is the model or problem, which the bundle then records. Returns the path, which ends in `.gz` if it is `packed`. */
export function writeBundle(plain: string, text: string, source: string, packed = false): string {
  const [path, other] = packed ? [`${plain}.gz`, plain] : [plain, `${plain}.gz`];
  refuseClash(path, source);
  const recorded = withOrigin(text, { model: recordOf(path, source) });
  writeAtomically(path, packed ? gzipSync(recorded) : recorded);
  // It is the same claim's, from an earlier run.
  if (contentOf(other) === 'bundle' && otherSourceOf(other, source) === undefined) rmSync(other);
  return path;
}

/** One with no record is taken to be the problem's only if it is the same theory, or has one of `bundles` beside it. */
export function writeTheory(path: string, theory: object, source: string, bundles: readonly string[]): void {
  const text = JSON.stringify(theory);
  if (isTaken(path)) {
    const read = contentOf(path) === 'theory' ? readDocument(path) : undefined;
    if (!read) throw clash(path);
    const other = otherSourceOf(path, source);
    const isSame = 'document' in read && JSON.stringify(read.document) === text;
    const isOwn = recordIn(path) !== undefined || isSame || bundles.some(isTaken);
    if (other !== undefined || !isOwn) throw clash(path, other);
  }
  writeAtomically(path, theoryWithSource(text, recordOf(path, source)));
}

/** An instance names its model by an absolute path, which is all that the Analyzer takes. */
export function writeInstance(path: string, text: string): void {
  const modelIn = (xml: string): string | undefined =>
    /^<alloy builddate="unknown">\s*<instance [^>]*? filename="([^"]*)"/.exec(xml)?.[1];
  if (isTaken(path)) {
    const earlier = identityOf(path) && modelIn(readHead(path));
    if (earlier !== modelIn(text)) throw clash(path, earlier);
  }
  writeAtomically(path, text);
}
