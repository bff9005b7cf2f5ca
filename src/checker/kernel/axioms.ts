// Instances of a theory's axiom schemas. The bundle gives every value; nothing is matched.
import { andThen, at, each, fail, failed, pass, same, type Checked } from './fault.js';
import { contextOf, sameType } from './rules.js';
import { open } from './substitution.js';
import { freshSlot, list, slotsOf, typeOf, unite } from './terms.js';
import type { Head, Port, Store, Term } from './terms.js';
import { Theorem } from './theorem.js';
import { apply, bind, fits } from './typing.js';

/** A name or an application is of a metavariable (`?P`), a bound variable (`$x`) or an operator. */
export type Pattern =
  | string
  | { readonly apply: string; readonly to: readonly Pattern[] }
  | { readonly list: readonly Item[] }
  | { readonly bind: readonly { readonly name: string; readonly type: string }[]; readonly in: Pattern };

type Item = Pattern | { readonly rest: Pattern };

export interface Equation<A> {
  readonly left: A;
  readonly right: A;
}

export interface Axiom extends Equation<Pattern> {
  readonly name: string;
  /** A metavariable stands for a port value. It sees bound variables only if it is a binder applied to them. */
  readonly variables: readonly { readonly name: string; readonly port: Port }[];
  readonly premises?: readonly Equation<Pattern>[];
}

export type Operators = ReadonlyMap<string, Head>;

interface Scope {
  readonly store: Store;
  readonly operators: Operators;
  readonly values: ReadonlyMap<string, Term>;
}

const call = ({ store, operators, values }: Scope, name: string, args: readonly Term[]): Checked<Term> => {
  const value = values.get(name);
  if (value === undefined) {
    const head = operators.get(name);
    return head ? apply(store, head, args) : fail('bad-theory', `an axiom mentions the unknown name ${name}`);
  }
  if (args.length === 0) return pass(value);
  return value.head.kind === 'binder' && value.head.types.join() === args.map(typeOf).join()
    ? pass(open(store, value.args[0], (position) => args[position]))
    : fail('bad-theory', `an axiom applies ${name} to the wrong arguments`);
};

const instantiateAll = (scope: Scope, items: readonly Item[]): Checked<Term[]> => {
  const terms: Term[] = [];
  for (const item of items) {
    const splices = typeof item === 'object' && 'rest' in item;
    const term = instantiate(scope, splices ? item.rest : item);
    if (failed(term)) return term;
    if (!splices) terms.push(term.right);
    else if (term.right.head.kind === 'list') term.right.args.forEach((arg) => terms.push(arg));
    else return fail('bad-theory', 'an axiom splices what is not a list');
  }
  return pass(terms);
};

const instantiate = (scope: Scope, pattern: Pattern): Checked<Term> => {
  const { store, operators } = scope;
  if (typeof pattern === 'string') return call(scope, pattern, []);
  if ('apply' in pattern)
    return andThen(instantiateAll(scope, pattern.to), (to) => call(scope, pattern.apply, to));
  if ('list' in pattern)
    return andThen(instantiateAll(scope, pattern.list), (items) => pass(list(store, items)));
  // No value can mention a fresh slot, so none is captured.
  const slots = pattern.bind.map(({ type }) => freshSlot(store, type));
  const values = new Map(scope.values);
  pattern.bind.forEach(({ name }, i) => values.set(name, slots[i]));
  return andThen(instantiate({ store, operators, values }, pattern.in), (body) => bind(store, slots, body));
};

//  Γᵢ ⊢ pᵢθ = qᵢθ      p₁ = q₁, …, pₙ = qₙ ⟹ l = r is an axiom
//  ───────────────────────────────────────────────────────────
//                 ⋃Γᵢ ∪ slots(θ) ⊢ lθ = rθ
export const axiomInstance = (
  store: Store,
  operators: Operators,
  axiom: Axiom,
  given: readonly Term[],
  premises: readonly Theorem[],
): Checked<Theorem> => {
  const values = new Map<string, Term>();
  for (const [i, { name, port }] of axiom.variables.entries()) {
    if (fits(store, port, given[i])) values.set(name, given[i]);
    else return fail('ill-typed', `the value does not fit ${name}`, undefined, given[i]);
  }
  const demanded = axiom.premises ?? [];
  if (demanded.length !== premises.length)
    return fail('bad-substitution', `${axiom.name} has ${demanded.length} premises`);
  const scope = { store, operators, values };
  const meets = (i: number, side: 'left' | 'right'): Checked<void> =>
    andThen(instantiate(scope, demanded[i][side]), (term) =>
      same(term, premises[i][side], `the ${side} side`),
    );
  const met = each(demanded, (_, i) =>
    at(
      i,
      andThen(meets(i, 'left'), () => meets(i, 'right')),
    ),
  );
  if (failed(met)) return at('premises', met);
  const context = unite(store, slotsOf(store, given), contextOf(store, premises));
  return andThen(instantiate(scope, axiom.left), (left) => {
    const right = andThen(instantiate(scope, axiom.right), (term) => sameType(left, term));
    return Theorem.conclude(store, context, left, right);
  });
};
