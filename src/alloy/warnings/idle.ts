// Parts of a check that no instance ever meets: its premise, and the events of its design.
import type { Command, Expr, Model } from '../frontend/model.js';
import { and, declare, is, join, make, mention, quantify, use } from '../expressions/build.js';
import { exposed } from '../expressions/connectives.js';
import { printExpr } from '../expressions/print.js';
import { usesOf } from '../expressions/uses.js';
import { failing } from '../refute/findings.js';
import { clearAmong } from '../refute/clear.js';
import { refuteQuickly, type RefuteOptions } from '../refute/refute.js';
import { isTemporal } from '../frontend/scope.js';
import { systemsOf } from '../prove/induction/system.js';
import { nameOf } from '../prove/induction/words.js';
import { quoted, type Warning } from './warning.js';

/** The checks of a model mostly have one scope, and the same events. */
let known: { readonly model: Model; readonly answers: Map<string, boolean> } | undefined;

/** Those of the formulas that no instance meets, in the command's scope or nearby. */
function impossibleOf(
  model: Model,
  check: Command,
  formulas: readonly Expr[],
  { ints = 'modular' }: RefuteOptions,
): Expr[] {
  if (known?.model !== model) known = { model, answers: new Map() };
  const { answers } = known;
  const setting = JSON.stringify([check.scope, ints], (name, value) =>
    name === 'signature' ? value.name : value,
  );
  const keys = new Map(formulas.map((formula) => [formula, setting + printExpr(formula)]));
  const fresh = formulas.filter((formula) => !answers.has(keys.get(formula)!));
  const denials = fresh.map((formula) => make('or', [make('not', [formula]), failing(check).formula]));
  const unmet = denials.filter((formula) => !refuteQuickly(model, { ...check, formula }, { ints }));
  const clear = clearAmong(model, check, unmet, ints);
  fresh.forEach((formula, i) => answers.set(keys.get(formula)!, clear.includes(denials[i])));
  return formulas.filter((formula) => answers.get(keys.get(formula)!));
}

/** The first premise of a claim, and that it holds somewhere. */
function premiseOf(claim: Expr): { readonly premise: Expr; readonly met: Expr } | undefined {
  const inner = exposed(claim);
  if (is(inner, 'implies')) return { premise: inner.args[0], met: inner.args[0] };
  const isUniversal = inner.kind === 'quantified' && inner.quantifier === 'all';
  const found = isUniversal
    ? premiseOf(inner.body)
    : is(inner, 'always')
      ? premiseOf(inner.args[0])
      : undefined;
  if (!found) return undefined;
  return {
    ...found,
    met: isUniversal ? quantify('some', inner.declarations, found.met) : make('eventually', [found.met]),
  };
}

/** For a check whose facts have an instance. */
export function idlePartsOf(model: Model, check: Command, options: RefuteOptions): Warning[] {
  const spanOf = ({ span }: Expr): Warning['span'] => (model.sources.has(span.file) ? span : check.span);
  const { premise, met } = premiseOf(check.formula) ?? {};
  if (premise && impossibleOf(model, check, [met!], options).length > 0) {
    const span = spanOf(premise);
    return [
      {
        message: `the premise ${quoted(model, span)} has no instance within the command's scope, so the check says nothing`,
        span,
      },
    ];
  }
  const [system] = systemsOf(model, check, isTemporal(model));
  const named =
    system?.events.filter(({ call, kind, formula }) => (call ?? kind) && usesOf(formula).ahead < Infinity) ??
    [];
  const happenings = named.map((event) => {
    const { clock, premises } = system;
    const steps = clock && [
      declare(clock.now, mention(clock.states)),
      declare(clock.then, join(use(clock.now), mention(clock.next))),
    ];
    const happens = steps ? quantify('some', steps, event.formula) : make('eventually', [event.formula]);
    // Where the steps are a fact, a premise may well be there to rule the event out.
    const design = system.step.source.fact ? [] : premises;
    return and([...design, happens]);
  });
  const dead = impossibleOf(model, check, happenings, options);
  return named.flatMap((event, i) => {
    if (!dead.includes(happenings[i])) return [];
    const span = event.call?.callee.span ?? spanOf(event.body);
    return {
      message: `the event \`${nameOf(event, system)}\` can never happen within the command's scope`,
      span,
    };
  });
}
