// Pattern search.
import type { EGraph as Core } from '../../egraph/graph.js';
import { match } from '../../egraph/match.js';
import { opaqueShape } from '../../egraph/shape.js';
import { View } from '../../egraph/view.js';
import { readAxiom } from '../../terms/notation.js';
import { compile, instantiate } from '../../terms/pattern.js';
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

/** @internal */
export const query = (
  graph: Core,
  language: Language,
  callbacks: Callbacks,
  pattern: string,
  premises: readonly Sides[],
): { term: Term; match: Match }[] => {
  const { terms, state } = graph;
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

  const view = new View(graph).begin(true);
  const found = new Map<Node, Node[]>();
  state.meter.within(mostSteps, () => {
    for (const root of view.roots(rule.from.kind === 'apply' ? rule.from.op : undefined)) {
      match(terms, rule, root, view, (values) => {
        const holds = rule.premises.every(([a, b]) =>
          graph.equal(instantiate(terms, a, values), instantiate(terms, b, values)),
        );
        if (holds) found.set(opaqueShape(terms, terms.list(values)).shape, values);
        return false;
      });
      if (state.meter.exhausted || view.cut) throw new InputError('the query has too many matches to try');
    }
  });
  return [...found.values()].map((values) => {
    const spelled = { ...callbacks.matchOf(rule, values) };
    const nodes = axiom.variables.map(({ name }) => spelled[name.slice(1)].node);
    return { term: language.wrap(instantiate(terms, rule.from, nodes)), match: spelled };
  });
};
