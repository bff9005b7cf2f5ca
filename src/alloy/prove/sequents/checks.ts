// Subgoals as checks that can be pasted into the model.
import { indent } from '../../../support/text.js';
import type { Command, Model } from '../../frontend/model.js';
import { printExpr } from '../../expressions/print.js';
import { boundsOf, scopeText } from '../../refute/bounds.js';
import type { Stuck } from './result.js';

/** The shortest first. Each has the command's scope and integers, and a name that is free. */
export function checksFor(model: Model, { name, scope, hints }: Command, stuck: readonly Stuck[]): string[] {
  const texts = [...new Set(stuck.map(({ formula }) => printExpr(formula)))].sort(
    (a, b) => a.length - b.length,
  );
  const stem = /^[a-z]\w*$/i.test(name) ? `${name}_` : 'subgoal_';
  const taken = new Set([...model.commands, ...model.callables].map((other) => other.name));
  const hint = hints.ints ? `-- slotcert: ints ${hints.ints}\n` : '';
  let number = 0;
  return texts.map((text) => {
    while (taken.has(stem + ++number));
    return `${hint}check ${stem}${number} { ${text} } for ${scopeText(model, boundsOf(model, scope))}`;
  });
}

const SUBGOALS = 5;

/** The lines of a row's `stuck`. */
export const showStuck = (stuck: readonly string[] = [], most = SUBGOALS): string[] =>
  stuck.length === 0
    ? []
    : [
        `It stuck here. The claim follows once ${stuck.length > 1 ? 'these are' : 'this is'} proved:`,
        ...stuck.slice(0, most).map((check) => indent(check)),
        ...(stuck.length > most ? [indent(`-- and ${stuck.length - most} more, which --json lists`)] : []),
      ];
