import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { ClaimError, Prover } from '../../../../src/alloy/prove/decide.js';
import { showObstruction } from '../../../../src/alloy/prove/induction/show.js';
import { JOBS, lastCheck, protocol } from './support.js';

/** As if the search for an invariant had found nothing. */
const obstruction = (text, options = {}) => new Prover(...lastCheck(text), options).induction.obstruction();

test('the step that breaks a claim is the smallest, and has its event and arguments', () => {
  const found = obstruction(`${JOBS} check { always no Waiting & Finished }`);
  const [job, none] = [[['Job$0']], []];
  assert.equal(found.counterexampleToInduction, {
    conjunct: 'no Waiting & Finished',
    event: 'finish',
    arguments: [{ name: 'j', tuples: job }],
    relations: {},
    before: { Waiting: job, Running: job, Finished: none },
    after: { Waiting: job, Running: none, Finished: job },
  });
  const text = showObstruction(found).join('\n');
  assert.match(
    text,
    'finish[j = Job$0] breaks `no Waiting & Finished` from this state, which may be unreachable',
  );
  assert.match(text, 'Running loses {Job$0}');
});

test('with states as atoms, each state is shown without its atom', () => {
  const { counterexampleToInduction: step } = obstruction(protocol('styles/reified-events'));
  assert.is(step.event, 'Collect');
  assert.equal([step.before.loans.length, step.after.loans.length, step.after.loans[0].length], [1, 2, 2]);
});

test('an event that is an atom shows what its signature reads, and not its own two states', () => {
  const { counterexampleToInduction: step } = obstruction(protocol('styles/dated-flags'));
  assert.is(step.event, 'Grant');
  assert.equal(Object.keys(step.before).sort(), ['free', 'holding', 'waiting']);
  assert.equal(Object.keys(step.relations), ['who']);
});

test('a named invariant that is false is called so', () => {
  const text = `${JOBS} pred hope { no Running } check { always no Waiting & Finished }`;
  assert.match(obstruction(text, { invariants: ['hope'] }).reason, '`hope` is false in a reachable state');
});

test('a predicate with parameters is no invariant', () => {
  assert.throws(
    () => obstruction(`${JOBS} check { always lone Running }`, { invariants: ['start'] }),
    (error) => error instanceof ClaimError && /start must have no parameters/.test(error.message),
  );
});

test.run();
