// Steps of reasoning about a trace's tail. That a formula holds throughout it is sealed, so they are joined by the connectives alone.
import { reverse } from '../../../terms/proof.js';
import type { Term } from '../../../terms/terms.js';
import { generalise, isSealed, rewritten, specialise, type Lemma } from '../../solver/deduction.js';
import { inTail } from '../../solver/laws/tails.js';
import { Words, type Names } from '../../solver/laws/words.js';
import { itemsOf } from '../../solver/logic.js';
import { solverContextOf, type Setting } from '../../solver/search.js';
import { induction } from '../budgets.js';
import { combining, Unproved, type Session } from '../induction/session.js';
import { withOpaqueSteps } from './opaque.js';

export class TailDeduction {
  protected readonly words: Words;
  /** What the model's assumptions say of the first state. */
  protected readonly assumed = new Set<Term>();
  /** What the tail is known to have, before the stage at hand. */
  protected facts: readonly Term[] = [];
  /** Where the solver is, should it fail. */
  protected what = '';

  constructor(protected readonly session: Session) {
    this.words = new Words(session.logic);
  }

  /** From clauses that give the body wherever the slots meet their guards. */
  protected forAll(
    guarded: readonly (readonly [Term, Term])[],
    body: Term,
    given: readonly Lemma[],
    fact: Term,
  ): readonly Lemma[] {
    const { session, words } = this;
    const { logic } = session;
    let [formula, clauses] = [body, given];
    for (const [slot, guard] of guarded.toReversed()) {
      const A = logic.op('comprehension1', logic.terms.bind([slot], words.or(words.not(guard), formula)));
      const member = words.has(A, slot);
      const cases = [this.hence([formula], member), this.hence([], member, [words.not(this.atStart(guard))])];
      const known = this.openIn(clauses).filter((term) => !term.free.includes(slot));
      const each = generalise(logic, this.joined(known, this.tail(member), [...clauses, ...cases]), [slot]);
      formula = words.all((x) => words.has(A, x));
      clauses = [this.joined(known, this.tail(formula), [each, this.law('tailOfAll', { A })])];
    }
    return formula === fact ? clauses : [...clauses, this.hence([formula], fact)];
  }

  /** A tail with all the first has the goal, if the conditions hold. */
  protected hence(
    known: readonly Term[],
    goal: Term,
    conditions: readonly Term[] = [],
    lemmas: readonly Lemma[] = [],
  ): Lemma {
    const { session, words } = this;
    const { logic } = session;
    const laws = known.length === 0 ? [this.law('tailExists', {})] : [];
    const [first = logic.true, ...others] = known;
    const P = others.reduce(
      (sofar, Q) => (laws.push(this.law('tailOfBoth', { P: sofar, Q })), words.and(sofar, Q)),
      first,
    );
    const G = words.and(session.supposed, ...conditions);
    const [from, now] = [logic.op('always', P), goal].map((one) => logic.op('at', session.state(0), one));
    const each = this.everywhere(G, words.or(words.not(from), now), lemmas);
    const premises = [...conditions, ...known.map((one) => this.tail(one))];
    return this.joined(premises, this.tail(goal), [each, this.law('tailFrom', { G, P, Q: goal }), ...laws]);
  }

  /** That G gives the formula in the state of the first slot, whichever that is. */
  protected everywhere(G: Term, formula: Term, lemmas: readonly Lemma[]): Lemma {
    const { session, words } = this;
    const { logic, problem, slots } = session;
    const outcome = session.search(words.or(words.not(G), formula), induction.lemma, {
      premises: solverContextOf(problem).premises.standing(),
      given: lemmas.map((lemma) => specialise(logic, lemma, slots)),
      states: 'line',
      bare: true,
    });
    if (typeof outcome !== 'object') throw new Unproved(this.what);
    return generalise(logic, outcome, slots);
  }

  protected temporal(formula: Term): Lemma {
    const { session } = this;
    const premises = solverContextOf(session.problem).premises.standing([session.logic.op('start')]);
    const setting: Setting = { premises, states: 'line', bare: true };
    const opaque = withOpaqueSteps(session.logic, formula);
    const lemma = session.prove(this.what, opaque.term, setting);
    return rewritten(
      lemma,
      session.logic.insideItem(lemma.formula, 1, { term: formula, proof: reverse(opaque.proof) }),
    );
  }

  protected joined(known: readonly Term[], goal: Term, clauses: readonly Lemma[]): Lemma {
    const { session } = this;
    return session.prove(this.what, session.implication(known, goal), { ...combining(clauses), bare: true });
  }

  /** What the clauses suppose, but no more of the tail than was known. */
  protected openIn(clauses: readonly Lemma[]): Term[] {
    const supposed = new Set(clauses.flatMap(({ formula }) => supposedIn(formula)));
    return [...supposed].filter((term) =>
      isSealed(term) ? this.facts.includes(term) : term.op.name !== 'true' && !this.assumed.has(term),
    );
  }

  protected law(name: string, values: Names): Lemma {
    return solverContextOf(this.session.problem).library.instance(name, values);
  }

  protected tail(formula: Term): Term {
    return inTail(this.words, formula);
  }

  protected atStart(formula: Term): Term {
    const { logic } = this.session;
    return logic.op('at', logic.op('start'), formula);
  }
}

function supposedIn(clause: Term): readonly Term[] {
  if (clause.op.name === 'or') return itemsOf(clause).flatMap(supposedIn);
  const [denied] = clause.op.name === 'not' ? clause.args : [];
  return denied?.op.name === 'and' ? itemsOf(denied) : denied ? [denied] : [];
}
