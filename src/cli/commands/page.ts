import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from '../../results/errors.js';
import { Status } from '../../results/status.js';
import { oneLine } from '../../support/text.js';
import { readText, writeAtomically } from '../files.js';
import { print } from '../output.js';

export function run({ out }: { readonly out: string }): Status {
  // Every chunk of the command line lies directly in dist/.
  const built = fileURLToPath(new URL('page/index.html', import.meta.url));
  if (!existsSync(built)) throw new InputError('the page is not built; run `npm run page` in the clone');
  const path = join(out, 'index.html');
  if (existsSync(path) && !readText(path).includes('<title>slotcert</title>'))
    throw new InputError(`--out would overwrite ${oneLine(path)}, which is another page`);
  writeAtomically(path, readText(built));
  print(`wrote ${oneLine(path)}`);
  return Status.success;
}
