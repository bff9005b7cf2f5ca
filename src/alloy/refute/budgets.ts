// What the search for counterexamples may spend. All count steps or items, so no verdict depends on the clock.

/** The pool of sampled instances. More refutes more claims cheaply, and delays every true one. */
export const pool = {
  /** Of each signature, beyond those that exact scopes demand. */
  atoms: 3,
  states: 4,
  /** To encode the model, and then each claim. */
  modelWork: 150_000,
  claimWork: 100_000,
  /** To draw all instances, and one of them. */
  solverSteps: 4_000_000,
  stepsAnInstance: 200_000,
  /** A claim meets at most so many chunks of instances, and gates times chunks. */
  chunks: 16,
  simulationWork: 200_000,
  /** The share of its atoms that a signature is wished to have, and of its tuples a relation. */
  atomDensities: [0.35, 0.6, 0.8, 1, 1, 1],
  tupleDensities: [0.08, 0.15, 0.25, 0.35, 0.5, 0.65, 0.85],
  /** Passes that make a counterexample smaller. */
  shrinkRounds: 4,
  /** Pools kept for other files. */
  cached: 32,
};

/** The SAT search. More finishes larger scopes, and delays `unknown`. */
export const sat = {
  circuitWork: 6_000_000,
  solverSteps: 40_000_000,
  /** What each smaller problem on the way to the whole scope gets of those. */
  earlyShare: 1 / 4,
  /** Of a formula with its calls unfolded. */
  terms: 200_000,
  /** A variable over sets that the solver cannot pick is tried with all subsets of so many tuples. */
  subsetTuples: 10,
  /** Bits compared to break one symmetry. Longer comparisons cost more than they prune. */
  symmetryPairs: 20,
};

/** The evaluator. More confirms larger instances. */
export const evaluation = { steps: 200_000_000, productTuples: 2_000_000, subsetTuples: 12 };
