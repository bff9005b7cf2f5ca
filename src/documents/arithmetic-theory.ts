// The shipped theory of integers, which other theories include.
import document from '../../schemas/theories/arithmetic.json' with { type: 'json' };
import type { TheoryDocument } from '../terms/theory.js';

export const arithmetic = document as TheoryDocument;
