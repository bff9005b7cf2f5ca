// One result, as the reports for CI take it.

export interface Place {
  readonly file: string;
  readonly line?: number;
  readonly column?: number;
}

export interface TestCase {
  readonly name: string;
  readonly problem?: {
    readonly kind: 'failure' | 'error' | 'skipped';
    readonly type: string;
    readonly message: string;
  };
  readonly text: string;
  readonly place?: Place;
  /** The part of a refuted check that fails. */
  readonly part?: Place;
  readonly warnings?: readonly { readonly message: string; readonly place?: Place }[];
}
