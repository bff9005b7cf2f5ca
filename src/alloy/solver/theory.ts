// What a theory sees of the search, and what it may do.
import type { Literal } from '../../sat/solver.js';
import type { Agenda } from './agenda.js';
import type { Strategy } from './budgets.js';
import type { Candidate } from './candidate.js';
import type { Lemma } from './deduction.js';
import type { Evaluator } from './evaluate.js';
import type { Grounding } from './grounding.js';
import type { Premise } from './premises.js';
import type { Term } from '../../terms/terms.js';

/** What a search starts from. */
export interface Setting {
  /** Each joins the search when the candidate model breaks it. */
  readonly premises: readonly Premise[];
  /** So do these, which have no proof: the result is a clause that denies those which were needed. */
  readonly supposed?: readonly Term[];
  /** Lemmas that the proof is sure to need. */
  readonly given?: readonly Lemma[];
  /** Universal ones among those, to be tried at once at each of the goal's own witnesses. */
  readonly eager?: readonly Lemma[];
  /** The slots that the witnesses of these formulas are to have, since given lemmas speak of them. */
  readonly names?: ReadonlyMap<Term, Term>;
  /** `line`: the states are the natural numbers. `named`: they are just those that the formulas name. */
  readonly states?: 'line' | 'named';
  /** Takes no shortcut and leaves paths unexplained, as the proof of a law must. */
  readonly bare?: boolean;
}

export interface Branch {
  readonly goal: Term;
  readonly setting: Setting;
  readonly strategy: Strategy;
  /** The symbols of which `lone` or `one` is said somewhere. */
  readonly limited: ReadonlySet<Term>;
  readonly grounding: Grounding;
  readonly candidate: Candidate;
  readonly evaluator: Evaluator;
  readonly agenda: Agenda;
}

/** It reads the candidate model, and answers with lemmas. It may give its atoms a meaning in the evaluator. */
export interface Theory {
  /** Whether it has met something about which a strategy could make a guess. */
  readonly isPuzzled?: boolean;
  /** Before anything is evaluated. Returns false if the model breaks its laws, after adding lemmas that say so. */
  check?(): boolean;
  /** Whether an open literal is true (1) or false (-1) in the model that it last found, if it can tell. */
  foresees?(literal: Literal): number;
  /** Once the model breaks no rule: offers lemmas to the agenda, of which the cheapest are taken. */
  offer(): void;
}
