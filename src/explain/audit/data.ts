// All that the page's script may be asked to show: the bundle's entries, and what the checker made of them.
// Each number that stands for a formula is that of a tree in `trees`.
import type { Replay } from '../../checker/derivations.js';
import type { Explanation } from '../explanation.js';
import type { Chain, Line, Narrative } from '../narrative.js';
import { CUT_OFF } from '../notation.js';
import type { Tree } from '../notation/view.js';
import type { Place } from '../places.js';
import type { Entries } from '../references.js';
import type { Stop } from '../stop.js';
import type { Listing, Quotation } from './listing.js';
import type { TreeTable, TreeWriter } from './trees.js';

/** A chain's formulas come as text, so that their changes can be marked. One that is cut short has its tree too. */
export interface Written {
  readonly text: string;
  readonly tree?: number;
}

export interface Reasons {
  readonly by: readonly string[];
  readonly from: readonly number[];
  readonly place: Place;
}

export interface ChainData {
  readonly start: Written;
  readonly lines: readonly (Written & Reasons)[];
  /** If the chain is cut short: its last formula, and where the rest is. */
  readonly rest?: { readonly tree: number; readonly place: Place };
}

/** A clause, a lemma, or one that is cited and was not told. */
export type ItemData =
  | ({ readonly clause: number } & Reasons)
  | { readonly lemma: ChainData; readonly place: Place }
  | { readonly place: Place };

export interface Checked {
  readonly entries: Entries;
  /** The trees of the bundle's table of terms. */
  readonly terms: readonly number[];
  /** Left and right, for each derivation that was accepted. */
  readonly sides: readonly number[];
  /** The slots that a derivation needs and neither of its sides has. */
  readonly inhabited: Readonly<Record<number, readonly number[]>>;
  /** Of each kernel trace that was accepted, what its moves make of the source. */
  readonly stages: readonly (readonly number[])[];
  /** By the numbers in their names: each on its own slots. */
  readonly classes: readonly number[];
  readonly hypotheses: readonly {
    readonly left: number;
    readonly right: number;
    readonly source?: Quotation;
  }[];
  readonly axioms: readonly { readonly name: string; readonly lines: readonly string[] }[];
  readonly stop?: Stop;
}

export interface PageData {
  readonly theory: string;
  readonly trees: TreeTable;
  /** Absent if the checker did not get as far as the proof. */
  readonly checked?: Checked;
  readonly proof?: { readonly main: ChainData; readonly items: readonly ItemData[] };
}

function inhabitedIn({ theorems }: Replay): Checked['inhabited'] {
  const extra: Record<number, number[]> = {};
  theorems.forEach(({ context, left, right }, i) => {
    if (context.length === left.slots.length || context.length === right.slots.length) return;
    const free = new Set([...left.slots, ...right.slots]);
    if (free.size < context.length) extra[i] = context.filter((slot) => !free.has(slot));
  });
  return extra;
}

export function checkedOf(
  replay: Replay,
  { statement, stop }: Explanation,
  trees: TreeWriter,
  listing?: Listing,
): Checked {
  const { derivations, steps, kernelTraces, conclusion } = replay.bundle;
  const add = (tree: Tree): number => trees.add(tree);
  const terms = replay.terms.map(add);
  const classes: number[] = [];
  for (const head of replay.classes)
    if (head?.kind === 'class') classes[Number(head.key.slice(1))] = add({ head, args: head.slots });
  return {
    entries: { derivations, steps, kernelTraces, conclusion },
    terms,
    sides: replay.theorems.flatMap(({ left, right }) => [add(left), add(right)]),
    inhabited: inhabitedIn(replay),
    stages: replay.kernelTraces.map(({ stages }) => stages.slice(1).map(add)),
    classes,
    hypotheses: replay.statement.hypotheses.map(({ left, right }, i) => ({
      left: add(left),
      right: add(right),
      source: listing?.quotations[i],
    })),
    axioms: statement!.axioms,
    stop,
  };
}

export function proofDataOf(
  { main, root, items, numbered }: Narrative,
  trees: TreeWriter,
): PageData['proof'] {
  const written = (text: string, tree: Tree): Written =>
    text.startsWith('…') || text.endsWith(CUT_OFF) ? { text, tree: trees.add(tree) } : { text };
  const reasons = ({ by, from, proof }: Line): Reasons => ({ by, from, place: proof.place });
  const chain = ({ start, lines, complete }: Chain, { left, right, place }: typeof root): ChainData => ({
    start: written(start, left),
    lines: lines.map((line) => ({ ...written(line.text, line.tree), ...reasons(line) })),
    rest: complete ? undefined : { tree: trees.add(right), place },
  });
  const all: ItemData[] = numbered.map(({ place }) => ({ place }));
  for (const item of items)
    all[item.number - 1] =
      'clause' in item
        ? { clause: trees.add(item.clause.tree), ...reasons(item.clause) }
        : { lemma: chain(item.lemma, item.proof), place: item.proof.place };
  return { main: chain(main, root), items: all };
}
