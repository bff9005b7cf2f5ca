// What the provers may spend, and on what first. All count steps or items, so no verdict depends on the clock.

/** Steps of the solver. More proves more, and delays the next stage. */
export const steps = {
  /** For a whole claim, before anything dearer. A larger problem gets more, since each look at a branch takes more. */
  first: { perTerm: 150, least: 25_000, most: 300_000 },
  /** For each part of it, in turn: before a glance at nearby scopes; before the SAT solver's longer searches; and after. */
  parts: [200_000, 800_000, 4_000_000],
  /** For a claim about one state, from the declarations alone. */
  timeless: 100_000,
  /** To show that the declarations imply a guard. */
  guard: 20_000,
};

/** Results that are kept for other claims: bytes of bundles and of proofs of parts, and what one step of those is taken to weigh. */
export const remembered = { bundles: 11_000_000, parts: 4_000_000, bytesADerivation: 500 };

/** The other checks of a model, as lemmas: how many are offered; the searches that they may take; and the steps of one, and of one for a subgoal. */
export const lemmas = { checks: 24, searches: 8, steps: 2_000_000, subgoal: 400_000 };

/** A claim, part by part. */
export const sequents = {
  /** Steps of the solver: in all; for a part that can be split, and for one that cannot; and once all are spent. */
  total: 10_000_000,
  whole: 400_000,
  leaf: 1_000_000,
  least: 100_000,
  parts: 48,
  /** How deeply lemmas about paths may nest. */
  depth: 2,
};

/** The search for lemmas about paths. */
export const paths = {
  /** Parts of the model that are searched for letters; the letters; those of a word; and the words of an invariant. */
  parts: 5_000,
  letters: 32,
  length: 3,
  words: 8,
  beam: 8,
  /** Invariants that the solver is given; and the subgoals that one may leave, and still be shown. */
  tries: 3,
  left: 2,
  /** Atoms of the signature that the paths are on, and of the others. */
  atoms: 8,
  others: 3,
  /** Random instances to start from, and the share of its tuples that a relation is wished to have in one. */
  samples: 24,
  densities: [0.08, 0.15, 0.25, 0.5],
  circuitWork: 2_000_000,
  sat: { question: 5_000_000, total: 80_000_000 },
  /** Relations along which a last atom is tried, alone and in pairs. Steps to show that one is acyclic, and to rule out its last atom. */
  orders: 5,
  paired: 3,
  order: 200_000,
  last: 250_000,
};

/** Rewriting. More brings larger formulas to normal form, at a cost to every claim that it then fails on. */
export const rewriting = {
  rewrites: 5_000,
  /** `or` is distributed over `and` only while that makes at most this many clauses. */
  clauses: 8,
  /** Flat ports undo sharing, so it is the size as written out that must be bounded. */
  writtenSize: 50_000,
  /** Of saturation, with the ordered stages between them. */
  passes: 3,
  /** Steps of one saturation: the least, what each node adds, and the most. */
  saturation: { least: 8_000, perNode: 100, most: 50_000 },
};

export const most = {
  /** Parts into which a claim or a goal is split; and the nodes that two sides must share to be compared part by part. */
  parts: 16,
  shared: 40,
  /** Atoms a signature with which a count is made to overflow at a small bit width. */
  overflowing: 5,
};

/** Induction over the states of a design. */
export const induction = {
  /** Steps of the solver: for a lemma while another invariant may still be tried, for one of an unlikely invariant, and at most; and for all. */
  glance: 300_000,
  brief: 1_500_000,
  lemma: 10_000_000,
  total: 60_000_000,
  /** For one event, before larger instances are searched for a step that breaks the lemma. */
  look: 100_000,
  /** A step with more cases is left whole. */
  events: 60,
  /** Existential variables of a step that become slots of its lemmas. */
  parameters: 200,
  /** The most states in a row that an induction may assume. */
  depth: 3,
};

/** The search for an invariant. More finds more, and delays each `unknown` about a design. */
export const inference = {
  /** Steps: in all; and of the SAT solver, for one question about a step, and for one about the first few states. */
  total: 900_000_000,
  step: 20_000_000,
  run: 1_000_000,
  /** And to say why no invariant was found. */
  report: 40_000_000,
  /** For one in a larger instance, which may stay open; for doing without a lemma; and for a variant of an answer. */
  glance: 3_000_000,
  lean: 1_000_000,
  variant: 300_000,
  /** For a counterexample to induction with one atom fewer. */
  shrinking: 1_500_000,
  walk: {
    /** Random runs: their part of all steps, and how many times 32 there are at least. */
    share: 0.3,
    least: 6,
    /** States of a run that is planned. At most 32. */
    plan: 24,
    /** First states; rounds for each event; draws of its parameters; and rounds between samples. */
    starts: 8,
    rounds: 16,
    tries: 8,
    between: 3,
    /**
     * An event is rare if another has been made `ratio` times as often. It gets better `odds`, and in a planned run the
     * others start with a `handicap`. Runs set out `again` so many times, from so many `states` that it led to.
     */
    rare: { ratio: 12, odds: 4, handicap: 6, again: 3, states: 4 },
    /** A run that is aimed at a lemma: its states, and the SAT solver's steps for it and for all such. */
    aimed: { states: 16, steps: 12_000_000, total: 100_000_000 },
    /** Before one: the lemma's counterexamples to induction; the search's steps; and by what factor those must grow after one in vain. */
    aiming: { counterexamples: 5, steps: 20_000_000, backOff: 4 },
    /** Choices of an event's arguments that are all tried. */
    table: 20_000,
  },
  /** The most samples that are kept. */
  stock: { blocks: 1000, words: 16_000_000 },
  /** Counterexamples to induction that are compared with one, to see what matters of it. */
  variants: { any: 14, lawful: 5, loose: 4 },
  /** Added for a relation that neither the claim nor any guard depends on. */
  idle: 2,
  /** What a lemma may weigh at first, how much more each time that this is too little, and what is heavy. */
  weight: { least: 17, step: 2, heavy: 10 },
  /** How many times it may weigh more. */
  levels: 2,
  /** Items of a pattern that has a cause. */
  withCause: 4,
  /** Added for a literal that does not bear on the counterexample, and for one that does only by way of other lemmas. */
  doubt: { accident: 3, consequence: 1 },
  /** Added for a literal that hides a further change from `all` to `some`, or back. */
  alternation: 1,
  /** Under one `some`: the weight of the literals; the other variables; and the literals on offer, past which the weight is one less. */
  some: { weight: 3, variables: 4, options: 200 },
  /** Variables of a lemma, for each unit that its literals weigh. */
  breadth: 2,
  /** Steps to find one lemma, which double as the weight grows; and how many times fewer a glance has. */
  separation: { steps: 30_000_000, glance: 6 },
  /** Atoms of a state that a lemma may speak of; and places of a variable that is tried as two. */
  atoms: 24,
  places: 6,
  /** Clauses for one lemma, beyond which it gets gates. */
  clauses: 1_500,
  /** The most work to build a circuit. */
  circuitWork: 4_000_000,
  /** Atoms a signature: as a rule; at most, if the facts demand more; and how many more an invariant may call for. */
  size: 3,
  largest: 6,
  growth: 1,
  /** States of unknown past before a step. */
  past: 2,
  /** To do without lemmas of an invariant that is proved: steps, and proofs that may fail. */
  trimming: { steps: 40_000_000, failures: 2 },
  /** Invariants that are mended because they could not be proved. */
  bans: 20,
  /** How many of those are also tried without the goals that the other conjuncts imply. */
  local: 3,
  /** A condition that mentions more relations than this is long. */
  long: 4,
  /** Variables of a predicate; conditions taken from the model, and parts searched for them; integers compared. */
  arity: 6,
  mined: 60,
  minedParts: 20_000,
  integers: 6,
};

/** The search for an argument that something happens in the end. */
export const liveness = {
  total: 400_000_000,
  /** Runs in which an argument is then tested: with more atoms a signature. And the most such atoms. */
  doubts: [
    { growth: 1, states: 8 },
    { growth: 2, states: 8 },
    { growth: 1, states: 14 },
  ],
  growth: 3,
  /** Steps for one such test. */
  doubting: 8_000_000,
  runs: {
    /** In steps. A run is as long as the SAT solver easily finds one, and a demand is broken as soon as it can be. */
    lengths: [6, 11, 19],
    /** At most; and how many of those are random. */
    most: 256,
    random: 48,
    /** Steps: for one of those; to find a run that breaks a demand; and what an operation on all runs counts for. */
    steps: 300_000,
    refuting: 3_000_000,
    operation: 20,
  },
  /**
   * What an argument may use beside the model's relations, fairness and induction. The plainest is tried first, as the more
   * there is to say, the likelier an argument that only fits the small runs.
   */
  styles: [
    {},
    { derived: true },
    { cases: true },
    { derived: true, cases: true },
    { derived: true, guarded: true },
    { derived: true, guarded: true, cases: true },
  ],
  /** Clauses of one assumption; sets made from one relation; and variables of a settled condition. */
  clauses: 16,
  instances: 40,
  variables: 4,
};
