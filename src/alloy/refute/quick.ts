// The cheap search: the claim as a circuit, run on a pool of instances.
import type { Command, IntegerProfile, Model } from '../frontend/model.js';
import { sizesOf } from '../frontend/scope.js';
import { pool as budget } from './budgets.js';
import { confirm } from './confirm.js';
import { decode } from './decode.js';
import type { Counterexample } from './instance.js';
import { attempt, Limit } from './limit.js';
import { Pool } from './pool.js';
import { cachedPool, keyOf } from './pool-cache.js';
import { rulesOf, type Rules } from './rules.js';
import { Circuit, FALSE, not, type Bit } from './circuit/circuit.js';
import { simulate, valueIn } from './circuit/simulate.js';
import { stepsOf } from '../frontend/scope.js';
import { shrink } from './shrink.js';
import type { Term } from './terms.js';
import { Translator } from './translate.js';

/** Throws `Limit` if the model or the claim is too large. */
function poolFor(
  model: Model,
  { formula, scope }: Command,
  ints: IntegerProfile,
): { pool: Pool; terms: Rules['terms']; claim: Term } {
  const bounds = {
    scope,
    sizes: sizesOf(model, scope),
    spare: budget.atoms,
    steps: Math.min(budget.states, stepsOf(model, scope)),
  };
  const rules = rulesOf(model);
  const { terms } = rules;
  const key = keyOf(rules, bounds, ints);
  // Without a polarity the claim gets no witnesses, which only a solver could pick.
  const claim = terms.add(formula, 0);
  key.push(...terms.strings);
  const pool = cachedPool(key, () => new Pool(rules, bounds, ints));
  if (pool instanceof Limit) throw pool;
  return { pool, terms, claim };
}

/** The claim as a circuit over the inputs of its model's pool. Throws `Limit` if either is too large. */
export function overPool(
  model: Model,
  command: Command,
  ints: IntegerProfile,
): { pool: Pool; terms: Rules['terms']; circuit: Circuit; holds: Bit } {
  const { pool, terms, claim } = poolFor(model, command, ints);
  const circuit = new Circuit(budget.claimWork, pool.frame.inputs);
  const holds = new Translator(circuit, pool.frame, ints, terms.table.length).formula(claim);
  return { pool, terms, circuit, holds };
}

/** With `at hand`, only the first chunk is drawn anew. */
type QuickSearch = (reach: 'at hand' | 'all') => Counterexample | undefined;

/** Each call goes on with the chunks that the calls before have not met. */
function searchOf(model: Model, command: Command, ints: IntegerProfile): QuickSearch {
  const { pool, terms, circuit, holds: claim } = overPool(model, command, ints);
  const goal = not(claim);
  let index = 0;
  return (reach) => {
    if (goal === FALSE || !pool.chunk(0)?.weights.length) return undefined;
    const chunks = reach === 'all' ? budget.chunks : Math.min(budget.chunks, pool.drawn);
    for (; index < Math.min(chunks, budget.simulationWork / circuit.size); index++) {
      const chunk = pool.chunk(index);
      if (chunk === undefined) break;
      const hits = simulate(circuit, goal, chunk.values, chunk.lanes);
      if (hits.length === 0) continue;
      const lightest = hits.reduce((best, lane) => (chunk.weights[lane] < chunk.weights[best] ? lane : best));
      const small = shrink(chunk.values, lightest, pool.moves, (values, lanes) =>
        simulate(circuit, goal, values, pool.obeying(values, lanes)),
      );
      const holds = (input: Bit): boolean => valueIn(small, input, 0);
      const { instance, hints } = decode(model, terms, pool.frame, pool.witnesses, holds);
      return confirm(model, command, ints, { instance, hints, withinScope: true });
    }
    return undefined;
  };
}

/** Finds most counterexamples in a fraction of a millisecond. Finding none says nothing. */
export function quickSearch(model: Model, command: Command, options: { ints?: IntegerProfile }): QuickSearch {
  const search = attempt(() => searchOf(model, command, options.ints ?? 'modular'));
  return (reach) => {
    const result = search instanceof Limit ? search : attempt(() => search(reach));
    return result instanceof Limit ? undefined : result;
  };
}

export const refuteQuickly = (
  model: Model,
  command: Command,
  options: { ints?: IntegerProfile } = {},
): Counterexample | undefined => quickSearch(model, command, options)('all');

const inhabited = new WeakSet<Pool>();

/** The same for a claim that always fails. The evaluator confirms one instance a pool. */
export function hasInstance(model: Model, failing: Command, options: { ints?: IntegerProfile }): boolean {
  const found = attempt(() => poolFor(model, failing, options.ints ?? 'modular'));
  if (found instanceof Limit) return false;
  if (!inhabited.has(found.pool) && refuteQuickly(model, failing, options)) inhabited.add(found.pool);
  return inhabited.has(found.pool);
}
