// Equality saturation under a step budget, with a back-off scheduler.
import type { Rule } from '../terms/pattern.js';
import type { Term } from '../terms/terms.js';
import { hasLaw, type Operator } from '../terms/theory.js';
import { caseAt, isNode } from './add.js';
import { classOf } from './eclass.js';
import type { EGraph } from './graph.js';
import { permute } from './permutation.js';
import { apply, extended, openings } from './instances.js';
import { match, maxVariants, orbit, type GraphView } from './match.js';
import { quotient } from './shape.js';

export interface SaturationOptions {
  /** Stops the run as soon as it holds. */
  readonly goal?: () => boolean;
  /** Steps of matching, and instances applied. */
  readonly maxSteps?: number;
  readonly maxRounds?: number;
  readonly maxClasses?: number;
  /** A rule with more matches in one round sits some rounds out. Each time, both numbers double. */
  readonly matchLimit?: number;
  /** Also drop units from flat nodes, and let a rule about some items of a flat node match among more. */
  readonly withinFlat?: boolean;
  /** @internal Finds work for a node, where a rule would find too much. */
  readonly search?: (node: Term, view: GraphView) => readonly (() => void)[];
}

export type StopReason = 'goal' | 'saturated' | 'steps' | 'rounds' | 'classes';

export interface SaturationReport {
  readonly stopped: StopReason;
  readonly rounds: number;
  readonly steps: number;
}

const banRounds = 2;
// Applying an instance costs about as much as this many steps of matching.
const applicationSteps = 20;
const stepsPerItem = 4;

class View implements GraphView {
  steps = 0;
  /** Many rules look into one class. What they see holds until the graph changes. */
  private readonly seen = new Map<Term, Map<Operator, Term[]>>();
  private changes = 0;

  constructor(
    private readonly graph: EGraph,
    private readonly maxSteps: number,
  ) {}

  nodes(invocation: Term, op: Operator): readonly Term[] {
    if (!classOf(invocation).cases.some(({ shape }) => shape.op === op)) return [];
    if (this.changes !== this.graph.state.changes) this.seen.clear();
    this.changes = this.graph.state.changes;
    const byOperator = this.seen.get(invocation) ?? new Map<Operator, Term[]>();
    if (!byOperator.has(op)) this.seen.set(invocation, byOperator.set(op, this.variants(invocation, op)));
    return byOperator.get(op)!;
  }

  private variants(invocation: Term, op: Operator): Term[] {
    const { terms, state } = this.graph;
    const { cases, group } = classOf(invocation);
    return cases.flatMap((stored) => {
      if (stored.shape.op !== op || !isNode(stored)) return [];
      const node = terms.substitute(stored.shape, caseAt(state, invocation, stored).embedding);
      if (group.trivial) return [node];
      const moves = group.moves.map((permutation) => {
        const images = permute(invocation.args, permutation);
        const map = new Map(invocation.args.map((slot, i) => [slot, images[i]]));
        return (variant: Term) => (this.spend() ? terms.substitute(variant, map) : variant);
      });
      return orbit(node, moves, (variant) => quotient(terms, variant), maxVariants);
    });
  }

  equal(a: Term, b: Term): boolean {
    return (
      (a.eclass === undefined || b.eclass === undefined || a.eclass === b.eclass) && this.graph.equal(a, b)
    );
  }

  add(term: Term): Term {
    return this.graph.add(term);
  }

  spend(): boolean {
    return ++this.steps <= this.maxSteps;
  }
}

/** Calls `found` with each piece of work, until it returns true. */
type Search = (found: (work: () => void) => boolean) => void;

export const saturate = (
  graph: EGraph,
  rules: readonly Rule[],
  options: SaturationOptions = {},
): SaturationReport => {
  const { goal, maxSteps = 2_000_000, maxRounds = 60, maxClasses = 50_000, matchLimit = 500 } = options;
  const { terms, state } = graph;
  const view = new View(graph, maxSteps);
  let nodes = new Map<Operator, Term[]>();

  const rootsOf = ({ from }: Rule): readonly Term[] =>
    from.kind === 'apply'
      ? (nodes.get(from.op) ?? [])
      : state.classes
          .filter(({ parent }) => parent === undefined)
          .map((eclass) => terms.invoke(eclass, eclass.slots));
  const searches = rules.map((given): Search => (found) => {
    const rule = options.withinFlat ? extended(given) : given;
    let stop = false;
    for (const root of rootsOf(rule)) {
      if (stop || view.steps > maxSteps) return;
      match(terms, rule, root, view, (values) => (stop = found(() => apply(graph, given, values))));
    }
  });
  searches.push((found) => {
    for (const [op, roots] of nodes) {
      if (!hasLaw(op.ports[0], 'A')) continue;
      for (const node of roots) {
        for (const { term, proof } of openings(graph, node, options.withinFlat)) {
          // Flat nodes can grow without end, and a wide one costs more than an instance.
          view.steps += Math.max(0, node.args[0].args.length * stepsPerItem - applicationSteps);
          if (view.steps > maxSteps || found(() => graph.union(node, term, proof))) return;
        }
      }
    }
  });
  const { search: own } = options;
  if (own)
    searches.push((found) =>
      [...nodes.values()].some((roots) => roots.some((node) => own(node, view).some(found))),
    );
  const bans = searches.map(() => ({ times: 0, until: 0 }));

  const limit = (): StopReason | undefined => {
    if (goal?.()) return 'goal';
    return view.steps > maxSteps ? 'steps' : state.classes.length > maxClasses ? 'classes' : undefined;
  };
  let rounds = 0;
  const report = (stopped: StopReason): SaturationReport => ({ stopped, rounds, steps: view.steps });

  for (let stopped = limit(); ; stopped = limit()) {
    if (stopped !== undefined) return report(stopped);
    if (rounds === maxRounds) return report('rounds');
    rounds++;
    nodes = new Map();
    for (const [shape, [stored]] of state.shapes) {
      if (isNode(stored) && nodes.get(shape.op)?.push(shape) === undefined) nodes.set(shape.op, [shape]);
    }
    const before = state.changes;
    const agenda = searches.flatMap((search, i) => {
      const ban = bans[i];
      const work: (() => void)[] = [];
      const allowed = matchLimit * 2 ** ban.times;
      if (ban.until < rounds) search((item) => work.push(item) > allowed);
      if (work.length <= allowed) return work;
      ban.until = rounds + banRounds * 2 ** ban.times++;
      return [];
    });
    for (const work of agenda) {
      const changes = state.changes;
      work();
      view.steps += applicationSteps;
      const reached = state.changes > changes || view.steps > maxSteps ? limit() : undefined;
      if (reached !== undefined) return report(reached);
    }
    if (state.changes > before || view.steps > maxSteps) continue;
    if (bans.every(({ until }) => until < rounds)) return report('saturated');
    for (const ban of bans) ban.until = 0;
  }
};
