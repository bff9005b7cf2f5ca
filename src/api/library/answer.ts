// The whole answer to a query. Its premises bring in terms, on which the rules must run before they can be judged.
import { defaultRounds, defaultSteps } from '../../egraph/rounds.js';
import type { Sides } from './declaration.js';
import type { EGraph } from './graph.js';
import type { Progress, Report, SaturateOptions } from './saturation.js';

export interface Answer extends Report {
  /** For each match, the terms that the metavariables stand for. They are all, if the run is `saturated`. */
  readonly matches: readonly Readonly<Record<string, string>>[];
}

const followedBy = (first: Progress, second: Report): Report => {
  const rules = { ...first.rules };
  for (const [name, { matched, applied }] of Object.entries(second.rules)) {
    const before = Object.hasOwn(rules, name) ? rules[name] : { matched: 0, applied: 0 };
    rules[name] = { matched: before.matched + matched, applied: before.applied + applied };
  }
  return { ...second, rounds: first.rounds + second.rounds, steps: first.steps + second.steps, rules };
};

/** Saturates and searches in turn, within one set of limits. */
export const answer = (
  graph: EGraph,
  pattern: string,
  premises: readonly Sides[] | undefined,
  { prune, limits = {} }: SaturateOptions,
): Answer => {
  const { rounds = defaultRounds, steps = defaultSteps } = limits;
  for (let report = graph.saturate({ prune, limits }); ;) {
    if (report.contradiction) return { ...report, matches: [] };
    const before = graph.changes;
    const matches = graph
      .search(pattern, premises)
      .map(({ match }) =>
        Object.fromEntries(Object.entries(match).map(([key, term]) => [key, String(term)])),
      );
    const searched = graph.changes;
    if (report.stopped !== 'saturated' || searched === before) return { ...report, matches };
    const left = { rounds: rounds - report.rounds, steps: steps - report.steps };
    if (left.rounds < 1 || left.steps < 1)
      return { ...report, stopped: left.rounds < 1 ? 'rounds' : 'steps', matches };
    report = followedBy(report, graph.saturate({ prune, limits: { ...limits, ...left } }));
    if (graph.changes === searched) return { ...report, matches };
  }
};
