// Quantifiers are instantiated only at elements, so the Int atoms that a proof may need must be named.
import { Note } from '../../../../terms/note.js';
import type { Term } from '../../../../terms/terms.js';
import { cost as costs, distance as distances } from '../../budgets.js';
import { familyOf } from '../../logic.js';
import type { Branch } from '../../theory.js';
import type { Extensions } from './extensions.js';
import { occurrencesIn } from '../occurrences.js';
import { normalInteger } from './ground.js';
import type { Grounding } from '../../grounding.js';

const isNext = ({ op, args }: Term): boolean =>
  op.name === 'transpose' ? isNext(args[0]) : op.name === 'intNext';

/** Whether it is the set of one integer at most: a cast, or a step from a set along `next`. */
const isCast = (term: Term): boolean =>
  term.op.name === 'toAtom' ||
  (term.type === 'Rel1' && familyOf(term)[0] === 'join' && term.args.some(isNext));

const casts = new Note<readonly Term[]>();

/** The integers that a quantified formula takes as sets. */
const castsIn = ({ logic, problem }: Grounding, formula: Term): readonly Term[] => {
  const integerOf = ({ op, args }: Term): Term => {
    if (op.name === 'toAtom') return args[0];
    const [set, step] = isNext(args[1]) ? args : args.toReversed();
    const forwards = (step === args[1]) === (step.op.name === 'intNext');
    return logic.op(
      forwards ? 'increment' : 'decrement',
      isCast(set) ? integerOf(set) : logic.op('toInteger', set),
    );
  };
  let found = casts.get(formula);
  if (found !== undefined) return found;
  found = occurrencesIn(formula, isCast).map(
    ([cast, time]) =>
      normalInteger(problem, time ? logic.op('integerAt', time, integerOf(cast)) : integerOf(cast)).term,
  );
  casts.set(formula, found);
  return found;
};

/** An integer in the range has an atom. */
export const offerAtoms = ({ grounding, candidate, agenda }: Branch, extensions: Extensions): void => {
  for (const literal of candidate.compounds) {
    const { form, distance } = grounding.atoms[literal >> 1];
    if (form.over !== 'Atom' || form.strong !== (literal & 1) || castsIn(grounding, form.term).length === 0)
      continue;
    for (const a of castsIn(grounding, grounding.formulaOf(literal & ~1))) {
      const cost = grounding.elements.generationOf(a) + distance + costs.integer.atom;
      if (cost > agenda.cost || extensions.of(grounding.logic.op('toAtom', a)).sure.size > 0) continue;
      agenda.offer(cost, `toAtom ${a.id}`, () => grounding.lemma('toAtomExists', { a }, distances.lemma));
    }
  }
};

/** A witness of the claim that is compared with other Int atoms may be taken to be the least, or the greatest. */
export const offerExtremes = (
  { grounding, candidate, agenda }: Branch,
  compared: ReadonlySet<Term>,
): void => {
  if (compared.size < 2) return;
  for (const witness of grounding.witnesses) {
    const { slot: x, literal } = witness;
    const cost = grounding.elements.generationOf(x) + costs.integer.extreme;
    if (cost > agenda.cost || !compared.has(x) || grounding.atoms[literal >> 1].distance > 0) continue;
    if (!candidate.has(literal)) continue;
    const values = { R: grounding.logic.op('intNext'), P: grounding.propertyOf(witness), x };
    for (const name of ['closureMinimal', 'closureMaximal']) {
      agenda.offer(cost, `${name} ${x.id}`, () =>
        grounding.lemma(name, values, distances.extreme, { trigger: literal, replaces: true }),
      );
    }
  }
};
