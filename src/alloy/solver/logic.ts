// Proofs in the Alloy theory, by the names of its axioms.
import { rewrite } from '../../egraph/rewrite.js';
import { instantiate, ruleOf } from '../../terms/pattern.js';
import { byAxiom, byLaw, chain, congruence, explicit } from '../../terms/proof.js';
import type { Derivation, Rewritten } from '../../terms/proof.js';
import { Term } from '../../terms/terms.js';
import type { Axiom } from '../../terms/theory.js';
import { Formulas } from '../frontend/lowering/formulas.js';
import { alloyTheory } from '../theory/shipped.js';

/** Values for an axiom's metavariables, by name without the `?`. An array is a rest pattern's. */
export type Values = Readonly<Record<string, Term | readonly Term[]>>;

const forms = new Map<string, { readonly axiom: Axiom; readonly names: readonly string[] }>();

/** The axiom, with its metavariables as `Values` names them. */
function formOf(name: string): { readonly axiom: Axiom; readonly names: readonly string[] } {
  let form = forms.get(name);
  if (form === undefined) {
    const axiom = alloyTheory.axiom(name);
    forms.set(name, (form = { axiom, names: axiom.variables.map((variable) => variable.name.slice(1)) }));
  }
  return form;
}

export class Logic extends Formulas {
  /** See `oneEach`. */
  readonly singletons = new Map<unknown, unknown>();

  constructor() {
    super(alloyTheory);
  }

  /** Rewrites at the root by an axiom, if it matches. */
  rule(name: string, term: Term, reversed = false): Rewritten | undefined {
    return rewrite(this.terms, ruleOf(alloyTheory, name, reversed), term);
  }

  /** Rewrites at the root by the first of these axioms that matches. */
  firstRule(names: readonly string[], term: Term): Rewritten | undefined {
    for (const name of names) {
      const step = this.rule(name, term);
      if (step !== undefined) return step;
    }
    return undefined;
  }

  /** A commutative operator's two items in the other order. */
  swapped(term: Term): Rewritten {
    return {
      term: this.over(term.op.name, itemsOf(term).toReversed()),
      proof: byLaw(explicit(undefined, term), 'C', [0], [1, 0]),
    };
  }

  axiom(name: string, values: Values, ...premises: Derivation[]): Derivation {
    return byAxiom(formOf(name).axiom, this.inOrder(name, values), premises);
  }

  /** The right side of an axiom's instance. */
  rightOf(name: string, values: Values): Term {
    return instantiate(this.terms, ruleOf(alloyTheory, name).to, this.inOrder(name, values));
  }

  /** Carries a rewrite of one argument over to the whole term. */
  inside(term: Term, position: number, inner: Rewritten): Rewritten {
    return {
      term: this.terms.rebuild(term, term.args.with(position, inner.term)),
      proof: congruence(
        term,
        term.args.map((_, i) => (i === position ? inner.proof : undefined)),
      ),
    };
  }

  /** The same for one item of an operator whose only port is a container. */
  insideItem(term: Term, position: number, inner: Rewritten): Rewritten {
    return this.inside(term, 0, this.inside(term.args[0], position, inner));
  }

  private inOrder(name: string, values: Values): Term[] {
    return formOf(name).names.map((variable) => {
      const value = values[variable];
      return value instanceof Term ? value : this.terms.list(value);
    });
  }
}

/** Makes one thing for each problem, which its logic keeps. A WeakMap would keep the problem too long. */
export const oneEach =
  <Owner extends { readonly logic: Logic }, A>(make: (owner: Owner) => A) =>
  (owner: Owner): A => {
    const { singletons } = owner.logic;
    if (!singletons.has(make)) singletons.set(make, make(owner));
    return singletons.get(make) as A;
  };

export const followedBy = (first: Rewritten, second: Rewritten | undefined): Rewritten =>
  second === undefined ? first : { term: second.term, proof: chain(first.proof, second.proof) };

export const unchanged = (term: Term): Rewritten => ({ term, proof: undefined });

/** The items of an operator whose only port is a container. */
export const itemsOf = (term: Term): readonly Term[] => term.args[0].args;

const families = new Map<string, readonly [string, string]>();

/** An operator's name apart from its arities: `join2_3` is `join` and `2_3`. */
export const familyOf = ({ op: { name } }: Term): readonly [family: string, arities: string] => {
  if (name[0] === '@') return ['@', ''];
  let parts = families.get(name);
  if (parts === undefined) {
    const [, family, arities] = /^(let|\D*)(.*)$/.exec(name)!;
    families.set(name, (parts = [family, arities]));
  }
  return parts;
};

export const arityOf = (relation: Term): number => Number(relation.type.slice('Rel'.length));

/** The terms and all that is in them, each once. */
export const partsOf = (...roots: Term[]): Set<Term> => {
  const parts = new Set(roots);
  for (const part of parts) for (const arg of part.args) parts.add(arg);
  return parts;
};

export const beta = (logic: Logic, term: Term): Rewritten => logic.rule(`beta${familyOf(term)[1]}`, term)!;
