import * as E from 'fp-ts/lib/Either.js';
import type { Store, Term } from './terms.js';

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

export const fail = (code: Code, message: string, expected?: Term, found?: Term): Checked<never> =>
  E.left({ code, message, at: '', expected, found });

export const ok: Checked<void> = E.right(undefined);

export const demand = (condition: boolean, code: Code, message: string): Checked<void> =>
  condition ? ok : fail(code, message);

export const same = (expected: Term, found: Term, what: string): Checked<void> =>
  expected === found ? ok : fail('endpoint-mismatch', `${what} is not the term it must be`, expected, found);

/** Puts a fault at this place. */
export const at = (key: string | number): (<A>(checked: Checked<A>) => Checked<A>) =>
  E.mapLeft((fault: Fault) => ({ ...fault, at: `/${key}${fault.at}` }));

/** Checks the items of a field in turn. A fault names the item's place. */
export const traverseAt = <A, B>(
  field: string,
  items: readonly A[],
  check: (item: A, i: number) => Checked<B>,
): Checked<readonly B[]> =>
  E.traverseArrayWithIndex((i, item: A) => at(`${field}/${i}`)(check(item, i)))(items);

/** Every term and theorem leaves the kernel through this gate. */
export const withinLimits = <A>(store: Store, depth: number, value: A): Checked<A> => {
  if (store.room < 0) return fail('limit', 'the terms outgrow the limit on nodes');
  if (store.fuel < 0) return fail('limit', 'the bundle needs more work than its size allows');
  return depth > store.maxDepth ? fail('limit', `a term is deeper than ${store.maxDepth}`) : E.right(value);
};
