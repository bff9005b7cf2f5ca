// The shipped Alloy theory, for code that always needs it.
import { loadAlloy } from '#alloy-document';
import type { Theory } from '../checker/index.js';
import { checkedTheory, type Shipped } from './checked-theory.js';

let document: Shipped | undefined;
let checked: Theory | undefined;

export const alloyDocument = (): Shipped => (document ??= loadAlloy());

/** The theory of the bundles that `slotcert prove` writes: `verify(bundle, [alloyTheory()])`. */
export const checkedAlloyTheory = (): Theory => (checked ??= checkedTheory(alloyDocument()));
