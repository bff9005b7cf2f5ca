// Restores congruence: equal children make equal parents, and never the other way round.
import { byKernelTrace, reverse, transport, type KernelTrace } from '../terms/proof.js';
import { zip } from '../terms/terms.js';
import { addSymmetries, canon, itself, placedBy, sizeOf, store } from './add.js';
import { classOf, type Case } from './eclass.js';
import { find } from './find.js';
import type { State } from './state.js';
import { identity, sourceOf } from './trace/trace.js';
import { union } from './union.js';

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

const rekey = (state: State, stored: Case, kernelTrace: KernelTrace): void => {
  const { shape, renaming: embedding } = kernelTrace;
  const back = embedding.size > 0 ? zip([...embedding.values()], [...embedding.keys()]) : identity;
  const certificate = {
    takes: [sourceOf(stored.obligation, back)],
    bridges: [transport(reverse(byKernelTrace(kernelTrace)), back), undefined],
    cites: [kernelTrace],
  };
  const invocation = state.terms.substitute(stored.obligation.right, back);
  stored.obligation = state.trace.give('canonicalization', certificate, 'EC', shape, invocation);
  stored.kernelTrace = kernelTrace;
  stored.size = Math.min(stored.size, sizeOf(shape));
};

const repair = (state: State, stored: Case): void => {
  const old = stored.shape;
  const traced = canon(state, old);
  const { canonical, kernelTrace } = traced;
  if (canonical.shape === old) {
    // Only a child's symmetries grew. The shape may now be its own image in new ways.
    union(state, itself(stored), placedBy(stored, kernelTrace), undefined, [], kernelTrace);
    return addSymmetries(state, stored, canonical);
  }
  if (canonical.embedding.size < old.free.length) {
    // The kernel lost slots, so it cannot speak for the old interface. It gets a case of its own.
    const heir = store(state, traced);
    // Without a witness for them the two stay apart, and terms are from now on found at the new case.
    if (!union(state, itself(stored), heir, undefined, [])) return state.added.clear();
    unindex(state, stored);
    return retire(state, stored, heir.stored);
  }
  unindex(state, stored);
  rekey(state, stored, kernelTrace);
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
