// Guard elimination: `x in S` goes where a sibling literal implies it by the model's declarations.
import { opaqueShape } from '../../../egraph/shape.js';
import { byLaw, chain, explicit, transport, type Derivation, type Rewritten } from '../../../terms/proof.js';
import type { Term } from '../../../terms/terms.js';
import type { Column } from '../../frontend/model.js';
import { steps } from '../budgets.js';
import { arityOf, familyOf, itemsOf } from '../logic.js';
import type { Problem } from '../problem.js';
import { Search, shelfOf, type Outcome } from '../search/search.js';

const within = (column: Column, outer: Column): boolean => {
  if (column === outer || typeof column === 'string') return column === outer;
  const parents = column.parent ? [column.parent] : (column.subsetOf ?? []);
  return parents.length > 0 && parents.every((parent) => within(parent, outer));
};

export class Guards {
  private readonly promised: { readonly formula: Term; readonly of: Derivation[] }[] = [];

  constructor(private readonly problem: Problem) {}

  /** Drops one implied guard from a conjunction, or its negation from a disjunction. */
  absorb(term: Term): Rewritten | undefined {
    const { logic } = this.problem;
    const { name } = term.op;
    const items = itemsOf(term);
    const facts = items.map((item) =>
      name === 'and' ? item : item.op.name === 'not' ? item.args[0] : logic.true,
    );
    for (const [j, Q] of facts.entries()) {
      if (Q.op.name !== 'has1') continue;
      const i = facts.findIndex((P) => P !== Q && this.suggests(P, Q));
      if (i < 0) continue;
      const lemma = this.lemma(facts[i], Q);
      const others = [...items.keys()].filter((k) => k !== i && k !== j);
      const A = others.map((k) => items[k]);
      const moved =
        i === 0 && j === 1 ? undefined : byLaw(explicit(undefined, term), 'C', [0], [i, j, ...others]);
      return {
        term: logic.over(name, [items[i], ...A]),
        proof: chain(moved, logic.axiom(`${name}Absorbs`, { P: facts[i], Q, A }, lemma)),
      };
    }
    return undefined;
  }

  /** A guess from the declared types, which `settle` must then prove. */
  private suggests(P: Term, { args: [set, x] }: Term): boolean {
    const signature = this.problem.relations.get(set);
    if (familyOf(P)[0] !== 'has' || (signature?.kind !== 'signature' && set.op.name !== 'univ')) return false;
    const fits = (column: Column): boolean => signature?.kind !== 'signature' || within(column, signature);
    return P.args.some((element, i) => i > 0 && element === x && this.bounded(P.args[0], i - 1, fits));
  }

  private bounded(relation: Term, column: number, fits: (column: Column) => boolean): boolean {
    const [left, right] = relation.args;
    switch (familyOf(relation)[0]) {
      case '@': {
        const declared = this.problem.relations.get(relation);
        if (declared?.kind !== 'field') return declared !== undefined && fits(declared);
        return declared.columns.every((columns) => fits(columns[column]));
      }
      case 'join':
      case 'product': {
        const joined = arityOf(left) + arityOf(right) - arityOf(relation);
        const width = arityOf(left) - joined / 2;
        return column < width
          ? this.bounded(left, column, fits)
          : this.bounded(right, column - width + joined / 2, fits);
      }
      case 'union':
        return left.args.every((part) => this.bounded(part, column, fits));
      case 'intersection':
        return left.args.some((part) => this.bounded(part, column, fits));
      case 'difference':
      case 'rangeRestriction':
        return this.bounded(left, column, fits);
      case 'domainRestriction':
        return this.bounded(right, column, fits);
      case 'transpose':
        return this.bounded(left, 1 - column, fits);
      default:
        return false;
    }
  }

  /** `true = or(not P, Q)`. Most normal forms turn out to differ, so its proof is put off until `settle`. */
  private lemma(P: Term, Q: Term): Derivation {
    const { logic } = this.problem;
    const of: Derivation[] = [];
    this.promised.push({ formula: logic.over('or', [logic.not(P), Q]), of });
    return { rule: 'transitivity', of };
  }

  /** Proves the lemmas used, each once for all its renamings. No rewrite here counts unless this succeeds. */
  settle(): boolean {
    const setting = { premises: shelfOf(this.problem).premises.declarations };
    const proved = new Map<Term, Outcome>();
    return this.promised.every(({ formula, of }) => {
      const { shape, embedding } = opaqueShape(this.problem.logic.terms, formula);
      const outcome = proved.get(shape) ?? new Search(this.problem, shape, setting).run(steps.guard);
      proved.set(shape, outcome);
      return typeof outcome === 'object' && of.push(transport(outcome.proof, embedding)!) > 0;
    });
  }
}
