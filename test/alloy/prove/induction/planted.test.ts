// Bugs are planted in proved protocols. Induction runs with no refuter before it, and the refuter runs apart.
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { AlloyError } from '../../../../src/alloy/frontend/load.js';
import { Refuter } from '../../../../src/alloy/refute/refute.js';
import { induct, lastCheck, protocol } from './support.js';

const slips = [
  [/ and /g, ' or '],
  [/ \+ /g, ' - '],
  [/ - /g, ' + '],
  [/\bno /g, 'lone '],
  [/\w+ in \w+(?= and |$)/gm, '{}'],
  [/\w+' = \w+(?= and | }|$)/gm, '{}'],
];

/** Each text with one slip before the check. */
const mutantsOf = (text) =>
  slips.flatMap(([pattern, instead]) =>
    [...text.slice(0, text.search(/^check/m)).matchAll(pattern)].map(
      ({ index, 0: found }) => text.slice(0, index) + instead + text.slice(index + found.length),
    ),
  );

const reads = (text) => {
  try {
    return Boolean(lastCheck(text));
  } catch (error) {
    if (error instanceof AlloyError) return false;
    throw error;
  }
};

test('no protocol with a counterexample is proved', () => {
  const originals = [
    readFileSync('bundles/lock.als', 'utf8'),
    protocol('stated/two-phase-commit'),
    protocol('bare/request-reply-mutex'),
  ];
  const mutants = originals.flatMap((text) => mutantsOf(text.replace(/\/\/.*/g, ''))).filter(reads);
  const seen = { refuted: 0, proved: 0 };
  fc.assert(
    fc.property(fc.constantFrom(...mutants), (text) => {
      const refuter = new Refuter(...lastCheck(text), {});
      const refuted = (refuter.begin() ?? refuter.finish()) !== undefined;
      const proved = induct(text, { effort: 0.1 }) !== undefined;
      seen.refuted += Number(refuted);
      seen.proved += Number(proved);
      return !(refuted && proved);
    }),
    { seed: 14, numRuns: 30 },
  );
  assert.ok(seen.refuted >= 5 && seen.proved >= 5, JSON.stringify(seen));
});

test.run();
