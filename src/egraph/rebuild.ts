// Restores congruence: equal children make equal parents, and never the other way round.
import { chain, reverse, transport } from '../terms/proof.js';
import { zip } from '../terms/terms.js';
import { addSymmetries, leaderKernel, sizeOf, store } from './add.js';
import { classOf, type Case } from './eclass.js';
import { find } from './find.js';
import { canonicalShape, type Canonical } from './shape.js';
import type { Placement, State } from './state.js';
import { identity, sourceOf } from './trace/trace.js';
import { union } from './union.js';

const itself = (stored: Case): Placement => ({
  stored,
  embedding: zip(stored.shape.free, stored.shape.free),
  proof: undefined,
});

const unindex = (state: State, stored: Case): void => {
  const others = state.shapes.get(stored.shape)!.filter((other) => other !== stored);
  if (others.length > 0) state.shapes.set(stored.shape, others);
  else state.shapes.delete(stored.shape);
};

/** Drops a case that `heir`, in the same class, makes superfluous. */
const retire = (state: State, stored: Case, heir: Case): void => {
  const leader = classOf(find(state, stored.obligation.right).term);
  leader.cases = leader.cases.filter((other) => other !== stored);
  heir.size = Math.min(heir.size, stored.size);
  state.trace.remove(stored.obligation);
};

const rekey = (state: State, stored: Case, { shape, embedding, proof }: Canonical): void => {
  const back = embedding.size > 0 ? zip([...embedding.values()], [...embedding.keys()]) : identity;
  const certificate = {
    takes: [sourceOf(stored.obligation, back)],
    bridges: [transport(reverse(proof), back), undefined],
  };
  const invocation = state.terms.substitute(stored.obligation.right, back);
  stored.obligation = state.trace.give('canonicalization', certificate, 'EC', shape, invocation);
  stored.size = Math.min(stored.size, sizeOf(shape));
};

const repair = (state: State, stored: Case): void => {
  const old = stored.shape;
  const kernel = leaderKernel(state, old);
  const canonical = canonicalShape(state.terms, kernel.term);
  const proof = chain(kernel.proof, canonical.proof);
  if (canonical.shape === old) {
    // Only a child's symmetries grew. The shape may now be its own image in new ways.
    union(state, itself(stored), { stored, embedding: canonical.embedding, proof }, undefined, []);
    return addSymmetries(state, stored, canonical);
  }
  if (canonical.embedding.size < old.free.length) {
    // The kernel lost slots, so it cannot speak for the old interface. It gets a case of its own.
    const heir = store(state, canonical);
    // Without a witness for them the two stay apart, and terms are from now on found at the new case.
    if (!union(state, itself(stored), heir, kernel.proof, [])) return state.added.clear();
    unindex(state, stored);
    return retire(state, stored, heir.stored);
  }
  unindex(state, stored);
  rekey(state, stored, { ...canonical, proof });
  const rivals = state.shapes.get(stored.shape) ?? [];
  const heir = rivals.find((rival) => union(state, itself(stored), itself(rival), undefined, []));
  if (heir !== undefined) return retire(state, stored, heir);
  state.shapes.set(stored.shape, [...rivals, stored]);
  addSymmetries(state, stored, canonical);
};

export const rebuild = (state: State): void => {
  state.spare = [];
  for (const stored of state.dirty) {
    state.dirty.delete(stored);
    if (stored.obligation.live) repair(state, stored);
  }
};
