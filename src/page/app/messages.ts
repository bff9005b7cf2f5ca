// What the page asks of a worker, and what it hears back.
import type { IntegerProfile } from '../../alloy/frontend/model.js';

export type Request =
  | { readonly kind: 'read'; readonly text: string }
  | { readonly kind: 'prove'; readonly text: string; readonly ints?: IntegerProfile }
  | { readonly kind: 'explain'; readonly name: string; readonly bundle: Blob };

export interface Fault {
  readonly line: number;
  readonly column: number;
  readonly message: string;
}

/** `html` comes from the views of `explain`, which escape every text. */
export interface Check {
  readonly kind: 'check';
  readonly index: number;
  readonly claim: string;
  readonly line?: number;
  /** Or `failed` or `expected`, where the check's standing says more. */
  readonly verdict: string;
  readonly html: string;
  readonly bundle?: string;
}

/** Of the check that is being proved. */
export interface Progress {
  readonly kind: 'progress';
  readonly activity: string;
  readonly detail?: string;
}

export type Reply =
  | Check
  | Progress
  | { readonly kind: 'done'; readonly fault?: Fault; readonly html?: string; readonly verdict?: string }
  | { readonly kind: 'failed'; readonly message: string };
