// The e-graph through the whole trace: for each class, its obligations and the steps in which they are live.
import type { Step } from '../../checker/bundle.js';
import type { Tree } from '../../explain/notation/view.js';
import { checked, once, term, tree } from './data.js';

export interface Live {
  readonly id: number;
  readonly kind: 'EC' | 'PC' | 'SC';
  readonly left: Tree;
  readonly right: Tree;
  /** The class on the right, and those that the left side invokes. */
  readonly to: number;
  readonly from: readonly number[];
  /** The steps that give it and that retire it. */
  readonly step: number;
  until: number;
}

interface Graph {
  /** In the order in which steps first name them. A parent edge is its child's own. */
  readonly classes: ReadonlyMap<number, { readonly own: Live[]; readonly users: Live[] }>;
  readonly order: readonly number[];
  /** For each step: what it gives, and how many classes have been named by then. */
  readonly given: readonly (Live | undefined)[];
  readonly counts: readonly number[];
}

export const retires = ({ kind }: Step): boolean =>
  ['canonicalization', 'pathCompression', 'noninferentialUnion'].includes(kind);

/** Of a case, only so many nodes are searched for classes. */
const GLANCE = 200;

const numberOf = ({ head }: Tree): number => Number(head.key.slice(1));

function invoked(root: Tree): number[] {
  const open = new Set([root]);
  for (const { head, args } of open)
    if (head.kind !== 'class' && open.size < GLANCE) args.slice(0, GLANCE).forEach((arg) => open.add(arg));
  return [...new Set([...open].filter(({ head }) => head.kind === 'class').map(numberOf))];
}

export function slotsOf(number: number): string {
  const { args } = tree(checked.classes[number]);
  return args.map(({ head }) => `${head.key}: ${'type' in head && head.type}`).join(', ');
}

export const graph = once((): Graph => {
  const classes = new Map<number, { own: Live[]; users: Live[] }>();
  const classOf = (number: number): { own: Live[]; users: Live[] } =>
    classes.get(number) ?? classes.set(number, { own: [], users: [] }).get(number)!;
  const [lives, counts] = [new Map<number, Live>(), [] as number[]];
  const given = checked.entries.steps.map((entry, step): Live | undefined => {
    const { gives, takes } = entry;
    const retired = retires(entry) ? lives.get(takes[0]?.id) : undefined;
    if (retired) retired.until = Math.min(retired.until, step);
    const [left, right] = gives ? [term(gives.left), term(gives.right)] : [];
    let live: Live | undefined;
    // A step that was not accepted may have any form.
    if (gives && left && right?.head.kind === 'class') {
      const [to, from] = [numberOf(right), invoked(left)];
      live = { id: gives.id, kind: gives.kind, left, right, to, from, step, until: Infinity };
      const owner = gives.kind === 'PC' ? (from[0] ?? to) : to;
      lives.set(gives.id, live);
      for (const other of new Set([...from, to])) if (other !== owner) classOf(other).users.push(live);
      classOf(owner).own.push(live);
    }
    counts.push(classes.size);
    return live;
  });
  return { classes, order: [...classes.keys()], given, counts };
});
