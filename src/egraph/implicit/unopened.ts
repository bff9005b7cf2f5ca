// Opening a flat node into an item such as x = x + a, or 0 = y - y, would never end. So those openings are only
// imagined, and one enters the graph if it meets another node, or shows a pattern something new.
import { chain, reverse, transport, type Rewritten } from '../../terms/proof.js';
import { without, zip, type Substitution, type Term } from '../../terms/terms.js';
import { hasLaw, type Operator } from '../../terms/theory.js';
import { canon, caseAt, place } from '../add.js';
import { classOf, type Case } from '../eclass.js';
import { aligned } from '../find.js';
import { flatten } from '../flatten.js';
import type { EGraph } from '../graph.js';
import { endless, inside, type Instance, type Schema } from '../instances.js';
import { leastTwins } from '../twins.js';
import type { View } from '../view.js';
import type { Closings } from './closings.js';
import { probesOf, showsMore, type Opened, type Probe } from './probes.js';
import { readings } from './readings.js';

/** A search may take this many steps, and this share of the run's limit. */
const [mostSteps, share] = [100_000, 1 / 10];
const stepsPerOpening = 10;

const widthOf = ({ args: [port] }: Term): number => (port.kind === 'bind' ? port.bound : port.args).length;

type Imagined = Opened & Rewritten;

export class Unopened {
  /** Whether this round's search gave up. */
  cut = false;
  private readonly probes: readonly Probe[];

  constructor(
    private readonly graph: EGraph,
    private readonly view: View,
    private readonly closings: Closings,
    rules: readonly Schema[],
    private readonly assumed: readonly Term[],
  ) {
    this.probes = rules.flatMap(probesOf);
  }

  /** `limit` is the run's. */
  *instances(limit: number): Generator<Instance> {
    const { graph } = this;
    const { terms, state } = graph;
    const { meter } = state;
    const last = meter.steps + Math.min(mostSteps, limit * share);
    for (const [op, all] of this.view.flatNodes()) {
      const unit = this.view.unitOf(op);
      const opens = unit !== undefined && this.casesOf(op, terms.invoke(unit, [])).length > 0;
      const nodes = all.filter((node) => this.unitsIn(node) <= Number(opens));
      const probes = this.probes.filter(({ rule: { from } }) => from.kind === 'apply' && from.op === op);
      const widest = nodes.reduce((most, node) => Math.max(most, widthOf(node)), 0);
      const asked = Math.max(1, ...probes.map(({ width }) => width));
      /** For each shape imagined so far: its class, on the shape's slots, and how it came about. */
      const met = new Map<Term, { readonly owner: Term; readonly instance: Instance }>();
      let level = nodes.map((from): Imagined & Instance => ({
        from,
        term: from,
        proof: undefined,
        parts: [from],
        origins: from.args[0].args.map(() => 0),
      }));
      // A pattern may take each of its items from another opening, and a node of the graph may be many openings away.
      for (let depth = 0; level.length > 0; depth++) {
        const next: typeof level = [];
        for (const start of level) {
          if (depth >= asked && widthOf(start.term) >= widest) continue;
          const { from } = start;
          const invocation = graph.add(from);
          const { users } = classOf(invocation);
          const placed = probes.filter(
            ({ parent }) => !parent || users.some(({ shape }) => shape.op === parent),
          );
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
              placed.some((probe) => showsMore(graph, this.view, this.closings, probe, opened, invocation))
            )
              yield instance;
            else next.push(instance);
          }
        }
        level = next;
      }
    }
  }

  /** The graph has the same node without them. */
  private unitsIn({ op, args }: Term): number {
    return args[0].args.filter((item) => this.view.isUnit(item, op)).length;
  }

  /** Opening x = f(x) changes nothing. */
  private casesOf(op: Operator, item: Term): Case[] {
    return classOf(item).cases.filter((stored) => {
      const [port] = stored.shape.args;
      if (stored.shape.op !== op || !endless(item, stored) || this.unitsIn(stored.shape) > 0) return false;
      return port.kind === 'bind' || port.args.length > 1 || port.args[0].eclass !== item.eclass;
    });
  }

  private neutral(op: Operator): Case[] {
    const { graph, view } = this;
    const unit = view.unitOf(op);
    if (unit === undefined) return [];
    const sides = this.assumed.filter((side) => side.op === op && graph.add(side).eclass === unit);
    const cases = new Set(sides.map((side) => place(graph.state, side).stored));
    return this.casesOf(op, graph.terms.invoke(unit, [])).filter((stored) => cases.has(stored));
  }

  private *openings(start: Imagined): Generator<Imagined> {
    const { term: node, proof, parts, origins } = start;
    const { terms } = this.graph;
    const { op } = node;
    const [port] = node.args;
    // The unit may stand anywhere, and so may the items of a node that a hypothesis says is the unit.
    for (const stored of this.neutral(op)) {
      for (let i = hasLaw(op.ports[0], 'C') ? port.args.length : 0; i <= port.args.length; i++) {
        const padded = terms.apply(op, [
          terms.list(port.args.toSpliced(i, 0, terms.apply(op, [terms.list([])]))),
        ]);
        const named = inside(terms, padded, i, this.graph.leaderOf(padded.args[0].args[i]));
        const wider = {
          term: named.term,
          proof: chain(proof, reverse(flatten(terms, padded).proof), named.proof),
          parts,
          origins: origins.toSpliced(i, 0, 0),
        };
        yield* this.opened(wider, i, stored);
      }
    }
    for (const [i, item] of port.args.entries()) {
      if (hasLaw(node.op.ports[0], 'C') && port.args.indexOf(item) < i) continue;
      for (const stored of this.casesOf(op, item)) yield* this.opened(start, i, stored);
    }
  }

  private *opened(
    { term: node, proof, parts, origins }: Imagined,
    i: number,
    stored: Case,
  ): Generator<Imagined> {
    const { terms, state } = this.graph;
    const [port] = node.args;
    const item = port.args[i];
    const placed = caseAt(state, item, stored);
    const inner = terms.substitute(stored.shape, placed.embedding);
    for (const reading of readings(without(inner.free, item.args), without(port.free, item.args))) {
      const part = terms.substitute(inner, reading);
      const nested = inside(terms, node, i, { term: part, proof: transport(placed.proof, reading) });
      const flat = flatten(terms, nested.term);
      yield {
        term: flat.term,
        proof: chain(proof, nested.proof, flat.proof),
        parts: [...parts, part],
        origins: origins.toSpliced(i, 1, ...inner.args[0].args.map(() => parts.length)),
      };
    }
  }
}
