import type { Citations } from './citations.js';
import type { Formulas } from './formulas.js';
import type { Lookup } from './glossary.js';
import type { Refutations } from './refutations.js';

/** What the parts of one outline share. */
export interface Context {
  readonly formulas: Formulas;
  readonly lookup: Lookup;
  readonly refutations: Refutations;
  readonly citations: Citations;
}
