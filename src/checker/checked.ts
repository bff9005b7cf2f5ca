// The kernel's means to handle faults, and two that it does not need.
import { fail, failed, ok, type Checked, type Code } from './kernel/fault.js';
export * from './kernel/fault.js';

export const demand = (condition: boolean, code: Code, message: string): Checked<void> =>
  condition ? ok : fail(code, message);

/** `E.flatMap` copies its arguments at each call, which replay cannot afford. */
export const flatMap =
  <A, B>(next: (value: A) => Checked<B>) =>
  (checked: Checked<A>): Checked<B> =>
    failed(checked) ? checked : next(checked.right);
