// Equality saturation in the slotted graph.
import type { Term } from '../terms/terms.js';
import type { Operator } from '../terms/theory.js';
import type { EGraph } from './graph.js';
import { Hypotheses } from './hypotheses.js';
import { Implicit } from './implicit/implicit.js';
import { apply, nameOf, openings, substituted, substitutions } from './instances.js';
import type { Assumed, Rewrite } from './instances.js';
import { match, type GraphView } from './match.js';
import { runRounds, type Depth, type Engine, type RoundOptions, type Work } from './rounds.js';
import { onlyUnites, settled } from './settled.js';
import { fullForm, quickForms } from './variants.js';
import { View } from './view.js';

export interface SearchOptions {
  /**
   * Match as fully as the manual says: modulo the laws of ports, through redundant slots, and in every case of a
   * class that a term is substituted into. It also drops units from flat nodes, and applies no instance twice.
   */
  readonly exhaustive?: boolean;
  /** Whether the graph has an equation that these rules did not give. */
  readonly assumes?: () => boolean;
  /** They are applied too, if the search is exhaustive. */
  readonly hypotheses?: Hypotheses;
  /** In a class that has one of these operators, patterns see only those, and nodes without ports. */
  readonly prune?: ReadonlySet<Operator>;
  /** @internal Finds work for a node, where a rule would find too much. */
  readonly search?: (node: Term, view: GraphView) => readonly (() => void)[];
}

// Applying an instance costs about as much as this many steps of matching.
export const applicationSteps = 20;
const stepsPerItem = 4;

/** Calls `found` with each piece of work, until it returns true. */
type Search = (found: (work: () => void) => boolean) => void;

export const slottedEngine = (graph: EGraph, rules: readonly Rewrite[], options: SearchOptions): Engine => {
  const { exhaustive = false, assumes = () => true, search: own } = options;
  const { terms, state } = graph;
  const { meter } = state;
  const { hypotheses = new Hypotheses(terms) } = options;
  const view = new View(graph, options.prune);
  const implicit = exhaustive ? new Implicit(graph, view, rules, hypotheses, assumes) : undefined;
  let depth: Depth = 'plain';
  /** The substitutions that the latest final round followed. */
  let followed = new Set<Term>();

  const byRule = (given: Rewrite | Assumed): Search => {
    let done: Set<Term> | undefined;
    let quick: (typeof given)[] | undefined;
    let unites: boolean | undefined;
    let full: typeof given | undefined;
    return (found) => {
      const forms = implicit?.started
        ? [(full ??= fullForm(given))]
        : (quick ??= exhaustive ? quickForms(given) : [given]);
      const queued = exhaustive ? new Set<Term>() : undefined;
      const each = (values: Term[], root: Term | undefined): boolean => {
        const matched =
          root && (unites ??= onlyUnites(given)) ? state.shapes.get(root)?.[0].obligation.right : undefined;
        const applies = (): boolean =>
          (matched !== undefined && settled(state, given, values, matched)) || apply(graph, given, values);
        if (queued === undefined) return found(applies);
        const key = terms.list(values);
        if (done?.has(key) || queued.has(key)) return false;
        queued.add(key);
        return found(() => {
          if (!applies() || given.compute) return;
          (done ??= new Set()).add(key);
          implicit?.redundant.note(given, values);
        });
      };
      let stop = false;
      const { from } = given;
      for (const root of given.byPremises
        ? [undefined]
        : view.roots(from.kind === 'apply' ? from.op : undefined)) {
        for (const form of forms) {
          if (stop || meter.exhausted) return;
          match(terms, form, root, view, (values) => (stop = each(values, root)));
        }
      }
    };
  };
  const byLaws: Search = (found) => {
    if (implicit?.started) for (const work of implicit.closings.work()) if (found(work)) return;
    for (const [, roots] of view.flatNodes()) {
      for (const node of roots) {
        for (const { term, proof } of openings(graph, node, exhaustive)) {
          // Flat nodes can grow without end, and a wide one costs more than an instance.
          const steps = Math.max(0, node.args[0].args.length * stepsPerItem - applicationSteps);
          if (!meter.spend(steps) || found(() => graph.union(node, term, proof))) return;
        }
      }
    }
    implicit?.offer(implicit.unopened.instances(implicit.limit), found);
  };
  const byHypotheses = hypotheses.rules.map((rule) => ({
    search: byRule(rule),
    bare: rule.from.kind === 'variable',
  }));
  const bySubstitution: Search = (found) => {
    let stop = false;
    for (const { search, bare } of byHypotheses) {
      // A side that is a slot matches every class, so it waits.
      if (!bare || implicit?.started) search((work) => (stop = found(work)));
      if (stop) return;
    }
    if (depth !== 'final') return;
    followed = substituted(graph);
    for (const { from, term, proof } of substitutions(graph, followed)) {
      if (!meter.spend() || found(() => graph.union(from, term, proof))) return;
    }
    implicit?.offer(implicit.redundant.instances(), found);
  };
  const searches = [...rules.map(byRule), byLaws, bySubstitution];
  if (own)
    searches.push((found) =>
      [...view.shapes.values()].some((roots) => roots.some((node) => own(node, view).some(found))),
    );

  const search = (rule: number, allowed: number): Work | undefined => {
    const agenda: (() => void)[] = [];
    const run = (): void => searches[rule]((item) => agenda.push(item) > allowed);
    if (implicit) implicit.bounded(run);
    else run();
    if (agenda.length > allowed) return undefined;
    return (tally, stop) =>
      agenda.some((work) => {
        const before = state.changes;
        work();
        const changed = state.changes > before;
        tally.matched++;
        if (changed) tally.applied++;
        return (!meter.spend(applicationSteps) || changed) && stop();
      });
  };
  const needsFinal = (): boolean => view.redundancy || state.substituted.size > 0;
  return {
    names: [...rules.map(nameOf), '(laws)', '(substitution)', ...(own ? ['(own)'] : [])],
    meter,
    counts: () => ({ changes: state.changes, made: state.classes.length, nodes: state.shapes.size }),
    begin(wanted) {
      // What is implicit comes last, once a final round has nothing else to find.
      const last = wanted === 'final' && (depth === 'final' || !needsFinal());
      depth = exhaustive ? wanted : 'plain';
      view.begin(depth !== 'plain');
      implicit?.begin(last);
      if (implicit) view.grouping = implicit.grouping;
      return search;
    },
    spent: () => implicit?.spent ?? false,
    doubt() {
      if (implicit && ((depth !== 'final' && needsFinal()) || implicit.pending)) return 'deeper';
      // A substitution can lead to another, though it changes nothing itself.
      if (implicit && [...substituted(graph)].some((from) => !followed.has(from))) return 'deeper';
      return view.cut || implicit?.cut ? 'cut' : undefined;
    },
  };
};

export const saturate = (
  graph: EGraph,
  rules: readonly Rewrite[],
  options: RoundOptions & SearchOptions = {},
): ReturnType<typeof runRounds> => runRounds(slottedEngine(graph, rules, options), options);
