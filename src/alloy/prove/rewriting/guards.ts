// Guard elimination: a signature goes where the model's declarations imply that it bounds nothing.
import { opaqueShape } from '../../../egraph/shape.js';
import { byLaw, chain, explicit, reverse, transport } from '../../../terms/proof.js';
import type { Derivation, Rewritten } from '../../../terms/proof.js';
import type { Term } from '../../../terms/terms.js';
import { algebraArities } from '../../theory/algebra.js';
import { steps } from '../budgets.js';
import { arityOf, familyOf, itemsOf, type Logic } from '../../solver/logic.js';
import type { Problem } from '../../solver/problem.js';
import { Search, solverContextOf, type Outcome } from '../../solver/search.js';
import { Bounds } from './bounds.js';

/** What rewriting needs to know of a model. */
export type Declared = Pick<Problem, 'logic' | 'relations'>;

export class Guards {
  private readonly promised: { readonly formula: Term; readonly of: Derivation[] }[] = [];
  private readonly logic: Logic;
  private readonly bounds: Bounds;

  constructor(
    { logic, relations }: Declared,
    private readonly withAlgebra: boolean,
  ) {
    this.logic = logic;
    this.bounds = new Bounds(relations);
  }

  /** Drops one implied guard from a conjunction, or its negation from a disjunction. */
  absorb(term: Term): Rewritten | undefined {
    const { logic } = this;
    const { name } = term.op;
    const fact = (item: Term): Term =>
      name === 'and' ? item : item.op.name === 'not' ? item.args[0] : logic.true;
    return this.dropping(
      term,
      (kept, dropped) => this.suggests(fact(kept), fact(dropped)),
      (kept, dropped, A) => {
        const [P, Q] = [fact(kept), fact(dropped)];
        return logic.axiom(`${name}Absorbs`, { P, Q, A }, this.implication(P, Q));
      },
    );
  }

  /** Drops a signature that holds the relation which it is to bound, restrict or meet. */
  absorbSignature(term: Term): Rewritten | undefined {
    const { logic, bounds } = this;
    const [family, n] = familyOf(term);
    const [left, right] = term.args;
    if (!algebraArities.includes(Number(n))) return undefined;
    // The restriction of a set has already become an intersection.
    const same = (other: Term): Rewritten => ({
      term: other,
      proof: logic.axiom(
        'equal2Holds',
        { R: term, S: other },
        this.lemma(logic.over('equal2', [term, other])),
      ),
    });
    switch (family) {
      case 'in':
        return bounds.holds(right, left) ? { term: logic.true, proof: reverse(this.lemma(term)) } : undefined;
      case 'equal': {
        const [a, b] = left.args;
        return bounds.holds(a, b) || bounds.holds(b, a) ? logic.rule(`equal${n}Means`, term) : undefined;
      }
      case 'domainRestriction':
        return bounds.holdsColumn(left, right, 0) ? same(right) : undefined;
      case 'rangeRestriction':
        return bounds.holdsColumn(right, left, Number(n) - 1) ? same(left) : undefined;
      case 'some':
        return this.wholeImage(term);
      case 'intersection':
        return this.dropping(
          term,
          (R, S) => bounds.holds(S, R),
          (R, S, A) =>
            logic.axiom(`intersection${n}Absorbs`, { R, S, A }, this.lemma(logic.op(`in${n}`, R, S))),
        );
      default:
        return undefined;
    }
  }

  /** `some A.r` is `some r`, if A holds all that r starts from. */
  private wholeImage(P: Term): Rewritten | undefined {
    const { logic, bounds } = this;
    if (familyOf(P.args[0])[0] !== 'join') return undefined;
    const [left, right] = P.args[0].args;
    const whole = bounds.holdsColumn(left, right, 0)
      ? right
      : bounds.holdsColumn(right, left, arityOf(left) - 1) && left;
    if (!whole) return undefined;
    const Q = logic.op(`some${arityOf(whole)}`, whole);
    return {
      term: Q,
      proof: logic.axiom('bothWays', { P, Q }, this.implication(P, Q), this.implication(Q, P)),
    };
  }

  /** Drops an item that another makes needless. `by` proves that, for the two at the front. */
  private dropping(
    term: Term,
    needless: (kept: Term, dropped: Term) => boolean,
    by: (kept: Term, dropped: Term, others: readonly Term[]) => Derivation,
  ): Rewritten | undefined {
    const items = itemsOf(term);
    for (const [j, dropped] of items.entries()) {
      const i = items.findIndex((kept) => kept !== dropped && needless(kept, dropped));
      if (i < 0) continue;
      const others = [...items.keys()].filter((k) => k !== i && k !== j);
      const A = others.map((k) => items[k]);
      const moved =
        i === 0 && j === 1 ? undefined : byLaw(explicit(undefined, term), 'C', [0], [i, j, ...others]);
      return {
        term: this.logic.over(term.op.name, [items[i], ...A]),
        proof: chain(moved, by(items[i], dropped, A)),
      };
    }
    return undefined;
  }

  /** A guess from the declared types that P implies the guard, which `settle` must then prove. */
  private suggests(P: Term, { op, args: [set, x] }: Term): boolean {
    if (op.name !== 'has1') return false;
    const { bounds } = this;
    const [family] = familyOf(P);
    const [relation] = P.args;
    if (family === 'has')
      return P.args.some((element, i) => i > 0 && element === x && bounds.holdsColumn(set, relation, i - 1));
    if (!this.withAlgebra || (family !== 'some' && family !== 'one') || familyOf(relation)[0] !== 'join')
      return false;
    const [left, right] = relation.args;
    const isX = (operand: Term): boolean => operand.op.name === 'atom' && operand.args[0] === x;
    return (
      (isX(left) && bounds.holdsColumn(set, right, 0)) ||
      (isX(right) && bounds.holdsColumn(set, left, arityOf(left) - 1))
    );
  }

  private implication(P: Term, Q: Term): Derivation {
    return this.lemma(this.logic.over('or', [this.logic.not(P), Q]));
  }

  /** `true = formula`. Most normal forms turn out to differ, so its proof is put off until `settle`. */
  private lemma(formula: Term): Derivation {
    const of: Derivation[] = [];
    this.promised.push({ formula, of });
    return { rule: 'transitivity', of };
  }

  /** Proves the lemmas used, each once for all its renamings. No rewrite here counts unless this succeeds. */
  settle(problem: Problem): boolean {
    const setting = { premises: solverContextOf(problem).premises.declarations };
    const proved = new Map<Term, Outcome>();
    return this.promised.every(({ formula, of }) => {
      const { shape, embedding } = opaqueShape(this.logic.terms, formula);
      const outcome = proved.get(shape) ?? new Search(problem, shape, setting).run(steps.guard);
      proved.set(shape, outcome);
      return typeof outcome === 'object' && of.push(transport(outcome.proof, embedding)!) > 0;
    });
  }
}
