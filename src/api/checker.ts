// The entry point `slotcert/checker`: the checker and the shipped Alloy theory. It loads no producer code.
export { defaultLimits, readTheory, show, verify } from '../checker/index.js';
export type { Limits, Refused, Statement, Theory, Verdict, Verified } from '../checker/index.js';
export { checkedAlloyTheory as alloyTheory } from '../documents/alloy-theory.js';
