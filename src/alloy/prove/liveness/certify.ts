// From an argument, and the lemmas that every step meets its obligations, to a lemma that the claim does not fail so.
import type { Term } from '../../../terms/terms.js';
import type { Expr, Variable } from '../../frontend/model.js';
import { and, is, make, not, use, join } from '../../expressions/build.js';
import { usesOf } from '../../expressions/uses.js';
import { generalise, sealing, type Lemma } from '../../solver/deduction.js';
import { Words } from '../../solver/laws/words.js';
import { solverContextOf } from '../../solver/search.js';
import type { Session } from '../induction/session.js';
import type { Assumption } from '../induction/system.js';
import { describe } from '../induction/words.js';
import { formulaOf } from './fairness.js';
import { TailDeduction } from './deduction.js';
import { columnFor, ranged, rangeOf } from './ranges.js';
import { bodyOf, demandsOf, factOf, suppositionOf } from './stages.js';
import type { Argument, Case, Fair, Induction, Lasts, Stage } from './stages.js';
import { stays } from './tail.js';
import type { Obligation, Obligations } from './trim.js';

export class TailCertifier extends TailDeduction {
  private readonly slots = new Map<Variable, Term>();
  /** What the failure of the claim says of the first state. */
  private readonly denied = new Set<Term>();

  constructor(
    session: Session,
    private readonly obligations: Obligations,
    /** That an obligation is met in every state. */
    private readonly met: (obligation: Obligation) => Lemma,
  ) {
    super(session);
  }

  refutation(parameters: readonly Variable[], argument: Argument): Lemma {
    const { session } = this;
    const clauses = this.argued(parameters, argument);
    const known = [...parameters.map((one) => this.typed(one)), ...this.denied];
    const lemma = this.joined(known, session.logic.op('false'), [...clauses, this.law('tailIsNotEmpty', {})]);
    return generalise(
      session.logic,
      session.record(lemma),
      parameters.map((one) => this.slotOf(one)),
    );
  }

  /** Clauses that give the goal from what was known before. */
  private argued(scope: readonly Variable[], argument: Argument, supposition?: Expr): Lemma[] {
    const outer = this.facts;
    if (supposition) this.facts = [...this.facts, this.tail(this.term(supposition))];
    const stages = argument.stages.map((stage) => {
      const lemma = this.session.record(this.stage(scope, stage));
      this.facts = [...this.facts, this.tail(this.term(factOf(stage)))];
      return lemma;
    });
    this.facts = outer;
    this.what = `${describe(argument.goal, this.session.system)} in the end`;
    return [...stages, this.byObligation(scope, argument, this.term(argument.goal))];
  }

  private stage(scope: readonly Variable[], stage: Stage): Lemma {
    const fact = factOf(stage);
    const what = `that ${describe(fact, this.session.system)} holds in the end`;
    const variables =
      stage.kind === 'lasts' ? [] : stage.kind === 'induction' ? [stage.variable] : stage.variables;
    const inner = [...scope, ...variables];
    const nested = 'argument' in stage ? this.argued(inner, stage.argument, suppositionOf(stage)) : [];
    this.what = what;
    const [body, clauses] = this.atAtoms(inner, stage, nested);
    const all = this.forAll(
      variables.map((one) => [this.slotOf(one), this.guardOf(one)]),
      this.term(body),
      clauses,
      this.term(fact),
    );
    // An outline knows a stage by this form.
    return this.joined(
      [this.words.and(this.session.logic.true, ...this.openIn(all))],
      this.tail(this.term(fact)),
      all,
    );
  }

  /** The fact for some values of its variables, and clauses that give it. */
  private atAtoms(scope: readonly Variable[], stage: Stage, nested: readonly Lemma[]): [Expr, Lemma[]] {
    switch (stage.kind) {
      case 'settles': {
        const [P, goal] = [stage.member, stays(stage.member)].map((formula) => this.term(formula));
        const either = [P, this.words.not(P)].map((known) => this.hence([known], goal));
        return [stays(stage.member), [...this.settles(scope, stage, stage.member), ...either]];
      }
      case 'fair':
        return [bodyOf(stage), this.fair(scope, stage)];
      case 'lasts':
        return [stage.condition, [this.lasts(scope, stage)]];
      case 'case':
        return [not(stage.condition), this.excluded(scope, stage, nested)];
      case 'induction':
        return [stage.argument.goal, [this.induction(scope, stage, nested)]];
    }
  }

  /** In the tail it holds throughout, or nowhere. */
  private settles(scope: readonly Variable[], stage: Stage, formula: Expr): Lemma[] {
    const P = this.term(formula);
    return [
      this.byObligation(scope, demandsOf(stage)[0], this.words.fades(P)),
      this.law('tailSettles', { P }),
    ];
  }

  private excluded(scope: readonly Variable[], stage: Case, nested: readonly Lemma[]): Lemma[] {
    const { condition } = stage;
    const denied = this.hence([this.words.not(this.term(condition))], this.term(not(condition)));
    return [...this.settles(scope, stage, condition), ...nested, this.law('tailIsNotEmpty', {}), denied];
  }

  private fair(scope: readonly Variable[], stage: Fair): Lemma[] {
    const { session, words } = this;
    const { fairness, asked, granted, condition } = stage;
    const [goal, unasked, ungranted, C] = [bodyOf(stage), not(asked), not(granted), condition].map((one) =>
      this.term(one),
    );
    const stated = this.atStart(this.term(formulaOf(fairness)));
    const { source } = fairness;
    (source ? this.assumed : this.denied).add(stated);
    const read = source ? [this.reading(source, stated)] : [];
    const isOutright = is(granted, 'false');
    const premises = isOutright ? [] : [ungranted];
    const instance = this.temporal(
      session.implication(
        [stated, ...this.typings(scope), ...premises.map(words.finally)],
        is(asked, 'true') ? session.logic.op('false') : words.finally(unasked),
      ),
    );
    const seals = [...premises, unasked].flatMap((P) => sealing(session.logic, words.finally(P)));
    const known = [stated, ...this.typings(scope), ...premises.map((P) => this.tail(P))];
    const clauses = [
      ...read,
      this.joined(known, this.tail(unasked), [instance, ...seals]),
      this.hence([unasked], goal),
    ];
    if (isOutright) return clauses;
    const helps = this.byObligation(scope, demandsOf(stage)[1], ungranted, [words.not(C)]);
    return [...clauses, helps, ...this.settles(scope, stage, condition), this.hence([C], goal)];
  }

  private reading(source: Assumption, stated: Term): Lemma {
    const { session } = this;
    const follows = this.temporal(session.implication([session.initially(source.formula)], stated));
    return this.joined([], stated, [session.assumed(source), follows]);
  }

  private lasts(scope: readonly Variable[], stage: Lasts): Lemma {
    const { session, words } = this;
    const { logic } = session;
    const { trigger, waiting } = stage.wait;
    const G = words.and(session.supposed, ...this.typings(scope));
    const [H, P, Q] = [and(trigger), stage.condition, and(waiting)].map((formula) => this.term(formula));
    const steps = [H, P].map((cause, i) => {
      const lemma = this.met(this.obligations.get(demandsOf(stage)[i]!)!);
      return this.everywhere(G, logic.op('at', session.state(0), words.brings(cause, Q, P)), [lemma]);
    });
    const stated = this.atStart(logic.op('eventually', words.and(H, logic.op('always', Q))));
    this.denied.add(stated);
    return this.joined([stated, ...this.typings(scope)], this.tail(P), [
      ...steps,
      this.law('tailKeeps', { G, H, P, Q }),
    ]);
  }

  private induction(scope: readonly Variable[], stage: Induction, nested: readonly Lemma[]): Lemma {
    const { session, words } = this;
    const { logic } = session;
    const { variable, along, base, argument } = stage;
    const next = ranged(variable.name, columnFor(variable));
    const [x, y] = [variable, next].map((one) => this.slotOf(one));
    const property = this.term(argument.goal);
    const of = (slot: Term): Term => logic.terms.substitute(property, new Map([[x, slot]]));
    const follows = words.and(
      this.guardOf(next),
      this.term(make('in', [use(next), join(use(variable), along)])),
    );
    const onward = logic.op(
      'forall',
      logic.terms.bind([y], words.or(words.not(this.atStart(follows)), this.tail(of(y)))),
    );
    const each = this.joined([onward, this.atStart(follows)], this.tail(of(y)), []);
    const supposed = this.forAll([[y, follows]], of(y), [each], this.term(suppositionOf(stage)));
    const step = this.joined([onward, ...this.openIn(nested)], this.tail(property), [...supposed, ...nested]);
    const first = base
      ? [this.byObligation(scope.slice(0, -1), demandsOf(stage)[0], of(this.slotOf(base)))]
      : [];
    const known = this.openIn([step, ...first]).filter((term) => term !== onward);
    const isBackwards = is(along, 'transpose');
    const [way, R] = [new Words(logic, isBackwards), this.term(isBackwards ? along.args[0] : along)];
    const has = (slot: Term): Term =>
      words.or(
        words.not(logic.terms.substitute(this.typed(variable), new Map([[x, slot]]))),
        this.tail(of(slot)),
      );
    const principle = base
      ? new Words(logic, !isBackwards).induction(R, this.slotOf(base), x, has)
      : way.last(R, x, (slot) => words.not(has(slot)));
    return session.prove(this.what, session.implication(known, this.tail(property)), {
      premises: [
        ...solverContextOf(session.problem).premises.standing([logic.op('start')]),
        ...session.system.rigid.map((one) => session.assumed(one)),
      ],
      given: [generalise(logic, step, [x]), ...first, this.law(...principle)],
    });
  }

  /** With the facts that an obligation needs, and these formulas, the tail has the goal. */
  private byObligation(
    scope: readonly Variable[],
    key: Expr | Argument | undefined,
    goal: Term,
    more: readonly Term[] = [],
  ): Lemma {
    const obligation = key && this.obligations.get(key);
    const facts = (obligation?.facts ?? (key ? ['goal' in key ? key.goal : key] : [])).map((fact) =>
      this.term(fact),
    );
    return this.hence(
      [...facts, ...more],
      goal,
      this.typings(scope),
      obligation ? [this.met(obligation)] : [],
    );
  }

  private guardOf(variable: Variable): Term {
    return this.term(make('in', [use(variable), rangeOf(variable)]));
  }

  private typed(variable: Variable): Term {
    return this.atStart(this.guardOf(variable));
  }

  private typings(scope: readonly Variable[]): Term[] {
    return scope.map((variable) => this.typed(variable));
  }

  private slotOf(variable: Variable): Term {
    if (!this.slots.has(variable)) this.slots.set(variable, this.session.logic.terms.slot('Atom'));
    return this.slots.get(variable)!;
  }

  private term(formula: Expr): Term {
    const variables = [...usesOf(formula).free];
    return this.session.open(
      formula,
      variables,
      variables.map((one) => this.slotOf(one)),
    );
  }
}
