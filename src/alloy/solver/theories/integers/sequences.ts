// A sequence is a function from the natural numbers below its length. What `util/sequniv` says of one then follows by
// linear arithmetic over its indices.
import type { Term } from '../../../../terms/terms.js';
import { cost as costs, distance } from '../../budgets.js';
import { domainOf, valueOf } from '../../laws/counting.js';
import { wordsOf, type Names } from '../../laws/words.js';
import { isAboutSequence, sequencesOf } from '../../relevance.js';
import type { Branch } from '../../theory.js';
import { Graph } from '../paths/graph.js';
import { isAuxiliary } from './counting.js';
import type { Extensions } from './extensions.js';
import { asWritten, type Solution } from './guesses.js';

function offer({ grounding, agenda }: Branch, law: string, values: Names, delay = costs.sequence.law): void {
  const age = Math.max(...Object.values(values).map((value) => grounding.elements.generationOf(value)));
  agenda.offer(age + delay, `${law} ${Object.values(values).map(({ id }) => id)}`, () =>
    grounding.lemma(law, values, distance.lemma),
  );
}

/** A sequence has no gap, and an index has neighbours. */
export function offerIndices(branch: Branch, extensions: Extensions): void {
  const { grounding, candidate, agenda, setting } = branch;
  const { logic, problem, elements } = grounding;
  const { indices } = sequencesOf(problem);
  if (!indices || setting.bare || agenda.cost < costs.sequence.gapless) return;
  const atoms = [...extensions.of(indices).sure].map((atom) => extensions.atomOf(atom));
  const classes = atoms.map((atom) => candidate.classOf(atom));
  for (const [R, edges] of new Graph(branch).fields)
    if (isAboutSequence(problem, R) && edges.every(([from]) => classes.includes(from)))
      offer(branch, 'earlierIndices', { A: domainOf(wordsOf(grounding)[0], R) }, costs.sequence.gapless);
  for (const x of atoms) {
    for (const step of elements.generationOf(x) + costs.sequence.neighbour > agenda.cost
      ? []
      : ['decrement', 'increment']) {
      const a = logic.op(step, valueOf(grounding, x));
      if (extensions.of(logic.op('toAtom', a)).sure.size === 0)
        offer(branch, 'toAtomExists', { a }, costs.sequence.neighbour);
    }
  }
}

/** A function's pairs, arguments and values, where any are counted. */
export function offerCountedSequences({ branch, unknowns }: Solution): void {
  const { grounding, setting } = branch;
  const { logic, problem } = grounding;
  if (setting.bare) return;
  const { indices } = sequencesOf(problem);
  const isSequence = (R: Term): boolean => isAboutSequence(problem, R);
  const counted = unknowns.flatMap(({ op, args: [set] }) =>
    /^count[12]$/.test(op.name) && !isAuxiliary(set) ? { set, written: asWritten(set) } : [],
  );
  const offerLength = (A: Term): void => {
    offer(branch, 'count1Monotone', { R: A, S: indices! });
    offer(branch, 'length', { A }, costs.sequence.length);
  };
  for (const {
    set,
    written: [keys, time],
  } of counted) {
    if (set.type === 'Rel2' && isSequence(set)) {
      offer(branch, 'count2OfFunction', { R: set });
      offerLength(domainOf(wordsOf(grounding)[0], set));
    }
    if (keys.op.name !== 'join2_1') continue;
    const [R] = keys.args;
    if (isSequence(R)) offerLength(set);
    const values = counted.find(
      ({ written: [other, when] }) => other.op.name === 'join1_2' && other.args[1] === R && when === time,
    );
    if (values)
      offer(branch, 'values', { R: time ? logic.op('relationAt', time, R) : R, A: set, E: values.set });
  }
}
