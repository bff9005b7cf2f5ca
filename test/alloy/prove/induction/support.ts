import { readFileSync } from 'node:fs';
import * as assert from 'uvu/assert';
import { loadModel } from '../../../../src/alloy/frontend/load.js';
import { matchSource } from '../../../../src/alloy/frontend/source.js';
import { Prover } from '../../../../src/alloy/prove/decide.js';
import { verify } from '../../../../src/checker/index.js';
import { checkedAlloyTheory } from '../../../../src/documents/alloy-theory.js';

export const protocol = (name) => readFileSync(`test/protocols/${name}.als`, 'utf8');

/** The model and its last command. */
export function lastCheck(text) {
  const model = loadModel('m.als', text);
  return [model, model.commands.at(-1)];
}

/** Induction alone, with no counterexample search to get in first. A proof must match its source. */
export function induct(text, options = {}, ways = ['stated', 'inferred']) {
  const [model, command] = lastCheck(text);
  const prover = new Prover(model, command, options);
  const proof = ways.reduce((found, way) => found ?? prover.byInduction(way), undefined);
  if (proof) {
    const bundle = JSON.parse(proof.bundle);
    const { statement } = verify(bundle, [checkedAlloyTheory()]);
    assert.ok(matchSource(checkedAlloyTheory(), model, statement, bundle.origin, options).matches);
  }
  return proof;
}

export const JOBS = `sig Job {}
var sig Waiting, Running, Finished in Job {}
pred start[j: Job] { j in Waiting and no Running and Waiting' = Waiting - j and Running' = j and Finished' = Finished }
pred finish[j: Job] { j in Running and Waiting' = Waiting and no Running' and Finished' = Finished + j }
pred idle { Waiting' = Waiting and Running' = Running and Finished' = Finished }
fact { Waiting = Job and no Running + Finished and always (idle or some j: Job | start[j] or finish[j]) }
pred fair {
  all j: Job | eventually always (j in Waiting and no Running) implies always eventually start[j]
  all j: Job | eventually always j in Running implies always eventually finish[j]
}
`;
