// Instances of a theory's axiom schemas. The bundle gives every value; nothing is matched.
import * as E from 'fp-ts/lib/Either.js';
import { at, each, fail, same, andThen, type Checked } from './fault.js';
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
  | { readonly list: readonly (Pattern | { readonly rest: Pattern })[] }
  | { readonly bind: readonly { readonly name: string; readonly type: string }[]; readonly in: Pattern };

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
type Values = ReadonlyMap<string, Term>;

const applyBinder = (store: Store, value: Term, args: readonly Term[]): Checked<Term> =>
  value.head.kind === 'binder' && value.head.types.join() === args.map(typeOf).join()
    ? E.right(open(store, value.args[0], (position) => args[position]))
    : fail('bad-theory', 'an axiom applies a metavariable to the wrong arguments');

const instantiate = (store: Store, operators: Operators, values: Values, root: Pattern): Checked<Term> => {
  const call = (name: string, args: readonly Term[]): Checked<Term> => {
    const value = values.get(name);
    if (value !== undefined) return args.length === 0 ? E.right(value) : applyBinder(store, value, args);
    const head = operators.get(name);
    return head ? apply(store, head, args) : fail('bad-theory', `an axiom mentions the unknown name ${name}`);
  };
  const items = (item: Pattern | { readonly rest: Pattern }): Checked<readonly Term[]> =>
    typeof item === 'object' && 'rest' in item
      ? andThen(build(item.rest), ({ head, args }) =>
          head.kind === 'list' ? E.right(args) : fail('bad-theory', 'an axiom splices what is not a list'),
        )
      : andThen(build(item), (term) => E.right([term]));
  const build = (pattern: Pattern): Checked<Term> => {
    if (typeof pattern === 'string') return call(pattern, []);
    if ('apply' in pattern) return andThen(each(pattern.to, build), (args) => call(pattern.apply, args));
    if ('list' in pattern) {
      return andThen(each(pattern.list, items), (parts) =>
        E.right(list(store, Array<Term>().concat(...parts))),
      );
    }
    // No value can mention a fresh slot, so none is captured.
    const slots = pattern.bind.map(({ type }) => freshSlot(store, type));
    const inner = new Map(values);
    pattern.bind.forEach(({ name }, i) => inner.set(name, slots[i]));
    return andThen(instantiate(store, operators, inner, pattern.in), (body) => bind(store, slots, body));
  };
  return build(root);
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
    if (!fits(store, port, given[i]))
      return fail('ill-typed', `the value does not fit ${name}`, undefined, given[i]);
    values.set(name, given[i]);
  }
  const demanded = axiom.premises ?? [];
  if (demanded.length !== premises.length) {
    return fail('bad-substitution', `${axiom.name} has ${demanded.length} premises`);
  }
  const build = (pattern: Pattern): Checked<Term> => instantiate(store, operators, values, pattern);
  const met = each(demanded, ({ left, right }, i) =>
    at(
      i,
      andThen(
        andThen(build(left), (term) => same(term, premises[i].left, "the premise's left side")),
        () => andThen(build(right), (term) => same(term, premises[i].right, "the premise's right side")),
      ),
    ),
  );
  const context = unite(store, slotsOf(store, given), contextOf(store, premises));
  return andThen(
    andThen(at('premises', met), () => build(axiom.left)),
    (left) =>
      Theorem.conclude(
        store,
        context,
        left,
        andThen(build(axiom.right), (right) => sameType(left, right)),
      ),
  );
};
