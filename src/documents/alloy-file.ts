// `#alloy-document` for the command line: a copy beside its code. As a module it takes longer to compile than a small proof to replay.
import { readFileSync } from 'node:fs';
import type { Shipped } from './checked-theory.js';

export const loadAlloy = (): Shipped =>
  JSON.parse(readFileSync(new URL('alloy.json', import.meta.url), 'utf8'));
