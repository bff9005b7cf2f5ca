// Invariants and events as Alloy text.
import { shortened } from '../../../support/text.js';
import type { Expr } from '../../frontend/model.js';
import { printExpr } from '../../expressions/print.js';
import type { Event } from './events.js';
import { declare, mention, quantify } from '../../expressions/build.js';
import { usesOf } from '../../expressions/uses.js';
import type { System } from './system.js';

/** As it can stand in the model: under `always` if the model is temporal, and else as it is. */
export const textOf = (conjunct: Expr, system: System): string => printExpr(closed(conjunct, system));

export function closed(conjunct: Expr, { clock }: System): Expr {
  if (!clock || !usesOf(conjunct).free.has(clock.now)) return conjunct;
  const { declarations, body } =
    conjunct.kind === 'quantified' && conjunct.quantifier === 'all'
      ? conjunct
      : { declarations: [], body: conjunct };
  return quantify('all', [declare(clock.now, mention(clock.states)), ...declarations], body);
}

const LONGEST = 160;

/** For a sentence. */
export function describe(conjunct: Expr, system: System): string {
  const text = textOf(conjunct, system);
  return `\`${shortened(text, LONGEST)}\``;
}

export const nameOf = (event: Event, { events }: System): string =>
  event.call?.callee.name ??
  event.kind?.name ??
  (events.length > 1 ? `case ${events.indexOf(event) + 1} of the step` : 'the step');
