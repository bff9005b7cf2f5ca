// The shipped Alloy theory, for code that always needs it.
import document from '../../schemas/theories/alloy.json' with { type: 'json' };
import type { Theory } from '../checker/index.js';
import { checkedTheory } from './checked-theory.js';

export const alloyDocument: unknown = document;

let checked: Theory | undefined;

/** The theory of the bundles that `slotcert prove` writes: `verify(bundle, [alloyTheory()])`. */
export const checkedAlloyTheory = (): Theory => (checked ??= checkedTheory(document));
