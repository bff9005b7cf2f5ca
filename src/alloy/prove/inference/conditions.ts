// What a model itself says of one state, in its guards and claims. An invariant is likely to need the same words.
import type { Column, Expr, Signature, Variable } from '../../frontend/model.js';
import { inference } from '../budgets.js';
import { printExpr } from '../../expressions/print.js';
import { isReified, type Event } from '../induction/events.js';
import {
  atom,
  declare,
  is,
  join,
  make,
  mention,
  quantify,
  use,
  type Applied,
} from '../../expressions/build.js';
import { conjunctsOf } from '../../expressions/connectives.js';
import { columnOf } from '../../expressions/columns.js';
import { hasPaths, isRigid, looksBack } from '../../expressions/uses.js';
import { usesOf } from '../../expressions/uses.js';
import { opened, partsOf, reachedFrom, rewrite } from '../../expressions/walk.js';
import { asksFirst } from '../induction/goals.js';
import { clocksOf, isAhead, type System } from '../induction/system.js';

/** A formula about one state, whose variables range over top-level signatures. */
export interface Condition {
  readonly variables: readonly Variable[];
  readonly sorts: readonly Signature[];
  readonly formula: Expr;
}

/** `isCause`: it says that an event was possible for some arguments, which its effect is likely to imply. */
export type Weighed = Condition & { readonly weight: number; readonly isCause?: boolean };

const isAtoms = (expr: Expr): boolean =>
  expr.kind === 'variable' || (is(expr, 'product') && expr.args.every(isAtoms));

/** Whether it only asks for a tuple of one relation, which the vocabulary has anyway. */
const isTuple = (expr: Expr): boolean =>
  is(expr, 'in') && isAtoms(expr.args[0]) && expr.args[1].kind === 'relation';

/** Less than it would spelled out, since the model has it; and least if it is a whole guard of an event. */
function weightOf(formula: Expr, isGuard: boolean): number {
  const parts = [...reachedFrom([formula])];
  const hidden = parts
    .flatMap((part) => (part.kind === 'quantified' ? part.declarations : []))
    .flatMap(({ variables }) => variables);
  return hidden.length + (isGuard ? 1 : isLong(formula) ? 3 : 2);
}

const isLong = (formula: Expr): boolean =>
  [...reachedFrom([formula])].filter(({ kind }) => kind === 'relation').length > inference.long;

const causeOf = (condition: Condition): Weighed => ({
  ...condition,
  weight: weightOf(condition.formula, true) - 1,
  isCause: true,
});

function unprimed(expr: Expr): Expr | undefined {
  const now = (instead: (part: Applied) => Expr): Expr =>
    rewrite(expr, (part) => (is(part, 'prime') ? instead(part) : undefined));
  const rest = now(({ sort }) => make('none', [], sort));
  return isRigid(rest) && usesOf(rest).ahead === 0 ? now(({ args }) => args[0]) : undefined;
}

class Miner {
  /** By their text. */
  readonly found = new Map<string, Weighed>();
  private readonly guards: ReadonlySet<string>;
  private fuel = inference.minedParts;

  constructor(
    private readonly system: System,
    private readonly sorts: readonly Signature[],
  ) {
    const guards = system.events.flatMap(({ body }) => conjunctsOf(body));
    this.guards = new Set(guards.map((guard) => printExpr(is(guard, 'not') ? guard.args[0] : guard)));
  }

  /** An effect records that the guards held, for some values of the arguments that it leaves out. */
  close({ body }: Event, known: ReadonlyMap<Variable, Column | undefined>): void {
    const { clock } = this.system;
    const parts = conjunctsOf(body);
    const sortOf = (variable: Variable): Signature | undefined =>
      this.sorts.find((sort) => sort === known.get(variable));
    for (const guard of parts.filter((part) => !isAhead(part, clock))) {
      const variables = [...usesOf(guard).free].filter((one) => one !== clock?.now);
      if (!variables.every(sortOf) || !(clock ? usesOf(guard).free.has(clock.now) : !isRigid(guard)))
        continue;
      for (const effect of parts.filter((part) => isAhead(part, clock))) {
        const [shown, hidden] = [true, false].map((kind) =>
          variables.filter((one) => usesOf(effect).free.has(one) === kind),
        );
        // A long guard seldom stays true after the event.
        if (shown.length === 0 || hidden.length === 0 || isLong(guard)) continue;
        const formula = quantify(
          'some',
          hidden.map((one) => declare(one, mention(sortOf(one)!))),
          guard,
        );
        this.found.set(
          printExpr(formula),
          causeOf({ variables: shown, sorts: shown.map((one) => sortOf(one)!), formula }),
        );
      }
    }
  }

  /** A condition on the present value of something may stay true of that value. So it gets a variable for it. */
  private loosen(condition: Expr, known: ReadonlyMap<Variable, Column | undefined>): void {
    const { clock } = this.system;
    const fresh = new Map<string, { variable: Variable; sort: Signature }>();
    const { free: outer } = usesOf(condition);
    const formula = rewrite(condition, (part) => {
      if (!is(part, 'join') || part.sort !== 1) return undefined;
      const { free } = usesOf(part);
      const changes = clock ? free.has(clock.now) : !isRigid(part);
      const sort = this.sorts.find((one) => one === columnOf(part, 0, known));
      if (!sort || !changes || ![...free].every((one) => outer.has(one))) return undefined;
      const key = printExpr(part);
      if (!fresh.has(key)) fresh.set(key, { variable: atom('v'), sort });
      return use(fresh.get(key)!.variable);
    });
    if (fresh.size === 0 || (!clock && isRigid(formula))) return;
    const sorted = new Map([
      ...known,
      ...[...fresh.values()].map(({ variable, sort }) => [variable, sort] as const),
    ]);
    const variables = [...usesOf(formula).free].filter((variable) => variable !== clock?.now);
    this.add({ variables, sorts: variables.map((variable) => sorted.get(variable) as Signature), formula });
  }

  /** Takes the conditions on one state that the expression has, and the closures. */
  mine(expr: Expr, known: Map<Variable, Column | undefined>): void {
    const { clock, model } = this.system;
    if (this.fuel-- <= 0 || this.found.size >= inference.mined) return;
    if (expr.kind === 'quantified')
      for (const { variables, domain } of expr.declarations)
        for (const variable of variables)
          known.set(variable, variable.kind === 'atom' ? columnOf(domain, 0, known) : undefined);
    // What is said of the next state alone is a condition on one state too.
    const lagging =
      expr.kind === 'quantified' && usesOf(expr).ahead === 1 && !clock ? unprimed(expr) : undefined;
    if (lagging) return this.mine(lagging, known);
    const { free, ahead, relations } = usesOf(expr);
    const variables = [...free].filter((variable) => variable !== clock?.now);
    const sorts = variables.flatMap((variable) => this.sorts.filter((sort) => sort === known.get(variable)));
    const ofOneState =
      ahead === 0 &&
      !asksFirst(expr) &&
      sorts.length === variables.length &&
      !(
        clock &&
        [...relations].some((one) => one.kind === 'field' && isReified(model, one.columns[0][0], clock))
      ) &&
      !(clock && (relations.has(clock.next) || relations.has(clock.first)));
    const isConnective =
      is(expr, 'and', 'or', 'not', 'implies', 'iff', 'if', 'true', 'false') || expr.kind === 'let';
    if (
      ofOneState &&
      expr.sort === 'formula' &&
      !isConnective &&
      (relations.size > 0 || looksBack(expr)) &&
      !isTuple(expr)
    )
      this.add({ variables, sorts, formula: expr });
    if (ofOneState && expr.kind === 'quantified' && expr.sort === 'formula') this.loosen(expr, known);
    if (ofOneState && is(expr, 'closure', 'reflexiveClosure')) {
      const sort = this.sorts.find((one) => one === columnOf(expr, 0, known));
      const [step] = is(expr.args[0], 'transpose') ? expr.args[0].args : expr.args;
      const isOrder = clocksOf(this.system.model).some(
        ({ next }) => step.kind === 'relation' && step.relation === next,
      );
      const [x, y] = [atom('x'), atom('y')];
      const formula = make('in', [use(y), join(use(x), make('closure', [step], 2))]);
      if (sort && !isOrder)
        this.add({ variables: [...variables, x, y], sorts: [...sorts, sort, sort], formula });
    }
    const inner = opened(expr);
    for (const part of inner ? [inner] : partsOf(expr)) this.mine(part, known);
  }

  private add(condition: Condition): void {
    const text = printExpr(condition.formula);
    // That an order goes on says more of a small instance than of the design.
    const [image] = is(condition.formula, 'some', 'no') ? condition.formula.args : [];
    const step = image && is(image, 'join') ? image.args[1] : undefined;
    const isRoom =
      step !== undefined &&
      !hasPaths(step) &&
      clocksOf(this.system.model).some(({ next }) => usesOf(step).relations.has(next));
    const { formula } = condition;
    const isCause = formula.kind === 'quantified' && formula.quantifier === 'some' && !isLong(formula);
    const weight = weightOf(formula, this.guards.has(text)) + (isRoom ? inference.doubt.accident : 0);
    this.found.set(text, isCause ? causeOf(condition) : { ...condition, weight });
  }
}

export function conditionsIn(
  system: System,
  sorts: readonly Signature[],
  sources: readonly Expr[],
): Weighed[] {
  const { clock } = system;
  const miner = new Miner(system, sorts);
  const known = new Map<Variable, Column | undefined>(clock ? [[clock.now, clock.states]] : []);
  for (const expr of sources) miner.mine(expr, known);
  for (const event of system.events) miner.close(event, known);
  return [...miner.found.values()];
}
