import { chain, reverse, type Proof, type Rewritten } from '../terms/proof.js';
import type { Term, Terms } from '../terms/terms.js';
import { add, canonWhole, invocationOf, place, store } from './add.js';
import { classOf } from './eclass.js';
import { align, aligned, find, positive, wordProof } from './find.js';
import { rebuild } from './rebuild.js';
import { State, type Placement } from './state.js';
import { writeBundle, type BundleOptions } from './trace/bundle.js';
import type { Trace, Unfolding } from './trace/trace.js';
import { union } from './union.js';

/**
 * A typed flexible-arity slotted e-graph. Between calls it is quiescent, which test/egraph/invariants.ts tests:
 *
 * - Only a leader has cases, users and symmetries. Every other class has a live parent edge (PC), and edges form a forest.
 * - Each case is a canonical shape over leaders, no two alike, with a live obligation (EC) that it equals its class.
 * - Each generator of a class's group has a live obligation (SC).
 * - Each change is a step of the trace, so that `certify` only selects steps, and never searches.
 */
export class EGraph {
  /** @internal */
  readonly state: State;
  private readonly whole = new Map<Term, Placement>();

  constructor(
    readonly terms: Terms,
    trace?: Trace,
  ) {
    this.state = new State(terms, trace);
  }

  /** An empty graph whose steps go to the same trace, so that a proof in either can cite what the other found. */
  sibling(): EGraph {
    return new EGraph(this.terms, this.state.trace);
  }

  /** The invocation that stands for the term. */
  add(term: Term): Term {
    return this.leaderOf(term).term;
  }

  /**
   * Stores the term as a single case, without its parts. That suits a term which only ever stands at the top
   * of equations proved elsewhere.
   */
  addWhole(term: Term): void {
    this.whole.set(term, store(this.state, canonWhole(this.state, term), true));
  }

  /**
   * Records an equation, given its proof. `needs` lists any slots that the proof depends on and the sides lack.
   * Returns false if the equation could be recorded only by assuming that some type is inhabited.
   */
  union(left: Term, right: Term, proof: Proof, needs: readonly Term[] = []): boolean {
    const context = [...left.free, ...right.free, ...needs];
    const united = union(this.state, this.place(left), this.place(right), proof, context);
    rebuild(this.state);
    return united;
  }

  equal(left: Term, right: Term): boolean {
    return aligned(this.add(left), this.add(right));
  }

  /** A proof of the equation from what the graph knows, for use as a premise. */
  justify(left: Term, right: Term): { readonly proof: Proof } | undefined {
    const [a, b] = [this.leaderOf(left), this.leaderOf(right)];
    const word = align(a.term, b.term);
    return word && { proof: chain(a.proof, wordProof(a.term.args, positive(word)), reverse(b.proof)) };
  }

  /** The bundle for the equation as JSON text, if the graph knows it. Only the checker can vouch for it. */
  certify(left: Term, right: Term, options: BundleOptions = {}): string | undefined {
    const { state } = this;
    if (!this.equal(left, right)) return undefined;
    // Remembered proofs may cite obligations that have since been retired.
    state.added.clear();
    const placements = [this.place(left), this.place(right)];
    const [a, b] = placements.map((placement) => find(state, invocationOf(state, placement).term).term);
    const word = align(a, b)?.map((generator) => generator.label);
    const [first, second] = placements.map(({ stored: { obligation }, embedding, proof }): Unfolding => {
      const edge = classOf(obligation.right).parent;
      return { stored: obligation, extension: embedding, trace: proof, path: edge ? [edge] : [] };
    });
    return (
      word &&
      writeBundle(this.terms, state.trace, { left, right, unfoldings: [first, second], word }, options)
    );
  }

  private place(term: Term): Placement {
    return this.whole.get(term) ?? place(this.state, term);
  }

  /** The invocation that stands for the term, and the proof of that. */
  leaderOf(term: Term): Rewritten {
    const whole = this.whole.get(term);
    if (whole === undefined) return add(this.state, term);
    const invocation = invocationOf(this.state, whole);
    const leader = find(this.state, invocation.term);
    return { term: leader.term, proof: chain(invocation.proof, leader.proof) };
  }
}
