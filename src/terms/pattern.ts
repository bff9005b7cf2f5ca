// Axioms with their names resolved, and their instances.
import type { Term, Terms } from './terms.js';
import type { Axiom, Operator, Pattern, Port, Theory } from './theory.js';

/** Metavariables are numbered in the axiom's order, and bound variables after them. */
export type Template =
  | { readonly kind: 'variable'; readonly index: number; readonly args: readonly Template[] }
  | { readonly kind: 'bound'; readonly index: number }
  | { readonly kind: 'apply'; readonly op: Operator; readonly args: readonly Template[] }
  | { readonly kind: 'list'; readonly items: readonly Template[] }
  | { readonly kind: 'rest'; readonly of: Template }
  | {
      readonly kind: 'bind';
      readonly indices: readonly number[];
      readonly types: readonly string[];
      readonly body: Template;
    };

/** An axiom read in one direction. */
export interface Rule {
  readonly axiom: Axiom;
  readonly reversed: boolean;
  readonly from: Template;
  readonly to: Template;
  readonly premises: readonly (readonly [Template, Template])[];
  readonly ports: readonly Port[];
}

/** The template and all that is within it. */
export const partsOf = (template: Template): Template[] => {
  if (template.kind === 'bound') return [template];
  if (template.kind === 'rest') return partsOf(template.of);
  if (template.kind === 'bind') return [template, ...partsOf(template.body)];
  return [template, ...(template.kind === 'list' ? template.items : template.args).flatMap(partsOf)];
};

const variables = new WeakMap<Template, readonly number[]>();

/** The numbers of its metavariables. */
export const variablesOf = (template: Template): readonly number[] => {
  if (!variables.has(template))
    variables.set(
      template,
      partsOf(template).flatMap((part) => (part.kind === 'variable' ? part.index : [])),
    );
  return variables.get(template)!;
};

export const compile = (theory: Theory, axiom: Axiom, reversed: boolean): Rule => {
  let next = axiom.variables.length;
  const visit = (
    pattern: Pattern | { readonly rest: Pattern },
    scope: ReadonlyMap<string, number>,
  ): Template => {
    if (typeof pattern === 'string') return visit({ apply: pattern, to: [] }, scope);
    if ('rest' in pattern) return { kind: 'rest', of: visit(pattern.rest, scope) };
    if ('list' in pattern) return { kind: 'list', items: pattern.list.map((item) => visit(item, scope)) };
    if ('bind' in pattern) {
      const indices = pattern.bind.map(() => next++);
      const inner = new Map([...scope, ...pattern.bind.map(({ name }, i) => [name, indices[i]] as const)]);
      return {
        kind: 'bind',
        indices,
        types: pattern.bind.map(({ type }) => type),
        body: visit(pattern.in, inner),
      };
    }
    const index = scope.get(pattern.apply);
    const args = pattern.to.map((arg) => visit(arg, scope));
    if (index === undefined) return { kind: 'apply', op: theory.operator(pattern.apply), args };
    return index < axiom.variables.length ? { kind: 'variable', index, args } : { kind: 'bound', index };
  };
  const scope = new Map(axiom.variables.map(({ name }, i) => [name, i]));
  const [left, right] = [visit(axiom.left, scope), visit(axiom.right, scope)];
  return {
    axiom,
    reversed,
    from: reversed ? right : left,
    to: reversed ? left : right,
    premises: (axiom.premises ?? []).map((premise) => [
      visit(premise.left, scope),
      visit(premise.right, scope),
    ]),
    ports: axiom.variables.map(({ port }) => port),
  };
};

const compiled = [new WeakMap<Axiom, Rule>(), new WeakMap<Axiom, Rule>()];

/** The axiom as a rule from left to right, or reversed. */
export const ruleOf = (theory: Theory, name: string, reversed = false): Rule => {
  const axiom = theory.axiom(name);
  const cache = compiled[Number(reversed)];
  let rule = cache.get(axiom);
  if (rule === undefined) cache.set(axiom, (rule = compile(theory, axiom, reversed)));
  return rule;
};

/** The height of the template's instance, if its metavariables are applied to slots alone. */
const heightOf = (template: Template, values: readonly Term[]): number => {
  if (template.kind === 'bound') return 0;
  if (template.kind === 'rest') return heightOf(template.of, values);
  if (template.kind === 'bind') return template.indices.length + heightOf(template.body, values);
  if (template.kind === 'variable') return values[template.index].height - template.args.length;
  const parts = template.kind === 'list' ? template.items : template.args;
  let height = 0;
  for (let i = 0; i < parts.length; i++) height = Math.max(height, heightOf(parts[i], values));
  return height;
};

/** The name that `bind` would give it, if that captures nothing, which saves building the body twice. */
const slotFor = (terms: Terms, type: string, place: number, values: readonly Term[]): Term => {
  const name = terms.canonicalSlot('bound', type, place);
  for (let i = 0; i < values.length; i++) if (values[i]?.free.includes(name)) return terms.slot(type);
  return name;
};

const buildAll = (terms: Terms, templates: readonly Template[], values: readonly Term[]): Term[] =>
  templates.map((template) => instantiate(terms, template, values));

export const instantiate = (terms: Terms, template: Template, values: readonly Term[]): Term => {
  switch (template.kind) {
    case 'bound':
      return values[template.index];
    case 'variable': {
      const value = values[template.index];
      return template.args.length === 0 ? value : terms.open(value, buildAll(terms, template.args, values));
    }
    case 'apply':
      return terms.apply(template.op, buildAll(terms, template.args, values));
    case 'rest':
      return instantiate(terms, template.of, values);
    case 'list': {
      const items: Term[] = [];
      for (const item of template.items) {
        if (item.kind === 'rest') for (const part of instantiate(terms, item, values).args) items.push(part);
        else items.push(instantiate(terms, item, values));
      }
      return terms.list(items);
    }
    case 'bind': {
      const { indices, types, body } = template;
      const height = heightOf(body, values);
      const inner = values.slice();
      const slots = indices.map((index, i) => (inner[index] = slotFor(terms, types[i], height + i, inner)));
      return terms.bind(slots, instantiate(terms, body, inner));
    }
  }
};
