// `#alloy-document` for the library and the page, which have no files.
import json from '../../schemas/theories/alloy.json' with { type: 'json' };
import type { Shipped } from './checked-theory.js';

export const loadAlloy = (): Shipped => json;
