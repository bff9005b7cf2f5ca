// The entry point `slotcert/checker`: the checker and the shipped Alloy theory. It loads no producer code.
import alloy from '../../schemas/theories/alloy.json' with { type: 'json' };
import { readTheory, type Theory } from '../checker/index.js';

export { defaultLimits, readTheory, show, verify } from '../checker/index.js';
export type { Limits, Refused, Statement, Theory, Verdict, Verified } from '../checker/index.js';

let shipped: Theory | undefined;

/** The theory of the bundles that `slotcert prove` writes: `verify(bundle, [alloyTheory()])`. */
export const alloyTheory = (): Theory => {
  if (shipped !== undefined) return shipped;
  const read = readTheory(alloy);
  if (read._tag === 'Left') throw new Error(`the shipped Alloy theory is damaged: ${read.left.message}`);
  return (shipped = read.right);
};
