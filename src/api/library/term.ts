import { chain, reverse, type Proof as Derivation } from '../../terms/proof.js';
import type { Term as Node } from '../../terms/terms.js';
import { InputError } from './errors.js';

/** @internal What a term needs of the graph that made it. */
export interface Language {
  wrap(node: Node): Term;
  own(term: Term): Node;
  alike(a: Node, b: Node): boolean;
  nameOf(slot: Node): string;
  integerOf(node: Node): bigint | undefined;
  print(node: Node): string;
}

/** A term, or the value of a port, of the graph that made it. It prints as an s-expression. */
export class Term {
  /** @internal */
  readonly language: Language;
  /** @internal */
  readonly node: Node;

  private constructor(language: Language, node: Node) {
    this.language = language;
    this.node = node;
  }

  /** @internal */
  static of(language: Language, node: Node): Term {
    return new Term(language, node);
  }

  get kind(): 'slot' | 'apply' | 'list' | 'bind' {
    return this.node.kind as Term['kind'];
  }

  /** The operator's name, or the slot's with its `$`. Empty for a list or a binder. */
  get name(): string {
    return this.kind === 'slot' ? this.language.nameOf(this.node) : this.node.op.name;
  }

  /** Empty for a list or a binder. */
  get type(): string {
    return this.node.type;
  }

  /** A value for each port of the operator, the items of the list, or the body of the binder. */
  get args(): Term[] {
    return this.node.args.map((node) => this.language.wrap(node));
  }

  /** The slots that the binder binds. */
  get bound(): Term[] {
    return this.node.bound.map((node) => this.language.wrap(node));
  }

  get free(): Term[] {
    return this.node.free.map((node) => this.language.wrap(node));
  }

  /** Its value, if it is written as an integer. */
  get integer(): bigint | undefined {
    return this.language.integerOf(this.node);
  }

  toString(): string {
    return this.language.print(this.node);
  }

  toJSON(): string {
    return this.toString();
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return this.toString();
  }
}

/** A derivation of `left = right`. It enters the graph by `union`, and only the checker vouches for it. */
export class Proof {
  /** @internal */
  readonly derivation: Derivation;
  /** @internal The slots that it depends on, which its sides may lack. */
  readonly needs: readonly Node[];

  private constructor(
    readonly left: Term,
    readonly right: Term,
    derivation: Derivation,
    needs: readonly Node[],
  ) {
    this.derivation = derivation;
    this.needs = needs;
  }

  /** @internal */
  static of(language: Language, left: Node, right: Node, by: Derivation, needs: readonly Node[] = []): Proof {
    const slots = [...new Set([...left.free, ...right.free, ...needs])];
    return new Proof(language.wrap(left), language.wrap(right), by, slots);
  }

  /** Symmetry. */
  reversed(): Proof {
    return new Proof(this.right, this.left, reverse(this.derivation), this.needs);
  }

  /** Transitivity. `next` must start where this ends, up to the names of bound variables. */
  followedBy(next: Proof): Proof {
    const { language } = this.left;
    if (!language.alike(this.right.node, language.own(next.left)))
      throw new InputError(`a proof that ends in ${this.right} cannot go on from ${next.left}`);
    const derivation = chain(this.derivation, next.derivation);
    return Proof.of(language, this.left.node, next.right.node, derivation, [...this.needs, ...next.needs]);
  }
}

/** An s-expression, or a term of the same graph. */
export type TermLike = string | Term;

/** What metavariables stand for, by name without the `?`. An array fills a rest pattern. */
export type Values<Value = TermLike> = Readonly<Record<string, Value | readonly TermLike[]>>;

export interface Certificate {
  /** JSON text that the checker has accepted. */
  readonly bundle: string;
  /** The digest of the claim and the hypotheses used, for `verify --expect`. */
  readonly statement: string;
}
