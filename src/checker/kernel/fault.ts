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
  | 'law-not-licensed'
  | 'bad-law-instance'
  | 'permutation-not-admitted'
  | 'slot-dropped'
  | 'not-an-embedding'
  | 'not-a-renaming'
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

export const { right: pass, isLeft: failed } = E;

export const fail = (code: Code, message: string, expected?: Term, found?: Term): Checked<never> =>
  E.left({ code, message, at: '', expected, found });

export const ok: Checked<void> = pass(undefined);

export const demand = (condition: boolean, code: Code, message: string): Checked<void> =>
  condition ? ok : fail(code, message);

export const same = (expected: Term, found: Term, what: string): Checked<void> =>
  expected === found ? ok : fail('endpoint-mismatch', `${what} is not the term it must be`, expected, found);

export const at = <A>(key: string | number, checked: Checked<A>): Checked<A> =>
  failed(checked) ? E.left({ ...checked.left, at: `/${key}${checked.left.at}` }) : checked;

/** `traverse` for arrays, as a loop: it stops at the first fault and needs no stack. */
export const each = <A, B>(items: readonly A[], check: (item: A, i: number) => Checked<B>): Checked<B[]> => {
  const results: B[] = [];
  for (let i = 0; i < items.length; i++) {
    const result = check(items[i], i);
    if (failed(result)) return result;
    results.push(result.right);
  }
  return pass(results);
};

/** `Either.flatMap`, data first, without its test of the number of arguments. */
export const andThen = <A, B>(checked: Checked<A>, next: (value: A) => Checked<B>): Checked<B> =>
  failed(checked) ? checked : next(checked.right);

/** Every term and theorem leaves the kernel through this gate. */
export const withinLimits = <A>(store: Store, depth: number, value: A): Checked<A> => {
  if (store.room < 0) return fail('limit', 'the terms outgrow the limit on nodes');
  if (store.fuel < 0) return fail('limit', 'the bundle needs more work than its size allows');
  return depth > store.maxDepth ? fail('limit', `a term is deeper than ${store.maxDepth}`) : pass(value);
};
