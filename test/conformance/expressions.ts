// Formulas and expressions of a given arity over a model's names. Each compound is in parentheses.
import type { Choices } from './choices.js';

/** A parameter or result: an arity, `int`, `formula`, or the columns to which an argument is cut down. */
export type Shape = number | string;

export interface Callable {
  readonly name: string;
  readonly parameters: readonly Shape[];
  readonly result: number | 'int' | 'formula';
}

export interface Vocabulary {
  readonly signatures: readonly string[];
  readonly relations: readonly { name: string; arity: number }[];
  readonly callables: readonly Callable[];
  readonly temporal: boolean;
  /** How much of the model is about integers, from 0 to 1. */
  readonly numeric: number;
}

const MARKS = ['', '', 'one', 'lone', 'some'];

export class Writer {
  private fresh = 0;
  private bound: { name: string; arity: number }[] = [];

  constructor(
    private readonly c: Choices,
    private readonly words: Vocabulary,
  ) {}

  signature(): string {
    return this.c.of(this.words.signatures);
  }

  leaf(arity: number): string {
    const { c, words } = this;
    const named = (list) => list.filter((entry) => entry.arity === arity).map(({ name }) => name);
    const [relations, bound] = [named(words.relations), named(this.bound)];
    const leaf = c.among(
      [arity === 1 && 6, () => this.signature()],
      [relations.length > 0 && 6, () => c.of(relations)],
      [bound.length > 0 && 8, () => c.of(bound)],
      [arity > 1, () => `(${this.leaf(1)} -> ${this.leaf(arity - 1)})`],
      [
        arity === 1,
        () => c.of(['none', 'univ', 'univ', '(univ - Int)', 'Int', 'seq/Int', 'String', '"a"', '"b"']),
      ],
      [arity === 2, () => c.of(['iden', 'iden', 'fun/next'])],
    );
    return words.temporal && c.chance(0.25) ? `${leaf}'` : leaf;
  }

  set(arity: number, depth: number): string {
    const { c, words } = this;
    if (depth <= 0) return this.leaf(arity);
    const sub = (n = arity) => this.set(n, depth - 1);
    const join = () => {
      const left = c.of([1, 2, 3].filter((n) => arity + 2 - n >= 1 && arity + 2 - n <= 3));
      return `(${sub(left)}.${sub(arity + 2 - left)})`;
    };
    const comprehension = () =>
      this.binding(Array(arity).fill(1), (names) => {
        const declarations = names.map((name) => `${name.text}: ${name.domain}`).join(', ');
        return `{ ${declarations} | ${this.formula(depth - 1)} }`;
      });
    return c.among(
      [5, () => this.leaf(arity)],
      [4, () => `(${sub()} ${c.of(['+', '-', '&', '++'])} ${sub()})`],
      [3, join],
      [arity > 1, () => `(${sub(1)} -> ${sub(arity - 1)})`],
      [arity > 1, () => (c.chance(0.5) ? `(${sub(1)} <: ${sub()})` : `(${sub()} :> ${sub(1)})`)],
      [arity === 2 && 2, () => `(${c.of(['~', '^', '*'])}${sub()})`],
      [words.temporal, () => `(${sub()})'`],
      [0.5, () => `(${this.formula(depth - 1)} implies ${sub()} else ${sub()})`],
      [arity < 3 && 0.5, comprehension],
      [arity === 1 && 4 * words.numeric, () => this.integer(depth - 1)],
      ...this.calls(arity, depth),
    );
  }

  integer(depth: number): string {
    const { c } = this;
    const literal = () => `(${c.of([0, 1, 2, 3, -1, -2, 4, 7, 8, -4, -8])})`;
    if (depth <= 0) return c.chance(0.3) ? `(#${this.leaf(1)})` : literal();
    const sub = () => this.integer(depth - 1);
    return c.among(
      [2, literal],
      [3, () => `(#${this.set(c.of([1, 1, 2]), depth - 1)})`],
      [2, () => `${c.of(['plus', 'minus', 'mul', 'div', 'rem'])}[${sub()}, ${sub()}]`],
      [1, () => `(${sub()} ${c.of(['fun/add', 'fun/sub', 'fun/mul'])} ${sub()})`],
      [1, () => `(${sub()} ${c.of(['<<', '>>', '>>>'])} ${sub()})`],
      [2, () => `(${sub()} ${c.of(['+', '+', '-'])} ${sub()})`],
      [
        1,
        () =>
          c.of([
            '(0 - 8)',
            '(0 - 4)',
            '(0 - 2)',
            '({0} - 8)',
            'less[0, 8]',
            'less[0, 4]',
            'fun/min',
            'fun/max',
          ]),
      ],
      [1, () => `${c.of(['sum', 'int'])}[Int & ${this.set(1, depth - 1)}]`],
      [2, () => `(${this.formula(depth - 2)} implies ${sub()} else ${sub()})`],
      [0.5, () => this.binding([1], ([x]) => `(sum ${x.text}: ${x.domain} | ${sub()})`)],
      [0.5, () => `(let i = ${sub()} | (${this.formula(0)} implies i else ${sub()}))`],
      ...this.calls('int', depth),
    );
  }

  /** The right side of `in`, or a field's bound. */
  arrow(arity: number, side: (arity: number) => string): string {
    const { c } = this;
    if (arity === 1) return side(1);
    const left = arity > 2 && c.chance(0.5) ? 2 : 1;
    const part = (n) => (n > 1 && c.chance(0.5) ? `(${this.arrow(n, side)})` : side(n));
    return `${part(left)} ${c.of(MARKS)} -> ${c.of(MARKS)} ${part(arity - left)}`.replace(/ +/g, ' ');
  }

  formula(depth: number): string {
    const { c, words } = this;
    const arity = () => c.of([1, 1, 1, 2, 2, 3]);
    const set = (n) => this.set(n, Math.min(depth, 2));
    const sub = () => this.formula(depth - 1);
    const comparison = (n) => `(${set(n)} ${c.of(['in', '=', 'in', '!=', 'not in'])} ${set(n)})`;
    const multiplicities = (n) => `(${set(n)} in ${this.arrow(n, (k) => this.set(k, Math.min(depth, 1)))})`;
    const quantified = () =>
      this.binding(c.chance(0.25) ? [1, 1] : [1], ([x, y]) => {
        const names = y ? `${c.of(['', 'disj '])}${x.text}, ${y.text}` : x.text;
        return `(${c.of(['all', 'some', 'no', 'one', 'lone'])} ${names}: ${x.domain} | ${sub()})`;
      });
    const named = (n) => this.binding([n], ([x]) => `(let ${x.text} = ${x.domain} | ${sub()})`);
    const deep = depth > 0;
    return c.among(
      [4, () => `(${c.of(['some', 'no', 'lone', 'one'])} ${set(arity())})`],
      [4, () => comparison(arity())],
      [words.temporal ? 4 : 1.5, () => multiplicities(c.of([2, 3, 3]))],
      [0.7, () => `(${set(2)} in (seq ${set(1)}))`],
      [0.3, () => `disj[${set(1)}, ${set(1)}, ${set(1)}]`],
      [
        0.5 + 12 * words.numeric,
        () =>
          `(${this.integer(depth + 1)} ${c.of(['<', '>=', '=', '!=', 'in', '!<='])} ${this.integer(depth)})`,
      ],
      [deep && 4, () => `(${sub()} ${c.of(['or', 'implies', 'iff', 'and'])} ${sub()})`],
      [deep, () => `(not ${sub()})`],
      [deep && 3, quantified],
      [deep && 0.7, () => named(c.of([1, 2]))],
      [
        deep && words.temporal && 4,
        () => `(${c.of(['always', 'after', 'eventually', 'before', 'once', 'historically'])} ${sub()})`,
      ],
      [
        deep && words.temporal,
        () => `(${sub()} ${c.of(['until', 'releases', 'since', 'triggered', ';'])} ${sub()})`,
      ],
      ...this.calls('formula', depth),
    );
  }

  /** Only at the top of a check can the Analyzer solve this. */
  overSets(): string {
    const { c } = this;
    const arity = c.of([1, 2, 2, 3]);
    const bound =
      arity === 1
        ? `${c.of(['set', 'lone', 'some'])} ${this.leaf(1)}`
        : this.arrow(arity, (n) => this.leaf(n));
    const names = c.chance(0.2) ? ['s1', 's2'] : ['s1'];
    this.bound = names.flatMap((name) => Array(3).fill({ name, arity }));
    return `all ${names.length > 1 ? 'disj ' : ''}${names.join(', ')}: ${bound} | ${this.formula(c.of([0, 1]))}`;
  }

  private calls(result: Callable['result'], depth: number): [number | boolean, () => string][] {
    const fitting = this.words.callables.filter((callable) => callable.result === result);
    const argument = (shape: Shape) => {
      if (shape === 'int') return this.integer(depth - 1);
      if (typeof shape === 'number') return this.set(shape, depth - 1);
      const columns = shape.split('->').length;
      return `(${this.c.chance(0.5) ? `${shape} - ` : `${shape} & `}${this.set(columns, depth - 1)})`;
    };
    const call = ({ name, parameters }: Callable) =>
      parameters.length > 0 ? `(${name}[${parameters.map(argument).join(', ')}])` : `(${name})`;
    return [[Math.min(fitting.length, 4), () => call(this.c.of(fitting))]];
  }

  /** Variables of these arities, each with a domain that does not mention them, for the text that `write` makes. */
  private binding(arities: number[], write: (names: { text: string; domain: string }[]) => string): string {
    const names = arities.map((arity) => ({ text: `x${this.fresh++}`, domain: this.set(arity, 1) }));
    const outer = this.bound;
    this.bound = [...outer, ...names.map(({ text }, i) => ({ name: text, arity: arities[i] }))];
    const text = write(names);
    this.bound = outer;
    return text;
  }
}
