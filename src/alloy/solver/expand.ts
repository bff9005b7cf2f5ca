// One step from a formula towards and, or, not, forall, exists and atoms, by an axiom.
import { byLaw, explicit, reverse, type Derivation, type Rewritten } from '../../terms/proof.js';
import type { Term } from '../../terms/terms.js';
import { temporalOperators } from '../frontend/lowering/formulas.js';
import { most } from './budgets.js';
import { isSealed, lazily } from './deduction.js';
import { arityOf, beta, familyOf, itemsOf, type Logic } from './logic.js';
import { byDefinition, type Problem } from './problem.js';
import { isRigid } from './relevance.js';
import { expandComparison } from './theories/integers/arithmetic.js';

const byAxiom: Readonly<Record<string, string>> = {
  implies: 'implication',
  iff: 'equivalence',
  ifFormula: 'conditional',
  all: 'allGuard',
  some: 'someGuard',
  no: 'noGuard',
  less: 'lessMeans',
  greater: 'greaterMeans',
  greaterEqual: 'greaterEqualMeans',
  intEqual: 'intEqualMeans',
  totalOrder: 'totalOrderMeans',
};

/** Membership in these is taken as it is. */
const opaque = new Set(['@', 'Int', 'value', 'closure', 'univ']);
const passesAt = new Set([...temporalOperators, 'true', 'false', 'not', 'sameAtom', 'notLater', 'at']);

export class Expander {
  private readonly known = new Map<Term, Rewritten | null>();
  private readonly logic: Logic;

  constructor(
    private readonly problem: Problem,
    /** Shows `true = goal`, for a goal that takes no hypothesis. */
    private readonly derive?: (goal: Term) => Derivation,
    /** A count that is compared with a number up to this gives way to quantifiers. */
    private readonly spelledOut = most.spelledOut,
  ) {
    this.logic = problem.logic;
  }

  /** Nothing, for a connective, a quantifier or an atom. */
  expand(formula: Term): Rewritten | undefined {
    let step = this.known.get(formula);
    if (step === undefined) this.known.set(formula, (step = this.step(formula) ?? null));
    return step ?? undefined;
  }

  private step(formula: Term): Rewritten | undefined {
    const { logic } = this;
    const { name } = formula.op;
    const [family, n] = familyOf(formula);
    if (isSealed(formula)) return undefined;
    if (Object.hasOwn(byAxiom, name)) return logic.rule(byAxiom[name], formula);
    switch (family) {
      case 'has':
        return this.membership(formula, n);
      case 'at':
        return this.at(formula);
      case 'let':
        return beta(logic, formula);
      case 'false':
        return logic.rule('notTrue', formula, true);
      case 'and':
      case 'or':
        return itemsOf(formula).length > 1
          ? undefined
          : (logic.rule(`${name}Single`, formula) ?? logic.rule(`${name}Empty`, formula));
      case 'in':
        return (
          logic.rule(`tuple${n}In`, formula) ??
          (Number(n) > 2 ? logic.rule(`tuple${n}LeftIn`, formula) : undefined) ??
          (this.derive && n !== '1'
            ? logic.firstRule([`atomProduct${n}In`, `product${n}In`], formula)
            : undefined) ??
          logic.rule(`${name}Means`, formula)
        );
      case 'equal':
        return logic.rule('atomsEqual', formula) ?? logic.rule(`${name}Means`, formula);
      case 'disjoint':
        return logic.rule(`${name}Single`, formula) ?? logic.rule(`${name}Means`, formula);
      case 'some':
      case 'no':
      case 'lone':
      case 'one':
        return logic.rule(`${name}Means`, formula);
      case 'sameAtom':
      case 'sameTime':
        return this.equation(formula);
      case 'notLater':
        return logic.rule('notLaterReflexive', formula) ?? logic.rule('startIsFirst', formula);
      case 'lessEqual':
        return expandComparison(this.problem, formula, this.spelledOut);
      default:
        return undefined;
    }
  }

  private equation(formula: Term): Rewritten | undefined {
    const [x, y] = itemsOf(formula);
    if (x === y) return this.logic.rule(`${formula.op.name}Reflexive`, formula);
    return x.id < y.id ? undefined : this.logic.swapped(formula);
  }

  private membership(formula: Term, arity: string): Rewritten | undefined {
    const { logic } = this;
    const [relation] = formula.args;
    const { name } = relation.op;
    const [family] = familyOf(relation);
    const within = (inner: Rewritten | undefined): Rewritten | undefined =>
      inner && logic.inside(formula, 0, inner);
    if (family === 'let') return within(beta(logic, relation));
    if (family === 'univ') return within(byDefinition(this.problem, relation));
    if (family === 'closure') {
      const still = this.atStart(relation.args[0]);
      return still
        ? within(logic.inside(relation, 0, still))
        : logic.firstRule(['closureTransposeHas', 'intNextClosureHas'], formula);
    }
    if (opaque.has(family) || relation.kind === 'slot') return undefined;
    if (family === 'union' || family === 'intersection') {
      const [first, ...rest] = itemsOf(relation);
      if (rest.length === 0) return within(logic.rule(`${name}Single`, relation));
      if (rest.length > 1) {
        const nested = logic.over(name, [first, logic.over(name, rest)]);
        return within({ term: nested, proof: reverse(byLaw(explicit(undefined, nested), 'A', [0], [1])) });
      }
    }
    if (family === 'join') {
      const [left, right] = relation.args.map((operand) => operand.op.name === 'atom');
      const wider = Number(arity) + 1;
      if (left || right) return logic.rule(left ? `atomJoin${wider}Has` : `join${wider}AtomHas`, formula);
    }
    return logic.rule(`${name}Has`, formula);
  }

  /** A relation that never changes has one closure, and not one for each state. */
  private atStart(relation: Term): Rewritten | undefined {
    const { logic, derive } = this;
    const [t, R] = relation.args;
    if (!derive || relation.op.name !== 'relationAt' || t.op.name === 'start' || !isRigid(this.problem, R))
      return undefined;
    const S = logic.op('relationAt', logic.op('start'), R);
    const equal = lazily(() => derive(logic.over('equal2', [relation, S])));
    return { term: S, proof: logic.axiom('equal2Identifies', { R: relation, S }, equal) };
  }

  /** That the relation equals its own prime, if it does. */
  private rigidity(relation: Term): Derivation | undefined {
    const primed = this.logic.op(`prime${arityOf(relation)}`, relation);
    const [family] = familyOf(relation);
    const builtIn = family === 'Int' || family === 'value';
    return (
      builtIn ? this.logic.rule(`${relation.op.name}Rigid`, primed) : byDefinition(this.problem, primed)
    )?.proof;
  }

  /** The family of the axiom that expands the formula and passes its state on, in one step. */
  private shortcut(formula: Term): string | undefined {
    const [family, n] = familyOf(formula);
    const first = formula.args[0] && familyOf(formula.args[0])[0];
    if (family === 'has') return first === 'prime' ? `prime${n}` : undefined;
    const isPlain =
      family === 'equal'
        ? itemsOf(formula).some(({ op }) => op.name !== 'atom')
        : family === 'in'
          ? first !== 'atom' && first !== 'product'
          : n === '' && ['all', 'some', 'implies', 'iff'].includes(family);
    return isPlain ? formula.op.name : undefined;
  }

  private at(formula: Term): Rewritten | undefined {
    const { logic } = this;
    const [t, inner] = formula.args;
    const { name } = inner.op;
    if (passesAt.has(name) || name === 'lessEqual') return logic.rule(`${name}At`, formula);
    if (name === 'forall' || name === 'exists')
      return logic.rule(`${name}${inner.args[0].bound[0].type}At`, formula);
    const shortcut = this.shortcut(inner);
    if (shortcut) return logic.rule(`${shortcut}At`, formula);
    const expanded = this.expand(inner);
    if (expanded !== undefined) return logic.inside(formula, 1, expanded);
    if (name === 'and' || name === 'or')
      return logic.rule(`${name}PairAt`, formula) ?? logic.rule(`${name}At`, formula);
    const [family, n] = familyOf(inner);
    if (family !== 'has') return undefined;
    const [R, ...atoms] = inner.args;
    let rigid = this.rigidity(R.op.name === 'closure' ? R.args[0] : R);
    if (R.op.name === 'closure') {
      if (rigid === undefined) return logic.rule('closureAt', formula);
      rigid = logic.axiom('closureRigid', { R: R.args[0] }, rigid);
    }
    const tuple = Object.fromEntries(atoms.map((atom, i) => [`x${i + 1}`, atom]));
    return rigid && { term: inner, proof: logic.axiom(`rigid${n}At`, { t, R, ...tuple }, rigid) };
  }
}
