import type { Proof } from '../proof.js';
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
  /** For the refutations that the outline knows the purpose of, and for the events within one. */
  readonly titles: Map<Proof, string>;
}
