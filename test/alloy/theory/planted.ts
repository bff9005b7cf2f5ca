// False axioms, each a slip that someone might make. Every way of testing the theory must catch them.
import { operators } from '../../../src/alloy/theory/vocabulary.js';
import { readAxiom } from '../../../src/terms/notation.js';

const byName = new Map(operators.map((operator) => [operator.name, operator]));

export const written = (name, left, right, ...premises) =>
  readAxiom((op) => byName.get(op), name, [left, right], premises);

export const planted = [
  written('emptyDomain', '(all ?D {$x ?P})', '?P'),
  written(
    'joinMeet',
    '(join1_2 (intersection1 ?A ?B) ?R)',
    '(intersection1 (join1_2 ?A ?R) (join1_2 ?B ?R))',
  ),
  written('overrideIsUnion', '(override4 ?R ?S)', '(union4 ?R ?S)'),
  written('wideLone', '(lone5 ?R)', '(one5 ?R)'),
  written('closureOfThree', '(closure ?R)', '(union2 ?R (join2_2 ?R ?R) (join2_2 ?R (join2_2 ?R ?R)))'),
  written('orderMayBeEmpty', '(totalOrder none1 none1 none2)', 'true'),
  written('shortOrders', '(and (totalOrder ?E ?F ?R) (some2 (join2_2 ?R ?R)))', 'false'),
  written('disjointNeighbours', '(disjoint1 ?R ?S ...?A)', '(and (disjoint1 ?R ?S) (disjoint1 ?S ...?A))'),
  written(
    'swapQuantifiers',
    '(forall {$x:Atom (exists {$y:Atom (?P $x $y)})})',
    '(exists {$y:Atom (forall {$x:Atom (?P $x $y)})})',
  ),
  written(
    'existsSplitsAnd',
    '(exists {$x:Value2 (and (?P $x) (?Q $x))})',
    '(and (exists {$x:Value2 (?P $x)}) (exists {$x:Value2 (?Q $x)}))',
  ),
  written('beforeSelfDual', '(not (before ?P))', '(before (not ?P))'),
  written('loopsAreConstant', '(always (eventually ?P))', '(eventually (always ?P))'),
  written('weakUntil', '(until ?P ?Q)', '(releases ?Q (or ?P ?Q))'),
  written('strictAlways', '(at ?t (always ?P))', '(forall {$u:Time (or (notLater $u ?t) (at $u ?P))})'),
  written('anyRigid', '(at ?t (has1 ?R ?x))', '(has1 ?R ?x)'),
  written('initiallyIsAlways', '?P:Formula', 'true', ['(at start ?P)', 'true']),
  written(
    'cutDropsLiterals',
    'true',
    '(or ?G ...?A)',
    ['true', '(or ?G ...?A ?P)'],
    ['true', '(or ?G (not ?P) ...?B)'],
  ),
  written('plusIsExact', '(plus ?a ?b)', '(exactPlus ?a ?b)'),
  written('fitWraps', '(fit ?a)', '(wrap ?a)'),
  written(
    'checkedAssociates',
    '(checkedPlus ?a (checkedPlus ?b ?c))',
    '(checkedPlus (checkedPlus ?a ?b) ?c)',
  ),
  written('everyIntegerHasAnAtom', '(toInteger (toAtom ?a))', '?a'),
];

/** These are false only in models that the checks for the Analyzer leave out. */
export const plantedBeyondAnalyzer = [
  written('univHoldsAll', '(has1 univ ?x)', 'true'),
  written('univIsRigid', '(prime1 univ)', 'univ'),
  written('timeEnds', '(exists {$t:Time (forall {$u:Time (notLater $u $t)})})', 'true'),
  written(
    'timeGreatest',
    'true',
    '(or (not (?P ?t:Time)) (exists {$u:Time (and (?P $u) (forall {$v:Time (or (notLater $v $u) (not (?P $v)))}))}))',
  ),
  written('letByValue', 'true', '(or (not (equal1 ?R ?S)) (iff (letRel1InFormula ?R {$x (?P $x)}) (?P ?S)))'),
  written('maxIsSmall', '(lessEqual maxInt (increment (increment (increment zero))))', 'true'),
];
