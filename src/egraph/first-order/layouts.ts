// A node's shape and its images depend on its children's groups and arguments, and not on which classes they are.
// So the slotted graph's own code finds them once for each such layout, on a stand-in for each group.
import { Terms, type Term } from '../../terms/terms.js';
import type { Operator } from '../../terms/theory.js';
import type { Symmetric } from '../eclass.js';
import { contextOf, ordersOf, type Context } from '../images.js';
import { label } from '../labelling.js';
import { outlineOf } from '../outline.js';
import { invert, permute, shuffles } from '../permutation.js';
import { applicationSteps } from '../saturate.js';
import { twinsOf } from '../twins.js';
import type { View } from '../view.js';
import type { Meter } from '../meter.js';
import { conjugate, Groups } from './groups.js';
import { Memo, Tuples, type Tuple } from './tuples.js';

/** A group, and the least image of some arguments under it. Two invocations of one class are equal if their orbits are. */
export type Orbit = Tuple;

/** The orbit of each child of a node. */
export type Layout = Tuple;

export interface Shape {
  /** The same for all layouts that differ by a renaming and the children's symmetries. Its slots are 0, 1, … */
  readonly layout: Layout;
  /** What the node calls those. */
  readonly embedding: Tuple;
  /** The node's own symmetries, on the shape's slots. */
  readonly group: number;
}

const parent: Operator = { name: '', ports: [], type: '' };

export class Layouts {
  readonly tuples: Tuples;
  readonly groups: Groups;
  /** By group and arguments. */
  readonly orbit = new Memo<Orbit>((group, args) => {
    const items = this.tuples.items[args];
    return this.tuples.of([group, this.tuples.of(permute(items, this.groups.all[group].minimiser(items)))]);
  });
  /** The layout with each slot `i` called `names[i]`. */
  readonly renamed = new Memo<Layout>((layout, names) =>
    this.mapped(layout, (args) => this.tuples.permuted.of(names, args)),
  );
  private readonly shapes = new Map<Layout, Shape>();
  private readonly labelled = new Map<Layout, Shape>();
  private readonly contexts: { readonly group: number; readonly context: Context }[] = [];
  private readonly contextNumbers = new Map<string, number>();
  private readonly contextAt = new Memo<number>((around, child) => this.findContext(around, child));
  private readonly orders = new Memo<readonly Tuple[]>((context, layout) => this.findOrders(context, layout));
  private readonly terms: Terms;
  private readonly slots: Term[] = [];
  private readonly standIns: Symmetric[] = [];

  /** `view` bounds the images of a node, and hears if there are more. */
  constructor(
    terms: Terms,
    private readonly meter: Meter,
    private readonly view: View,
  ) {
    this.terms = new Terms(terms.theory);
    this.tuples = new Tuples(meter);
    this.groups = new Groups(this.tuples, meter);
  }

  argsOf(orbit: Orbit): Tuple {
    return this.tuples.items[orbit][1];
  }

  shapeOf(layout: Layout): Shape {
    return this.shapes.get(layout) ?? this.findShape(layout);
  }

  /**
   * The orders of a child's arguments on which a node of its class must be matched. `around` lists the layouts that the
   * match has entered, and `layout` is the node's, on the slots of its class.
   */
  ordersOf(around: Tuple, child: Orbit, layout: Layout): readonly Tuple[] {
    const { trivial, degree } = this.groups.all[this.tuples.items[child][0]];
    if (trivial) return [this.tuples.identity(degree)];
    const orders = this.orders.of(this.contextAt.of(around, child), layout);
    // The list may have been cut short, and a later run has new steps.
    if (this.meter.exhausted) this.orders.clear();
    return orders;
  }

  private mapped(layout: Layout, change: (args: Tuple) => Tuple): Layout {
    const { items } = this.tuples;
    return this.tuples.of(
      items[layout].map((child) => this.orbit.of(items[child][0], change(items[child][1]))),
    );
  }

  /** Naming the slots by their first use leaves few layouts to label. */
  private findShape(layout: Layout): Shape {
    const { tuples, labelled } = this;
    const slots = new Set<number>();
    for (const child of tuples.items[layout])
      for (const slot of tuples.items[this.argsOf(child)]) slots.add(slot);
    const names = tuples.of([...slots]);
    const plain = this.mapped(layout, (args) => tuples.positions.of(names, args));
    if (!labelled.has(plain)) labelled.set(plain, this.label(plain));
    const known = labelled.get(plain)!;
    const shape = {
      layout: known.layout,
      embedding: tuples.permuted.of(names, known.embedding),
      group: known.group,
    };
    this.shapes.set(layout, shape);
    return shape;
  }

  private label(layout: Layout): Shape {
    const { tuples, groups, meter } = this;
    const outline = outlineOf(this.nodeOf(layout));
    meter.spend(applicationSteps);
    const { ranks, automorphisms } = label(outline, meter.task());
    const symmetries = [...automorphisms, ...twinsOf(outline).flatMap((set) => shuffles(ranks.length, set))];
    return {
      layout: this.renamed.of(layout, tuples.of(ranks)),
      embedding: tuples.of(invert(ranks)),
      group: groups.with(
        groups.trivial(ranks.length),
        symmetries.map((p) => conjugate(p, ranks)),
      ),
    };
  }

  private findContext(around: Tuple, child: Orbit): number {
    const { tuples, contexts, contextNumbers } = this;
    const [group, args] = tuples.items[child];
    const nodes = tuples.items[around].map((layout) => this.nodeOf(layout));
    const context = contextOf(this.terms, this.invocationOf(group, args), nodes);
    const key = `${group} ${context.key}`;
    if (!contextNumbers.has(key)) contextNumbers.set(key, contexts.push({ group, context }) - 1);
    return contextNumbers.get(key)!;
  }

  private findOrders(number: number, layout: Layout): Tuple[] {
    const { terms, tuples, view } = this;
    const { group, context } = this.contexts[number];
    const invocation = this.invocationOf(group, tuples.identity(this.groups.all[group].degree));
    return ordersOf(terms, view, this.nodeOf(layout), invocation, context).map((order) => tuples.of(order));
  }

  private nodeOf(layout: Layout): Term {
    const { items } = this.tuples;
    const children = items[layout].map((child) => this.invocationOf(items[child][0], items[child][1]));
    return this.terms.apply(parent, children);
  }

  private invocationOf(id: number, args: Tuple): Term {
    const { terms, slots, standIns } = this;
    const items = this.tuples.items[args];
    // Made in order, so that an outline numbers them as the layout does.
    while (slots.length <= Math.max(0, ...items)) slots.push(terms.slot(''));
    const group = this.groups.all[id];
    standIns[id] ??= { id, type: '', slots: slots.slice(0, group.degree), body: slots[0], group };
    return terms.invoke(standIns[id], permute(slots, items));
  }
}
