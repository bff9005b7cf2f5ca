// From choices to a plain term, with the proof that it belongs to the class.
import { chain, congruence, transport, type Proof, type Rewritten } from '../../terms/proof.js';
import { each, unwind, type Recursion } from '../../terms/recursion.js';
import type { Substitution, Term } from '../../terms/terms.js';
import { find } from '../find.js';
import type { EGraph } from '../graph.js';
import { witnesses } from '../witness.js';

/** What stands for an invocation of a leader. */
export interface Unfolded<Choice> {
  /** A node, or another invocation. */
  readonly term: Term;
  readonly proof: Proof;
  /** The choice for each invocation in it, in order. */
  child(leaf: number): Choice;
  /** A term for each redundant slot. Its own slots stand for any of their type that is in scope. */
  readonly fills: Substitution;
}

export const spelled = <Choice>(
  { terms, state }: EGraph,
  start: Term,
  chosen: Choice,
  unfold: (invocation: Term, choice: Choice) => Unfolded<Choice>,
  scope: readonly Term[],
): Rewritten => {
  const open = new Set<Term>();
  const under = (result: Rewritten, map: Substitution): Rewritten => ({
    term: terms.substitute(result.term, map),
    proof: transport(result.proof, map),
  });
  const closed = (result: Rewritten, image: (slot: Term) => Term | undefined): Rewritten =>
    under(
      result,
      new Map(result.term.free.filter((slot) => open.has(slot)).map((slot) => [slot, image(slot) ?? slot])),
    );
  const built = new Map<Choice, Map<Term, Rewritten>>();
  function* build(term: Term, next: () => Choice): Recursion<Rewritten> {
    if (term.kind !== 'invoke') {
      const parts = (yield* each(term.args, (arg) => build(arg, next))).map((part) =>
        closed(part, (slot) => term.bound.find(({ type }) => type === slot.type)),
      );
      const args = parts.map((part) => part.term);
      const proofs = parts.map((part) => part.proof);
      return {
        term: term.kind === 'bind' ? terms.bind(term.bound, args[0]) : terms.rebuild(term, args),
        proof: congruence(term, proofs),
      };
    }
    const leader = find(state, term);
    const choice = next();
    const known = built.get(choice) ?? new Map<Term, Rewritten>();
    built.set(choice, known);
    if (!known.has(term)) {
      const { term: node, proof, child, fills } = unfold(leader.term, choice);
      let leaves = 0;
      const below = yield build(node, () => child(leaves++));
      // Only now, since the node's own binders must not capture them.
      for (const filler of fills.values()) for (const slot of filler.free) open.add(slot);
      known.set(term, under({ term: below.term, proof: chain(leader.proof, proof, below.proof) }, fills));
    }
    return known.get(term)!;
  }
  return closed(unwind(build(start, () => chosen)), (slot) => witnesses(terms, [slot], scope)?.get(slot));
};
