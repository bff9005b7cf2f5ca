// Keeps outputs off inputs. A shell makes that slip easy: `--html class/*.als` names the first model as the page.
import { fieldOf } from '../documents/fields.js';
import { InputError } from '../results/errors.js';
import { oneLine } from '../support/text.js';
import { readDocument } from './bundle-input.js';
import { readHead, statOf } from './files.js';

/** The same for every path to one file. Undefined for anything but a file. */
export function identityOf(path: string | undefined): string | undefined {
  const stats = path === undefined ? undefined : statOf(path);
  return stats?.isFile() ? `${stats.dev} ${stats.ino}` : undefined;
}

/** `model`, `bundle`, `theory` or `problem`, if a file is at the path and is one, even a damaged one. */
export function contentOf(path: string): string | undefined {
  if (identityOf(path) === undefined) return undefined;
  if (/\.als$/i.test(path)) return 'model';
  try {
    const head = readHead(path);
    if (head.startsWith('---')) return 'model';
    if (head.startsWith('<')) return undefined;
    const read = readDocument(path);
    const format =
      'document' in read ? fieldOf(read.document, 'format') : /"format":\s*"(.*?)"/.exec(head)?.[1];
    return /^slotcert-(bundle|theory|problem)$/.exec(String(format))?.[1];
  } catch {
    return undefined;
  }
}

export function refuseToOverwriteInputs(
  flag: string,
  outputs: readonly string[],
  inputs: readonly (string | undefined)[],
): void {
  const existing = outputs.filter(identityOf);
  const read = new Set(existing.length > 0 ? inputs.map(identityOf) : []);
  const clash = existing.find((path) => read.has(identityOf(path)));
  if (clash !== undefined)
    throw new InputError(`${flag} would overwrite ${oneLine(clash)}, which is an input`);
}

/** A report replaces no input, and no other model, bundle, theory or problem either. */
export function refuseToOverwrite(
  flag: string,
  report: string | undefined,
  inputs: readonly (string | undefined)[],
): void {
  if (report === undefined) return;
  refuseToOverwriteInputs(flag, [report], inputs);
  const content = contentOf(report);
  if (content !== undefined)
    throw new InputError(
      `${flag} would overwrite the ${content} ${oneLine(report)}; give the report's own name after ${flag}`,
    );
}
