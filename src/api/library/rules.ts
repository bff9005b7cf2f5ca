// Whether an axiom can run as a rule: matching must give a value to every metavariable.
import type { Rewrite } from '../../egraph/instances.js';
import { partsOf, variablesOf, type Template } from '../../terms/pattern.js';

/** Why it cannot, if so. Premises are matched too, where they have new metavariables, unless `sideAlone`. */
export const obstacle = (rule: Rewrite, sideAlone = false): string | undefined => {
  const { axiom, from, reversed, byPremises } = rule;
  const side = reversed ? 'right' : 'left';
  const bound = new Set<number>();
  const matched: [string, Template][] = byPremises ? [] : [[`the ${side} side`, from]];
  if (!sideAlone)
    rule.premises.forEach((sides, i) => sides.forEach((one) => matched.push([`premise ${i + 1}`, one])));
  for (const [place, template] of matched) {
    if (template !== from && variablesOf(template).every((index) => bound.has(index))) continue;
    for (const part of partsOf(template)) {
      if (part.kind !== 'variable') continue;
      if (
        new Set(part.args.flatMap((arg) => (arg.kind === 'bound' ? arg.index : []))).size < part.args.length
      )
        return `${place} cannot be matched: it applies ${axiom.variables[part.index].name} to other things than distinct bound variables`;
      bound.add(part.index);
    }
  }
  const unbound = axiom.variables.find((_, i) => !bound.has(i));
  const where = byPremises
    ? 'in a premise'
    : `on the ${side} side, which is matched${rule.premises.length > 0 && !sideAlone ? ', or in a premise' : ''}`;
  return unbound && `${unbound.name} is unbound: it does not occur ${where}`;
};
