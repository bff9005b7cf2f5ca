// Derives that an atom with some property has one of a few names, and so that an existential formula is a disjunction.
import { byLaw } from '../../../terms/proof.js';
import { zip, type Term } from '../../../terms/terms.js';
import { Budget } from '../budgets.js';
import { certificateOf, Context, negated } from '../certificate.js';
import { lazily, Unfounded, type Lemma } from '../deduction.js';
import { Drafts, forAll, renamed, restated, type Clause } from '../drafts.js';
import { unsigned, type Form } from '../forms.js';
import { Grounding, type SolverContext } from '../grounding.js';
import type { Logic } from '../logic.js';
import type { Problem } from '../problem.js';
import type { Range, Ranges } from './ranges.js';
import { clauseOf } from './schemas.js';
import type { Pool } from './universe.js';

export const anyRank = { distance: 0, generation: 0 };

/** `or(not formula, not premise…, x = element…)`. */
export interface Cover extends Lemma {
  readonly premises: readonly Term[];
  readonly elements: readonly Term[];
  readonly pools: readonly Pool[];
}

/** `or(not x = y, not F(x), F(y))`. */
function substitution(logic: Logic, F: Term, x: Term, y: Term): Clause {
  const G = logic.not(logic.over('sameAtom', [x, y]));
  const items = [G, ...[x, y].map((z) => logic.terms.open(F, [z]))];
  const proof = byLaw(logic.axiom('sameAtomSubstitutes', { G, x, y, P: F }), 'I', [0], [0, 2, 3]);
  return { items: items.with(1, logic.not(items[1])), proof };
}

export class Covers {
  constructor(
    private readonly problem: Problem,
    private readonly shared: SolverContext,
    private readonly ranges: Ranges,
    private readonly namesOf: (pool: Pool) => readonly Term[],
  ) {}

  rangeOf(formula: Term, x: Term): Range | undefined {
    const { ranges } = this;
    const number = (slot: Term): number => ranges.scratch.elements.numberOf(slot);
    return ranges.of(
      ranges.signed(formula),
      number(x),
      formula.free.filter((slot) => slot !== x).map(number),
    );
  }

  /** The formula is a literal by its name. */
  of(formula: Term, x: Term): Cover | undefined {
    const { logic } = this.problem;
    const range = this.rangeOf(formula, x);
    if (!range) return undefined;
    const { pools, reasons } = range;
    const own = range.elements.map((element) => this.ranges.scratch.elements.terms[element]);
    const elements = [...new Set([...own, ...pools.flatMap(this.namesOf)])];
    const guards = reasons.flatMap((reason) => ('lemma' in reason ? (reason.premises ?? []) : []));
    const premises = [
      ...new Set([...pools.flatMap(({ within, exhausted }) => [...within, exhausted!]), ...guards]),
    ];
    const items = [
      negated(logic, formula),
      ...premises.map((premise) => logic.not(premise)),
      ...elements.map((element) => logic.over('sameAtom', [x, element])),
    ];
    const proof = lazily(() => this.derive(items, range, elements).proof);
    return { formula: logic.over('or', items), proof, premises, elements, pools };
  }

  /** `or(not formula, not premise…, body(element)…)`, for an existential form at these elements. */
  enumeration(form: Form, term: Term): Lemma | undefined {
    const { logic } = this.problem;
    const { forms } = this.shared.rules;
    const { op, args } = forms.read(term).core.term;
    const draft = new Drafts(forms).witnessed({ ...form, term, slots: args[0].bound });
    const x = draft.slots.at(-1)!;
    const [failure, whole] = draft.items;
    const body = forms.read(draft.items[2]).name.term;
    const cover = this.of(body, x);
    if (!cover) return undefined;
    const cases = cover.elements.map((element) => logic.terms.substitute(body, zip([x], [element])));
    const A = [whole, ...cover.premises.map((premise) => logic.not(premise)), ...cases];
    const proof = lazily(() => {
      const context = new Context(logic, [...A, failure]);
      context.propagate(renamed(forms, draft, 2), body);
      const F = logic.terms.binder([x], unsigned(body));
      for (const element of cover.elements) {
        let clause = substitution(logic, F, x, element);
        if (body.op.name === 'not') {
          const back = substitution(logic, F, element, x);
          clause = restated(logic, back, 0, logic.swapped(back.items[0].args[0]), true);
        }
        context.propagate(clause, clause.items[0]);
      }
      const covering = clauseOf(cover);
      const general = forAll(logic, x, context.conclude(covering, covering.items.at(-1)!).proof);
      return logic.axiom(`${op.name}AtomDischarge`, { A, P: args[0] }, general);
    });
    return { formula: logic.over('or', A), proof };
  }

  /** The reasons are clauses, and the SAT solver puts them together. */
  private derive(items: readonly Term[], { reasons }: Range, targets: readonly Term[]): Lemma {
    const { problem, shared, ranges } = this;
    const { logic } = problem;
    const grounding = new Grounding(problem, new Budget(0), shared, []);
    const termOf = (element: number): Term => ranges.scratch.elements.terms[element];
    const here = (elements: readonly number[]): number[] =>
      elements.map((element) => grounding.elements.numberOf(termOf(element)));
    const named = new Set<Term>();
    for (const item of items) grounding.deny(item, 0);
    for (const reason of reasons) {
      if ('rule' in reason) grounding.add(grounding.instance(reason.rule, here(reason.elements)), anyRank);
      else if ('lemma' in reason) grounding.assume(reason.lemma(), anyRank);
      else if ('equal' in reason) {
        const [x, y] = reason.equal.map(termOf);
        for (const target of new Set([...targets, ...named].filter(({ type }) => type === 'Atom'))) {
          if (target === x || target === y) continue;
          const F = logic.bind('Atom', (z) => logic.over('sameAtom', [z, target]));
          const clause = substitution(logic, F, y, x);
          grounding.assume({ formula: logic.over('or', clause.items), proof: clause.proof }, anyRank);
        }
      } else if (named.size < named.add(reason.witness).size) {
        const { atom, sign } = reason.existential;
        const literal = grounding.literalFor(grounding.atom(atom.form, here(atom.elements))) ^ sign;
        grounding.name({ slot: reason.witness, literal }, [shared.rules.ofWitness(atom.form)]);
      }
    }
    if (grounding.solver.solve(Infinity) !== 'unsatisfiable') throw new Unfounded('a range', items[0]);
    const { formula, proof } = certificateOf(grounding, items);
    return items.length > 1
      ? { formula, proof }
      : { formula, proof: logic.axiom('single', { P: formula }, proof) };
  }
}
