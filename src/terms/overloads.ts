// Tells which instances of an operator with type parameters could stand at a place, by looking ahead at its arguments.
import { annotated, type Form } from './forms.js';
import { unwind, type Recursion } from './recursion.js';
import type { Operator, Port } from './theory.js';

export type Scope = ReadonlyMap<string, string>;

export interface Names {
  /** The operators that a word may mean. For an integer, constants that stand in for it. */
  operators(word: string): readonly Operator[];
  /** Of a metavariable or a free slot, if it has been seen. */
  portOf(name: string): Port | undefined;
}

/** The arguments as one form for each port. The items of a sole container may follow the operator directly. */
export const portForms = ({ ports }: Operator, head: Form, args: readonly Form[]): readonly Form[] => {
  const [only] = ports;
  const spread =
    ports.length === 1 &&
    typeof only === 'object' &&
    !('types' in only) &&
    !(args.length === 1 && args[0].word === '[' && typeof only.of === 'string');
  return spread ? [{ word: '[', offset: head.offset, items: args }] : args;
};

export const fitting = (
  names: Names,
  candidates: readonly Operator[],
  head: Form,
  args: readonly Form[],
  outer: Scope,
): Operator[] => {
  const known = new Map<Scope, Map<string, boolean>>();
  function* takes(op: Operator, at: Form, given: readonly Form[], scope: Scope): Recursion<boolean> {
    const forms = portForms(op, at, given);
    let fits = forms.length === op.ports.length;
    for (let i = 0; fits && i < forms.length; i++) fits = yield may(forms[i], op.ports[i], scope);
    return fits;
  }
  function* may(form: Form, port: Port, scope: Scope): Recursion<boolean> {
    const { word, items = [] } = form;
    if (word === '[' || word === '{') {
      if (typeof port === 'string' || 'types' in port !== (word === '{') || items.length === 0)
        return typeof port === 'object' && word === '[';
      if ('types' in port) {
        const bound = items.slice(0, -1).map((variable, i): [string, string] => {
          const [name, type = port.types[port.flexible ? 0 : i]] = annotated(variable.word);
          return [name, type];
        });
        const binds = bound.every(([, type], i) =>
          port.flexible ? port.types.includes(type) : type === port.types[i],
        );
        return binds && (yield may(items.at(-1)!, port.of, new Map([...scope, ...bound])));
      }
      for (const item of items) if (item.word !== '...' && !(yield may(item, port.of, scope))) return false;
      return true;
    }
    const [first, ...rest] = word === '(' ? items : [form];
    // Reading will say what is wrong with it.
    if (first === undefined || first.items) return true;
    if (/^[?$]/.test(first.word)) {
      const [name, annotation] = annotated(first.word);
      const seen = scope.get(name) ?? names.portOf(name);
      const type = annotation ?? (rest.length > 0 && typeof seen === 'object' ? seen.of : seen);
      return typeof type !== 'string' || type === port;
    }
    if (typeof port !== 'string') return false;
    const answers = known.get(scope) ?? known.set(scope, new Map()).get(scope)!;
    const key = `${form.offset} ${port}`;
    if (!answers.has(key)) {
      const operators = names.operators(first.word);
      let fits = operators.length === 0;
      for (const op of operators) fits ||= op.type === port && (yield takes(op, first, rest, scope));
      answers.set(key, fits);
    }
    return answers.get(key)!;
  }
  return candidates.filter((op) => unwind(takes(op, head, args, outer)));
};
