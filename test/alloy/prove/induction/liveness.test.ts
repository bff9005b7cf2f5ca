import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { induct, JOBS } from './support.js';

for (const claim of [
  'eventually Finished = Job',
  'all j: Job | eventually j in Running',
  'always all j: Job | j in Waiting implies eventually j in Finished',
  'eventually always no Running',
])
  test(`under fairness: ${claim}`, () => assert.ok(induct(`${JOBS} check { fair implies { ${claim} } }`)));

test('without fairness nothing need happen', () => {
  assert.not(induct(`${JOBS} check { eventually Finished = Job }`));
});

test('a relation of pairs settles too', () => {
  assert.ok(
    induct(`sig N { var knows: set N }
      pred meet[a, b: N] { b not in a.knows and knows' = knows + a -> b }
      fact { no knows and always (knows' = knows or some a, b: N | meet[a, b]) }
      fact { always (knows != N -> N implies eventually some a, b: N | meet[a, b]) }
      check { eventually knows = N -> N }`),
  );
});

test.run();
