import { alloyDocument } from '../../documents/alloy-theory.js';
import { Theory, type TheoryDocument } from '../../terms/theory.js';

export const alloyTheory = new Theory(alloyDocument() as TheoryDocument);
