// The terms that a theory's axiom schemas stand for. The bundle gives every value; nothing is matched.
import * as E from 'fp-ts/lib/Either.js';
import { fail, type Checked } from './fault.js';
import { open } from './substitution.js';
import { freshSlot, list, sameItems, typeOf, type Head, type Port, type Store, type Term } from './terms.js';
import { apply, bind } from './typing.js';

/** A name or an application is of a metavariable (`?P`), a bound variable (`$x`) or an operator. */
export type Pattern =
  | string
  | { readonly apply: string; readonly to: readonly Pattern[] }
  | { readonly list: readonly (Pattern | { readonly rest: Pattern })[] }
  | { readonly bind: readonly { readonly name: string; readonly type: string }[]; readonly in: Pattern };

export type Equation<A> = { readonly left: A; readonly right: A };

export interface Axiom extends Equation<Pattern> {
  readonly name: string;
  /** A metavariable stands for a port value. It sees bound variables only if it is a binder applied to them. */
  readonly variables: readonly { readonly name: string; readonly port: Port }[];
  readonly premises?: readonly Equation<Pattern>[];
}

export type Operators = ReadonlyMap<string, Head>;

/** The term that a pattern stands for, where its variables have these values. */
export const instantiate = (
  store: Store,
  operators: Operators,
  values: ReadonlyMap<string, Term>,
): ((pattern: Pattern) => Checked<Term>) => {
  const named = (name: string, args: readonly Term[]): Checked<Term> => {
    const value = values.get(name);
    const head = value ? undefined : operators.get(name);
    if (head) return apply(store, head, args);
    if (!value) return fail('bad-theory', `an axiom mentions the unknown name ${name}`);
    if (args.length === 0) return E.right(value);
    return value.head.kind === 'binder' && sameItems(value.head.types, args.map(typeOf))
      ? E.right(open(store, value.args[0], (position) => args[position]))
      : fail('bad-theory', `an axiom applies ${name} to the wrong arguments`);
  };
  const term = (pattern: Pattern): Checked<Term> => {
    if (typeof pattern === 'string') return named(pattern, []);
    if ('apply' in pattern) {
      const args = terms(pattern.to);
      return E.isLeft(args) ? args : named(pattern.apply, args.right);
    }
    if ('list' in pattern) {
      const items: Term[] = [];
      for (const item of pattern.list) {
        const isRest = typeof item === 'object' && 'rest' in item;
        const value = term(isRest ? item.rest : item);
        if (E.isLeft(value)) return value;
        if (isRest && value.right.head.kind !== 'list')
          return fail('bad-theory', 'an axiom splices what is not a list');
        for (const one of isRest ? value.right.args : [value.right]) items.push(one);
      }
      return E.right(list(store, items));
    }
    // No value can mention a fresh slot, so none is captured.
    const slots = pattern.bind.map(({ type }) => freshSlot(store, type));
    const inner = new Map(values);
    pattern.bind.forEach(({ name }, i) => inner.set(name, slots[i]));
    const body = instantiate(store, operators, inner)(pattern.in);
    return E.isLeft(body) ? body : bind(store, slots, body.right);
  };
  const terms = E.traverseArray(term);
  return term;
};
