// What the search for counterexamples may spend. All count steps or items, so no verdict depends on the clock.

/** The pool of sampled instances. More refutes more claims cheaply, and delays every true one. */
export const pool = {
  /** Of each signature, beyond those that exact scopes demand. */
  atoms: 3,
  states: 4,
  /** To encode the model, and then each claim. */
  modelWork: 300_000,
  claimWork: 200_000,
  /** To draw all instances, a chunk, and one. Where instances are dear, the SAT search is the cheaper way. */
  solverSteps: 1_500_000,
  stepsAChunk: 250_000,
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
  /** Before an induction; before the long search for a proof; before lemmas are tried; and after all has failed. */
  glance: { steps: 3_000_000, circuitWork: 300_000 },
  first: { steps: 30_000_000, circuitWork: 3_000_000 },
  second: { steps: 150_000_000, circuitWork: 3_000_000 },
  last: { steps: 700_000_000, circuitWork: 16_000_000 },
  /** Building and encoding a circuit count as steps too. The bound on that work itself is for memory. */
  stepsAWork: 6,
  /** What each smaller problem on the way to the whole scope gets of the steps that are left. */
  earlyShare: 1 / 3,
  /** What it costs to make clauses fewer, and the largest problem for which memory allows it. */
  simplifying: { stepsALiteral: 100, literals: 2_000_000 },
  /** A counterexample of more states is shortened from above, and any other from below. */
  shortTrace: 4,
  /** Of a formula with its calls unfolded. */
  terms: 200_000,
  /** A variable over sets that the solver cannot pick is tried with all subsets of so many tuples. */
  subsetTuples: 10,
  /** Under so many universal quantifiers, the solver still picks the value of an existential one. */
  witnessDepth: 1,
  /** What it counts for to confirm one of many instances, and compare it with the others. */
  stepsAnInstance: 20_000,
  /** Bits compared to break one symmetry. Longer comparisons cost more than they prune. */
  symmetryPairs: 40,
};

/** The look past the command's scope. More explains more of what is unknown, and delays saying so. */
export const beyond = {
  /** Before the long search for a proof, and after it. */
  glance: { steps: 5_000_000, circuitWork: 300_000 },
  full: { steps: 50_000_000, circuitWork: 2_000_000 },
  /** What one problem gets of the steps that are left. */
  share: 1 / 3,
  /** Scopes that give all signatures one size: before the command's own is enlarged, and after. */
  uniform: [1, 2, 3],
  largerUniform: [4, 5, 6],
  /** Atoms added to each bound, and the factor on the length of traces. */
  atoms: [1, 2],
  longer: 1.5,
  /** Atoms for one exact signature, while the others keep their bounds. */
  scarce: 2,
};

/** The search for events and premises that no instance meets: steps below the command's scope, in it, and nearby; and the factor on the length of traces. */
export const clearing = { below: 2_000_000, own: 10_000_000, nearby: 50_000_000, longer: 2 };

/** Brief searches to say which facts conflict: in all, and those that do not finish. */
export const conflict = { searches: 120, unfinished: 6 };

/** The evaluator. More confirms larger instances. */
export const evaluation = { steps: 200_000_000, productTuples: 2_000_000, subsetTuples: 12 };
