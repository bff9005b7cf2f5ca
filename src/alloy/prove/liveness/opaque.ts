// Hides what steps say from the solver. With each step that it reads it names one more state, and so never ends.
import { congruence, reverse, type Rewritten } from '../../../terms/proof.js';
import type { Term } from '../../../terms/terms.js';
import { isSealed, seal } from '../../solver/deduction.js';
import { familyOf, partsOf, unchanged, type Logic } from '../../solver/logic.js';

const isTemporal = (term: Term): boolean => /^(always|eventually|until|releases)$/.test(term.op.name);
const isAhead = (term: Term): boolean => /^(after|prime)$/.test(familyOf(term)[0]);

/** With each formula sealed that speaks of the next state, and has no formula in it or is an `after`. */
export function withOpaqueSteps(logic: Logic, root: Term): Rewritten {
  const known = new Map<Term, Rewritten>();
  const visit = (term: Term): Rewritten => {
    const parts = [...partsOf(term)];
    if (isSealed(term) || !parts.some(isAhead)) return unchanged(term);
    const isAtomic =
      term.type === 'Formula' &&
      term.kind === 'apply' &&
      !/^(not|and|or|implies|iff|let|all|some|no|forall|exists|at|ifFormula)$/.test(term.op.name) &&
      familyOf(term)[0] !== 'let';
    if (isAtomic && !parts.some(isTemporal)) {
      const sealed = seal(logic, term);
      return { term: sealed, proof: reverse(logic.rule('ifFormulaTrue', sealed)!.proof) };
    }
    const args = term.args.map((arg) => known.get(arg) ?? known.set(arg, visit(arg)).get(arg)!);
    return {
      term: logic.terms.rebuild(
        term,
        args.map((arg) => arg.term),
      ),
      proof: congruence(
        term,
        args.map(({ proof }) => proof),
      ),
    };
  };
  return visit(root);
}
