// Relations that a claim suggests, for a quantifier over relations to be tried at.
import type { Term } from '../../../../terms/terms.js';
import { most } from '../../budgets.js';
import { arityOf, partsOf, type Logic } from '../../logic.js';

/** The relation as it is in that state, if there is one. */
export const inState = (logic: Logic, R: Term, time: Term | undefined): Term => {
  if (time === undefined) return R;
  const tuple = Array.from({ length: arityOf(R) }, () => logic.terms.slot('Atom'));
  const member = logic.op('at', time, logic.op(`has${tuple.length}`, R, ...tuple));
  return logic.op(`comprehension${tuple.length}`, logic.terms.bind(tuple, member));
};

/** The relations that the formula defines the quantified one to be, as by `all x: D | x in s iff P`. */
export const definitionsIn = (logic: Logic, formula: Term, n: number): Term[] => {
  const [v] = formula.args[0].bound;
  const defined = ({ op, args, free }: Term, tuple: readonly Term[], guards: readonly Term[]): Term[] => {
    if (!free.includes(v) || op.name !== (tuple.length < n ? 'all' : 'iff')) return [];
    if (op.name === 'iff') {
      const meanings = args[0].args.map((P) => logic.terms.bind(tuple, logic.over('and', [...guards, P])));
      return meanings.map((binder) => logic.op(`comprehension${n}`, binder));
    }
    const x = logic.terms.slot('Atom');
    const guard = logic.op('in1', logic.op('atom', x), args[0]);
    return defined(logic.terms.open(args[1], [x]), [...tuple, x], [...guards, guard]);
  };
  return [...partsOf(formula)]
    .flatMap((part) => defined(part, [], []))
    .filter(({ free }) => free.every((slot) => formula.free.includes(slot)));
};

/** What one operator makes of the first few relations, at this arity. */
export const compoundsOf = (logic: Logic, relations: readonly Term[], n: number): Term[] => {
  const ofArity = (arity: number): Term[] =>
    relations.filter((R) => arityOf(R) === arity).slice(0, most.relations.paired);
  const alike = ofArity(n);
  const pairs = alike.flatMap((R, i) =>
    alike
      .slice(0, i)
      .flatMap((S) => [
        ...['union', 'intersection'].map((name) => logic.over(`${name}${n}`, [S, R])),
        logic.op(`difference${n}`, R, S),
        logic.op(`difference${n}`, S, R),
      ]),
  );
  const products = ofArity(1).flatMap((R) => ofArity(n - 1).map((S) => logic.op(`product1_${n - 1}`, R, S)));
  if (n !== 2) return [...pairs, ...products];
  return [
    ...['transpose', 'closure'].flatMap((name) => alike.map((R) => logic.op(name, R))),
    ...ofArity(1).map((S) => logic.op('domainRestriction2', S, logic.op('iden'))),
    ...alike.flatMap((R) => alike.map((S) => logic.op('join2_2', R, S))),
    ...pairs,
    ...products,
  ];
};
