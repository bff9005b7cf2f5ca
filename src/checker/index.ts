// What other rooms need to check a bundle.
export { defaultLimits, type Limits } from './replay.js';
export { show } from './show.js';
export type { Statement } from './statement.js';
export { readTheory, type Theory } from './theory.js';
export { verify, type Refused, type Verdict, type Verified } from './verdict.js';
