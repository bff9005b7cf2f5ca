// The terms that a theory's axiom schemas stand for. The bundle gives every value; nothing is matched.
import { fail, failed, pass, type Checked } from './fault.js';
import { open } from './substitution.js';
import { freshSlot, list, typeOf, type Head, type Port, type Store, type Term } from './terms.js';
import { apply, bind } from './typing.js';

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

export const instantiate = (scope: Scope, pattern: Pattern): Checked<Term> => {
  const { store, operators } = scope;
  if (typeof pattern === 'string') return call(scope, pattern, []);
  if (!('bind' in pattern)) {
    const terms = instantiateAll(scope, 'apply' in pattern ? pattern.to : pattern.list);
    if (failed(terms)) return terms;
    return 'apply' in pattern ? call(scope, pattern.apply, terms.right) : pass(list(store, terms.right));
  }
  // No value can mention a fresh slot, so none is captured.
  const slots = pattern.bind.map(({ type }) => freshSlot(store, type));
  const values = new Map(scope.values);
  pattern.bind.forEach(({ name }, i) => values.set(name, slots[i]));
  const body = instantiate({ store, operators, values }, pattern.in);
  return failed(body) ? body : bind(store, slots, body.right);
};
