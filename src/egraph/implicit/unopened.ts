// Opening a flat node into an item such as x = x + a, or 0 = y - y, would never end. So those openings are only
// imagined, and one enters the graph if it meets another node, or shows a pattern something new.
import { chain, transport, type Rewritten } from '../../terms/proof.js';
import { without, zip, type Substitution, type Term } from '../../terms/terms.js';
import { hasLaw } from '../../terms/theory.js';
import { canon, caseAt } from '../add.js';
import { classOf, type Case } from '../eclass.js';
import { aligned } from '../find.js';
import { flatten } from '../flatten.js';
import type { EGraph } from '../graph.js';
import { endless, inside, type Instance, type Rewrite } from '../instances.js';
import { leastTwins } from '../twins.js';
import type { View } from '../view.js';
import { probesOf, showsMore, type Probe } from './probes.js';
import { readings } from './readings.js';

/** A search may take this many steps, and this share of the run's limit. */
const [mostSteps, share] = [100_000, 1 / 10];
const stepsPerOpening = 10;

const widthOf = ({ args: [port] }: Term): number => (port.kind === 'bind' ? port.bound : port.args).length;

interface Imagined extends Rewritten {
  /** The nodes that it was put together from. */
  readonly parts: readonly Term[];
}

export class Unopened {
  /** Whether this round's search gave up. */
  cut = false;
  private readonly probes: readonly Probe[];

  constructor(
    private readonly graph: EGraph,
    private readonly view: View,
    rules: readonly Rewrite[],
  ) {
    this.probes = rules.flatMap(probesOf);
  }

  get pending(): boolean {
    return this.flatNodes().some((nodes) =>
      nodes.some((node) => node.args[0].args.some((item) => this.casesOf(node, item).length > 0)),
    );
  }

  *instances(): Generator<Instance> {
    const { graph } = this;
    const { terms, state } = graph;
    const { meter } = state;
    const last = meter.steps + Math.min(mostSteps, meter.limit * share);
    for (const nodes of this.flatNodes()) {
      const probes = this.probes.filter(
        ({ rule: { from } }) => from.kind === 'apply' && from.op === nodes[0].op,
      );
      const widest = nodes.reduce((most, node) => Math.max(most, widthOf(node)), 0);
      const asked = Math.max(1, ...probes.map(({ width }) => width));
      /** For each shape imagined so far: its class, on the shape's slots, and how it came about. */
      const met = new Map<Term, { readonly owner: Term; readonly instance: Instance }>();
      let level = nodes.map(
        (from) => ({ from, term: from, proof: undefined, parts: [from] }) as Imagined & Instance,
      );
      // A pattern may take each of its items from another opening, and a node of the graph may be many openings away.
      for (let depth = 0; level.length > 0; depth++) {
        const next: typeof level = [];
        for (const start of level) {
          if (depth >= asked && widthOf(start.term) >= widest) continue;
          const { from } = start;
          const invocation = graph.add(from);
          for (const opened of this.openings(start)) {
            if (!meter.spend(stepsPerOpening) || meter.steps > last) return void (this.cut = true);
            const instance = { ...opened, from };
            const { shape, embedding, alternatives } = canon(state, opened.term).canonical;
            if (state.shapes.has(shape)) {
              if (!graph.equal(from, opened.term)) yield instance;
              continue;
            }
            const under = (map: Substitution): Term =>
              terms.substitute(invocation, zip([...map.values()], [...map.keys()]));
            const owner = under(embedding);
            const other = met.get(shape);
            if (other !== undefined) {
              if (!aligned(owner, other.owner)) yield* [instance, other.instance];
              continue;
            }
            met.set(shape, { owner, instance });
            // The opened node may have a symmetry that its class lacks. Those of twins are not listed.
            const symmetric =
              (embedding.size >= leastTwins && owner.args.length > 0) ||
              alternatives.some((one) => !aligned(owner, under(one().embedding)));
            if (
              symmetric ||
              probes.some((probe) => showsMore(graph, this.view, probe, opened.term, opened.parts))
            )
              yield instance;
            else next.push(instance);
          }
        }
        level = next;
      }
    }
  }

  private flatNodes(): Term[][] {
    return [...this.view.shapes].filter(([op]) => hasLaw(op.ports[0], 'A')).map(([, nodes]) => nodes);
  }

  /** Opening x = f(x) changes nothing. */
  private casesOf(node: Term, item: Term): Case[] {
    return classOf(item).cases.filter((stored) => {
      const [port] = stored.shape.args;
      if (stored.shape.op !== node.op || !endless(item, stored)) return false;
      return port.kind === 'bind' || port.args.length > 1 || port.args[0].eclass !== item.eclass;
    });
  }

  private *openings({ term: node, proof, parts }: Imagined): Generator<Imagined> {
    const { terms, state } = this.graph;
    const [port] = node.args;
    for (const [i, item] of port.args.entries()) {
      if (hasLaw(node.op.ports[0], 'C') && port.args.indexOf(item) < i) continue;
      for (const stored of this.casesOf(node, item)) {
        const placed = caseAt(state, item, stored);
        const inner = terms.substitute(stored.shape, placed.embedding);
        for (const reading of readings(without(inner.free, item.args), without(port.free, item.args))) {
          const part = terms.substitute(inner, reading);
          const nested = inside(terms, node, i, { term: part, proof: transport(placed.proof, reading) });
          const flat = flatten(terms, nested.term);
          yield { term: flat.term, proof: chain(proof, nested.proof, flat.proof), parts: [...parts, part] };
        }
      }
    }
  }
}
