// The terms that a theory's axiom schemas stand for. The bundle gives every value; nothing is matched.
import { fail, failed, pass, type Checked } from './fault.js';
import { open } from './substitution.js';
import { freshSlot, list, sameItems, typeOf, type Head, type Port, type Store, type Term } from './terms.js';
import { apply, bind } from './typing.js';

/** A name or an application is of a metavariable (`?P`), a bound variable (`$x`) or an operator. */
export type Pattern =
  | string
  | { readonly apply: string; readonly to: readonly Pattern[] }
  | { readonly list: readonly Item[] }
  | { readonly bind: Binding; readonly in: Pattern };

type Binding = readonly { readonly name: string; readonly type: string }[];
type Form = 'apply' | 'list' | 'rest' | 'bind';
type Item = Pattern | { readonly rest: Pattern };

export type Equation<A> = { readonly left: A; readonly right: A };

export interface Axiom<Side = Pattern> extends Equation<Side> {
  readonly name: string;
  /** A metavariable stands for a port value. It sees bound variables only if it is a binder applied to them. */
  readonly variables: readonly { readonly name: string; readonly port: Port }[];
  readonly premises?: readonly Equation<Side>[];
}

export type Operators = ReadonlyMap<string, Head>;

/** A pattern with its names looked up: a variable is at its `place` among the values, and an operator is `head`. */
export interface Template {
  readonly form: Form;
  readonly name: string;
  readonly place: number;
  readonly head: Head | undefined;
  readonly bound: Binding;
  readonly parts: readonly Template[];
}

/** `scope` names the values. The last of one name hides the others. */
export const template = (operators: Operators, scope: readonly string[], item: Item): Template => {
  const of = (form: Form, name: string, items: readonly Item[], bound: Binding = []): Template => {
    const inner = [...scope, ...bound.map((variable) => variable.name)];
    const parts = items.map((part) => template(operators, inner, part));
    return { form, name, place: scope.lastIndexOf(name), head: operators.get(name), bound, parts };
  };
  if (typeof item === 'string') return of('apply', item, []);
  if ('apply' in item) return of('apply', item.apply, item.to);
  if ('bind' in item) return of('bind', '', [item.in], item.bind);
  return 'list' in item ? of('list', '', item.list) : of('rest', '', [item.rest]);
};

const call = (store: Store, name: string, value: Term, args: readonly Term[]): Checked<Term> =>
  value.head.kind === 'binder' && sameItems(value.head.types, args.map(typeOf))
    ? pass(open(store, value.args[0], (position) => args[position]))
    : fail('bad-theory', `an axiom applies ${name} to the wrong arguments`);

export const instantiate = (store: Store, pattern: Template, values: readonly Term[]): Checked<Term> => {
  const { form, name, place, head, parts } = pattern;
  if (form === 'bind') {
    // No value can mention a fresh slot, so none is captured.
    const slots: Term[] = [];
    for (const { type } of pattern.bound) slots.push(freshSlot(store, type));
    const body = instantiate(store, parts[0], [...values, ...slots]);
    return failed(body) ? body : bind(store, slots, body.right);
  }
  if (place >= 0 && parts.length === 0) return pass(values[place]);
  const args: Term[] = [];
  for (const part of parts) {
    const term = instantiate(store, part.form === 'rest' ? part.parts[0] : part, values);
    if (failed(term)) return term;
    if (part.form !== 'rest') args.push(term.right);
    else if (term.right.head.kind === 'list') for (const arg of term.right.args) args.push(arg);
    else return fail('bad-theory', 'an axiom splices what is not a list');
  }
  if (form === 'list') return pass(list(store, args));
  if (place < 0)
    return head ? apply(store, head, args) : fail('bad-theory', `an axiom mentions the unknown name ${name}`);
  return call(store, name, values[place], args);
};
