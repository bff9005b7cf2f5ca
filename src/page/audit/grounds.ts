// What some derivations come down to.
import { below, bridgesOf } from '../../explain/references.js';
import { hypothesis, obligationLink, reason } from './citations.js';
import { checked, givers } from './data.js';
import { aside, linkTo, listed, stacked, type Field } from './elements.js';

const ascending = (numbers: Iterable<number>): number[] => [...numbers].sort((a, b) => a - b);

/** The hypotheses behind some obligations, however many steps back. */
function hypothesesBehind(obligations: Iterable<number>): Set<number> {
  const { entries } = checked;
  const [ids, found] = [new Set(obligations), new Set<number>()];
  const [seen, traced] = [new Uint8Array(entries.derivations.length), new Set<number>()];
  for (const id of ids) {
    const step = entries.steps[givers().get(id) ?? -1];
    for (const taken of step?.takes ?? []) ids.add(taken.id);
    for (const index of step ? below(entries, bridgesOf(step), seen) : []) {
      const entry = entries.derivations[index];
      if (entry.rule === 'hypothesis') found.add(entry.index);
      if (entry.rule === 'obligation') ids.add(entry.id);
      if (entry.rule === 'kernelTrace' && !traced.has(entry.index) && traced.add(entry.index))
        for (const followed of followedBy(entry.index)) ids.add(followed);
    }
  }
  return found;
}

const followedBy = (kernelTrace: number): number[] =>
  checked.entries.kernelTraces
    ?.at(kernelTrace)
    ?.trace.flatMap((move) => (move.move === 'law' ? [] : move.leaves.flat())) ?? [];

/** The axioms are those of the derivations themselves. Hypotheses are followed through obligations, also those `taken`. */
export function grounds(roots: readonly number[], taken: readonly number[] = []): Field[] {
  const { entries } = checked;
  const axioms = new Set<string>();
  const [hypotheses, obligations, traces] = [new Set<number>(), new Set<number>(), new Set<number>()];
  for (const index of below(entries, roots)) {
    const entry = entries.derivations[index];
    if (entry.rule === 'axiom') axioms.add(entry.name);
    if (entry.rule === 'hypothesis') hypotheses.add(entry.index);
    if (entry.rule === 'obligation') obligations.add(entry.id);
    if (entry.rule === 'kernelTrace') traces.add(entry.index);
  }
  const behind = hypothesesBehind([...obligations, ...taken, ...[...traces].flatMap(followedBy)]);
  const all = ascending(new Set([...hypotheses, ...behind]));
  const isIndirect = (index: number): boolean => roots.length > 0 && !hypotheses.has(index);
  return [
    ['axioms', listed([...axioms].sort(), reason)],
    ['obligations', listed(ascending(obligations), obligationLink)],
    ['kernel traces', listed(ascending(traces), (index) => linkTo(`kernel-trace-${index}`))],
    [
      'rests on',
      all.length === 0
        ? aside('no hypothesis')
        : stacked(all, (index) => hypothesis(index, isIndirect(index) && aside(' through an obligation'))),
    ],
  ];
}
