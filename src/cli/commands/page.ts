import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { oneLine } from '../../support/text.js';
import { readTextIfPresent, writeAtomically } from '../files.js';
import { print } from '../output.js';
import { InputError, Status } from '../status.js';

export function run({ out }: { readonly out: string }): Status {
  // Every chunk of the command line lies directly in dist/.
  const html = readTextIfPresent(fileURLToPath(new URL('page/index.html', import.meta.url)));
  if (html === undefined) throw new InputError('the page is not built; run `npm run page` in the clone');
  const path = join(out, 'index.html');
  const old = readTextIfPresent(path);
  if (old !== undefined && !old.includes('<title>slotcert</title>'))
    throw new InputError(`--out would overwrite ${oneLine(path)}, which is another page`);
  writeAtomically(path, html);
  print(`wrote ${oneLine(path)}`);
  return Status.success;
}
