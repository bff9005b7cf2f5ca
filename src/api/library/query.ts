// Pattern search.
import { lookup } from '../../egraph/add.js';
import { admitted } from '../../egraph/admitted.js';
import type { EGraph as Core } from '../../egraph/graph.js';
import { planOf } from '../../egraph/first-order/plan.js';
import type { Layers } from '../../egraph/layers.js';
import { match } from '../../egraph/match.js';
import { applicationSteps } from '../../egraph/saturate.js';
import { opaqueShape } from '../../egraph/shape.js';
import { queryForm } from '../../egraph/variants.js';
import { View } from '../../egraph/view.js';
import { readAxiom } from '../../terms/notation.js';
import { compile, instantiate, partsOf, type Rule } from '../../terms/pattern.js';
import type { Term as Node } from '../../terms/terms.js';
import { Theory as Signature } from '../../terms/theory.js';
import type { Callbacks } from './callbacks.js';
import type { Sides } from './declaration.js';
import { InputError, reading } from './errors.js';
import type { Language } from './language.js';
import { obstacle } from './rules.js';
import type { Term } from './term.js';
import type { Match } from './user-code.js';

const mostSteps = 20_000_000;

/** Nothing if a bound hid some. */
const slottedMatches = (graph: Core, rule: Rule): Node[][] | undefined => {
  const { terms, state } = graph;
  const view = new View(graph).begin(true);
  view.grouping = 'padded';
  const form = queryForm(rule);
  const found = new Map<Node, Node[]>();
  const named = (value: Node): Node => (value.kind === 'apply' ? (lookup(state, value) ?? value) : value);
  for (const root of view.roots(rule.from.kind === 'apply' ? rule.from.op : undefined)) {
    match(terms, form, root, view, (all) => {
      const values = all.slice(0, rule.ports.length);
      const sides = rule.premises.map((pair) => pair.map((side) => instantiate(terms, side, values)));
      const fits = [instantiate(terms, rule.from, values), ...sides.flat()].every((term) => admitted(term));
      if (fits && sides.every(([a, b]) => graph.equal(a, b)))
        found.set(opaqueShape(terms, terms.list(values.map(named))).shape, values);
      return !state.meter.spend(applicationSteps);
    });
    if (state.meter.exhausted || view.cut) return undefined;
  }
  return [...found.values()];
};

/** @internal */
export const query = (
  layers: Layers,
  language: Language,
  callbacks: Callbacks,
  pattern: string,
  premises: readonly Sides[],
): { term: Term; match: Match }[] => {
  const { terms, state } = layers.slotted;
  const given = premises.map(({ left, right }) => [left, right] as const);
  if ([pattern, ...given.flat()].some((text) => typeof text !== 'string'))
    throw new InputError('expected a pattern, as text');
  const axiom = reading(() => readAxiom(language.words, 'the query', [pattern, pattern], given));
  // Unlike a rule, a query may mention the graph's symbols.
  const { document } = terms.theory;
  const signature = new Signature({
    ...document,
    operators: [...document.operators, ...terms.symbols.values()],
  });
  const rule = compile(signature, axiom, false);
  const problem = obstacle(rule);
  if (problem !== undefined) throw new InputError(problem.replace('the left side', 'the pattern'));

  // Rules and hypotheses can speak of a term only once the graph has it.
  for (const part of [rule.from, ...rule.premises.flat()].flatMap((side) => partsOf(side).slice(1))) {
    const isClosed = partsOf(part).every(({ kind }) => kind === 'apply' || kind === 'list');
    if (part.kind === 'apply' && isClosed) layers.add(instantiate(terms, part, []));
  }
  const { ahead } = layers;
  const plan = ahead && !ahead.busy ? planOf(rule) : undefined;
  const found = state.meter.within(mostSteps, () => {
    const tabled = plan && (plan.rooted || !ahead?.hasSlots);
    const matches = tabled ? ahead?.query(plan) : slottedMatches(layers.settled, rule);
    if (matches && !state.meter.exhausted) return matches;
    throw new InputError('the query has too many matches to try');
  });
  return found.map((values) => {
    const spelled = { ...callbacks.matchOf(rule, values) };
    const nodes = axiom.variables.map(({ name }) => spelled[name.slice(1)].node);
    return { term: language.wrap(instantiate(terms, rule.from, nodes)), match: spelled };
  });
};
