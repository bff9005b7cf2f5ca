// One graph's terms as text: reading, printing, and the names of slots.
import { admitted } from '../../egraph/admitted.js';
import { annotated } from '../../terms/forms.js';
import { describePort, PatternReader, plain, type Vocabulary } from '../../terms/notation.js';
import { numeralValue } from '../../terms/numerals.js';
import { printTerm, type Special } from '../../terms/print.js';
import { congruence, underBinder, type Proof as Derivation } from '../../terms/proof.js';
import { each, unwind, type Recursion } from '../../terms/recursion.js';
import { Terms, type Term as Node } from '../../terms/terms.js';
import type { Operator, Pattern, Port, Theory } from '../../terms/theory.js';
import { InputError, reading } from './errors.js';
import { Proof, Term, type TermLike, type Values } from './term.js';

interface Built {
  readonly left: Node;
  readonly right: Node;
  readonly derivation?: Derivation;
  readonly needs?: readonly Node[];
}

const unchanged = (node: Node): Built => ({ left: node, right: node });

const around = (make: (args: Node[]) => Node, parts: readonly Built[]): Built => {
  const left = make(parts.map((part) => part.left));
  const proofs = parts.map((part) => part.derivation);
  const needs = parts.flatMap((part) => part.needs ?? []);
  return { left, right: make(parts.map((part) => part.right)), derivation: congruence(left, proofs), needs };
};

/** An empty list has no type of item to go by. */
const portOf = (node: Node, ofEmpty: Port): Port => {
  if (node.type !== '') return node.type;
  const of = node.args.length > 0 ? portOf(node.args[0], ofEmpty) : ofEmpty;
  return node.kind === 'list'
    ? { form: 'seq', of }
    : { form: 'block', types: node.bound.map((s) => s.type), of };
};

const fitsType = (node: Node, port: Port): boolean => {
  if (typeof port === 'string') return node.type === port;
  return (
    node.kind === ('types' in port ? 'bind' : 'list') && node.args.every((arg) => fitsType(arg, port.of))
  );
};

export class Language {
  readonly terms: Terms;
  /** By `$name:TYPE`. */
  private readonly slots = new Map<string, Node>();
  private readonly names = new Map<Node, string>();
  private readonly lastTypes = new Map<string, string>();
  private readonly wrappers = new Map<Node, Term>();
  /** The theory's, and the symbols. */
  readonly words: Vocabulary;
  private readonly types: readonly string[];

  constructor(
    theory: Theory,
    private readonly vocabulary: Vocabulary,
  ) {
    this.terms = new Terms(theory);
    const symbol = (name: string): Operator[] => [this.terms.symbols.get(name) ?? []].flat();
    this.words = {
      ...vocabulary,
      operators: (name) => (name[0] === '@' ? symbol(name) : vocabulary.operators(name)),
    };
    this.types = theory.document.types;
  }

  declare(name: string, ports: readonly string[], type: string): void {
    if (!/^@[^\s\p{C}()[\]{},]*$/u.test(name))
      throw new InputError(
        `${name} is no symbol's name: one starts with @, and has no space, comma or bracket`,
      );
    if (this.terms.symbols.has(name)) throw new InputError(`${name} is declared twice`);
    [...ports, type].forEach((each) => this.knownType(each));
    this.terms.symbol(name, [...ports], type);
  }

  wrap(node: Node): Term {
    if (!this.wrappers.has(node)) this.wrappers.set(node, Term.of(this, node));
    return this.wrappers.get(node)!;
  }

  own(term: Term): Node {
    if (!(term instanceof Term)) throw new InputError('expected a term, or an s-expression as text');
    if (term.language !== this) throw new InputError(`${term} belongs to another graph`);
    return term.node;
  }

  /** A term, or with `port` a value for that port. */
  read(given: TermLike | readonly TermLike[], port?: Port, reader = this.reader()): Node {
    if (typeof given === 'string') return this.build(reading(() => reader.read(given, port)).pattern).left;
    const of = typeof port === 'object' ? port.of : undefined;
    const node = Array.isArray(given)
      ? this.terms.list(given.map((item) => this.read(item, of, reader)))
      : this.own(given as Term);
    if (port === undefined ? node.type !== '' : fitsType(node, port) && admitted(node, port)) return node;
    throw new InputError(`expected ${port ? describePort(port) : 'a term'}, found ${this.print(node)}`);
  }

  /** Two terms of one type. A bare slot or integer takes its type from the other side. */
  equation(left: TermLike, right: TermLike): [Node, Node] {
    const reader = this.reader();
    const bare =
      typeof left === 'string' &&
      (/^\s*\$[^:]*$/.test(left) ||
        (reader.isLiteral(left.trim()) && !/^\s*\$[^:]*$/.test(typeof right === 'string' ? right : '')));
    const first = this.read(bare ? right : left, undefined, reader);
    const second = this.read(bare ? left : right, first.type, reader);
    return bare ? [second, first] : [first, second];
  }

  /** The pattern around the left sides of the proofs among the values equals that around their right sides. */
  fill(text: string, values: Values<TermLike | Proof>, type?: string): Proof {
    const reader = this.reader();
    // A term shows its own type. Text and lists take theirs from the place where they are used.
    for (const [name, value] of Object.entries(values)) {
      const term = value instanceof Proof ? value.left : value;
      if (term instanceof Term && term.kind !== 'list')
        reader.variables.set(`?${name}`, portOf(this.own(term), this.types[0]));
    }
    const { pattern } = reading(() => reader.read(text, type));
    const holes = new Map<string, Built>();
    for (const [name, port] of reader.variables) {
      if (!Object.hasOwn(values, name.slice(1))) throw new InputError(`no value is given for ${name}`);
      const value = values[name.slice(1)];
      holes.set(
        name,
        value instanceof Proof
          ? { ...value, left: value.left.node, right: value.right.node }
          : unchanged(this.read(value, plain(port))),
      );
    }
    const { left, right, derivation, needs } = this.build(pattern, holes);
    if (left.type === '' || !admitted(left))
      throw new InputError(`${this.print(left)} is no well-typed term`);
    return Proof.of(this, left, right, derivation, needs);
  }

  /** Equal but for the names of bound variables. */
  alike(a: Node, b: Node): boolean {
    if (a === b) return true;
    if (a.kind !== b.kind || a.kind === 'slot' || a.op !== b.op || a.args.length !== b.args.length)
      return false;
    if (a.kind !== 'bind') return a.args.every((arg, i) => this.alike(arg, b.args[i]));
    if (a.bound.map(({ type }) => type).join() !== b.bound.map(({ type }) => type).join()) return false;
    const fresh = a.bound.map(({ type }) => this.terms.slot(type));
    return this.alike(this.terms.open(a, fresh), this.terms.open(b, fresh));
  }

  /** The value of a numeral, alone or within an operator for literals. */
  integerOf(node: Node): bigint | undefined {
    const { literals } = this.vocabulary;
    return literals && numeralValue(literals.includes(node.op) ? node.args[0] : node);
  }

  /** A slot that the graph made up gets a name when it first needs one. */
  nameOf(slot: Node): string {
    for (let i = 1; !this.names.has(slot); i++)
      if (!this.lastTypes.has(`$_${i}`)) this.slot(`$_${i}`, slot.type, slot);
    return this.names.get(slot)!;
  }

  print(root: Node): string {
    const taken = new Set(root.free.map((slot) => this.nameOf(slot)));
    const within =
      (scope: ReadonlyMap<Node, string>, first: number): Special =>
      (node, port) => {
        if (node.kind === 'slot') return scope.get(node) ?? this.nameOf(node);
        if (node.kind !== 'bind') {
          const digits = this.integerOf(node)?.toString();
          return digits && this.vocabulary.operators(digits).length === 0 ? digits : undefined;
        }
        const binder = typeof port === 'object' && 'types' in port ? port : undefined;
        const plainly = binder && !(binder.flexible && binder.types.length > 1);
        const inner = new Map(scope);
        let depth = first;
        const names = node.bound.map((slot) => {
          while (taken.has(`$x${depth}`)) depth++;
          inner.set(slot, `$x${depth++}`);
          return plainly ? inner.get(slot) : `${inner.get(slot)}:${slot.type}`;
        });
        return { bound: names.join(' '), within: within(inner, depth) };
      };
    return printTerm(root, within(new Map(), 0));
  }

  private reader(): PatternReader {
    return new PatternReader(this.words, (name) =>
      this.types.length === 1 ? this.types[0] : this.lastTypes.get(name),
    );
  }

  private knownType(type: string): string {
    if (!this.types.includes(type)) throw new InputError(`${type} is not a type`);
    return type;
  }

  private slot(name: string, type: string, made?: Node): Node {
    const slot = this.slots.get(`${name}:${type}`) ?? made ?? this.terms.slot(this.knownType(type));
    this.slots.set(`${name}:${type}`, slot);
    this.names.set(slot, name);
    this.lastTypes.set(name, type);
    return slot;
  }

  private build(root: Pattern, holes: ReadonlyMap<string, Built> = new Map()): Built {
    return unwind(this.built(root, new Map(), holes));
  }

  private *built(
    pattern: Pattern,
    scope: ReadonlyMap<string, Node>,
    holes: ReadonlyMap<string, Built>,
  ): Recursion<Built> {
    const { terms } = this;
    if (typeof pattern === 'object' && 'list' in pattern) {
      const items: Built[] = [];
      for (const item of pattern.list) {
        if (typeof item === 'string' || !('rest' in item)) items.push(yield this.built(item, scope, holes));
        else
          for (const node of (yield this.built(item.rest, scope, holes)).left.args)
            items.push(unchanged(node));
      }
      return around((args) => terms.list(args), items);
    }
    if (typeof pattern === 'object' && 'bind' in pattern) {
      const slots = pattern.bind.map(({ name, type }) => this.slot(name, type));
      const inner = new Map([...scope, ...slots.map((slot) => [this.nameOf(slot), slot] as const)]);
      const body = yield this.built(pattern.in, inner, holes);
      const left = terms.bind(slots, body.left);
      return {
        left,
        right: body.right === body.left ? left : terms.bind(slots, body.right),
        derivation: underBinder(slots, body.derivation),
        needs: body.needs?.filter((slot) => !slots.includes(slot)),
      };
    }
    const { apply: name, to } = typeof pattern === 'string' ? { apply: pattern, to: [] } : pattern;
    if (name[0] === '$')
      return unchanged(scope.get(name) ?? this.slot(...(annotated(name) as [string, string])));
    const parts = yield* each(to, (arg) => this.built(arg, scope, holes));
    if (name[0] !== '?')
      return around(
        (args) => terms.apply(terms.symbols.get(name) ?? terms.theory.operator(name), args),
        parts,
      );
    const hole = holes.get(name);
    if (hole === undefined)
      throw new InputError(
        `${name} is a metavariable, and a term has none: a slot is written $${name.slice(1)}`,
      );
    if (parts.length === 0) return hole;
    if (parts.some((part) => part.derivation))
      throw new InputError(`a proof cannot be an argument of ${name}`);
    return unchanged(
      terms.open(
        hole.left,
        parts.map((part) => part.left),
      ),
    );
  }
}
