// Rewrites the shipped Alloy theory. Run it with `npm run theory`.
import { writeFileSync } from 'node:fs';
import { generateTheory, theoryText } from '../src/alloy/theory/generate.js';

writeFileSync('schemas/theories/alloy.json', theoryText(generateTheory()));
