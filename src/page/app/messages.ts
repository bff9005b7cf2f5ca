// What the page asks of a worker, and what it hears back.
import type { Diagnostic } from '../../alloy/assist/analysis.js';
import type { Completions } from '../../alloy/assist/completion.js';
import type { Hover } from '../../alloy/assist/hover.js';
import type { IntegerProfile } from '../../alloy/frontend/model.js';

export type Request =
  | {
      readonly kind: 'assist';
      readonly topic: keyof Assistance;
      readonly text: string;
      readonly offset: number;
    }
  | { readonly kind: 'prove'; readonly text: string; readonly ints?: IntegerProfile }
  | { readonly kind: 'explain'; readonly name: string; readonly bundle: Blob };

/** It has the topic that was asked for. */
export interface Assistance {
  readonly diagnostics?: readonly Diagnostic[];
  readonly hover?: Hover;
  readonly completions?: Completions;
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
  | ({ readonly kind: 'done'; readonly html?: string; readonly verdict?: string } & Assistance)
  | { readonly kind: 'failed'; readonly message: string };
