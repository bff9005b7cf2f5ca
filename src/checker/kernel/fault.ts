import * as E from 'fp-ts/lib/Either.js';
import { none, type Store, type Term } from './terms.js';

/** These say nothing against the bundle: the verdict is `uncheckable`. */
export const uncheckableCodes = ['limit', 'newer-format', 'unknown-theory', 'bad-theory'] as const;

export type Code =
  | (typeof uncheckableCodes)[number]
  | 'malformed'
  | 'bad-reference'
  | 'unknown-name'
  | 'duplicate-name'
  | 'digest-mismatch'
  | 'ill-typed'
  | 'bad-substitution'
  | 'endpoint-mismatch'
  | 'slot-dropped'
  | 'law-not-licensed'
  | 'bad-law-instance'
  | 'permutation-not-admitted'
  | 'not-an-embedding'
  | 'not-a-renaming'
  | 'not-an-inclusion'
  | 'support-mismatch'
  | 'embedding-inverted'
  | 'not-a-leader'
  | 'class-cyclic'
  | 'class-redefined'
  | 'class-unknown'
  | 'class-in-statement'
  | 'obligation-unknown'
  | 'obligation-retired'
  | 'obligation-form'
  | 'step-kind'
  | 'unfolding-infers';

export interface Fault {
  readonly code: Code;
  readonly message: string;
  /** A JSON pointer, built from the inside out. */
  readonly at: string;
  readonly expected?: Term;
  readonly found?: Term;
}

export type Checked<A> = E.Either<Fault, A>;

export const [pass, failed] = [E.right, E.isLeft];

export const fail = (code: Code, message: string, expected?: Term, found?: Term): Checked<never> =>
  E.left({ code, message, at: '', expected, found });

export const ok: Checked<void> = pass(undefined);

export const same = (expected: Term, found: Term, what: string): Checked<void> =>
  expected === found ? ok : fail('endpoint-mismatch', `${what} is not the term it must be`, expected, found);

/** Puts a fault at this place. */
export const at = (key: string | number): (<A>(checked: Checked<A>) => Checked<A>) =>
  E.mapLeft((fault: Fault) => ({ ...fault, at: `/${key}${fault.at}` }));

/** Stops at the first fault, and needs no stack. `E.traverseArray` allocates too much for replay. */
export const traverse = <A, B>(
  items: readonly A[],
  check: (item: A, i: number) => Checked<B>,
): Checked<readonly B[]> => {
  if (items.length === 0) return pass(none);
  const results = new Array<B>(items.length);
  for (let i = 0; i < items.length; i++) {
    const checked = check(items[i], i);
    if (failed(checked)) return checked;
    results[i] = checked.right;
  }
  return pass(results);
};

/** Every term and theorem leaves the kernel through this gate. */
export const withinLimits = <A>(store: Store, depth: number, value: A): Checked<A> => {
  if (store.room < 0) return fail('limit', 'the terms outgrow the limit on nodes');
  if (store.fuel < 0) return fail('limit', 'the bundle needs more work than its size allows');
  return depth > store.maxDepth ? fail('limit', `a term is deeper than ${store.maxDepth}`) : pass(value);
};
