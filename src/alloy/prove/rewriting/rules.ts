// The axioms that the e-graph saturates with.
import { ruleOf, type Rule } from '../../../terms/pattern.js';
import { algebraArities, joinTriples } from '../../theory/algebra.js';
import { alloyTheory } from '../../theory/shipped.js';
import { arities } from '../../theory/vocabulary.js';

const words = (text: string): string[] => text.trim().split(/\s+/);
const sized = (sizes: readonly number[], text: string): string[] =>
  sizes.flatMap((n) => words(text.replaceAll('%', `${n}`)));

/** The local rules of the paper's appendix. */
const local = [
  ...['and', 'or'].flatMap((op) => words('Single Empty Unit Zero Complement').map((law) => op + law)),
  ...words(
    'notTrue notFalse forallAtomUnused existsAtomUnused intEqualReflexive lessEqualReflexive IntCountWraps',
  ),
  ...words('always eventually after historically once').flatMap((op) => [`${op}True`, `${op}False`]),
  ...sized(
    arities,
    'union%Single union%None intersection%Single intersection%None in%Reflexive equal%Reflexive some%None',
  ),
];

const associations = [
  ...joinTriples.map((triple) => `join${triple.join('_')}Associates`),
  'product1_1_1Associates',
];

const relational = [
  ...words('notNot atomMeets atomJoin2Has join2AtomHas atomJoin3Has join3AtomHas prime1Has'),
  ...['Forward', 'Backward'].flatMap((way) => words('Meets Sets Relations').map((law) => `join${way}${law}`)),
  ...sized(
    algebraArities,
    'some%Difference difference%In difference%Twice intersection%Difference some%Prime',
  ),
  ...associations,
];

/** These also apply from right to left. */
const reversible = [...associations, 'prime1Has'];

/** Definitions, which apply only from right to left. */
const abbreviations = sized(algebraArities, 'equal%Means one%Means');

const compiled = new Map<boolean, readonly Rule[]>();

export const rulesOf = (withAlgebra: boolean): readonly Rule[] => {
  if (!compiled.has(withAlgebra))
    compiled.set(withAlgebra, [
      ...[...local, ...(withAlgebra ? relational : [])].map((name) => ruleOf(alloyTheory, name)),
      ...(withAlgebra ? [...reversible, ...abbreviations] : []).map((name) =>
        ruleOf(alloyTheory, name, true),
      ),
    ]);
  return compiled.get(withAlgebra)!;
};
