// What signatures and fields demand, as small formulas that hold in every state.
import type { Column, Constraint, Expr, Operator, Span } from '../model.js';
import { meterAt, spend } from '../syntax/limits.js';
import { apply, atom, forAll, mention, productOf, unionOf, use } from './build.js';
import { bindAll, check, signatureNode } from './check.js';
import type { Emitter } from './emit.js';
import { demands } from './multiplicity.js';
import type { Relations } from './relations.js';
import { resolveFormula } from './resolve.js';
import type { FieldSymbol, Local, SignatureSymbol, Typed } from './symbols.js';
import { findNode, orThrow } from './typed.js';

/** Up to this many sets are kept apart pair by pair, and more by one `disj[...]`. */
const PAIRWISE = 24;

function* pairsOf<T>(items: readonly T[]): Generator<[T, T]> {
  for (let i = 0; i < items.length; i++)
    for (let j = i + 1; j < items.length; j++) yield [items[i], items[j]];
}

/** A function need not return what it declares, and `A'` need not lie in A, but a field keeps to its type. */
const mayOutgrowType = (bound: Typed): boolean =>
  findNode(bound, (form) => form.kind === 'call' || (form.kind === 'operation' && form.op === 'prime')) !==
  undefined;

const apart = (a: Expr, b: Expr, span: Span): Expr =>
  apply('no', [apply('intersection', [a, b], span)], span);

export const allApart = (sets: readonly Expr[], span: Span): Expr[] =>
  sets.length > PAIRWISE
    ? [apply('disjoint', sets, span)]
    : Array.from(pairsOf(sets), ([a, b]) => apart(a, b, span));

/** `all x: a | always x !in b` */
function neverMoves(a: Expr, b: Expr, span: Span): Expr {
  const x = atom('x');
  const outside = apply('not', [apply('in', [use(x, span), b], span)], span);
  return forAll([[x, a]], apply('always', [outside], span), span);
}

const columnSet = (column: Column, span: Span): Expr =>
  typeof column === 'string' ? apply(column, [], span) : mention(column, span);

export class Declarations {
  readonly constraints: Constraint[] = [];
  /** What the Analyzer demands of a drifting signature in the first state alone. */
  readonly facts: Constraint[] = [];

  constructor(
    private readonly emitter: Emitter,
    private readonly relations: Relations,
  ) {}

  private add(label: string, formulas: readonly Expr[], onlyAtFirst = false): void {
    for (const formula of formulas) (onlyAtFirst ? this.facts : this.constraints).push({ label, formula });
  }

  /** The top-level signatures share no atom with one another or the built-in ones, even at different times. */
  topLevel(signatures: readonly SignatureSymbol[], builtIns: readonly Operator[], fallback: Span): void {
    const tops = signatures.filter(({ base, signature }) => base && !signature.parent);
    const span = tops[0]?.tree.name.span ?? fallback;
    const label = 'top-level signatures are disjoint';
    const sets = tops.map(({ signature, tree }) => mention(signature, tree.name.span));
    this.add(label, allApart([...sets, ...builtIns.map((op) => apply(op, [], span))], span));
    const changing = sets.filter((_, i) => tops[i].signature.variable);
    for (const [a, b] of pairsOf(changing)) this.add(label, [neverMoves(a, b, span), neverMoves(b, a, span)]);
  }

  signature(symbol: SignatureSymbol): void {
    const { signature, tree, children, name } = symbol;
    const { span } = tree.name;
    meterAt(span);
    const self = mention(signature, span);
    const parents = symbol.parents.map((parent) => this.emitter.set(signatureNode(parent, span)));
    const heading = `sig ${name} ${tree.relation} ${tree.parents.map(({ text }) => text).join(' + ')}`;
    if (signature.parent || signature.subsetOf) {
      this.add(heading, [
        apply(tree.relation === '=' ? 'equal' : 'in', [self, unionOf(parents, span)], span),
      ]);
    }
    const { multiplicity, drifts } = signature;
    const counted = `${multiplicity} sig ${name}`;
    if (multiplicity) this.add(counted, [apply(multiplicity, [self], span)], drifts);
    // The scope of these is one atom, for all time.
    if (
      drifts &&
      !signature.subsetOf &&
      (multiplicity === 'one' || (multiplicity === 'lone' && !signature.parent))
    ) {
      const x = atom('x');
      const stays = apply('always', [apply('in', [self, use(x, span)], span)], span);
      this.add(counted, [apply('lone', [self], span), forAll([[x, self]], stays, span)]);
    }
    const parts = children.map((child) => mention(child.signature, child.tree.name.span));
    const drifting = children.some((child) => child.signature.drifts);
    this.add(`the extensions of ${name} are disjoint`, allApart(parts, span), drifting);
    // An atom stays in the same extension, or in none, for as long as it is in the parent.
    for (const [i, part] of parts.entries()) {
      if (drifting || !children[i].signature.variable) continue;
      const label = `var sig ${children[i].name} extends ${name}`;
      const rest = apply('difference', [self, part], span);
      if (!signature.variable) this.add(label, [apply('equal', [apply('prime', [part], span), part], span)]);
      this.add(label, [neverMoves(part, rest, span), neverMoves(rest, part, span)]);
    }
    if (parts.length > 0 && signature.abstract) {
      this.add(`abstract sig ${name}`, [apply('in', [self, unionOf(parts, span)], span)]);
    }
    symbol.fields.forEach((field) => this.field(field));
  }

  /** `all this: S | ...` for each formula; in a `one sig`, `this` is the signature itself. */
  private forEachAtom(
    { signature }: SignatureSymbol,
    local: Local,
    span: Span,
    make: (self: Expr) => Expr[],
  ): Expr[] {
    const variable = atom('this');
    const single = signature.multiplicity === 'one';
    const self = (at: Span): Expr => (single ? mention(signature, at) : use(variable, at));
    this.emitter.bind(local, self);
    const formulas = make(self(span));
    return single
      ? formulas
      : formulas.map((body) => forAll([[variable, mention(signature, span)]], body, span));
  }

  private field(symbol: FieldSymbol): void {
    const { owner, tree, self } = symbol;
    const { span } = tree;
    const field = this.relations.field(symbol);
    const label = `field ${owner.name}.${symbol.name}`;
    const whole = mention(field, symbol.span);
    const owners = mention(owner.signature, span);
    const dependent = findNode(symbol.bound, (form) => form.kind === 'local' && form.local === self);
    const perAtom = this.forEachAtom(owner, self, span, (atom) => {
      const bound = this.emitter.bound(symbol.bound);
      const value = apply('join', [atom, whole], span);
      const demanded = demands(value, bound, span);
      if (dependent || mayOutgrowType(symbol.bound)) this.add(label, [this.typing(symbol, whole)]);
      if (!dependent) this.add(label, [apply('in', [whole, productOf([owners, bound.set], span)], span)]);
      return dependent && bound.mark !== 'exactlyOf'
        ? [apply('in', [value, bound.set], span), ...demanded]
        : demanded;
    });
    this.add(label, perAtom);
    if (tree.disjointValues && owner.signature.multiplicity !== 'one') {
      const variables = [atom('this'), atom('that')];
      const [a, b] = variables.map((variable) => apply('join', [use(variable, span), whole], span));
      const declarations = [{ variables, disjoint: true, domain: owners }];
      this.add(label, [
        {
          kind: 'quantified',
          quantifier: 'all',
          declarations,
          body: apart(a, b, span),
          sort: 'formula',
          span,
        },
      ]);
    }
    if (tree.disjoint && symbol.name === tree.names[0].text) {
      spend(owner.fields.length);
      const group = owner.fields.filter((other) => other.tree === tree);
      this.add(
        label,
        allApart(
          group.map((other) => mention(this.relations.field(other), other.span)),
          span,
        ),
      );
    }
  }

  /** The inclusion of a field in its columns. */
  private typing(symbol: FieldSymbol, whole: Expr): Expr {
    const { span } = symbol.tree;
    const { columns } = this.relations.field(symbol);
    const products = columns.map((row) =>
      productOf(
        row.map((column) => columnSet(column, span)),
        span,
      ),
    );
    return products.length > 0
      ? apply('in', [whole, unionOf(products, span)], span)
      : apply('no', [whole], span);
  }

  signatureFact(symbol: SignatureSymbol): void {
    const { fact } = symbol.tree;
    if (!fact) return;
    meterAt(fact.span);
    const self = { name: 'this', type: symbol.type };
    const typed = orThrow(
      resolveFormula(check(bindAll({ module: symbol.module, signature: symbol }, [self]), fact)),
    );
    this.add(
      `the fact of sig ${symbol.name}`,
      this.forEachAtom(symbol, self, fact.span, () => [this.emitter.set(typed)]),
    );
  }
}
