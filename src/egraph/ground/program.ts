// A first-order rule, compiled to loops over the rows of a snapshot.
import { partsOf, type Template } from '../../terms/pattern.js';
import type { Operator } from '../../terms/theory.js';
import type { Rewrite } from '../instances.js';
import type { Meter } from '../meter.js';
import { childFields, nodeField, opField, stampField, type Snapshot } from './snapshot.js';
import { nobody, type Table } from './table.js';

export const isPlain = ({ ports }: Operator): boolean => ports.every((port) => typeof port === 'string');

export const compilable = (rule: Rewrite): boolean =>
  !(rule.when || rule.compute || rule.byPremises) &&
  rule.premises.length === 0 &&
  rule.from.kind === 'apply' &&
  [rule.from, rule.to]
    .flatMap(partsOf)
    .every((part) =>
      part.kind === 'apply' ? isPlain(part.op) : part.kind === 'variable' && part.args.length === 0,
    );

/** Where a value is: the node of an atom or, with a `port`, a child of that node. */
export interface Source {
  readonly atom: number;
  readonly port: number;
}

/** An operator in a pattern. */
interface Atom {
  readonly op: number;
  /** What each child must equal. */
  readonly children: readonly Source[];
  /** On the matched side: the child whose class is searched, and the ports that repeat a metavariable. */
  readonly above: Source;
  readonly repeats: readonly number[];
}

export class Program {
  /** Those of the matched side, parents first; then those of the other side, children first. */
  readonly atoms: Atom[] = [];
  /** The first place of each metavariable. */
  readonly variables: Source[] = [];
  readonly result: Source;
  /** The node of each atom, in the match at hand. */
  readonly nodes: Int32Array;
  /** Matches with no node stamped later than this have been applied. */
  since = 0;
  private readonly matched: number;
  private readonly rows: Int32Array;
  private readonly keys: Int32Array;

  constructor(
    readonly rule: Rewrite,
    private readonly table: Table,
    private readonly snapshot: Snapshot,
    private readonly meter: Meter,
    numberOf: (op: Operator) => number,
  ) {
    const { atoms, variables } = this;
    const matching = (template: Template, above: Source): Source => {
      if (template.kind === 'variable') return (variables[template.index] ??= above);
      const { op, args } = template as Template & { kind: 'apply' };
      const [children, repeats]: [Source[], number[]] = [[], []];
      const atom = atoms.push({ op: numberOf(op), children, above, repeats }) - 1;
      // A node's own metavariables come first, so that each is compared only with what has been found by then.
      for (const kind of ['variable', 'apply']) {
        args.forEach((arg, port) => {
          if (arg.kind !== kind) return;
          if (arg.kind === 'variable' && variables[arg.index] !== undefined) repeats.push(port);
          children[port] = matching(arg, { atom, port });
        });
      }
      return { atom, port: nobody };
    };
    const nowhere = { atom: nobody, port: nobody };
    const building = (template: Template): Source => {
      if (template.kind === 'variable') return variables[template.index];
      const { op, args } = template as Template & { kind: 'apply' };
      const children = args.map(building);
      return {
        atom: atoms.push({ op: numberOf(op), children, above: nowhere, repeats: [] }) - 1,
        port: nobody,
      };
    };
    matching(rule.from, nowhere);
    this.matched = atoms.length;
    this.result = building(rule.to);
    this.nodes = new Int32Array(atoms.length);
    this.rows = new Int32Array(atoms.length);
    this.keys = new Int32Array(Math.max(...atoms.map(({ children }) => children.length)));
  }

  /** Calls `found` at each new match, until that returns true or the steps run out. Says whether it was stopped. */
  search(found: () => boolean): boolean {
    const { byOperator, firstOf, rows } = this.snapshot;
    const { op } = this.atoms[0];
    for (let i = firstOf[op]; i < firstOf[op + 1]; i++) {
      const row = byOperator[i];
      if (this.enter(0, row, rows[row + stampField] > this.since, found)) return true;
    }
    return false;
  }

  /** Adds the other side for the match at hand, and returns its node. */
  build(): number {
    const { table, atoms, nodes, keys } = this;
    for (let i = this.matched; i < atoms.length; i++) {
      const { op, children } = atoms[i];
      for (let k = 0; k < children.length; k++) {
        const source = children[k];
        keys[k] = table.find(source.port === nobody ? nodes[source.atom] : this.leaderAt(source));
      }
      nodes[i] = table.lookup(op, keys, 0);
      if (nodes[i] !== nobody) continue;
      for (let k = 0; k < children.length; k++) keys[k] = this.valueAt(children[k], nodes, 0);
      nodes[i] = table.insert(op, keys);
    }
    return this.valueAt(this.result, nodes, 0);
  }

  /** In the match whose nodes start at `from`. */
  valueAt({ atom, port }: Source, nodes: Int32Array, from: number): number {
    const node = nodes[from + atom];
    return port === nobody ? node : this.table.child[this.table.start[node] + port];
  }

  private leaderAt({ atom, port }: Source): number {
    return this.snapshot.rows[this.rows[atom] + childFields + port];
  }

  private enter(i: number, row: number, isNew: boolean, found: () => boolean): boolean {
    const { snapshot, atoms, since } = this;
    const { rows, width } = snapshot;
    const last = i + 1 === this.matched;
    if (last && !isNew) return false;
    if (!this.meter.spend(1)) return true;
    const { children, repeats } = atoms[i];
    this.rows[i] = row;
    this.nodes[i] = rows[row + nodeField];
    for (let k = 0; k < repeats.length; k++)
      if (rows[row + childFields + repeats[k]] !== this.leaderAt(children[repeats[k]])) return false;
    if (last) return found();
    const { op, above } = atoms[i + 1];
    const leader = this.leaderAt(above);
    const end = snapshot.firstRow[leader + 1] * width;
    for (let next = snapshot.seek(leader, op); next < end && rows[next + opField] === op; next += width)
      if (this.enter(i + 1, next, isNew || rows[next + stampField] > since, found)) return true;
    return false;
  }
}
