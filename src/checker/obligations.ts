// The three kinds of obligation, and the ledger of those that the trace has given.
import * as E from 'fp-ts/lib/Either.js';
import type { ObligationEntry } from './bundle.js';
import { demand, fail, ok, type Checked } from './kernel/fault.js';
import { without, type Head, type Store, type Term } from './kernel/terms.js';
import type { Theorem } from './kernel/theorem.js';
import { distinctSlots } from './kernel/typing.js';

export type ObligationKind = ObligationEntry['kind'];

/** The form of an obligation, which `hasForm` demands before it is entered, tells its kind. */
export const kindOf = ({ left, right }: Theorem): ObligationKind =>
  left.head.kind !== 'class' ? 'EC' : left.head === right.head ? 'SC' : 'PC';

export interface Ledger {
  /** By `id`, with gaps. */
  readonly given: (Theorem | undefined)[];
  readonly retired: Set<number>;
  /** The classes that a step has brought into the graph. */
  readonly inGraph: Set<Head>;
  /** The classes that have been given a parent. All others are leaders. */
  readonly children: Set<Head>;
  /** The left sides of the ECs given. */
  readonly cases: Set<Term>;
}

export const emptyLedger = (): Ledger => {
  return { given: [], retired: new Set(), inGraph: new Set(), children: new Set(), cases: new Set() };
};

export const enter = ({ given, children, cases }: Ledger, id: number, obligation: Theorem): void => {
  given[id] = obligation;
  if (kindOf(obligation) === 'PC') children.add(obligation.left.head);
  if (kindOf(obligation) === 'EC') cases.add(obligation.left);
};

export const live = ({ given, retired }: Ledger, id: number): Checked<Theorem> => {
  const obligation = given[id];
  if (obligation === undefined) return fail('obligation-unknown', `no step has given obligation ${id}`);
  return retired.has(id)
    ? fail('obligation-retired', `obligation ${id} is no longer live`)
    : E.right(obligation);
};

/** m*a: a class on distinct slots. */
const invocation = (term: Term): Checked<unknown> =>
  term.head.kind === 'class'
    ? distinctSlots(term.args)
    : fail('obligation-form', 'an invocation must stand here', undefined, term);

const relates = (store: Store, kind: 'PC' | 'SC', left: Term, right: Term): Checked<void> => {
  if ((left.head === right.head) !== (kind === 'SC'))
    return fail('obligation-form', `${kind} relates ${kind === 'SC' ? 'a class to itself' : 'two classes'}`);
  const code = kind === 'SC' ? 'not-a-renaming' : 'not-an-embedding';
  return without(store, right.slots, left.slots).length === 0
    ? ok
    : fail(code, 'the right side has a slot that the left lacks', left, right);
};

//  EC  r = m*a      r is not an invocation
//  PC  m*a = n*b    b is another class, and n's image lies within m's
//  SC  m*a = n*a    m and n have one image
export const hasForm = (store: Store, kind: ObligationKind, left: Term, right: Term): Checked<void> =>
  E.flatMap(invocation(right), () =>
    kind === 'EC'
      ? demand(left.head.kind !== 'class', 'obligation-form', 'a stored case is no invocation')
      : E.flatMap(invocation(left), () => relates(store, kind, left, right)),
  );
