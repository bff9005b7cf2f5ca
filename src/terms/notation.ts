// Patterns as short s-expressions, with their metavariables' ports inferred.
//
//   (f a b)          an operator; if its only port is a container, the items follow it directly
//   [a b ...?rest]   a container
//   {$x $y:T body}   a binder; a type is needed only where the port allows several
//   ?P  (?P $x)      a metavariable, and one that may mention $x; `?t:T` says its type
//   42  -7           an integer, in a theory that includes arithmetic
import { annotated, NotationError, readForm, type Form } from './forms.js';
import { inRange, mostBits, numeralPattern } from './numerals.js';
import { fitting, portForms, type Names, type Scope } from './overloads.js';
import { each, unwind, type Recursion } from './recursion.js';
import type { Axiom, BinderPort, Operator, Pattern, Port } from './theory.js';

/** What words mean. */
export interface Vocabulary {
  /** The operator of this name, or the instances of one with type parameters. */
  operators(name: string): readonly Operator[];
  /** With arithmetic: the operators that make a term of some other type from an integer. */
  readonly literals?: readonly Operator[];
}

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

const isInteger = (word: string): boolean => /^-?\d+$/.test(word);

/** Reads patterns that share their metavariables. */
export class PatternReader {
  readonly variables = new Map<string, Port>();
  readonly slots = new Map<string, string>();
  private text = '';

  /** With `slotType`, an unbound `$x` is a free slot, and its pattern is `$x:TYPE`. It guesses a type that nothing shows. */
  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly slotType?: (name: string) => string | undefined,
  ) {}

  read(text: string, expected?: Port): Typed {
    this.text = text;
    return unwind(this.value(readForm(text), expected, new Map()));
  }

  /** The type of the first side decides that of the second, unless only the second shows it. */
  equation(left: string, right: string): { left: Pattern; right: Pattern } {
    const bare =
      /^\s*\(?\?[^\s:]*(\s|$)/.test(left) || (this.isLiteral(left.trim()) && !/^\s*\(?\?/.test(right));
    const first = this.read(bare ? right : left);
    if (typeof first.port !== 'string') throw new NotationError('expected a term', this.text, 0);
    const second = this.read(bare ? left : right, first.port);
    return bare
      ? { left: second.pattern, right: first.pattern }
      : { left: first.pattern, right: second.pattern };
  }

  /** Such a word takes its type from its place. */
  isLiteral(word: string): boolean {
    return (
      isInteger(word) &&
      this.vocabulary.literals !== undefined &&
      this.vocabulary.operators(word).length === 0
    );
  }

  private fail({ offset }: Form, problem: string): never {
    throw new NotationError(problem, this.text, offset);
  }

  private *value(form: Form, expected: Port | undefined, scope: Scope): Recursion<Typed> {
    const { word, items = [] } = form;
    if (word === '...') this.fail(form, 'a rest pattern belongs in a container');
    if (word === '[' || word === '{') {
      if (typeof expected !== 'object' || 'types' in expected !== (word === '{')) {
        this.fail(form, `expected ${expected ? describePort(expected) : 'a term'}`);
      }
      return yield* 'types' in expected
        ? this.binder(form, expected, scope)
        : this.list(form, expected, scope);
    }
    const [head, ...args] = word === '(' ? items : [form];
    if (head === undefined || head.items) this.fail(form, 'expected a name');
    const typed =
      head.word[0] === '?'
        ? yield* this.metavariable(head, args, expected, scope)
        : head.word[0] === '$' && this.slotType && args.length === 0 && !scope.has(head.word)
          ? this.slot(head, expected, scope)
          : this.isLiteral(head.word) && args.length === 0
            ? this.literal(head, expected)
            : yield* this.application(head, args, expected, scope);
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

  /** Where no place shows its type, it has that of the only operator for literals, or else `Int`. */
  private literal(form: Form, expected: Port | undefined): Typed {
    const { literals = [] } = this.vocabulary;
    const value = BigInt(form.word);
    if (!inRange(value)) this.fail(form, `an integer has at most ${mostBits} bits`);
    const around = literals.find(({ type }) => type === expected || (!expected && literals.length === 1));
    const pattern = numeralPattern(value);
    return around
      ? { pattern: { apply: around.name, to: [pattern] }, port: around.type }
      : { pattern, port: 'Int' };
  }

  private operator(head: Form, args: readonly Form[], expected: Port | undefined, scope: Scope): Operator {
    const { vocabulary } = this;
    const { word } = head;
    const all = vocabulary.operators(word);
    if (all.length === 0)
      this.fail(
        head,
        `unknown name ${word}${isInteger(word) && !vocabulary.literals ? ' (for integers, include arithmetic)' : ''}`,
      );
    if (all.length === 1) return all[0];
    const names: Names = {
      operators: (name) =>
        this.isLiteral(name)
          ? ['Int', ...vocabulary.literals!.map(({ type }) => type)].map((type) => ({
              name,
              ports: [],
              type,
            }))
          : vocabulary.operators(name),
      portOf: (name) => this.variables.get(name) ?? this.slots.get(name),
    };
    const placed = all.filter(({ type }) => type === (expected ?? type));
    const fit = placed.length > 1 ? fitting(names, placed, head, args, scope) : placed;
    if (fit.length > 1)
      this.fail(head, `cannot tell the types of ${word}: write ${fit.map(({ name }) => name).join(' or ')}`);
    return fit[0] ?? this.fail(head, `no instance of ${word} fits here`);
  }

  private *application(
    head: Form,
    args: readonly Form[],
    expected: Port | undefined,
    scope: Scope,
  ): Recursion<Typed> {
    const bound = scope.get(head.word);
    const op = bound
      ? { name: head.word, ports: [], type: bound }
      : this.operator(head, args, expected, scope);
    const { name, ports, type } = op;
    const forms = portForms(op, head, args);
    if (forms.length !== ports.length)
      this.fail(head, `${head.word} takes ${ports.length} arguments, not ${args.length}`);
    const to = (yield* each(forms, (form, i) => this.value(form, ports[i], scope))).map(
      ({ pattern }) => pattern,
    );
    return { pattern: to.length === 0 ? name : { apply: name, to }, port: type };
  }

  private *metavariable(
    head: Form,
    args: readonly Form[],
    expected: Port | undefined,
    scope: Scope,
  ): Recursion<Typed> {
    const [name, annotation] = annotated(head.word);
    const known = this.variables.get(name);
    const binder = args.length > 0 && typeof known === 'object' && 'types' in known ? known : undefined;
    if (known !== undefined && args.length > 0 && (binder?.types.length !== args.length || binder.flexible)) {
      this.fail(head, `${name} was used with other arguments before`);
    }
    const typed = yield* each(args, (arg, i) => this.value(arg, binder?.types[i], scope));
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

  private *list(place: Form, port: Exclude<Port, string | BinderPort>, scope: Scope): Recursion<Typed> {
    const { items = [] } = place;
    const singles = items.filter(({ word }) => word !== '...').length;
    if (singles > (port.max ?? Infinity) || (singles === items.length && singles < (port.min ?? 0))) {
      this.fail(place, `this port does not admit ${singles} items`);
    }
    const typed = yield* each(items, (form) =>
      form.word === '...' ? this.value(form.items![0], plain(port), scope) : this.value(form, port.of, scope),
    );
    const list = typed.map(({ pattern }, i) => (items[i].word === '...' ? { rest: pattern } : pattern));
    return { pattern: { list }, port };
  }

  private *binder(form: Form, port: BinderPort, scope: Scope): Recursion<Typed> {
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
    return { pattern: { bind, in: (yield this.value(form.items!.at(-1)!, port.of, inner)).pattern }, port };
  }
}

export const readAxiom = (
  words: Vocabulary | ((name: string) => Operator | undefined),
  name: string,
  [left, right]: readonly [string, string],
  given: readonly (readonly [string, string])[] = [],
): Axiom => {
  const reader = new PatternReader(
    typeof words === 'function' ? { operators: (word) => [words(word) ?? []].flat() } : words,
  );
  const conclusion = reader.equation(left, right);
  const premises = given.map((sides) => reader.equation(...sides));
  const variables = [...reader.variables].map(([variable, port]) => ({ name: variable, port }));
  return { name, variables, ...(premises.length > 0 && { premises }), ...conclusion };
};
