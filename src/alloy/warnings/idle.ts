// Parts of a check that no instance ever meets: its premise, and the events of its design.
import type { Command, Expr, Model } from '../frontend/model.js';
import { and, declare, is, join, make, mention, quantify, use } from '../expressions/build.js';
import { exposed } from '../expressions/connectives.js';
import { printExpr } from '../expressions/print.js';
import { usesOf } from '../expressions/uses.js';
import { failing } from '../refute/findings.js';
import { Refuter, refuteQuickly, type RefuteOptions } from '../refute/refute.js';
import { isTemporal } from '../frontend/scope.js';
import { systemsOf } from '../prove/induction/system.js';
import { nameOf } from '../prove/induction/words.js';
import { quoted, type Warning } from './warning.js';

/** The checks of a model mostly have one scope, and the same events. */
let known: { readonly model: Model; readonly answers: Map<string, boolean> } | undefined;

/** Whether the command's scope surely has no instance of it, and a glance at those nearby finds none either. */
function isImpossible(model: Model, check: Command, formula: Expr, { ints }: RefuteOptions): boolean {
  if (known?.model !== model) known = { model, answers: new Map() };
  const key = JSON.stringify([printExpr(formula), check.scope, ints], (name, value) =>
    name === 'signature' ? value.name : value,
  );
  if (!known.answers.has(key)) {
    const claim = { ...check, formula: make('or', [make('not', [formula]), failing(check).formula]) };
    const refuter = new Refuter(model, claim, { ints });
    known.answers.set(key, !refuteQuickly(model, claim, { ints }) && refuter.isClearAround());
  }
  return known.answers.get(key)!;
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
  if (premise && isImpossible(model, check, met!, options)) {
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
  return named.flatMap((event) => {
    const { clock, premises } = system;
    const steps = clock && [
      declare(clock.now, mention(clock.states)),
      declare(clock.then, join(use(clock.now), mention(clock.next))),
    ];
    const happens = steps ? quantify('some', steps, event.formula) : make('eventually', [event.formula]);
    // Where the steps are a fact, a premise may well be there to rule the event out.
    const design = system.step.source.fact ? [] : premises;
    if (!isImpossible(model, check, and([...design, happens]), options)) return [];
    const span = event.call?.callee.span ?? spanOf(event.body);
    return {
      message: `the event \`${nameOf(event, system)}\` can never happen within the command's scope`,
      span,
    };
  });
}
