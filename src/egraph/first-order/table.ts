// Congruence closure in typed arrays. A node's number is also that of the class that it began.
import { mix } from '../../terms/terms.js';
import type { Operator } from '../../terms/theory.js';

export const nobody = -1;
/** The reason for an edge between two nodes whose children are equal. */
export const congruent = -1;
/** The reason for an edge that the slotted graph has already. Other reasons are the caller's, from 0. */
export const given = -2;

export type Visitor = (op: Operator, owner: number, children: number[]) => void;

/** What congruence needs to know once there are slots. A shape or a renaming is a number, and 0 without slots. */
export interface Renamings {
  /** Takes a class that has got more symmetries, so that its users may have other shapes. */
  nextGrown(): number | undefined;
  shapeOf(node: number): number;
  /** Brings the node's shape up to date with its children. */
  reshape(node: number): void;
  /** The renaming under which a second node equals a first that has its shape. */
  between(first: number, second: number): number;
  /** Hears of a union just before it is made. The class `heavy` stays a leader. */
  join(first: number, second: number, renaming: number, reason: number, heavy: number): void;
}

// An outgrown array takes memory until it is collected, and the untouched end of a large one takes none.
// So once an array is past `small`, it grows seldom and far.
const [small, large] = [1 << 12, 1 << 19];

export const withRoom = (array: Int32Array, size: number): Int32Array => {
  if (size <= array.length) return array;
  const larger = new Int32Array(size <= small ? 2 * size : Math.max(large, 4 * size));
  larger.set(array);
  return larger;
};

const hashOf = (op: number, shape: number, keys: Int32Array, from: number, arity: number): number => {
  let hash = op ^ (shape << 8);
  for (let i = 0; i < arity; i++) hash = mix(mix(hash, 1), keys[from + i]);
  return mix(hash, 2);
};

export class Table {
  /** Numbers given out. */
  size = 0;
  /** Nodes that duplicate no other, and classes that are leaders. */
  nodes = 0;
  classes = 0;
  changes = 0;
  /** What a node is stamped with when it is made or changed. */
  epoch = 1;
  /** By the number of an operator. */
  readonly operators: Operator[] = [];
  readonly arities: number[] = [];
  /** Set with the first slot. */
  renamings: Renamings | undefined;

  // By node.
  /** `nobody` for a class with no node of its own. */
  op: Int32Array = new Int32Array(0);
  /** Its first port. */
  start: Int32Array = new Int32Array(0);
  /** 0 for a duplicate, and for no node. */
  stamp: Int32Array = new Int32Array(0);
  /** The proof forest: each union is an edge between the two nodes that it was about. */
  towards: Int32Array = new Int32Array(0);
  reason: Int32Array = new Int32Array(0);
  private parent: Int32Array = new Int32Array(0);
  private weight: Int32Array = new Int32Array(0);
  private firstUse: Int32Array = new Int32Array(0);
  private nextInBucket: Int32Array = new Int32Array(0);

  // By port.
  /** The child as it was given, which proofs speak of. */
  child: Int32Array = new Int32Array(0);
  /** Its leader. */
  key: Int32Array = new Int32Array(0);
  private owner: Int32Array = new Int32Array(0);
  private nextUse: Int32Array = new Int32Array(0);
  private ports = 0;

  private buckets = new Int32Array(64).fill(nobody);
  private readonly pending: number[] = [];
  private readonly watchers: number[][] = [];
  private readonly numbers = new Map<Operator, number>();

  numberOf(op: Operator): number {
    if (!this.numbers.has(op)) {
      this.numbers.set(op, this.operators.push(op) - 1);
      this.arities.push(op.ports.length);
    }
    return this.numbers.get(op)!;
  }

  childrenOf(node: number): number[] {
    const children: number[] = [];
    for (let i = 0; i < this.arities[this.op[node]]; i++) children.push(this.child[this.start[node] + i]);
    return children;
  }

  /** Visits each node that has one of these operators, with its leader and those of its children. */
  visit(
    operators: ReadonlySet<Operator>,
    visitor: (...found: [...Parameters<Visitor>, node: number]) => void,
  ): void {
    const wanted = this.operators.map((op) => operators.has(op));
    for (let node = 0; node < this.size; node++) {
      if (this.stamp[node] === 0 || !wanted[this.op[node]]) continue;
      const children = new Array<number>(this.arities[this.op[node]]);
      for (let i = 0; i < children.length; i++) children[i] = this.key[this.start[node] + i];
      visitor(this.operators[this.op[node]], this.find(node), children, node);
    }
  }

  /** A list that from now on gets `~id` for each class that is absorbed, and then the nodes that had it as a child. */
  watch(): number[] {
    return this.watchers[this.watchers.push([]) - 1];
  }

  /** Adds the nodes below `end` that have this leader as a child. */
  usersBelow(leader: number, end: number, users: Set<number>): void {
    const { owner, stamp } = this;
    for (let port = this.firstUse[leader]; port !== nobody; port = this.nextUse[port])
      if (owner[port] < end && stamp[owner[port]] !== 0) users.add(owner[port]);
  }

  find(id: number): number {
    const { parent } = this;
    let at = id;
    while (parent[at] !== at) at = parent[at] = parent[parent[at]];
    return at;
  }

  /** The node with this operator and shape over the leaders that start at `from`, or `nobody`. */
  lookup(op: number, keys: Int32Array, from: number, shape: number): number {
    const { key, buckets } = this;
    const arity = this.arities[op];
    let node = buckets[hashOf(op, shape, keys, from, arity) & (buckets.length - 1)];
    for (; node !== nobody; node = this.nextInBucket[node]) {
      if (this.op[node] !== op) continue;
      const start = this.start[node];
      let i = 0;
      while (i < arity && key[start + i] === keys[from + i]) i++;
      if (i === arity && (shape === 0 || shape === this.shapeOf(node))) break;
    }
    return node;
  }

  /** A class with no node. */
  fresh(): number {
    const id = this.size++;
    if (id === this.op.length) {
      for (const name of [
        'op',
        'start',
        'stamp',
        'towards',
        'reason',
        'parent',
        'weight',
        'firstUse',
        'nextInBucket',
      ] as const)
        this[name] = withRoom(this[name], id + 64);
    }
    this.op[id] = this.towards[id] = this.firstUse[id] = nobody;
    this.parent[id] = id;
    this.weight[id] = 1;
    this.classes++;
    this.changes++;
    return id;
  }

  /** A node that `lookup` did not find, in a class of its own. */
  insert(op: number, children: ArrayLike<number>): number {
    const node = this.fresh();
    const arity = this.arities[op];
    if (this.ports + arity > this.key.length) {
      for (const name of ['child', 'key', 'owner', 'nextUse'] as const)
        this[name] = withRoom(this[name], this.ports + arity + 64);
    }
    if (this.nodes++ > this.buckets.length >> 1) this.rehash();
    this.op[node] = op;
    this.start[node] = this.ports;
    this.stamp[node] = this.epoch;
    for (let i = 0; i < arity; i++) {
      const port = this.ports++;
      this.child[port] = children[i];
      this.owner[port] = node;
      this.weight[this.use(port, this.find(children[i]))]++;
    }
    this.link(node);
    return node;
  }

  /** Records that `first` equals `second` under the renaming, and all that congruence then gives. */
  union(first: number, second: number, reason: number, renaming: number): void {
    const { pending, renamings } = this;
    this.join(first, second, reason, renaming);
    for (;;) {
      while (pending.length > 0) this.join(pending.pop()!, pending.pop()!, congruent, pending.pop()!);
      const grown = renamings?.nextGrown();
      if (grown === undefined) return;
      this.repair(this.find(grown), this.find(grown));
    }
  }

  private join(first: number, second: number, reason: number, renaming: number): void {
    const a = this.find(first);
    const b = this.find(second);
    const { weight, watchers } = this;
    const lighter = weight[a] < weight[b];
    const light = lighter ? a : b;
    const heavy = lighter ? b : a;
    if (renaming !== 0) this.renamings!.join(first, second, renaming, reason, heavy);
    if (a === b) return;
    this.hang(lighter ? first : second, lighter ? second : first, reason);
    this.parent[light] = heavy;
    weight[heavy] += weight[light];
    this.classes--;
    this.changes++;
    for (let i = 0; i < watchers.length; i++) watchers[i].push(~light);
    this.repair(light, heavy);
  }

  /** Files the users of a class anew, as users of its leader. */
  private repair(used: number, leader: number): void {
    const { stamp, watchers, renamings } = this;
    const first = this.firstUse[used];
    this.firstUse[used] = nobody;
    for (let port = first, next; port !== nobody; port = next) {
      next = this.nextUse[port];
      const node = this.owner[port];
      if (stamp[node] === 0) continue;
      this.unlink(node);
      this.use(port, leader);
      renamings?.reshape(node);
      const twin = this.lookup(this.op[node], this.key, this.start[node], this.shapeOf(node));
      if (twin === nobody) {
        stamp[node] = this.epoch;
        this.link(node);
        for (let i = 0; i < watchers.length; i++) watchers[i].push(node);
      } else {
        stamp[node] = 0;
        this.nodes--;
        this.pending.push(renamings?.between(twin, node) ?? 0, node, twin);
      }
    }
  }

  /** Makes `node` the root of its tree in the proof forest, and hangs it below `above`. */
  private hang(node: number, above: number, why: number): void {
    const { towards, reason } = this;
    for (let at = node, to = above, label = why; at !== nobody;) {
      const next = towards[at];
      const nextLabel = reason[at];
      towards[at] = to;
      reason[at] = label;
      to = at;
      at = next;
      label = nextLabel;
    }
  }

  private use(port: number, leader: number): number {
    this.nextUse[port] = this.firstUse[leader];
    this.firstUse[leader] = port;
    return (this.key[port] = leader);
  }

  private shapeOf(node: number): number {
    return this.renamings === undefined ? 0 : this.renamings.shapeOf(node);
  }

  private bucketOf(node: number): number {
    const op = this.op[node];
    return (
      hashOf(op, this.shapeOf(node), this.key, this.start[node], this.arities[op]) & (this.buckets.length - 1)
    );
  }

  private link(node: number): void {
    const bucket = this.bucketOf(node);
    this.nextInBucket[node] = this.buckets[bucket];
    this.buckets[bucket] = node;
  }

  private unlink(node: number): void {
    const { buckets, nextInBucket } = this;
    const bucket = this.bucketOf(node);
    let at = buckets[bucket];
    if (at === node) buckets[bucket] = nextInBucket[node];
    else {
      while (nextInBucket[at] !== node) at = nextInBucket[at];
      nextInBucket[at] = nextInBucket[node];
    }
  }

  private rehash(): void {
    this.buckets = new Int32Array(2 * this.buckets.length).fill(nobody);
    for (let node = 0; node < this.size; node++) if (this.stamp[node] !== 0) this.link(node);
  }
}
