import document from '../../schemas/theories/alloy.json' with { type: 'json' };
import { readTheory, type Theory as CheckedTheory } from '../checker/index.js';
import { Theory, type TheoryDocument } from '../egraph/theory.js';

export const alloyTheory = new Theory(document as TheoryDocument);

let checked: CheckedTheory | undefined;

/** The same document, as the checker reads it. */
export const checkedAlloyTheory = (): CheckedTheory => {
  if (checked !== undefined) return checked;
  const read = readTheory(document);
  if (read._tag === 'Left') throw new Error(`the shipped Alloy theory is damaged: ${read.left.message}`);
  return (checked = read.right);
};
