// Faults in kernel traces: one kind for each field, and one for the references to them.
import type { KernelTraceEntry } from '../checker/bundle.js';
import { givenBy, LAWS } from './faults.js';
import type { Mutation, Victim, Writable } from './victim.js';

const anyTrace = ({ bundle, random }: Victim): Writable<KernelTraceEntry> =>
  random.pick(bundle.kernelTraces ?? []);

const anySlot = (victim: Victim): number => victim.random.pick(victim.termsWhere((entry) => 'slot' in entry));

const otherTerm =
  (field: 'source' | 'kernel' | 'shape'): Mutation =>
  (victim) =>
    victim.rewire(anyTrace(victim), [field], (index) => victim.likeTerm(index));

export const kernelTraceFaults: Readonly<Record<string, Mutation>> = {
  'trace source': otherTerm('source'),
  'trace kernel': otherTerm('kernel'),
  'trace shape': otherTerm('shape'),
  'trace inclusion'(victim) {
    const entry = anyTrace(victim);
    victim.random.either<unknown>(
      () => victim.random.disturb(entry.inclusion),
      () => victim.rewire(entry, ['inclusion'], (slot) => victim.likeTerm(slot)),
      () => entry.inclusion.push(anySlot(victim)),
    );
  },
  'trace renaming'(victim) {
    const { random } = victim;
    const entry = anyTrace(victim);
    random.either<unknown>(
      () => random.disturb(entry.renaming),
      () => random.pick(entry.renaming).reverse(),
      () => victim.rewire(entry, ['renaming'], (slot) => victim.likeTerm(slot)),
      () => entry.renaming.push([anySlot(victim), anySlot(victim)]),
    );
  },
  'trace move'(victim) {
    const { bundle, random } = victim;
    const { trace } = random.pick((bundle.kernelTraces ?? []).filter((entry) => entry.trace.length > 0));
    const move = random.pick(trace);
    if (random.below(4) === 0) return random.disturb(trace);
    return move.move === 'law'
      ? random.either<unknown>(
          () => (move.law = random.pick(LAWS)),
          () => random.disturb(move.indices),
          () => move.path.push(random.below(2)),
        )
      : random.either<unknown>(
          () => Object.assign(move, { move: move.move === 'find' ? 'symmetry' : 'find' }),
          () => random.disturb(move.leaves),
          () => random.pick(move.leaves).push(random.pick(givenBy(victim)).id),
          () => victim.rewire(move, ['leaves'], () => random.pick(givenBy(victim)).id),
        );
  },
  'trace citation'(victim) {
    const { bundle, random } = victim;
    const index = random.index(bundle.kernelTraces ?? []);
    random.either<unknown>(
      () => victim.rewire(random.pick(bundle.steps), ['cites'], () => index),
      () => (random.pick(bundle.steps).cites ??= []).push(index),
      () => delete random.pick(bundle.steps).cites,
      () => (victim.derivation('kernelTrace').index = index),
      () => random.disturb(bundle.kernelTraces!),
    );
  },
};
