// The table as it stood at the start of a round. Rules match against this, so they can be applied as they are found.
import type { Operator } from '../../terms/theory.js';
import type { Slots } from './slots.js';
import { withRoom, type Table } from './table.js';

/** The fields of a row. The leaders of the children follow. */
export const [nodeField, opField, stampField, leaderField, childFields] = [0, 1, 2, 3, 4];

export class Snapshot {
  /** A row for each node, by class and then by operator. */
  rows: Int32Array = new Int32Array(0);
  width = 0;
  end = 0;
  /** The number of each class's first row. The next entry is its end. */
  firstRow: Int32Array = new Int32Array(0);
  /** Where the rows start, by operator, and where in that list each operator does. */
  byOperator: Int32Array = new Int32Array(0);
  firstOf: Int32Array = new Int32Array(0);
  /** For joins: the same by the class of a child, and then by operator. */
  byChild: Int32Array = new Int32Array(0);
  firstUse: Int32Array = new Int32Array(0);
  /** By node, if there are slots: its shape, and the arguments on which its leader equals that. */
  shapes: Int32Array = new Int32Array(0);
  args: Int32Array = new Int32Array(0);
  /** No stamp in it is later. */
  epoch = 0;
  /** Each node's leader. A node that has changed its class counts as changed. */
  private leaders: Int32Array = new Int32Array(0);

  /** Says whether it has left out a node: one with children, in a class that one of `values` stands for. */
  take(table: Table, values: ReadonlySet<Operator> = new Set()): boolean {
    const { size, op, stamp, start, key, arities } = table;
    const valued = new Set<number>();
    if (values.size > 0) table.visit(values, (_, leader) => valued.add(leader));
    const hidden = table.operators.map((each) => each.ports.length > 0 && !values.has(each));
    let { nodes } = table;
    const width = (this.width = childFields + arities.reduce((a, b) => Math.max(a, b), 0));
    const rows = (this.rows = withRoom(this.rows, nodes * width));
    const leaders = (this.leaders = withRoom(this.leaders, size));
    const byOperator = (this.byOperator = withRoom(this.byOperator, nodes));
    const firstRow = (this.firstRow = withRoom(this.firstRow, size + 2).fill(0, 0, size + 2));
    const firstOf = (this.firstOf = new Int32Array(arities.length + 2));
    this.epoch = table.epoch++;
    // Two counting sorts. Each list of starts is filled one place up, and moves down as it is used.
    for (let node = 0; node < size; node++) {
      if (stamp[node] === 0) continue;
      const leader = table.find(node);
      if (leaders[node] !== leader) stamp[node] = this.epoch;
      leaders[node] = leader;
      if (valued.size > 0 && hidden[op[node]] && valued.has(leader)) {
        // Whenever it is shown again, it is new.
        stamp[node] = table.epoch;
        nodes--;
        continue;
      }
      firstRow[leader + 2]++;
      firstOf[op[node] + 2]++;
    }
    for (let i = 2; i < size + 2; i++) firstRow[i] += firstRow[i - 1];
    for (let i = 2; i < firstOf.length; i++) firstOf[i] += firstOf[i - 1];
    for (let node = 0; node < size; node++)
      if (stamp[node] !== 0 && stamp[node] <= this.epoch) byOperator[firstOf[op[node] + 1]++] = node;
    for (let i = 0; i < nodes; i++) {
      const node = byOperator[i];
      const row = (byOperator[i] = firstRow[leaders[node] + 1]++ * width);
      rows[row + nodeField] = node;
      rows[row + opField] = op[node];
      rows[row + stampField] = stamp[node];
      rows[row + leaderField] = leaders[node];
      for (let k = arities[op[node]] - 1; k >= 0; k--) rows[row + childFields + k] = key[start[node] + k];
    }
    this.end = nodes * width;
    return nodes < table.nodes;
  }

  /** Fills `shapes` and `args`. Call it straight after `take`. */
  takeShapes({ size, stamp }: Table, slots: Slots): void {
    const shapes = (this.shapes = withRoom(this.shapes, size));
    const args = (this.args = withRoom(this.args, size));
    for (let node = 0; node < size; node++) {
      if (stamp[node] === 0) continue;
      shapes[node] = slots.shapeOf(node);
      args[node] = slots.classOfShape(node).args;
    }
  }

  /** Fills `byChild`. Call it straight after `take`. */
  indexChildren({ size, arities }: Table): void {
    const { rows, byOperator } = this;
    const nodes = this.end / this.width;
    const firstUse = (this.firstUse = withRoom(this.firstUse, size + 2).fill(0, 0, size + 2));
    const eachUse = (visit: (child: number, row: number) => void): void => {
      for (let i = 0; i < nodes; i++) {
        const row = byOperator[i];
        const first = row + childFields;
        for (let at = first; at < first + arities[rows[row + opField]]; at++)
          if (rows.indexOf(rows[at], first) === at) visit(rows[at], row);
      }
    };
    eachUse((child) => firstUse[child + 2]++);
    for (let i = 2; i < size + 2; i++) firstUse[i] += firstUse[i - 1];
    const byChild = (this.byChild = withRoom(this.byChild, firstUse[size + 1]));
    eachUse((child, row) => (byChild[firstUse[child + 1]++] = row));
  }

  /** Where in `byChild` the class's first user with this operator, or a later one, is. */
  seekUse(child: number, op: number): number {
    const { rows, byChild } = this;
    let low = this.firstUse[child];
    for (let high = this.firstUse[child + 1]; low < high;) {
      const middle = (low + high) >> 1;
      if (rows[byChild[middle] + opField] < op) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** Where the class's first row with this operator, or a later one, starts. */
  seek(leader: number, op: number): number {
    const { rows, width } = this;
    let low = this.firstRow[leader];
    for (let high = this.firstRow[leader + 1]; low < high && rows[low * width + opField] < op;) {
      const middle = (low + high) >> 1;
      if (rows[middle * width + opField] < op) low = middle + 1;
      else high = middle;
    }
    return low * width;
  }
}
