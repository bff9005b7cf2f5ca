import document from '../../schemas/theories/alloy.json' with { type: 'json' };
import { Theory, type TheoryDocument } from '../egraph/theory.js';

/** The same document, as the checker reads it. */
export { alloyTheory as checkedAlloyTheory } from '../library/checker.js';

export const alloyTheory = new Theory(document as TheoryDocument);
