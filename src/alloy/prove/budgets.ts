// What the provers may spend, and on what first. All count steps or items, so no verdict depends on the clock.

/** Steps of the tableau. More proves more, and delays the next stage. */
export const steps = {
  /** For a whole claim, before anything dearer. A larger problem gets more, since each look at a branch takes more. */
  first: { perTerm: 150, least: 25_000, most: 300_000 },
  /** For each part of it: before the SAT solver's longer searches, and after they have found nothing. */
  second: 300_000,
  third: 4_000_000,
  /** By how much one round may overdraw its steps. */
  overdraft: 100_000,
  /** The leading style's head start, and the steps before another has its turn. */
  lead: 150_000,
  turn: 100_000,
  /** For a claim about one state, from the declarations alone. */
  timeless: 100_000,
  /** To show that the declarations imply a guard. */
  guard: 20_000,
  /** For each direction of one difference between two sides. */
  difference: 20_000,
  /** For a law of paths or orders. Each needs far fewer. */
  law: 5_000_000,
};

/** Results that are kept for other claims: bytes of bundles and of proofs of parts, and what one step of those is taken to weigh. */
export const remembered = { bundles: 11_000_000, parts: 4_000_000, bytesADerivation: 500 };

/** The other checks of a model, as lemmas: how many are offered, and the searches that they may take, of so many steps. */
export const lemmas = { checks: 24, searches: 8, steps: 2_000_000 };

/** What may be tried on a path that no steps explain. */
export type Guess = 'induction' | 'stray' | 'line' | 'rank' | 'inclusion' | 'extreme' | 'end';

export interface Style {
  /** Its part of the steps. */
  readonly share: number;
  /** What a witness costs for each unit of its distance. More goes deeper into the claim, and leaves facts for later. */
  readonly perDistance: number;
  /** What it costs instead in an instance of a part of the claim. More lets the declarations speak first. */
  readonly own?: number;
  /** Added for a witness of what is not near the claim. */
  readonly far?: number;
  /** A path is as old as the oldest atoms that equal its ends. That goes deeper along it. */
  readonly byClass?: boolean;
  /** Steps are taken off a path early at an end that has none, and else this much later than usual. */
  readonly stepsLater?: number;
  /** All, if none are listed. */
  readonly guesses?: readonly Guess[];
}

export const styles: readonly Style[] = [
  { share: 3, perDistance: 0.25 },
  { share: 1, perDistance: 0.25, own: 0.6, far: 2, byClass: true, guesses: ['stray'] },
  { share: 4, perDistance: 0.25, byClass: true, stepsLater: 2, guesses: ['line', 'end'] },
  { share: 0.5, perDistance: 0.25, guesses: ['end'] },
  { share: 1, perDistance: 0.25, guesses: ['rank', 'extreme'] },
  { share: 1, perDistance: 0.25, guesses: ['induction', 'inclusion'] },
  { share: 1, perDistance: 1.1 },
  { share: 1, perDistance: 0.25, own: 0.6 },
];

/** For the lemmas of an induction. They compare the paths of two states, and so must follow them further. */
export const stepStyles: readonly Style[] = styles.map((style) => ({
  ...style,
  byClass: true,
  share: style.guesses?.includes('stray') ? 2 * style.share : style.share,
}));

/** What other work counts for, in steps, each of which examines one clause. */
export const charge = { clause: 40, reading: 20, conflict: 10, term: 2 };

/** Rewriting. More brings larger formulas to normal form, at a cost to every claim that it then fails on. */
export const rewriting = {
  rewrites: 5_000,
  /** `or` is distributed over `and` only while that makes at most this many clauses. */
  clauses: 8,
  /** Flat ports undo sharing, so it is the size as written out that must be bounded. */
  writtenSize: 50_000,
  /** Of saturation, with the ordered stages between them. */
  passes: 3,
  /** The tableau gets only the differences if two sides share this many nodes, and differ in at most so many places. */
  shared: 40,
  differences: 16,
  /** Steps of one saturation: the least, what each node adds, and the most. */
  saturation: { least: 8_000, perNode: 100, most: 50_000 },
};

/** Past these, a kind of reasoning would swamp the rest, and is left out. */
export const most = {
  /** Terms that one search may always make, and at most; and, for one claim, those that fail, and all. Each takes some 400 bytes. */
  terms: { least: 40_000, search: 300_000, wasted: 450_000, all: 1_500_000 },
  /** Conjuncts into which a goal is taken apart. */
  parts: 16,
  /** Nodes of an atom, with shared parts counted each time. */
  atomSize: 10_000,
  /** Steps to evaluate a formula once. */
  evaluation: 3_000,
  /** Elements that are all tried for a variable; and, past that, parts of its body searched for a guard. */
  unguarded: 4,
  guardParts: 40,
  /** Ranks that a path is tried against. */
  ranks: 4,
  /** A product, or any other numeral or sum that the search writes, since these are unary. */
  product: 256,
  /** A count is spelled out with quantifiers at once if it is compared with a number up to this. */
  spelledOut: 3,
  /** Atoms a signature with which a count is made to overflow at a small bit width. */
  overflowing: 5,
  /** Counts of one arity that are set against one another, which takes quartic time. */
  counts: 12,
  /** Relations that are tried for a quantified one, as they are and in pairs. */
  relations: { plain: 24, paired: 6 },
  /** Tuples that are tried for membership in one relation. */
  tuples: 4_096,
};

/** How far each kind of formula is taken to be from the claim, whose own parts are at 0. Nearer ones act sooner. */
export const distance = {
  extreme: 0.5,
  hypothesis: 1,
  /** Added for a premise that joins late, by how much later than one of typing. */
  perDelay: 2,
  lemma: 1,
  stray: 0.5,
  equality: 2,
  integer: 2,
  law: 3,
};

/**
 * What a task costs on the agenda, beyond the generation of its elements. The cheapest goes first, so a lower cost
 * finds the proofs that need such a task sooner, and all others later.
 */
export const cost = {
  /** Of a hypothesis about the goal's own symbols; what is taken off the level of any other; the most; and the most for one that only says what lies in what. */
  hypothesis: { nearest: -0.9, discount: 1.4, farthest: 3, typing: 0.6 },
  /** Of an instance that names the state after its own, if that state is there already, and if not. */
  lookAhead: { known: -0.9, new: 0.1 },
  /** If an element serves already; how much younger that one may be; and the greatest distance that is near. */
  witness: { served: 1, youth: 2, near: 2 },
  path: {
    perDistance: 1 / 2,
    ownStep: 0.35,
    step: 0.7,
    looseEnd: 0.4,
    backwards: 0.9,
    inclusion: 0.9,
    declared: 1.5,
    extreme: 1.6,
    end: 0.05,
    stray: 0.5,
    kin: 0.1,
    apart: 0.6,
    line: 0.3,
    rank: 0.9,
    fallen: 0.05,
  },
  /** When an order's totality joins for a denied path and for all atoms, and when its neighbours do; and what is added for a path of an order. */
  order: { denied: 0.4, total: 1.3, neighbours: 2.8, path: 0.6 },
  /** Of induction along a path: the least, and what is added by the kind of property. */
  property: { least: 0.3, affirmed: 0.8, compound: 0.55, plain: 0.1 },
  /** Of a first counterexample; of the state before it; and of that before another, with and without `before`. */
  time: { least: 0.45, beforeLeast: 0.05, lookingBack: 0.2, previous: 1.3, perDistance: 1 / 2 },
  /** Of naming a relation that stands in the claim; one made of such; and one whose instance cannot be evaluated. */
  relation: { plain: 0.4, compound: 0.9, blind: 0.7 },
  integer: {
    law: -0.5,
    pair: 0.2,
    atom: 0.5,
    exact: -0.7,
    pairs: 0.4,
    size: 0.6,
    perTuple: 0.3,
    extreme: 1.6,
  },
};

/** Induction over the states of a design. */
export const induction = {
  /** Steps of the tableau: for a lemma while another invariant may still be tried, for one of an unlikely invariant, and at most; and for all. */
  glance: 300_000,
  brief: 1_500_000,
  lemma: 10_000_000,
  total: 60_000_000,
  /** A step with more cases is left whole. */
  events: 60,
  /** Choices within an event are multiplied out only up to this. */
  branches: 16,
  /** The most states in a row that an induction may assume. */
  depth: 3,
};

/** The search for an invariant. More finds more, and delays each `unknown` about a design. */
export const inference = {
  /** Steps of the SAT solver: in all, for one question about a step, and for one about the first few states. */
  total: 200_000_000,
  step: 20_000_000,
  run: 1_000_000,
  /** And to say why no invariant was found. */
  report: 40_000_000,
  /** Of all steps, the part for random runs, and for searches for a run that find none. */
  share: { walking: 0.25, inVain: 0.15 },
  /** A random run ends at so many states, or after so many in a row that it has had. */
  walk: { states: 40, stale: 4 },
  /** Counterexamples to induction that are compared with one, to see what matters of it. */
  variants: 4,
  /** The most work to build a circuit. */
  circuitWork: 4_000_000,
  /** Atoms a signature: as a rule; at most, if the facts demand more; and how many more an invariant may call for. */
  size: 3,
  largest: 6,
  growth: 1,
  /** States of a run in which a new clause must hold, and states of unknown past before a step. */
  states: 7,
  past: 2,
  /** Clauses are sought in these, one after the other. */
  languages: [
    { variables: 3, weight: 6 },
    { variables: 4, weight: 8 },
    { variables: 5, weight: 10 },
  ],
  /** Clauses of one weight, of which the best is taken. */
  choices: 4,
  /** Lemmas that are given up, in one language, because they could not be proved. */
  bans: 4,
  /** Lemmas that are kept to be shown, should the search fail. */
  remembered: 30,
  /** The most that a literal weighs. */
  heaviest: 3,
  /** Steps to find one clause for one row. */
  clause: 200_000,
  /** Of one choice of variables: the most literals, and the most ways to give them atoms. */
  literals: 256,
  assignments: 400,
  /** Variables of a predicate; conditions taken from the model, and parts searched for them; integers compared. */
  arity: 4,
  mined: 60,
  minedParts: 20_000,
  integers: 6,
  /** Conditions that are also taken under `some`. */
  closed: 8,
};
