import { loadModel } from '../../src/alloy/frontend/load.js';
import { decide, Prover } from '../../src/alloy/prove/decide.js';

const checking = (declarations, formula, scope = '') => {
  const model = loadModel('m.als', `${declarations}\ncheck c { ${formula} } ${scope}`);
  return [model, model.commands[0]];
};

export const decided = (declarations, formula, options = {}, scope = '') =>
  decide(...checking(declarations, formula, scope), options);

/** The provers alone, with no counterexample search to get in first. */
export const prover = (declarations, formula, options = {}) =>
  new Prover(...checking(declarations, formula), options);

export const provable = (declarations, formula, options = {}) => {
  const attempts = prover(declarations, formula, options);
  return (attempts.byRewriting('paper') ?? attempts.bySearch(400_000)) !== undefined;
};
