// The paper's ordered stages on plain terms, each step an axiom's instance: beta, branch elimination, NNF,
// guards, prenexing within a temporal phase. Order, duplicates and block permutations are left to the e-graph.
import { flatten } from '../../../egraph/flatten.js';
import { congruence, type Rewritten } from '../../../terms/proof.js';
import type { Term } from '../../../terms/terms.js';
import { algebraArities } from '../../theory/algebra.js';
import { work } from '../../../support/work.js';
import { rewriting } from '../budgets.js';
import { beta, familyOf, followedBy, itemsOf, oneEach, unchanged, type Logic } from '../../solver/logic.js';
import type { Expander } from '../../solver/expand.js';
import { Guards, type Declared } from './guards.js';

type Rules = Readonly<Record<string, readonly string[]>>;

// In a rule's name, `#` is the operator's own name, `%` its arity, and `@` the type that it binds.

/** Tried before a term's parts are normalised, so that a negation goes down only once. */
const outer: Rules = {
  implies: ['implication'],
  iff: ['equivalence'],
  ifFormula: ['conditional'],
  all: ['allGuard'],
  some: ['someGuard'],
  no: ['noGuard'],
  'no%': ['#Means'],
  less: ['lessMeans'],
  greater: ['greaterMeans'],
  greaterEqual: ['greaterEqualMeans'],
};

/** By the operator under the negation. `before` has no dual: it is false in the first state either way. */
const negations: Rules = {
  true: ['notTrue'],
  false: ['notFalse'],
  not: ['notNot'],
  and: ['#PairNegated', '#Negated'],
  or: ['#PairNegated', '#Negated'],
  forall: ['#@Negated'],
  exists: ['#@Negated'],
  ...Object.fromEntries(
    ['always', 'eventually', 'after', 'historically', 'once', 'until', 'releases', 'since', 'triggered'].map(
      (op) => [op, ['#Negated']],
    ),
  ),
};

const connective = ['#Single', '#Empty', '#Zero', '#Unit'];
const conditional = ['#True', '#False', '#Negated'];

/** Tried after. */
const inner: Rules = {
  and: connective,
  or: connective,
  forall: ['#@Unused'],
  exists: ['#@Unused'],
  'in%': ['tuple%In', '#Reflexive', '#None', 'none%In'],
  'equal%': ['atomsEqual', '#Reflexive'],
  'some%': ['#None', 'atomSome'],
  'lone%': ['#None', 'atomLone'],
  'one%': ['#None'],
  'comprehension%': ['#False'],
  'union%': ['#Single'],
  'intersection%': ['#None'],
  'join%': ['atomJoinTranspose', 'transposeJoinAtom'],
  transpose: ['transposeTwice'],
  sameAtom: ['sameAtomReflexive'],
  'ifRel%': conditional,
  ifInteger: conditional,
  ...Object.fromEntries(
    ['always', 'eventually', 'after', 'historically', 'once'].map((op) => [op, ['#True', '#False']]),
  ),
};

/** Beyond the appendix. They split a formula, which saturation would never prefer, or spell an operator one way. */
const algebra: Rules = {
  'some%': ['#Union'],
  'in%': ['union%In', '#Intersection', '#Difference'],
  'equal%': ['#None'],
  'disjoint%': ['#Single', '#Means'],
  'intersection%': ['#Single'],
};

/** Membership in these is shorter spelled out. */
const transparent = new Set(['none', 'atom', 'transpose']);

const relational = new Set(['has', 'in', 'equal', 'some', 'lone', 'one', 'disjoint']);
const isRelational = (term: Term): boolean => relational.has(familyOf(term)[0]) && term.op.name !== 'some';

const resolved = new Map<Rules, Map<string, readonly string[]>>(
  [outer, negations, inner, algebra].map((rules) => [rules, new Map()]),
);

const rulesFor = (rules: Rules, term: Term): readonly string[] => {
  const { name } = term.op;
  const bound = term.args[0]?.bound[0]?.type ?? '';
  const cache = resolved.get(rules)!;
  let names = cache.get(name + bound);
  if (names === undefined) {
    const [family, arity] = familyOf(term);
    const key = arity === '' ? family : `${family}%`;
    names = (Object.hasOwn(rules, key) ? rules[key] : []).map((rule) =>
      rule.replace('@', bound).replace('%', arity).replace('#', name),
    );
    if (family !== '@') cache.set(name + bound, names);
  }
  return names;
};

/**
 * `paper` is the paper's rewriting, with relational algebra, and `appendix` has only the rules that the paper lists.
 * `glance` uses no declarations and no saturation. `unfolding` spells relational operators out as membership.
 * `draft` copies no part of a formula to distribute it, so that a small change in the source stays small.
 */
export type Effort = 'glance' | 'draft' | 'appendix' | 'paper' | 'unfolding';

/** The formula is too large to normalise within the budget. */
export class OverBudget extends Error {}

export const withinBudget = <A>(work: () => A): A | undefined => {
  try {
    return work();
  } catch (error) {
    if (error instanceof OverBudget) return undefined;
    throw error;
  }
};

export class Normaliser {
  readonly logic: Logic;
  readonly withAlgebra: boolean;
  readonly guards: Guards | undefined;
  private readonly normal = new Map<Term, Rewritten>();
  private rewrites = 0;

  constructor(
    declared: Declared,
    private readonly effort: Effort,
    private readonly expander?: Expander,
  ) {
    this.logic = declared.logic;
    this.withAlgebra = effort === 'paper';
    this.guards = effort === 'glance' ? undefined : new Guards(declared, this.withAlgebra);
  }

  normalise(term: Term): Rewritten {
    let result = this.normal.get(term);
    if (result !== undefined) return result;
    result = this.head(term);
    const parts = result.term.args.map((arg) => this.normalise(arg));
    const rebuilt = this.logic.terms.rebuild(
      result.term,
      parts.map((part) => part.term),
    );
    result = followedBy(result, {
      term: rebuilt,
      proof: congruence(
        result.term,
        parts.map((part) => part.proof),
      ),
    });
    const step = rebuilt.kind === 'apply' ? this.simplify(rebuilt) : undefined;
    if (step !== undefined) result = followedBy(followedBy(result, step), this.normalise(step.term));
    this.normal.set(term, result).set(result.term, unchanged(result.term));
    return result;
  }

  private first(names: readonly string[], term: Term): Rewritten | undefined {
    return this.counted(this.logic.firstRule(names, term));
  }

  private counted(step: Rewritten | undefined, cost = 1): Rewritten | undefined {
    if (step) work.steps++;
    if (step !== undefined && (this.rewrites += cost) > rewriting.rewrites) throw new OverBudget();
    return step;
  }

  private head(term: Term): Rewritten {
    let start = unchanged(term);
    if (term.kind !== 'apply') return start;
    let step: Rewritten | undefined;
    if (term.op.name === 'not') {
      const operand = term.args[0].op.name === 'not' ? unchanged(term.args[0]) : this.head(term.args[0]);
      if (operand.proof) start = this.logic.inside(term, 0, operand);
      step = this.first(rulesFor(negations, operand.term), start.term);
    } else if (familyOf(term)[0] === 'let') {
      step = beta(this.logic, term);
    } else if (this.expander && isRelational(term)) {
      step = this.counted(this.expander.expand(term));
    } else {
      const single = (term.op.name === 'and' || term.op.name === 'or') && itemsOf(term).length === 1;
      step = this.first(single ? [`${term.op.name}Single`] : rulesFor(outer, term), term);
    }
    return step ? followedBy(followedBy(start, step), this.head(step.term)) : start;
  }

  private simplify(term: Term): Rewritten | undefined {
    const { name } = term.op;
    const [family, arity] = familyOf(term);
    if (name === 'not') return this.first(rulesFor(negations, term.args[0]), term);
    if (family === 'has') return this.membership(term, Number(arity));
    if (name === 'and' || name === 'or') {
      const flat = flatten(this.logic.terms, term);
      // Flattening a shared formula can double it each time.
      if (flat.proof) return this.counted(flat, flat.term.args[0]?.args.length / 16 || 1);
      return (
        this.first(rulesFor(inner, term), term) ??
        this.prenex(term) ??
        this.guards?.absorb(term) ??
        this.distribute(term)
      );
    }
    if (name === 'forall') return this.first(rulesFor(inner, term), term) ?? this.distribute(term);
    const step = this.first(
      family === 'in' && Number(arity) > 2
        ? [...rulesFor(inner, term), `tuple${arity}LeftIn`]
        : rulesFor(inner, term),
      term,
    );
    return (
      step ?? (this.withAlgebra && algebraArities.includes(Number(arity)) ? this.relational(term) : undefined)
    );
  }

  private relational(term: Term): Rewritten | undefined {
    const { name } = term.op;
    if (name.endsWith('Restriction1')) return this.first([`${name}Meets`], term);
    const flat = flatten(this.logic.terms, term);
    if (flat.proof) return this.counted(flat, itemsOf(flat.term).length / 16);
    // The definition of a longer `disj` depends on the order of its operands.
    if (name.startsWith('disjoint') && itemsOf(term).length > 2) return undefined;
    if (name.startsWith('equal') && itemsOf(term)[0].op.name.startsWith('none'))
      return this.counted(this.logic.swapped(term));
    return this.first(rulesFor(algebra, term), term) ?? this.counted(this.guards?.absorbSignature(term));
  }

  private membership(term: Term, arity: number): Rewritten | undefined {
    const [relation] = term.args;
    const [family] = familyOf(relation);
    if (transparent.has(family)) return this.first([`${relation.op.name}Has`], term);
    const side = family === 'join' ? relation.args.findIndex((operand) => operand.op.name === 'atom') : -1;
    return side < 0
      ? undefined
      : this.first([side === 0 ? `atomJoin${arity + 1}Has` : `join${arity + 1}AtomHas`], term);
  }

  /** Only these two moves are safe when a domain may be empty. */
  private prenex(term: Term): Rewritten | undefined {
    const quantifier = term.op.name === 'or' ? 'forall' : 'exists';
    const found = itemsOf(term).find((item) => item.op.name === quantifier);
    return found && this.first([`${quantifier}${found.args[0].bound[0].type}Prenex`], term);
  }

  private distribute(term: Term): Rewritten | undefined {
    if (this.effort === 'draft' || term.op.name === 'and') return undefined;
    if (term.op.name === 'forall') return this.first([`forall${term.args[0].bound[0].type}Splits`], term);
    const clauses = itemsOf(term).reduce(
      (count, item) => count * (item.op.name === 'and' ? itemsOf(item).length : 1),
      1,
    );
    return clauses > 1 && clauses <= rewriting.clauses ? this.first(['orDistributes'], term) : undefined;
  }
}

/** One for each problem, so that a later stage finds the forms that the first one made. */
export const glanceAt = oneEach((problem: Declared) => new Normaliser(problem, 'glance'));
