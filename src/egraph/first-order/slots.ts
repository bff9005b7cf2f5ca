// What the table knows of slots: each node's shape, each class's group, and the renaming on each edge of the union-find.
// No slot is redundant here, so all members of a class have the same number of slots, and each renaming is a permutation.
import type { Groups } from './groups.js';
import type { Layout, Layouts, Orbit, Shape } from './layouts.js';
import { congruent, given, nobody, type Renamings, type Table } from './table.js';
import { empty, type Tuple, type Tuples } from './tuples.js';

/** A number of the table, with an argument for each of its slots. */
export interface Invocation {
  readonly id: number;
  readonly args: Tuple;
}

/** Why a class got more symmetries: two of its members are equal in a new way, or one equals itself. */
export interface Growth {
  readonly first: number;
  readonly second: number;
  readonly reason: number;
}

/** A number that has slots. They are called 0, 1, …, which `own` lists. */
interface Member {
  readonly own: Tuple;
  /** The arguments of each child as it was given. */
  readonly ports: readonly Tuple[];
  /** The edge towards the leader. Union by weight keeps the paths short. */
  above: number;
  aboveArgs: Tuple;
  /** Only a leader's is kept up. */
  group: number;
  /** Whether it is in `grown`. */
  isQueued: boolean;
  shape: Layout;
  /** The node on these arguments is its shape. */
  inShape: Tuple;
}

const noSlots: Shape = { layout: empty, embedding: empty, group: 0 };

export class Slots implements Renamings {
  readonly growths: Growth[] = [];
  readonly tuples: Tuples;
  private readonly groups: Groups;
  private readonly members: (Member | undefined)[] = [];
  private readonly grown: number[] = [];
  private keys = new Int32Array(0);

  constructor(
    readonly table: Table,
    readonly layouts: Layouts,
  ) {
    this.tuples = layouts.tuples;
    this.groups = layouts.groups;
  }

  /** Whether any number has a slot. */
  get any(): boolean {
    return this.members.length > 0;
  }

  /** On its own slots. */
  itself(id: number): Invocation {
    return { id, args: this.members[id]?.own ?? empty };
  }

  leader(start: number, startArgs: Tuple): Invocation {
    if (startArgs === empty) return { id: this.table.find(start), args: empty };
    let id = start;
    let args = startArgs;
    for (let member = this.members[id]!; member.above !== nobody; member = this.members[id]!) {
      args = this.tuples.permuted.of(args, member.aboveArgs);
      id = member.above;
    }
    return { id, args };
  }

  /** The arguments on which a member equals its leader on these. */
  argsOf(id: number, args: Tuple): Tuple {
    if (args === empty || this.members[id]!.above === nobody) return args;
    const { tuples } = this;
    return tuples.permuted.of(args, tuples.inverse(this.leader(id, this.members[id]!.own).args));
  }

  /** A node's children as they were given. */
  childrenOf({ id, args }: Invocation): Invocation[] {
    return this.table.childrenOf(id).map((child, port) => ({
      id: child,
      args: args === empty ? empty : this.tuples.permuted.of(args, this.members[id]!.ports[port]),
    }));
  }

  /** For invocations of leaders. */
  equal(a: Invocation, b: Invocation): boolean {
    return a.id === b.id && (a.args === b.args || this.orbitOf(a) === this.orbitOf(b));
  }

  /** Whether their equation would leave no slot redundant. */
  agree(a: Invocation, b: Invocation): boolean {
    const { items, positions } = this.tuples;
    return items[a.args].length === items[b.args].length && !items[positions.of(a.args, b.args)].includes(-1);
  }

  /** They must `agree`. */
  union(a: Invocation, b: Invocation, reason: number): void {
    this.table.union(a.id, b.id, reason, this.tuples.positions.of(a.args, b.args));
  }

  /** The shape of a node over these invocations of leaders. */
  shapeOver(children: readonly Invocation[]): Shape {
    let layout = empty;
    let any = false;
    for (let i = 0; i < children.length; i++) {
      layout = this.tuples.appended.of(layout, this.orbitOf(children[i]));
      any ||= children[i].args !== empty;
    }
    return any ? this.layouts.shapeOf(layout) : noSlots;
  }

  /** The node over these invocations of leaders, if the table has it. */
  lookup(op: number, children: readonly Invocation[]): Invocation | undefined {
    if (this.keys.length < children.length) this.keys = new Int32Array(children.length);
    const { layout, embedding } = this.shapeOver(children);
    for (let i = 0; i < children.length; i++) this.keys[i] = children[i].id;
    const id = this.table.lookup(op, this.keys, 0, layout);
    if (id === nobody) return undefined;
    return {
      id,
      args: layout === empty ? empty : this.tuples.permuted.of(embedding, this.members[id]!.inShape),
    };
  }

  /** A node that `lookup` did not find. `ids` has the member of each child's class that proofs are to speak of. */
  insert(op: number, children: readonly Invocation[], ids: readonly number[]): Invocation {
    const { layout, embedding, group } = this.shapeOver(children);
    if (layout !== empty) {
      const ports = this.tuples.items[layout].map((child, port) =>
        this.argsOf(ids[port], this.layouts.argsOf(child)),
      );
      this.prepare(group, layout, ports, congruent);
    }
    return { id: this.table.insert(op, ids), args: embedding };
  }

  /** The node for all slots of one type, under an operator without ports. */
  insertSlot(op: number): number {
    this.prepare(this.groups.trivial(1), empty, [], given);
    return this.table.insert(op, []);
  }

  /** A class with no node, whose symmetries the slotted graph knows. */
  fresh(group: number): Invocation {
    if (group !== 0) this.prepare(group, empty, [], given);
    return this.itself(this.table.fresh());
  }

  /** The leader's invocation that the node's shape equals. */
  classOfShape(node: number): Invocation {
    return this.leader(node, this.members[node]?.inShape ?? empty);
  }

  nextGrown(): number | undefined {
    const id = this.grown.pop();
    if (id !== undefined) this.members[id]!.isQueued = false;
    return id;
  }

  shapeOf(node: number): Layout {
    return this.members[node]?.shape ?? empty;
  }

  between(first: number, second: number): Tuple {
    const member = this.members[first];
    return member ? this.tuples.positions.of(member.inShape, this.members[second]!.inShape) : empty;
  }

  reshape(node: number): void {
    const { table, tuples } = this;
    const member = this.members[node];
    if (member === undefined) return;
    const start = table.start[node];
    const children: Invocation[] = [];
    for (let port = 0; port < member.ports.length; port++) {
      children.push(this.leader(table.child[start + port], member.ports[port]));
      // A shape is read with the keys, so they all change with it.
      table.key[start + port] = children[port].id;
    }
    const { layout, embedding, group } = this.shapeOver(children);
    member.shape = layout;
    member.inShape = tuples.inverse(embedding);
    if (this.inherit(this.classOfShape(node), group))
      this.growths.push({ first: node, second: node, reason: congruent });
  }

  join(first: number, second: number, renaming: Tuple, reason: number, heavy: number): void {
    const { tuples, members } = this;
    const a = this.leader(first, members[first]!.own);
    const b = this.leader(second, renaming);
    if (a.id === b.id) {
      const symmetry = tuples.positions.of(a.args, b.args);
      if (this.grow(a.id, this.groups.extended.of(this.groupOf(a), symmetry)))
        this.growths.push({ first, second, reason });
      return;
    }
    const light = members[a.id === heavy ? b.id : a.id]!;
    light.above = heavy;
    light.aboveArgs =
      a.id === heavy ? tuples.positions.of(b.args, a.args) : tuples.positions.of(a.args, b.args);
    this.inherit({ id: heavy, args: light.aboveArgs }, light.group);
  }

  private orbitOf(leader: Invocation): Orbit {
    return this.layouts.orbit.of(this.groupOf(leader), leader.args);
  }

  private groupOf({ id, args }: Invocation): number {
    return args === empty ? 0 : this.members[id]!.group;
  }

  /** Gives a leader the symmetries that its invocation has on the slots 0, 1, … Says whether any is new. */
  private inherit(leader: Invocation, group: number): boolean {
    const names = this.tuples.inverse(leader.args);
    return this.grow(leader.id, this.groups.joined(this.groupOf(leader), group, names));
  }

  private grow(leader: number, group: number): boolean {
    const member = this.members[leader]!;
    if (member.group === group) return false;
    member.group = group;
    if (!member.isQueued) this.grown.push(leader);
    member.isQueued = true;
    this.table.changes++;
    return true;
  }

  /** Gives slots to the number that the table makes next. */
  private prepare(group: number, shape: Layout, ports: readonly Tuple[], reason: number): void {
    const { table, members } = this;
    const { degree, trivial } = this.groups.all[group];
    const own = this.tuples.identity(degree);
    table.renamings = this;
    while (members.length < table.size) members.push(undefined);
    members.push({ own, ports, above: nobody, aboveArgs: own, group, isQueued: false, shape, inShape: own });
    if (!trivial) this.growths.push({ first: table.size, second: table.size, reason });
  }
}
