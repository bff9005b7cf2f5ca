// What the solver may spend, and on what first. All count steps or items, so no verdict depends on the clock.

export class Budget {
  constructor(public steps: number) {}
}

export const steps = {
  /** By how much one round may overdraw its steps. */
  overdraft: 100_000,
  /** The leading strategy's head start, where there are paths to guess about and where not; and the steps of a turn. */
  lead: { paths: 500_000, plain: 1_500_000 },
  turn: 100_000,
  /** For a law of paths or orders. Each needs far fewer. */
  law: 5_000_000,
  /** To see whether a field is a ring. */
  easy: 20_000,
};

/** For a proof within a scope. */
export const bounded = {
  /** Steps of the grounding, of the SAT solver in all, and of that for one literal which may be a constant. */
  grounding: 60_000_000,
  search: 1_500_000_000,
  probe: 2_000_000,
  /** The most propagations that a certificate replays. */
  length: 600_000,
  /** Properties by which the atoms of a signature are sorted. */
  keys: 16,
  /** Tuples that a counted relation may have. */
  counted: 128,
};

/** What other work counts for, in steps, each of which looks one atom up. */
export const charge = { round: 10, clause: 10, literal: 4, term: 6 };

/** What makes the solver quick, and its theories. It is sound without any, so tests turn each off. */
export const techniques = [
  'shortcuts',
  'demand',
  'laziness',
  'ownWitnesses',
  'justification',
  'ranks',
  'restarts',
  'closure',
  'time',
  'paths',
  'determinism',
  'inclusion',
  'induction',
  'finiteness',
  'integers',
  'relations',
] as const;
export type Technique = (typeof techniques)[number];

export const uses = ({ without }: Strategy, technique: Technique): boolean => !without?.includes(technique);

export interface Strategy {
  readonly without?: readonly Technique[];
  /** Its part of the steps. */
  readonly share: number;
  /** What a witness costs for each unit of its distance. More goes deeper into the claim, and leaves facts for later. */
  readonly perDistance: number;
  /** What it costs instead in an instance of a part of the claim. More lets the declarations speak first. */
  readonly own?: number;
  /** A path is as old as the oldest atoms that equal its ends. That goes deeper along it. */
  readonly byClass?: boolean;
  /** Steps are taken off a path early at an end that has none, and else this much later than usual. */
  readonly stepsLater?: number;
}

export const strategies: readonly Strategy[] = [
  { share: 3, perDistance: 0.25, byClass: true, stepsLater: 2 },
  { share: 2, perDistance: 0.25 },
  { share: 2, perDistance: 0.25, byClass: true, stepsLater: 2, without: ['induction', 'finiteness'] },
  { share: 1, perDistance: 0.25, without: ['determinism', 'inclusion', 'finiteness'] },
  { share: 1, perDistance: 0.25, byClass: true, stepsLater: 2, without: ['induction', 'inclusion'] },
  { share: 1, perDistance: 1.1 },
  { share: 1, perDistance: 0.25, own: 0.6, byClass: true },
];

/** Past these, a kind of reasoning would swamp the rest, and is left out. */
export const most = {
  /** Terms of one problem, which are never freed. Each takes some 400 bytes. */
  terms: 1_500_000,
  /** Rules for one formula; conjunctions that are multiplied out with what follows them; and literals of a rule. */
  rules: 64,
  distributed: 2,
  literals: 64,
  /** New instances of one rule in one round. */
  instances: 100,
  /** Nodes of an atom, with shared parts counted each time. */
  atomSize: 10_000,
  /** Matches tried to evaluate a part of a formula, and to find the instances of a rule. */
  evaluation: 3_000,
  join: 200_000,
  /** Rows that are read through, and not looked up. */
  unindexed: 8,
  /** Ranks that a path is tried against. */
  ranks: 4,
  /** A product, or any other numeral or sum that the search writes, since these are unary. */
  product: 256,
  /** A numeral that two numerals multiply to, or that a case is about. */
  numeral: 1_024,
  /** Sums that are set against one another, and the atoms that are taken out of them. */
  sums: 4,
  summands: 4,
  /** A count is spelled out with quantifiers at once if it is compared with a number up to this. */
  spelledOut: 3,
  /** Counts of one arity that are set against one another, which takes quartic time. */
  counts: 12,
  /** Relations that are tried for a quantified one, as they are and in pairs. */
  relations: { plain: 24, paired: 6 },
  /** Tuples that are tried for membership in one relation. */
  tuples: 4_096,
};

/** How far each kind of formula is taken to be from the claim, whose own parts are at 0. Nearer ones act sooner. */
export const distance = {
  supposed: 0,
  extreme: 0.5,
  hypothesis: 1,
  /** Added for a premise that joins late, by how much later than one of typing. */
  perDelay: 2,
  lemma: 1,
  crossing: 0.5,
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
  /** For an image that nothing has asked for; if an element serves already; and how much younger that one may be. */
  witness: { idle: 2, served: 1, youth: 2 },
  /** Of an instance that a shortcut has stood in for. */
  spare: 2,
  /** Of choosing a part of a disjunction that the model meets as it is. */
  choice: 2.1,
  path: {
    perDistance: 1 / 2,
    ownStep: 0.35,
    step: 0.7,
    looseEnd: 0.4,
    backwards: 0.9,
    monotone: 0.9,
    within: 0.39,
    function: 0.8,
    inclusion: 0.5,
    far: 1,
  },
  /** Added for holding a path against: a closure of other symbols; one that depends on other atoms; an order's; one reversed; a field; a rank. */
  bound: { other: 0.1, apart: 0.6, order: 0.9, reversed: 0.05, field: 0.05, rank: 0.4 },
  /** Of a last counterexample; and added for one along a field, for one among like witnesses, and for the end of a path. */
  finite: { last: 1.6, run: 0.4, restricted: 0.1, alike: 0.3, end: 0.05, perDistance: 0.25 },
  /** That a ring is injective; that a part of it has ends; and what is added for explaining a path along it by anything but an arc. */
  ring: { injective: 0.6, ends: 1.1, path: 1.2 },
  /** When an order's totality joins for a denied path and for all atoms, and when its neighbours do; and what is added for a path of an order. */
  order: { denied: 0.4, total: 1.3, neighbours: 2.8, path: 0.6 },
  /** Of induction along a path: the least, and what is added by the kind of property. */
  property: { least: 0.55, affirmed: 0.8, compound: 0.55, plain: 0.1 },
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
    /** Of a case of an operation that is not linear; what its distance from 0 adds; and how much further a count's is. */
    case: 0.1,
    perCase: 0.5,
    unbounded: 4,
    perSummand: 0.05,
    /** That a signature has no more atoms than names; and no fewer, unless it is counted itself. */
    names: 0.15,
    allNames: 2.2,
  },
  /** Of counting a function; of its having no gap; of its indices being those below its length; of naming the next index; and added for counting its tuples one by one. */
  sequence: { law: -0.4, gapless: 0.3, length: 0.3, neighbour: 0.9, tuples: 0.6 },
};
