// A trace of so many states and a loop. A temporal operator unfolds from state to state, and past the last it repeats itself.
import type { Literal } from '../../../sat/solver.js';
import { byHypothesis, reverse } from '../../../terms/proof.js';
import type { Term } from '../../../terms/terms.js';
import type { Bound } from '../../frontend/lowering/scope.js';
import { negated } from '../certificate.js';
import type { Lemma } from '../deduction.js';
import type { Clause } from '../drafts.js';
import { stateless } from '../forms.js';
import type { Atom } from '../grounding.js';
import { itemsOf, type Logic } from '../logic.js';
import type { Grounder, Meaning } from './grounder.js';
import { looksBack, Loop, stateAt } from './loop.js';
import { sealedAt } from './schemas.js';

const placeOf = (time: Term): number => (time.op.name === 'next' ? placeOf(time.args[0]) + 1 : 0);

/** An operator, or for `always` and `historically` its denial, as "`holds` until `goal`". */
function untilOf(
  logic: Logic,
  formula: Term,
): { isDenied: boolean; goal: (t: Term) => Term; holds: (t: Term) => Term[] } {
  const { op, args } = formula;
  const isDenied = op.name === 'always' || op.name === 'historically';
  const at = (t: Term, P: Term): Term => logic.op('at', t, P);
  return {
    isDenied,
    goal: (t) => (isDenied ? logic.not(at(t, args[0])) : at(t, args.at(-1)!)),
    holds: (t) => args.slice(0, -1).map((P) => at(t, P)),
  };
}

export class Trace implements Meaning {
  readonly states: readonly Term[];
  /** By the state that follows the last. */
  private readonly loops: readonly Loop[];

  constructor(
    private readonly grounder: Grounder,
    steps: number,
    lasso: Bound | undefined,
  ) {
    const { problem, schemas } = grounder;
    const { logic } = problem;
    this.states = Array.from({ length: steps }, (_, i) => stateAt(logic, i));
    const isStill = [...problem.relations.values()].every(({ variable }) => !variable);
    let loops: readonly Term[] = isStill ? [logic.true] : [];
    if (lasso) {
      const whole: Clause = { items: itemsOf(lasso.left), proof: reverse(byHypothesis(lasso))! };
      const { items, proof } = whole.items.reduce((clause, _, i) => sealedAt(logic, clause, i, false), whole);
      grounder.state({ formula: logic.over('or', (loops = items)), proof });
    }
    this.loops = loops.map((condition, start) => new Loop(problem, schemas, condition, start, steps - start));
  }

  ground(literal: Literal, atom: Atom): boolean {
    const { grounder, states } = this;
    const { form, elements } = atom;
    if (form.term.op.name !== 'at') return false;
    const place = placeOf(grounder.grounding.elements.terms[elements[0]]);
    const { name } = stateless(form.term).op;
    const isFuture = /^(always|eventually|until)$/.test(name);
    const sign = literal & 1;
    let lemmas: (formula: Term) => Lemma[];
    if (name === 'before') lemmas = (formula) => [this.before(formula, place, sign)];
    else if (/^(historically|once|since)$/.test(name) || (isFuture && place < states.length))
      lemmas = (formula) => this.unfolded(formula, place, isFuture, sign);
    else if (isFuture || (!form.isCompound && place >= states.length))
      lemmas = (formula) => (looksBack(formula) ? [] : this.repeated(formula, place, sign));
    else return false;
    grounder.later(() =>
      grounder.explain(atom, `time ${sign}`, (formula) => lemmas(stateless(formula)), false),
    );
    return form.isCompound;
  }

  private before(formula: Term, place: number, sign: number): Lemma {
    const { logic } = this.grounder.problem;
    return this.grounder.schemas.instance(`before ${place} ${sign}`, formula.args, (P) => {
      const here = logic.op('at', stateAt(logic, place), logic.op('before', P));
      const earlier = place > 0 ? logic.op('at', stateAt(logic, place - 1), P) : logic.op('false');
      return sign ? [here, logic.not(earlier)] : [logic.not(here), earlier];
    });
  }

  private unfolded(formula: Term, place: number, isFuture: boolean, sign: number): Lemma[] {
    const { logic } = this.grounder.problem;
    const isFirst = !isFuture && place === 0;
    const clauses = (time: Term, ...operands: Term[]): Term[][] => {
      const own = logic.terms.rebuild(formula, operands);
      const { isDenied, goal, holds } = untilOf(logic, own);
      const at = (t: Term): Term => (isDenied ? logic.not(logic.op('at', t, own)) : logic.op('at', t, own));
      const next = logic.op('next', time);
      const [t, u] = isFirst ? [logic.op('start')] : isFuture ? [time, next] : [next, time];
      const steps = u ? [...holds(t), at(u)] : [logic.op('false')];
      if (isDenied === Boolean(sign)) return steps.map((step) => [negated(logic, at(t)), goal(t), step]);
      return [[goal(t)], steps].map((enough) => [at(t), ...enough.map((item) => negated(logic, item))]);
    };
    const values = [stateAt(logic, isFuture || isFirst ? place : place - 1), ...formula.args];
    return clauses(values[0], ...formula.args).map((_, i) =>
      this.grounder.schemas.instance(
        `${formula.op.name} ${sign} ${isFirst} ${i}`,
        values,
        (t, ...operands) => clauses(t, ...operands)[i],
      ),
    );
  }

  /** It holds as it did one round before; and what it waits for comes within the loop. */
  private repeated(formula: Term, place: number, sign: number): Lemma[] {
    const { loops, states, grounder } = this;
    const isFuture = /^(always|eventually|until)$/.test(formula.op.name);
    const { isDenied } = untilOf(grounder.problem.logic, formula);
    const waits = isFuture && isDenied === Boolean(sign) && place === states.length;
    // Of `always` and `eventually`, the second implies the first.
    const repeats = !waits || formula.op.name === 'until';
    return loops.flatMap((loop) => [
      ...(repeats ? [loop.repeats(formula, place, sign)] : []),
      ...(waits ? [loop.fulfils(formula, isDenied)] : []),
    ]);
  }
}
