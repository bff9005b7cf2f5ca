// A first-order rule as a list of nodes to find, and of nodes to add.
import { partsOf, variablesOf, type Template } from '../../terms/pattern.js';
import type { Operator } from '../../terms/theory.js';
import type { Rewrite } from '../instances.js';
import { nobody, type Table } from './table.js';

/** Where a value is: the node of an atom or, with a `port`, a child of that node. */
export interface Source {
  readonly atom: number;
  readonly port: number;
}

/** The number that a source has in the match whose nodes start at `from`. */
export const valueAt = (table: Table, { atom, port }: Source, nodes: Int32Array, from: number): number => {
  const node = nodes[from + atom];
  return port === nobody ? node : table.child[table.start[node] + port];
};

/** An operator in a pattern. One without a name stands for any class of its type. */
export interface Atom {
  readonly op: Operator;
  /** What each child must equal. */
  readonly children: readonly Source[];
  /** If it is matched: the class that it must be in, the ports that repeat a metavariable, and a child to find it by. */
  readonly within?: Source;
  readonly repeats: readonly number[];
  readonly parentOf?: Source;
}

/** Two values, which exist once the atoms before `end` do. */
export interface Comparison {
  readonly left: Source;
  readonly right: Source;
  readonly end: number;
}

export interface Plan {
  /** Those that are matched, parents first; then those that are added, children first. */
  readonly atoms: readonly Atom[];
  readonly matched: number;
  /** The first place of each metavariable. */
  readonly variables: readonly Source[];
  /** Premises that matching has made true, and those that are left to test. */
  readonly joins: readonly Comparison[];
  readonly premises: readonly Comparison[];
  readonly unless: readonly Comparison[];
  readonly conclusion: Comparison;
  /** Terms that a premise is matched against, which the graph must have first. */
  readonly constants: readonly Template[];
  /** Whether all that it matches is below one node, which then has every slot of the match. */
  readonly rooted: boolean;
}

export const isPlain = ({ ports }: Operator): boolean => ports.every((port) => typeof port === 'string');

const isFirstOrder = (template: Template): boolean =>
  partsOf(template).every((part) =>
    part.kind === 'apply' ? isPlain(part.op) : part.kind === 'variable' && part.args.length === 0,
  );

/** Nothing if the rule needs the slotted graph. */
export const planOf = (rule: Rewrite): Plan | undefined => {
  const { from, to, byPremises, unless = [] } = rule;
  if (![from, to, ...rule.premises.flat(), ...unless.flat()].every(isFirstOrder)) return undefined;
  const atoms: Atom[] = [];
  const variables: Source[] = [];
  const matching = (template: Template, within: Source | undefined, isJoin = false): Source => {
    if (template.kind === 'variable') return (variables[template.index] ??= within!);
    const { op, args } = template as Template & { kind: 'apply' };
    const [children, repeats]: [Source[], number[]] = [[], []];
    const known = args
      .map((arg) => (arg.kind === 'variable' ? variables[arg.index] : undefined))
      .find(Boolean);
    const atom = atoms.push({ op, children, within, repeats, parentOf: isJoin ? known : undefined }) - 1;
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
  const building = (template: Template): Source => {
    if (template.kind === 'variable') return variables[template.index];
    const { op, args } = template as Template & { kind: 'apply' };
    return { atom: atoms.push({ op, children: args.map(building), repeats: [] }) - 1, port: nobody };
  };
  const comparing = ([left, right]: readonly [Template, Template]): Comparison => ({
    left: building(left),
    right: building(right),
    end: atoms.length,
  });

  const anyClass = (index: number): Source => {
    atoms.push({ op: { name: '', ports: [], type: rule.ports[index] as string }, children: [], repeats: [] });
    return (variables[index] = { atom: 0, port: nobody });
  };
  const root = byPremises
    ? undefined
    : from.kind === 'variable'
      ? anyClass(from.index)
      : matching(from, undefined);
  const isOpen = (side: Template): boolean =>
    variablesOf(side).some((index) => variables[index] === undefined);
  const joins: Comparison[] = [];
  const constants: Template[] = [];
  const tested: (readonly [Template, Template])[] = [];
  const rooted = !byPremises && !rule.premises.flat().some(isOpen);
  for (const sides of rule.premises) {
    const known = sides.find((side) => !isOpen(side));
    if (!sides.some(isOpen)) {
      tested.push(sides);
      continue;
    }
    const first = known ?? sides.find(({ kind }) => kind === 'apply');
    // The slotted graph would add a known side in the middle of matching, which a snapshot cannot show.
    if (first === undefined || (known?.kind === 'apply' && variablesOf(known).length > 0)) return undefined;
    if (known?.kind === 'apply') constants.push(known);
    const left = matching(first, undefined, true);
    const second = sides[1 - sides.indexOf(first)];
    // Such a test adds no node, so it goes before those that do.
    if (second.kind === 'variable' && !isOpen(second)) tested.unshift(sides);
    else joins.push({ left, right: matching(second, left, true), end: atoms.length });
  }
  const matched = atoms.length;
  const [premises, barred] = [tested.map(comparing), unless.map(comparing)];
  const conclusion = { left: root ?? building(from), right: building(to), end: atoms.length };
  return { atoms, matched, variables, joins, premises, unless: barred, conclusion, constants, rooted };
};
