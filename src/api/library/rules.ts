// Whether an axiom can run as a rule: matching its one side must give a value to every metavariable.
import type { Rule, Template } from '../../terms/pattern.js';

const partsOf = (template: Template): Template[] => {
  if (template.kind === 'bound') return [template];
  if (template.kind === 'rest') return partsOf(template.of);
  if (template.kind === 'bind') return partsOf(template.body);
  return [template, ...(template.kind === 'list' ? template.items : template.args).flatMap(partsOf)];
};

/** Why it cannot, if so. */
export const obstacle = ({ axiom, from, reversed }: Rule): string | undefined => {
  const side = reversed ? 'right' : 'left';
  const uses = partsOf(from).filter((part) => part.kind === 'variable');
  const applied = uses.find(
    ({ args }) => new Set(args.flatMap((arg) => (arg.kind === 'bound' ? arg.index : []))).size < args.length,
  );
  if (applied !== undefined) {
    return `the ${side} side cannot be matched: it applies ${axiom.variables[applied.index].name} to other things than distinct bound variables`;
  }
  const unbound = axiom.variables.find((_, i) => !uses.some(({ index }) => index === i));
  return unbound && `${unbound.name} is unbound: it does not occur on the ${side} side, which is matched`;
};
