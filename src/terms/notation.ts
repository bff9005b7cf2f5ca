// Patterns as short s-expressions, with their metavariables' ports inferred.
//
//   (f a b)          an operator; if its only port is a container, the items follow it directly
//   [a b ...?rest]   a container
//   {$x $y:T body}   a binder; a type is needed only where the port allows several
//   ?P  (?P $x)      a metavariable, and one that may mention $x; `?t:T` says its type
import type { Axiom, BinderPort, Operator, Pattern, Port } from './theory.js';

export class NotationError extends Error {
  constructor(
    problem: string,
    readonly text: string,
    readonly offset: number,
  ) {
    const excerpt = text.length > 200 ? `… ${text.slice(Math.max(0, offset - 40), offset + 80)} …` : text;
    super(`${problem}, at column ${offset + 1} of ${excerpt}`);
  }
}

/** A word, or what stands between two brackets. `...x` is the bracket `...` around x. */
interface Form {
  readonly word: string;
  readonly items?: readonly Form[];
  readonly offset: number;
}

const closers: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };
const maxNesting = 1_000;

const read = (text: string): Form => {
  const tokens = [...text.matchAll(/\.\.\.|[()[\]{}]|[^\s()[\]{}]+/g)];
  let at = 0;
  const next = (depth: number): Form => {
    if (at === tokens.length) throw new NotationError('the text ends too soon', text, text.length);
    const { 0: word, index: offset } = tokens[at++];
    if (depth > maxNesting) throw new NotationError(`nesting is deeper than ${maxNesting}`, text, offset);
    if (word === '...') return { word, offset, items: [next(depth + 1)] };
    if (/^[)\]}]$/.test(word)) throw new NotationError(`unexpected ${word}`, text, offset);
    if (!/^[([{]$/.test(word)) return { word, offset };
    const items: Form[] = [];
    while (tokens[at]?.[0] !== closers[word]) items.push(next(depth + 1));
    at++;
    return { word, offset, items };
  };
  const form = next(0);
  if (at < tokens.length) throw new NotationError(`unexpected ${tokens[at][0]}`, text, tokens[at].index);
  return form;
};

/** `$x:T` as its name and its type. */
export const annotated = (word: string): [name: string, type?: string] => {
  const colon = word.indexOf(':');
  return colon < 0 ? [word] : [word.slice(0, colon), word.slice(colon + 1)];
};

export const describePort = (port: Port): string => {
  if (typeof port === 'string') return port;
  return 'types' in port
    ? `{${port.types.join(' ')}: ${describePort(port.of)}}`
    : `[${describePort(port.of)}]`;
};

/** What a metavariable at this port stands for: the same values, with no laws or bounds of their own. */
export const plain = (port: Port): Port => {
  if (typeof port === 'string') return port;
  if (!('types' in port)) return { form: 'seq', of: plain(port.of) };
  return { form: port.form, types: port.types, ...(port.flexible && { flexible: true }), of: plain(port.of) };
};

export interface Typed {
  readonly pattern: Pattern;
  readonly port: Port;
}

type Scope = ReadonlyMap<string, string>;

/** Reads patterns that share their metavariables. */
export class PatternReader {
  readonly variables = new Map<string, Port>();
  readonly slots = new Map<string, string>();
  private text = '';

  /** With `slotType`, an unbound `$x` is a free slot, and its pattern is `$x:TYPE`. It guesses a type that nothing shows. */
  constructor(
    private readonly operator: (name: string) => Operator | undefined,
    private readonly slotType?: (name: string) => string | undefined,
  ) {}

  read(text: string, expected?: Port): Typed {
    this.text = text;
    return this.value(read(text), expected, new Map());
  }

  /** The type of the first side decides that of the second, unless only the second shows it. */
  equation(left: string, right: string): { left: Pattern; right: Pattern } {
    const bare = /^\s*\(?\?[^\s:]*(\s|$)/.test(left);
    const first = this.read(bare ? right : left);
    if (typeof first.port !== 'string') throw new NotationError('expected a term', this.text, 0);
    const second = this.read(bare ? left : right, first.port);
    return bare
      ? { left: second.pattern, right: first.pattern }
      : { left: first.pattern, right: second.pattern };
  }

  private fail({ offset }: Form, problem: string): never {
    throw new NotationError(problem, this.text, offset);
  }

  private value(form: Form, expected: Port | undefined, scope: Scope): Typed {
    const { word, items = [] } = form;
    if (word === '...') this.fail(form, 'a rest pattern belongs in a container');
    if (word === '[' || word === '{') {
      if (typeof expected !== 'object' || 'types' in expected !== (word === '{')) {
        this.fail(form, `expected ${expected ? describePort(expected) : 'a term'}`);
      }
      const pattern =
        'types' in expected ? this.binder(form, expected, scope) : this.list(form, items, expected, scope);
      return { pattern, port: expected };
    }
    const [head, ...args] = word === '(' ? items : [form];
    if (head === undefined || head.items) this.fail(form, 'expected a name');
    const typed =
      head.word[0] === '?'
        ? this.metavariable(head, args, expected, scope)
        : head.word[0] === '$' && this.slotType && args.length === 0 && !scope.has(head.word)
          ? this.slot(head, expected, scope)
          : this.application(head, args, scope);
    if (expected !== undefined && !this.agree(typed.port, expected)) {
      this.fail(form, `expected ${describePort(expected)}, found ${describePort(typed.port)}`);
    }
    return typed;
  }

  private agree(found: Port, expected: Port): boolean {
    if (typeof found === 'string' || typeof expected === 'string') return found === expected;
    if (!('types' in found && 'types' in expected))
      return 'types' in found === 'types' in expected && this.agree(found.of, expected.of);
    const binds = expected.flexible
      ? found.types.every((type) => expected.types.includes(type))
      : !found.flexible && found.types.join() === expected.types.join();
    return binds && this.agree(found.of, expected.of);
  }

  private slot(head: Form, expected: Port | undefined, scope: Scope): Typed {
    const [name, annotation] = annotated(head.word);
    const known = scope.get(name) ?? this.slots.get(name);
    const type =
      (known ?? annotation ?? (typeof expected === 'string' ? expected : this.slotType?.(name))) ||
      this.fail(head, `cannot tell the type of ${name}: write ${name}:TYPE`);
    if ((annotation ?? type) !== type) this.fail(head, `${name} has the type ${type}`);
    if (!scope.has(name)) this.slots.set(name, type);
    return { pattern: `${name}:${type}`, port: type };
  }

  private application(head: Form, args: readonly Form[], scope: Scope): Typed {
    const name = head.word;
    const bound = scope.get(name);
    const { ports, type } =
      (bound ? { ports: [], type: bound } : this.operator(name)) ?? this.fail(head, `unknown name ${name}`);
    const [only] = ports;
    const spread =
      ports.length === 1 &&
      typeof only === 'object' &&
      !('types' in only) &&
      !(args.length === 1 && args[0].word === '[' && typeof only.of === 'string');
    if (!spread && args.length !== ports.length)
      this.fail(head, `${name} takes ${ports.length} arguments, not ${args.length}`);
    const to = spread
      ? [this.list(head, args, only, scope)]
      : args.map((arg, i) => this.value(arg, ports[i], scope).pattern);
    return { pattern: to.length === 0 ? name : { apply: name, to }, port: type };
  }

  private metavariable(head: Form, args: readonly Form[], expected: Port | undefined, scope: Scope): Typed {
    const [name, annotation] = annotated(head.word);
    const known = this.variables.get(name);
    const binder = args.length > 0 && typeof known === 'object' && 'types' in known ? known : undefined;
    if (known !== undefined && args.length > 0 && (binder?.types.length !== args.length || binder.flexible)) {
      this.fail(head, `${name} was used with other arguments before`);
    }
    const typed = args.map((arg, i) => this.value(arg, binder?.types[i], scope));
    const port =
      (binder?.of ?? known ?? annotation ?? expected) ||
      this.fail(head, `cannot tell the type of ${name}: write ${name}:TYPE`);
    if ((annotation ?? port) !== port) this.fail(head, `${name} has the type ${describePort(port)}`);
    if (typed.some((arg) => typeof arg.port !== 'string')) this.fail(head, `${name} takes only terms`);
    const types = typed.map((arg) => describePort(arg.port));
    if (known === undefined) {
      this.variables.set(
        name,
        args.length === 0
          ? plain(port)
          : { form: args.length === 1 ? 'bind' : 'block', types, of: plain(port) },
      );
    }
    return { pattern: args.length === 0 ? name : { apply: name, to: typed.map((arg) => arg.pattern) }, port };
  }

  private list(
    place: Form,
    items: readonly Form[],
    port: Exclude<Port, string | BinderPort>,
    scope: Scope,
  ): Pattern {
    const singles = items.filter(({ word }) => word !== '...').length;
    if (singles > (port.max ?? Infinity) || (singles === items.length && singles < (port.min ?? 0))) {
      this.fail(place, `this port does not admit ${singles} items`);
    }
    const item = (form: Form): Pattern | { rest: Pattern } =>
      form.word === '...'
        ? { rest: this.value(form.items![0], plain(port), scope).pattern }
        : this.value(form, port.of, scope).pattern;
    return { list: items.map(item) };
  }

  private binder(form: Form, port: BinderPort, scope: Scope): Pattern {
    const names = form.items!.slice(0, -1);
    if (names.length === 0 || (!port.flexible && names.length !== port.types.length)) {
      this.fail(form, `expected ${describePort(port)}`);
    }
    const bind = names.map((variable, i) => {
      const [name, type = port.types[port.flexible ? 0 : i]] = annotated(variable.word);
      if (name[0] !== '$') this.fail(variable, 'the name of a bound variable starts with $');
      if (names.slice(0, i).some(({ word }) => annotated(word)[0] === name))
        this.fail(variable, `${name} is bound twice`);
      if (port.flexible ? !port.types.includes(type) : type !== port.types[i])
        this.fail(variable, `this port binds no ${type} here`);
      return { name, type };
    });
    const inner = new Map([...scope, ...bind.map(({ name, type }) => [name, type] as const)]);
    return { bind, in: this.value(form.items!.at(-1)!, port.of, inner).pattern };
  }
}

export const readAxiom = (
  operator: (name: string) => Operator | undefined,
  name: string,
  [left, right]: readonly [string, string],
  given: readonly (readonly [string, string])[] = [],
): Axiom => {
  const reader = new PatternReader(operator);
  const conclusion = reader.equation(left, right);
  const premises = given.map((sides) => reader.equation(...sides));
  const variables = [...reader.variables].map(([variable, port]) => ({ name: variable, port }));
  return { name, variables, ...(premises.length > 0 && { premises }), ...conclusion };
};
