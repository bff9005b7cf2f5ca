// The reverse of opening. Where some items of a flat node are themselves a node of the graph, their class can stand for
// them: once a + b is c, a + b + d is c + d.
import { partsOf } from '../../terms/pattern.js';
import type { Term } from '../../terms/terms.js';
import { hasLaw, type ContainerPort, type Operator } from '../../terms/theory.js';
import { lookup } from '../add.js';
import { classOf, leaderOf, type Case, type EClass } from '../eclass.js';
import { flatten } from '../flatten.js';
import type { EGraph } from '../graph.js';
import { endless, inside, matchedBy, type Schema } from '../instances.js';
import { stepsFor } from '../meter.js';
import { subsets } from '../subsets.js';
import type { View } from '../view.js';

/** A node, with the group at `at` as one of its items, in plain sight. */
interface Nested {
  readonly term: Term;
  readonly at: number;
}

const stepsPerLookup = 4;

const ownerOf = ({ obligation }: Case): EClass => leaderOf(classOf(obligation.right));

const isNamed = ({ cases }: EClass, op: Operator): boolean => cases.some(({ shape }) => shape.op !== op);

/** The classes of a node's items. */
const kindsOf = ({ op, args }: Term): number[] => {
  const ids = args[0].args.map((item) => item.eclass!.id);
  return hasLaw(op.ports[0], 'C') ? ids.sort((a, b) => a - b) : ids;
};

const within = (some: readonly number[], all: readonly number[], op: Operator): boolean => {
  if (!hasLaw(op.ports[0], 'C')) return all.some((_, i) => some.every((kind, k) => all[i + k] === kind));
  return all.reduce((found, kind) => (kind === some[found] ? found + 1 : found), 0) === some.length;
};

const without = (items: readonly Term[], taken: readonly Term[]): Term[] => {
  const left = [...items];
  for (const item of taken) left.splice(left.indexOf(item), 1);
  return left;
};

/** Each choice of items that have these classes, which are sorted. */
function* having(items: readonly Term[], kinds: readonly number[]): Generator<Term[]> {
  const runs = [...new Set(kinds)].map((kind) => ({
    pool: items.filter((item) => item.eclass!.id === kind),
    count: kinds.lastIndexOf(kind) + 1 - kinds.indexOf(kind),
  }));
  if (runs.some(({ pool, count }) => pool.length < count)) return;
  const open = runs.filter(({ pool, count }) => pool.length > count);
  function* from(i: number, chosen: Term[]): Generator<Term[]> {
    if (i === open.length) return yield chosen;
    for (const some of subsets(open[i].pool, open[i].count, open[i].count))
      yield* from(i + 1, [...chosen, ...some]);
  }
  yield* from(
    0,
    runs.flatMap((run) => (open.includes(run) ? [] : run.pool)),
  );
}

export class Closings {
  /** For each operator, the classes of the items of its telling nodes, by the first of them. */
  private kinds = new Map<Operator, Map<number, number[][]>>();
  private readonly mentioned: ReadonlySet<Operator>;
  /** The types of which a pattern takes any term, or any flat one: each group of items is such a term. */
  private readonly swept: ReadonlySet<string>;
  private readonly telling = new Map<EClass, boolean>();
  private readonly done = new Set<Term>();

  constructor(
    private readonly graph: EGraph,
    private readonly view: View,
    rules: readonly Schema[],
  ) {
    const parts = rules.flatMap(matchedBy).flatMap(partsOf);
    this.mentioned = new Set(parts.flatMap((part) => (part.kind === 'apply' ? part.op : [])));
    this.swept = new Set(
      rules.flatMap((rule) => {
        const matched = matchedBy(rule);
        const joins = rule.premises.filter((sides) => sides.every((side) => matched.includes(side)));
        return [...(rule.byPremises ? [] : [rule.from]), ...joins.flat()].flatMap((side) => {
          if (side.kind === 'apply')
            return side !== rule.from && hasLaw(side.op.ports[0], 'A') ? side.op.type : [];
          const port = side.kind === 'variable' && rule.ports[side.index];
          const beside = joins.find((sides) => sides.includes(side))?.some(({ kind }) => kind === 'apply');
          return typeof port === 'string' && !beside ? port : [];
        });
      }),
    );
  }

  /** Call it at the start of a round. */
  begin(): void {
    this.kinds = new Map();
    this.telling.clear();
    for (const [op, nodes] of this.view.flatNodes()) {
      if (nodes[0].args[0].kind === 'list') this.markPeriodic(op, nodes);
      const byFirst = new Map<number, number[][]>();
      const seen = new Set<string>();
      for (const kinds of nodes.filter((node) => this.tells(ownerOf(this.caseOf(node)), op)).map(kindsOf)) {
        if (seen.has(kinds.join())) continue;
        seen.add(kinds.join());
        if (byFirst.get(kinds[0])?.push(kinds) === undefined) byFirst.set(kinds[0], [kinds]);
      }
      this.kinds.set(op, byFirst);
    }
  }

  *work(): Generator<() => void> {
    const { graph, done, mentioned, swept } = this;
    const { terms, state } = graph;
    for (const [op, nodes] of this.view.flatNodes()) {
      const port = op.ports[0] as ContainerPort;
      const unit = port.unit === undefined ? undefined : terms.theory.operator(port.unit);
      if (unit && (mentioned.has(unit) || swept.has(op.type)) && !state.shapes.has(terms.apply(unit, [])))
        yield () => graph.add(terms.apply(unit, []));
      const looked = mentioned.has(op) || swept.has(op.type) || this.kinds.get(op)!.size > 0;
      for (const node of nodes) {
        const isBlock = node.args[0].kind === 'bind';
        for (const { term, at } of isBlock ? (looked ? this.splits(node) : []) : this.of(node)) {
          const group = term.args[0].args[at];
          if (done.has(term)) continue;
          yield () => {
            const closed = inside(terms, term, at, graph.leaderOf(group));
            graph.union(term, closed.term, closed.proof);
            done.add(term);
          };
        }
        if (isBlock || !swept.has(op.type)) continue;
        for (const group of this.groups(node)) {
          if (!state.meter.spend(stepsPerLookup)) return;
          if (lookup(state, group) === undefined) yield () => graph.add(group);
        }
      }
    }
  }

  /** The invocation that a term without binders comes to, by closing groups and dropping units. It adds nothing. */
  known(value: Term): Term | undefined {
    const { terms, state } = this.graph;
    if (value.kind === 'invoke') return value;
    if (value.kind === 'slot') return this.graph.add(value);
    const flat = value.kind === 'apply' ? flatten(terms, value).term : value;
    const args = flat.args.map((arg) => this.known(arg));
    if (!args.every((arg) => arg !== undefined)) return undefined;
    const start = terms.rebuild(flat, args);
    if (start.kind !== 'apply') return start;
    const { op } = start;
    if (!this.kinds.has(op) || start.args[0].kind !== 'list') return lookup(state, start);
    const over = (items: readonly Term[]): Term =>
      terms.apply(op, [terms.list(items.filter((item) => !this.view.isUnit(item, op)))]);
    const reached = new Set([over(start.args[0].args)]);
    for (const node of reached) {
      const found = lookup(state, node);
      if (found !== undefined) return found;
      for (const { term, at } of this.of(node)) {
        const items = term.args[0].args;
        if (items.length < node.args[0].args.length)
          reached.add(over(items.with(at, lookup(state, items[at])!)));
      }
    }
    return undefined;
  }

  /** Each way to see a telling node among the items of this one. */
  private *of(node: Term): Generator<Nested> {
    const { terms, state } = this.graph;
    const { op } = node;
    const items = node.args[0].args;
    const byFirst = this.kinds.get(op)!;
    if (byFirst.size === 0 || node.args[0].kind === 'bind') return;
    const over = (parts: readonly Term[]): Term => terms.apply(op, [terms.list(parts)]);
    const telling = (group: readonly Term[]): boolean => {
      const found = state.meter.spend(stepsPerLookup) ? lookup(state, over(group)) : undefined;
      if (found === undefined || (group.length === 1 && group[0] === found)) return false;
      // The whole node as a single item is of use only to a pattern that sees another operator in it.
      return group.length === items.length ? isNamed(classOf(found), op) : this.tells(classOf(found), op);
    };
    const ids = items.map((item) => item.eclass!.id);
    const unordered = hasLaw(op.ports[0], 'C');
    const { min = 0 } = op.ports[0] as ContainerPort;
    for (const [i, id] of ids.entries()) {
      if (unordered && ids.indexOf(id) < i) continue;
      for (const kinds of byFirst.get(id) ?? []) {
        if (kinds.length > items.length || items.length - kinds.length + 1 < min) continue;
        if (!state.meter.spend(1 + stepsFor(items.length))) return;
        if (!unordered) {
          const group = items.slice(i, i + kinds.length);
          if (kinds.every((kind, k) => ids[i + k] === kind) && telling(group))
            yield { term: over(items.toSpliced(i, kinds.length, over(group))), at: i };
          continue;
        }
        for (const group of having(items, kinds)) {
          if (state.meter.exhausted) return;
          if (!telling(group)) continue;
          // A set may keep any of them as well.
          for (const kept of subsets(group, 0, hasLaw(op.ports[0], 'I') ? group.length : 0)) {
            if (!state.meter.spend()) return;
            yield { term: over([over(group), ...kept, ...without(items, group)]), at: 0 };
          }
        }
      }
    }
  }

  /** A block as its first variable, around a block of the others. */
  private *splits({ op, args: [{ bound, args }] }: Term): Generator<Nested> {
    const { terms } = this.graph;
    const around = (slots: readonly Term[], body: Term): Term => terms.apply(op, [terms.binder(slots, body)]);
    for (let i = 0; bound.length > 1 && i < (hasLaw(op.ports[0], 'C') ? bound.length : 1); i++)
      yield { term: around([bound[i]], around(bound.toSpliced(i, 1), args[0])), at: 0 };
  }

  private *groups({ op, args: [{ args: items }] }: Term): Generator<Term> {
    const { terms } = this.graph;
    const least = Math.max(1, (op.ports[0] as ContainerPort).min ?? 0);
    const over = (parts: readonly Term[]): Term => terms.apply(op, [terms.list(parts)]);
    if (hasLaw(op.ports[0], 'C')) {
      for (const group of subsets(items, least, items.length - 1)) yield over(group);
      return;
    }
    for (let start = 0; start < items.length; start++)
      for (let end = start + least; end <= items.length; end++) yield over(items.slice(start, end));
  }

  private markPeriodic(op: Operator, nodes: readonly Term[]): void {
    const least = new Map<EClass, number[][]>();
    for (const node of nodes.toSorted((a, b) => a.args[0].args.length - b.args[0].args.length)) {
      const [stored, kinds] = [this.caseOf(node), kindsOf(node)];
      const others = least.get(ownerOf(stored)) ?? [];
      this.graph.state.meter.spend(others.length >> 3);
      stored.periodic ||= others.some((some) => some.length < kinds.length && within(some, kinds, op));
      if (!stored.periodic) least.set(ownerOf(stored), [...others, kinds]);
    }
  }

  private caseOf(shape: Term): Case {
    return this.graph.state.shapes.get(shape)![0];
  }

  /**
   * Whether the class says more than one flat node does. A class of flat nodes alone, with no end to them, is left out:
   * it comes of a rule such as x - x = 0, and closing and opening would run that backward for ever.
   */
  private tells(eclass: EClass, op: Operator): boolean {
    if (!this.telling.has(eclass)) {
      const { cases, slots, group } = eclass;
      const invocation = this.graph.terms.invoke(eclass, slots);
      const finite = (): boolean => !cases.some((stored) => endless(invocation, stored));
      this.telling.set(eclass, isNamed(eclass, op) || ((cases.length > 1 || !group.trivial) && finite()));
    }
    return this.telling.get(eclass)!;
  }
}
