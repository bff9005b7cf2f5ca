// The small lemmas that a grounding needs. The solver proves each once, for slots, and only if a proof cites it.
import { reverse, transport, type Derivation } from '../../../terms/proof.js';
import { zip, type Term } from '../../../terms/terms.js';
import { isSealed, lazily, seal, type Lemma } from '../deduction.js';
import { restated, type Clause } from '../drafts.js';
import { unsigned } from '../forms.js';
import { itemsOf, partsOf, type Logic } from '../logic.js';
import type { Problem } from '../problem.js';
import { derive, solverContextOf } from '../search.js';

/** The clause with its ith item, or what that denies, sealed. */
export function sealedAt(logic: Logic, clause: Clause, i: number, isDenied: boolean): Clause {
  const term = seal(logic, isDenied ? clause.items[i].args[0] : clause.items[i]);
  return restated(
    logic,
    clause,
    i,
    { term, proof: reverse(logic.rule('ifFormulaTrue', term)!.proof) },
    isDenied,
  );
}

export const clauseOf = ({ formula, proof }: Lemma): Clause => ({ items: itemsOf(formula), proof });

export class Schemas {
  private readonly proved = new Map<string, { slots: Term[]; proof: Derivation }>();

  constructor(private readonly problem: Problem) {}

  /** The clause that `says` gives of these values. `key` tells it from all others. */
  instance(
    key: string,
    values: readonly Term[],
    says: (...slots: Term[]) => Term[],
    from?: (...slots: Term[]) => Lemma[],
  ): Lemma {
    const { logic } = this.problem;
    const proof = lazily(() => {
      if (!this.proved.has(key)) {
        const slots = values.map(({ type }) => logic.terms.slot(type));
        this.proved.set(key, { slots, proof: this.derived(says(...slots), from?.(...slots)).proof });
      }
      const { slots, proof } = this.proved.get(key)!;
      return transport(proof, zip(slots, values))!;
    });
    return { formula: logic.over('or', says(...values)), proof };
  }

  /** What the model's declarations imply. */
  declared(items: readonly Term[]): Lemma {
    return this.derived(items, [], true);
  }

  /** A clause. The solver sees what its sealed items say, which the grounding does not. */
  derived(items: readonly Term[], given: readonly Lemma[] = [], isDeclared = false): Lemma {
    const { problem } = this;
    const { logic } = problem;
    const proof = lazily(() => {
      const open = items.map((item) => {
        if (!isSealed(unsigned(item))) return item;
        return item.op.name === 'not' ? logic.not(item.args[0].args[1]) : item.args[1];
      });
      const times = [...partsOf(...open)].flatMap(({ op, args }) => (op.name === 'at' ? args[0] : []));
      const states = [...new Set([logic.op('start'), ...times])];
      const premises = isDeclared ? solverContextOf(problem).premises.standing(states) : [];
      let clause: Clause = { items: open, proof: derive(problem, logic.over('or', open), given, premises) };
      for (const [i, item] of items.entries())
        if (item !== open[i]) clause = sealedAt(logic, clause, i, item.op.name === 'not');
      return clause.proof;
    });
    return { formula: logic.over('or', items), proof };
  }
}
